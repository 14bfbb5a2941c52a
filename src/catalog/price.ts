import { type Amount, HUNDRED_PERCENT, percentOf } from "./money.js";
import { earliest, type Instant, isWithin } from "./period.js";
import { type PriceGrid, type Step, stepsAt } from "./price-grid.js";
import { amountPerPiece, convertAmount } from "./price-unit.js";
import { type ProductScope, TARGET_KINDS } from "./scope.js";
import type { PriceRule, RuleSet, Terms } from "./terms.js";

export interface PriceablePart {
  readonly id: string;
  readonly main: boolean;
  readonly grid: PriceGrid;
}

/** A rule that covers a part, with its place in the order of precedence. */
export interface Candidate {
  readonly rule: PriceRule;
  readonly owner: "customer" | "tier";
  /** Higher wins. */
  readonly rank: number;
}

/** What a customer pays for a part from some quantity up. `winner` tells of markups, so this is not for partners. */
export interface CustomerPrice {
  /** In pieces, whatever the unit. */
  readonly minQuantity: number;
  readonly amount: Amount;
  readonly list: Amount | null;
  readonly currency: string;
  readonly unit: string | null;
  /** Null: the list price stands. */
  readonly winner: Candidate | null;
  readonly validUntil: Instant | null;
  readonly expired: boolean;
}

/** A part that its source does not price can still get a fixed price. */
export const UNPRICED: Step = {
  minQuantity: 1,
  maxQuantity: null,
  list: null,
  cost: null,
  unit: null,
  validUntil: null,
  expired: false,
};

/** The one price function: the source's breaks merged with the customer's rules, by rising quantity. */
export function priceBreaks(terms: Terms, product: ProductScope, part: PriceablePart, at: Instant): CustomerPrice[] {
  return breaksUnder(candidatesFor(terms, product, part, at), part.grid, at);
}

/** Its second half, for a caller that has the candidates already. */
export function breaksUnder(candidates: readonly Candidate[], grid: PriceGrid, at: Instant): CustomerPrice[] {
  const stated = stepsAt(grid, at);
  const steps = stated.length > 0 ? stated : [UNPRICED];
  const prices: CustomerPrice[] = [];
  let last: CustomerPrice | undefined;
  for (let quantity = turnAfter(-1, steps, candidates); quantity < Infinity;) {
    const step = priceAt(steps, quantity);
    const price = step && settle(step, quantity, grid.currency, candidates);
    // A break that moves only the operator's cost must leave no trace.
    if (price && !sameOffer(price, last)) prices.push((last = price));
    quantity = turnAfter(quantity, steps, candidates);
  }
  return prices;
}

/** The break that a number of pieces reaches; with no quantity, the first. */
export function priceAt<Price extends { readonly minQuantity: number }>(
  breaks: readonly Price[],
  quantity?: number | null,
): Price | undefined {
  if (quantity == null) return breaks[0];
  let reached: Price | undefined;
  for (const price of breaks) if (price.minQuantity <= quantity) reached = price;
  return reached;
}

/** The rules in force that cover a part, whatever the quantity. */
export function candidatesFor(terms: Terms, product: ProductScope, part: PriceablePart, at: Instant): Candidate[] {
  const candidates: Candidate[] = [];
  const collect = ({ prices }: RuleSet, owner: Candidate["owner"]): void => {
    if (prices.size === 0) return;
    for (const targetId of [part.id, product.id, ...product.groups]) {
      for (const rule of prices.get(targetId) ?? []) {
        if (isWithin(rule, at) && suits(rule, part)) candidates.push({ rule, owner, rank: rankOf(rule, owner) });
      }
    }
  };
  collect(terms.own, "customer");
  collect(terms.tier, "tier");
  return candidates;
}

function suits({ adjustment, target }: PriceRule, part: PriceablePart): boolean {
  if (adjustment.kind !== "fixed") return true;
  return adjustment.currency === part.grid.currency && (part.main || target.kind === "part");
}

/** The owner counts first, then the kind of target, then a category's depth. */
function rankOf({ target, depth }: PriceRule, owner: Candidate["owner"]): number {
  return (owner === "customer" ? 1_000_000 : 0) + TARGET_KINDS.indexOf(target.kind) * 1000 + depth;
}

/** The next quantity at which a price could change. */
function turnAfter(quantity: number, steps: readonly Step[], candidates: readonly Candidate[]): number {
  let next = Infinity;
  for (const { minQuantity } of steps) if (minQuantity > quantity && minQuantity < next) next = minQuantity;
  for (const { rule } of candidates)
    if (rule.minQuantity > quantity && rule.minQuantity < next) next = rule.minQuantity;
  return next;
}

/** The price at one quantity, given the source's terms there. */
export function settle(
  step: Step,
  quantity: number,
  currency: string,
  candidates: readonly Candidate[],
): CustomerPrice | undefined {
  let best: Offer | undefined;
  for (const candidate of candidates) {
    const amount = candidate.rule.minQuantity <= quantity ? amountUnder(candidate.rule, step, currency) : null;
    const offer = amount !== null && { candidate, amount, unit: unitUnder(candidate.rule, step) };
    if (offer && (!best || beats(offer, best))) best = offer;
  }
  const { list, unit, expired } = step;
  if (best && (list === null || best.amount <= list)) {
    const { rule } = best.candidate;
    const validUntil = earliest(rule.endsAt, rule.adjustment.kind === "discount" ? step.validUntil : null);
    const { amount, candidate: winner } = best;
    return { minQuantity: quantity, amount, list, currency, unit: best.unit, winner, validUntil, expired };
  }
  if (list === null) return undefined;
  const { validUntil } = step;
  return { minQuantity: quantity, amount: list, list, currency, unit, winner: null, validUntil, expired };
}

interface Offer {
  readonly candidate: Candidate;
  readonly amount: Amount;
  readonly unit: string | null;
}

function beats(a: Offer, b: Offer): boolean {
  if (a.candidate.rank !== b.candidate.rank) return a.candidate.rank > b.candidate.rank;
  if (amountPerPiece(a) !== amountPerPiece(b)) return amountPerPiece(a) < amountPerPiece(b);
  // Ties need an order that every process agrees on.
  return a.candidate.rule.id < b.candidate.rule.id;
}

/** The source's unit. Only where the source has no price at all does a fixed price keep its own. */
export function unitUnder({ adjustment }: PriceRule, step: Step): string | null {
  return step === UNPRICED && adjustment.kind === "fixed" ? (adjustment.unit ?? null) : step.unit;
}

/** What one rule gives; null if the source lacks the price that it works from, or a fixed price's unit does not fit. */
export function amountUnder(rule: PriceRule, step: Step, currency: string): Amount | null {
  const { adjustment } = rule;
  const { list, cost } = step;
  switch (adjustment.kind) {
    case "fixed":
      return convertAmount(adjustment.amount, adjustment.unit, unitUnder(rule, step));
    case "discount":
      return list === null ? null : percentOf(list, HUNDRED_PERCENT - adjustment.percent, currency);
    case "markup":
      return cost === null ? null : percentOf(cost, HUNDRED_PERCENT + adjustment.percent, currency);
  }
}

function sameOffer(a: CustomerPrice, b: CustomerPrice | undefined): boolean {
  return (
    a.amount === b?.amount &&
    a.list === b.list &&
    a.unit === b.unit &&
    a.winner === b.winner &&
    a.validUntil === b.validUntil
  );
}
