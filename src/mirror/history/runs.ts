import { randomBytes } from "node:crypto";
import type { Prisma, Queryable } from "../../platform/database.js";
import { Failure } from "../../platform/failure.js";
import type { RunMode, RunStatus } from "../../platform/generated/client.js";
import type { ApplyReport } from "../apply.js";
import { requireSource } from "../sources.js";

export type SyncMode = Exclude<RunMode, "import">;

export interface RunProgress {
  readonly stage: "reading" | "writing";
  readonly done: number;
  readonly total: number | null;
}

/** The lists are cut short; the counts are not. */
export interface RunSummary extends ApplyReport {
  readonly warningCount: number;
  readonly failureCount: number;
  readonly failures: readonly { readonly id: string; readonly message: string }[];
}

export interface RunOverview {
  readonly id: string;
  readonly source: string;
  readonly mode: RunMode;
  readonly trigger: string;
  readonly status: RunStatus;
  readonly createdAt: Date;
  readonly startedAt: Date | null;
  readonly finishedAt: Date | null;
  readonly progress: RunProgress | null;
  readonly summary: RunSummary | null;
  readonly error: string | null;
}

export const MOST_FAULTS_KEPT = 100;
const PROGRESS_INTERVAL_MS = 1000;

export function runLockOf(sourceId: string): string {
  return `run ${sourceId}`;
}

export function newRunId(): string {
  return `run_${randomBytes(8).toString("hex")}`;
}

export function summaryOf(report: ApplyReport, failures: RunSummary["failures"] = []): Prisma.InputJsonObject {
  const summary: RunSummary = {
    ...report,
    warnings: report.warnings.slice(0, MOST_FAULTS_KEPT),
    warningCount: report.warnings.length,
    failures: failures.slice(0, MOST_FAULTS_KEPT),
    failureCount: failures.length,
  };
  return JSON.parse(JSON.stringify(summary), (_, value: unknown) =>
    typeof value === "string" ? storable(value) : value,
  ) as Prisma.InputJsonObject;
}

/** Postgres stores neither a NUL nor half of a surrogate pair. */
export function storable(text: string): string {
  return text.replace(/[\0\p{Cs}]/gu, "\ufffd");
}

/** Starts the queued run `id`, or else a new one. */
export async function beginRun(
  db: Queryable,
  { id, ...run }: { id?: string; sourceId: string; mode: RunMode; startedAt: Date },
): Promise<string> {
  const { startedAt } = run;
  if (id === undefined) {
    const data = { id: newRunId(), ...run, trigger: "command", status: "running", createdAt: startedAt } as const;
    return (await db.syncRun.create({ data })).id;
  }
  const { count } = await db.syncRun.updateMany({
    where: { id, status: "queued" },
    data: { status: "running", startedAt },
  });
  if (count === 0) throw new Failure(`The run ${id} has already been made.`);
  return id;
}

/** False if the run was given up for dead in the meantime. */
export async function endRun(db: Queryable, id: string, data: Prisma.SyncRunUpdateManyMutationInput): Promise<boolean> {
  return (await db.syncRun.updateMany({ where: { id, status: "running" }, data })).count > 0;
}

/** For the holder of the source's run lock, who knows that no other run is alive. */
export async function markInterrupted(db: Queryable, sourceId: string, finishedAt: Date): Promise<void> {
  await db.syncRun.updateMany({
    where: { sourceId, status: "running" },
    data: { status: "interrupted", finishedAt, error: "Its process ended before it did. Nothing of it was applied." },
  });
}

/** Stores progress now and then. It is only for show, so a failure to store it is no fault. */
export function noteProgress(db: Queryable, id: string): (progress: RunProgress) => void {
  let due = 0;
  return (progress) => {
    if (performance.now() < due) return;
    due = performance.now() + PROGRESS_INTERVAL_MS;
    db.syncRun
      .updateMany({ where: { id, status: "running" }, data: { progress: { ...progress } } })
      .catch(() => undefined);
  };
}

/** The source's ids of the products that the latest run to cover `mode` could not read. */
export async function lastFaults(db: Queryable, sourceId: string, mode: SyncMode): Promise<string[]> {
  const last = await db.syncRun.findFirst({
    where: { sourceId, mode: { in: ["full", mode] }, status: { in: ["succeeded", "partial"] } },
    orderBy: { finishedAt: "desc" },
  });
  return (last?.summary as RunSummary | null | undefined)?.failures.map(({ id }) => id) ?? [];
}

/** Newest first. */
export async function listRuns(
  db: Queryable,
  { id, source, limit = 20 }: { id?: string; source?: string; limit?: number } = {},
): Promise<RunOverview[]> {
  const sourceId = source === undefined ? undefined : (await requireSource(db, source)).id;
  const runs = await db.syncRun.findMany({
    where: { id, sourceId },
    include: { source: { select: { name: true } } },
    omit: { sourceId: true },
    orderBy: { createdAt: "desc" },
    take: limit,
  });
  return runs.map((run) => ({
    ...run,
    source: run.source.name,
    progress: run.status === "running" ? (run.progress as RunProgress | null) : null,
    summary: run.summary as RunSummary | null,
  }));
}

export async function showRun(db: Queryable, id: string): Promise<RunOverview> {
  const [run] = await listRuns(db, { id });
  if (run) return run;
  throw new Failure(`There is no run ${id}. "merchgate run list" shows those that are kept.`);
}
