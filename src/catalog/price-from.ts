import type { Amount } from "./money.js";
import { amountPerPiece, type Unit } from "./price-unit.js";
import type { Status } from "./record.js";

interface Listed {
  readonly status: Status;
}

/** A part is no more sellable than its product. */
export function isSellable(product: Listed, part: Listed): boolean {
  const sells = ({ status }: Listed): boolean => status === "active" || status === "closeout";
  return sells(product) && sells(part);
}

/** The parts that set `priceFrom`: the sellable main ones or, where there is none, the discontinued main ones. */
export function priceFromParts<Part extends Listed & { readonly main: boolean }>(
  product: Listed,
  parts: readonly Part[],
): Part[] {
  const main = parts.filter((part) => part.main && part.status !== "draft");
  const sellable = main.filter((part) => isSellable(product, part));
  return sellable.length > 0 ? sellable : main;
}

/** The first of the prices that are lowest per piece. */
export function lowestPerPiece<Price>(
  prices: readonly (Price | null | undefined)[],
  offerOf: (price: Price) => { readonly amount: Amount; readonly unit: Unit },
): Price | undefined {
  let [lowest, least] = [undefined as Price | undefined, Infinity];
  for (const price of prices) {
    if (price == null) continue;
    const amount = amountPerPiece(offerOf(price));
    if (amount < least) [lowest, least] = [price, amount];
  }
  return lowest;
}
