import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { packagePath } from "../../src/platform/package-root.js";
import { scratchFolder } from "../support/files.js";

const { folder, write } = scratchFolder();
// CI's scripts are for Debian.
const testOnLinux = process.platform === "linux" ? test : test.skip;

testOnLinux("without the corpus, CI passes and names the step that it left out; a failed step still fails it", () => {
  cpSync(packagePath(".ci"), join(folder, "clone/.ci"), { recursive: true });
  const ci = (...words: string[]) => spawnSync("bash", [join(folder, "clone/.ci/run"), ...words], { encoding: "utf8" });
  expect(ci("corpus")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^45-corpus +left out/m) });
  write("clone/.ci/steps/46-broken.sh", "false");
  expect(ci("corpus", "broken")).toMatchObject({ status: 1, stdout: expect.stringMatching(/^46-broken +FAILED/m) });
});

testOnLinux("a step runs on the Node that it names, or says how to get it", () => {
  mkdirSync(join(folder, "path"));
  symlinkSync(process.execPath, join(folder, "path/node"));
  const env = { PATH: join(folder, "path"), HOME: folder, MERCHGATE_CI_CACHE: folder };
  const versionOn = (major: string) =>
    spawnSync("/bin/bash", [packagePath(".ci/with-node"), major, "node", "--version"], { env, encoding: "utf8" });

  const own = process.versions.node.split(".")[0]!;
  expect(versionOn(own)).toMatchObject({ status: 0, stdout: `Node ${process.version}\n${process.version}\n` });
  expect(versionOn("99")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/Node 99.*micromamba/),
  });

  mkdirSync(join(folder, "node-99/bin"), { recursive: true });
  chmodSync(write("node-99/bin/node", "#!/bin/sh\necho v99.1.0\n"), 0o755);
  expect(versionOn("99")).toMatchObject({ status: 0, stdout: "Node v99.1.0\nv99.1.0\n" });
});
