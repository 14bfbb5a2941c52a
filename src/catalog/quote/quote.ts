import type { Instant } from "../period.js";
import { priceBreaks } from "../price.js";
import { gridOf } from "../price-grid.js";
import type { Terms } from "../terms.js";
import { chargeTerms } from "../terms-for.js";
import { warnOfDates } from "./availability.js";
import { chargeLine } from "./charge-line.js";
import { allowedLocations, chooseDecorations } from "./choose-decorations.js";
import { chooseParts } from "./choose-parts.js";
import { dueCharges } from "./due-charges.js";
import { checkedTotal } from "./line-price.js";
import {
  choices,
  ImpossibleOrder,
  type Order,
  type QuotablePart,
  type QuotableProduct,
  type Quote,
  type Quoting,
} from "./order.js";
import { partLine } from "./part-line.js";

const MAX_ORDER_ITEMS = 50;

/** Prices an order line by line. Throws `ImpossibleOrder`. */
export function quote(terms: Terms, product: QuotableProduct, order: Order, at: Instant): Quote {
  const warnings = new Set<string>();
  const quoting: Quoting = { terms, product, order, at, warn: (assumption) => void warnings.add(assumption) };
  checkOrder(quoting);
  const parts = chooseParts(quoting);
  warnOfDates(quoting, parts);
  const [{ part: first }] = parts;
  const chosen = parts.map(({ part }) => part);
  const decorations = chooseDecorations(quoting, chosen);

  const priced = parts.map((part) => partLine(quoting, part, decorations));
  const belowMinimum = priced.some(({ short }) => short);
  const { currency, breaks } = gridOf(first.breaks, product.priceDefaults, order.grid);
  const configuration = breaks[0]?.configuration ?? order.grid?.configuration;
  if (decorations.length === 0 && configuration !== "blank" && allowedLocations(quoting, chosen).length > 0) {
    quoting.warn("No decoration was asked for, so the quote has no setup or run charges.");
  }
  const fellToBlank = configuration === "blank" && order.grid?.configuration == null;
  if (decorations.length > 0 && fellToBlank && hasDecoratedPrice(quoting, first)) {
    quoting.warn("The blank price was used, as the supplier's default. For the decorated one, pass configuration.");
  }

  const charges = dueCharges(quoting, decorations, { belowMinimum, blank: configuration === "blank" });
  if (belowMinimum && !charges.some((charge) => charge.class === "below-minimum")) {
    quoting.warn("The supplier states no less-than-minimum charge, so none was added.");
  }
  const pricing = {
    terms: chargeTerms(terms, product, first.id),
    partId: first.id,
    belowMinimum,
    reorder: order.reorder ?? false,
    // Charges come from the same price list as the part.
    defaults: {
      currency,
      configuration: configuration ?? product.priceDefaults.configuration,
      fobId: breaks[0]?.fobId ?? product.priceDefaults.fobId,
    },
    asked: { fobId: order.grid?.fobId },
  };
  const lines = [...priced.map(({ line }) => line), ...charges.map((due) => chargeLine(quoting, due, pricing))];
  const total = checkedTotal(lines.reduce((sum, line) => sum + line.total, 0));
  return { lines, total, currency, warnings: [...warnings] };
}

function hasDecoratedPrice({ terms, product, order, at }: Quoting, part: QuotablePart): boolean {
  const grid = gridOf(part.breaks, product.priceDefaults, { ...order.grid, configuration: "decorated" });
  return grid.breaks.length > 0 && priceBreaks(terms, product, { ...part, grid }, at).length > 0;
}

function checkOrder({ product, order }: Quoting): void {
  if (!Number.isInteger(order.quantity) || order.quantity < 1) {
    throw new ImpossibleOrder(`A quantity is a whole number from 1 up, not ${order.quantity}.`);
  }
  const lists = [order.extraParts, order.decorations, order.chargeIds];
  if ([...lists, ...(order.decorations ?? []).map(({ chargeIds }) => chargeIds)].some(isTooLong)) {
    throw new ImpossibleOrder(`A quote takes at most ${MAX_ORDER_ITEMS} extra parts, decorations or charges.`);
  }
  const fobId = order.grid?.fobId;
  if (fobId == null) return;
  const priced = product.parts.flatMap(({ breaks }) =>
    breaks.flatMap((row) => (row.list === null ? [] : (row.fobId ?? []))),
  );
  const known = [...new Set([...product.fobIds, ...priced])];
  if (known.includes(fobId) || product.parts.some(({ breaks }) => breaks.some((row) => row.fobId === fobId))) return;
  const allowed = known.length > 0 ? `Use ${choices(known)}.` : "Leave fobId out.";
  throw new ImpossibleOrder(`${product.sku} does not ship from the FOB point ${JSON.stringify(fobId)}. ${allowed}`);
}

function isTooLong(list: readonly unknown[] | null | undefined): boolean {
  return (list?.length ?? 0) > MAX_ORDER_ITEMS;
}
