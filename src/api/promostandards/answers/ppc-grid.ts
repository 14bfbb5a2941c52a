/** Which of a product's price lists a request means. */
import { isCurrency } from "../../../catalog/money.js";
import { priceFromParts } from "../../../catalog/price-from.js";
import type { GridKey } from "../../../catalog/price-grid.js";
import { CURRENCY_CODES } from "../../../promostandards/iso-codes.js";
import { CODES } from "../../../promostandards/notices.js";
import type { PriceChoice } from "../../../view/visible-grid.js";
import type { VisibleProduct } from "../../../view/visible-product.js";
import { ServiceError } from "./answering.js";
import { among } from "./find.js";
import type { FobPoint } from "./fob-points.js";
import { distinct } from "./words.js";

interface GridRequest {
  readonly currency?: string;
  readonly fobId?: string;
  readonly configurationType?: string;
}

export interface ChosenGrid {
  readonly point: FobPoint;
  /** Of the parts' prices. It names only what the request does, so that the rest falls as it does at every other API. */
  readonly choice: PriceChoice & { readonly currency: string };
  readonly chargeChoice: PriceChoice;
  /** The parts' prices include no decoration, though they may stand beside some. */
  readonly blank: boolean;
  readonly withDecoration: boolean;
}

/** What the request leaves out is the source's default. What the product's prices are not given in is refused. */
export function gridAsked(product: VisibleProduct, points: readonly FobPoint[], request: GridRequest): ChosenGrid {
  const defaults = product.priceDefaults();
  const candidates = points.filter(({ fobId }) => among([request.fobId])(fobId));
  const [first] = candidates;
  if (!first) {
    const offered = points.map(({ fobId }) => fobId);
    throw notFound(CODES.fobNotFound, "fobId", offered);
  }
  const fobId = request.fobId === undefined ? undefined : first.id;
  const currency = currencyAt(candidates, request.currency, defaults.currency);

  const grids = product.parts
    .flatMap((part) => part.priceGrids())
    .filter((grid) => grid.currency === currency && (fobId === undefined || (grid.fobId ?? fobId) === fobId));
  const isPriced = (name: string): boolean =>
    grids.length === 0 || grids.some((grid) => (grid.configuration ?? name) === name);
  const isDecorable = product.decorationLocations().some(({ decorations }) => decorations.length > 0);
  const offered = [
    ...(isPriced("decorated") || isDecorable ? ["Decorated"] : []),
    ...(isPriced("blank") ? ["Blank"] : []),
  ];
  if (isPriced("decorated") && servesBlank(servedGrids(product, { currency, fobId }), defaults)) offered.reverse();
  const type = offered.find((name) => among([request.configurationType])(name));
  if (!type) throw notFound(CODES.configurationTypeNotFound, "configurationType", offered);

  const withDecoration = type === "Decorated";
  const blank = !(withDecoration && isPriced("decorated"));
  const configuration = request.configurationType === undefined ? undefined : blank ? "blank" : "decorated";
  const choice = { currency, configuration, fobId } as const;
  const served = servedGrids(product, choice);
  const point = pointOf(candidates, served, grids, defaults) ?? first;
  const chargeFobId = fobId ?? served.find((grid) => grid.fobId === point.id)?.fobId;
  const chargeChoice = { currency, configuration: "decorated", fobId: chargeFobId } as const;
  return { point, choice, chargeChoice, blank, withDecoration };
}

function servedGrids(product: VisibleProduct, choice: PriceChoice): Required<GridKey>[] {
  return priceFromParts(product, product.parts).flatMap((part) => part.gridFor(choice) ?? []);
}

function servesBlank(served: readonly GridKey[], defaults: GridKey): boolean {
  const blank = served.filter(({ configuration }) => configuration === "blank").length;
  return blank > 0 && (blank === served.length || defaults.configuration === "blank");
}

/** A reply names one point: the source's default if the served prices hold there, else one where they do. */
function pointOf(
  points: readonly FobPoint[],
  served: readonly Required<GridKey>[],
  grids: readonly GridKey[],
  defaults: GridKey,
): FobPoint | undefined {
  const holdsAt = ({ id }: FobPoint, { fobId }: Required<GridKey>): boolean =>
    fobId === null ? !grids.some((grid) => grid.fobId === id) : fobId === id;
  const isDefault = ({ id }: FobPoint): boolean => id === defaults.fobId;
  return (
    points.find((point) => isDefault(point) && served.some((grid) => holdsAt(point, grid))) ??
    points.find((point) => served.length > 0 && served.every((grid) => holdsAt(point, grid))) ??
    points.find((point) => served.some((grid) => holdsAt(point, grid))) ??
    points.find(isDefault)
  );
}

function currencyAt(points: readonly FobPoint[], asked: string | undefined, usual: string): string {
  const currencies = distinct(points.flatMap((point) => point.currencies));
  const currency = asked?.toUpperCase() ?? (currencies.includes(usual) ? usual : (currencies[0] ?? usual));
  if (currencies.length > 0 && !currencies.includes(currency)) {
    throw notFound(CODES.currencyNotFound, "currency", currencies);
  }
  if (CURRENCY_CODES.includes(currency) && isCurrency(currency)) return currency;
  throw new ServiceError(CODES.currencyNotFound, "The currency is not one that PromoStandards can state.");
}

function notFound(code: number, name: string, offered: readonly string[]): ServiceError {
  return new ServiceError(code, `${name} not found. Use ${offered.join(", ")}.`);
}
