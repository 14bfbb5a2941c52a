import { unitName } from "../catalog/price-unit.js";
import type { Terms } from "../catalog/terms.js";
import type { Transaction } from "../platform/change-log/write.js";
import type { Queryable } from "../platform/database.js";
import type { Installation } from "../platform/installation.js";
import { readText } from "./input.js";
import { readTermsOf } from "./load.js";
import { writeAccounts } from "./log.js";
import { findOwner, type Owner, TIER_PREFIX } from "./owners.js";
import { type PriceRuleInput, writePriceRule } from "./price-rules.js";
import { priceWarningsUnder } from "./price-warnings.js";
import { noSuchRule, removeRules } from "./remove-rule.js";
import type { RuleSnapshot } from "./snapshots.js";
import { type VisibilityRuleInput, writeVisibilityRule } from "./visibility-rules.js";
import { visibilityWarnings } from "./visibility-warnings.js";

export type RuleEdit =
  { readonly visibility: VisibilityRuleInput } | { readonly price: PriceRuleInput } | { readonly remove: string };

/** An owner's terms around an edit that was not kept. */
export interface RuleDraft {
  readonly owner: Owner;
  readonly rule: RuleSnapshot;
  readonly before: Terms;
  readonly after: Terms;
  readonly warnings: readonly string[];
}

type Trial = Omit<RuleDraft, "warnings">;

class RolledBack extends Error {
  constructor(readonly trial: Trial) {
    super("The edit was only tried.");
  }
}

/** Makes the real edit and rolls it back, so that a preview cannot differ from what saving does. */
export async function draftRule(installation: Installation, edit: RuleEdit): Promise<RuleDraft> {
  const trial = await writeAccounts(installation, async (tx) => {
    const owner = await ownerOf(tx.db, edit);
    const before = await readTermsOf(tx.db, owner);
    const rule = await make(tx, installation, edit);
    throw new RolledBack({ owner, rule, before, after: await readTermsOf(tx.db, owner) });
  }).catch((error: unknown) => {
    if (error instanceof RolledBack) return error.trial;
    throw error;
  });
  const { rule, after } = trial;
  if ("remove" in edit) return { ...trial, warnings: [] };
  const warnings =
    rule.type === "price"
      ? priceWarningsUnder(installation, after, rule)
      : visibilityWarnings(installation, after, rule);
  return { ...trial, warnings: [...unitTakenFor(edit, rule), ...(await warnings)] };
}

/** A saved rule's summary names its unit, but a preview has none, and a dozen taken for a piece is a twelfth of the price. */
function unitTakenFor(edit: RuleEdit, rule: RuleSnapshot): string[] {
  const unit = rule.type === "price" && rule.adjustment.kind === "fixed" ? rule.adjustment.unit : undefined;
  if (unit === undefined || !("price" in edit) || edit.price.per !== undefined) return [];
  return [`The price is per ${unitName(unit)}, since all of these parts are sold that way.`];
}

async function ownerOf(db: Queryable, edit: RuleEdit): Promise<Owner> {
  if (!("remove" in edit)) return findOwner(db, "price" in edit ? edit.price.who : edit.visibility.who);
  const where = { id: readText("rule's id", edit.remove) };
  const row = (await db.visibilityRule.findUnique({ where })) ?? (await db.priceRule.findUnique({ where }));
  if (!row) throw noSuchRule(edit.remove);
  return findOwner(db, row.customerId ?? `${TIER_PREFIX}${row.tierId ?? ""}`);
}

async function make(tx: Transaction, installation: Installation, edit: RuleEdit): Promise<RuleSnapshot> {
  if ("price" in edit) return (await writePriceRule(tx, installation, edit.price)).rule;
  if ("visibility" in edit) return (await writeVisibilityRule(tx, installation, edit.visibility)).rule;
  const [removed] = await removeRules(tx, { id: edit.remove.trim() });
  if (!removed) throw noSuchRule(edit.remove);
  return removed;
}
