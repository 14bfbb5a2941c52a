import { DECORATION_UNITS } from "../../../promostandards/services/ppc-configuration.js";
import type { ppc } from "../../../promostandards/services/ppc.js";
import type { VisibleCharge, VisibleDecoration, VisibleLocation } from "../../../view/visible-decoration.js";
import type { PriceChoice } from "../../../view/visible-grid.js";
import { inWholeUnits } from "../../../view/visible-price.js";
import type { Item, Part, ReplyOf } from "./answering.js";
import { fourPlaces, listed, numberIdOf, printable, stated, unitOf } from "./words.js";

type Operations = typeof ppc.operations;
export type Location = Item<Part<ReplyOf<Operations["getConfigurationAndPricing"]>, "Configuration">, "LocationArray">;
type Decoration = Item<Location, "DecorationArray">;
export type ChargeNaming = Item<ReplyOf<Operations["getAvailableCharges"]>, "AvailableChargeArray">;

export interface Pricing {
  readonly choice: PriceChoice;
  readonly atList: boolean;
}

const CHARGE_TYPES = { setup: "Setup", run: "Run", order: "Order" } as const;

/** The standard has no form for a location without a method. */
export function locationsOf(locations: readonly VisibleLocation[], pricing: Pricing): Location[] {
  return locations
    .filter(({ decorations }) => decorations.length > 0)
    .map((location, index) => ({
      locationId: numberIdOf(location.id),
      locationName: stated(location.name, location.id),
      DecorationArray: location.decorations.map((decoration) => decorationOf(decoration, pricing)),
      decorationsIncluded: location.decorationsIncluded ?? 0,
      defaultLocation: location.isDefault ?? false,
      maxDecoration: location.maxDecorations ?? location.decorations.length,
      minDecoration: location.minDecorations ?? 0,
      locationRank: location.rank ?? index + 1,
    }));
}

function decorationOf(decoration: VisibleDecoration, pricing: Pricing): Decoration {
  return {
    decorationId: numberIdOf(decoration.id),
    decorationName: printable(decoration.name),
    decorationGeometry: printable(decoration.geometry) ?? "Other",
    decorationHeight: fourPlaces(decoration.height),
    decorationWidth: fourPlaces(decoration.width),
    decorationDiameter: fourPlaces(decoration.diameter),
    decorationUom: decorationUnitOf(decoration.areaUnit),
    allowSubForDefaultLocation: decoration.replacesDefaultLocation,
    allowSubForDefaultMethod: decoration.replacesDefaultMethod,
    itemPartQuantityLTM: decoration.lessThanMinimumQuantity,
    ChargeArray: decoration.charges.flatMap((charge) => chargeOf(charge, decoration, pricing)),
    decorationUnitsIncluded: decoration.unitsIncluded,
    decorationUnitsIncludedUom: decoration.unitsOf,
    decorationUnitsMax: decoration.unitsMax,
    defaultDecoration: decoration.isDefault,
    leadTime: decoration.leadTimeDays,
    rushLeadTime: decoration.rushLeadTimeDays,
  };
}

export function chargeNamingOf({ id, name, description, type }: VisibleCharge): ChargeNaming {
  return {
    chargeId: numberIdOf(id),
    chargeName: stated(name, description, id),
    chargeDescription: stated(description, name, id),
    chargeType: CHARGE_TYPES[type],
  };
}

/** A charge here must have a price, so one without is listed by `getAvailableCharges` alone. */
function chargeOf(
  charge: VisibleCharge,
  decoration: VisibleDecoration,
  { choice, atList }: Pricing,
): Item<Decoration, "ChargeArray">[] {
  const cells = atList ? charge.listPrices(choice) : charge.prices(choice);
  if (cells.length === 0) return [];
  const rows = [...new Set(cells.map(({ minUnits }) => minUnits))].flatMap((units) =>
    inWholeUnits(
      cells.filter(({ minUnits }) => minUnits === units),
      ({ price }) => price,
    ),
  );
  const ChargePriceArray = rows.map(({ minUnits, unitsOf, price, repeatPrice }) => ({
    xMinQty: price.minQuantity,
    xUom: unitOf(price.unit),
    yMinQty: minUnits,
    yUom: decorationUnitOf(unitsOf ?? decoration.unitsOf ?? "Colors"),
    price: price.amount,
    repeatPrice: repeatPrice.amount,
    priceExpiryDate: price.reason.validUntil,
  }));
  return [
    {
      ...chargeNamingOf(charge),
      ChargePriceArray,
      chargesAppliesLTM: charge.appliesBelowMinimum,
      chargesPerLocation: charge.perLocation,
      chargesPerColor: charge.perColor,
    },
  ];
}

const SPELLINGS = [
  [/^colou?rs?$/i, "Colors"],
  [/^(?:in|inch)$/i, "Inches"],
  [/^stitch$/i, "Stitches"],
  [/^location$/i, "Locations"],
] as const;

function decorationUnitOf(unit: string | null | undefined): (typeof DECORATION_UNITS)[number] {
  return listed(DECORATION_UNITS, unit) ?? SPELLINGS.find(([spelling]) => spelling.test(unit ?? ""))?.[1] ?? "Other";
}
