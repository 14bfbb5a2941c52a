/** The products that webhooks have named, and that wait to be read again. */
import type { Queryable } from "../../platform/database.js";

/** A shop sends several events for one edit, so a read waits for a pause, though never long. */
const PAUSE = "300 milliseconds";
const LONGEST_DELAY = "1200 milliseconds";
/** With waits that double from a second to an hour, about a day. By then a full run has been. */
const MOST_ATTEMPTS = 36;

export interface PendingRead {
  readonly reference: string;
  /** Grows with each event. */
  readonly version: number;
}

export async function addReads(db: Queryable, sourceId: string, references: readonly string[]): Promise<void> {
  // In one order, so that two events cannot deadlock.
  await db.$executeRaw`
    INSERT INTO pending_reads AS waiting (source_id, reference, due_at)
    SELECT ${sourceId}, reference, now() + ${PAUSE}::interval
    FROM unnest(${[...new Set(references)].sort()}::text[]) AS reference
    ON CONFLICT (source_id, reference) DO UPDATE SET
      version = waiting.version + 1, attempts = 0,
      due_at = least(excluded.due_at, waiting.waiting_since + ${LONGEST_DELAY}::interval)`;
}

export function dueReads(
  db: Queryable,
  sourceId: string,
  { except, limit }: { except: readonly string[]; limit: number },
): Promise<PendingRead[]> {
  return db.$queryRaw<PendingRead[]>`
    SELECT reference, version FROM pending_reads
    WHERE source_id = ${sourceId} AND due_at <= now() AND reference <> ALL(${except}::text[])
    ORDER BY attempts, due_at LIMIT ${limit}`;
}

/** Makes due the reads that were stamped before the database's clock was set back. */
export async function rescheduleFutureReads(db: Queryable, sourceId: string): Promise<void> {
  await db.$executeRaw`
    UPDATE pending_reads SET due_at = now(), waiting_since = now()
    WHERE source_id = ${sourceId} AND due_at > now() + (least(2 ^ attempts, 3600) + 5) * interval '1 second'`;
}

/** A row whose version has grown heard of a change during its read, and stays. */
export async function settleReads(db: Queryable, sourceId: string, read: readonly PendingRead[]): Promise<void> {
  for (const { reference, version } of read.toSorted((a, b) => (a.reference < b.reference ? -1 : 1))) {
    const { count } = await db.pendingRead.deleteMany({ where: { sourceId, reference, version } });
    if (count > 0) continue;
    await db.$executeRaw`
      UPDATE pending_reads SET waiting_since = clock_timestamp() WHERE source_id = ${sourceId} AND reference = ${reference}`;
  }
}

export async function postponeRead(
  db: Queryable,
  sourceId: string,
  { reference, version }: PendingRead,
  error: string,
): Promise<void> {
  await db.$executeRaw`
    UPDATE pending_reads
    SET attempts = attempts + 1, error = ${error}, due_at = now() + least(2 ^ attempts, 3600) * interval '1 second'
    WHERE source_id = ${sourceId} AND reference = ${reference} AND version = ${version}`;
  await db.pendingRead.deleteMany({ where: { sourceId, reference, attempts: { gte: MOST_ATTEMPTS } } });
}
