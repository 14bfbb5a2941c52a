// Preloaded into a process, so that the folder FULL_FOLDER acts as a full disk with no need to mount one.
// Files can be created there, but what is written to them goes to /dev/full, which the kernel refuses with ENOSPC.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const isInside = (path) => typeof path === "string" && `${path}/`.startsWith(`${process.env.FULL_FOLDER}/`);
const isWrite = (path, flags) => isInside(path) && /[wa]/.test(String(flags));
const { closeSync, open, openSync, statfsSync, writeFileSync } = fs;

function openFull(path, flags) {
  closeSync(openSync(path, flags));
  return openSync("/dev/full", "r+");
}

fs.openSync = (path, flags, mode) => (isWrite(path, flags) ? openFull(path, flags) : openSync(path, flags, mode));
fs.open = (path, flags, ...rest) =>
  isWrite(path, flags) ? process.nextTick(rest.at(-1), null, openFull(path, flags)) : open(path, flags, ...rest);
fs.writeFileSync = (path, data, options) =>
  isInside(path) && data.length > 0 ? writeFileSync("/dev/full", data) : writeFileSync(path, data, options);
fs.statfsSync = (path) => (isInside(path) ? { ...statfsSync(path), bavail: 0 } : statfsSync(path));
syncBuiltinESMExports();
