import type { FastifyPluginCallback } from "fastify";
import { PIECE_BYTES, savePiece } from "../../mirror/uploads/store.js";
import type { Installation } from "../../platform/installation.js";
import type { Logger } from "../../platform/logger.js";
import { refuseCrossSite, sessionOf } from "./cookie.js";
import { formatAdminError } from "./errors.js";
import { notSignedIn } from "./guard.js";

const STATUSES: Readonly<Record<string, number>> = { BAD_USER_INPUT: 400, UNAVAILABLE: 503 };

/** Takes the pieces of a file that the mutation `beginUpload` announced. Its errors have the shape of GraphQL's. */
export const uploadRoute: FastifyPluginCallback<{ installation: Installation; logger: Logger }> = (
  app,
  { installation, logger },
  done,
) => {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("application/octet-stream", { parseAs: "buffer" }, (_request, body, parsed) => {
    parsed(null, body);
  });
  app.addHook("onRequest", refuseCrossSite);
  app.addHook("onRequest", async (request, reply) => {
    if (!(await sessionOf(installation, request))) await reply.code(401).send({ errors: [notSignedIn()] });
  });
  app.put<{ Params: { id: string; position: string }; Body: Buffer | undefined }>(
    "/admin/uploads/:id(^\\w+$)/:position(^\\d+$)",
    { bodyLimit: PIECE_BYTES },
    async ({ params, body = Buffer.alloc(0) }, reply) => {
      try {
        await savePiece(installation.database.prisma, params.id, Number(params.position), body);
        return await reply.code(204).send();
      } catch (thrown) {
        const error = formatAdminError({ message: "" }, thrown, { config: installation.config, logger });
        return reply.code(STATUSES[String(error.extensions?.code)] ?? 500).send({ errors: [error] });
      }
    },
  );
  done();
};
