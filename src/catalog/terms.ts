import type { Amount, Percent } from "./money.js";
import type { Period } from "./period.js";
import { EACH, type Unit, unitCode } from "./price-unit.js";
import type { Target } from "./scope.js";

export type Effect = "allow" | "deny";

export interface VisibilityRule {
  readonly id: string;
  readonly target: Target;
  readonly effect: Effect;
}

export type Adjustment =
  | { readonly kind: "discount" | "markup"; readonly percent: Percent }
  | {
      readonly kind: "fixed";
      readonly amount: Amount;
      readonly currency: string;
      /** What the amount buys, such as DZ. Absent: a piece. */
      readonly unit?: string;
    };

/** One form for each price, so that two rules that say the same are equal. */
export function fixedPrice(amount: Amount, currency: string, unit: Unit): Adjustment {
  return { kind: "fixed", amount, currency, ...(unitCode(unit) !== EACH && { unit: unitCode(unit) }) };
}

export interface PriceRule extends Period {
  readonly id: string;
  readonly target: Target;
  /** A category target's number of levels; otherwise 0. */
  readonly depth: number;
  readonly adjustment: Adjustment;
  /** In pieces. */
  readonly minQuantity: number;
  /** Whether it also applies to decoration charges. */
  readonly charges: boolean;
}

/** One owner's rules by target id, so that a contract with thousands of them costs a product a few look-ups. */
export interface RuleSet {
  readonly visibility: ReadonlyMap<string, VisibilityRule>;
  readonly prices: ReadonlyMap<string, readonly PriceRule[]>;
}

/** All that decides what one customer sees and pays. */
export interface Terms {
  readonly contract: Period;
  readonly own: RuleSet;
  readonly tier: RuleSet;
}

export function ruleSetOf(visibility: readonly VisibilityRule[], priceRules: readonly PriceRule[]): RuleSet {
  const prices = new Map<string, PriceRule[]>();
  for (const rule of priceRules) prices.set(rule.target.id, [...(prices.get(rule.target.id) ?? []), rule]);
  return { visibility: new Map(visibility.map((rule) => [rule.target.id, rule])), prices };
}

export const NO_RULES: RuleSet = ruleSetOf([], []);
