import type { WebSocket, WebsocketHandler } from "@fastify/websocket";
import type { ExecutionArgs, ExecutionResult } from "graphql";
import { CloseCode, type SubscribePayload } from "graphql-ws";
import { type Extra, makeHandler } from "graphql-ws/use/@fastify/websocket";
import { Places } from "../../accounts/limits/places.js";
import type { Credentials } from "../../view/access.js";
import { asRefusal, type Refusal, REFUSAL_STATUS } from "../../view/refusal.js";
import { type Admission, overLimit, type Visit } from "../admission.js";
import { credentialsOf } from "../credentials.js";
import { baseUrlOf } from "../pictures.js";
import { offHeapIfLarge, type Outlet } from "../unsent-replies.js";
import { codeOf, thrownError } from "./errors.js";
import type { Events } from "./events.js";
import type { Operations } from "./operations.js";

/** RFC 6455's "try again later". Clients reconnect after it. */
const TRY_AGAIN_LATER = 1013;
const MAX_REASON_LENGTH = 123;
const MAX_UNSENT_BYTES = 2 ** 20;
const MAX_UNANSWERED = 100;

interface Connection {
  readonly credentials: Credentials;
  readonly inHand: Set<Visit>;
  /** Queries whose replies have not yet left. */
  readonly unanswered: Places;
  /** The way to end each operation that is under way. By payload, since a client can reuse an id. */
  readonly running: Map<SubscribePayload, () => unknown>;
}

const connections = new WeakMap<WebSocket, Connection>();

/** Whether the socket has an operation that is still to be answered or started. */
export function isAnswering(socket: WebSocket): boolean {
  return (connections.get(socket)?.inHand.size ?? 0) > 0;
}

/** graphql-ws, which Apollo never sees. The key is checked on connecting, for each operation and for each event. */
export function socketHandler(admission: Admission, operations: Operations): WebsocketHandler {
  const started = ({ contextValue }: ExecutionArgs): Events | ExecutionResult =>
    contextValue as Events | ExecutionResult;

  const serve = makeHandler({
    async onConnect({ connectionParams, extra }) {
      const { socket, request } = extra;
      const credentials = socketCredentials(connectionParams, extra);
      const visit = admission.visit("socket", request);
      visit.operation = "connect";
      try {
        const release = await visit.admitSocket(credentials);
        limitUnsent(socket, request.raw.socket, visit);
        const stopWatching = admission.gate.watchAccess(credentials, (refusal) => expel(socket, refusal));
        const running: Connection["running"] = new Map();
        connections.set(socket, { credentials, running, inHand: new Set(), unanswered: new Places() });
        whenClosed(socket, () => {
          for (const end of [release, stopWatching, ...running.values()]) end();
        });
        visit.end(200);
        return true;
      } catch (error) {
        endInFailure(visit, error);
        const refusal = asRefusal(error);
        if (!refusal) throw error;
        expel(socket, refusal);
        return false;
      }
    },

    async onSubscribe({ extra: { socket, request } }, _id, payload) {
      const visit = admission.visit("socket", request);
      const connection = connections.get(socket);
      connection?.inHand.add(visit);
      try {
        if (!connection) throw new Error("An operation came before its connection.");
        visit.enter(connection.credentials.key, payload.query.length);
        const view = await visit.admit(connection.credentials);
        const operation = operations.prepare({ source: payload.query, operationName: payload.operationName });
        if ("errors" in operation) {
          visit.code = codeOf(operation.errors);
          visit.end(400);
          return operation.errors;
        }
        visit.operation = operation.label;
        const answered = awaitAnswer(connection, payload, operation.type);
        const result = await operations
          .start(operation, payload.variables ?? {}, {
            view,
            visit,
            baseUrl: baseUrlOf(request),
            webhooks: admission.webhooks,
          })
          .catch((error: unknown) => {
            answered();
            throw error;
          });
        if (!(Symbol.asyncIterator in result)) visit.code = codeOf(result.errors);
        else if (socket.readyState === socket.OPEN) connection.running.set(payload, () => result.return());
        else await result.return();
        visit.end(200);
        const { document, operationName } = operation;
        return { schema: operations.schema, document, operationName, contextValue: result };
      } catch (error) {
        endInFailure(visit, error);
        return [thrownError(error, visit.log)];
      } finally {
        connection?.inHand.delete(visit);
      }
    },

    execute: started,
    subscribe: started,
    onComplete({ extra: { socket } }, _id, payload) {
      const running = connections.get(socket)?.running;
      running?.get(payload)?.();
      running?.delete(payload);
    },
    isProd: true,
  });

  return function (socket, request) {
    holdBackWhileUnread(socket);
    return serve.call(this, socket, request);
  };
}

/** Counts a query until its reply has left. Returns the way to stop counting it sooner. */
function awaitAnswer({ unanswered, running }: Connection, payload: SubscribePayload, type: string): () => void {
  if (type === "subscription") return () => undefined;
  const release = unanswered.take("queries", MAX_UNANSWERED);
  if (!release) throw overLimit(`The socket has ${MAX_UNANSWERED} replies waiting.`, { resetSeconds: 1 });
  running.set(payload, release);
  return () => {
    release();
    running.delete(payload);
  };
}

/**
 * graphql-ws takes a subscription's next event only when the last has left, but it answers every message that comes.
 * So a client that does not read is not read either. If it never catches up, its missing pongs end the socket.
 */
function holdBackWhileUnread(socket: WebSocket): void {
  const holdBack = (): void => {
    if (socket.bufferedAmount < MAX_UNSENT_BYTES || socket.isPaused) return;
    socket.pause();
    socket.ping(undefined, undefined, () => socket.resume());
  };
  socket.on("message", holdBack).on("ping", holdBack);
}

/** graphql-ws has no hook between making a message and sending it, and many are made in the same moment. */
function limitUnsent(socket: WebSocket, connection: Outlet, visit: Visit): void {
  visit.trackUnsent(connection);
  const send = socket.send.bind(socket);
  socket.send = ((message: string, sent?: (error?: Error) => void) => {
    const refusal = visit.refusalToSend(message);
    if (!refusal) {
      send(offHeapIfLarge(message), { binary: false }, sent);
      return;
    }
    expel(socket, refusal);
    sent?.();
  }) as WebSocket["send"];
}

function whenClosed(socket: WebSocket, end: () => void): void {
  if (socket.readyState === socket.CLOSED) end();
  else socket.once("close", end);
}

function expel(socket: WebSocket, { code, message }: Refusal): void {
  const passing = code === "UNAVAILABLE" || code === "RATE_LIMITED";
  socket.close(passing ? TRY_AGAIN_LATER : CloseCode.Forbidden, `${code}: ${message}`.slice(0, MAX_REASON_LENGTH));
}

function endInFailure(visit: Visit, error: unknown): void {
  const refusal = asRefusal(error);
  visit.code = refusal?.code ?? "INTERNAL_SERVER_ERROR";
  visit.end(refusal ? REFUSAL_STATUS[refusal.code] : 500);
}

function socketCredentials(parameters: Readonly<Record<string, unknown>> | undefined, { request }: Extra): Credentials {
  const { key, origin } = credentialsOf(request.headers);
  // Some clients can only pass their HTTP headers on as parameters.
  const texts = Object.entries(parameters ?? {}).filter(
    (entry): entry is [string, string] => typeof entry[1] === "string",
  );
  const passed = Object.fromEntries(texts.map(([name, value]) => [name.toLowerCase(), value]));
  return { key: passed.apikey ?? credentialsOf(passed).key ?? key, origin };
}
