import { formatMoney } from "../catalog/money.js";
import { stockWarnings } from "../catalog/quote/availability.js";
import { ImpossibleOrder, type Order, type Quote, type QuoteLine } from "../catalog/quote/order.js";
import { quote } from "../catalog/quote/quote.js";
import type { CachedProduct } from "./cache/cached-product.js";
import { after, all, type Eventually } from "./eventually.js";
import { findPart, findProduct } from "./lookup.js";
import { Refusal } from "./refusal.js";
import type { Viewer } from "./viewer.js";
import { checkChoice, type PriceChoice } from "./visible-grid.js";
import { type PriceReason, VisiblePrice } from "./visible-price.js";

export interface QuoteRequest extends Omit<Order, "grid">, PriceChoice {
  readonly source?: string | null;
}

export interface VisibleQuoteLine extends Omit<QuoteLine, "price" | "total"> {
  readonly unitPrice: string;
  readonly listUnitPrice: string | null;
  readonly unit: string;
  readonly reason: PriceReason;
  readonly total: string;
}

export interface VisibleQuote {
  readonly lines: readonly VisibleQuoteLine[];
  readonly total: string;
  readonly currency: string;
  readonly warnings: readonly string[];
}

export function quoteFor(viewer: Viewer, request: QuoteRequest): Eventually<VisibleQuote> {
  viewer.require("prices");
  const { sku, source } = request;
  const order = { ...request, grid: checkChoice(request) };
  const owner = after(findPart(viewer, sku, source), (part) => {
    if (part instanceof Refusal) throw part;
    return part ? part.productId : after(findProduct(viewer, { sku, source }), (product) => product?.id);
  });
  const found = after(owner, (id) => (id === undefined ? null : viewer.product(id)));
  return after(found, (product) => {
    if (!product) throw new Refusal("BAD_USER_INPUT", "That SKU is not in your catalog.");
    const { lines, total, currency, warnings } = priced(viewer, product, order);
    return after(shortages(viewer, product, lines), (short) => ({
      lines: lines.map((line) => shown(viewer, line)),
      total: formatMoney(total, currency),
      currency,
      warnings: [...warnings, ...short],
    }));
  });
}

/** A warning tells of stock, so only a key that may see stock gets one. */
function shortages(
  { key, catalog }: Viewer,
  product: CachedProduct,
  lines: readonly QuoteLine[],
): Eventually<string[]> {
  if (!key.scopes.includes("stock")) return [];
  const stocked = lines.flatMap(({ partId, quantity: pieces }) => {
    const part = partId === undefined ? undefined : product.parts.find(({ id }) => id === partId);
    return part ? [after(catalog.stock.of(part), (inventory) => ({ sku: part.sku, pieces, inventory }))] : [];
  });
  return after(all(stocked), stockWarnings);
}

function priced({ account, at }: Viewer, product: CachedProduct, order: Order): Quote {
  const { decorationLocations, availableCharges, priceDefaults } = product.guarded;
  const quotable = {
    ...product,
    locations: decorationLocations ?? [],
    charges: availableCharges ?? [],
    fobIds: (product.facts.fobPoints ?? []).map(({ id }) => id),
    priceDefaults,
  };
  try {
    return quote(account.terms, quotable, order, at);
  } catch (error) {
    throw error instanceof ImpossibleOrder ? new Refusal("BAD_USER_INPUT", error.message) : error;
  }
}

function shown({ account }: Viewer, { price, total, ...line }: QuoteLine): VisibleQuoteLine {
  const { amount, listAmount, unit, reason, currency } = new VisiblePrice(price, account.tier?.name);
  return { ...line, unitPrice: amount, listUnitPrice: listAmount, unit, reason, total: formatMoney(total, currency) };
}
