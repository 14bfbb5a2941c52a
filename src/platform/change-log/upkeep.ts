import { randomBytes } from "node:crypto";
import type pg from "pg";
import { z } from "zod";
import type { Installation } from "../installation.js";
import type { Task } from "../jobs/task.js";

/** Entries outlive the cursors that need them, since an entry is stamped a little before it commits. */
const MARGIN_MS = 60 * 60 * 1000;
const ENTRIES_PER_DELETE = 20_000;

/** Deletes the entries that no cursor can need, and says how many. The floor rises first, so no reader meets a gap. */
export async function pruneLog({ database, config, now }: Installation, signal?: AbortSignal): Promise<number> {
  const { pool } = database;
  await pool.query(
    `WITH old AS (SELECT max(position + 0) AS last FROM changes WHERE at < $1),
       pruned AS (SELECT max(position) AS last, least(max(at), $1) AS at FROM changes WHERE position <= (SELECT last FROM old))
     UPDATE change_counter SET floor = last, floor_at = greatest(floor_at, at) FROM pruned WHERE last > floor`,
    [new Date(now().getTime() - config.logRetentionMs - MARGIN_MS)],
  );
  let total = 0;
  while (!signal?.aborted) {
    const { rowCount } = await pool.query(
      `DELETE FROM changes WHERE position IN (
         SELECT position FROM changes WHERE position <= (SELECT floor FROM change_counter) ORDER BY position LIMIT $1
       )`,
      [ENTRIES_PER_DELETE],
    );
    if (!rowCount) break;
    total += rowCount;
  }
  return total;
}

/** Expires every cursor and every time before now: after a restore, the log no longer holds what partners were told. */
export async function renewEpoch(
  { database, now }: Installation,
  db: pg.Pool | pg.ClientBase = database.pool,
): Promise<void> {
  await db.query("UPDATE change_counter SET epoch = $1, floor_at = $2", [randomBytes(32).toString("hex"), now()]);
}

const pruning: Task = {
  name: "prune-log",
  payload: z.unknown(),
  lane: "slow",
  cron: "17 * * * *",
  async run(_payload, { installation, signal }) {
    await pruneLog(installation, signal);
  },
};

export const LOG_TASKS: readonly Task[] = [pruning];
