import type { ChargeClass } from "../../../catalog/decoration.js";
import type { VisibleDecoration, VisibleLocation } from "../../../view/visible-decoration.js";
import type { PriceChoice } from "../../../view/visible-grid.js";

/**
 * The decoration that can be ordered with parts at these prices. The standard has no form for a charge without a
 * price, and a client would take its absence for free, so what `quote` would refuse is not offered.
 */
export function offerable(
  locations: readonly VisibleLocation[],
  choice: PriceChoice,
  blank: boolean,
): VisibleLocation[] {
  return locations.map((location) => {
    const decorationsIncluded = blank ? 0 : (location.decorationsIncluded ?? 0);
    const decorations = location.decorations.flatMap((decoration) =>
      withinItsPrices(decoration, decorationsIncluded > 0, choice),
    );
    return { ...location, decorationsIncluded, decorations };
  });
}

function withinItsPrices(decoration: VisibleDecoration, included: boolean, choice: PriceChoice): VisibleDecoration[] {
  const unpriced = decoration.charges.filter((charge) => charge.prices(choice).length === 0);
  const lacks = (...classes: ChargeClass[]): boolean => unpriced.some((charge) => classes.includes(charge.class));
  if (lacks("always") || (!included && lacks("unless-included", "extra-location"))) return [];
  return [
    {
      ...decoration,
      ...(lacks("extra-units") && { unitsMax: Math.max(decoration.unitsIncluded ?? 1, 1) }),
      ...(lacks("below-minimum") && { lessThanMinimumQuantity: null }),
    },
  ];
}
