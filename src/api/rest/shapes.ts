/** The replies, as the OpenAPI document describes them. Each is checked against the type that fills it. */
import { z } from "zod";
import { STATUSES } from "../../catalog/record.js";
import type { PlainInventory, PlainPart, PlainPrice, PlainProduct } from "../../view/plain-product.js";

export function listOf<T>(item: z.ZodType<T>): z.ZodType<readonly T[]> {
  return z.array(item);
}

const words = z.string().nullable();
const moment = z.string().meta({ format: "date-time" });
const status = z.enum(STATUSES).describe("A discontinued one is shown but not sold. A draft is never served.");
const named = (id: string, description: string): z.GlobalMeta => ({ id, description });

export const decimal = z.string().describe('A decimal with at least the currency\'s minor digits: "12.60".');
export const nextCursor = words.describe("Pass it as `cursor` for the next page; null on the last.");

export const levelFields = {
  available: z.int().nullable().describe("Units on hand, never below 0; null if they are not counted."),
  inStock: z.boolean().nullable().describe("Null if the supplier does not say."),
};

export const partFields = { id: z.string().describe("The part's id."), source: z.string(), sku: z.string() };

export const unmatchedFields = {
  notFound: listOf(z.string()).describe("The SKUs that are no part in your catalog."),
  ambiguous: listOf(z.string()).describe("The SKUs that several parts share. Pass a `source`, or an id."),
};

export const pieceFields = {
  piecesPerUnit: z.int().nullable().describe("The pieces in one unit: 12 for `DZ`. Null if unknown, as for a case."),
  minPieces: z.int().nullable().describe("The fewest pieces that get the price; null if the unit's size is unknown."),
};

export const reason = z.object({
  kind: z.enum(["LIST", "TIER", "CONTRACT"]),
  description: z.string(),
  validUntil: moment.nullable(),
});

export const category = z
  .object({ name: z.string(), path: z.string().describe("Such as `Drinkware > Mugs`.") })
  .meta(named("Category", "A category of your products."));

const price: z.ZodType<PlainPrice> = z
  .object({
    amount: decimal,
    currency: z.string(),
    listAmount: decimal.nullable(),
    minQuantity: z.int().describe("The fewest whole units that get it."),
    unit: z.string().describe("What one unit is; `EA` is each."),
    ...pieceFields,
    reason,
  })
  .meta(named("Price", "Your price for one unit."));

const inventory: z.ZodType<PlainInventory> = z
  .object({
    ...levelFields,
    locations: listOf(
      z.object({
        id: z.string(),
        name: words,
        postalCode: words,
        country: words,
        available: levelFields.available,
        incoming: listOf(z.object({ date: words, quantity: z.int() })),
      }),
    ).describe("The stock by warehouse; empty if the supplier gives one total."),
  })
  .meta(named("Inventory", "A part's stock. Null means unknown, never zero."));

const part: z.ZodType<PlainPart> = z
  .object({
    id: z.string(),
    sku: z.string(),
    name: words,
    status,
    main: z.boolean().describe("False for a lid or another add-on."),
    color: z.object({ name: z.string(), hex: words }).nullable(),
    size: words,
    options: listOf(z.object({ name: z.string(), value: z.string() })),
    gtin: words,
    imageUrl: words,
    price: price.nullable().describe("At the first break. Absent for a key without `prices`.").optional(),
    priceBreaks: listOf(price).describe("Smallest quantity first. Absent for a key without `prices`.").optional(),
    inventory: inventory.optional().describe("Absent for a key without `stock`."),
  })
  .meta(named("Part", "One sellable variant of a product."));

export const product: z.ZodType<PlainProduct> = z
  .object({
    id: z.string(),
    sku: z.string(),
    source: z.string(),
    name: z.string(),
    status,
    description: words.describe("Plain text."),
    brand: words,
    categories: listOf(category),
    keywords: listOf(z.string()),
    imageUrl: words,
    leadTimeDays: z.int().nullable(),
    rush: z.boolean().nullable(),
    updatedAt: moment,
    priceFrom: price
      .nullable()
      .describe("The lowest first-break price per piece of its sellable main parts. Absent for a key without `prices`.")
      .optional(),
    parts: listOf(part),
  })
  .meta(named("Product", "An article in your catalog, at your prices."));

export const problem = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string().describe("For programs, such as `RATE_LIMITED`."),
    detail: z.string().describe("For people: the cause and the way out."),
    ids: listOf(z.string()).describe("With `AMBIGUOUS_SKU`: the ids that it could mean.").optional(),
    retryAfter: z.int().describe("With `RATE_LIMITED`: the seconds to wait.").optional(),
  })
  .meta(named("Problem", "An error, as RFC 9457 describes it."));
