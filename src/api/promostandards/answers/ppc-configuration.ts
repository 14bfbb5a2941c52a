import { CODES } from "../../../promostandards/notices.js";
import { PRICE_TYPES } from "../../../promostandards/services/ppc-configuration.js";
import type { ppc } from "../../../promostandards/services/ppc.js";
import { inWholeUnits } from "../../../view/visible-price.js";
import type { VisiblePart, VisibleProduct } from "../../../view/visible-product.js";
import { type Item, type Part, type ReplyOf, type RequestOf, ServiceError } from "./answering.js";
import type { Asker } from "./asker.js";
import { findProduct, type NamedPart, namedParts, partsCalled } from "./find.js";
import { fobPointsOf } from "./fob-points.js";
import { gridAsked } from "./ppc-grid.js";
import { type Location, locationsOf, type Pricing } from "./ppc-locations.js";
import { offerable } from "./ppc-offer.js";
import { fourPlaces, listed, numberIdOf, partNameOf, printable, unitOf } from "./words.js";

type Operation = typeof ppc.operations.getConfigurationAndPricing;
type ConfiguredPart = Item<Part<ReplyOf<Operation>, "Configuration">, "PartArray">;

export async function getConfigurationAndPricing(
  asker: Asker,
  request: RequestOf<Operation>,
): Promise<ReplyOf<Operation>> {
  const product = await findProduct(asker, request.productId, CODES.ppcProductNotFound);
  const priceType = listed(PRICE_TYPES, request.priceType ?? "Customer");
  if (!priceType) throw new ServiceError(CODES.priceTypeNotFound, "priceType must be List, Net or Customer.");
  const parts = partsCalled(namedParts(product.parts), [request.partId], CODES.partNotFound);
  const { point, choice, chargeChoice, blank, withDecoration } = gridAsked(
    product,
    fobPointsOf(asker, product),
    request,
  );
  if (parts.length === 0) throw new ServiceError(CODES.priceTypeNotFound, "The product has no parts, and so no price.");

  const atList = priceType === "List";
  const sole = request.partId === undefined ? undefined : parts[0]?.part;
  const stated = withDecoration ? product.decorationLocations(sole) : [];
  const isSold = parts.some(({ part }) => part.priceBreaks(choice).length > 0);
  const locations = locationsOf(isSold ? offerable(stated, chargeChoice, blank) : stated, {
    choice: chargeChoice,
    atList,
  });
  const groupNumberOf = groupNumbers(product);
  const PartArray = parts.map((named) => ({
    ...configuredPartOf(named, { choice, atList }),
    partGroup: groupNumberOf(named.part),
    LocationIdArray: locationIdsOf(named.part, locations).map((locationId) => ({ locationId })),
  }));
  const isPriced = PartArray.some(({ PartPriceArray }) => PartPriceArray?.length);
  return {
    Configuration: {
      PartArray,
      LocationArray: locations,
      productId: product.standardId,
      currency: choice.currency,
      FobArray: [{ fobId: point.fobId, fobPostalCode: point.fobPostalCode }],
      priceType,
    },
    // Said outright, since a client takes a reply that merely lacks prices for a lapse, and keeps the old ones.
    ErrorMessage: isPriced ? null : { code: CODES.priceTypeNotFound, description: `There is no ${priceType} price.` },
  };
}

function configuredPartOf({ partId, part }: NamedPart, { choice, atList }: Pricing): Omit<ConfiguredPart, "partGroup"> {
  const { group } = part.facts;
  const breaks = atList ? part.listBreaks(choice) : part.priceBreaks(choice);
  return {
    partId,
    partDescription: partNameOf(part),
    PartPriceArray: inWholeUnits(breaks, (price) => price).map((price) => ({
      minQuantity: price.minQuantity,
      price: price.amount,
      priceUom: unitOf(price.unit),
      priceExpiryDate: price.reason.validUntil,
    })),
    nextPartGroup: group?.next,
    partGroupRequired: group?.required ?? part.main,
    partGroupDescription: printable(group?.description) ?? (part.main ? "Main Product" : "Add-on"),
    ratio: fourPlaces(group?.ratio) ?? 1,
    defaultPart: group?.isDefault,
  };
}

/** Parts of one group exclude each other, and add-ons that have no group do not, so each of those gets its own. */
function groupNumbers({ parts }: VisibleProduct): (part: VisiblePart) => number {
  const highest = parts.reduce((most, { facts }) => Math.max(most, facts.group?.number ?? 0), 1);
  const loose = parts.filter(({ main, facts }) => !main && !facts.group);
  return (part) => part.facts.group?.number ?? (part.main ? 1 : highest + loose.indexOf(part) + 1);
}

/** A part with no ids may go anywhere, so one that allows none of the reply's locations names its own. */
function locationIdsOf({ facts }: VisiblePart, locations: readonly Location[]): string[] {
  const served = locations.map(({ locationId }) => String(locationId));
  const allowed = facts.decorationLocationIds?.map(numberIdOf) ?? served;
  const both = served.filter((id) => allowed.includes(id));
  return both.length > 0 || served.length === 0 ? both : allowed;
}
