/** Prices that name no currency, configuration or FOB point update those that the part is served at by default. */
import { chooseGrid, type GridKey } from "../catalog/price-grid.js";
import type { PriceBreakRecord } from "../catalog/record.js";
import type { PriceFacet, ProductUpdate } from "../catalog/update.js";
import { hasCost, hasList } from "./group-prices.js";
import { byPlace, gridNameOf, mergePrices, namingCurrencyAs } from "./merge-prices.js";
import { firstOf, fromFirstBreak, inUnitOf, type PartMessages, untilScheduled } from "./sheet-prices.js";

type Row = PriceBreakRecord;
type Rows = readonly Row[];

export interface PartPricing extends PartMessages {
  /** What the part has of its own. */
  readonly own: Rows;
  /** The same with what its product's price groups supply. */
  readonly served: Rows;
  readonly defaults: GridKey;
  readonly sourceCurrency: string;
  /** Whether a break starts in the future. */
  readonly isScheduled: (row: Row) => boolean;
}

const GRID_FACETS = ["currency", "configuration", "fobId"] as const;

const speaksOf = (rows: Rows, amount: "list" | "cost"): boolean => rows.some((row) => row[amount] !== undefined);
const isPlain = ({ configuration, fobId }: Row): boolean => (configuration ?? fobId) == null;

/** A part's own prices after an update. */
export function mergePartPrices(
  pricing: PartPricing,
  offered: Rows,
  { reach, silentOn }: Pick<ProductUpdate, "reach" | "silentOn">,
): Row[] {
  const { own, served, sourceCurrency } = pricing;
  if (offered.length === 0) return [];
  // A format that could have named every grid has named all that the product has.
  const replacesAll = reach === "whole" && silentOn === undefined && speaksOf(offered, "list");
  const unnamed = replacesAll
    ? []
    : (silentOn ?? GRID_FACETS.filter((facet) => offered.every((row) => row[facet] == null)));
  const placed = intoDefaultGrids(pricing, offered, unnamed);
  // A sheet speaks of today, so the supplier's next prices stay. Its list prices would hide those of price groups too.
  const atStake = silentOn === undefined ? [] : hasList(placed) ? served : own;
  const scheduled = namingCurrencyAs(placed, atStake, sourceCurrency).filter(pricing.isScheduled);
  const grids = byGrid(placed);
  const given = grids.flatMap((rows) => untilScheduled(rows, inGridOf(rows, scheduled), pricing));
  const kept = grids.flatMap((rows) => inGridOf(rows, scheduled));

  let old = replacesAll && given.every(isPlain) ? withPlainDefault(pricing) : own;
  if (!replacesAll && hasList(given) && !speaksOf(given, "cost")) old = [...old, ...costsFromGroups(pricing, given)];
  old = namingCurrencyAs(given, old, sourceCurrency);
  const currencies = new Set(given.map(({ currency }) => currency ?? sourceCurrency));
  const isRetired = (row: Row): boolean =>
    reach === "whole" &&
    speaksOf(given, "list") &&
    !unnamed.includes("currency") &&
    !currencies.has(row.currency ?? sourceCurrency);

  const isKept = (row: Row): boolean => pricing.isScheduled(row) && inGridOf([row], kept).length > 0;
  const current = old.filter((row) => !isRetired(row) && !isKept(row));
  const merged = [...mergePrices(current, given, replacesAll ? "whole" : "partial", reach === "whole"), ...kept];
  merged.sort(byPlace);
  // A plain grid that has had a list price is one in its own right, even while that is cleared.
  if (!replacesAll && hasList(served.filter(isPlain))) return merged;
  const folded = foldPlainGrids(merged, pricing, onlyAddsCosts);
  // Named prices that bring their own cost outdate an earlier plain one, which would otherwise hide them.
  const outdates = hasList(given) && !given.some(isPlain) && hidesListPrice(folded, pricing);
  const outdated = outdates ? servedGrid(folded, pricing) : [];
  return folded.filter((row) => !outdated.includes(row));
}

function byGrid(rows: Rows): Rows[] {
  return [...new Set(rows.map(gridNameOf))].map((name) => rows.filter((row) => gridNameOf(row) === name));
}

function inGridOf([model]: Rows, rows: Rows): Rows {
  return model ? rows.filter((row) => gridNameOf(row) === gridNameOf(model)) : [];
}

/** The rows of the grid that is served when `asked` is all that is known. */
function servedGrid(rows: Rows, { defaults, sourceCurrency }: PriceDefaults, asked: Partial<GridKey> = {}): Rows {
  const keyed = rows.map((row) => ({ ...row, currency: row.currency ?? sourceCurrency, row }));
  return chooseGrid(keyed, defaults, asked).map(({ row }) => row);
}

