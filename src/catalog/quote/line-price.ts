import { type Amount, DECIMAL_PLACES, minorDigits } from "../money.js";
import { candidatesFor, type CustomerPrice, type PriceablePart, priceAt, settle, UNPRICED } from "../price.js";
import { stepsAt } from "../price-grid.js";
import { piecesIn, piecesPerUnit } from "../price-unit.js";
import type { Terms } from "../terms.js";
import { MAX_INT } from "../values.js";
import { ImpossibleOrder, type QuoteLine, type Quoting } from "./order.js";

export interface Reached {
  readonly price: CustomerPrice;
  /** The first break's quantity in pieces, if the order is smaller. `price` is then that break's. */
  readonly shortOf?: number;
  /** The most pieces that the supplier's break covers, if the order is larger. */
  readonly beyond?: number;
}

/** The customer's price at a number of pieces. */
export function priceReached(
  { product, at }: Quoting,
  terms: Terms,
  part: PriceablePart,
  pieces: number,
): Reached | undefined {
  const stated = stepsAt(part.grid, at);
  const steps = stated.length > 0 ? stated : [UNPRICED];
  const candidates = candidatesFor(terms, product, part, at);
  const reached = priceAt(steps, pieces);
  for (const step of [...(reached ? [reached] : []), ...steps.filter(({ minQuantity }) => minQuantity > pieces)]) {
    const price = settle(step, pieces, part.grid.currency, candidates);
    if (!price) continue;
    if (step !== reached) return { price, shortOf: step.minQuantity };
    return step.maxQuantity !== null && pieces > step.maxQuantity ? { price, beyond: step.maxQuantity } : { price };
  }
  return undefined;
}

/** A line for `quantity` pieces or, for a charge that is not paid by the piece, that many times. */
export function pricedLine({ warn }: Quoting, line: Omit<QuoteLine, "total">, subject: string): QuoteLine {
  const { kind, quantity, price } = line;
  const unit = kind === "part" || kind === "run" ? price.unit?.toUpperCase() : undefined;
  const per = piecesIn(1, unit);
  const isClear = piecesPerUnit(unit) !== null;
  if (!isClear) warn(`The price of ${subject} is in the unit "${unit ?? ""}", of no known size, and was read as each.`);
  if (quantity % per !== 0) warn(`The price of ${subject} is for ${per} pieces, and was shared out for the remainder.`);
  if (price.expired)
    warn(`The supplier's price of ${subject} has expired: its date has passed. It was used all the same.`);
  if (quantity > MAX_INT) throw tooLarge();
  const total = extend(price.amount, quantity, per, price.currency);
  return { ...line, price: { ...price, unit: isClear ? (unit ?? null) : null }, total };
}

/** Rounded half up to the currency's minor unit. */
function extend(amount: Amount, quantity: number, per: number, currency: string): Amount {
  const step = 10n ** BigInt(DECIMAL_PLACES - minorDigits(currency));
  const divisor = BigInt(per) * step;
  return checkedTotal(Number(((2n * BigInt(amount) * BigInt(quantity) + divisor) / (2n * divisor)) * step));
}

export function checkedTotal(total: Amount): Amount {
  if (Number.isSafeInteger(total)) return total;
  throw tooLarge();
}

function tooLarge(): ImpossibleOrder {
  return new ImpossibleOrder("The order is too large to price. Ask for a smaller quantity.");
}
