import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createWriteStream, existsSync, renameSync, rmSync, statSync } from "node:fs";
import type { Writable } from "node:stream";
import { isOutOfSpace } from "../disk-space.js";
import { Failure, messageOf } from "../failure.js";

/** Only its owner can read the file, and it takes its name only when it is whole and on the disk. */
export async function writeWhole<T>(
  path: string,
  overwrite: boolean,
  write: (file: Writable) => Promise<T>,
): Promise<T> {
  const requireFree = (): void => {
    if (!existsSync(path)) return;
    if (!statSync(path).isFile()) throw new Failure(`${path} is not a file. Name the file to write.`);
    if (!overwrite) throw new Failure(`${path} exists. Choose another name, or pass --overwrite.`);
  };
  requireFree();
  const draft = `${path}.${randomBytes(4).toString("hex")}.partial`;
  const file = createWriteStream(draft, { flags: "wx", mode: 0o600, flush: true });
  const closed = new Promise<void>((resolve) => file.once("close", resolve));
  try {
    await once(file, "open");
    const result = await write(file);
    await closed;
    requireFree();
    renameSync(draft, path);
    return result;
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    if (error instanceof Failure) throw error;
    const cause = isOutOfSpace(error)
      ? "its disk is full. Free some space, or name a file on another disk"
      : messageOf(error);
    throw new Failure(`${path} was not written: ${cause}.`, { cause: error });
  } finally {
    file.destroy();
  }
}
