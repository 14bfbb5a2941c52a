/** What one price buys. Quantities count pieces everywhere, and this file alone converts to and from other units. */
import type { Amount } from "./money.js";

/** A PromoStandards code such as DZ, in any case. Absent: a piece. */
export type Unit = string | null | undefined;

export const EACH = "EA";

/** A pair, a kit or a set is itself the thing ordered. */
const SIZES = new Map(Object.entries({ EA: 1, PR: 1, KT: 1, ST: 1, DZ: 12, TH: 1000 }));
const NAMES = new Map(Object.entries({ EA: "piece", PR: "pair", KT: "kit", ST: "set", DZ: "dozen", TH: "thousand" }));

/** The form in which units are compared. */
export function unitCode(unit: Unit): string {
  if (unit == null) return EACH;
  const code = unit.toUpperCase();
  return code === "EACH" ? EACH : code;
}

/** For messages, as in "per dozen". */
export function unitName(unit: Unit): string {
  return NAMES.get(unitCode(unit)) ?? unitCode(unit);
}

/** " per dozen", to follow an amount. A price for one piece needs no such words. */
export function perUnit(unit: Unit): string {
  return unitCode(unit) === EACH ? "" : ` per ${unitName(unit)}`;
}

/** Null for a unit of no known size, such as a case. */
export function piecesPerUnit(unit: Unit): number | null {
  return unit == null ? 1 : (SIZES.get(unitCode(unit)) ?? null);
}

/** The pieces in a number of units. A unit of no known size is read as a piece. */
export function piecesIn(units: number, unit: Unit): number {
  return units * (piecesPerUnit(unit) ?? 1);
}

/** The fewest whole units that hold a number of pieces. */
export function unitsHolding(pieces: number, unit: Unit): number {
  return Math.ceil(pieces / piecesIn(1, unit));
}

/**
 * The same price for another unit, rounded half up to four places: 12.50 a thousand must not become 0.01 each.
 * Null if the units differ and the size of either is unknown.
 */
export function convertAmount(amount: Amount | null, from: Unit, to: Unit): Amount | null {
  if (amount === null || from === to || unitCode(from) === unitCode(to)) return amount;
  const [fromSize, toSize] = [piecesPerUnit(from), piecesPerUnit(to)];
  if (fromSize === null || toSize === null) return null;
  const converted = Number((2n * BigInt(amount) * BigInt(toSize) + BigInt(fromSize)) / (2n * BigInt(fromSize)));
  return Number.isSafeInteger(converted) && (converted > 0 || amount === 0) ? converted : null;
}

/** For comparing only: it may be a fraction of a ten-thousandth. Equal prices give equal quotients. */
export function amountPerPiece({ amount, unit }: { readonly amount: Amount; readonly unit: Unit }): number {
  return amount / piecesIn(1, unit);
}
