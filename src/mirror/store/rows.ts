import { brandIdOf, foldCase } from "../../catalog/identity.js";
import { isSellable } from "../../catalog/price-from.js";
import type { StoredPart, StoredProduct } from "../../catalog/stored.js";
import { nameKeyOf } from "../../catalog/words.js";
import { shownParts } from "../diff.js";
import { type Row, Table } from "./table.js";

const columns = (names: string): string[] => names.split(" ");

export const products = new Table(
  "products",
  "id",
  columns(
    "source_id sku sku_key name name_key status brand brand_id category_paths groups in_stock details updated_at",
  ),
  ["created_at"],
);

export function productRow(product: StoredProduct): Row {
  return {
    id: product.id,
    source_id: product.sourceId,
    sku: product.sku,
    sku_key: foldCase(product.sku),
    name: product.name,
    name_key: nameKeyOf(product.name),
    status: product.status,
    brand: product.brand,
    brand_id: product.brand === null ? null : brandIdOf(product.brand),
    category_paths: product.categoryPaths,
    groups: product.groups,
    in_stock: inStockOf(product),
    details: product.details,
  };
}

/** What is left of a discontinued part cannot be bought. A draft counts as it will once it is published. */
function inStockOf(product: StoredProduct): boolean | null {
  const shown = shownParts(product);
  const status = product.status === "draft" ? "active" : product.status;
  const sellable = shown.filter((part) => isSellable({ status }, part));
  if (sellable.length === 0) return shown.some(({ inventory }) => inventory?.inStock != null) ? false : null;
  const stock = sellable.map(({ inventory }) => inventory?.inStock);
  return stock.includes(true) || (stock.includes(false) ? false : null);
}

export const parts = new Table(
  "parts",
  "id",
  columns("product_id position own_id sku sku_key status main gtin details"),
);

export function partRow(
  { id, sku, status, main, gtin, details }: StoredPart,
  productId: string,
  position: number,
): Row {
  const own_id = details.id;
  return { id, product_id: productId, position, own_id, sku, sku_key: foldCase(sku), status, main, gtin, details };
}

export const priceBreaks = new Table(
  "price_breaks",
  "part_id",
  columns(
    "position currency configuration fob_id min_quantity max_quantity unit list cost starts_at ends_at sale sale_starts_at sale_ends_at",
  ),
);

export function priceBreakRows({ id, breaks }: StoredPart): Row[] {
  return breaks.map((row, position) => ({
    part_id: id,
    position,
    currency: row.currency,
    configuration: row.configuration,
    fob_id: row.fobId,
    min_quantity: row.minQuantity,
    max_quantity: row.maxQuantity,
    unit: row.unit,
    list: row.list,
    cost: row.cost,
    starts_at: row.startsAt,
    ends_at: row.endsAt,
    sale: row.sale,
    sale_starts_at: row.saleStartsAt,
    sale_ends_at: row.saleEndsAt,
  }));
}

export const inventory = new Table("inventory", "part_id", columns("product_id available in_stock details"));

export function inventoryRows({ id, inventory: stock }: StoredPart, productId: string): Row[] {
  if (!stock) return [];
  const { available, inStock, details } = stock;
  return [{ part_id: id, product_id: productId, available, in_stock: inStock, details }];
}

export const inventoryLocations = new Table(
  "inventory_locations",
  "part_id",
  columns("position location_id name postal_code country available incoming"),
);

export function locationRows({ id, inventory: stock }: StoredPart): Row[] {
  return (stock?.locations ?? []).map(({ id: location_id, postalCode: postal_code, ...rest }, position) => ({
    part_id: id,
    position,
    location_id,
    postal_code,
    ...rest,
  }));
}

export const productRecords = new Table(
  "product_records",
  "product_id",
  columns("source_id identity handle_key sku_key input_digest record derivation_version derivation_digest"),
);

export const categories = new Table("categories", "id", columns("parent_id path"));
export const brands = new Table("brands", "id", columns("name"));
