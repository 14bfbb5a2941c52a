import { Readable } from "node:stream";
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest, onSendHookHandler } from "fastify";
import type { Door } from "../accounts/audit/entry.js";
import { WINDOW_SECONDS } from "../accounts/limits/counters.js";
import type { Quota } from "../accounts/limits/limits.js";
import { KeyRefusal } from "../view/access.js";
import type { CustomerView } from "../view/customer-view.js";
import { asRefusal, type Refusal, REFUSAL_STATUS } from "../view/refusal.js";
import type { Admission, SignIn, Visit } from "./admission.js";
import { credentialsOf } from "./credentials.js";
import { bodyBytesOf } from "./overload/load.js";
import { statusOf } from "./reply-end.js";
import { LARGE_REPLY_BYTES, offHeapIfLarge } from "./unsent-replies.js";

const ALLOW_ORIGIN = "access-control-allow-origin";
const EXPOSED_HEADERS =
  "RateLimit, RateLimit-Policy, RateLimit-Limit, RateLimit-Remaining, RateLimit-Reset, Retry-After, ETag, X-Request-Id";
const VISIT = "partnerVisit";

export interface DoorOptions {
  readonly admission: Admission;
  readonly door: Door;
  /** The route patterns that answer a browser's preflight. */
  readonly paths: readonly string[];
}

/** Gives every route of a plugin CORS, a share of the load and a line in the audit. Its handlers then call `admit`. */
export function openPartnerDoor(app: FastifyInstance, { admission, door, paths }: DoorOptions): void {
  app.decorateRequest(VISIT, null);
  app.addHook("onRequest", (request, reply, done) => {
    const { origin } = request.headers;
    // No cookie is ever read, so any page may ask. The key decides whether it is answered.
    if (origin !== undefined)
      reply.headers({ [ALLOW_ORIGIN]: origin, "access-control-expose-headers": EXPOSED_HEADERS });
    reply.header("vary", "Origin");
    const visit = admission.visit(door, request);
    request.setDecorator(VISIT, visit);
    // A socket's operations are audited one by one.
    if (request.method !== "OPTIONS" && !request.ws) {
      reply.raw.on("close", () => visit.end(statusOf(reply.raw)));
      // Before the body is read, so that a request that is shed takes no memory.
      visit.enter(credentialsOf(request.headers).key, bodyBytesOf(request));
    }
    done();
  });
  // Sending takes as long as the caller likes, and is no work of ours.
  app.addHook("onSend", (request, _reply, payload, done) => {
    request.getDecorator<Visit | null>(VISIT)?.endTurn();
    done(null, payload);
  });
  app.addHook("onSend", limitUnsent);
  for (const path of paths) app.options(path, answerPreflight);
}

/** Requests that arrive together are all admitted before any has a reply, so each large reply is checked again. */
const limitUnsent: onSendHookHandler = (request, reply, payload, done) => {
  const visit = request.getDecorator<Visit | null>(VISIT);
  const large = (typeof payload === "string" || Buffer.isBuffer(payload)) && payload.length >= LARGE_REPLY_BYTES;
  const refusal = large ? visit?.refusalToSend(payload) : undefined;
  if (refusal) {
    reply.removeHeader("etag");
    done(refusal);
    return;
  }
  if (large || payload instanceof Readable) visit?.trackUnsent(reply.raw);
  done(null, typeof payload === "string" ? offHeapIfLarge(payload) : payload);
};

export function visitOf(request: FastifyRequest): Visit {
  return request.getDecorator<Visit>(VISIT);
}

/** The caller's view, with the request counted and the `RateLimit` headers set. Throws a `Refusal`: see `refuse`. */
export async function admit(
  reply: FastifyReply,
  credentials: SignIn = credentialsOf(reply.request.headers),
): Promise<CustomerView> {
  const visit = visitOf(reply.request);
  try {
    return await visit.admit(credentials);
  } finally {
    if (visit.quota) reply.headers(quotaHeaders(visit.quota));
  }
}

/** Sets a refusal's status and headers, and notes it for the audit. The door sends the body, in its own format. */
export function refuse(reply: FastifyReply, refusal: Refusal): FastifyReply {
  visitOf(reply.request).code = refusal.code;
  if (refusal instanceof KeyRefusal && refusal.code === "FORBIDDEN") reply.removeHeader(ALLOW_ORIGIN);
  return reply.code(REFUSAL_STATUS[refusal.code]).headers(refusalHeaders(refusal));
}

/** What a partner is told of a request that failed. */
export interface DoorFailure {
  readonly code: string;
  readonly message: string;
  readonly details?: Refusal["details"];
}

/** For a door's error handler: sets the status for anything thrown. A fault of ours is logged, and its text kept back. */
export async function failureOf(error: unknown, reply: FastifyReply): Promise<DoorFailure> {
  const visit = visitOf(reply.request);
  const refusal = asRefusal(error);
  if (refusal) {
    refuse(reply, refusal);
    return refusal;
  }
  const { statusCode = 500, message } = error as FastifyError;
  if (statusCode >= 500) {
    reply.code(500).log.error({ err: error }, "A request failed");
    visit.code = "INTERNAL_SERVER_ERROR";
    return { code: visit.code, message: "Something went wrong in the gateway." };
  }
  // The body could not be read, so no handler has run. The request still counts against its key.
  const denial = await admit(reply).then(() => undefined, asRefusal);
  if (denial?.code === "RATE_LIMITED") return failureOf(denial, reply);
  reply.code(statusCode);
  visit.code = statusCode === 413 ? "PAYLOAD_TOO_LARGE" : "BAD_USER_INPUT";
  const limit = reply.request.routeOptions.bodyLimit;
  return { code: visit.code, message: statusCode === 413 ? `A request's body is at most ${limit} bytes.` : message };
}

function refusalHeaders({ code, details }: Refusal): Record<string, string> {
  if (code === "UNAUTHENTICATED") return { "www-authenticate": "Bearer" };
  if (code !== "RATE_LIMITED" && code !== "UNAVAILABLE") return {};
  return { "retry-after": String(typeof details.retryAfter === "number" ? details.retryAfter : 1) };
}

/** The IETF draft's present form, and its earlier one, which more clients read. */
function quotaHeaders({ limit, remaining, resetSeconds }: Quota): Record<string, string | number> {
  return {
    ratelimit: `"requests";r=${remaining};t=${resetSeconds}`,
    "ratelimit-policy": `"requests";q=${limit};w=${WINDOW_SECONDS}`,
    "ratelimit-limit": limit,
    "ratelimit-remaining": remaining,
    "ratelimit-reset": resetSeconds,
  };
}

/** A preflight carries no key, so it cannot be judged by one. */
function answerPreflight({ headers }: FastifyRequest, reply: FastifyReply): FastifyReply {
  return reply
    .code(204)
    .headers({
      "access-control-allow-methods": "GET, POST",
      "access-control-allow-headers":
        headers["access-control-request-headers"] ?? "x-api-key, authorization, content-type",
      "access-control-max-age": 7200,
      vary: "Origin, Access-Control-Request-Headers",
    })
    .send();
}
