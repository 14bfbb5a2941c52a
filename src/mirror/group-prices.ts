import { foldCase } from "../catalog/identity.js";
import type { PartRecord, PriceBreakRecord, ProductRecord } from "../catalog/record.js";
import { gridNameOf } from "./merge-prices.js";

type Rows = readonly PriceBreakRecord[];

export const hasList = (rows: Rows): boolean => rows.some(({ list }) => list != null);
export const hasCost = (rows: Rows): boolean => rows.some(({ cost }) => cost != null);

/** The price groups that serve a part. */
export function priceGroupsFor(
  { id, sku, main }: PartRecord,
  { priceGroups }: ProductRecord,
): ProductRecord["priceGroups"] {
  if (main === false || !priceGroups) return undefined;
  const names = [id, sku].flatMap((name) => (name == null ? [] : foldCase(name)));
  return priceGroups.filter(({ partIds }) => partIds?.some((name) => names.includes(foldCase(name))) ?? true);
}

/** A part's own prices. The product's price groups serve a part with none, and supply a list or cost that it lacks. */
export function withGroupPrices(own: Rows, groups: ProductRecord["priceGroups"], sourceCurrency: string): Rows {
  if (!groups?.length) return own;
  const shared = groups.map(({ currency, prices }) =>
    prices.map((row) => ({ ...row, currency: row.currency ?? currency ?? sourceCurrency })),
  );
  const grids = new Map<string, { row: Partial<PriceBreakRecord>; rows: PriceBreakRecord[] }>();
  // A supplier's own prices for a part say which grids it has. A cost from a sheet does not.
  const namesGrids = own.some(({ list, costBasis }) => (list ?? costBasis) != null);
  const ownCurrencies = new Set(own.map(({ currency }) => currency ?? sourceCurrency));
  const added = namesGrids ? [] : shared.flat().filter(({ currency }) => !ownCurrencies.has(currency));
  for (const row of [...own, ...added]) {
    const grid = grids.get(gridNameOf(row)) ?? { row, rows: [] };
    grids.set(gridNameOf(row), grid);
    if (own.includes(row)) grid.rows.push(row);
  }
  return [...grids.values()].flatMap(({ row: { currency, configuration, fobId }, rows }) => {
    const offers = shared.map((group) =>
      group
        .filter((row) => row.currency === (currency ?? sourceCurrency))
        .filter((row) => (row.configuration ?? configuration) === configuration && (row.fobId ?? fobId) === fobId)
        .map((row) => ({ ...row, configuration, fobId })),
    );
    const listed = hasList(rows) ? rows : join(rows, offers.find(hasList) ?? []);
    return hasCost(listed) ? listed : join(listed, offers.find((offer) => hasCost(offer) && !hasList(offer)) ?? []);
  });
}

/** A cost by the case cannot stand beside a list price by the piece, so the list price stands alone. */
function join(known: Rows, added: Rows): Rows {
  if (known.length === 0 || added.length === 0) return [...known, ...added];
  if ((known[0]?.unit ?? "EA") !== (added[0]?.unit ?? "EA")) return hasList(known) ? known : added;
  return [...known, ...(hasCost(known) ? added.map((row) => ({ ...row, cost: undefined })) : added)];
}
