/** Prices that name no currency, configuration or FOB point update those that the part is served at by default. */
import { chooseGrid, type GridKey, startOfBreak } from "../catalog/price-grid.js";
import { EACH, piecesIn, unitCode, unitName } from "../catalog/price-unit.js";
import type { PriceBreakRecord } from "../catalog/record.js";
import type { PriceFacet, ProductUpdate } from "../catalog/update.js";
import { Failure } from "../platform/failure.js";
import { gridNameOf, mergePrices, namingCurrencyAs } from "./merge-prices.js";

type Row = PriceBreakRecord;
type Rows = readonly Row[];

export interface PartPricing {
  /** What the part has of its own. */
  readonly own: Rows;
  /** The same with what its product's price groups supply. */
  readonly served: Rows;
  readonly defaults: GridKey;
  readonly sourceCurrency: string;
  /** For messages. */
  readonly name: string;
  readonly warn: (message: string) => void;
}

const GRID_FACETS = ["currency", "configuration", "fobId"] as const;

const hasList = (rows: Rows): boolean => rows.some(({ list }) => list != null);
const hasCost = (rows: Rows): boolean => rows.some(({ cost }) => cost != null);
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
  const given = intoDefaultGrids(pricing, offered, unnamed);

  let old = replacesAll && given.every(isPlain) ? withPlainDefault(pricing) : own;
  if (!replacesAll && hasList(given) && !speaksOf(given, "cost")) old = [...old, ...costsFromGroups(pricing, given)];
  old = namingCurrencyAs(given, old, sourceCurrency);
  const currencies = new Set(given.map(({ currency }) => currency ?? sourceCurrency));
  const isRetired = (row: Row): boolean =>
    reach === "whole" &&
    speaksOf(given, "list") &&
    !unnamed.includes("currency") &&
    !currencies.has(row.currency ?? sourceCurrency);

  const merged = mergePrices(
    old.filter((row) => !isRetired(row)),
    given,
    replacesAll ? "whole" : "partial",
    reach === "whole",
  );
  // A plain grid that has had a list price is one in its own right, even while that is cleared.
  if (!replacesAll && hasList(served.filter(isPlain))) return merged;
  const folded = foldPlainGrids(merged, pricing, onlyAddsCosts);
  // Named prices that bring their own cost outdate an earlier plain one, which would otherwise hide them.
  const outdates = hasList(given) && !given.some(isPlain) && hidesListPrice(folded, pricing);
  const outdated = outdates ? servedGrid(folded, pricing) : [];
  return folded.filter((row) => !outdated.includes(row));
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

  return [...new Set(stated.map(gridNameOf))].flatMap((gridName) => {
    const rows = stated.filter((row) => gridNameOf(row) === gridName);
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

function firstOf(grid: Rows): Row | undefined {
  const listed = hasList(grid) ? grid.filter(({ list }) => list != null) : grid;
  return listed.toSorted((a, b) => startOfBreak(a) - startOfBreak(b))[0];
}

/** A price list for a part that is sold by the dozen has dozens' prices, unless its quantities cast doubt on that. */
function inUnitOf(grid: Rows, rows: Rows, { name, warn }: PartPricing): Rows {
  const unit = firstOf(grid)?.unit;
  if (unitCode(unit) === EACH) return rows;
  const known = grid.filter((row) => unitCode(row.unit) === unitCode(unit)).map(({ minQuantity }) => minQuantity);
  const size = piecesIn(1, unit);
  const divisor = [1, size].find(
    (per) => size === 1 || rows.every(({ minQuantity }) => minQuantity <= 1 || known.includes(minQuantity / per)),
  );
  if (divisor === undefined) {
    throw new Failure(
      `${name} is priced per ${unitName(unit)}, and these quantities match none of its breaks, so the unit of the ` +
        'prices is in doubt. Use its own quantities, or add a column "Unit" that says "Each".',
    );
  }
  if (rows.some(({ list, cost, sale }) => (list ?? cost ?? sale) != null)) {
    warn(`The price of ${name} names no unit. It was taken as per ${unitName(unit)}, as the part is sold.`);
  }
  return rows.map((row) => ({ ...row, unit, minQuantity: Math.ceil(row.minQuantity / divisor) }));
}

/** A lone cost or sale must not open sales below the supplier's minimum. */
function fromFirstBreak(rows: Rows, grid: Rows): Rows {
  const [only, another] = rows;
  const first = firstOf(grid);
  if (!only || another || !first || only.list !== undefined || only.minQuantity > 1) return rows;
  const minQuantity = Math.floor(startOfBreak(first) / piecesIn(1, only.unit));
  return minQuantity > 1 ? [{ ...only, minQuantity }] : rows;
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
