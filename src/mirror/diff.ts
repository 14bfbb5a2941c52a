import { isDeepStrictEqual as same } from "node:util";
import { linkCodes } from "../catalog/links.js";
import { allCharges } from "../catalog/price-dates.js";
import { priceFromParts } from "../catalog/price-from.js";
import type { Aspect, ProductChange } from "../catalog/product-change.js";
import { sameScope } from "../catalog/scope.js";
import type { StoredPart, StoredProduct } from "../catalog/stored.js";

/** A product on its way from one state to another. Null: it does not exist. */
export interface Transition {
  readonly id: string;
  readonly before: StoredProduct | null;
  readonly after: StoredProduct | null;
  /** Its prices may have moved whether or not its rows have, since the code that reads them has changed. */
  readonly repriced?: boolean;
}

export type Difference = Omit<ProductChange, "serial">;

/** What the change log says of a transition; undefined if the product is as it was. */
export function differenceOf({ before, after, repriced: reread = false }: Transition): Difference | undefined {
  if (!before) return after ? { aspects: ["new"], ...namesOf(after), gainedCodes: true } : undefined;
  const scope = { status: before.status, groups: before.groups };
  if (!after) return { aspects: ["removed"], ...namesOf(before), before: scope, formerCodes: ownCodes(before) };
  if (!reread && same(before, after)) return undefined;

  const [was, is] = [shownParts(before), shownParts(after)];
  const former = new Map(was.map((part) => [part.id, part]));
  const moved = (pick: (part: StoredPart | undefined) => unknown): StoredPart[] =>
    is.filter((part) => !same(pick(former.get(part.id)), pick(part)));
  const differs = (pick: (product: StoredProduct) => unknown): boolean => !same(pick(before), pick(after));
  const stockedParts = moved((part) => part?.inventory ?? null).map(({ id }) => id);
  const repriced = moved((part) => part?.breaks ?? []);
  const chargeCosts = differs(chargeCostsOf);
  const staying = new Set(is.filter(({ id }) => former.has(id)).map(({ id }) => id));
  const settingPriceFrom = (product: StoredProduct): Set<string> =>
    new Set(priceFromParts(product, product.parts).flatMap(({ id }) => (staying.has(id) ? id : [])));
  const listed = reread || moved(listPricesOf).length > 0 || differs(productPricesOf) || differs(settingPriceFrom);
  const aspects: Aspect[] = [];
  if (differs(contentOf)) aspects.push("content");
  if (listed) aspects.push("price");
  if (chargeCosts || moved(costsOf).length > 0) aspects.push("cost");
  if (stockedParts.length > 0) aspects.push("stock");
  const formerBreaks = Object.fromEntries(repriced.map(({ id }) => [id, former.get(id)?.breaks ?? []]));
  return {
    aspects,
    ...namesOf(before),
    ...(!sameScope(before, after) && { before: scope }),
    ...(stockedParts.length > 0 && { stockedParts }),
    ...((differs(namesOf) || moved((part) => part?.sku).length > 0) && { gainedCodes: true }),
    ...(differs(({ sku, details }) => [sku, details.id, details.idPrefix]) && { formerCodes: ownCodes(before) }),
    ...(differs(({ details }) => details.related ?? []) && { formerLinks: before.details.related ?? [] }),
    ...(differs((product) => shownParts(product).map(({ id, sku, main, details }) => [id, sku, main, details.id])) && {
      partsRenamed: true,
    }),
    ...(!listed && repriced.length > 0 && { formerBreaks }),
    ...(chargeCosts && { chargeCosts }),
  };
}

export function namesOf({ sku, details: { idPrefix } }: StoredProduct): Pick<ProductChange, "sku" | "idPrefix"> {
  return { sku, ...(idPrefix !== undefined && { idPrefix }) };
}

export function shownParts({ parts }: StoredProduct): StoredPart[] {
  return parts.filter(({ status }) => status !== "draft");
}

export function ownCodes({ sourceId, sku, details }: StoredProduct): string[] {
  return linkCodes(sourceId, { id: details.id, sku });
}

/** What every customer who sees the product sees alike. */
function contentOf(product: StoredProduct): unknown {
  const { decorationLocations, availableCharges } = product.details;
  const unpriced = (key: string, value: unknown): unknown => (key === "prices" ? undefined : value);
  return {
    ...product,
    details: {
      ...product.details,
      decorationLocations: JSON.parse(JSON.stringify(decorationLocations ?? [], unpriced)) as unknown,
      availableCharges: JSON.parse(JSON.stringify(availableCharges ?? [], unpriced)) as unknown,
      priceDefaults: null,
      related: null,
      defaultSetupCharge: null,
      defaultRunCharge: null,
    },
    parts: shownParts(product).map((part) => ({ ...part, breaks: null, inventory: null })),
  };
}

function listPricesOf(part: StoredPart | undefined): unknown {
  return (part?.breaks ?? [])
    .filter(({ list, sale }) => (list ?? sale) != null)
    .map((row) => ({ ...row, cost: null, maxQuantity: null }));
}

function costsOf(part: StoredPart | undefined): unknown {
  return (part?.breaks ?? [])
    .filter(({ cost }) => cost != null)
    .map((row) => ({ ...row, list: null, sale: null, saleStartsAt: null, saleEndsAt: null, maxQuantity: null }));
}

function productPricesOf({ details }: StoredProduct): unknown {
  const noCosts = { cost: null, discountCode: null, repeatCost: null, repeatDiscountCode: null };
  const charges = allCharges(details).flatMap(({ id, prices }) =>
    (prices ?? []).filter((row) => (row.list ?? row.repeatList) != null).map((row) => ({ ...row, ...noCosts, id })),
  );
  return [details.priceDefaults, charges];
}

function chargeCostsOf({ details }: StoredProduct): unknown {
  return allCharges(details).flatMap(({ id, prices }) =>
    (prices ?? [])
      .filter((row) => (row.cost ?? row.discountCode ?? row.repeatCost ?? row.repeatDiscountCode) != null)
      .map((row) => ({ ...row, id })),
  );
}
