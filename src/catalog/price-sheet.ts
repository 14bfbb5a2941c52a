/** A contract price sheet as it was read, before its SKUs are looked up. */

export interface LineNote {
  /** Null: about the whole sheet. */
  readonly line: number | null;
  readonly message: string;
}

export interface PriceLine {
  readonly line: number;
  readonly sku: string;
  readonly source?: string;
  readonly kind: "fixed" | "discount";
  /** A plain decimal: an amount, or a percentage. */
  readonly value: string;
  readonly currency?: string;
  /** What a fixed price buys, as it was written. */
  readonly unit?: string;
  /** A currency sign or code that stood beside the price, or in its column's title. */
  readonly signs: readonly string[];
  readonly minQuantity?: number;
  readonly starts?: string;
  readonly ends?: string;
}

export interface PriceSheet {
  readonly lines: readonly PriceLine[];
  /** Any one of them stops the import. */
  readonly problems: readonly LineNote[];
  readonly warnings: readonly LineNote[];
}
