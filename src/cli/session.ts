import type { Command } from "commander";
import type { Config } from "../platform/config.js";
import { explainDiskFull } from "../platform/disk-space.js";
import { Failure, messageOf } from "../platform/failure.js";
import type { Installation } from "../platform/installation.js";
import { isUnavailable } from "../platform/unavailable.js";
import type { Io } from "./io.js";
import { logCommand } from "./logged-commands.js";
import { type Output, PartialFailure, printableLines, shellWord } from "./output.js";

export interface GlobalOptions {
  readonly json?: boolean;
  readonly demo?: boolean;
}

/** One run of one command. Nothing is loaded or opened until the command asks for it. */
export interface Session {
  readonly io: Io;
  readonly json: boolean;
  readonly demo: boolean;
  readonly config: () => Promise<Config>;
  /** The same installation on each call. It is closed when the command ends. */
  readonly open: () => Promise<Installation>;
  /** In place of `open`, for a command that must leave the database at the release that it has. */
  readonly openUnmigrated: () => Promise<Installation>;
  /** For a command that has a result before it ends. Others return theirs. */
  readonly print: (output: Output) => void;
  /** A command line to suggest, on the same data as this one. */
  readonly suggest: (...words: string[]) => string;
}

/** Makes a commander action. The handler gets the session, then the command's arguments, then its options. */
export function action<Args extends unknown[]>(
  io: Io,
  handler: (session: Session, ...args: Args) => Promise<Output | undefined>,
): (this: Command, ...args: Args) => Promise<void> {
  return async function (...args) {
    const { json = false, demo = false } = this.optsWithGlobals<GlobalOptions>();
    let opening: Promise<Installation> | undefined;
    let opened: Installation | undefined;
    let close: (() => Promise<void>) | undefined;

    const config = async (): Promise<Config> =>
      io.installation?.config ?? (await import("../platform/config.js")).readConfig(io.env, { demo });
    const connect = async (how: "openInstallation" | "openUnmigrated"): Promise<Installation> => {
      if (io.installation) return (opened = io.installation);
      const installation = await (await import("../platform/open-installation.js"))[how](await config());
      close = () => installation.close();
      return (opened = installation);
    };
    const session: Session = {
      io,
      json,
      demo,
      config,
      open: () => (opening ??= connect("openInstallation")),
      openUnmigrated: () => (opening ??= connect("openUnmigrated")),
      print: (output) => {
        print(io, json, output);
      },
      suggest: (...words) => ["merchgate", ...words.map(shellWord), ...(demo ? ["--demo"] : [])].join(" "),
    };

    try {
      const output = await handler(session, ...args);
      if (output) session.print(output);
      if (opened) await log(opened, this, output);
      if (output?.failure !== undefined) throw new PartialFailure(output.failure);
    } catch (error) {
      throw opened ? inPlainWords(error, opened.config) : error;
    } finally {
      await close?.();
    }
  };
}

/** By now the command's change is made, and a failure must not read as if it were not. */
async function log(installation: Installation, command: Command, output: Output | undefined): Promise<void> {
  try {
    await logCommand(installation, command, output?.json);
  } catch (error) {
    const cause = messageOf(inPlainWords(error, installation.config));
    throw new PartialFailure(`The command was carried out, but is missing from the operators' log. ${cause}`);
  }
}

/** A full disk or a lost database is no fault in the code, so it needs no stack. */
function inPlainWords(error: unknown, config: Config): unknown {
  const diskFull = explainDiskFull(error, config);
  if (diskFull) return diskFull;
  if (error instanceof Failure || !isUnavailable(error)) return error;
  // Prisma puts the statement that failed before the cause.
  const cause = messageOf(error).trim().split("\n").at(-1) ?? "";
  return new Failure(
    `The database became unavailable (${cause}). Check that it is running and that its disk has space, then run the command again.`,
    { cause: error },
  );
}

function print({ stdout, stderr }: Io, json: boolean, output: Output): void {
  stdout.write(`${printableLines(json ? JSON.stringify(output.json, null, 2) : output.text)}\n`);
  for (const warning of output.warnings ?? []) stderr.write(`warning: ${printableLines(warning)}\n`);
}
