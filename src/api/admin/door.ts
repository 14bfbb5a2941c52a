import { ApolloServer, type ApolloServerPlugin } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { fastifyApolloHandler } from "@as-integrations/fastify";
import cookie from "@fastify/cookie";
import type { FastifyPluginAsync } from "fastify";
import { Kind } from "graphql";
import type { Installation } from "../../platform/installation.js";
import type { Logger } from "../../platform/logger.js";
import { documentStore } from "../graphql/apollo-stores.js";
import { baseUrlOf } from "../pictures.js";
import { servePortal } from "../portal-page.js";
import type { VisitorContext } from "./context.js";
import { refuseCrossSite, sessionOf, setSessionCookie } from "./cookie.js";
import { formatAdminError } from "./errors.js";
import { notSignedIn } from "./guard.js";
import { adminSchema } from "./schema.js";
import { uploadRoute } from "./upload-route.js";

const MOST_TOKENS = 5000;
/** Several times the longest query that signing in takes. */
const MOST_VISITOR_CHARACTERS = 1000;

/** The operator's pages, and their API at `/admin/graphql`. It knows sessions alone, so no partner key opens it. */
export const adminDoor: FastifyPluginAsync<{ installation: Installation; logger: Logger }> = async (app, options) => {
  const { installation, logger } = options;
  const apollo = new ApolloServer<VisitorContext>({
    schema: adminSchema(),
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    parseOptions: { maxLexicalTokens: MOST_TOKENS },
    persistedQueries: false,
    formatError: (formatted, error) => formatAdminError(formatted, error, { config: installation.config, logger }),
    documentStore: documentStore(),
    logger,
    plugins: [
      oneFieldForVisitors,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  app.addHook("onClose", () => apollo.stop());
  await app.register(cookie);
  await app.register(uploadRoute, { installation, logger });
  servePortal(app, "admin");

  const answer = fastifyApolloHandler(apollo, {
    async context(request, reply) {
      const session = await sessionOf(installation, request);
      if (!session && isTooLongForVisitor(request.body)) throw notSignedIn();
      return {
        installation,
        device: { address: request.ip, userAgent: request.headers["user-agent"] ?? "" },
        baseUrl: baseUrlOf(request),
        session,
        setCookie: (token) => setSessionCookie(reply, token),
      };
    },
  });
  app.post("/admin/graphql", { onRequest: refuseCrossSite }, function (request, reply) {
    return answer.call(this, request, reply.header("cache-control", "no-store"));
  });
};

/** Apollo parses, validates and caches a query before any plugin can refuse it, and a long one makes each costly. */
function isTooLongForVisitor(body: unknown): boolean {
  const query = typeof body === "object" && body !== null && "query" in body ? body.query : undefined;
  return typeof query === "string" && query.length > MOST_VISITOR_CHARACTERS;
}

/** Before signing in there is no introspection, and no way to ask for a field a thousand times by aliases. */
const oneFieldForVisitors: ApolloServerPlugin<VisitorContext> = {
  requestDidStart: () =>
    Promise.resolve({
      didResolveOperation({ contextValue, operation }) {
        const [first, second] = operation?.selectionSet.selections ?? [];
        const plain = !second && first?.kind === Kind.FIELD && !first.name.value.startsWith("__");
        return contextValue.session || !operation || plain ? Promise.resolve() : Promise.reject(notSignedIn());
      },
    }),
};
