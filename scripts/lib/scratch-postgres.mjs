import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import "./register-typescript.mjs";

/** Lends `use` the URL of an empty Postgres on loopback, which is deleted afterwards. */
export async function withScratchPostgres(use) {
  const { joinEmbeddedPostgres } = await import("../../src/platform/embedded/embedded-postgres.js");
  const folder = mkdtempSync(join(tmpdir(), "merchgate-scratch-"));
  try {
    const postgres = await joinEmbeddedPostgres(folder, {
      binaries: process.env.MERCHGATE_TEST_POSTGRES_BIN || undefined,
      disposable: true,
      settings: { max_connections: "400" },
    });
    try {
      return await use(postgres.url);
    } finally {
      await postgres.leave();
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
