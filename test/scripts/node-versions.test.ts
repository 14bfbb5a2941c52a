import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import semver from "semver";
import { checkNode } from "../../src/cli/doctor/node.js";
import { packagePath, supportedNodeRange } from "../../src/platform/package-root.js";

const read = (file: string) => readFileSync(packagePath(file), "utf8");
const { packages } = JSON.parse(read("package-lock.json")) as {
  packages: Record<string, { engines?: { node?: string } }>;
};

/** Only `prisma dev` loads it, which Merchgate never runs. */
const NEVER_LOADED = "node_modules/@prisma/streams-local";

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
const VERSIONS = upTo(32).flatMap((major) =>
  upTo(30).flatMap((minor) => [0, 1, 9].map((patch) => `${major}.${minor}.${patch}`)),
);
const allowedBy = (...ranges: string[]) => {
  const parsed = ranges.map((range) => new semver.Range(range));
  return VERSIONS.filter((version) => parsed.every((range) => range.test(version)));
};
const supported = allowedBy(supportedNodeRange());

test("engines allows exactly the Node versions that the locked packages allow", () => {
  const ranges = Object.entries(packages)
    .filter(([path]) => path !== "" && path !== NEVER_LOADED)
    .flatMap(([, { engines }]) => engines?.node ?? []);
  expect(supported).toEqual(allowedBy(...new Set(ranges)));
  expect(packages[""]?.engines?.node).toBe(supportedNodeRange());
  expect(supported.map((version) => semver.major(version))).toEqual(expect.arrayContaining([20, 22, 24, 26]));
});

test("the check before the first install reads engines as semver does", async () => {
  const { satisfies } = (await import(packagePath("scripts/lib/node-version.mjs"))) as {
    satisfies: (version: string, range: string) => boolean;
  };
  expect(VERSIONS.filter((version) => satisfies(version, supportedNodeRange()))).toEqual(supported);
});

test("the README, the manual and the image keep to engines", () => {
  const least = supportedNodeRange().match(/\d+\.\d+/g)!;
  const named = /^You need .*/m.exec(read("README.md"))![0].match(/\d+(\.\d+)?/g);
  expect(named).toEqual(least.map((version) => version.replace(/\.0$/, "")));
  expect(read("docs/deploying.md")).toContain(`\`${supportedNodeRange()}\``);
  const [, imageMajor] = /NODE_IMAGE=node:(\d+)/.exec(read("docker/Dockerfile"))!;
  expect(semver.intersects(`${imageMajor}.x`, supportedNodeRange())).toBe(true);
});

test("doctor warns of a Node that engines leaves out", () => {
  expect(checkNode("24.16.0")).toEqual({ status: "ok", message: "Node 24.16.0." });
  expect(checkNode("23.5.0")).toEqual({ status: "warning", message: expect.stringContaining(supportedNodeRange()) });
});
