import { formatMoney } from "../../catalog/money.js";
import { type Status, STATUSES } from "../../catalog/record.js";
import { compareSizes } from "../../catalog/sizes.js";
import type { Viewer } from "../viewer.js";
import { type Condition, variantCondition } from "./conditions.js";
import { priceListOf } from "./customer-prices.js";
import type { Refinement } from "./filter.js";
import type { Listing, Variant } from "./listing.js";
import type { Matches } from "./matches.js";
import { compareText } from "./order.js";
import { type Count, countBy, Tally } from "./tally.js";

export interface PriceSpan {
  readonly currency: string;
  readonly min: string;
  readonly max: string;
  readonly count: number;
}

const trueFirst = (a: Count<boolean>, b: Count<boolean>): number => Number(b.value) - Number(a.value);

/** How the matches of all pages divide. Each facet is counted when first read, and once however often it is. */
export class VisibleFacets {
  readonly #viewer: Viewer;
  readonly #matches: Matches;
  readonly #fits: Condition<Variant> | undefined;
  readonly #counted = new Map<string, unknown>();

  constructor(viewer: Viewer, matches: Matches, refinement: Refinement) {
    this.#viewer = viewer;
    this.#matches = matches;
    this.#fits = variantCondition(matches.index.maker, refinement);
  }

  get categories(): Count<string>[] {
    return this.#tally("categories", (tally, { placement, slot }) => {
      for (const category of placement.categories) tally.add(category, slot);
    });
  }

  get brands(): Count<string>[] {
    return this.#tally("brands", (tally, { placement, slot }) => tally.add(placement.brand, slot));
  }

  get sources(): Count<string>[] {
    return this.#tally("sources", (tally, { placement, slot }) => tally.add(placement.source, slot));
  }

  get colors(): Count<string>[] {
    return this.#tallyVariants("color");
  }

  get sizes(): Count<string>[] {
    return this.#once("sizes", () => this.#tallyVariants("size").toSorted((a, b) => compareSizes(a.value, b.value)));
  }

  get decorationMethods(): Count<string>[] {
    return this.#tally("methods", (tally, { methods, slot }) => {
      for (const method of methods) tally.add(method, slot);
    });
  }

  get statuses(): Count<Status>[] {
    const byStage = (a: Count<Status>, b: Count<Status>): number =>
      STATUSES.indexOf(a.value) - STATUSES.indexOf(b.value);
    return this.#once("statuses", (all) => countBy(all, ({ status }) => status).sort(byStage));
  }

  get rush(): Count<boolean>[] {
    return this.#once("rush", (all) => countBy(all, ({ rush }) => rush).sort(trueFirst));
  }

  get leadTimeDays(): Count<number>[] {
    return this.#once("leadTime", (all) => countBy(all, (one) => one.leadTimeDays).sort((a, b) => a.value - b.value));
  }

  inStock(): Promise<Count<boolean>[]> {
    this.#viewer.require("stock");
    return this.#once("inStock", async (all) => {
      const flags = await this.#viewer.catalog.search.stock.current();
      return countBy(all, (listing) => flags.of(listing)).sort(trueFirst);
    });
  }

  prices(): Promise<PriceSpan[]> {
    return this.#once("prices", async (all) => {
      const prices = await priceListOf(this.#viewer, this.#matches.index);
      const spans = new Map<string, { min: number; max: number; count: number }>();
      for (const listing of all) {
        const amount = prices.amountOf(listing);
        if (amount === null) continue;
        const currency = prices.currencyOf(listing);
        const { min = amount, max = amount, count = 0 } = spans.get(currency) ?? {};
        spans.set(currency, { min: Math.min(min, amount), max: Math.max(max, amount), count: count + 1 });
      }
      return Array.from(spans, ([currency, { min, max, count }]) => ({
        currency,
        // Rounded outward, so that the filter finds both ends again.
        min: formatMoney(Math.floor(min), currency),
        max: formatMoney(Math.ceil(max), currency),
        count,
      })).sort((a, b) => compareText(a.currency, b.currency));
    });
  }

  /** Only the parts that meet the filter count, so that choosing a value finds as many products as it promised. */
  #tallyVariants(option: keyof Variant): Count<string>[] {
    const fits = this.#fits;
    return this.#tally(option, (tally, { variants, slot }) => {
      for (const variant of variants) {
        if (!fits || fits(variant)) tally.add(option === "color" ? variant.color : variant.size, slot);
      }
    });
  }

  #tally(name: string, add: (tally: Tally, listing: Listing) => void): Count<string>[] {
    return this.#once(name, (all) => {
      const tally = new Tally(this.#matches.index.maker.keyCount);
      for (const listing of all) add(tally, listing);
      return tally.values;
    });
  }

  #once<T>(name: string, count: (all: readonly Listing[]) => T): T {
    if (!this.#counted.has(name)) this.#counted.set(name, count(this.#matches.all));
    return this.#counted.get(name) as T;
  }
}
