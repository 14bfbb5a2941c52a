import { Field, ID, InputType, Int, ObjectType } from "type-graphql";
import type { Status } from "../../../catalog/record.js";
import { Rule, TargetKindEnum } from "./rule.js";
import { DateTime, Decimal, wordEnum } from "./values.js";

const StatusEnum = wordEnum("Status", ["active", "closeout", "discontinued", "draft"]);

@ObjectType({ description: "Why a product is shown to a customer, or hidden." })
export class Verdict {
  @Field(() => Boolean) shown!: boolean;
  @Field(() => String) reason!: string;
  @Field(() => [Rule], { description: "Rules that say the opposite, and lost." }) overruled!: readonly Rule[];
}

@ObjectType()
export class LosingRule {
  @Field(() => Rule) rule!: Rule;
  @Field(() => Decimal, { nullable: true, description: "What it would have given." }) amount!: string | null;
  @Field(() => String) reason!: string;
}

@ObjectType()
export class CustomerPrice {
  @Field(() => Int, { description: "In pieces." }) minQuantity!: number;
  @Field(() => Decimal) amount!: string;
  @Field(() => String) unit!: string;
  @Field(() => String) currency!: string;
  @Field(() => Decimal, { nullable: true }) list!: string | null;
  @Field(() => Decimal, { nullable: true }) cost!: string | null;
  @Field(() => Rule, { nullable: true, description: "Null: the list price stands." }) winner!: Rule | null;
  @Field(() => [LosingRule]) losers!: readonly LosingRule[];
}

@ObjectType()
export class SourcePrice {
  @Field(() => Int, { description: "In pieces." }) minQuantity!: number;
  @Field(() => String) unit!: string;
  @Field(() => String) currency!: string;
  @Field(() => Decimal, { nullable: true }) list!: string | null;
  @Field(() => Decimal, { nullable: true }) cost!: string | null;
  @Field(() => Boolean, { description: "Past the supplier's date, with no successor." }) expired!: boolean;
}

@ObjectType()
export class Part {
  @Field(() => ID) id!: string;
  @Field(() => String) sku!: string;
  @Field(() => StatusEnum) status!: Status;
  @Field(() => Boolean) main!: boolean;
  @Field(() => String, { nullable: true }) color!: string | null;
  @Field(() => String, { nullable: true }) size!: string | null;
  @Field(() => Int, { nullable: true }) available!: number | null;
  @Field(() => Boolean, { nullable: true }) inStock!: boolean | null;
  @Field(() => [SourcePrice]) sourcePrices!: readonly SourcePrice[];
  @Field(() => [CustomerPrice], { description: "Empty unless viewed as a customer who sees the product." })
  customerPrices!: readonly CustomerPrice[];
}

@ObjectType({ description: "A product of the mirror, with its costs." })
export class Product {
  @Field(() => ID) id!: string;
  @Field(() => String) sku!: string;
  @Field(() => String) name!: string;
  @Field(() => String) source!: string;
  @Field(() => StatusEnum) status!: Status;
  @Field(() => String, { nullable: true }) brand!: string | null;
  @Field(() => [String]) categories!: readonly string[];
  @Field(() => String, { nullable: true }) description!: string | null;
  @Field(() => DateTime) updatedAt!: Date;
  @Field(() => String) currency!: string;
  @Field(() => Decimal, { nullable: true }) listFrom!: string | null;
  @Field(() => String, { nullable: true }) listFromUnit!: string | null;
  @Field(() => Decimal, { nullable: true, description: "The customer's." }) priceFrom!: string | null;
  @Field(() => String, { nullable: true }) priceFromUnit!: string | null;
  @Field(() => Verdict, { nullable: true, description: "When viewed as a customer." }) verdict!: Verdict | null;
  @Field(() => [Part], { description: "Without drafts." }) parts!: readonly Part[];
}

@ObjectType()
export class ProductPage {
  @Field(() => Int) total!: number;
  @Field(() => [Product]) nodes!: readonly Product[];
}

@ObjectType()
export class HistoryEntry {
  @Field(() => DateTime) at!: Date;
  @Field(() => [String], { description: "new, content, price, cost, stock or removed." }) aspects!: readonly string[];
}

@ObjectType()
export class CustomerName {
  @Field(() => ID) id!: string;
  @Field(() => String) name!: string;
}

@ObjectType({ description: "A source, brand or category that holds products." })
export class CatalogGroup {
  @Field(() => ID) id!: string;
  @Field(() => TargetKindEnum) kind!: string;
  @Field(() => String, { description: "A category's whole path." }) name!: string;
  @Field(() => ID, { nullable: true }) parentId!: string | null;
}

@ObjectType({ description: "How many of a group's products some rules show. Drafts are left out." })
export class GroupShare {
  @Field(() => ID, { description: "A group's, or `all`." }) id!: string;
  @Field(() => Int) shown!: number;
  @Field(() => Int) products!: number;
}

@InputType({ description: "A customer's rules as they are today, judged at any moment." })
export class StandpointInput {
  @Field(() => String) customer!: string;
  @Field(() => String, { nullable: true, description: "A date or a timestamp; by default now." }) at?: string | null;
}

@InputType()
export class CatalogFilter {
  @Field(() => String, { nullable: true, description: "Words of the name, or the start of a SKU." })
  search?: string | null;
  @Field(() => [ID], { nullable: true, description: "Ids of groups. A product must be under every one." })
  under?: string[] | null;
  @Field(() => StatusEnum, { nullable: true }) status?: Status | null;
  @Field(() => StandpointInput, { nullable: true }) as?: StandpointInput | null;
  @Field(() => Boolean, { nullable: true, description: "With `as`: only what is shown, or only what is hidden." })
  shown?: boolean | null;
}
