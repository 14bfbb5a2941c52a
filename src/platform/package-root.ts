import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A path inside the installed package. This file sits two folders down, in `src` and in `dist` alike. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

/** The installed package's version. */
export function release(): string {
  return manifest().version;
}

/** The Node versions that the package and its dependencies allow, as a semver range. */
export function supportedNodeRange(): string {
  return manifest().engines.node;
}

interface Manifest {
  readonly version: string;
  readonly engines: { readonly node: string };
}

function manifest(): Manifest {
  return JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as Manifest;
}
