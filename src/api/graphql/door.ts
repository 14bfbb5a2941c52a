import { fastifyApolloHandler } from "@as-integrations/fastify";
import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest, RouteHandlerMethod } from "fastify";
import type { Logger } from "../../platform/logger.js";
import { asRefusal } from "../../view/refusal.js";
import type { Admission } from "../admission.js";
import { compressReplies } from "../compression.js";
import { admit, openPartnerDoor, refuse, visitOf } from "../partner-door.js";
import { baseUrlOf } from "../pictures.js";
import { createApollo, type HttpContext } from "./apollo.js";
import { sendExplorer, wantsExplorer } from "./explorer.js";
import { sendFailure } from "./failure.js";
import { Operations } from "./operations.js";
import { partnerSchema } from "./schema.js";
import { socketHandler } from "./socket.js";
import { streamDoor } from "./stream.js";

interface Options {
  readonly admission: Admission;
  readonly logger: Logger;
}

/** The faults of a well-formed request, which GraphQL over HTTP answers with 200 under `application/json`. */
const DOCUMENT_FAULTS = new Set(["GRAPHQL_PARSE_FAILED", "GRAPHQL_VALIDATION_FAILED", "BAD_USER_INPUT"]);

/** `/graphql`: operations by POST and GET, graphql-ws, the explorer for a browser, and graphql-sse below it. */
export const graphqlDoor: FastifyPluginAsync<Options> = async (app, { admission, logger }) => {
  const operations = new Operations(partnerSchema);
  app.setErrorHandler(sendFailure);
  await app.register(operationsDoor, { admission, logger, operations });
  await app.register(streamDoor, { admission, operations });
};

async function operationsDoor(
  app: FastifyInstance,
  { admission, logger, operations }: Options & { readonly operations: Operations },
): Promise<void> {
  const apollo = createApollo(operations, logger);
  await apollo.start();
  app.addHook("onClose", () => apollo.stop());
  openPartnerDoor(app, { admission, door: "graphql", paths: ["/graphql"] });
  compressReplies(app);
  app.decorateRequest("graphqlContext", null);

  const answer = fastifyApolloHandler(apollo, {
    context: (request) => Promise.resolve(request.getDecorator<HttpContext>("graphqlContext")),
  });
  const handler: RouteHandlerMethod = async function (request, reply) {
    if (wantsExplorer(request)) {
      visitOf(request).operation = "explorer";
      return sendExplorer(reply);
    }
    // One address gives each key its own answer, so no shared cache may keep one.
    const context = await contextOf(reply.header("cache-control", "no-store"), admission);
    request.setDecorator("graphqlContext", context);
    const body: unknown = await answer.call(this, request, reply);
    const { visit, outcome } = context;
    if (outcome.text !== undefined) {
      reply.send(outcome.text);
      outcome.text = undefined;
      return reply;
    }
    if (outcome.refusal) refuse(reply, outcome.refusal);
    else if (visit.code !== null && DOCUMENT_FAULTS.has(visit.code) && asksForPlainJson(request)) reply.code(200);
    else if (reply.statusCode >= 400) visit.code ??= "BAD_REQUEST";
    return body;
  };
  app.post("/graphql", handler);
  app.route({ method: "GET", url: "/graphql", handler, wsHandler: socketHandler(admission, operations) });
}

/** A caller that is not let in may still read the schema, unless it is over a limit. */
async function contextOf(reply: FastifyReply, { webhooks }: Admission): Promise<HttpContext> {
  const visit = visitOf(reply.request);
  const baseUrl = baseUrlOf(reply.request);
  try {
    return { view: await admit(reply), visit, baseUrl, webhooks, outcome: {} };
  } catch (error) {
    const denial = asRefusal(error);
    if (!denial || denial.code === "RATE_LIMITED" || denial.code === "UNAVAILABLE") throw error;
    await visit.admitKeyless();
    return { denial, visit, baseUrl, webhooks, outcome: {} };
  }
}

function asksForPlainJson({ headers: { accept = "" } }: FastifyRequest): boolean {
  return accept.includes("application/json") && !accept.includes("application/graphql-response+json");
}
