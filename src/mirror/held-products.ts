/** A held new product has no rows, yet a later price, count or removal must reach it before it is approved. */
import { foldCase, productIdentity } from "../catalog/identity.js";
import type { ProductRecord } from "../catalog/record.js";
import type { Absence } from "./absence.js";
import type { Held } from "./held.js";
import type { Match, Matches } from "./match.js";
import type { UpdateEntry } from "./update-set.js";

/** Finds the held new product that each update is about, for updates that match nothing stored. */
export function matchHeldProducts(held: Held, entries: readonly UpdateEntry[]): Matches {
  const index = indexHeldProducts(entries.length > 0 ? held : undefined);
  const matches = new Map<string, Match>();
  const unknown: UpdateEntry[] = [];
  const ambiguous: UpdateEntry[] = [];
  for (const entry of entries) {
    const [productId, another] =
      namesOf(entry)
        .map((name) => index.get(name))
        .find(Boolean) ?? [];
    if (productId === undefined) unknown.push(entry);
    else if (another !== undefined) ambiguous.push(entry);
    else if (matches.has(productId)) matches.get(productId)?.entries.push(entry);
    else matches.set(productId, { productId, inputDigest: undefined, entries: [entry] });
  }
  return { matches: [...matches.values()], unknown, ambiguous };
}

/** Drops the held new products that the source says are gone. */
export function dropGoneProducts(held: Held, { gone = [], goneSkus = [] }: Absence): void {
  const names = [...gone.map((id) => `id:${id}`), ...goneSkus.map((sku) => `sku:${foldCase(sku)}`)];
  const index = indexHeldProducts(names.length > 0 ? held : undefined);
  for (const name of names) {
    const [productId, another] = index.get(name) ?? [];
    if (productId !== undefined && another === undefined) held.items.delete(productId);
  }
}

/** Strongest first. An update with an id of its own matches no other product by SKU. */
function namesOf({ identity, ownId, skuKey }: UpdateEntry): string[] {
  if (identity !== undefined) return [identity];
  return [
    ...(ownId === undefined ? [] : [`part id:${ownId}`]),
    ...(skuKey === undefined ? [] : [`part sku:${skuKey}`]),
  ];
}

function indexHeldProducts(held: Held | undefined): Map<string, Set<string>> {
  const index = new Map<string, Set<string>>();
  for (const [productId, { sku, record }] of held?.items ?? []) {
    if (!record?.parts) continue;
    for (const name of namesIn(record, sku)) index.set(name, (index.get(name) ?? new Set<string>()).add(productId));
  }
  return index;
}

function namesIn(record: ProductRecord, sku: string): string[] {
  const { handle, parts } = record;
  return [
    productIdentity(record),
    handle && `handle:${foldCase(handle)}`,
    `sku:${foldCase(sku)}`,
    ...(parts ?? []).flatMap((part) => [part.id && `part id:${part.id}`, `part sku:${foldCase(part.sku ?? sku)}`]),
  ].filter((name) => name != null);
}
