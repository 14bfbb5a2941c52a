import { foldCase } from "../catalog/identity.js";
import { lowestPerPiece, priceFromParts } from "../catalog/price-from.js";
import type { GridKey } from "../catalog/price-grid.js";
import type { ColorRecord, Status } from "../catalog/record.js";
import { compareSizes } from "../catalog/sizes.js";
import { standardIdOf } from "../catalog/standard-id.js";
import type { CachedPart, CachedProduct, Category, ProductFacts } from "./cache/cached-product.js";
import { after, type Eventually } from "./eventually.js";
import { ProductPrices } from "./product-prices.js";
import { findRelated, type Relation } from "./related.js";
import { safeDescriptionOf } from "./safe-html.js";
import type { Viewer } from "./viewer.js";
import {
  decorationMethodsOf,
  partGroupsOf,
  VisibleCharge,
  type VisibleLocation,
  visibleLocations,
  type VisiblePartGroup,
} from "./visible-decoration.js";
import { type MediaFilter, ProductMedia, type VisibleMedia } from "./visible-media.js";
import { type Family, PartOf } from "./visible-part.js";
import type { VisiblePrice } from "./visible-price.js";

export type VisiblePart = PartOf<VisibleProduct>;

export interface RelatedProduct {
  readonly relation: Relation;
  readonly product: VisibleProduct;
  readonly part: VisiblePart | null;
}

/** A product that has passed both locks. Making one takes a `Viewer`, which no door has, and it shows no cost. */
export class VisibleProduct {
  readonly id: string;
  readonly sku: string;
  readonly source: string;
  readonly name: string;
  readonly status: Status;
  readonly brand: string | null;
  readonly categories: readonly Category[];
  readonly updatedAt: Date;
  readonly facts: ProductFacts;
  readonly #viewer: Viewer;
  readonly #product: CachedProduct;
  #parts: VisiblePart[] | undefined;
  #media: ProductMedia<VisiblePart> | undefined;

  constructor(viewer: Viewer, product: CachedProduct) {
    this.id = product.id;
    this.sku = product.sku;
    this.source = product.source;
    this.name = product.name;
    this.status = product.status;
    this.brand = product.brand;
    this.categories = product.categories;
    this.updatedAt = product.updatedAt;
    this.facts = product.facts;
    this.#viewer = viewer;
    this.#product = product;
  }

  /** When the mirror first stored it. No edit moves it. */
  get mirroredAt(): Date {
    return new Date(this.#product.mirroredAt);
  }

  /** Its id in PromoStandards messages. */
  get standardId(): string {
    return standardIdOf(this, this.facts.idPrefix);
  }

  get description(): string | null {
    return this.facts.description ?? this.facts.shortDescription ?? null;
  }

  get parts(): readonly VisiblePart[] {
    if (this.#parts) return this.#parts;
    const family = { parent: this, prices: new ProductPrices(this.#viewer, this.#product) };
    return (this.#parts = this.#product.parts.map((part) => new PartOf<VisibleProduct>(this.#viewer, part, family)));
  }

  /** Safe to put in a page. */
  get descriptionHtml(): string | null {
    return safeDescriptionOf(this.#product);
  }

  /** Its main picture: the one that the source names, else a primary one among its media, else the first. */
  get imageUrl(): string | null {
    if (this.facts.imageUrl) return this.facts.imageUrl;
    const pictures = this.media({ type: "image" });
    return (pictures.find(({ primary }) => primary) ?? pictures[0])?.url ?? null;
  }

  get colors(): ColorRecord[] {
    const colors = this.#product.parts.flatMap(({ main, facts }) => (main && facts.color ? [facts.color] : []));
    return [...new Map(colors.map((color) => [foldCase(color.name), color])).values()];
  }

  get sizes(): string[] {
    const sizes = this.#product.parts.flatMap(({ main, facts }) => (main && facts.size != null ? [facts.size] : []));
    return [...new Set(sizes)].sort(compareSizes);
  }

  /** The shortest that it or a main part states. */
  get leadTimeDays(): number | null {
    const days = this.#mainFacts().flatMap(({ leadTimeDays }) => leadTimeDays ?? []);
    return days.length > 0 ? Math.min(...new Set(days)) : null;
  }

  get rush(): boolean | null {
    const stated = this.#mainFacts().flatMap(({ rush }) => rush ?? []);
    return stated.length > 0 ? stated.includes(true) : null;
  }

  get decorationMethods(): string[] {
    return decorationMethodsOf(this.#product);
  }

  get partGroups(): VisiblePartGroup<VisiblePart>[] {
    return partGroupsOf(this.parts);
  }

  media(filter: MediaFilter = {}): VisibleMedia<VisiblePart>[] {
    return (this.#media ??= new ProductMedia(this.#product, this.parts)).matching(filter);
  }

  /** Only those that the customer may see. */
  related(): Eventually<RelatedProduct[]> {
    return after(findRelated(this.#viewer, this.#product), (found) =>
      found.map(({ relation, product: cached, partId }) => {
        const product = familyOf(this.#viewer, cached).parent;
        const part = partId === undefined ? undefined : product.parts.find(({ id }) => id === partId);
        return { relation, product, part: part ?? null };
      }),
    );
  }

  /** With a part, only the locations that it allows, and charges priced under its own rules too. */
  decorationLocations(part?: VisiblePart): VisibleLocation[] {
    return visibleLocations(this.#viewer, this.#product, part);
  }

  /** The charges that the source lists for the product as a whole. */
  availableCharges(): VisibleCharge[] {
    const charges = this.#product.guarded.availableCharges ?? [];
    return charges.map((charge) => new VisibleCharge({ viewer: this.#viewer, product: this.#product }, charge));
  }

  #mainFacts(): Pick<ProductFacts, "leadTimeDays" | "rush">[] {
    return [this.facts, ...this.#product.parts.filter(({ main }) => main).map(({ facts }) => facts)];
  }

  /** The currency, configuration and FOB point that are served when none is asked for, where a part has them. */
  priceDefaults(): GridKey {
    this.#viewer.require("prices");
    return this.#product.guarded.priceDefaults;
  }

  /** The lowest first-break price per piece among the sellable main parts. */
  priceFrom(): VisiblePrice | null {
    this.#viewer.require("prices");
    const prices = priceFromParts(this, this.parts).map((part) => part.price());
    return lowestPerPiece(prices, ({ exact, unit }) => ({ amount: exact, unit })) ?? null;
  }
}

const families = new WeakMap<Viewer, Map<CachedProduct, Family<VisibleProduct>>>();

/** One for each viewer and product, or 1,000 SKUs of a large product would each hold a copy of all its parts. */
function familyOf(viewer: Viewer, product: CachedProduct): Family<VisibleProduct> {
  let known = families.get(viewer);
  if (!known) families.set(viewer, (known = new Map<CachedProduct, Family<VisibleProduct>>()));
  let family = known.get(product);
  if (!family) {
    family = { parent: new VisibleProduct(viewer, product), prices: new ProductPrices(viewer, product) };
    known.set(product, family);
  }
  return family;
}

/** A part that is asked for alone. Its product is made only if that is asked for too. */
export function visiblePart(viewer: Viewer, part: CachedPart): VisiblePart {
  return new PartOf(viewer, part, familyOf);
}
