import { Field, Int, ObjectType } from "type-graphql";
import { describedEnum } from "./enums.js";
import { DateTime, Decimal } from "./scalars.js";

const PriceKind = describedEnum("PriceKind", "Where a price comes from.", {
  LIST: ["LIST", "The list price: no rule of yours gives a better one."],
  TIER: ["TIER", "A rule of your tier."],
  CONTRACT: ["CONTRACT", "A rule of your own contract."],
});

@ObjectType({ simpleResolvers: true, description: "Why a price is what it is." })
export class PriceReason {
  @Field(() => PriceKind, { description: "Where it comes from." })
  kind!: string;

  @Field(() => String, { description: 'The reason in words, such as "Gold tier price: 30% off list".' })
  description!: string;

  @Field(() => DateTime, {
    nullable: true,
    description: "The last moment of the rule, sale or price list behind it; null if none has an end.",
  })
  validUntil!: Date | null;
}

@ObjectType({ simpleResolvers: true, description: "Your price for one unit, from some quantity up." })
export class Price {
  @Field(() => Decimal, { description: "What you pay." })
  amount!: string;

  @Field(() => String, { description: "The ISO 4217 code. Prices are never converted." })
  currency!: string;

  @Field(() => Decimal, { nullable: true, description: "The list price at the same quantity; null if there is none." })
  listAmount!: string | null;

  @Field(() => Int, { description: "The fewest whole units that get this price. For pieces, see `minPieces`." })
  minQuantity!: number;

  @Field(() => Int, {
    nullable: true,
    description: "The fewest pieces that get this price; null if the unit's size is unknown.",
  })
  minPieces!: number | null;

  @Field(() => String, { description: "What one unit is, as a PromoStandards code: EA for each, DZ for a dozen." })
  unit!: string;

  @Field(() => Int, {
    nullable: true,
    description: "The pieces in one unit: 12 for DZ. Null if unknown, as for a case.",
  })
  piecesPerUnit!: number | null;

  @Field(() => PriceReason, { description: "Why it is this amount." })
  reason!: PriceReason;
}
