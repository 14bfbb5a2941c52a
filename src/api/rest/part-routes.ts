import { z } from "zod";
import type { CustomerView } from "../../view/customer-view.js";
import { plainPrice } from "../../view/plain-product.js";
import { Refusal } from "../../view/refusal.js";
import type { VisiblePart } from "../../view/visible-product.js";
import { DEFAULT_STOCK_PAGE, MAX_STOCK_PAGE, stockLevels } from "../../view/whole-catalog.js";
import { count, cursor, MAX_QUANTITY, skuList, skuParameters, skusOf, source, text } from "./parameters.js";
import { type Route, route } from "./route.js";
import {
  decimal,
  levelFields,
  listOf,
  nextCursor,
  partFields,
  pieceFields,
  reason,
  unmatchedFields,
} from "./shapes.js";

interface Found {
  readonly parts: VisiblePart[];
  readonly notFound: string[];
  readonly ambiguous: string[];
}

async function findParts(view: CustomerView, skus: readonly string[], from: string | undefined): Promise<Found> {
  const entries = await view.parts(skus, from);
  return {
    parts: entries.filter((entry): entry is VisiblePart => entry !== null && !(entry instanceof Refusal)),
    notFound: skus.filter((_sku, index) => entries[index] === null),
    ambiguous: skus.filter((_sku, index) => entries[index] instanceof Refusal),
  };
}

const stock = z.object({ data: listOf(z.object({ ...partFields, ...levelFields })), nextCursor, ...unmatchedFields });
const STOCK = { path: "/stock", scope: "stock", reply: stock } as const;

async function stockOfParts(
  view: CustomerView,
  skus: readonly string[],
  from: string | undefined,
): Promise<z.output<typeof stock>> {
  const { parts, ...unmatched } = await findParts(view, skus, from);
  return { data: await stockLevels(parts), nextCursor: null, ...unmatched };
}

const getStock = route(
  {
    ...STOCK,
    id: "getStock",
    method: "GET",
    summary: "Get stock",
    description: "The parts named, in the order asked; or with none named, all of yours, a page at a time.",
    input: z.strictObject({
      ...skuParameters,
      limit: count(MAX_STOCK_PAGE, `Parts on a page, when none is named; ${DEFAULT_STOCK_PAGE} by default.`),
      cursor,
    }),
    statuses: [410],
  },
  async (input, { view }) => {
    const skus = skusOf(input);
    if (skus) return stockOfParts(view, skus, input.source);
    if (input.source !== undefined) throw new Refusal("BAD_USER_INPUT", "source: give it together with skus.");
    const { levels, nextCursor } = await view.stockPage({ first: input.limit, after: input.cursor });
    return { data: levels, nextCursor, notFound: [], ambiguous: [] };
  },
);

const postStock = route(
  {
    ...STOCK,
    id: "postStock",
    method: "POST",
    summary: "Get stock for a long list",
    description: "The same as by GET, for more SKUs than an address can hold.",
    input: z.strictObject({ skus: skuList, source }),
  },
  (input, { view }) => stockOfParts(view, input.skus, input.source),
);

const choice = z.strictObject({
  source,
  quantity: count(MAX_QUANTITY, "How many pieces of each you would order; without it, the first break."),
  currency: text("Another currency that the supplier prices it in."),
  configuration: z.enum(["blank", "decorated"]).describe("If not the source's default.").optional(),
  fobId: text("The FOB point that it ships from, if not the source's default."),
});

const pricing = z.object({
  data: listOf(
    z.object({
      ...partFields,
      amount: decimal.nullable().describe("Your unit price; null if it has none, as below the first break."),
      currency: z.string().nullable(),
      listAmount: decimal.nullable(),
      minQuantity: z.int().nullable(),
      unit: z.string().nullable(),
      ...pieceFields,
      reason: reason.nullable(),
    }),
  ),
  ...unmatchedFields,
});

const NO_PRICE = {
  amount: null,
  currency: null,
  listAmount: null,
  minQuantity: null,
  unit: null,
  piecesPerUnit: null,
  minPieces: null,
  reason: null,
};
const PRICING = { path: "/pricing", scope: "prices", reply: pricing } as const;

async function priceParts(
  view: CustomerView,
  skus: readonly string[] | undefined,
  { quantity, ...asked }: z.output<typeof choice>,
): Promise<z.output<typeof pricing>> {
  if (!skus) throw new Refusal("BAD_USER_INPUT", "skus: name the parts to price, as in skus=A,B.");
  const { parts, ...unmatched } = await findParts(view, skus, asked.source);
  const data = parts.map((part) => {
    const price = part.price(quantity, asked);
    return { id: part.id, source: part.source, sku: part.sku, ...(price ? plainPrice(price) : NO_PRICE) };
  });
  return { data, ...unmatched };
}

const getPricing = route(
  {
    ...PRICING,
    id: "getPricing",
    method: "GET",
    summary: "Get prices",
    description: "Your unit prices at one quantity, in the order asked.",
    input: z.strictObject({ ...skuParameters, ...choice.shape }),
  },
  (input, { view }) => priceParts(view, skusOf(input), input),
);

const postPricing = route(
  {
    ...PRICING,
    id: "postPricing",
    method: "POST",
    summary: "Get prices for a long list",
    description: "The same as by GET, for more SKUs than an address can hold.",
    input: z.strictObject({ skus: skuList, ...choice.shape }),
  },
  (input, { view }) => priceParts(view, input.skus, input),
);

export const PART_ROUTES: readonly Route[] = [getStock, postStock, getPricing, postPricing];
