import { isDeepStrictEqual } from "node:util";
import { isSameCurrency } from "../../catalog/money.js";
import type { LineNote, PriceLine, PriceSheet } from "../../catalog/price-sheet.js";
import { type Adjustment, fixedPrice, ruleSetOf, type Terms } from "../../catalog/terms.js";
import type { Queryable } from "../../platform/database.js";
import { Failure } from "../../platform/failure.js";
import { chooseUnit, unitsIn } from "../fixed-unit.js";
import { newId } from "../ids.js";
import { readAmount, readCurrency, readDates, readPercent, readWholeNumber } from "../input.js";
import { readTermsOf } from "../load.js";
import { findOwner, ownedBy, type Owner } from "../owners.js";
import { periodOf, type PriceSnapshot, priceSnapshot } from "../snapshots.js";
import { findTarget } from "../targets.js";
import { findTargets, type LineTarget } from "./targets.js";

export interface PlanRequest {
  /** A customer's name, or `tier:NAME`. */
  readonly who: string;
  /** These four serve the lines that leave them blank. */
  readonly source?: string;
  readonly currency?: string;
  readonly starts?: string;
  readonly ends?: string;
  /** Also removes the owner's price rules on products and parts that the sheet lacks. */
  readonly replace?: boolean;
}

export interface PlannedRule {
  readonly line: number;
  readonly target: LineTarget;
  readonly before: PriceSnapshot | null;
  readonly after: PriceSnapshot;
  readonly outcome: "created" | "updated" | "unchanged";
}

export interface Plan extends Omit<PriceSheet, "lines"> {
  readonly owner: Owner;
  readonly rules: readonly PlannedRule[];
  readonly removals: readonly PriceSnapshot[];
  readonly before: Terms;
  readonly after: Terms;
}

/** What a sheet would do to its owner's rules. It writes nothing. */
export async function planSheet(db: Queryable, sheet: PriceSheet, request: PlanRequest, zone: string): Promise<Plan> {
  const owner = await findOwner(db, request.who);
  // A mistyped option is one fault, and not a fault of every line.
  const source = request.source === undefined ? undefined : (await findTarget(db, { source: request.source })).label;
  if (request.currency !== undefined) readCurrency(request.currency);
  readDates(request, zone);

  const stored = (await db.priceRule.findMany({ where: ownedBy(owner) })).map(priceSnapshot);
  const existing = new Map(stored.map((rule) => [identityOf(rule), rule]));
  const targetOf = await findTargets(db, sheet.lines);
  const [problems, warnings]: [LineNote[], LineNote[]] = [[...sheet.problems], [...sheet.warnings]];
  const planned = new Map<string, PlannedRule>();
  for (const given of sheet.lines) {
    const { line } = given;
    try {
      const { target, warning } = targetOf(given.sku, given.source ?? source);
      const rule = ruleOf(given, target, request, zone);
      const identity = identityOf(rule);
      const twin = planned.get(identity);
      if (twin && !isDeepStrictEqual(twin.after.adjustment, rule.adjustment)) {
        throw new Failure(`Line ${twin.line} gives another price for the same SKU, quantity and dates. Keep one.`);
      }
      const message = twin ? `The line repeats line ${twin.line}.` : warning;
      if (message !== undefined) warnings.push({ line, message });
      if (!twin) planned.set(identity, { line, target, ...compare(existing.get(identity), rule) });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      problems.push({ line, message: error.message });
    }
  }

  const rules = [...planned.values()];
  const others = stored.filter((rule) => !planned.has(identityOf(rule)));
  const goes = ({ target: { kind } }: PriceSnapshot): boolean =>
    request.replace === true && (kind === "product" || kind === "part");
  const { prices } = ruleSetOf([], [...others.filter((rule) => !goes(rule)), ...rules.map(({ after }) => after)]);
  const before = await readTermsOf(db, owner);
  const side = owner.kind === "tier" ? "tier" : "own";
  const after = { ...before, [side]: { ...before[side], prices } };
  return { owner, rules, removals: others.filter(goes), before, after, problems, warnings };
}

function compare(before: PriceSnapshot | undefined, rule: PriceSnapshot): Omit<PlannedRule, "line" | "target"> {
  if (!before) return { before: null, after: rule, outcome: "created" };
  const outcome = isDeepStrictEqual(before.adjustment, rule.adjustment) ? "unchanged" : "updated";
  return { before, after: { ...before, adjustment: rule.adjustment }, outcome };
}

function ruleOf(line: PriceLine, target: LineTarget, request: PlanRequest, zone: string): PriceSnapshot {
  return {
    type: "price",
    id: newId("rule"),
    target: { kind: target.kind, id: target.id },
    targetLabel: target.sku,
    depth: 0,
    adjustment: adjustmentOf(line, request.currency ?? target.currency, target),
    minQuantity: readWholeNumber("minimum quantity", line.minQuantity ?? 1, 1),
    charges: false,
    ...periodOf(readDates({ starts: line.starts ?? request.starts, ends: line.ends ?? request.ends }, zone)),
  };
}

function adjustmentOf(
  { kind, value, currency: named, unit, signs }: PriceLine,
  usual: string,
  target: LineTarget,
): Adjustment {
  if (kind === "discount") return { kind, percent: readPercent(kind, value) };
  const currency = readCurrency(named ?? usual);
  const foreign = signs.find((sign) => !isSameCurrency(sign, currency));
  if (foreign === undefined)
    return fixedPrice(readAmount(value), currency, chooseUnit(unit, unitsIn(target.units, currency)));
  throw new Failure(
    `The price is marked ${foreign}, but would be saved in ${currency}. Pass --currency, or add a Currency column.`,
  );
}

/** All but the value and its unit, as `storePriceRule` tells one rule from another. */
function identityOf({ target, adjustment, minQuantity, startsAt, endsAt, charges }: PriceSnapshot): string {
  const currency = adjustment.kind === "fixed" ? adjustment.currency : null;
  return [target.id, adjustment.kind, currency, minQuantity, startsAt, endsAt, charges].join(" ");
}
