import { tmpdir } from "node:os";
import type { Config } from "../../platform/config.js";
import { freeBytes } from "../../platform/disk-space.js";
import { type Finding, ok, warning } from "./finding.js";

/** What Postgres's write-ahead log alone may take during a large import. */
const LOW_BYTES = 2 ** 30;

/** The disk of an external database cannot be seen from here. */
export function checkDisk({ databaseUrl, dataDir }: Config): Finding {
  const folders = [
    ...(databaseUrl === undefined ? [{ name: `the data folder ${dataDir}`, free: freeBytes(dataDir) }] : []),
    { name: `the temporary folder ${tmpdir()}`, free: freeBytes(tmpdir()) },
  ];
  const describe = (chosen: typeof folders): string =>
    chosen.map(({ name, free }) => `${sizeOf(free)} free for ${name}`).join(", and ");
  const low = folders.filter(({ free }) => free < LOW_BYTES);
  if (low.length === 0) return ok(`${describe(folders)}.`);
  return warning(`Space is low: ${describe(low)}. An import or a sync may fail. Free some space.`);
}

function sizeOf(bytes: number): string {
  return bytes < 2 ** 30 ? `${Math.floor(bytes / 2 ** 20)} MB` : `${(bytes / 2 ** 30).toFixed(1)} GB`;
}
