import { Field, InputType, Int } from "type-graphql";
import type { Status } from "../../../catalog/record.js";
import { MAX_SKUS } from "../../../view/lookup.js";
import type { ProductSort as Sort } from "../../../view/product-page.js";
import { describedEnum, ProductStatus } from "./enums.js";
import { Decimal } from "./scalars.js";

export const ProductSort: object = describedEnum(
  "ProductSort",
  "The order of a list. Products that lack the value come last, and ties go by name.",
  {
    RELEVANCE: ["relevance", "The best match of the search first; without a search, by name."],
    NAME_ASC: ["name", "A to Z."],
    NAME_DESC: ["-name", "Z to A."],
    PRICE_ASC: [
      "price",
      "Your lowest `priceFrom` per piece first, one currency after another. It needs the `prices` scope.",
    ],
    PRICE_DESC: [
      "-price",
      "Your highest `priceFrom` per piece first, one currency after another. It needs the `prices` scope.",
    ],
    LEAD_TIME_ASC: ["leadTime", "The shortest lead time first."],
    LEAD_TIME_DESC: ["-leadTime", "The longest lead time first."],
    UPDATED_AT_ASC: ["updatedAt", "The longest unchanged first."],
    UPDATED_AT_DESC: ["-updatedAt", "The most recently added or changed first."],
  } satisfies Record<string, readonly [Sort, string]>,
);

@InputType({ description: "Whole numbers from `min` to `max`. Either end may be left open." })
export class IntRange {
  @Field(() => Int, { nullable: true, description: "The least that matches." })
  min?: number | null;

  @Field(() => Int, { nullable: true, description: "The most that matches." })
  max?: number | null;
}

@InputType({ description: "Prices from `min` to `max`. Either end may be left open." })
export class PriceRange {
  @Field(() => Decimal, { nullable: true, description: "The least that matches." })
  min?: string | null;

  @Field(() => Decimal, { nullable: true, description: "The most that matches." })
  max?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "Only products priced in this currency. Without it, each is judged in its own.",
  })
  currency?: string | null;
}

@InputType({
  description:
    "A product must meet every condition given, and any one value of a list. Names match without regard to case.",
})
export class ProductFilter {
  @Field(() => String, {
    nullable: true,
    description: "Words, a SKU or a GTIN. Case and accents do not matter, and a typo is tolerated.",
  })
  search?: string | null;

  @Field(() => String, { nullable: true, description: 'A path such as "Drinkware > Mugs". All below it match too.' })
  category?: string | null;

  @Field(() => String, { nullable: true, description: "A brand's name." })
  brand?: string | null;

  @Field(() => String, { nullable: true, description: "A source's name." })
  source?: string | null;

  @Field(() => [String], { nullable: true, description: `SKUs or ids, of products or parts; at most ${MAX_SKUS}.` })
  skus?: string[] | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "True: some sellable part is in stock. False: none is, and some part is known to be out or gone.",
  })
  inStock?: boolean | null;

  @Field(() => [String], { nullable: true, description: "Colour names. With `sizes`, one part must have both." })
  colors?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'Sizes, such as "XL".' })
  sizes?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'Decoration methods, such as "Screen Print".' })
  decorationMethods?: string[] | null;

  @Field(() => [ProductStatus], { nullable: true, description: "The product's own status." })
  statuses?: Status[] | null;

  @Field(() => Boolean, { nullable: true, description: "Whether the source says that it offers rush service." })
  rush?: boolean | null;

  @Field(() => IntRange, { nullable: true, description: "The lead time in days. An unknown one does not match." })
  leadTimeDays?: IntRange | null;

  @Field(() => PriceRange, {
    nullable: true,
    description: "Your own `priceFrom`, per piece. It needs the `prices` scope.",
  })
  price?: PriceRange | null;
}
