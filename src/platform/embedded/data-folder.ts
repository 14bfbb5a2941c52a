import { chownSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "./error-code.js";

/** What the embedded Postgres keeps in the data folder. No file holds a path, so the folder can be moved. */
export interface DataFolder {
  readonly root: string;
  readonly cluster: string;
  /** A cluster is made here and renamed when whole, so a half-made one is never started. */
  readonly staging: string;
  readonly lock: string;
  readonly log: string;
  readonly password: string;
  readonly port: string;
}

export function openDataFolder(root: string): DataFolder {
  mkdirSync(root, { recursive: true, mode: 0o700 });
  return dataFolderAt(root);
}

/** The paths alone; nothing is created. */
export function dataFolderAt(root: string): DataFolder {
  const path = (suffix: string): string => join(root, `postgres${suffix}`);
  return {
    root,
    cluster: path(""),
    staging: path(".new"),
    lock: path(".lock"),
    log: path(".log"),
    password: path(".password"),
    port: path(".port"),
  };
}

/** The file goes to the folder's owner, so that one command under sudo does not lock that owner out. */
export function writePrivate({ root }: DataFolder, path: string, text: string, flag: "w" | "a" = "w"): void {
  writeFileSync(path, text, { mode: 0o600, flag, flush: text !== "" });
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = statSync(root);
  chownSync(path, uid, gid);
}

export function readIfPresent(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}
