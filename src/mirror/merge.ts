import { foldCase, optionValues, partIdentity, productIdentity } from "../catalog/identity.js";
import type { GridKey } from "../catalog/price-grid.js";
import type { PartRecord, PriceBreakRecord, ProductRecord } from "../catalog/record.js";
import { availabilityOf } from "../catalog/stock.js";
import type { ProductUpdate, Reach } from "../catalog/update.js";
import { mergePartPrices } from "./default-grid.js";
import { ignoredSaleWarning, priceDefaultsOf } from "./derive-prices.js";
import { priceGroupsFor, withGroupPrices } from "./group-prices.js";
import { fill, joinLists, overlay } from "./merge-shares.js";
import { sourceSettings } from "./source-settings.js";

export interface MirroredPart extends PartRecord {
  /** The identity that it arrived with. Its id derives from this, so it outlasts a better identity. */
  readonly key: string;
  /** Its prices came from a sheet, in place of those of its product's price groups. */
  readonly replacesGroups?: true;
}

/** All that a source has said of a product, over any number of updates. */
export interface MirroredRecord extends ProductRecord {
  readonly parts: MirroredPart[];
}

export const EMPTY_RECORD: MirroredRecord = { parts: [] };

/** What decides where an update's prices go. The grid is the source's default. */
export interface PriceContext extends GridKey {
  /** Whether a date or a timestamp lies ahead. Absent: none does. */
  readonly isFuture?: (moment: string) => boolean;
}

const DEFAULT_CONTEXT: PriceContext = sourceSettings.parse({});

/** Throws a `Failure` if a price is in doubt. */
export function mergeUpdate(
  stored: MirroredRecord,
  { record, reach, silentOn }: Pick<ProductUpdate, "record" | "reach" | "silentOn">,
  warn: (message: string) => void,
  context: PriceContext = DEFAULT_CONTEXT,
): MirroredRecord {
  const base = reach !== "fallback" && record.priceGroups?.length ? backToGroups(stored, record) : stored;
  const { parts, ...facts } = withProductStatus(record, base);
  // Of a supplier's services, the one that names the product also spells its SKU.
  const respells = reach === "partial" && facts.name != null && foldCase(facts.sku ?? "") === foldCase(base.sku ?? "");
  const named = withoutWeakerNames(facts, base, respells ? "whole" : reach);
  const stated = (reach === "fallback" ? fill : overlay)<MirroredRecord>(base, named);
  const merged = reach === "partial" || reach === "fallback" ? overlay(stated, joinLists(base, record, reach)) : stated;
  if (parts === undefined) return merged;
  const mergePrices = priceMerger(base, { reach, silentOn }, warn, context);
  return { ...merged, parts: mergeParts(base.parts, parts ?? [], { reach, mergePrices, warn }) };
}

/** The latest word on a price wins, so new price groups replace what a sheet put in their place. */
function backToGroups(product: MirroredRecord, update: ProductRecord): MirroredRecord {
  const parts = product.parts.map((part) => {
    const stated = part.replacesGroups ? (priceGroupsFor(part, update) ?? []).flatMap(({ prices }) => prices) : [];
    if (stated.length === 0) return part;
    const [listed, costed] = [stated.some(({ list }) => list != null), stated.some(({ cost }) => cost != null)];
    const prices = (part.prices ?? [])
      .map((row) => ({ ...row, ...(listed && { list: null, sale: null }), ...(costed && { cost: null }) }))
      .filter(({ list, cost }) => (list ?? cost) != null);
    return { ...part, prices, replacesGroups: prices.length > 0 || undefined };
  });
  return { ...product, parts };
}

function priceMerger(
  product: MirroredRecord,
  update: Pick<ProductUpdate, "reach" | "silentOn">,
  warn: Merging["warn"],
  context: PriceContext,
): Merging["mergePrices"] {
  const { currency: sourceCurrency, isFuture } = context;
  const servedTo = (part: PartRecord): readonly PriceBreakRecord[] =>
    withGroupPrices(part.prices ?? [], priceGroupsFor(part, product), sourceCurrency).filter(
      // A price that was cleared still says which grid the next one is for, if it names one.
      ({ list, cost, sale, configuration, fobId }) => (list ?? cost ?? sale ?? configuration ?? fobId) != null,
    );
  const isScheduled = ({ startsAt }: PriceBreakRecord): boolean => startsAt != null && isFuture?.(startsAt) === true;
  let defaults: GridKey | undefined;
  return (base, offered, name) => {
    defaults ??= priceDefaultsOf(product.parts.flatMap(servedTo), context);
    const [own, served] = [base.prices ?? [], servedTo(base)];
    const prices = mergePartPrices({ own, served, defaults, sourceCurrency, isScheduled, name, warn }, offered, update);
    const warning = ignoredSaleWarning(name, prices);
    if (warning) warn(warning);
    const hadGroupPrices = base.replacesGroups ?? (own.length === 0 && served.length > 0);
    return { prices, replacesGroups: (hadGroupPrices && update.silentOn !== undefined) || undefined };
  };
}

/** A list that names only a simple product's one part hides or publishes the product, which goes by the same name. */
function withProductStatus(record: ProductRecord, base: MirroredRecord): ProductRecord {
  const [part] = record.parts ?? [];
  const [only, another] = base.parts;
  if (productIdentity(record) !== undefined || part?.status === undefined || !only || another) return record;
  const isProduct = PART_CODES.some((nameOf) => nameOf(only) != null && nameOf(only) === nameOf(base));
  if (!isProduct) return record;
  return {
    status: part.status ?? "active",
    parts: [{ ...part, status: part.status === "draft" ? null : part.status }],
  };
}

