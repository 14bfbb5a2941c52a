/** Puts the commands that change something into the log of who changed what, beside the portal's edits. */
import { userInfo } from "node:os";
import type { Command } from "commander";
import type { Installation } from "../platform/installation.js";
import { shellWord } from "./output.js";

/** Every other command is logged, so a new one cannot be forgotten. */
export const READ_ONLY_COMMANDS: ReadonlySet<string> = new Set([
  ...["backup", "doctor", "generate", "inspect", "requests", "schema", "usage"],
  ...["correction list", "run list", "run show"],
  ...["customer list", "customer show", "tier list", "tier show", "rule list", "rule show", "key list", "key show"],
  ...["hold list", "hold show", "map export", "map list", "map unmapped", "sheet list"],
  ...["operator list", "operator log"],
  ...["source clashes", "source list", "source show", "source status", "source test"],
  ...["webhook dead-letters", "webhook deliveries", "webhook list"],
]);

/** They run until they are stopped. What operators change through them is logged by the admin API. */
export const SERVER_COMMANDS: ReadonlySet<string> = new Set(["serve", "worker"]);

/** These are often run on a schedule, and their result counts all that they changed. */
const REPEATED_COMMANDS: ReadonlySet<string> = new Set(["import", "sync", "price-sheet import"]);

export async function logCommand(installation: Installation, command: Command, result: unknown): Promise<void> {
  const name = fullNameOf(command);
  if (READ_ONLY_COMMANDS.has(name) || SERVER_COMMANDS.has(name) || command.opts().dryRun === true) return;
  // This option is saved as the source's setting, whether or not a product changes.
  const setsCurrency = name === "import" && command.opts().currency !== undefined;
  if (REPEATED_COMMANDS.has(name) && !setsCurrency && changedNothing(result)) return;
  const { recordAction } = await import("../accounts/operators/actions.js");
  await recordAction(installation, `command line (${accountName()})`, wordsOf(command).map(shellWord).join(" "));
}

/** The words after `merchgate` that name a command, such as "feed reset". */
export function fullNameOf(command: Command): string {
  return pathOf(command).slice(1).join(" ");
}

function pathOf(command: Command | null): string[] {
  return command ? [...pathOf(command.parent), command.name()] : [];
}

function changedNothing(result: unknown): boolean {
  const { created, updated, removed, held } = (result ?? {}) as Record<string, unknown>;
  return created === 0 && updated === 0 && removed === 0 && !(Array.isArray(held) && held.length > 0);
}

function wordsOf(command: Command): string[] {
  const options = command.options.flatMap((option) => {
    const name = option.attributeName();
    const value: unknown = command.getOptionValue(name);
    if (command.getOptionValueSource(name) !== "cli" || option.negate !== (value === false)) return [];
    const flag = option.long ?? "";
    return [value].flat().flatMap((each) => (typeof each === "boolean" ? [flag] : [flag, withoutSecret(flag, each)]));
  });
  return [...pathOf(command), ...command.args.map((word) => withoutSecret("", word)), ...options];
}

/** A setting's value may be a credential, an address may hold one, and a key may be pasted whole. */
function withoutSecret(flag: string, value: unknown): string {
  if (typeof value === "number") return String(value);
  if (typeof value !== "string") return "...";
  if (flag === "--set") return value.replace(/=.*/s, "=...");
  // Read as the connectors read it: the parser forgives spaces and missing slashes.
  const address = URL.parse(value);
  if (address?.host) return `${address.protocol}//${address.host}`;
  if (flag === "--url" && !value.startsWith("env:")) return "...";
  return value.replace(/(\w:\/\/).*/s, "$1...").replace(/(mg_\w{12})_\w+/g, "$1");
}

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a user id that has no name.
    return `user ${process.getuid?.() ?? "unknown"}`;
  }
}
