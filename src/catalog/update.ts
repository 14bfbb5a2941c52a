import type { ProductRecord } from "./record.js";

/**
 * How far a record speaks for its product:
 * - `whole`: a catalog export. It creates the product if need be, and if it lists parts, the others go.
 * - `partial`: one service's share of a product. It creates the product and parts, and removes none.
 * - `fallback`: like `partial`, but its facts count only where none are known, as a colour in a stock reply does.
 * - `existing`: a stock or price list. It changes what exists; an unknown product or part is a warning.
 */
export type Reach = "whole" | "partial" | "fallback" | "existing";

/** What sets one of a part's prices apart from another, besides its quantity and dates. */
export const PRICE_FACETS = ["currency", "configuration", "fobId", "unit"] as const;
export type PriceFacet = (typeof PRICE_FACETS)[number];

/** Where something was read. */
export interface Origin {
  readonly file: string;
  readonly line: number | null;
}

/** What every source hands to the mirror. The record has passed `productRecord`. */
export interface ProductUpdate {
  readonly record: ProductRecord;
  readonly reach: Reach;
  readonly origin: Origin;
  /** What the file has no place for. Its prices take these from the prices that the part is served at by default. */
  readonly silentOn?: readonly PriceFacet[];
}

export interface Warning extends Origin {
  readonly message: string;
}

export function describeOrigin({ file, line }: Origin): string {
  return line === null ? file : `${file} line ${line}`;
}
