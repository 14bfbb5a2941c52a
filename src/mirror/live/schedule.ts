import { z } from "zod";
import { lock, write } from "../../platform/change-log/write.js";
import type { Queryable } from "../../platform/database.js";
import { messageOf } from "../../platform/failure.js";
import type { Installation } from "../../platform/installation.js";
import { exclusively } from "../../platform/jobs/exclusive.js";
import { enqueue, type TaskContext } from "../../platform/jobs/task.js";
import { loadConnectorKind } from "../../sources/connectors.js";
import { markInterrupted, newRunId, runLockOf, type SyncMode } from "../history/runs.js";
import { nextDue } from "./cadence.js";
import { requireConnection } from "./connection.js";
import { wakeInbox } from "./inbox.js";
import { rescheduleFutureReads } from "./pending-reads.js";
import { readSettings, syncSettings, type TextSettings } from "./settings.js";

export const SYNC_JOB = { name: "source_sync", payload: z.object({ runId: z.string() }) } as const;

export interface Schedule {
  readonly mode: SyncMode;
  readonly schedule: string;
  /** Null: it is off, or it is a poll and the source has had no full run. */
  readonly nextAt: Date | null;
}

/** A full run that did not get through is tried again after this long, a few times. */
const RETRY_MS = { failed: 60 * 60_000, interrupted: 60_000 };
const MOST_TRIES = 4;
/** The schedules are checked each minute, so a run is always queued a little after its time. */
const TICK_SLACK_MS = 30_000;
/** A stamp further ahead than this is from before the clock was set back, and must not put off the next run. */
const CLOCK_SKEW_MS = 60_000;

/** Queues a run and gives its id, by which `showRun` tells its progress. An equal run that still waits is reused. */
export async function requestSync(installation: Installation, name: string, mode: SyncMode = "full"): Promise<string> {
  const { source } = await requireConnection(installation, name);
  return queueRun(installation, source.id, mode, "request");
}

function queueRun({ database, now }: Installation, sourceId: string, mode: SyncMode, trigger: string): Promise<string> {
  return write(database, async (tx) => {
    await lock(tx, `queue ${sourceId}`);
    const waiting = { sourceId, mode, status: "queued" } as const;
    const { id } =
      (await tx.db.syncRun.findFirst({ where: waiting })) ??
      (await tx.db.syncRun.create({ data: { id: newRunId(), ...waiting, trigger, createdAt: now() } }));
    await wakeRun(tx.db, id);
    return id;
  });
}

export function wakeRun(db: Queryable, runId: string, runAt?: Date): Promise<void> {
  return enqueue(db, SYNC_JOB, { runId }, { key: runId, runAt, maxAttempts: 3 });
}

/** Worked out from the runs that were made, so a night on which no worker ran is made up for at the next start. */
export async function schedulesOf(
  { database: { prisma }, config, now }: Installation,
  sourceId: string,
): Promise<Schedule[]> {
  const connection = await prisma.connection.findUnique({
    where: { sourceId },
    include: { source: { include: { freshness: true } } },
  });
  if (!connection) return [];
  const { source } = connection;
  const kind = await loadConnectorKind(source.kind);
  if (kind.pushesOnlyWithoutUrl && connection.url === null) return [];
  const settings = readSettings(syncSettings, connection.settings as TextSettings);
  const given: Record<SyncMode, string> = {
    full: settings.fullSchedule,
    changed: settings.changedSchedule ?? kind.schedules?.changed ?? "off",
    stock: settings.stockSchedule ?? kind.schedules?.stock ?? "off",
  };
  const hasPartialRun = (await prisma.syncRun.count({ where: { sourceId, mode: "full", status: "partial" } })) > 0;
  const latest = new Date(now().getTime() + CLOCK_SKEW_MS);
  const connectedAt = connection.createdAt <= latest ? connection.createdAt : new Date(0);
  const schedules: Schedule[] = [];
  for (const mode of ["full", "changed", "stock"] as const) {
    const runs = await prisma.syncRun.findMany({
      where: { sourceId, mode: { in: ["full", mode] }, createdAt: { lte: latest } },
      select: { status: true, createdAt: true },
      orderBy: { createdAt: "desc" },
      take: MOST_TRIES,
    });
    const [last] = runs;
    // A catalog larger than its daily quota never has a whole run, and its stock must be polled all the same.
    const started = mode === "full" || source.freshness?.fullAt != null || (mode === "stock" && hasPartialRun);
    let nextAt = started ? nextDue(given[mode], last?.createdAt ?? connectedAt, config.timeZone) : null;
    const hopeless = runs.filter(({ status }) => status in RETRY_MS).length === MOST_TRIES;
    if (mode === "full" && nextAt && !hopeless && (last?.status === "failed" || last?.status === "interrupted")) {
      nextAt = new Date(Math.min(nextAt.getTime(), last.createdAt.getTime() + RETRY_MS[last.status]));
    }
    schedules.push({ mode, schedule: given[mode], nextAt });
  }
  return schedules;
}

/** Queues what is due, and takes up whatever a process left when it died. */
export async function tick({ installation, logger }: Pick<TaskContext, "installation" | "logger">): Promise<void> {
  for (const { sourceId, source } of await installation.database.prisma.connection.findMany({
    select: { sourceId: true, source: { select: { name: true } } },
  })) {
    await tend(installation, sourceId).catch((error: unknown) => {
      logger.error({ source: source.name }, `The source's schedule could not be kept: ${messageOf(error)}`);
    });
  }
}

async function tend(installation: Installation, sourceId: string): Promise<void> {
  const { database, now } = installation;
  const { prisma } = database;
  await rescheduleFutureReads(prisma, sourceId);
  const unread =
    (await prisma.pendingRead.count({ where: { sourceId } })) +
    (await prisma.push.count({ where: { sourceId, applied: false } }));
  if (unread > 0) await wakeInbox(prisma, sourceId);

  const open = await prisma.syncRun.findMany({
    where: { sourceId, status: { in: ["queued", "running"] } },
    select: { id: true, status: true },
  });
  if (open.some(({ status }) => status === "running")) {
    await exclusively(database, runLockOf(sourceId), {}, () => markInterrupted(prisma, sourceId, now()));
  }
  for (const { id, status } of open) if (status === "queued") await wakeRun(prisma, id);
  if (open.length > 0) return;

  const isDue = ({ nextAt, schedule }: Schedule): boolean =>
    nextAt !== null &&
    nextAt.getTime() <= now().getTime() + (/[mhd]$/.test(schedule) && !schedule.includes("*") ? TICK_SLACK_MS : 0);
  for (const { mode } of (await schedulesOf(installation, sourceId)).filter(isDue)) {
    await queueRun(installation, sourceId, mode, "schedule");
    if (mode === "full") break;
  }
}
