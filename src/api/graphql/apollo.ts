import { ApolloServer, type ApolloServerOptions, type ApolloServerPlugin } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { type ExecutionResult, OperationTypeNode } from "graphql";
import type { Logger } from "../../platform/logger.js";
import { asRefusal, Refusal, unavailable } from "../../view/refusal.js";
import { documentStore, persistedQueryStore } from "./apollo-stores.js";
import type { Variables } from "./cost.js";
import { MAX_TOKENS, sizeRefusalOf } from "./document-size.js";
import { offHeapIfLarge } from "../unsent-replies.js";
import { codeOf, refusalError, thrownError } from "./errors.js";
import type { Caller, Operations } from "./operations.js";
import type { OperationText } from "./prepare.js";

export interface HttpContext extends Caller {
  /** Why there is no view. It is raised only if the operation needs a key. */
  readonly denial?: Refusal;
  /** For the door, which sets the status and sends `text`. An object, since Apollo copies the context. */
  readonly outcome: { refusal?: Refusal; text?: string | Buffer };
}

/** Apollo speaks HTTP, parses, and keeps persisted queries. */
export function createApollo(operations: Operations, logger: Logger): ApolloServer<HttpContext> {
  return new ApolloServer<HttpContext>({
    gateway: compiledGateway(operations),
    introspection: true,
    documentStore: documentStore(),
    persistedQueries: { cache: persistedQueryStore() },
    includeStacktraceInErrorResponses: false,
    // The guard is against cookies sent unasked, and a key never is.
    csrfPrevention: false,
    parseOptions: { maxLexicalTokens: MAX_TOKENS },
    // `Operations` validates, once it has bounded the document's size. Apollo has no step between the two.
    dangerouslyDisableValidation: true,
    stopOnTerminationSignals: false,
    logger,
    plugins: [
      noteErrors,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
}

/** Apollo takes another executor only by way of its `gateway` option. */
function compiledGateway(operations: Operations): NonNullable<ApolloServerOptions<HttpContext>["gateway"]> {
  return {
    onSchemaLoadOrUpdate(announce) {
      announce({ apiSchema: operations.schema, coreSupergraphSdl: "" });
      return () => undefined;
    },
    load: () =>
      Promise.resolve({
        async executor({ source, document, request: { operationName, variables = {} }, context, response }) {
          const caller = context as HttpContext;
          try {
            return await answer(operations, { source, document, operationName }, variables, caller);
          } catch (error) {
            caller.outcome.refusal = asRefusal(error);
            if (response?.http) response.http.status = 500;
            return { errors: [thrownError(error, caller.visit.log)], data: caller.outcome.refusal ? undefined : null };
          }
        },
      }),
    stop: () => Promise.resolve(),
  };
}

async function answer(
  operations: Operations,
  text: OperationText,
  variables: Variables,
  caller: HttpContext,
): Promise<ExecutionResult> {
  const operation = operations.prepare(text, caller.denial);
  if ("errors" in operation) return operation;
  caller.visit.operation = operation.label;
  if (caller.denial && operation.needsKey) throw caller.denial;
  if (operation.type === OperationTypeNode.SUBSCRIPTION) {
    throw new Refusal(
      "BAD_USER_INPUT",
      "A subscription needs a graphql-ws socket to this same address, or graphql-sse at /graphql/stream.",
    );
  }
  const result = await operations.execute(operation, variables, caller, (whole) => writeOut(whole, caller));
  const away = result.errors?.find(({ extensions }) => extensions.code === "UNAVAILABLE");
  if (away) caller.outcome.refusal = unavailable(away);
  return result;
}

/**
 * Gives a faultless result to the door as text, and Apollo an empty one. The objects of a request that has waited are
 * in the old generation, and all that they hold is copied there too, even once they are dead.
 */
function writeOut(result: ExecutionResult, { outcome }: HttpContext): ExecutionResult {
  if (result.errors || !result.data) return result;
  outcome.text = offHeapIfLarge(JSON.stringify(result));
  for (const field of Object.keys(result.data)) result.data[field] = null;
  return result;
}

const noteErrors: ApolloServerPlugin<HttpContext> = {
  requestDidStart: () =>
    Promise.resolve({
      willSendResponse({ contextValue: { visit, outcome }, response: { body } }) {
        if (body.kind === "single" && body.singleResult.errors?.[0]) {
          visit.code = codeOf(body.singleResult.errors);
          if (visit.code === "GRAPHQL_PARSE_FAILED") outcome.refusal = sizeRefusalOf(body.singleResult.errors[0]);
          if (outcome.refusal && !body.singleResult.data) body.singleResult.errors = [refusalError(outcome.refusal)];
        }
        return Promise.resolve();
      },
    }),
};
