/** The mirror's products as they are stored: translated, and with the gateway's ids. */
import { type Amount, toAmount } from "./money.js";
import type { Instant } from "./period.js";
import type { GridKey, SourceBreak } from "./price-grid.js";
import type { PartRecord, ProductRecord, Status, StockFacts } from "./record.js";
import type { ProductScope } from "./scope.js";
import type { Availability } from "./stock.js";

type ProductColumns = "sku" | "name" | "status" | "brand" | "categories" | "parts" | "priceGroups";
type PartColumns = "sku" | "status" | "main" | "gtin" | "prices";

/** `id` here is the source's own. */
export type ProductDetails = Omit<ProductRecord, ProductColumns> & {
  readonly priceDefaults: GridKey;
  /** Goes before its SKU in PromoStandards messages. */
  readonly idPrefix?: string;
};
export type PartDetails = Omit<PartRecord, PartColumns | keyof StockFacts>;
export type InventoryDetails = Omit<StockFacts, "stock" | "inStock" | "locations">;

export interface StoredProduct extends ProductScope {
  readonly sourceId: string;
  readonly sku: string;
  readonly name: string;
  readonly brand: string | null;
  readonly categoryPaths: readonly string[];
  readonly details: ProductDetails;
  readonly parts: readonly StoredPart[];
}

export interface StoredPart {
  readonly id: string;
  readonly sku: string;
  readonly status: Status;
  readonly main: boolean;
  readonly gtin: string | null;
  readonly details: PartDetails;
  readonly breaks: readonly StoredBreak[];
  readonly inventory: StoredInventory | null;
}

/** Amounts are decimals and dates are timestamps: text from JSON, or Prisma's own types. */
export interface StoredBreak<Money = string, Moment = string> {
  readonly currency: string;
  readonly minQuantity: number;
  readonly maxQuantity?: number | null;
  readonly configuration?: string | null;
  readonly fobId?: string | null;
  readonly unit?: string | null;
  readonly list?: Money | null;
  readonly cost?: Money | null;
  readonly startsAt?: Moment | null;
  readonly endsAt?: Moment | null;
  readonly sale?: Money | null;
  readonly saleStartsAt?: Moment | null;
  readonly saleEndsAt?: Moment | null;
}

export interface StoredInventory extends Availability {
  readonly details: InventoryDetails;
  readonly locations: readonly StoredLocation[];
}

export interface StoredLocation {
  readonly id: string;
  readonly name: string | null;
  readonly postalCode: string | null;
  readonly country: string | null;
  readonly available: number | null;
  readonly incoming: NonNullable<StockFacts["incoming"]>;
}

interface DecimalText {
  toString(): string;
}

export function readSourceBreak(row: StoredBreak<DecimalText, string | Date>): SourceBreak {
  const sale = amountOf(row.sale);
  return {
    minQuantity: row.minQuantity,
    maxQuantity: row.maxQuantity ?? null,
    list: amountOf(row.list),
    cost: amountOf(row.cost),
    currency: row.currency,
    configuration: row.configuration === "blank" || row.configuration === "decorated" ? row.configuration : null,
    fobId: row.fobId ?? null,
    unit: row.unit ?? null,
    startsAt: instantOf(row.startsAt),
    endsAt: instantOf(row.endsAt),
    sale:
      sale === null ? null : { amount: sale, startsAt: instantOf(row.saleStartsAt), endsAt: instantOf(row.saleEndsAt) },
  };
}

function amountOf(decimal: DecimalText | null | undefined): Amount | null {
  return decimal == null ? null : toAmount(decimal.toString());
}

function instantOf(moment: string | Date | null | undefined): Instant | null {
  return moment == null ? null : new Date(moment).getTime();
}
