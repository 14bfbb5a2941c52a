/** The files that Vite builds from `src/portal`. */
import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import type { FastifyInstance } from "fastify";
import { LRUCache } from "lru-cache";

/** A plain name in the one assets folder, so no request can name a path. */
const ASSET_NAME = /^\w[\w.-]{0,127}$/;

/** More than all the pages' files together. */
const MAX_SHARED_BYTES = 32 * 2 ** 20;

const ASSET_TYPES = new Map([
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".svg", "image/svg+xml"],
  [".ttf", "font/ttf"],
  [".woff2", "font/woff2"],
]);

/** Serves a page's scripts, styles and fonts. Each name holds a hash of its content, so none ever changes. */
export function serveAssets(app: FastifyInstance, page: string, bundle: string): void {
  app.get<{ Params: { name: string } }>(`/${page}/assets/:name`, async ({ params: { name }, headers }, reply) => {
    const asset = await readAsset(bundle, name, headers["accept-encoding"] ?? "");
    if (!asset) return reply.code(404).send("There is no such file. Reload the page.\n");
    if (asset.gzipped) reply.header("content-encoding", "gzip");
    return reply
      .headers({
        "cache-control": "public, max-age=31536000, immutable",
        vary: "Accept-Encoding",
        "x-content-type-options": "nosniff",
      })
      .type(asset.type)
      .send(asset.body);
  });
}

interface Asset {
  type: string;
  body: Buffer;
  gzipped: boolean;
}

async function readAsset(bundle: string, name: string, acceptEncoding: string): Promise<Asset | undefined> {
  const type = ASSET_TYPES.get(extname(name));
  if (type === undefined || !ASSET_NAME.test(name)) return undefined;
  const path = `${bundle}/assets/${name}`;
  const gzip = preferences(acceptEncoding).includes("gzip") ? await sharedFiles.fetch(`${path}.gz`) : undefined;
  const body = gzip ?? (await sharedFiles.fetch(path));
  return body && { type, body, gzipped: gzip !== undefined };
}

/** All replies share one copy of a file, so readers that stall take no memory. Only files that exist are kept. */
const sharedFiles = new LRUCache<string, Buffer>({
  maxSize: MAX_SHARED_BYTES,
  sizeCalculation: ({ length }) => length + 1,
  fetchMethod: (path) => readIfPresent(path),
});

export async function readIfPresent(path: string): Promise<Buffer | undefined> {
  try {
    return await readFile(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/** What an `Accept` or `Accept-Encoding` header asks for, best first. Between equal weights, the first named wins. */
export function preferences(header: string): string[] {
  return header
    .toLowerCase()
    .split(",")
    .map((choice) => {
      const [name = "", ...parameters] = choice.split(";").map((piece) => piece.trim());
      const weight = parameters.find((parameter) => parameter.startsWith("q="));
      return { name, weight: weight === undefined ? 1 : Number(weight.slice(2)) };
    })
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ name }) => name);
}
