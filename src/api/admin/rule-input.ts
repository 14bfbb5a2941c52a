/** GraphQL's inputs, in the shapes that commands pass too. */
import type { PriceRuleInput } from "../../accounts/price-rules.js";
import type { RuleEdit } from "../../accounts/rule-draft.js";
import type { TargetInput } from "../../accounts/targets.js";
import type { VisibilityRuleInput } from "../../accounts/visibility-rules.js";
import { UsageFailure } from "../../platform/failure.js";
import type * as Typed from "./types/rule.js";

function targetOf({ kind, name, source }: Typed.TargetInput): TargetInput {
  const named = name ?? "";
  switch (kind) {
    case "all":
      return { all: true };
    case "source":
      return { source: named };
    case "brand":
      return { brand: named };
    case "category":
      return { category: named };
    case "product":
      return { product: named, in: source ?? undefined };
    case "part":
      return { part: named, in: source ?? undefined };
  }
}

export function visibilityRuleOf({ who, effect, target }: Typed.VisibilityRuleInput): VisibilityRuleInput {
  return { who, effect, target: targetOf(target) };
}

export function priceRuleOf(input: Typed.PriceRuleInput): PriceRuleInput {
  return {
    who: input.who,
    target: targetOf(input.target),
    discount: input.discount ?? undefined,
    fixed: input.fixed ?? undefined,
    markup: input.markup ?? undefined,
    currency: input.currency ?? undefined,
    per: input.per ?? undefined,
    minQuantity: input.minQuantity ?? undefined,
    starts: input.starts,
    ends: input.ends,
    charges: input.charges ?? undefined,
  };
}

export function ruleEditOf({ visibility, price, remove }: Typed.RuleEditInput): RuleEdit {
  const [edit, another] = [
    visibility && { visibility: visibilityRuleOf(visibility) },
    price && { price: priceRuleOf(price) },
    remove == null ? null : { remove },
  ].filter((given) => given != null);
  if (!edit || another) throw new UsageFailure("An edit has exactly one of visibility, price and remove.");
  return edit;
}
