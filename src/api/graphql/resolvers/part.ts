import { Args, ArgsType, Ctx, Field, FieldResolver, ID, Int, Resolver, Root } from "type-graphql";
import type { Configuration } from "../../../catalog/decoration.js";
import type { StoredInventory } from "../../../catalog/stored.js";
import type { Eventually } from "../../../view/eventually.js";
import type { VisiblePrice } from "../../../view/visible-price.js";
import type { VisiblePart, VisibleProduct } from "../../../view/visible-product.js";
import { publicUrl } from "../../pictures.js";
import type { PartnerContext } from "../context.js";
import { ConfigurationType } from "../types/enums.js";
import { Inventory } from "../types/inventory.js";
import { Part } from "../types/part.js";
import { Price } from "../types/price.js";
import { Product } from "../types/product.js";

@ArgsType()
export class PriceChoiceArgs {
  @Field(() => String, { nullable: true, description: "Another currency that the supplier prices it in." })
  currency?: string | null;

  @Field(() => ConfigurationType, { nullable: true, description: "Blank or decorated, if not the source's default." })
  configuration?: Configuration | null;

  @Field(() => ID, { nullable: true, description: "The FOB point that it ships from, if not the source's default." })
  fobId?: string | null;
}

@ArgsType()
class PriceArgs extends PriceChoiceArgs {
  @Field(() => Int, {
    nullable: true,
    description: "How many pieces you would order, whatever the unit; without it, the first break.",
  })
  quantity?: number | null;
}

@Resolver(() => Part)
export class PartResolver {
  @FieldResolver(() => Product, { description: "The product that it is a variant of." })
  product(@Root() part: VisiblePart): VisibleProduct {
    return part.product();
  }

  @FieldResolver(() => Price, {
    nullable: true,
    description: "Your unit price at a quantity; null if it has none, as below the first break.",
  })
  price(@Root() part: VisiblePart, @Args(() => PriceArgs) args: PriceArgs): VisiblePrice | null {
    return part.price(args.quantity, args);
  }

  @FieldResolver(() => [Price], { description: "The supplier's quantity breaks merged with your own, smallest first." })
  priceBreaks(
    @Root() part: VisiblePart,
    @Args(() => PriceChoiceArgs) choice: PriceChoiceArgs,
  ): readonly VisiblePrice[] {
    return part.priceBreaks(choice);
  }

  @FieldResolver(() => Inventory, { description: "Its stock now." })
  inventory(@Root() part: VisiblePart): Eventually<StoredInventory> {
    return part.inventory();
  }

  @FieldResolver(() => String, { nullable: true, description: "The address of its own picture, if it has one." })
  imageUrl(@Root() { facts }: VisiblePart, @Ctx() { baseUrl }: PartnerContext): string | null {
    return publicUrl(facts.imageUrl, baseUrl);
  }
}