type PriceDefaults = Pick<PartPricing, "defaults" | "sourceCurrency">;

function intoDefaultGrids(pricing: PartPricing, offered: Rows, unnamed: readonly PriceFacet[]): Rows {
  if (unnamed.length === 0) return offered;
  const { served, defaults, sourceCurrency, name, warn } = pricing;
  const relabels = unnamed.includes("currency") && defaults.currency !== sourceCurrency;
  if (relabels && offered.some(({ list, cost }) => (list ?? cost) != null)) {
    warn(`The price of ${name} names no currency. It was taken as ${defaults.currency}, in which the product is sold.`);
  }
  const stated = relabels ? offered.map((row) => ({ ...row, currency: defaults.currency })) : offered;
  if (served.length === 0) return stated;

  return byGrid(stated).flatMap((rows) => {
    const { currency, configuration, fobId } = rows[0] ?? {};
    const grid = servedGrid(served, pricing, { currency: currency ?? sourceCurrency, configuration, fobId });
    const [model] = grid;
    const isNewGrid =
      (configuration ?? model?.configuration) !== model?.configuration || (fobId ?? model?.fobId) !== model?.fobId;
    if (!model || isNewGrid) return rows;
    const placed = rows.map((row) => ({
      ...row,
      ...(unnamed.includes("configuration") && { configuration: model.configuration }),
      ...(unnamed.includes("fobId") && { fobId: model.fobId }),
    }));
    return fromFirstBreak(unnamed.includes("unit") ? inUnitOf(grid, placed, pricing) : placed, grid);
  });
}

/** The default grid under the name that plain prices have, so that it keeps the costs that they leave out. */
function withPlainDefault(pricing: PartPricing): Rows {
  const grid = servedGrid(pricing.own, pricing);
  if (grid.every(isPlain)) return pricing.own;
  const others = pricing.own.filter(({ currency }) => currency !== grid[0]?.currency);
  return [...others, ...grid.map((row) => ({ ...row, configuration: undefined, fobId: undefined }))];
}

/** A price group serves no part that has a list price of its own, so the costs that came with its list must be kept. */
function costsFromGroups({ own, served, sourceCurrency }: PartPricing, given: Rows): Rows {
  if (hasList(own) || hasCost(own)) return [];
  const grids = new Set(namingCurrencyAs(served, given, sourceCurrency).map(gridNameOf));
  return served.filter((row) => row.list != null && row.cost != null && grids.has(gridNameOf(row)));
}

/** Decides whether a plain grid belongs to the named one that would be served without it. */
export type FoldTest = (plain: Rows, named: Rows) => boolean;

/** Costs with no list price of their own would hide the named grid, or never be used. */
export const onlyAddsCosts: FoldTest = (plain, named) => !hasList(plain) && hasList(named) && !hasCost(named);

/** Moves prices that name no configuration and no FOB point into the default grid, in each currency where `belongs`. */
export function foldPlainGrids(rows: Rows, pricing: PriceDefaults, belongs: FoldTest): Row[] {
  if (!mixesPlainAndNamed(rows)) return [...rows];
  const { sourceCurrency } = pricing;
  const currencyOf = ({ currency }: Row): string => currency ?? sourceCurrency;
  return [...new Set(rows.map(currencyOf))].reduce(
    (current, currency) => {
      const plain = current.filter((row) => isPlain(row) && currencyOf(row) === currency);
      const others = current.filter((row) => !plain.includes(row));
      const named = servedGrid(others, pricing, { currency });
      const [model] = named;
      if (!model || plain.length === 0 || !belongs(plain, named)) return current;
      const { configuration, fobId } = model;
      const unit = firstOf(named)?.unit;
      const placed = plain.map((row) => ({
        ...row,
        currency: model.currency,
        configuration,
        fobId,
        unit: row.unit ?? unit,
      }));
      return mergePrices(others, fromFirstBreak(placed, named), "partial", true);
    },
    [...rows],
  );
}

export function mixesPlainAndNamed(rows: Rows): boolean {
  return rows.some(isPlain) && !rows.every(isPlain);
}

/** Whether the grid that is served by default is a plain one with no list price, though another in its currency has. */
export function hidesListPrice(rows: Rows, pricing: PriceDefaults): boolean {
  const grid = servedGrid(rows, pricing);
  const inCurrency = rows.filter(({ currency }) => (currency ?? pricing.sourceCurrency) === pricing.defaults.currency);
  return grid.every(isPlain) && !hasList(grid) && hasList(inCurrency);
}
