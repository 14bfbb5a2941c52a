import websocket from "@fastify/websocket";
import { fastify, type FastifyBaseLogger, type FastifyInstance } from "fastify";
import type { Config } from "../platform/config.js";
import type { Logger } from "../platform/logger.js";
import type { Admission } from "./admission.js";
import { graphqlDoor } from "./graphql/door.js";
import { explorerAssets } from "./graphql/explorer.js";
import { sandbox } from "./graphql/sandbox.js";
import { watchOtherDoors } from "./overload/other-doors.js";
import { pictures } from "./pictures.js";
import { servePortal } from "./portal-page.js";
import { promostandardsJsonDoor } from "./promostandards/json/door.js";
import { soapDoor } from "./promostandards/soap/door.js";
import { closeWithConnection } from "./reply-end.js";
import { logRequests, REQUEST_ID, requestIds } from "./request-ids.js";
import { restDoor, sendBadAddress } from "./rest/door.js";
import { PREFIX } from "./rest/route.js";
import { cutStalledReaders } from "./stalled-readers.js";

const MAX_BODY_BYTES = 2 ** 20;
/** To receive a request. Fastify would wait for ever, and a body that never ends would keep its room. */
const RECEIVE_MS = 300_000;

/** Every door, on one HTTP server that is not yet listening. */
export async function createServer(admission: Admission, config: Config, logger: Logger): Promise<FastifyInstance> {
  // Below `warn`, Fastify quotes whole addresses with their queries.
  const loggerInstance: FastifyBaseLogger = logger.child(
    {},
    { level: logger.isLevelEnabled("warn") ? "warn" : logger.level },
  );
  const app = fastify({
    loggerInstance,
    genReqId: requestIds(),
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: RECEIVE_MS,
    // A request that has reached a stopping gateway is answered, and its connection then closed.
    return503OnClosing: false,
    frameworkErrors: (error, _request, reply) => void sendBadAddress(error, reply),
    trustProxy: config.trustedProxies.length > 0 && [...config.trustedProxies],
  });
  app.addHook("onRequest", (request, reply, done) => {
    reply.header(REQUEST_ID, request.id);
    closeWithConnection(request.raw, reply.raw);
    done();
  });
  cutStalledReaders(app, config.sendTimeoutMs, logger);
  if (config.logRequests) logRequests(app, logger);
  watchOtherDoors(app, admission);
  await app.register(websocket, {
    options: { maxPayload: MAX_BODY_BYTES },
    // The plugin would close every socket at once. `drain` waits for the answers that each is owed.
    preClose: (done) => done(),
  });
  await app.register(graphqlDoor, { admission, logger });
  await app.register(restDoor, { admission, prefix: PREFIX });
  await app.register(soapDoor, { admission });
  await app.register(promostandardsJsonDoor, { admission });
  await app.register(explorerAssets);
  await app.register(sandbox);
  await app.register(pictures);
  servePortal(app, "partner");
  app.get("/", (_request, reply) => reply.redirect("/graphql"));
  return app;
}
