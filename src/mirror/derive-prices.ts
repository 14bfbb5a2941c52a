import { toAmount } from "../catalog/money.js";
import type { GridKey } from "../catalog/price-grid.js";
import type { PriceBreakRecord, ProductRecord } from "../catalog/record.js";
import type { StoredBreak } from "../catalog/stored.js";
import { type Edge, parseMoment } from "../platform/dates.js";
import type { Derivation } from "./derivation.js";
import { withGroupPrices } from "./group-prices.js";

export function deriveBreaks(
  own: readonly PriceBreakRecord[] | null | undefined,
  priceGroups: ProductRecord["priceGroups"],
  derivation: Derivation,
): StoredBreak[] {
  const rows = withGroupPrices(own ?? [], priceGroups, derivation.source.settings.currency);
  return rows.map((row) => deriveBreak(row, derivation)).filter((row) => (row.list ?? row.cost ?? row.sale) != null);
}

function deriveBreak(row: PriceBreakRecord, { source, timeZone }: Derivation): StoredBreak {
  const timestamp = (moment: string | null | undefined, edge: Edge): string | undefined =>
    moment == null ? undefined : parseMoment(moment, edge, timeZone)?.toISOString();
  const onSale = source.settings.salePrices && row.sale != null && !hasSaleAboveList(row);
  return {
    currency: row.currency ?? source.settings.currency,
    // Suppliers write a first break of 0.
    minQuantity: Math.max(row.minQuantity, 1),
    maxQuantity: row.maxQuantity,
    configuration: row.configuration,
    fobId: row.fobId,
    unit: row.unit,
    list: row.list,
    cost: row.cost,
    startsAt: timestamp(row.startsAt, "start"),
    endsAt: timestamp(row.endsAt, "end"),
    sale: onSale ? row.sale : undefined,
    saleStartsAt: onSale ? timestamp(row.saleStartsAt, "start") : undefined,
    saleEndsAt: onSale ? timestamp(row.saleEndsAt, "end") : undefined,
  };
}

function hasSaleAboveList({ list, sale }: PriceBreakRecord): boolean {
  return list != null && sale != null && toAmount(sale) > toAmount(list);
}

/** Names the part's first sale price that is ignored, if it has one. */
export function ignoredSaleWarning(part: string, prices: readonly PriceBreakRecord[]): string | undefined {
  const row = prices.find(hasSaleAboveList);
  if (!row) return undefined;
  return `The sale price ${row.sale ?? ""} of ${part} is above its list price ${row.list ?? ""}, so it is ignored.`;
}

/** One currency for the whole product, so that its parts' prices can be compared. */
export function priceDefaultsOf(
  breaks: readonly Pick<PriceBreakRecord, "currency">[],
  { currency, configuration, fobId }: GridKey,
): GridKey {
  const offered = breaks.map((row) => row.currency ?? currency);
  return { currency: offered.includes(currency) ? currency : (offered[0] ?? currency), configuration, fobId };
}
