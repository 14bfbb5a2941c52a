import type { Database } from "../database.js";
import type { Installation } from "../installation.js";
import { write } from "./write.js";

/** The subject of every `clock` entry. */
export const CLOCK = "clock";

/** A time, in milliseconds, and how far the log had been read then. */
export interface ClockReading {
  readonly position: number;
  readonly at: number;
}

/** The data of a `clock` entry: a process saw its clock go back. */
export interface ClockStep {
  /** The last reading before the step. */
  readonly from: ClockReading;
  readonly to: number;
}

export async function logClockSteps({ database, now }: Installation, steps: readonly ClockStep[]): Promise<void> {
  await write(
    database,
    async (tx) => {
      for (const data of steps) tx.log({ kind: "clock", subject: CLOCK, data });
      // Pruning under the wrong clock would keep every `since` time expired until the clock caught up.
      await tx.db.$executeRaw`UPDATE change_counter SET floor_at = ${now()} WHERE floor_at > ${now()}`;
    },
    now,
  );
}

/** The position of the latest `clock` entry, or 0. */
export const LAST_CLOCK_STEP = `(SELECT coalesce(max(position), 0) FROM changes WHERE subject = '${CLOCK}')`;

/** The entry stamped furthest past a time, unless a step was logged since: the clock went back while nothing ran. */
export async function latestStampAfter({ pool }: Database, time: Date): Promise<ClockReading | undefined> {
  const { rows } = await pool.query<ClockReading>(
    `SELECT last_position::float8 AS position, (extract(epoch FROM at) * 1000)::float8 AS at FROM changes
     WHERE changes.at > $1 AND changes.position >= ${LAST_CLOCK_STEP} ORDER BY 2 DESC, 1 DESC LIMIT 1`,
    [time],
  );
  return rows[0];
}

/** The earliest position at which the clock had reached a time and was then set back; null if it never was. */
export async function positionSetBackFrom({ pool }: Database, time: Date): Promise<number | null> {
  const { rows } = await pool.query<{ position: number | null }>(
    `SELECT min((data #>> '{from,position}')::float8) AS position FROM changes
     WHERE subject = '${CLOCK}' AND (data #>> '{from,at}')::float8 >= $1`,
    [time.getTime()],
  );
  return rows[0]?.position ?? null;
}
