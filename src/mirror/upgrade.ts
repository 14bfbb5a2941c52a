/** What a product needs, besides deriving again, when an earlier version of the deriving code stored it. */
import { isDeepStrictEqual as same } from "node:util";
import { allCharges } from "../catalog/price-dates.js";
import { priceFromParts } from "../catalog/price-from.js";
import { EACH, unitCode } from "../catalog/price-unit.js";
import type { StoredProduct } from "../catalog/stored.js";
import type { Queryable } from "../platform/database.js";
import { type FoldTest, foldPlainGrids, hidesListPrice, mixesPlainAndNamed, onlyAddsCosts } from "./default-grid.js";
import { shownParts } from "./diff.js";
import { compact, type MirroredRecord } from "./merge.js";
import type { Source } from "./source-settings.js";

/**
 * Whether partners may hold a price of this product that the present code no longer gives, though its rows are the
 * same. Version 1 misread units, let discontinued parts set `priceFrom`, guessed PPC's default grid, and kept some
 * moves of a second grid out of the feed.
 */
export function pricedDifferentlyBy(version: number, product: StoredProduct): boolean {
  if (version > 1) return false;
  const parts = shownParts(product);
  const breaks = parts.flatMap((part) => part.breaks);
  const cells = allCharges(product.details).flatMap(({ prices }) => prices ?? []);
  return (
    [...breaks, ...cells].some(({ unit }) => unitCode(unit) !== EACH) ||
    (breaks.length > 0 && priceFromParts(product, parts).length < parts.filter(({ main }) => main).length) ||
    new Set(breaks.map(({ configuration, fobId }) => JSON.stringify([configuration, fobId]))).size > 1 ||
    breaks.some(({ sale, list }) => sale != null && list == null)
  );
}

export function hasSecondGrid({ parts }: MirroredRecord): boolean {
  return parts.some(({ prices }) => mixesPlainAndNamed(prices ?? []));
}

/**
 * Version 1 stored a plain sheet's prices as a grid of their own, beside the one that they were meant for. A source may
 * also state such a grid on purpose, so it is merged only where it cannot be meant or the history shows the sheet.
 */
export async function mergeSecondGrids(
  db: Queryable,
  source: Source,
  stored: StoredProduct,
  record: MirroredRecord,
): Promise<MirroredRecord> {
  const fromSheet = await partsGivenGridBySheet(db, source, stored.id);
  const pricing = { defaults: stored.details.priceDefaults, sourceCurrency: source.settings.currency };
  const parts = record.parts.map((part, position) => {
    if (!part.prices) return part;
    const { prices } = part;
    const belongs: FoldTest = (plain, named) =>
      fromSheet.has(stored.parts[position]?.sku ?? "") ||
      onlyAddsCosts(plain, named) ||
      (hidesListPrice(prices, pricing) && plain.every(({ list }) => list == null));
    return { ...part, prices: foldPlainGrids(prices, pricing, belongs) };
  });
  const merged = compact({ ...record, parts });
  return same(merged, record) ? record : merged;
}

/**
 * The SKUs of the parts whose plain prices and costs were all started by imports of price lists. Such an import comes
 * after the source's last catalog file, or goes into a source that has a connector.
 */
async function partsGivenGridBySheet(db: Queryable, source: Source, productId: string): Promise<Set<string>> {
  const changes = await db.$queryRaw<
    { sku: string; field: string; before: string | null; after: string | null; bySheet: boolean }[]
  >`
    SELECT part_sku AS sku, field, old_value AS before, new_value AS after,
      mode = 'import' AND (${source.kind !== "files"} OR coalesce(started_at > freshness.catalog_at, false)) AS "bySheet"
    FROM corrections JOIN sync_runs ON sync_runs.id = run_id LEFT JOIN freshness USING (source_id)
    WHERE product_id = ${productId} AND field IN ('price', 'cost') ORDER BY corrections.id`;
  const holdsPlain = (text: string | null): boolean =>
    text?.split(", ").some((price) => !/ (?:blank|decorated|FOB)\b/.test(price)) ?? false;
  const starts = changes.filter(({ before, after }) => !holdsPlain(before) && holdsPlain(after));
  const isSheets = (sku: string): boolean => {
    const own = starts.filter((start) => start.sku === sku);
    const listWasPlain = changes.some(
      (change) => change.sku === sku && change.field === "price" && holdsPlain(change.before),
    );
    return own.every(({ bySheet }) => bySheet) && (!listWasPlain || own.some(({ field }) => field === "price"));
  };
  return new Set(starts.map(({ sku }) => sku).filter(isSheets));
}