/** Drops every null, so that two records that say the same are equal. */
export function compact(record: MirroredRecord): MirroredRecord {
  return withoutNulls(record) as MirroredRecord;
}

function withoutNulls(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withoutNulls);
  const kept: Record<string, unknown> = {};
  for (const [name, fact] of Object.entries(value)) if (fact != null) kept[name] = withoutNulls(fact);
  return kept;
}

/** A file without ids does not take them away, and a stock list's spelling of a SKU is not the catalog's. */
function withoutWeakerNames<T extends Pick<PartRecord, "id" | "sku">>(
  facts: T,
  base: Pick<PartRecord, "id" | "sku">,
  reach: Reach,
): T {
  return { ...facts, id: facts.id ?? base.id, sku: reach === "whole" ? facts.sku : (base.sku ?? facts.sku) };
}

interface Merging {
  readonly reach: Reach;
  readonly mergePrices: (
    base: MirroredPart,
    offered: readonly PriceBreakRecord[],
    name: string,
  ) => Pick<MirroredPart, "prices" | "replacesGroups">;
  readonly warn: (message: string) => void;
}

function mergeParts(old: readonly MirroredPart[], given: readonly PartRecord[], merging: Merging): MirroredPart[] {
  const { reach, warn } = merging;
  const matches = matchParts(old, given);
  const keys = new Set(old.map(({ key }) => key));
  const merged = new Map(reach === "whole" ? [] : old.map((part) => [part.key, part]));
  for (const part of given) {
    const match = matches.get(part);
    if (!match && reach === "existing") {
      warn(`The part ${nameOfPart(part)} is not in the catalog, so it was skipped.`);
      continue;
    }
    const base = match ?? { key: freshKey(partIdentity(part), keys) };
    merged.set(base.key, mergePart(base, part, merging));
  }
  return [...merged.values()];
}

function freshKey(identity: string, taken: Set<string>): string {
  let key = identity;
  while (taken.has(key)) key += "+";
  taken.add(key);
  return key;
}

const PART_CODES: readonly ((named: Pick<PartRecord, "id" | "sku">) => string | null | undefined)[] = [
  ({ id }) => id,
  ({ sku }) => sku && foldCase(sku),
];

/** By id, then by SKU, then by options, so that a part keeps its id when a source starts or stops giving one. */
const PART_NAMES: readonly ((part: PartRecord) => string | null | undefined)[] = [
  ...PART_CODES,
  (part) => foldCase(optionValues(part).join("\0")),
];

function matchParts(old: readonly MirroredPart[], given: readonly PartRecord[]): Map<PartRecord, MirroredPart> {
  const matches = new Map<PartRecord, MirroredPart>();
  const free = new Set(old);
  for (const [rank, nameOf] of PART_NAMES.entries()) {
    if (free.size === 0) break;
    const byName = new Map<string, MirroredPart[]>();
    for (const part of free) {
      const name = nameOf(part);
      if (name != null) byName.set(name, [...(byName.get(name) ?? []), part]);
    }
    for (const part of given) {
      const name = nameOf(part);
      if (matches.has(part) || name == null) continue;
      // Two parts that both have a stronger name, and differ in it, are different parts.
      const stronger = PART_NAMES.slice(0, rank).filter((strong) => strong(part) != null);
      const [only, another] = (byName.get(name) ?? []).filter(
        (other) =>
          free.has(other) && stronger.every((strong) => [undefined, null, strong(part)].includes(strong(other))),
      );
      if (only && !another && free.delete(only)) matches.set(part, only);
    }
  }
  return matches;
}

function mergePart(base: MirroredPart, part: PartRecord, { reach, mergePrices }: Merging): MirroredPart {
  if (reach === "fallback") return fill<MirroredPart>(base, part);
  const merged = overlay<MirroredPart>(withoutOutdatedStock(base, part), withoutWeakerNames(part, base, reach));
  if (reach === "existing" && part.locations) {
    // A stock list has each warehouse's count, and seldom its name or what it expects.
    const known = new Map(base.locations?.map((location) => [location.id, location]));
    Object.assign(merged, { locations: part.locations.map((given) => overlay(known.get(given.id) ?? given, given)) });
  }
  if (reach === "existing" && base.color && part.color && foldCase(base.color.name) === foldCase(part.color.name)) {
    // It names a colour to tell parts apart, and seldom has its hex code.
    Object.assign(merged, { color: overlay(base.color, { ...part.color, name: base.color.name }) });
  }
  return part.prices ? { ...merged, ...mergePrices(base, part.prices, nameOfPart(merged)) } : merged;
}

export function nameOfPart(part: PartRecord): string {
  return part.sku ?? part.id ?? partIdentity(part);
}

/** The count, the verdict and the locations tell of one quantity, so news of one outdates those that disagree. */
function withoutOutdatedStock(base: MirroredPart, { stock, inStock, locations }: PartRecord): MirroredPart {
  if (locations != null) return { ...base, stock: undefined, inStock: undefined };
  const known = availabilityOf(base);
  const recounted = stock !== undefined && stock !== (base.stock ?? known.available);
  if (recounted) return { ...base, inStock: undefined, locations: undefined };
  const restocked = stock === undefined && inStock === true && known.available === 0;
  return restocked ? { ...base, stock: undefined, locations: undefined } : base;
}
