import { Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type { VisiblePrice } from "../../../view/visible-price.js";
import type { VisibleProduct } from "../../../view/visible-product.js";
import { publicUrl } from "../../pictures.js";
import type { PartnerContext } from "../context.js";
import { Price } from "../types/price.js";
import { Product } from "../types/product.js";

@Resolver(() => Product)
export class ProductResolver {
  @FieldResolver(() => Price, {
    nullable: true,
    description:
      "Your lowest first-break price per piece among its main parts, in its own unit; null if none has a price. Discontinued parts count only if all are.",
  })
  priceFrom(@Root() product: VisibleProduct): VisiblePrice | null {
    return product.priceFrom();
  }

  @FieldResolver(() => String, { nullable: true, description: "The address of its main picture." })
  imageUrl(@Root() product: VisibleProduct, @Ctx() { baseUrl }: PartnerContext): string | null {
    return publicUrl(product.imageUrl, baseUrl);
  }
}
