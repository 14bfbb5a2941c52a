/** Recognises a full disk behind an error, and says which disk it is. */
import { existsSync, readFileSync, statfsSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, resolve } from "node:path";
import type { Config } from "./config.js";
import { dataFolderAt } from "./embedded/data-folder.js";
import { Failure } from "./failure.js";
import { isUnavailable } from "./unavailable.js";

/** Its message names the disk, and the way out. */
export class DiskFullFailure extends Failure {
  override readonly name: string = "DiskFullFailure";
}

const SYSTEM_CODES = ["ENOSPC", "EDQUOT"];
const POSTGRES_CODE = "53100";
const POSTGRES_WORDS = /No space left on device|Disk quota exceeded/;
/** Postgres writes its log in files of 16 MB, and stops when it cannot make the next. */
const POSTGRES_NEEDS_BYTES = 32 * 2 ** 20;
const RECENT_MS = 60_000;

/** What this user may still write on the disk that holds `path`, or would hold it. */
export function freeBytes(path: string): number {
  let existing = resolve(path);
  while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
  const { bavail, bsize } = statfsSync(existing);
  return bavail * bsize;
}

/** Whether this process could not write a file for lack of space. Only codes count: a shop's reply may hold any words. */
export function isOutOfSpace(error: unknown): boolean {
  return codesOf(error).some((code) => SYSTEM_CODES.includes(code));
}

/**
 * A plain message for an error that a full disk caused, else undefined. Code that writes outside the temporary folder
 * words its own errors. Without `config`, no database is in use.
 */
export function explainDiskFull(
  error: unknown,
  config?: Pick<Config, "databaseUrl" | "dataDir">,
): DiskFullFailure | undefined {
  if (error instanceof Failure) return error instanceof DiskFullFailure ? error : undefined;
  if (isOutOfSpace(error)) {
    const message = `The disk of the temporary folder ${tmpdir()} is full. Free some space, or set TMPDIR to a folder on another disk.`;
    return new DiskFullFailure(message, { cause: error });
  }
  if (!config) return undefined;
  const refused = codesOf(error).includes(POSTGRES_CODE);
  if (config.databaseUrl === undefined) {
    // When Postgres cannot write its log it crashes, and all that its clients see is a broken connection.
    const full = refused || (isUnavailable(error) && embeddedPostgresLacksSpace(config.dataDir));
    return full ? dataFolderFull(config.dataDir, error) : undefined;
  }
  if (!refused) return undefined;
  return new DiskFullFailure("The database server's disk is full. Free some space there, or enlarge it.", {
    cause: error,
  });
}

/** Goes by the free space and by the server's log: the space may be back by now, and the log may have had no room. */
export function embeddedPostgresLacksSpace(dataDir: string): boolean {
  try {
    if (freeBytes(dataDir) < POSTGRES_NEEDS_BYTES) return true;
    const { log } = dataFolderAt(dataDir);
    return readFileSync(log, "utf8")
      .split("\n")
      .some((line) => POSTGRES_WORDS.test(line) && Date.now() - timeOf(line) < RECENT_MS);
  } catch {
    // The caller has an error of its own to report.
    return false;
  }
}

export function dataFolderFull(dataDir: string, cause: unknown): DiskFullFailure {
  return new DiskFullFailure(
    `The disk of the data folder ${dataDir} is full. Free some space, but delete nothing in that folder: the database recovers by itself.`,
    { cause },
  );
}

/** Whether what a Postgres program printed tells of a full disk. */
export function tellsOfFullDisk(output: string): boolean {
  return POSTGRES_WORDS.test(output);
}

/** The server starts each line with the time, as in "2027-01-02 03:04:05.678 UTC". */
function timeOf(logLine: string): number {
  return Date.parse(`${logLine.slice(0, 23).replace(" ", "T")}Z`);
}

interface Coded extends Partial<Record<"code" | "originalCode" | "cause", unknown>> {
  readonly meta?: { readonly driverAdapterError?: unknown } | null;
}

/** Of an error and its causes. Prisma keeps Postgres's code in its adapter's error. */
function codesOf(error: unknown): string[] {
  if (typeof error !== "object" || error === null) return [];
  const { code, originalCode, cause, meta } = error as Coded;
  const own = [code, originalCode].filter((each) => typeof each === "string");
  return [...own, ...codesOf(cause), ...codesOf(meta?.driverAdapterError)];
}
