import { explainDiskFull } from "../../platform/disk-space.js";
import { Failure, messageOf } from "../../platform/failure.js";
import type { Installation } from "../../platform/installation.js";
import { BUSY, exclusively } from "../../platform/jobs/exclusive.js";
import { type ApplyReport, applyUpdates } from "../apply.js";
import { recordCorrections } from "../history/corrections.js";
import { confirm } from "../history/freshness.js";
import {
  beginRun,
  endRun,
  markInterrupted,
  MOST_FAULTS_KEPT,
  noteProgress,
  type RunProgress,
  runLockOf,
  summaryOf,
  type SyncMode,
} from "../history/runs.js";
import { refreshStatistics } from "../store/statistics.js";
import { checkStillConnected, type Connection, requireConnection } from "./connection.js";
import { Harvest, type ProductFault } from "./harvest.js";
import { requestReads } from "./inbox.js";
import { openConnector, type OpenConnector } from "./open-connector.js";
import { planRun, survey } from "./survey.js";
import { forgetTouches, readTouches } from "./touches.js";

export interface SyncRequest {
  readonly mode: SyncMode;
  /** The queued run to carry out. Absent: a new one. */
  readonly runId?: string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: RunProgress) => void;
}

export interface SyncReport extends ApplyReport {
  readonly run: string;
  readonly mode: SyncMode;
  readonly status: "succeeded" | "partial";
  readonly failures: readonly ProductFault[];
  /** What kept the run from succeeding. */
  readonly error: string | null;
}

/** Runs now, after the source's present run if it has one. Throws if nothing could be applied. */
export async function syncSource(
  installation: Installation,
  name: string,
  request: SyncRequest & { readonly onWait?: () => void },
): Promise<SyncReport> {
  for (let wait = false; ; wait = true) {
    const report = await trySync(installation, name, request, wait);
    if (report !== BUSY) return report;
    request.onWait?.();
  }
}

export async function trySync(
  installation: Installation,
  name: string,
  request: SyncRequest,
  wait = false,
): Promise<SyncReport | typeof BUSY> {
  const { database, now } = installation;
  const { source } = await requireConnection(installation, name);
  return exclusively(database, runLockOf(source.id), { wait, signal: request.signal }, async (signal) => {
    await markInterrupted(database.prisma, source.id, now());
    const startedAt = now();
    const id = await beginRun(database.prisma, {
      id: request.runId,
      sourceId: source.id,
      mode: request.mode,
      startedAt,
    });
    let redact = (text: string): string => text;
    try {
      const connection = await requireConnection(installation, name);
      const opened = openConnector(installation, connection, { signal });
      ({ redact } = opened);
      return await reconcile({ installation, connection, opened, id, startedAt, signal }, request);
    } catch (error) {
      const cause =
        explainDiskFull(error, installation.config) ?? (signal.aborted ? (signal.reason as unknown) : error);
      const message = redact(messageOf(cause));
      const status = signal.aborted ? "interrupted" : "failed";
      // Without the database, the next run marks this one as interrupted.
      await endRun(database.prisma, id, { status, finishedAt: now(), error: message }).catch(() => undefined);
      throw new Failure(`The sync of "${source.name}" failed, and nothing was changed. ${message}`);
    }
  });
}

interface ActiveRun {
  readonly installation: Installation;
  readonly connection: Connection;
  readonly opened: OpenConnector;
  readonly id: string;
  readonly startedAt: Date;
  readonly signal: AbortSignal;
}

/** Reads everything, then writes in one transaction with its history, so a run that dies leaves no half of itself. */
async function reconcile(
  { installation, connection: { source }, opened, id, startedAt, signal }: ActiveRun,
  request: SyncRequest,
): Promise<SyncReport> {
  const { database, now } = installation;
  const sourceId = source.id;
  const plan = await planRun(database.prisma, source, opened.connector, request.mode, now());
  const { mode } = plan;
  await forgetTouches(database, sourceId);
  const harvest = new Harvest(source.name, opened.redact);
  const store = noteProgress(database.prisma, id);
  const progress = (step: RunProgress): void => {
    store(step);
    request.onProgress?.(step);
  };
  try {
    const progressed = (): void => {
      progress({ stage: "reading", done: harvest.present.size, total: harvest.total });
    };
    const verdict = await survey({ ...opened, db: database.prisma, sourceId, harvest, signal, progressed }, plan);
    const { faults, gaps } = harvest;
    const error = describeTrouble(harvest);
    const status = error === null ? "succeeded" : "partial";
    const withWarnings = (report: ApplyReport): ApplyReport => ({
      ...report,
      warnings: [...harvest.warnings, ...report.warnings],
    });
    let touched = new Set<string>();
    const report = await applyUpdates(installation, {
      ...harvest.request(),
      ...verdict,
      async onStart({ db }) {
        await checkStillConnected(db, source);
        return (touched = await readTouches(db, sourceId));
      },
      onProgress(done, total) {
        signal.throwIfAborted();
        progress({ stage: "writing", done, total });
      },
      onTransitions: (transitions, { db }) => recordCorrections(db, id, transitions),
      async onEnd({ db }, applied) {
        signal.throwIfAborted();
        const summary = summaryOf(withWarnings(applied), faults);
        const ended = await endRun(db, id, { mode, status, finishedAt: now(), summary, error });
        if (!ended) throw new Failure("Another run of this source took over.");
        // The next poll reads a few failed products again. With more, it must start where this one did.
        const fewFaults = faults.length <= Math.min(MOST_FAULTS_KEPT, harvest.present.size - faults.length);
        const confirmed = mode === "full" && !harvest.updates.tellsOfStock ? "fullWithoutStock" : mode;
        if (gaps.length === 0 && fewFaults) await confirm(db, sourceId, confirmed, startedAt);
        const raced = [...touched].flatMap((name) => (name.startsWith("id:") ? name.slice(3) : []));
        if (opened.connector.read) await requestReads(db, sourceId, raced);
      },
    });
    await refreshStatistics(database, report.created + report.removed);
    return { ...withWarnings(report), run: id, mode, status, failures: faults, error };
  } finally {
    harvest.close();
  }
}

function describeTrouble({ faults, gaps }: Harvest): string | null {
  const [first] = faults;
  const count = faults.length === 1 ? "1 product" : `${faults.length} products`;
  const unread = first ? [`${count} could not be read; the first is ${first.id}: ${first.message}`] : [];
  return [...new Set(gaps), ...unread].join(" ") || null;
}
