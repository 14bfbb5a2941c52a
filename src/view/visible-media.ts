import { foldCase } from "../catalog/identity.js";
import type { MediaRecord } from "../catalog/record.js";
import type { PartDetails } from "../catalog/stored.js";
import type { CachedProduct } from "./cache/cached-product.js";

export type MediaType = NonNullable<MediaRecord["type"]>;

export interface MediaFilter {
  readonly type?: MediaType | null;
  readonly classId?: number | null;
  /** A part's SKU or id. */
  readonly part?: string | null;
}

export interface VisibleMedia<Part> extends Omit<MediaRecord, "partIds"> {
  /** As the source wrote it. A door passes it through `publicUrl`. */
  readonly url: string;
  readonly type: MediaType;
  readonly classes: { id: number; name: string | null }[];
  readonly primary: boolean;
  /** Empty if it shows the product as a whole. */
  readonly parts: readonly Part[];
}

interface ShownPart {
  readonly id: string;
  readonly sku: string;
  readonly facts: PartDetails;
}

const PRIMARY = 1006;
const CLASS_NAMES = new Map([
  [1001, "Blank"],
  [1002, "Decorated"],
  [1003, "Alternate"],
  [1004, "Swatch"],
  [PRIMARY, "Primary"],
  [1007, "Front"],
  [1008, "Rear"],
  [2001, "High"],
  [4004, "Art Template"],
]);

/** The product's media, followed by the pictures that it and its parts name and the media do not list. */
export class ProductMedia<Part extends ShownPart> {
  private readonly all: VisibleMedia<Part>[];
  private readonly byName: ReadonlyMap<string, Part>;
  private byPart: ReadonlyMap<Part, VisibleMedia<Part>[]> | undefined;

  constructor({ guarded, facts }: CachedProduct, parts: readonly Part[]) {
    const byName = new Map(parts.flatMap((shown) => namesOf(shown).map((name) => [name, shown] as const)));
    const all = (guarded.media ?? []).map(({ partIds, ...media }) =>
      describe(media, [...new Set(partIds?.flatMap((id) => byName.get(foldCase(id)) ?? []))]),
    );
    const listed = new Set(all.map(({ url }) => url));
    const pictured = new Map<string, Part[]>(facts.imageUrl ? [[facts.imageUrl, []]] : []);
    for (const shown of parts) if (shown.facts.imageUrl) append(pictured, shown.facts.imageUrl, shown);
    for (const [url, shown] of pictured) {
      if (!listed.has(url))
        all.push(describe({ url, classes: url === facts.imageUrl ? [{ id: PRIMARY }] : [] }, shown));
    }
    this.all = all;
    this.byName = byName;
  }

  matching({ type, classId, part }: MediaFilter): VisibleMedia<Part>[] {
    return (part == null ? this.all : this.showing(part)).filter(
      (media) =>
        (type == null || media.type === type) && (classId == null || media.classes.some(({ id }) => id === classId)),
    );
  }

  /** Indexed, since each of thousands of parts may ask for its own. */
  private showing(name: string): readonly VisibleMedia<Part>[] {
    const part = this.byName.get(foldCase(name));
    return (part && (this.byPart ??= this.indexByPart()).get(part)) ?? [];
  }

  private indexByPart(): Map<Part, VisibleMedia<Part>[]> {
    const pictured = new Map<string, Part[]>();
    for (const part of new Set(this.byName.values()))
      if (part.facts.imageUrl) append(pictured, part.facts.imageUrl, part);
    const byPart = new Map<Part, VisibleMedia<Part>[]>();
    for (const media of this.all) {
      for (const part of new Set([...media.parts, ...(pictured.get(media.url) ?? [])])) append(byPart, part, media);
    }
    return byPart;
  }
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

function namesOf({ id, sku, facts }: ShownPart): string[] {
  return [id, sku, facts.id ?? sku].map(foldCase);
}

function describe<Part>(media: Omit<MediaRecord, "partIds">, parts: readonly Part[]): VisibleMedia<Part> {
  const classes = (media.classes ?? []).map(({ id, name }) => ({ id, name: name ?? CLASS_NAMES.get(id) ?? null }));
  return { ...media, type: media.type ?? "image", classes, primary: classes.some(({ id }) => id === PRIMARY), parts };
}
