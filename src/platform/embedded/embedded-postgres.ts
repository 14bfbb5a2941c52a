import { closeSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { dataFolderFull, embeddedPostgresLacksSpace, isOutOfSpace, tellsOfFullDisk } from "../disk-space.js";
import { Failure, messageOf } from "../failure.js";
import { type DataFolder, openDataFolder, readIfPresent } from "./data-folder.js";
import { tryLock } from "./folder-lock.js";
import { type Lease, takeLease } from "./lease.js";
import { POLL_MS, readPostmaster, stopPostmaster } from "./postmaster.js";
import { postStandIn } from "./stand-in.js";
import { type ServerOptions, startServer } from "./start-server.js";

export interface EmbeddedPostgres {
  readonly url: string;
  /** Stops the server, unless another process still uses it. */
  leave(): Promise<void>;
}

const PATIENCE_MS = 120_000;
const REJOIN_PAUSE_MS = 1000;

/** Joins the Postgres of a data folder, creating and starting it as needed, and restarting it should it die. */
export async function joinEmbeddedPostgres(dataDir: string, options: ServerOptions = {}): Promise<EmbeddedPostgres> {
  const standIn = postStandIn(dataDir);
  let folder: DataFolder;
  let lease: Lease;
  try {
    folder = openDataFolder(dataDir);
    lease = await join(folder, options);
  } catch (error) {
    standIn.dismiss();
    if (isOutOfSpace(error) || tellsOfFullDisk(messageOf(error)) || embeddedPostgresLacksSpace(dataDir)) {
      throw dataFolderFull(dataDir, error);
    }
    if (error instanceof Failure) throw error;
    throw new Failure(
      `Cannot use the data folder ${dataDir}: ${messageOf(error)}. Set MERCHGATE_DATA_DIR to a folder of your own.`,
      { cause: error },
    );
  }

  const leaving = new AbortController();
  const hasLeft = (): boolean => leaving.signal.aborted;
  const watching = (async () => {
    const left = new Promise((resolve) => {
      leaving.signal.addEventListener("abort", resolve);
    });
    while (!hasLeft()) {
      await Promise.race([lease.ended, left]);
      try {
        await pause(REJOIN_PAUSE_MS, undefined, { signal: leaving.signal });
        // A data folder that was deleted must not come back empty under a running process.
        if (readIfPresent(folder.password) !== undefined) lease = await join(folder, options);
      } catch {
        // Meanwhile the queries of this process report the outage, and the log has its cause.
      }
    }
    await lease.release();
    standIn.dismiss();
  })();

  return {
    url: lease.url,
    leave() {
      leaving.abort();
      return watching;
    },
  };
}

async function join(folder: DataFolder, options: ServerOptions): Promise<Lease> {
  const deadline = performance.now() + PATIENCE_MS;
  let obstacle = "another process holds its lock";
  do {
    const started = await startIfStopped(folder, options);
    const postmaster = readPostmaster(folder);
    try {
      if (postmaster?.ready) return await takeLease(folder, postmaster.port);
    } catch (error) {
      if (error instanceof Failure) {
        if (started) await stopPostmaster(folder);
        throw error;
      }
      obstacle = messageOf(error);
    }
    await pause(5 * POLL_MS);
  } while (performance.now() < deadline);
  throw new Failure(
    `The embedded Postgres in ${folder.root} did not answer in ${PATIENCE_MS / 1000} seconds: ${obstacle}. ` +
      `See ${folder.log}. Processes in different containers cannot share it: give them a DATABASE_URL.`,
  );
}

async function startIfStopped(folder: DataFolder, options: ServerOptions): Promise<boolean> {
  const lock = tryLock(folder);
  if (lock === undefined) return false;
  try {
    await startServer(folder, lock, options);
    return true;
  } finally {
    closeSync(lock);
  }
}
