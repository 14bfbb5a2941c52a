import { splitPath } from "../../catalog/category.js";
import { foldCase } from "../../catalog/identity.js";
import type { PriceablePart } from "../../catalog/price.js";
import { type GridKey, gridOf, type SourceBreak, withSteps } from "../../catalog/price-grid.js";
import type { Status } from "../../catalog/record.js";
import type { ProductScope } from "../../catalog/scope.js";
import {
  type PartDetails,
  type ProductDetails,
  readSourceBreak,
  type StoredBreak,
  type StoredInventory,
} from "../../catalog/stored.js";
import { UNKNOWN_INVENTORY, withSharedBlanks } from "./load-inventory.js";
import { twinOf } from "./twins.js";

export interface Category {
  readonly name: string;
  readonly path: string;
}

/** Details that hold the operator's costs or unsafe HTML, or name other products or draft parts. They leave the view only after its rules. */
const GUARDED = [
  "decorationLocations",
  "availableCharges",
  "defaultSetupCharge",
  "defaultRunCharge",
  "related",
  "media",
  "descriptionHtml",
  "priceDefaults",
] as const;

type Guarded = (typeof GUARDED)[number];
export type ProductFacts = Omit<ProductDetails, Guarded>;

/** A product as all customers share it: not yet checked, not yet priced, and with its costs. */
export interface CachedProduct extends ProductScope {
  readonly serial: number;
  readonly sourceId: string;
  readonly source: string;
  readonly sku: string;
  readonly skuKey: string;
  readonly name: string;
  readonly brand: string | null;
  readonly categories: readonly Category[];
  /** When the mirror first stored it, in milliseconds. */
  readonly mirroredAt: number;
  readonly updatedAt: Date;
  readonly facts: ProductFacts;
  readonly guarded: Pick<ProductDetails, Guarded>;
  /** Drafts are left out. */
  readonly parts: readonly CachedPart[];
}

export interface CachedPart extends PriceablePart {
  readonly product: CachedProduct;
  readonly sku: string;
  readonly skuKey: string;
  readonly status: Status;
  readonly gtin: string | null;
  readonly facts: PartDetails;
  /** Of every grid; `grid` is the default one. */
  readonly breaks: readonly SourceBreak[];
  /** Undefined once it has moved, so read it through `StockCache`. */
  stock: StoredInventory | undefined;
}

export interface ProductJson extends Pick<
  CachedProduct,
  keyof ProductScope | "serial" | "sourceId" | "source" | "sku" | "name"
> {
  readonly brand: string | null;
  readonly categoryPaths: readonly string[];
  readonly mirroredAt: string;
  readonly updatedAt: string;
  readonly details: ProductDetails;
  readonly parts: readonly (Pick<CachedPart, "id" | "sku" | "status" | "main" | "gtin"> & {
    readonly details: PartDetails;
    /** JSON, left as text so that the parts whose prices are equal can share them. */
    readonly breaks: string;
    readonly stock: StoredInventory | null;
  })[];
}

export function categoryAt(path: string): Category {
  return { name: splitPath(path).at(-1) ?? path, path };
}

export function toCachedProduct(json: ProductJson): CachedProduct {
  const { id, serial, status, groups, sourceId, source, sku, name, brand, details } = json;
  const entries = Object.entries(details);
  const isGuarded = ([fact]: [string, unknown]): boolean => (GUARDED as readonly string[]).includes(fact);
  const priceLists = new Map<string, PriceList>();
  const priceListOf = (text: string): PriceList => {
    const list = priceLists.get(text) ?? readPriceList(text, details.priceDefaults);
    priceLists.set(text, list);
    return list;
  };
  const product = {
    id,
    serial,
    status,
    groups: twinOf(groups.map(twinOf)),
    sourceId: twinOf(sourceId),
    source,
    sku,
    skuKey: foldCase(sku),
    name,
    brand,
    categories: twinOf(json.categoryPaths.map(categoryAt)),
    mirroredAt: Date.parse(json.mirroredAt),
    updatedAt: new Date(json.updatedAt),
    facts: Object.fromEntries(entries.filter((entry) => !isGuarded(entry))),
    guarded: {
      ...Object.fromEntries(entries.filter(isGuarded)),
      priceDefaults: twinOf(details.priceDefaults),
    } as CachedProduct["guarded"],
    parts: [] as CachedPart[],
  };
  product.parts = json.parts.map((part) => {
    const { breaks, grid } = priceListOf(part.breaks);
    return {
      id: part.id,
      product,
      sku: part.sku,
      skuKey: foldCase(part.sku),
      main: part.main,
      grid,
      stock: part.stock ? withSharedBlanks(part.stock) : UNKNOWN_INVENTORY,
      status: part.status,
      gtin: part.gtin,
      facts: part.details.color ? Object.assign(part.details, { color: twinOf(part.details.color) }) : part.details,
      breaks,
    };
  });
  return product;
}

type PriceList = Pick<CachedPart, "breaks" | "grid">;

function readPriceList(json: string, defaults: GridKey): PriceList {
  const breaks = (JSON.parse(json) as StoredBreak[]).map(readSourceBreak);
  const grid = gridOf(breaks, defaults);
  return { breaks, grid: withSteps(grid) };
}
