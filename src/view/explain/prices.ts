import type { RuleReport } from "../../accounts/rule-report.js";
import { type Amount, formatMoney } from "../../catalog/money.js";
import {
  amountUnder,
  type Candidate,
  candidatesFor,
  type CustomerPrice,
  type PriceablePart,
  priceBreaks,
  unitUnder,
  UNPRICED,
} from "../../catalog/price.js";
import { type Step, stepsAt } from "../../catalog/price-grid.js";
import { convertAmount, unitCode, unitName } from "../../catalog/price-unit.js";
import type { ProductScope } from "../../catalog/scope.js";
import type { Standpoint } from "./standpoint.js";

export interface LosingRule {
  readonly rule: RuleReport;
  /** What it would have given. */
  readonly amount: string | null;
  readonly reason: string;
}

export interface ExplainedPrice {
  /** In pieces. */
  readonly minQuantity: number;
  readonly amount: string;
  readonly currency: string;
  readonly unit: string;
  readonly list: string | null;
  readonly cost: string | null;
  /** Null: the list price stands. */
  readonly winner: RuleReport | null;
  readonly losers: readonly LosingRule[];
}

/** The customer's breaks in the part's default grid, each with the rule that set it and those that lost. */
export function explainPrices(standpoint: Standpoint, product: ProductScope, part: PriceablePart): ExplainedPrice[] {
  const { terms, at, rules } = standpoint;
  const { currency } = part.grid;
  const money = (amount: Amount | null): string | null => (amount === null ? null : formatMoney(amount, currency));
  const steps = stepsAt(part.grid, at);
  const candidates = candidatesFor(terms, product, part, at);
  return priceBreaks(terms, product, part, at).map((price) => {
    const step = steps.findLast(({ minQuantity }) => minQuantity <= price.minQuantity) ?? UNPRICED;
    const losers = candidates.flatMap((candidate) => {
      const rule = rules.get(candidate.rule.id);
      if (!rule || rule.id === price.winner?.rule.id) return [];
      const amount = convertAmount(
        amountUnder(candidate.rule, step, currency),
        unitUnder(candidate.rule, step),
        price.unit,
      );
      return { rule, amount: money(amount), reason: whyLost(candidate, amount, step, price) };
    });
    return {
      minQuantity: price.minQuantity,
      amount: formatMoney(price.amount, currency),
      currency,
      unit: unitCode(price.unit),
      list: money(price.list),
      cost: money(step.cost),
      winner: (price.winner && rules.get(price.winner.rule.id)) ?? null,
      losers,
    };
  });
}

function whyLost({ rule, owner, rank }: Candidate, amount: Amount | null, step: Step, price: CustomerPrice): string {
  const { winner } = price;
  if (rule.minQuantity > price.minQuantity) return `It starts at ${rule.minQuantity} units.`;
  if (amount === null && rule.adjustment.kind === "fixed") {
    return `A price per ${unitName(rule.adjustment.unit)} cannot be turned into one per ${unitName(price.unit)}.`;
  }
  if (amount === null) return `The part has no ${rule.adjustment.kind === "markup" ? "cost" : "list price"}.`;
  if (!winner) {
    return step.list !== null && amount > step.list
      ? "It is dearer than list."
      : "A rule that comes before it is dearer than list, so the list price stands.";
  }
  if (owner !== winner.owner) return "The customer's own rule comes before its tier's.";
  if (rank < winner.rank) return "A rule with a narrower target comes first.";
  return amount === price.amount ? "An equal rule gives the same price." : "An equal rule gives a lower price.";
}
