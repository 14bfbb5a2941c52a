/** Each value in a reply costs 1. These say how many `cost.ts` takes a list to hold, and what costs more. */
import { DEFAULT_CHANGES } from "../../view/feed/change-page.js";

/** No field takes a larger `first` or more SKUs. Each refuses a larger one by itself, with a clearer message. */
export const LARGEST_SIZE = 1000;

const TYPICAL_LENGTH = 3;
const LENGTHS: Readonly<Record<string, number>> = {
  "Product.parts": 10,
  // A subscription's pages have no `first`.
  "ChangePage.nodes": DEFAULT_CHANGES,
  "Query.categories": 200,
  "Query.brands": 200,
  "__Schema.types": 100,
};

/** A query that goes round in a circle multiplies the longest lists, so there each is taken to be long. */
const REPEATED_LENGTH = 25;
const REPEATED_PARTS = 250;
/** Each of these can hold all of a product's parts. */
const PART_LISTS = new Set(["Product.parts", "PartGroup.parts", "Media.parts"]);

/** Fields that ask the database, or compute at length, however little they return. */
const SURCHARGES: Readonly<Record<string, number>> = {
  "Query.products": 1000,
  "Query.changes": 1000,
  "Query.categories": 1000,
  "Query.brands": 1000,
  "Query.freshness": 1000,
  "Query.webhooks": 1000,
  "Query.webhookDeliveries": 1000,
  "Query.quote": 200,
  "Query.usage": 100_000,
  "ProductConnection.totalCount": 1000,
  "ProductConnection.facets": 2000,
  "Product.priceFrom": 10,
};
const MUTATION_SURCHARGE = 5000;

/**
 * What a call really costs, at about a microsecond a point. An operation makes these calls one at a time. The figures
 * are fixed, since one that followed the work done would tell of hidden products.
 */
export const CALL_COSTS: Readonly<Record<string, number>> = {
  "Query.products": 1000,
  "Query.parts": 0,
  "Query.changes": 25_000,
  "Query.categories": 10_000,
  "Query.brands": 10_000,
  "Query.freshness": 10_000,
  "Query.webhooks": 2000,
  "Query.webhookDeliveries": 2000,
  "Query.quote": 1000,
  "Query.usage": 100_000,
  "ProductConnection.totalCount": 5000,
  "ProductConnection.facets": 10_000,
};
/** For a call of `products` that filters or sorts, which may go through the whole catalog. */
export const FILTER_COST = 3000;

/** Fields that work out all of a part's charges or price grids, however few of their values are asked for. */
export const FIELD_COSTS: Readonly<Record<string, number>> = {
  "Part.decorationLocations": 50,
  "Part.priceGrids": 20,
  "Charge.prices": 10,
};

/** Fields that go through the whole of a product. The first of them on a product costs 1 for each part. */
export const PRODUCT_SCANS: ReadonlySet<string> = new Set(
  [
    "colors",
    "sizes",
    "leadTimeDays",
    "rush",
    "imageUrl",
    "priceFrom",
    "partGroups",
    "media",
    "related",
    "decorationMethods",
    "decorationLocations",
  ].map((field) => `Product.${field}`),
);

/** An error holds a stack trace, and is copied several times on its way out. */
export const ERROR_COST = 50;
export const CHARACTERS_PER_POINT = 100;

/** A product may have to be loaded. */
const PRODUCT_WEIGHT = 10;

/** `field` and the fields `above` it are coordinates, such as `Product.parts`. */
export function assumedLength(field: string, above: readonly string[]): number {
  const parts = above.findIndex((outer) => PART_LISTS.has(outer));
  if (parts >= 0 && PART_LISTS.has(field)) return REPEATED_PARTS;
  const circles = above.includes(field) || (parts >= 0 && above.includes("Part.product", parts));
  return circles ? REPEATED_LENGTH : (LENGTHS[field] ?? TYPICAL_LENGTH);
}

export function surchargeOf(field: string): number {
  return field.startsWith("Mutation.") ? MUTATION_SURCHARGE : (SURCHARGES[field] ?? 0);
}

export function weightOf(type: string): number {
  return type === "Product" ? PRODUCT_WEIGHT : 1;
}
