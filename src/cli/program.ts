import { Command, CommanderError } from "commander";
import { explainDiskFull } from "../platform/disk-space.js";
import { Failure, messageOf, UsageFailure } from "../platform/failure.js";
import { release } from "../platform/package-root.js";
import * as backup from "./commands/backup.js";
import * as customer from "./commands/customer.js";
import * as doctor from "./commands/doctor.js";
import * as feed from "./commands/feed.js";
import * as generate from "./commands/generate.js";
import * as hold from "./commands/hold.js";
import * as importing from "./commands/import.js";
import * as key from "./commands/key.js";
import * as map from "./commands/map.js";
import * as operator from "./commands/operator.js";
import * as priceSheet from "./commands/price-sheet.js";
import * as rule from "./commands/rule.js";
import * as schema from "./commands/schema.js";
import * as serve from "./commands/serve.js";
import * as sheet from "./commands/sheet.js";
import * as source from "./commands/source.js";
import * as sync from "./commands/sync.js";
import * as tier from "./commands/tier.js";
import * as usage from "./commands/usage.js";
import * as webhook from "./commands/webhook.js";
import type { Io } from "./io.js";
import { PartialFailure, printableLines } from "./output.js";
import type { GlobalOptions } from "./session.js";

/** In the order of the help. All are loaded on every run, so each imports its heavy parts inside its actions. */
const COMMANDS = [
  serve,
  importing,
  source,
  sync,
  map,
  sheet,
  hold,
  tier,
  customer,
  rule,
  priceSheet,
  key,
  feed,
  webhook,
  operator,
  usage,
  doctor,
  backup,
  generate,
  schema,
];

const EXIT = { success: 0, failure: 1, usage: 2 } as const;

/** Runs the words after `merchgate`, and gives the exit code. */
export async function run(argv: readonly string[], io: Io): Promise<number> {
  const program = createProgram(io);
  // Told apart by where it came from, since a database's socket can break with the same code.
  let outputError: NodeJS.ErrnoException | undefined;
  const onOutputError = (error: NodeJS.ErrnoException): void => void (outputError ??= error);
  io.stdout.on("error", onOutputError);
  try {
    await program.parseAsync(argv, { from: "user" });
    return EXIT.success;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return EXIT.success;
    // The owner of the stream reports what is wrong with it.
    if (outputError && error === outputError) return outputError.code === "EPIPE" ? EXIT.success : EXIT.failure;
    report(explainDiskFull(error) ?? error, io, program.opts<GlobalOptions>());
    return error instanceof CommanderError || error instanceof UsageFailure ? EXIT.usage : EXIT.failure;
  } finally {
    io.stdout.off("error", onOutputError);
  }
}

/** The tree of commands. */
export function createProgram(io: Io): Command {
  const program = new Command("merchgate")
    .description("Mirror a catalog, and give each wholesale customer its own products, prices and live stock.")
    .version(release())
    .option("--json", "print the result as one JSON value")
    .option("--demo", "act on the demo's own database, whatever DATABASE_URL says")
    .exitOverride()
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError("Add --help to see how the command is used.")
    .configureOutput({
      writeOut: (text) => io.stdout.write(text),
      writeErr: (text) => io.stderr.write(printableLines(text)),
    });
  for (const command of COMMANDS) command.register(program, io);
  return program;
}

function report(error: unknown, { stdout, stderr }: Io, { json }: GlobalOptions): void {
  // Commander has printed its own errors. One that we did not foresee needs its stack.
  if (!(error instanceof CommanderError)) {
    const stack = error instanceof Error && !(error instanceof Failure) ? error.stack : undefined;
    stderr.write(`error: ${printableLines(stack ?? messageOf(error))}\n`);
  }
  if (json && !(error instanceof PartialFailure))
    stdout.write(`${printableLines(JSON.stringify({ error: causeOf(error) }))}\n`);
}

function causeOf(error: unknown): string {
  if (!(error instanceof CommanderError)) return messageOf(error);
  return error.code === "commander.help" ? "Name a command; --help lists them." : error.message.replace(/^error: /, "");
}
