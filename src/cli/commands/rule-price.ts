import type { Command } from "commander";
import type { PriceRuleInput } from "../../accounts/price-rules.js";
import { once, wholeNumber } from "../arguments.js";
import type { Io } from "../io.js";
import { action } from "../session.js";
import { savedRuleOutput } from "./rule-output.js";
import { addTargetOptions, targetOf, type TargetOptions, WHO } from "./rule-target.js";

type PriceOptions = TargetOptions & Omit<PriceRuleInput, "who" | "target">;

const ORDER = `
Rules never stack. The customer's own rule wins over its tier's, then the narrowest target, then the lowest price.
Nobody pays more than list. Saving a rule again with another amount or percentage replaces it.`;

export function register(program: Command, io: Io): void {
  addTargetOptions(program.command("price"), { parts: true })
    .description("set what a customer or tier pays")
    .argument("<who>", WHO)
    .optionsGroup("Price (give one):")
    .option("--discount <percent>", "a percentage off the list price", once)
    .option("--fixed <amount>", "a fixed unit price", once)
    .option("--markup <percent>", "a percentage on top of your cost", once)
    .optionsGroup("Options:")
    .option("--currency <code>", "the currency of --fixed (default: the source's)")
    .option("--per <unit>", "what --fixed buys: EA, DZ or TH (default: the unit that the parts share, else EA)", once)
    .option("--min-quantity <pieces>", "apply from this many pieces up (default: 1)", wholeNumber)
    .option("--starts <date>", "the first day, or an exact time")
    .option("--ends <date>", "the last day, or an exact time")
    .option("--charges", "apply the discount or markup to decoration charges too")
    .addHelpText("after", ORDER)
    .action(
      action(io, async (session, who: string, options: PriceOptions) => {
        const input = { ...options, who, target: targetOf(options) };
        const { savePriceRule } = await import("../../accounts/price-rules.js");
        return savedRuleOutput(session, await savePriceRule(await session.open(), input));
      }),
    );
}
