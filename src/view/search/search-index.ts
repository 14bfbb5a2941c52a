import { LRUCache } from "lru-cache";
import type { Aspect } from "../../catalog/product-change.js";
import type { Terms } from "../../catalog/terms.js";
import type { Database } from "../../platform/database.js";
import { Listings } from "./listings.js";
import type { PriceList } from "./price-list.js";
import { PricePoints } from "./price-points.js";
import { Replica } from "./replica.js";
import { StockFlags } from "./stock-flags.js";

/** The whole catalog in brief, shared by all customers. Each of its three pieces is loaded only once it is needed. */
export class SearchIndex {
  readonly listings: Replica<Listings>;
  readonly prices: Replica<PricePoints>;
  readonly stock: Replica<StockFlags>;
  /** Terms are replaced when a rule changes, so an outdated list is never found. */
  readonly priceLists: LRUCache<Terms, PriceList>;

  constructor(database: Database, priceListBytes: number) {
    this.listings = new Replica(database, () => new Listings());
    this.prices = new Replica(database, () => new PricePoints());
    this.stock = new Replica(database, () => new StockFlags());
    this.priceLists = new LRUCache({ maxSize: Math.ceil(priceListBytes), sizeCalculation: ({ bytes }) => bytes });
  }

  changed(productId: string, aspects: readonly Aspect[]): void {
    this.stock.drop(productId);
    if (aspects.some((aspect) => aspect !== "stock")) this.prices.drop(productId);
    // An entry with no aspect may have corrected the key by which names are sorted.
    if (aspects.length === 0 || aspects.some((aspect) => aspect !== "stock" && aspect !== "cost")) {
      this.listings.drop(productId);
    }
  }

  clear(): void {
    for (const piece of [this.listings, this.prices, this.stock, this.priceLists]) piece.clear();
  }
}
