/** Stored rows heal: a job derives again every product that other code, settings or maps derived. */
import { z } from "zod";
import { sourceIdOf } from "../catalog/identity.js";
import { lock, write } from "../platform/change-log/write.js";
import { Failure, messageOf } from "../platform/failure.js";
import type { Installation } from "../platform/installation.js";
import { exclusively } from "../platform/jobs/exclusive.js";
import type { Task } from "../platform/jobs/task.js";
import { type Derivation, stampOf } from "./derivation.js";
import { describeRenames } from "./describe-renames.js";
import { Held } from "./held.js";
import { mapsInUse, readMaps } from "./maps/store.js";
import { PRODUCTS_PER_BATCH, Run } from "./run.js";
import { findSource, listSourceNames } from "./sources.js";
import { countOutdated, readOutdatedIds } from "./store/records.js";
import { UpdateSet } from "./update-set.js";

const rederiving: Task = {
  name: "rederive",
  payload: z.unknown(),
  lane: "slow",
  // A restore, or a command run in another time zone, leaves outdated products while the gateway runs.
  cron: "* * * * *",
  atStart: true,
  async run(_payload, { installation, logger, signal }) {
    const waiting: { source: string; products: number }[] = [];
    for (const source of await listSourceNames(installation.database.prisma)) {
      const products = await countOutdatedIn(installation, source);
      if (products > 0) waiting.push({ source, products });
    }
    if (waiting.length === 0) return;
    // One job at a time, or those of the following minutes would fill the lane. Small sources go first.
    await exclusively(installation.database, "rederive", { signal }, async (held) => {
      for (const { source } of waiting.sort((a, b) => a.products - b.products)) {
        try {
          const products = await rederiveSource(installation, source, held);
          logger.info({ source, products }, "Derived outdated products again");
        } catch (error) {
          // One source must not hold up the others, and the next minute tries again.
          if (!held.aborted) logger.error({ source }, `Products stay outdated: ${messageOf(error)}`);
        }
      }
    });
  },
};

export const REDERIVE_TASKS: readonly Task[] = [rederiving];

/** A batch to a transaction, so that the source's other writers wait only a moment. Gives the number of products. */
export async function rederiveSource(installation: Installation, name: string, signal?: AbortSignal): Promise<number> {
  let total = 0;
  while (!signal?.aborted) {
    const done = await rederiveBatch(installation, name);
    total += done;
    if (done < PRODUCTS_PER_BATCH) break;
  }
  return total;
}

/** How many of a source's products wait to be derived again. It takes no lock, which an import may hold for long. */
export async function countOutdatedIn({ database, config }: Installation, name: string): Promise<number> {
  const db = database.prisma;
  const source = await findSource(db, name);
  if (!source) return 0;
  return countOutdated(db, source.id, stampOf({ source, timeZone: config.timeZone, ...(await readMaps(db, name)) }));
}

function rederiveBatch({ database, config: { timeZone }, now }: Installation, name: string): Promise<number> {
  return write(
    database,
    async (tx) => {
      const { db } = tx;
      const maps = await mapsInUse(tx, name);
      await lock(tx, sourceIdOf(name));
      const source = await findSource(db, name);
      if (!source) return 0;
      const derivation: Derivation = { source, timeZone, ...maps };
      const ids = await readOutdatedIds(db, source.id, stampOf(derivation), PRODUCTS_PER_BATCH);
      const heldMoves = (await Held.load(db, source.id)).deny;
      const run = new Run({ tx, now: now(), derivation, updates: new UpdateSet(), heldMoves });
      await run.rederive(ids);
      const renames = await run.movements.finish(tx);
      if (renames.length > 0) throw new Failure(await describeRenames(db, source.id, renames));
      await run.vocabulary.write(db);
      return ids.length;
    },
    now,
  );
}
