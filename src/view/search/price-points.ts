import { boundariesOf, type Instant } from "../../catalog/period.js";
import { gridOf, type PriceGrid } from "../../catalog/price-grid.js";
import { readSourceBreak } from "../../catalog/stored.js";
import type { Database } from "../../platform/database.js";
import { loadPrices, type PriceRow } from "../sql/load-listings.js";
import type { Listing } from "./listing.js";
import type { Contents } from "./replica.js";

const REPLACEMENTS_TOLERATED = 1000;

/** The distinct grids among the parts that set each product's `priceFrom`: all that it needs, unless a rule names a part. */
export class PricePoints implements Contents {
  /** When a supplier's price or a sale starts or ends. */
  readonly boundaries = new Set<Instant>();
  version = 0;
  /** No serial is used twice, so what a removed product leaves behind is never read. */
  private readonly bySerial: (readonly PriceGrid[] | undefined)[] = [];
  private readonly shared = new Map<string, PriceGrid>();
  private count = 0;
  private replaced = 0;

  get worn(): boolean {
    return this.replaced > this.count + REPLACEMENTS_TOLERATED;
  }

  of({ serial }: Listing): readonly PriceGrid[] {
    return this.bySerial[serial] ?? [];
  }

  async load(database: Database, ids: readonly string[]): Promise<void> {
    const rows = await loadPrices(database, ids);
    const added = rows.filter(({ serial }) => !this.bySerial[serial]).length;
    const removed = ids.length - rows.length;
    this.count += added - removed;
    this.replaced += ids.length - added;
    for (const row of rows) this.bySerial[row.serial] = this.gridsOf(row);
    this.version += 1;
  }

  private gridsOf({ lists, defaults }: PriceRow): PriceGrid[] {
    return lists.map((breaks) => {
      const chosen = gridOf(breaks.map(readSourceBreak), defaults);
      // A filtered array keeps room to grow, and a copy does not.
      const grid = { currency: chosen.currency, breaks: chosen.breaks.slice() };
      const name = JSON.stringify([grid.currency, grid.breaks.map((row): unknown => Object.values(row))]);
      const known = this.shared.get(name);
      if (known) return known;
      this.shared.set(name, grid);
      const periods = grid.breaks.flatMap((row) => (row.sale ? [row, row.sale] : [row]));
      for (const instant of periods.flatMap(boundariesOf)) this.boundaries.add(instant);
      return grid;
    });
  }
}
