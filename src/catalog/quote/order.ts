import type { ChargeRecord, ChargeType, DecorationLocationRecord } from "../decoration.js";
import type { Amount } from "../money.js";
import type { Instant } from "../period.js";
import type { CustomerPrice } from "../price.js";
import type { GridKey, SourceBreak } from "../price-grid.js";
import type { Status } from "../record.js";
import type { ProductScope } from "../scope.js";
import type { PartDetails } from "../stored.js";
import type { Terms } from "../terms.js";

export interface QuotablePart {
  readonly id: string;
  readonly sku: string;
  readonly status: Status;
  readonly main: boolean;
  readonly facts: PartDetails;
  readonly breaks: readonly SourceBreak[];
}

/** When the supplier offers a product or a part. */
export type OfferDates = Pick<PartDetails, "effectiveAt" | "endsAt">;

export interface QuotableProduct extends ProductScope {
  readonly sku: string;
  readonly name: string;
  readonly facts: OfferDates;
  readonly parts: readonly QuotablePart[];
  readonly locations: readonly DecorationLocationRecord[];
  /** Those of the product as a whole. */
  readonly charges: readonly ChargeRecord[];
  readonly fobIds: readonly string[];
  readonly priceDefaults: GridKey;
}

export interface DecorationOrder {
  readonly locationId: string;
  readonly decorationId: string;
  /** Colours, stitches or whatever the decoration counts. Absent: as many as are included. */
  readonly units?: number | null;
  readonly chargeIds?: readonly string[] | null;
}

export interface Order {
  /** A part's SKU or id, or the product's if that leaves no doubt. */
  readonly sku: string;
  readonly quantity: number;
  readonly extraParts?: readonly string[] | null;
  readonly decorations?: readonly DecorationOrder[] | null;
  /** Optional charges of the product as a whole. */
  readonly chargeIds?: readonly string[] | null;
  readonly reorder?: boolean | null;
  /** What is left out is the source's default. */
  readonly grid?: Partial<GridKey>;
}

export interface QuoteLine {
  readonly kind: "part" | ChargeType;
  readonly description: string;
  readonly sku?: string;
  readonly partId?: string;
  readonly chargeId?: string;
  readonly locationId?: string;
  readonly decorationId?: string;
  /** Pieces, or how many times a charge is paid. */
  readonly quantity: number;
  /** `unit` is what the price was taken to be for. It tells of markups, so it is not for partners as it is. */
  readonly price: CustomerPrice;
  readonly total: Amount;
}

export interface Quote {
  readonly lines: readonly QuoteLine[];
  readonly total: Amount;
  readonly currency: string;
  readonly warnings: readonly string[];
}

/** What every step of a quote works from. */
export interface Quoting {
  readonly terms: Terms;
  readonly product: QuotableProduct;
  readonly order: Order;
  readonly at: Instant;
  readonly warn: (assumption: string) => void;
}

/** An order that cannot be priced. The message is for the partner, and says what is allowed. */
export class ImpossibleOrder extends Error {
  override readonly name = "ImpossibleOrder";
}

const MOST_CHOICES_SHOWN = 20;

export function choices(names: readonly string[]): string {
  const more = names.length - MOST_CHOICES_SHOWN;
  return names.slice(0, MOST_CHOICES_SHOWN).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

interface Named {
  readonly id: string;
  readonly name?: string | null;
}

export function nameOf({ id, name }: Named): string {
  return name ?? id;
}

export function idsOf(items: readonly Named[]): string {
  return choices(items.map(({ id, name }) => (name == null ? id : `${id} (${name})`)));
}
