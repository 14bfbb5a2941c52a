/** Turns a source's own words into the operator's. */
import { joinPath, splitPath } from "./category.js";
import { CHARGE_CLASSES, CHARGE_TYPES, type ChargeClass, type ChargeRecord, type ChargeType } from "./decoration.js";
import { foldCase } from "./identity.js";
import { STANDARD_WORDS, standardColor, standardLocation, standardMethod, wordKey } from "./standard-words.js";

export const MAP_KINDS = ["category", "location", "method", "color", "size", "charge"] as const;
export type MapKind = (typeof MAP_KINDS)[number];
export type WordKind = Exclude<MapKind, "category" | "charge">;

export const UNCATEGORIZED = "Uncategorized";

export interface MapEntry {
  /** Null: every source. */
  readonly source: string | null;
  readonly kind: MapKind;
  readonly from: string;
  readonly to: string;
}

/** Two spellings with one key are one entry. Punctuation counts in a path, a colour and a size: 1/2 is not 1-2. */
export function mapKeyOf(kind: MapKind, word: string): string {
  if (kind === "category") return foldCase(word.replaceAll(">", " > "));
  return kind === "color" || kind === "size" ? foldCase(word) : wordKey(word) || foldCase(word);
}

export interface ChargeOverride {
  readonly class: ChargeClass;
  readonly type?: ChargeType;
}

/** Reads "optional", or "always:setup" where the supplier's type is wrong too. */
export function parseChargeOverride(text: string): ChargeOverride | undefined {
  const [first, second, ...more] = text.toLowerCase().split(/\s*:\s*/);
  const chargeClass = CHARGE_CLASSES.find((name) => name === first);
  const type = CHARGE_TYPES.find((name) => name === second);
  if (!chargeClass || more.length > 0 || (second !== undefined && !type)) return undefined;
  return { class: chargeClass, ...(type && { type }) };
}

const STANDARD: Record<WordKind, (word: string) => string | undefined> = {
  location: standardLocation,
  method: standardMethod,
  color: standardColor,
  size: () => undefined,
};

/** The maps that hold for one source: its own, then those for every source, then the standard ones. */
export class Translation {
  private readonly layers: readonly ReadonlyMap<string, string>[];
  private readonly hasCategoryMap: boolean;
  private readonly known = new Map<string, string | undefined>();

  constructor(entries: readonly MapEntry[]) {
    const own = entries.filter(({ source }) => source !== null);
    this.layers = [own, entries.filter(({ source }) => source === null)].map(
      (layer) => new Map(layer.map(({ kind, from, to }) => [`${kind} ${mapKeyOf(kind, from)}`, to])),
    );
    this.hasCategoryMap = own.some(({ kind }) => kind === "category");
  }

  word(kind: WordKind, word: string): string {
    return this.mappedWord(kind, word) ?? word;
  }

  mappedWord(kind: WordKind, word: string): string | undefined {
    // A catalog repeats a few words for every part, and folding them costs more than the look-up.
    const asked = `${kind} ${word}`;
    if (!this.known.has(asked)) {
      const standard = STANDARD[kind](word);
      this.known.set(asked, this.find(kind, [word, standard ?? word]) ?? standard);
    }
    return this.known.get(asked);
  }

  category(path: string): string {
    return this.mappedCategory(path) ?? (this.hasCategoryMap ? UNCATEGORIZED : path);
  }

  /** An entry carries the levels below it along, unless a longer one names them. */
  mappedCategory(path: string): string | undefined {
    const levels = splitPath(path);
    for (const layer of this.layers.filter(({ size }) => size > 0)) {
      for (let depth = levels.length; depth > 0; depth -= 1) {
        const to = layer.get(`category ${mapKeyOf("category", joinPath(levels.slice(0, depth)))}`);
        if (to !== undefined) return joinPath([to, ...levels.slice(depth)]);
      }
    }
    return undefined;
  }

  /** An entry names a charge by its id or its name. */
  charge({ id, name }: ChargeRecord): ChargeOverride | undefined {
    const override = this.find("charge", [id, name ?? id]);
    return override === undefined ? undefined : parseChargeOverride(override);
  }

  private find(kind: MapKind, words: readonly string[]): string | undefined {
    const found = this.layers.flatMap((layer) =>
      layer.size === 0 ? [] : words.flatMap((word) => layer.get(`${kind} ${mapKeyOf(kind, word)}`) ?? []),
    );
    return found[0];
  }
}

/** The shipped maps, to show to the operator. */
export function standardEntries(): MapEntry[] {
  return (["location", "method", "color"] as const).flatMap((kind) =>
    Object.entries(STANDARD_WORDS[kind]).flatMap(([to, spellings]) =>
      spellings.split(", ").map((from) => ({ source: null, kind, from, to })),
    ),
  );
}
