import { piecesIn, unitsHolding } from "../../../catalog/price-unit.js";
import { CURRENCY_CODES } from "../../../promostandards/iso-codes.js";
import { describeParts, MAX_PARTS_PER_GROUP, nameGroup } from "../../../promostandards/price-group-wording.js";
import { inWholeUnits, type VisiblePrice } from "../../../view/visible-price.js";
import type { Item } from "./answering.js";
import type { NamedPart } from "./find.js";
import type { Product } from "./product-part.js";
import { unitOf } from "./words.js";

type PriceGroup = Item<Product, "ProductPriceGroupArray">;
type Breaks = readonly VisiblePrice[];

/**
 * The default prices of the chosen main parts, at list and then as the customer pays them. A group that does not hold
 * for all of the product's main parts names those that it does hold for.
 */
export function priceGroupsOf(chosen: readonly NamedPart[], mainParts: number): PriceGroup[] {
  const main = chosen.filter(({ part }) => part.main);
  return [
    ...groupsOf("List", main, ({ part }) => part.listBreaks(), mainParts),
    ...groupsOf("Net", main, ({ part }) => part.priceBreaks(), mainParts),
  ];
}

function groupsOf(
  type: "List" | "Net",
  parts: readonly NamedPart[],
  breaksOf: (part: NamedPart) => Breaks,
  mainParts: number,
): PriceGroup[] {
  const groups = new Map<string, { group: PriceGroup; partIds: string[] }>();
  for (const part of parts) {
    for (const group of groupsByUnit(type, breaksOf(part))) {
      const key = JSON.stringify(group);
      const known = groups.get(key) ?? { group, partIds: [] };
      groups.set(key, known);
      known.partIds.push(part.partId);
    }
  }
  return [...groups.values()].flatMap(({ group, partIds }) => {
    if (partIds.length === mainParts) return group;
    return Array.from({ length: Math.ceil(partIds.length / MAX_PARTS_PER_GROUP) }, (_, index) => ({
      ...group,
      description: describeParts(partIds.slice(index * MAX_PARTS_PER_GROUP, (index + 1) * MAX_PARTS_PER_GROUP)),
    }));
  });
}

/** A group has no element for a unit, so its name tells it, and breaks in different units cannot share one. */
function groupsByUnit(type: "List" | "Net", breaks: Breaks): PriceGroup[] {
  const currency = breaks[0]?.currency ?? "";
  if (!CURRENCY_CODES.includes(currency)) return [];
  const rows = inWholeUnits(breaks, (row) => row).map(({ minQuantity, amount, unit }, index, all) => {
    const next = all[index + 1];
    const quantityMax = next && Math.max(unitsHolding(piecesIn(next.minQuantity, next.unit), unit) - 1, minQuantity);
    const price = { quantityMin: minQuantity, quantityMax, price: amount };
    return { unit: unitOf(unit), price };
  });
  return [...new Set(rows.map(({ unit }) => unit))].map((unit) => ({
    groupName: nameGroup(type, unit),
    currency,
    ProductPriceArray: rows.filter((row) => row.unit === unit).map(({ price }) => price),
  }));
}
