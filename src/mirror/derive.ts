import { joinPath, withAncestors } from "../catalog/category.js";
import { brandIdOf, categoryIdOf, foldCase, optionValues, partIdOf } from "../catalog/identity.js";
import { STOCK_FACTS, type StockFacts } from "../catalog/record.js";
import { EVERYTHING } from "../catalog/scope.js";
import { availabilityOf } from "../catalog/stock.js";
import type { StoredInventory, StoredLocation, StoredPart, StoredProduct } from "../catalog/stored.js";
import type { Derivation } from "./derivation.js";
import { deriveDecoration } from "./derive-decoration.js";
import { derivePartFacts, deriveProductFacts, timestamped } from "./derive-facts.js";
import { deriveBreaks, priceDefaultsOf } from "./derive-prices.js";
import { priceGroupsFor } from "./group-prices.js";
import type { MirroredPart, MirroredRecord } from "./merge.js";

const MADE_SKU_LENGTH = 120;
const NO_DETAILS = [...STOCK_FACTS, "replacesGroups"] as const;

/** The product that a record stands for. The same record and derivation always give the same product. */
export function deriveProduct(id: string, record: MirroredRecord, derivation: Derivation): StoredProduct {
  const { source } = derivation;
  const { sku: ownSku, name, status, brand, categories, parts: partRecords, ...rest } = record;
  const sku = ownSku ?? record.handle ?? makeSku(source.name, record.id ?? name ?? id);
  const parts = partRecords.map((part) => derivePart(part, { id, sku, record }, derivation));
  const categoryPaths = distinct(sourcePathsOf({ categories }).map((path) => derivation.translation.category(path)));
  const brandIds = brand == null ? [] : [brandIdOf(brand)];
  return {
    id,
    sourceId: source.id,
    sku,
    name: name ?? record.id ?? sku,
    status: status ?? "active",
    brand: brand ?? null,
    categoryPaths,
    groups: [EVERYTHING, source.id, ...brandIds, ...new Set(withAncestors(categoryPaths).map(categoryIdOf))],
    details: {
      ...deriveProductFacts({ ...omit(rest, ["priceGroups"]), ...shownMedia(record) }, derivation),
      ...deriveDecoration(rest, categoryPaths, derivation),
      ...deriveFobPoints(rest, derivation),
      ...(source.settings.idPrefix !== undefined && { idPrefix: source.settings.idPrefix }),
      priceDefaults: priceDefaultsOf(
        parts.flatMap(({ breaks }) => breaks),
        source.settings,
      ),
    },
    parts,
  };
}

/** A picture of draft parts alone would show what is not yet offered. */
function shownMedia({ media, parts }: MirroredRecord): Pick<MirroredRecord, "media"> {
  if (!media) return {};
  const drafts = parts.filter(({ status }) => status === "draft").flatMap(({ id, sku }) => [id, sku]);
  const hidden = new Set(drafts.flatMap((name) => (name == null ? [] : foldCase(name))));
  return { media: media.filter(({ partIds }) => !partIds?.length || partIds.some((id) => !hidden.has(foldCase(id)))) };
}

/** The source's setting serves a product that names no FOB point of its own. */
function deriveFobPoints(
  { fobPoints }: Pick<MirroredRecord, "fobPoints">,
  { source }: Derivation,
): Pick<MirroredRecord, "fobPoints"> {
  const {
    fobId = "1",
    fobCity: city,
    fobState: state,
    fobPostalCode: postalCode,
    fobCountry: country,
  } = source.settings;
  if (fobPoints?.length || (city ?? state ?? postalCode ?? country) === undefined) return {};
  return { fobPoints: [{ id: fobId, city, state, postalCode, country }] };
}

interface Parent {
  readonly id: string;
  readonly sku: string;
  readonly record: MirroredRecord;
}

function derivePart(part: MirroredPart, parent: Parent, derivation: Derivation): StoredPart {
  const { key, sku, status, main, gtin, prices, ...rest } = part;
  return {
    id: partIdOf(parent.id, key),
    sku: sku ?? partSkuOf(part, parent),
    status: status ?? "active",
    main: main ?? true,
    gtin: gtin ?? null,
    details: derivePartFacts(omit(rest, NO_DETAILS), derivation),
    breaks: deriveBreaks(prices, priceGroupsFor(part, parent.record), derivation),
    inventory: deriveInventory(part, derivation),
  };
}

/** The only part of a simple product shares its id, or has none, and so shares its SKU. */
function partSkuOf(part: MirroredPart, parent: Parent): string {
  if (part.id == null) return makeSku(parent.sku, optionValues(part).join("-"));
  return part.id === parent.record.id ? parent.sku : makeSku(parent.sku, part.id);
}

/** The prefix keeps a made SKU from meeting a real one, as a bare id like 44 might. */
function makeSku(prefix: string, name: string): string {
  const tail = name.slice(name.startsWith("gid://") ? name.lastIndexOf("/") + 1 : 0).replace(/\s+/g, "-");
  return tail === "" ? prefix : `${prefix}-${Array.from(tail).slice(0, MADE_SKU_LENGTH).join("")}`;
}

function deriveInventory(facts: StockFacts, derivation: Derivation): StoredInventory | null {
  const stated = STOCK_FACTS.filter((fact) => facts[fact] != null);
  if (stated.length === 0) return null;
  const others = stated.filter((fact) => fact !== "stock" && fact !== "inStock" && fact !== "locations");
  const dated = (incoming: StockFacts["incoming"]): StoredLocation["incoming"] =>
    (incoming ?? []).map((delivery) => timestamped(delivery, { date: "start" }, derivation));
  return {
    ...availabilityOf(facts),
    details: Object.fromEntries(others.map((fact) => [fact, fact === "incoming" ? dated(facts[fact]) : facts[fact]])),
    locations: (facts.locations ?? []).map(({ id, name, postalCode, country, quantity, incoming }) => ({
      id,
      name: name ?? null,
      postalCode: postalCode ?? null,
      country: country ?? null,
      available: availabilityOf({ stock: quantity }).available,
      incoming: dated(incoming),
    })),
  };
}

/** A record's categories in the source's own words. */
export function sourcePathsOf({ categories }: Pick<MirroredRecord, "categories">): string[] {
  return (categories ?? []).map((levels) =>
    joinPath(levels.flatMap((level) => level.split(/\s+>\s+/)).map((level) => level.replace(/\s+/g, " "))),
  );
}

function distinct(paths: readonly string[]): string[] {
  return [...new Map(paths.map((path) => [categoryIdOf(path), path])).values()];
}

function omit<T extends object, K extends keyof T>(facts: T, names: readonly K[]): Omit<T, K> {
  const kept = Object.entries(facts).filter(([name]) => !names.includes(name as K));
  return Object.fromEntries(kept) as Omit<T, K>;
}
