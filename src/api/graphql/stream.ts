import type { ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { FastifyPluginCallback, FastifyReply, FastifyRequest } from "fastify";
import { type ExecutionResult, OperationTypeNode } from "graphql";
import { createHandler, print, type RequestParams } from "graphql-sse";
import { Refusal } from "../../view/refusal.js";
import type { Admission } from "../admission.js";
import { credentialsOf } from "../credentials.js";
import { admit, openPartnerDoor, visitOf } from "../partner-door.js";
import { baseUrlOf } from "../pictures.js";
import { offHeapIfLarge } from "../unsent-replies.js";
import type { PartnerContext } from "./context.js";
import { codeOf, refusalError } from "./errors.js";
import type { Events } from "./events.js";
import type { Operations } from "./operations.js";

const PATH = "/graphql/stream";
const EVENT_STREAM = "text/event-stream";

/** graphql-sse, with a connection for each operation. Its other mode would tie a client to one process. */
export const streamDoor: FastifyPluginCallback<{ admission: Admission; operations: Operations }> = (
  app,
  { admission, operations },
  done,
) => {
  const open = new Set<ServerResponse>();
  let closing = false;
  openPartnerDoor(app, { admission, door: "stream", paths: [PATH] });
  // Cut, not completed, so that clients connect again.
  app.addHook("preClose", (closed) => {
    closing = true;
    for (const response of open) response.destroy();
    closed();
  });

  async function start(
    params: RequestParams,
    context: PartnerContext,
    reply: FastifyReply,
  ): Promise<Events | ExecutionResult> {
    const operation = operations.prepare({ source: params.query, operationName: params.operationName });
    if ("errors" in operation) return operation;
    context.visit.operation = operation.label;
    if (operation.type === OperationTypeNode.MUTATION && reply.request.method !== "POST") {
      throw new Refusal("BAD_USER_INPUT", "Send a mutation by POST.");
    }
    return operations.start(operation, params.variables ?? {}, context);
  }

  const handle = createHandler<FastifyReply, PartnerContext>({
    authenticate: () => null,
    async onSubscribe({ raw: reply, context }, params) {
      const result = await start(params, context, reply);
      if (Symbol.asyncIterator in result) {
        whenClosed(reply.raw, () => void result.return());
        return result;
      }
      context.visit.code = codeOf(result.errors);
      // As a stream, since the library does not know a result that has errors and no data for one.
      return Readable.from([result])[Symbol.asyncIterator]();
    },
    // The library would queue events without end. Waiting here leaves them in the subscription, which merges them.
    async onNext(_context, { raw: reply }) {
      await drained(reply.raw);
      // Each event is then written, and counted as unsent, before another stream's is turned into text.
      await nextTurn();
    },
  });

  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const visit = visitOf(request);
    const view = await admit(reply);
    const response = reply.raw;
    whenClosed(response, await visit.hold("sockets"));
    const [body] = await handle({
      method: request.method,
      url: request.url,
      headers: { get: (name) => (name === "accept" ? EVENT_STREAM : request.headers[name]?.toString()) },
      body: request.body as Record<string, unknown>,
      raw: reply,
      context: { view, visit, baseUrl: baseUrlOf(request), webhooks: admission.webhooks },
    });
    if (body === null || typeof body === "string") throw unreadable(body);

    reply.hijack();
    for (const [name, value] of Object.entries(reply.getHeaders()))
      if (value !== undefined) response.setHeader(name, value);
    response.writeHead(200, {
      "content-type": `${EVENT_STREAM}; charset=utf-8`,
      "cache-control": "no-store, no-transform",
      "x-accel-buffering": "no",
    });
    // Its length is no latency, so it is recorded as it opens.
    visit.end(200);
    visit.trackUnsent(response);
    open.add(response);
    if (closing) response.destroy();
    const stopWatching = admission.gate.watchAccess(credentialsOf(request.headers), (refusal) =>
      expel(response, refusal),
    );
    whenClosed(response, () => {
      open.delete(response);
      stopWatching();
      void body.return(undefined);
    });
    for await (const message of body) {
      if (response.writableEnded || response.destroyed) break;
      const refusal = visit.refusalToSend(message);
      if (refusal) expel(response, refusal);
      else response.write(offHeapIfLarge(message));
    }
    response.end();
    return reply;
  }

  app.route({ method: ["GET", "POST"], url: PATH, exposeHeadRoute: false, handler });
  done();
};

/** The library answers a request that it cannot read with a message and no code. */
function unreadable(body: string | null): Refusal {
  const { errors } = JSON.parse(body ?? "{}") as ExecutionResult;
  return new Refusal("BAD_USER_INPUT", errors?.[0]?.message ?? "Send a GraphQL operation as `query`.");
}

function expel(response: ServerResponse, refusal: Refusal): void {
  if (response.writableEnded) return;
  const last = print({ event: "next", data: { errors: [refusalError(refusal)] } });
  response.end(last + print({ event: "complete", data: null }));
}

function whenClosed(response: ServerResponse, end: () => void): void {
  if (response.destroyed) end();
  else response.once("close", end);
}

async function drained(response: ServerResponse): Promise<void> {
  if (!response.writableNeedDrain) return;
  await new Promise<void>((resolve) => {
    const go = (): void => {
      response.off("drain", go).off("close", go);
      resolve();
    };
    response.on("drain", go).on("close", go);
  });
}
