import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export function fail(message, status = 1) {
  console.error(message);
  process.exit(status);
}

/** The script behind a command of an installed package. */
export function binOf(packageName, command = packageName) {
  const folder = join(root, "node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return join(folder, typeof bin === "string" ? bin : bin[command]);
}

/** Runs a program in the project's folder. It is silent unless it fails, which ends this process. */
export function runQuietly(program, args, env = {}) {
  const { status, signal, stdout, stderr, error } = spawnSync(program, args, {
    cwd: root,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (signal) fail(`${stdout}${stderr}A step was ended by ${signal}. If that happens again, remove node_modules.`);
  if (status !== 0) fail(error?.message ?? `${stdout}${stderr}`);
}

/** Runs a Node script in place of this one: it gets this process's signals, and gives it its exit status. */
export function handOverTo(args, env = {}) {
  const child = spawn(process.execPath, args, { cwd: root, env: { ...process.env, ...env }, stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  child.on("exit", (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
}
