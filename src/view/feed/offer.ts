import { CONFIGURATIONS } from "../../catalog/decoration.js";
import { isWithin } from "../../catalog/period.js";
import { candidatesFor, priceBreaks } from "../../catalog/price.js";
import { allCharges, chargePeriod } from "../../catalog/price-dates.js";
import { gridOf, type GridKey, type PriceGrid, type SourceBreak } from "../../catalog/price-grid.js";
import type { ProductScope } from "../../catalog/scope.js";
import type { PriceRule } from "../../catalog/terms.js";
import type { CachedProduct } from "../cache/cached-product.js";
import { gridKeysOf } from "../visible-grid.js";
import { VisiblePrice } from "../visible-price.js";
import type { Mark } from "./place.js";
import type { ProductHistory } from "./product-history.js";
import type { PastTerms } from "./terms-history.js";

/** A product at one moment at which the customer could see it. */
export interface Sighting extends Mark {
  readonly scope: ProductScope;
  readonly terms: PastTerms;
}

/** All that the customer could learn of a product's prices at one moment, as text to compare. */
export function offerAt(history: ProductHistory, product: CachedProduct, sighting: Sighting): string {
  const { position, at, scope, terms } = sighting;
  const parts = product.parts.map((part) => {
    const breaks = history.breaksAt(position, part);
    const grids = gridsOf(breaks, product.guarded.priceDefaults, terms, history.targets).map(([name, grid]) => {
      const prices = priceBreaks(terms, scope, { id: part.id, main: part.main, grid }, at).map((price) => {
        const { fromPieces, amount, listAmount, currency, unit, reason } = new VisiblePrice(price, terms.tierName);
        return [fromPieces, amount, listAmount, currency, unit, reason];
      });
      return [name, prices] as const;
    });
    return grids.filter(([, prices]) => prices.length > 0);
  });
  const rules = chargeRules(product, sighting);
  const onCost = rules.some(({ adjustment }) => adjustment.kind === "markup");
  const inForce = allCharges(product.guarded)
    .flatMap(({ prices }) => prices ?? [])
    .filter((row) => onCost || (row.list ?? row.repeatList) != null)
    .map((row) => isWithin(chargePeriod(row), at));
  const chargeTerms = rules.map(({ id, adjustment, minQuantity, endsAt }) => [id, adjustment, minQuantity, endsAt]);
  return JSON.stringify([parts, inForce, chargeTerms, rules.length > 0 && terms.tierName]);
}

/** The rules that bear on a product's decoration charges. */
export function chargeRules(product: CachedProduct, { scope, terms, at }: Sighting): PriceRule[] {
  if (allCharges(product.guarded).length === 0) return [];
  const whole = { id: "", main: true, grid: gridOf([], product.guarded.priceDefaults) };
  const candidates = [whole, ...product.parts].flatMap((part) => candidatesFor(terms, scope, part, at));
  const rules = new Map(candidates.filter(({ rule }) => rule.charges).map(({ rule }) => [rule.id, rule]));
  return [...rules.values()].sort((a, b) => a.id.localeCompare(b.id));
}

/** No source can store this id, so it stands for every FOB point that no price names. */
const ANY_OTHER_POINT = "\0";

/** Every grid that a partner can ask for or list, by name and in a steady order. */
function gridsOf(
  breaks: readonly SourceBreak[],
  defaults: GridKey,
  { own, tier }: PastTerms,
  targets: readonly string[],
): [name: string, grid: PriceGrid][] {
  const fixed = targets
    .flatMap((target) => [...(own.prices.get(target) ?? []), ...(tier.prices.get(target) ?? [])])
    .flatMap(({ adjustment }) => (adjustment.kind === "fixed" ? [adjustment.currency] : []));
  const currencies = [...new Set([defaults.currency, ...breaks.map(({ currency }) => currency), ...fixed])].sort();
  const configurations = breaks.some(({ configuration }) => configuration) ? [null, ...CONFIGURATIONS] : [null];
  const named = [...new Set(breaks.flatMap(({ fobId }) => fobId ?? []))].sort();
  const fobIds = named.length > 0 ? [null, ...named, ANY_OTHER_POINT] : [null];
  const choices = currencies.flatMap((currency) =>
    configurations.flatMap((configuration) => fobIds.map((fobId) => ({ currency, configuration, fobId }))),
  );
  // `priceGrids` also lists a grid that names neither, which no choice reaches if both configurations have their own.
  const listed = configurations.length > 1 ? gridKeysOf(breaks).filter(({ configuration }) => !configuration) : [];
  return [
    ...choices.map((choice): [string, PriceGrid] => [JSON.stringify(choice), gridOf(breaks, defaults, choice)]),
    ...listed.map((key): [string, PriceGrid] => [`listed ${JSON.stringify(key)}`, gridOf(breaks, key, key)]),
  ];
}
