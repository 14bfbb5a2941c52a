import { type Amount, formatMoney } from "../catalog/money.js";
import type { Instant } from "../catalog/period.js";
import { gridOf, type Step, stepsAt } from "../catalog/price-grid.js";
import { amountUnder, type Candidate, candidatesFor, settle, unitUnder, UNPRICED } from "../catalog/price.js";
import { convertAmount, perUnit, unitName } from "../catalog/price-unit.js";
import type { PriceRule, Terms } from "../catalog/terms.js";
import type { PricePoint } from "./price-points.js";

export type Concern =
  "dearerThanList" | "dearerThanTier" | "belowCost" | "noPrice" | "otherCurrency" | "otherUnit" | "outranked";

export interface Findings {
  /** Whether the rule sets the price at some quantity. */
  readonly wins: boolean;
  /** Each with the figures of its first case. */
  readonly concerns: ReadonlyMap<Concern, string>;
}

/** What a rule does to a part in its default grid; undefined if it does not cover the part. */
export function examine(rule: PriceRule, terms: Terms, point: PricePoint, at: Instant): Findings | undefined {
  const currency = rule.adjustment.kind === "fixed" ? rule.adjustment.currency : point.defaults.currency;
  const grid = gridOf(point.breaks, point.defaults, { currency });
  const candidates = candidatesFor(terms, point.product, { ...point.part, grid }, at);
  const mine = candidates.find((candidate) => candidate.rule.id === rule.id);
  if (!mine) return undefined;
  if (grid.breaks.length === 0 && currency !== point.defaults.currency) {
    return { wins: false, concerns: new Map([["otherCurrency", `priced in ${point.defaults.currency}`]]) };
  }

  const stated = stepsAt(grid, at);
  const steps = stated.length > 0 ? stated : [UNPRICED];
  const inherited = mine.owner === "customer" ? candidates.filter(({ owner }) => owner === "tier") : [];
  const concerns = new Map<Concern, string>();
  let [wins, priced] = [false, false];
  for (const quantity of quantitiesFrom(rule.minQuantity, steps, candidates)) {
    const step = steps.findLast(({ minQuantity }) => minQuantity <= quantity);
    const amount = step ? amountUnder(rule, step, currency) : null;
    if (!step || amount === null) continue;
    priced = true;
    const unit = unitUnder(rule, step);
    const compare = (concern: Concern, other: Amount): void => {
      if (concerns.has(concern)) return;
      const figures = `${formatMoney(amount, currency)} against ${formatMoney(other, currency)} ${currency}${perUnit(unit)}`;
      concerns.set(concern, quantity > 1 ? `${figures} at ${quantity} ${perUnit(unit) ? "pieces" : "units"}` : figures);
    };
    if (step.list !== null && amount > step.list) compare("dearerThanList", step.list);
    if (step.cost !== null && amount < step.cost) compare("belowCost", step.cost);
    const tier = settle(step, quantity, currency, inherited);
    const tierAmount = tier?.winner ? convertAmount(tier.amount, tier.unit, unit) : null;
    if (tierAmount !== null && amount > tierAmount) compare("dearerThanTier", tierAmount);
    const winner = settle(step, quantity, currency, candidates)?.winner;
    if (winner === mine) wins = true;
    else if (winner && !concerns.has("outranked")) concerns.set("outranked", `priced by ${winner.rule.id}`);
  }
  if (!priced && rule.adjustment.kind === "fixed")
    concerns.set("otherUnit", `priced per ${unitName(steps.at(-1)?.unit)}`);
  else if (!priced) concerns.set("noPrice", rule.adjustment.kind === "markup" ? "no cost" : "no list price");
  return { wins, concerns };
}

/** Every quantity from `least` up at which a price can change. */
function quantitiesFrom(least: number, steps: readonly Step[], candidates: readonly Candidate[]): number[] {
  const quantities = [...steps, ...candidates.map(({ rule }) => rule)].map(({ minQuantity }) => minQuantity);
  return [...new Set(quantities)].filter((quantity) => quantity >= least).sort((a, b) => a - b);
}
