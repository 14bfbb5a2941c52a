import { COST_BASES } from "../catalog/decoration.js";
import { piecesIn, unitCode } from "../catalog/price-unit.js";
import type { PriceBreakRecord } from "../catalog/record.js";

/** A part's break, or a cell of a charge's grid. */
type Row = PriceBreakRecord & {
  readonly minUnits?: number | null;
  readonly repeatList?: string | null;
  readonly repeatCost?: string | null;
  readonly repeatDiscountCode?: string | null;
};

/** Facts that reach a break separately: a price list may have no costs, and a supplier sends list and net apart. */
const LAYERS = [
  ["list", "maxQuantity", "discountCode", "repeatList", "repeatDiscountCode"],
  ["cost", "costBasis", "repeatCost"],
  ["sale", "saleStartsAt", "saleEndsAt"],
] as const;

/** The new breaks replace the old, but for the layers, and short of a whole product the grids, that they leave out. */
export function mergePrices<R extends Row>(
  old: readonly R[],
  offered: readonly R[],
  reach: "whole" | "partial",
  overrulesCosts: boolean = reach === "whole",
): R[] {
  if (old.length === 0 || offered.length === 0) return offered.toSorted(byPlace);
  const given = overrulesCosts ? offered : withoutWeakerCosts(old, offered);
  const merged = new Map(given.map((row) => [placeOf(row), row]));
  const grids = new Set(offered.map(gridNameOf));
  const unspoken = LAYERS.filter(([amount]) => given.every((row) => row[amount] === undefined)).flat();
  const blank = Object.fromEntries(LAYERS.flat().map((fact) => [fact, undefined]));
  for (const row of old) {
    const place = placeOf(row);
    const successor = merged.get(place);
    // A sale goes with the list price that it lowered.
    const losesList = row.list != null && !unspoken.includes("list") && successor?.list == null;
    const keeps = unspoken.filter((fact) => row[fact] != null && !(losesList && fact.startsWith("sale")));
    const kept = Object.fromEntries(keeps.map((fact) => [fact, row[fact]]));
    if (successor) merged.set(place, { ...successor, ...kept });
    else if (!grids.has(gridNameOf(row))) {
      if (reach !== "whole") merged.set(place, row);
    } else if ("list" in kept || "cost" in kept) merged.set(place, { ...row, ...blank, ...kept });
  }
  return [...merged.values()].sort(byPlace);
}

/** No currency means the source's, so the old breaks name it as the new ones do: else both would stand, and the old might win. */
export function namingCurrencyAs<R extends Row>(given: readonly R[], old: readonly R[], own: string): readonly R[] {
  const isOwn = ({ currency }: R): boolean => (currency ?? own) === own;
  const model = given.find((row) => isOwn(row) && row.list !== undefined) ?? given.find(isOwn);
  return model ? old.map((row) => (isOwn(row) ? { ...row, currency: model.currency } : row)) : old;
}

/** Whichever reply came first, a Customer price outweighs a Net price, and that a discount code. */
function withoutWeakerCosts<R extends Row>(old: readonly R[], given: readonly R[]): readonly R[] {
  const strengthIn = (rows: readonly R[], grid: string): number =>
    rows
      .filter((row) => gridNameOf(row) === grid && row.cost != null)
      .reduce((most, { costBasis }) => Math.max(most, COST_BASES.indexOf(costBasis ?? "net")), 0);
  const grids = new Set(given.filter(({ costBasis }) => costBasis != null).map(gridNameOf));
  const outweighed = new Set([...grids].filter((grid) => strengthIn(old, grid) > strengthIn(given, grid)));
  return given.flatMap((row) => {
    if (!outweighed.has(gridNameOf(row))) return [row];
    return row.list == null ? [] : [{ ...row, cost: undefined, costBasis: undefined, repeatCost: undefined }];
  });
}

export function gridNameOf({ currency, configuration, fobId }: Row): string {
  return `${currency ?? ""}\0${configuration ?? ""}\0${fobId ?? ""}`;
}

function placeOf(row: Row): string {
  const quantities = [row.minUnits ?? 0, piecesIn(row.minQuantity, row.unit)].map((quantity) =>
    String(quantity).padStart(13, "0"),
  );
  return [gridNameOf(row), ...quantities, row.startsAt, row.endsAt, unitCode(row.unit)].join("\0");
}

export function byPlace(a: Row, b: Row): number {
  const [first, second] = [placeOf(a), placeOf(b)];
  return Number(first > second) - Number(first < second);
}
