import { z } from "zod";
import type { Prisma } from "../../platform/database.js";
import { explainDiskFull } from "../../platform/disk-space.js";
import { Failure } from "../../platform/failure.js";
import type { Installation } from "../../platform/installation.js";
import type { Task, TaskContext } from "../../platform/jobs/task.js";
import { isUnavailable } from "../../platform/unavailable.js";
import { mappingOf } from "../../sources/files/mapped/column-roles.js";
import { storable, summaryOf } from "../history/runs.js";
import { importFiles, type ImportProgress, type ImportReport } from "../import-files.js";
import { IMPORT_JOB, type StoredImport } from "./import-jobs.js";
import { UPLOAD_LIFETIME_MS, withUploads } from "./store.js";

/** A file that ends its process twice would end the next one too. */
const MOST_TRIES = 2;
const MOST_CHANGES_KEPT = 200;
const MOST_FIELDS_KEPT = 50;
const PROGRESS_INTERVAL_MS = 500;
const DAY_MS = 24 * 60 * 60_000;

/** A job that is found running lost its process. Its transaction went with it, so it starts over. */
async function runImportJob({ id }: { id: string }, { installation, logger }: TaskContext): Promise<void> {
  const { prisma } = installation.database;
  const [job] = await prisma.importJob.updateManyAndReturn({
    where: { id, status: { in: ["queued", "running"] } },
    data: { status: "running", tries: { increment: 1 } },
  });
  if (!job) return;
  const request = job.request as unknown as StoredImport;
  let outcome: Prisma.ImportJobUpdateInput;
  try {
    if (job.tries > MOST_TRIES) throw new Failure("The gateway stopped twice during this import, so it was given up.");
    outcome = { status: "succeeded", report: summaryOf(await importUploads(installation, id, request, job.dryRun)) };
  } catch (thrown) {
    const diskFull = explainDiskFull(thrown, installation.config);
    // The operator was told that it is queued, so an outage only puts it off. A full disk does not pass by itself.
    if (!diskFull && isUnavailable(thrown)) throw thrown;
    const error = diskFull ?? thrown;
    if (!(error instanceof Failure)) logger.error({ err: error }, "An import failed");
    const cause = error instanceof Failure ? error.message : "The gateway met a fault. Its log has the details.";
    outcome = { status: "failed", error: storable(cause) };
  }
  await prisma.importJob.update({ where: { id }, data: outcome });
  if (!job.dryRun && outcome.status === "succeeded") {
    await prisma.upload.deleteMany({ where: { id: { in: [...request.uploads] } } });
  }
}

async function importUploads(
  installation: Installation,
  id: string,
  { uploads, columns, ...options }: StoredImport,
  dryRun: boolean,
): Promise<ImportReport> {
  const { prisma } = installation.database;
  let due = 0;
  const onProgress = ({ stage, done, total }: ImportProgress): void => {
    if (performance.now() < due) return;
    due = performance.now() + PROGRESS_INTERVAL_MS;
    // It is only for show, so a failure to store it is no fault.
    prisma.importJob.updateMany({ where: { id }, data: { progress: { stage, done, total } } }).catch(() => undefined);
  };
  const mapping = columns && mappingOf(columns);
  const report = await withUploads(prisma, uploads, (files, names) =>
    importFiles(installation, { ...options, files, names, mapping, dryRun, onProgress }),
  );
  const changes = report.changes
    ?.slice(0, MOST_CHANGES_KEPT)
    .map((change) => ({ ...change, fields: change.fields.slice(0, MOST_FIELDS_KEPT) }));
  return { ...report, changes };
}

export async function pruneUploads({ database: { prisma }, config, now }: Installation): Promise<void> {
  const olderThan = (ms: number): { createdAt: { lt: Date } } => ({
    createdAt: { lt: new Date(now().getTime() - ms) },
  });
  await prisma.upload.deleteMany({ where: olderThan(UPLOAD_LIFETIME_MS) });
  await prisma.importJob.deleteMany({
    where: { OR: [{ dryRun: true, ...olderThan(UPLOAD_LIFETIME_MS) }, olderThan(config.historyDays * DAY_MS)] },
  });
}

const importTask: Task<{ id: string }> = { ...IMPORT_JOB, lane: "slow", run: runImportJob };

export const UPLOAD_TASKS: readonly Task[] = [
  importTask,
  {
    name: "upload_history",
    payload: z.unknown(),
    cron: "47 * * * *",
    lane: "slow",
    run: (_, { installation }) => pruneUploads(installation),
  },
];
