/** A visible product as plain JSON, the same in REST replies and webhook bodies. */
import type { Scope } from "../accounts/keys.js";
import type { Status } from "../catalog/record.js";
import type { StoredInventory, StoredLocation } from "../catalog/stored.js";
import type { Category } from "./cache/cached-product.js";
import { after, all, type Eventually } from "./eventually.js";
import type { CatalogChange, Movement } from "./feed/change-page.js";
import type { PriceKind, VisiblePrice } from "./visible-price.js";
import type { VisiblePart, VisibleProduct } from "./visible-product.js";

export interface Rendering {
  /** The key's. Prices and stock are left out for a key without their scope. */
  readonly scopes: readonly Scope[];
  /** Makes a stored picture's address fit to hand out, or null. */
  readonly pictureUrl: (stored: string | null | undefined) => string | null;
}

export interface PlainPrice {
  readonly amount: string;
  readonly currency: string;
  readonly listAmount: string | null;
  readonly minQuantity: number;
  readonly unit: string;
  readonly piecesPerUnit: number | null;
  readonly minPieces: number | null;
  readonly reason: { readonly kind: PriceKind; readonly description: string; readonly validUntil: string | null };
}

export interface PlainInventory {
  readonly available: number | null;
  readonly inStock: boolean | null;
  readonly locations: readonly (Omit<StoredLocation, "incoming"> & {
    readonly incoming: readonly { readonly date: string | null; readonly quantity: number }[];
  })[];
}

export interface PlainPart {
  readonly id: string;
  readonly sku: string;
  readonly name: string | null;
  readonly status: Status;
  readonly main: boolean;
  readonly color: { readonly name: string; readonly hex: string | null } | null;
  readonly size: string | null;
  readonly options: readonly { readonly name: string; readonly value: string }[];
  readonly gtin: string | null;
  readonly imageUrl: string | null;
  readonly price?: PlainPrice | null;
  readonly priceBreaks?: readonly PlainPrice[];
  readonly inventory?: PlainInventory;
}

export interface PlainProduct {
  readonly id: string;
  readonly sku: string;
  readonly source: string;
  readonly name: string;
  readonly status: Status;
  readonly description: string | null;
  readonly brand: string | null;
  readonly categories: readonly Category[];
  readonly keywords: readonly string[];
  readonly imageUrl: string | null;
  readonly leadTimeDays: number | null;
  readonly rush: boolean | null;
  readonly updatedAt: string;
  readonly priceFrom?: PlainPrice | null;
  readonly parts: readonly PlainPart[];
}

type Change = Pick<CatalogChange, "kind" | "productId" | "sku" | "moved" | "product">;

export interface PlainChange extends Omit<Change, "moved" | "product"> {
  readonly moved: readonly Uppercase<Movement>[];
  readonly product: PlainProduct | null;
}

export function plainChange(change: Change, rendering: Rendering): Eventually<PlainChange> {
  const { kind, productId, sku } = change;
  const moved = change.moved.map((movement) => movement.toUpperCase() as Uppercase<Movement>);
  const plain = change.product && plainProduct(change.product, rendering);
  return after(plain, (product) => ({ kind, productId, sku, moved, product }));
}

export function plainProduct(product: VisibleProduct, rendering: Rendering): Eventually<PlainProduct> {
  return after(all(product.parts.map((part) => plainPart(part, rendering))), (parts) => ({
    id: product.id,
    sku: product.sku,
    source: product.source,
    name: product.name,
    status: product.status,
    description: product.description,
    brand: product.brand,
    categories: product.categories,
    keywords: product.facts.keywords ?? [],
    imageUrl: rendering.pictureUrl(product.imageUrl),
    leadTimeDays: product.leadTimeDays,
    rush: product.rush,
    updatedAt: product.updatedAt.toISOString(),
    ...(rendering.scopes.includes("prices") && { priceFrom: plainPriceOrNull(product.priceFrom()) }),
    parts,
  }));
}

export function plainPart(part: VisiblePart, { scopes, pictureUrl }: Rendering): Eventually<PlainPart> {
  return after(scopes.includes("stock") ? part.inventory() : undefined, (inventory) => ({
    id: part.id,
    sku: part.sku,
    name: part.name,
    status: part.status,
    main: part.main,
    color: part.color && { name: part.color.name, hex: part.color.hex ?? null },
    size: part.size,
    options: part.facts.options ?? [],
    gtin: part.gtin,
    imageUrl: pictureUrl(part.facts.imageUrl),
    ...(scopes.includes("prices") && {
      price: plainPriceOrNull(part.price()),
      priceBreaks: part.priceBreaks().map(plainPrice),
    }),
    ...(inventory && { inventory: plainInventory(inventory) }),
  }));
}

export function plainPrice(price: VisiblePrice): PlainPrice {
  const { amount, currency, listAmount, minQuantity, unit, piecesPerUnit, minPieces, reason } = price;
  const validUntil = reason.validUntil?.toISOString() ?? null;
  return {
    amount,
    currency,
    listAmount,
    minQuantity,
    unit,
    piecesPerUnit,
    minPieces,
    reason: { ...reason, validUntil },
  };
}

function plainPriceOrNull(price: VisiblePrice | null): PlainPrice | null {
  return price && plainPrice(price);
}

function plainInventory({ available, inStock, locations }: StoredInventory): PlainInventory {
  return {
    available,
    inStock,
    locations: locations.map(({ id, name, postalCode, country, available, incoming }) => ({
      id,
      name,
      postalCode,
      country,
      available,
      incoming: incoming.map(({ date, quantity }) => ({ date: date ?? null, quantity })),
    })),
  };
}
