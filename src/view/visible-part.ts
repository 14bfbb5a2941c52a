import { type GridKey, gridOf } from "../catalog/price-grid.js";
import type { Status } from "../catalog/record.js";
import { standardSize } from "../catalog/sizes.js";
import type { PartDetails, StoredInventory } from "../catalog/stored.js";
import { listTerms } from "../catalog/terms-for.js";
import type { CachedPart, CachedProduct } from "./cache/cached-product.js";
import type { Eventually } from "./eventually.js";
import { lonePrice, type ProductPrices } from "./product-prices.js";
import { Refusal } from "./refusal.js";
import type { Viewer } from "./viewer.js";
import { priceFor, type VisiblePrice } from "./visible-price.js";
import { checkChoice, gridKeysOf, type PriceChoice, type VisibleGrid } from "./visible-grid.js";

export type { PriceChoice };

/** What a part has in common with its product, unless it states its own. */
const INHERITED = [
  "material",
  "countryOfOrigin",
  "dimensions",
  "weight",
  "leadTimeDays",
  "rush",
  "unspsc",
  "caution",
  "proposition65",
] as const;

export interface PartSheet extends PartDetails {
  /** Its size as the trade writes it, if it is an apparel size: "XX-Large" is 2XL. */
  readonly standardSize: string | null;
}

/** What the parts of one product share. */
export interface Family<Parent> {
  readonly parent: Parent;
  readonly prices: ProductPrices;
}

type FamilyMaker<Parent> = (viewer: Viewer, product: CachedProduct) => Family<Parent>;

/** A part of a product that has passed both locks. `Parent` keeps this file from importing its own importer. */
export class PartOf<Parent> {
  readonly id: string;
  readonly sku: string;
  readonly gtin: string | null;
  readonly main: boolean;
  readonly facts: PartDetails;
  readonly #viewer: Viewer;
  readonly #part: CachedPart;
  #kin: Family<Parent> | FamilyMaker<Parent>;
  #sheet: PartSheet | undefined;

  constructor(viewer: Viewer, part: CachedPart, family: Family<Parent> | FamilyMaker<Parent>) {
    this.id = part.id;
    this.sku = part.sku;
    this.gtin = part.gtin;
    this.main = part.main;
    this.facts = part.facts;
    this.#viewer = viewer;
    this.#part = part;
    this.#kin = family;
  }

  get productId(): string {
    return this.#part.product.id;
  }

  get source(): string {
    return this.#part.product.source;
  }

  /** A part is no more sellable than its product. */
  get status(): Status {
    const { status } = this.#part.product;
    return status === "discontinued" || this.#part.status === "active" ? status : this.#part.status;
  }

  get name(): string | null {
    return this.facts.name ?? null;
  }

  get color(): NonNullable<PartDetails["color"]> | null {
    return this.facts.color ?? null;
  }

  get size(): string | null {
    return this.facts.size ?? null;
  }

  /** All that is known of it, with the product's facts where it states none. */
  details(): PartSheet {
    this.#viewer.require("catalog");
    return (this.#sheet ??= {
      ...Object.fromEntries(INHERITED.map((fact) => [fact, this.#part.product.facts[fact]])),
      ...this.facts,
      standardSize: standardSize(this.size ?? "") ?? null,
    });
  }

  product(): Parent {
    this.#viewer.require("catalog");
    return this.#family().parent;
  }

  price(quantity?: number | null, choice: PriceChoice = {}): VisiblePrice | null {
    this.#viewer.require("prices");
    if (quantity != null && quantity < 1)
      throw new Refusal("BAD_USER_INPUT", `A quantity is 1 or more, not ${quantity}.`);
    const part = this.#chosen(choice);
    const price =
      typeof this.#kin === "function"
        ? lonePrice(this.#viewer, part.product, part, quantity)
        : priceFor(this.#kin.prices.of(part), quantity);
    return price ?? null;
  }

  priceBreaks(choice: PriceChoice = {}): readonly VisiblePrice[] {
    this.#viewer.require("prices");
    return this.#family().prices.of(this.#chosen(choice));
  }

  /** The grid that `priceBreaks` gives for a choice; undefined if the customer has no price there. */
  gridFor(choice: PriceChoice = {}): Required<GridKey> | undefined {
    if (this.priceBreaks(choice).length === 0) return undefined;
    const { currency, breaks } = this.#chosen(choice).grid;
    return { currency, configuration: breaks[0]?.configuration ?? null, fobId: breaks[0]?.fobId ?? null };
  }

  /** The same grid with none of the customer's rules. */
  listBreaks(choice: PriceChoice = {}): readonly VisiblePrice[] {
    this.#viewer.require("prices");
    return this.#family().prices.under(listTerms(this.#viewer.account.terms), this.#within(choice));
  }

  /** Each currency, configuration and FOB point in which the customer has a price. */
  priceGrids(): VisibleGrid[] {
    this.#viewer.require("prices");
    const { terms } = this.#viewer.account;
    const { currency } = this.#part.grid;
    const keys = gridKeysOf(this.#part.breaks);
    return (keys.length > 0 ? keys : [{ currency, configuration: null, fobId: null }]).flatMap((key) => {
      const part = { ...this.#part, grid: gridOf(this.#part.breaks, key, key) };
      const breaks = this.#family().prices.under(terms, part);
      return breaks.length > 0
        ? [{ ...key, breaks, listBreaks: this.#family().prices.under(listTerms(terms), part) }]
        : [];
    });
  }

  inventory(): Eventually<StoredInventory> {
    this.#viewer.require("stock");
    return this.#viewer.catalog.stock.of(this.#part);
  }

  #family(): Family<Parent> {
    return typeof this.#kin === "function" ? (this.#kin = this.#kin(this.#viewer, this.#part.product)) : this.#kin;
  }

  #chosen(choice: PriceChoice): CachedPart {
    return (choice.currency ?? choice.configuration ?? choice.fobId) == null ? this.#part : this.#within(choice);
  }

  #within(choice: PriceChoice): CachedPart {
    return {
      ...this.#part,
      grid: gridOf(this.#part.breaks, this.#part.product.guarded.priceDefaults, checkChoice(choice)),
    };
  }
}
