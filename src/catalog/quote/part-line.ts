/** What the pieces of one part come to. */
import { type PriceablePart, priceBreaks } from "../price.js";
import { gridOf } from "../price-grid.js";
import type { ChosenDecoration } from "./choose-decorations.js";
import type { ChosenPart } from "./choose-parts.js";
import { pricedLine, priceReached } from "./line-price.js";
import {
  choices,
  ImpossibleOrder,
  type QuotablePart,
  type QuotableProduct,
  type QuoteLine,
  type Quoting,
} from "./order.js";

export function partLine(
  quoting: Quoting,
  { part, pieces }: ChosenPart,
  decorations: readonly ChosenDecoration[],
): { line: QuoteLine; short: boolean } {
  const { terms, product, order, warn } = quoting;
  const grid = gridOf(part.breaks, product.priceDefaults, order.grid);
  const reached = priceReached(quoting, terms, { ...part, grid }, pieces);
  if (!reached)
    throw new ImpossibleOrder(`${part.sku} has no price for this order.${wayOut(quoting, { ...part, grid })}`);
  const { price, shortOf, beyond } = reached;
  if (beyond !== undefined) {
    warn(
      `The supplier's price of ${part.sku} covers at most ${beyond} pieces, and this order takes ${pieces}. It was used all the same.`,
    );
  }
  if (shortOf !== undefined) {
    checkLessThanMinimum(
      quoting,
      `${part.sku} is sold from ${shortOf} pieces, and this order takes ${pieces}`,
      decorations,
    );
    warn(`${pieces} pieces of ${part.sku} are less than the minimum of ${shortOf}, whose price was used.`);
  }
  const line = {
    kind: "part",
    description: describe(product, part),
    sku: part.sku,
    partId: part.id,
    quantity: pieces,
    price,
  } as const;
  return { line: pricedLine(quoting, line, part.sku), short: shortOf !== undefined };
}

/** Below the first break, every decoration must allow so small an order. */
function checkLessThanMinimum({ order }: Quoting, shortfall: string, decorations: readonly ChosenDecoration[]): void {
  const floors = decorations.map(({ decoration }) => decoration.lessThanMinimumQuantity ?? 0);
  if (floors.length === 0 || floors.includes(0)) throw new ImpossibleOrder(`${shortfall}.`);
  const floor = Math.max(...floors);
  if (order.quantity >= floor) return;
  throw new ImpossibleOrder(`${shortfall}. With a less-than-minimum charge you can order as few as ${floor}.`);
}

/** The quantity from which a rule gives the part a price, or else the price lists that have one. */
function wayOut({ terms, product, order, at }: Quoting, part: QuotablePart & PriceablePart): string {
  const [first] = priceBreaks(terms, product, part, at);
  if (first) return ` It is sold from ${first.minQuantity} pieces.`;
  if (Object.values(order.grid ?? {}).every((choice) => choice == null)) return "";
  const names = part.breaks
    .filter(({ list }) => list !== null)
    .map(({ currency, configuration, fobId }) =>
      [currency, configuration, fobId && `from ${fobId}`].filter(Boolean).join(" "),
    );
  return names.length > 0 ? ` It is priced in ${choices([...new Set(names)])}.` : "";
}

function describe(product: QuotableProduct, { main, sku, facts }: QuotablePart): string {
  const name = facts.name ?? (main ? product.name : (facts.description ?? sku));
  const options = [facts.color?.name, facts.size].filter((word) => word != null && !name.includes(word));
  return [name, ...options].join(", ");
}
