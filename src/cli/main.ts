#!/usr/bin/env node
import { isOutOfSpace } from "../platform/disk-space.js";
import { tuneHeap } from "./heap.js";
import { run } from "./program.js";

tuneHeap();

// A reader that has had enough, as `head` does, is no fault. The command still finishes and closes its database.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && !isOutOfSpace(error)) throw error;
  });
}
process.stdout.once("error", (error) => {
  if (!isOutOfSpace(error)) return;
  process.stderr.write("error: The output is cut short, because its disk is full. Free some space.\n");
  process.exitCode = 1;
});

const exitCode = await run(process.argv.slice(2), process);
if (exitCode !== 0) process.exitCode = exitCode;
