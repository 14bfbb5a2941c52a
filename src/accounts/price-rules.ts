import { formatDecimal } from "../catalog/money.js";
import type { Target } from "../catalog/scope.js";
import { type Adjustment, fixedPrice } from "../catalog/terms.js";
import type { Transaction } from "../platform/change-log/write.js";
import type { Queryable } from "../platform/database.js";
import { UsageFailure } from "../platform/failure.js";
import type { Installation } from "../platform/installation.js";
import { chooseUnit, unitsUnder } from "./fixed-unit.js";
import { newId } from "./ids.js";
import {
  type Dates,
  type DatesInput,
  readAmount,
  readCurrency,
  readDates,
  readPercent,
  readWholeNumber,
} from "./input.js";
import { logChange, type Outcome, writeAccounts } from "./log.js";
import { findOwner, ownedBy, type Owner } from "./owners.js";
import { priceWarnings } from "./price-warnings.js";
import { type PriceSnapshot, priceSnapshot } from "./snapshots.js";
import { findTarget, type FoundTarget, productsUnder, type TargetInput } from "./targets.js";
import type { SavedRule } from "./visibility-rules.js";

/** Exactly one of `discount`, `fixed` and `markup`. */
export interface PriceRuleInput extends DatesInput {
  /** A customer's name, or `tier:NAME`. */
  readonly who: string;
  readonly target: TargetInput;
  readonly discount?: string;
  readonly fixed?: string;
  readonly markup?: string;
  /** Of a fixed price. Absent: that of the target's source. */
  readonly currency?: string;
  /** What a fixed price buys, such as DZ. Absent: the unit that the target's parts share, else a piece. */
  readonly per?: string;
  /** In pieces. */
  readonly minQuantity?: number;
  /** Whether a discount or markup also covers decoration charges. */
  readonly charges?: boolean;
}

interface NewPriceRule extends Dates {
  readonly target: FoundTarget;
  readonly adjustment: Adjustment;
  readonly minQuantity: number;
  readonly charges: boolean;
}

export const DEFAULT_CURRENCY = "USD";

export async function savePriceRule(installation: Installation, input: PriceRuleInput): Promise<SavedRule> {
  const { owner, rule, outcome } = await writeAccounts(installation, (tx) => writePriceRule(tx, installation, input));
  return { id: rule.id, outcome, warnings: await priceWarnings(installation, owner, rule) };
}

export async function writePriceRule(
  tx: Transaction,
  installation: Installation,
  input: PriceRuleInput,
): Promise<{ owner: Owner; rule: PriceSnapshot; outcome: Outcome }> {
  const given = readAdjustment(input);
  const conditions = {
    ...readDates(input, installation.config.timeZone),
    minQuantity: readWholeNumber("minimum quantity", input.minQuantity ?? 1, 1),
    charges: input.charges ?? false,
  };
  const owner = await findOwner(tx.db, input.who);
  const target = await findTarget(tx.db, input.target);
  let adjustment = given;
  if (given.kind === "fixed") {
    const currency = input.currency === undefined ? await currencyOf(tx.db, target) : given.currency;
    adjustment = fixedPrice(given.amount, currency, chooseUnit(input.per, await unitsUnder(tx.db, target, currency)));
  }
  return { owner, ...(await storePriceRule(tx, installation, owner, { target, adjustment, ...conditions })) };
}

/** A rule that differs only in its value or unit is replaced. Kept side by side, the lower price would outlive a correction. */
export async function storePriceRule(
  tx: Transaction,
  { now }: Installation,
  owner: Owner,
  { target, adjustment, ...conditions }: NewPriceRule,
): Promise<{ rule: PriceSnapshot; outcome: Outcome }> {
  const identity = {
    ...ownedBy(owner),
    ...conditions,
    targetKind: target.kind,
    targetId: target.id,
    kind: adjustment.kind,
    currency: adjustment.kind === "fixed" ? adjustment.currency : null,
  };
  const value = formatDecimal(adjustment.kind === "fixed" ? adjustment.amount : adjustment.percent);
  const unit = adjustment.kind === "fixed" ? (adjustment.unit ?? null) : null;
  const before = await tx.db.priceRule.findFirst({ where: identity });
  const row = before
    ? await tx.db.priceRule.update({ where: { id: before.id }, data: { value, unit } })
    : await tx.db.priceRule.create({
        data: {
          id: newId("rule"),
          ...identity,
          value,
          unit,
          targetLabel: target.label,
          depth: target.depth,
          createdAt: now(),
        },
      });
  const rule = priceSnapshot(row);
  return { rule, outcome: logChange(tx, "rule", owner.id, { before: before && priceSnapshot(before), after: rule }) };
}

function readAdjustment({ discount, fixed, markup, currency, per, charges }: PriceRuleInput): Adjustment {
  const [value, another] = [discount, fixed, markup].filter((given) => given !== undefined);
  if (value === undefined || another !== undefined) {
    throw new UsageFailure("A price rule needs exactly one of --discount, --fixed and --markup.");
  }
  if (fixed !== undefined) {
    if (charges) throw new UsageFailure("A fixed price cannot cover charges. Use --charges with a discount or markup.");
    return { kind: "fixed", amount: readAmount(value), currency: readCurrency(currency ?? DEFAULT_CURRENCY) };
  }
  if (currency !== undefined)
    throw new UsageFailure("A percentage holds in every currency. Use --currency with --fixed.");
  if (per !== undefined) throw new UsageFailure("A percentage holds for every unit. Use --per with --fixed.");
  const kind = discount === undefined ? "markup" : "discount";
  return { kind, percent: readPercent(kind, value) };
}

/** The currency of the sources that a target's products come from, if they agree. */
async function currencyOf(db: Queryable, target: Target): Promise<string> {
  const rows = await db.$queryRaw<{ currency: string }[]>`
    SELECT DISTINCT coalesce(settings ->> 'currency', ${DEFAULT_CURRENCY}) AS currency FROM sources
    WHERE id = ${target.id} OR id IN (SELECT source_id FROM products WHERE ${productsUnder(target)})
    ORDER BY 1`;
  if (rows.length <= 1) return rows[0]?.currency ?? DEFAULT_CURRENCY;
  const currencies = rows.map(({ currency }) => currency).join(" and ");
  throw new UsageFailure(
    `These products are priced in ${currencies}. Say which the fixed price is in with --currency.`,
  );
}
