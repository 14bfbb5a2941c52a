import { sourceIdOf } from "../catalog/identity.js";
import type { Warning } from "../catalog/update.js";
import { explainDiskFull } from "../platform/disk-space.js";
import { Failure, UsageFailure } from "../platform/failure.js";
import type { Installation } from "../platform/installation.js";
import { readFile, type ReadOptions } from "../sources/files/read-file.js";
import { type ApplyReport, applyUpdates } from "./apply.js";
import { descriptionsMayName } from "./description-names.js";
import { importHistory } from "./history/imports.js";
import { UnplacedRows } from "./place-rows.js";
import { Preview, type PreviewedChange } from "./preview.js";
import { checkSourceName, findSource, parseSettings } from "./sources.js";
import { refreshStatistics } from "./store/statistics.js";
import { UpdateSet } from "./update-set.js";

export interface ImportRequest extends Omit<
  ReadOptions,
  "name" | "onProgress" | "descriptionsMayName" | "currencyStated"
> {
  readonly files: readonly string[];
  /** What messages call the files. Absent: their paths. */
  readonly names?: readonly string[];
  readonly source: string;
  /** Becomes the source's currency. */
  readonly currency?: string;
  /** Also removes the products that the files lack. */
  readonly replace?: boolean;
  readonly dryRun?: boolean;
  readonly onProgress?: (progress: ImportProgress) => void;
}

export interface ImportReport extends ApplyReport {
  /** Of a dry run: the first products that would change, with their fields. */
  readonly changes?: readonly PreviewedChange[];
}

export type ImportProgress =
  | { readonly stage: "checking"; readonly file: string; readonly done: number; readonly total: number }
  | { readonly stage: "writing"; readonly done: number; readonly total: number };

/** Reads and checks every file before anything is written. */
export async function importFiles(installation: Installation, request: ImportRequest): Promise<ImportReport> {
  const { files, names, source, currency, replace, dryRun, onProgress, ...reading } = request;
  const settings = currency === undefined ? {} : { currency };
  checkSourceName(source);
  const { prisma } = installation.database;
  const effective = parseSettings(settings, (await findSource(prisma, source))?.settings);

  const history = dryRun ? undefined : importHistory(installation);
  const updates = new UpdateSet();
  const warnings: Warning[] = [];
  const warn = (warning: Warning): void => void warnings.push(warning);
  const rows = new UnplacedRows(updates, files.length > 1, warn);
  const preview = dryRun ? new Preview() : undefined;
  const shared: ReadOptions = {
    ...reading,
    currency: effective.currency,
    currencyStated: currency !== undefined,
    descriptionsMayName: () => descriptionsMayName(prisma, sourceIdOf(source), files, reading),
  };
  let holdsCatalog = false;
  try {
    for (const [index, file] of files.entries()) {
      const progressed = (done: number, total: number): void => onProgress?.({ stage: "checking", file, done, total });
      const options = { ...shared, name: names?.[index], onProgress: progressed };
      for await (const update of readFile(file, options, warn)) {
        rows.add(update);
        holdsCatalog ||= update.reach === "whole" || (update.reach === "partial" && update.record.name != null);
      }
    }
    if (replace && !holdsCatalog) {
      throw new Failure("--replace needs a whole catalog, and these files only update products that exist.");
    }
    await rows.place(prisma, sourceIdOf(source));
    const report = await applyUpdates(installation, {
      source,
      settings,
      updates,
      complete: replace,
      dryRun,
      onTransitions: preview?.note.bind(preview),
      ...history?.hooks(updates, warnings),
      onProgress: (done, total) => onProgress?.({ stage: "writing", done, total }),
    });
    if (!dryRun) await refreshStatistics(installation.database, report.created + report.removed);
    return { ...report, warnings: [...warnings, ...report.warnings], ...(preview && { changes: preview.changes() }) };
  } catch (thrown) {
    const error = explainDiskFull(thrown, installation.config) ?? thrown;
    if (error instanceof Failure && !(error instanceof UsageFailure)) error.message += " Nothing was imported.";
    // A database that refused the import may refuse its record too, which must not hide the cause.
    await history?.failed(source, error).catch(() => undefined);
    throw error;
  } finally {
    rows.close();
    updates.close();
  }
}
