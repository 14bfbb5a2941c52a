import type { CostBasis } from "../../../catalog/decoration.js";
import { formatDecimal, toAmount } from "../../../catalog/money.js";
import { amountPerPiece, piecesIn } from "../../../catalog/price-unit.js";
import type { Warn } from "./share.js";
import { amountOf } from "./values.js";

/** Percent off list. X is missing on purpose: it is 0 in the A to J system and 10 in the P to Z system. */
const DISCOUNTS = new Map(
  Object.entries({
    L: 70,
    M: 65,
    N: 60,
    O: 55,
    AP: 50,
    BQ: 45,
    CR: 40,
    DS: 35,
    ET: 30,
    FU: 25,
    GV: 20,
    HW: 15,
    I: 10,
    JY: 5,
    Z: 0,
  }).flatMap(([codes, percent]) => Array.from(codes, (code) => [code, percent] as const)),
);

/** A price under each of the types that a reply speaks of. Null: it speaks of the type, and has no such price. */
export interface Quoted {
  readonly list?: string | null;
  readonly net?: string | null;
  readonly customer?: string | null;
}

export interface PriceLayers {
  readonly list?: string | null;
  readonly discountCode?: string | null;
  readonly cost: string | null;
  readonly costBasis: CostBasis;
}

/** Cost is Customer, else Net, else list less its code. A code beside a net price has been applied already. */
export function layersOf({ list, net, customer }: Quoted, discountCode: string | undefined): PriceLayers {
  const listed = list === undefined ? {} : { list, discountCode: discountCode ?? null };
  if (customer != null) return { ...listed, cost: customer, costBasis: "customer" };
  if (net != null) return { ...listed, cost: net, costBasis: "net" };
  const percent = DISCOUNTS.get(discountCode?.toUpperCase() ?? "");
  if (list == null || percent === undefined) return { ...listed, cost: null, costBasis: "discount-code" };
  const cost = Number((BigInt(toAmount(list)) * BigInt(100 - percent) + 50n) / 100n);
  return { ...listed, cost: formatDecimal(cost), costBasis: "discount-code" };
}

/** Suppliers write 0 for "ask us", and a product must not be given away on that. */
export function productPriceOf(text: string | undefined, warn: Warn): string | undefined {
  const amount = amountOf(text, warn);
  if (amount !== "0") return amount;
  warn("A price of 0 was read as no price.");
  return undefined;
}

interface Row {
  readonly minQuantity?: number;
  readonly unit?: string;
  readonly minUnits?: number;
  readonly startsAt?: string;
  readonly endsAt?: string;
  readonly list?: string | null;
  readonly cost: string | null;
}

/** The rows that have a price and a quantity, one for each quantity and dates: of two that disagree, the dearer. */
export function usableRows<R extends Row>(rows: readonly R[], warn: Warn): R[] {
  const kept = new Map<string, R>();
  const priceOf = (row: R): number => amountPerPiece({ amount: toAmount(row.list ?? row.cost ?? "0"), unit: row.unit });
  for (const row of rows) {
    if ((row.list ?? row.cost) === null) continue;
    if (row.minQuantity === undefined) {
      warn("A price has no quantity, so it was left out.");
      continue;
    }
    const place = [piecesIn(row.minQuantity, row.unit), row.minUnits, row.startsAt, row.endsAt].join();
    const rival = kept.get(place) ?? row;
    if (priceOf(rival) !== priceOf(row)) warn(`Two prices are given from ${row.minQuantity} up. The higher was kept.`);
    kept.set(place, priceOf(rival) > priceOf(row) ? rival : row);
  }
  return [...kept.values()];
}
