import { createHash } from "node:crypto";
import type { Sheets } from "../catalog/sheet.js";
import type { Translation } from "../catalog/translation.js";
import type { Source } from "./source-settings.js";

/** What the operator lays over a source's records. */
export interface Maps {
  readonly translation: Translation;
  readonly sheets: Sheets;
  /** Differs if any entry or sheet does. */
  readonly mapsDigest: string;
}

/** All that decides, besides the record, what a product is. */
export interface Derivation extends Maps {
  readonly source: Source;
  readonly timeZone: string;
}

/**
 * Raise it with any change to the rows that a record gives, or to how rows are priced. Every stored product is then
 * derived again, and `upgrade.ts` says what more it needs.
 */
export const DERIVATION_VERSION = 2;

/** What a product was derived with, as it is stored beside its record. */
export interface DerivationStamp {
  readonly version: number;
  readonly digest: string;
}

export function stampOf({ source, timeZone, mapsDigest }: Derivation): DerivationStamp {
  const settings = JSON.stringify(source.settings, Object.keys(source.settings).sort());
  const inputs = JSON.stringify([DERIVATION_VERSION, source.name, settings, timeZone, mapsDigest]);
  return { version: DERIVATION_VERSION, digest: createHash("sha256").update(inputs).digest("base64url").slice(0, 16) };
}
