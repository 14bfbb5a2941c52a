import { type Amount, formatMoney } from "../../catalog/money.js";
import type { Instant } from "../../catalog/period.js";
import { gridOf } from "../../catalog/price-grid.js";
import { type CustomerPrice, priceBreaks } from "../../catalog/price.js";
import { perUnit, type Unit } from "../../catalog/price-unit.js";
import type { Terms } from "../../catalog/terms.js";
import { canSee } from "../../catalog/visibility.js";
import type { Database } from "../../platform/database.js";
import { type PricePoint, pricePointsUnder } from "../price-points.js";
import { ALREADY_ENDED, ConcernTally, COVERS_NO_PART } from "../price-warnings.js";
import type { Plan, PlannedRule } from "./plan.js";

/** What a line does at its minimum quantity, today or on its first day. A product's parts may give a range. */
export interface LineEffect {
  readonly list: string | null;
  readonly before: string | null;
  readonly after: string | null;
  readonly warnings: readonly string[];
}

/** One pass over the sheet's products serves every line. */
export async function effectsOf(database: Database, plan: Plan, now: Instant): Promise<Map<PlannedRule, LineEffect>> {
  const named = [plan.before, plan.after].flatMap(({ own, tier }) => [...own.prices.keys(), ...tier.prices.keys()]);
  const productIds = [...new Set(plan.rules.map(({ target }) => target.productId))];
  const pointsOf = new Map<string, PricePoint[]>(plan.rules.map(({ target }) => [target.id, []]));
  for await (const points of pricePointsUnder(database, { productIds }, [...new Set(named)])) {
    for (const point of points) for (const id of [point.part.id, point.product.id]) pointsOf.get(id)?.push(point);
  }
  return new Map(plan.rules.map((rule) => [rule, effectOf(plan, rule, pointsOf.get(rule.target.id) ?? [], now)]));
}

function effectOf(plan: Plan, { after: rule, target }: PlannedRule, all: PricePoint[], now: Instant): LineEffect {
  const at = Math.max(now, rule.startsAt ?? 0);
  if (rule.endsAt !== null && rule.endsAt < at)
    return { list: null, before: null, after: null, warnings: [ALREADY_ENDED] };
  const tally = new ConcernTally(rule, plan.after, at);
  const points = all.filter((point) => tally.add(point));
  const { adjustment, minQuantity } = rule;
  const currency =
    adjustment.kind === "fixed" ? adjustment.currency : (points[0]?.defaults.currency ?? target.currency);
  const pricesUnder = (terms: Terms): CustomerPrice[] =>
    points.flatMap(({ product, part, breaks, defaults }) => {
      const prices = priceBreaks(terms, product, { ...part, grid: gridOf(breaks, defaults, { currency }) }, at);
      // Below the source's first break nothing has a price, so the line shows from that break.
      return prices.findLast((price) => price.minQuantity <= minQuantity) ?? prices.slice(0, 1);
    });
  const [before, after] = [pricesUnder(plan.before), pricesUnder(plan.after)];
  const hidden = plan.owner.kind === "customer" && points.some(({ product }) => !canSee(plan.after, product, at));
  const warnings = [
    points.length === 0 && COVERS_NO_PART,
    hidden && "The customer does not see this product, and a price does not show it.",
    after.some(({ amount }) => amount === 0) && "The line makes it free.",
  ].filter((warning) => warning !== false);
  return {
    list: range(
      after.flatMap(({ list, unit }) => (list === null ? [] : { amount: list, unit })),
      currency,
    ),
    before: range(before, currency),
    after: range(after, currency),
    warnings: [...warnings, ...tally.warnings()],
  };
}

/** One range for each unit. */
function range(prices: readonly { readonly amount: Amount; readonly unit: Unit }[], currency: string): string | null {
  const ranges = [...new Set(prices.map(({ unit }) => perUnit(unit)))].map((per) => {
    const amounts = prices.filter(({ unit }) => perUnit(unit) === per).map(({ amount }) => amount);
    const ends = new Set([Math.min(...amounts), Math.max(...amounts)].map((amount) => formatMoney(amount, currency)));
    return `${[...ends].join("–")} ${currency}${per}`;
  });
  return ranges.join(", ") || null;
}
