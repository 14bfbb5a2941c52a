import { Text } from "@mantine/core";
import type { Column } from "./data-table.js";
import { count } from "./format.js";

interface Labelled {
  /** Empty where the row above is of the same parts. */
  readonly skus: string;
  /** In pieces, whatever the unit of the price. */
  readonly minQuantity: number;
}

/** A row for each break. Parts that are priced alike, for the same reasons, share their rows. */
export function priceRows<Part extends { readonly sku: string }, Price>(
  parts: readonly Part[],
  pricesOf: (part: Part) => readonly Price[],
): (Price & { skus: string })[] {
  const alike = new Map<string, { prices: readonly Price[]; skus: string[] }>();
  for (const part of parts) {
    const prices = pricesOf(part);
    const likeness = JSON.stringify(prices);
    alike.set(likeness, { prices, skus: [...(alike.get(likeness)?.skus ?? []), part.sku] });
  }
  return [...alike.values()].flatMap(({ prices, skus }) => {
    const label = alike.size === 1 ? "All parts" : skus.join(", ");
    return prices.map((price, index) => ({ ...price, skus: index === 0 ? label : "" }));
  });
}

export const BREAK_COLUMNS: readonly Column<Labelled>[] = [
  {
    title: "Parts",
    cell: ({ skus }) =>
      skus && (
        <Text size="sm" fw={500} maw={280} lineClamp={3} title={skus}>
          {skus}
        </Text>
      ),
  },
  { title: "From pieces", kind: "number", cell: ({ minQuantity }) => count(minQuantity) },
];
