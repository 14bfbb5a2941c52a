import { boundariesOf, type Instant } from "../../catalog/period.js";
import { type PriceablePart, priceBreaks } from "../../catalog/price.js";
import { lowestPerPiece } from "../../catalog/price-from.js";
import { amountPerPiece } from "../../catalog/price-unit.js";
import type { PriceRule, Terms } from "../../catalog/terms.js";
import { canSee } from "../../catalog/visibility.js";
import type { Listing } from "./listing.js";
import type { Listings } from "./listings.js";
import { arrange, type Order, orderBy } from "./order.js";
import type { PricePoints } from "./price-points.js";

const NOT_YET_PRICED = -2;
const NO_PRICE = -1;
/** An amount, and a reference in each of two arrangements. */
const BYTES_PER_SLOT = 24;

export function priceRulesOf({ own, tier }: Terms): PriceRule[] {
  return [...own.prices.values(), ...tier.prices.values()].flat();
}

/** One customer's `priceFrom` for each product, worked out when first needed. */
export class PriceList {
  readonly ascending: Order = this.orderIn(1);
  readonly descending: Order = this.orderIn(-1);
  private readonly amounts: Float64Array;
  private readonly arrangements = new Map<Order, readonly Listing[]>();
  private readonly versions: readonly [listings: number, points: number];
  private readonly since: Instant;
  private readonly until: Instant;
  /** The parts of the products in which a rule names one. Elsewhere, parts with the same grid cost the same. */
  readonly namedParts = new Map<string, readonly PriceablePart[]>();

  constructor(
    private readonly terms: Terms,
    private readonly at: Instant,
    private readonly listings: Listings,
    private readonly points: PricePoints,
  ) {
    this.amounts = new Float64Array(listings.slots.length).fill(NOT_YET_PRICED);
    this.versions = [listings.version, points.version];
    const boundaries = [...points.boundaries, ...priceRulesOf(terms).flatMap(boundariesOf)];
    this.since = boundaries.reduce((since, next) => (next <= at ? Math.max(since, next) : since), -Infinity);
    this.until = boundaries.reduce((until, next) => (next > at ? Math.min(until, next) : until), Infinity);
  }

  get bytes(): number {
    return (1 + this.amounts.length) * BYTES_PER_SLOT;
  }

  /** False once a product or a price has changed, or a date has passed. */
  holdsFor(listings: Listings, points: PricePoints, at: Instant): boolean {
    const sameCatalog = listings === this.listings && listings.version === this.versions[0];
    const samePrices = points === this.points && points.version === this.versions[1];
    return sameCatalog && samePrices && this.since <= at && at < this.until;
  }

  /** Per piece, in ten-thousandths. */
  amountOf(listing: Listing): number | null {
    let amount = this.amounts[listing.slot] ?? NOT_YET_PRICED;
    if (amount === NOT_YET_PRICED) this.amounts[listing.slot] = amount = this.lowestFirstPrice(listing);
    return amount === NO_PRICE ? null : amount;
  }

  /** All of a product's default grids are in one currency. */
  currencyOf(listing: Listing): string {
    return this.points.of(listing)[0]?.currency ?? "";
  }

  arranged(order: Order): readonly Listing[] {
    const known = this.arrangements.get(order);
    if (known) return known;
    const listings = this.listings.slots.filter((listing) => listing !== undefined);
    const arranged = arrange(
      listings.filter((listing) => canSee(this.terms, listing, this.at)),
      order,
    );
    this.arrangements.set(order, arranged);
    return arranged;
  }

  private orderIn(direction: 1 | -1): Order {
    return orderBy(
      (listing) => this.amountOf(listing),
      direction,
      (listing) => this.currencyOf(listing),
    );
  }

  private lowestFirstPrice(listing: Listing): number {
    const parts =
      this.namedParts.get(listing.id) ?? this.points.of(listing).map((grid) => ({ id: "", main: true, grid }));
    const firsts = parts.map((part) => priceBreaks(this.terms, listing, part, this.at)[0]);
    const lowest = lowestPerPiece(firsts, (price) => price);
    return lowest ? amountPerPiece(lowest) : NO_PRICE;
  }
}
