import { Field, ID, InputType, Int, ObjectType } from "type-graphql";
import type { RuleReport } from "../../../accounts/rule-report.js";
import { TARGET_KINDS, type TargetKind } from "../../../catalog/scope.js";
import type { Effect } from "../../../catalog/terms.js";
import { DateTime, Decimal, wordEnum } from "./values.js";

export const TargetKindEnum: object = wordEnum("TargetKind", TARGET_KINDS);
export const PeriodState: object = wordEnum("PeriodState", ["upcoming", "active", "ended"]);
const RuleKind = wordEnum("RuleKind", ["allow", "deny", "discount", "fixed", "markup"]);
const EffectEnum = wordEnum("Effect", ["allow", "deny"]);
export const Outcome: object = wordEnum("Outcome", ["created", "updated", "unchanged", "removed"]);

@ObjectType()
export class Target {
  @Field(() => TargetKindEnum) kind!: TargetKind;
  @Field(() => ID) id!: string;
  @Field(() => String) label!: string;
}

@ObjectType({ description: "A rule of visibility or of price. The fields from `value` on are those of a price." })
export class Rule {
  @Field(() => ID) id!: string;
  @Field(() => String, { description: "A customer's name, or `tier:NAME`." }) who!: string;
  @Field(() => RuleKind) kind!: RuleReport["kind"];
  @Field(() => Target) target!: Target;
  @Field(() => String) summary!: string;
  @Field(() => Boolean) matchesNothing!: boolean;
  @Field(() => Decimal, { nullable: true }) value?: string;
  @Field(() => String, { nullable: true }) currency?: string | null;
  @Field(() => String, { nullable: true, description: "What a fixed price buys." }) unit?: string | null;
  @Field(() => Int, { nullable: true }) minQuantity?: number;
  @Field(() => Boolean, { nullable: true }) charges?: boolean;
  @Field(() => PeriodState, { nullable: true }) state?: string;
  @Field(() => String, { nullable: true }) starts?: string | null;
  @Field(() => String, { nullable: true }) ends?: string | null;
}

@ObjectType()
export class SavedRule {
  @Field(() => ID) id!: string;
  @Field(() => Outcome) outcome!: string;
  @Field(() => [String]) warnings!: readonly string[];
}

@ObjectType()
export class ProductName {
  @Field(() => ID) id!: string;
  @Field(() => String) sku!: string;
  @Field(() => String) name!: string;
}

@ObjectType()
export class AffectedProducts {
  @Field(() => Int) count!: number;
  @Field(() => [ProductName]) examples!: readonly ProductName[];
}

@ObjectType({ description: "What an edit would do. For a tier: to any of its customers." })
export class RulePreview {
  @Field(() => AffectedProducts) adds!: AffectedProducts;
  @Field(() => AffectedProducts) removes!: AffectedProducts;
  @Field(() => AffectedProducts) reprices!: AffectedProducts;
  @Field(() => Int, { description: "How many customers the rule belongs to." }) customers!: number;
  @Field(() => DateTime, { description: "Now, or the first day of a rule that starts later." }) judgedAt!: Date;
  @Field(() => [String]) warnings!: readonly string[];
}

@InputType()
export class TargetInput {
  @Field(() => TargetKindEnum) kind!: TargetKind;
  @Field(() => String, { nullable: true, description: "An id, name, path or SKU." }) name?: string | null;
  @Field(() => String, { nullable: true, description: "Whose SKU is meant." }) source?: string | null;
}

@InputType()
export class VisibilityRuleInput {
  @Field(() => String, { description: "A customer's id or name, or `tier:` and a tier's." }) who!: string;
  @Field(() => EffectEnum) effect!: Effect;
  @Field(() => TargetInput) target!: TargetInput;
}

@InputType({ description: "Exactly one of `discount`, `fixed` and `markup`." })
export class PriceRuleInput {
  @Field(() => String, { description: "A customer's id or name, or `tier:` and a tier's." }) who!: string;
  @Field(() => TargetInput) target!: TargetInput;
  @Field(() => String, { nullable: true }) discount?: string | null;
  @Field(() => String, { nullable: true }) fixed?: string | null;
  @Field(() => String, { nullable: true }) markup?: string | null;
  @Field(() => String, { nullable: true }) currency?: string | null;
  @Field(() => String, { nullable: true, description: "What a fixed price buys." }) per?: string | null;
  @Field(() => Int, { nullable: true }) minQuantity?: number | null;
  @Field(() => String, { nullable: true }) starts?: string | null;
  @Field(() => String, { nullable: true }) ends?: string | null;
  @Field(() => Boolean, { nullable: true }) charges?: boolean | null;
}

@InputType({ description: "Exactly one of these." })
export class RuleEditInput {
  @Field(() => VisibilityRuleInput, { nullable: true }) visibility?: VisibilityRuleInput | null;
  @Field(() => PriceRuleInput, { nullable: true }) price?: PriceRuleInput | null;
  @Field(() => ID, { nullable: true }) remove?: string | null;
}
