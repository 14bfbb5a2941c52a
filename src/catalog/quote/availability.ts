/** Warnings that an order may not be filled. They change no price. */
import type { Instant } from "../period.js";
import { piecesIn } from "../price-unit.js";
import type { StoredInventory } from "../stored.js";
import type { ChosenPart } from "./choose-parts.js";
import type { OfferDates, Quoting } from "./order.js";

export function warnOfDates({ product, at, warn }: Quoting, parts: readonly ChosenPart[]): void {
  const ofProduct = outsideDates(product.facts, at);
  if (ofProduct) warn(`${product.sku} ${ofProduct}`);
  for (const { part } of parts) {
    const ofPart = outsideDates(part.facts, at);
    if (ofPart && ofPart !== ofProduct) warn(`${part.sku} ${ofPart}`);
  }
}

function outsideDates({ effectiveAt, endsAt }: OfferDates, at: Instant): string | undefined {
  if (endsAt != null && Date.parse(endsAt) < at) return "has passed its end date, so it may no longer be available.";
  if (effectiveAt != null && Date.parse(effectiveAt) > at) {
    return "has not reached its effective date, so it may not be available yet.";
  }
  return undefined;
}

export interface StockedLine {
  readonly sku: string;
  readonly pieces: number;
  readonly inventory: StoredInventory;
}

/** Parts of one stock pool draw on one count, so their pieces are added up. Unknown stock gives no warning. */
export function stockWarnings(lines: readonly StockedLine[]): string[] {
  const warnings = lines.flatMap((line) => {
    const { available, inStock, details } = line.inventory;
    const sharing = lines.filter(
      (other) =>
        other === line || (details.stockPool != null && other.inventory.details.stockPool === details.stockPool),
    );
    const wanted = sharing.reduce((sum, { pieces }) => sum + pieces, 0);
    const held = inStock === false ? 0 : available === null ? Infinity : piecesIn(available, details.stockUnit);
    if (wanted <= held) return [];
    const skus = sharing.map(({ sku }) => sku).join(" and ");
    return `The order takes ${wanted} of ${skus}, and ${held === 0 ? "none is" : `only ${held} ${held === 1 ? "is" : "are"}`} in stock.`;
  });
  return [...new Set(warnings)];
}
