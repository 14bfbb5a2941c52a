/** A product as its operator sees it: with its costs, and with what one customer would get. */
import { type Amount, formatMoney } from "../../catalog/money.js";
import type { Instant } from "../../catalog/period.js";
import { priceBreaks } from "../../catalog/price.js";
import { lowestPerPiece, priceFromParts } from "../../catalog/price-from.js";
import { stepsAt } from "../../catalog/price-grid.js";
import { unitCode } from "../../catalog/price-unit.js";
import type { Status } from "../../catalog/record.js";
import type { ProductScope } from "../../catalog/scope.js";
import { NO_RULES, type Terms } from "../../catalog/terms.js";
import type { Installation } from "../../platform/installation.js";
import type { CachedPart, CachedProduct } from "../cache/cached-product.js";
import { productsById } from "../cache/load-products.js";
import { type ExplainedPrice, explainPrices } from "./prices.js";
import type { Standpoint } from "./standpoint.js";
import { type Verdict, verdictOn } from "./verdict.js";

const AT_LIST: Terms = { contract: { startsAt: null, endsAt: null }, own: NO_RULES, tier: NO_RULES };

export interface SourcePrice {
  /** In pieces. */
  readonly minQuantity: number;
  readonly currency: string;
  readonly unit: string;
  readonly list: string | null;
  readonly cost: string | null;
  readonly expired: boolean;
}

export interface InspectedPart {
  readonly id: string;
  readonly sku: string;
  readonly status: Status;
  readonly main: boolean;
  readonly color: string | null;
  readonly size: string | null;
  readonly available: number | null;
  readonly inStock: boolean | null;
  readonly sourcePrices: readonly SourcePrice[];
  /** Empty with no customer, and for a product that it does not see. */
  readonly customerPrices: readonly ExplainedPrice[];
}

export interface InspectedProduct extends ProductScope {
  readonly sku: string;
  readonly name: string;
  readonly source: string;
  readonly brand: string | null;
  readonly categories: readonly string[];
  readonly description: string | null;
  readonly pictures: readonly string[];
  readonly updatedAt: Date;
  readonly listFrom: string | null;
  readonly listFromUnit: string | null;
  /** The customer's. */
  readonly priceFrom: string | null;
  readonly priceFromUnit: string | null;
  readonly currency: string;
  readonly verdict: Verdict | null;
  /** Drafts are left out. */
  readonly parts: readonly InspectedPart[];
}

/** In the order asked, without those that do not exist. */
export async function inspectProducts(
  { database, now }: Installation,
  ids: readonly string[],
  standpoint?: Standpoint,
): Promise<InspectedProduct[]> {
  const products = await productsById(database, ids);
  const at = standpoint?.at ?? now().getTime();
  return ids.flatMap((id) => {
    const product = products.get(id)?.value;
    if (!product) return [];
    const verdict = standpoint ? verdictOn(standpoint, product) : null;
    const buyer = verdict?.shown ? standpoint : undefined;
    const { status, groups, sku, name, source, brand, updatedAt, facts } = product;
    const [atList, theirs] = [lowestPrice(AT_LIST, product, at), buyer && lowestPrice(buyer.terms, product, at)];
    return {
      ...{ id, status, groups, sku, name, source, brand, updatedAt, verdict },
      categories: product.categories.map(({ path }) => path),
      description: facts.description ?? facts.shortDescription ?? null,
      pictures: picturesOf(product),
      listFrom: atList?.amount ?? null,
      listFromUnit: atList?.unit ?? null,
      priceFrom: theirs?.amount ?? null,
      priceFromUnit: theirs?.unit ?? null,
      currency: product.guarded.priceDefaults.currency,
      parts: product.parts.map((part) => ({
        ...describePart(part, at),
        customerPrices: buyer ? explainPrices(buyer, product, part) : [],
      })),
    };
  });
}

function picturesOf({ facts, guarded, parts }: CachedProduct): string[] {
  const images = (guarded.media ?? []).filter(({ type }) => (type ?? "image") === "image").map(({ url }) => url);
  return [facts.imageUrl, ...images, ...parts.map((part) => part.facts.imageUrl)].filter((url) => url != null);
}

function lowestPrice(terms: Terms, product: CachedProduct, at: Instant): { amount: string; unit: string } | undefined {
  const firsts = priceFromParts(product, product.parts).map((part) => priceBreaks(terms, product, part, at)[0]);
  const lowest = lowestPerPiece(firsts, (price) => price);
  return lowest && { amount: formatMoney(lowest.amount, lowest.currency), unit: unitCode(lowest.unit) };
}

function describePart(
  { id, sku, status, main, facts, grid, stock }: CachedPart,
  at: Instant,
): Omit<InspectedPart, "customerPrices"> {
  const { currency } = grid;
  const money = (amount: Amount | null): string | null => (amount === null ? null : formatMoney(amount, currency));
  return {
    ...{ id, sku, status, main },
    color: facts.color?.name ?? null,
    size: facts.size ?? null,
    available: stock?.available ?? null,
    inStock: stock?.inStock ?? null,
    sourcePrices: stepsAt(grid, at).map(({ minQuantity, unit, list, cost, expired }) => ({
      minQuantity,
      currency,
      unit: unitCode(unit),
      list: money(list),
      cost: money(cost),
      expired,
    })),
  };
}
