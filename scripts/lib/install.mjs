import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn } from "./cached-step.mjs";
import { satisfies } from "./node-version.mjs";
import { fail, root, runQuietly } from "./run.mjs";

const { engines } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
if (!satisfies(process.versions.node, engines.node)) {
  const message = `Merchgate needs Node ${engines.node}, and this is Node ${process.versions.node}.`;
  // The build cannot run without require() of ES modules. With it, a release that the packages leave out may work.
  if (!process.features.require_module) fail(message);
  console.error(`warning: ${message}`);
}

// TypeScript would not do as the sign: Prisma brings it into a production install too.
const BUILD_TOOL = "node_modules/vite/package.json";

export const hasBuildTools = () => existsSync(join(root, BUILD_TOOL));

export const install = {
  name: "install",
  title: "Installing packages",
  inputs: () => filesIn("package-lock.json"),
  outputs: () => [BUILD_TOOL],
  run() {
    // Updating in place is quicker, and leaves a running server its files. But it would keep those that an interrupted
    // install cut short, and npm writes this file only at the end of one.
    const command = existsSync(join(root, "node_modules/.package-lock.json")) ? ["install", "--no-save"] : ["ci"];
    // No package needs its install script, and that of the project would build a second time.
    const args = [...command, "--include=dev", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund"];
    const npm = process.env.npm_execpath;
    if (npm?.endsWith("npm-cli.js")) runQuietly(process.execPath, [npm, ...args]);
    else runQuietly("npm", args);
  },
};
