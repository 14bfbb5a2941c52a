import { createHash } from "node:crypto";
import { categoryIdOf, sourceIdOf } from "../../catalog/identity.js";
import { EVERYTHING } from "../../catalog/scope.js";
import type { DecorationSheet } from "../../catalog/sheet.js";
import { MAP_KINDS, type MapEntry, mapKeyOf, type MapKind, Translation } from "../../catalog/translation.js";
import { batchesOf } from "../../platform/batches.js";
import { lock, type Transaction } from "../../platform/change-log/write.js";
import type { Queryable } from "../../platform/database.js";
import type { Maps } from "../derivation.js";

/** Null removes the entry. */
export type MapEdit =
  | (Omit<MapEntry, "to"> & { readonly to: string | null })
  | { readonly source: null; readonly kind: "sheet"; readonly from: string; readonly to: DecorationSheet | null };

export interface AttachedSheet {
  readonly category: string;
  readonly sheet: DecorationSheet;
}

const LOCK = "maps";
const EDITS_PER_STATEMENT = 1000;

export function scopeOf(source: string | null): string {
  return source === null ? EVERYTHING : sourceIdOf(source);
}

/** Edits with the same place are about the same entry. */
export function placeOf({ source, kind, from }: Pick<MapEdit, "source" | "kind" | "from">): string {
  return `${scopeOf(source)} ${kind} ${mapKeyOf(kind === "sheet" ? "category" : kind, from)}`;
}

/** Waits for every writer of products, and keeps new ones out until the transaction ends. */
export function claimMaps(tx: Transaction): Promise<void> {
  return lock(tx, LOCK);
}

/** The maps, which stay as they are until the transaction ends. Call it before locking the source. */
export async function mapsInUse({ db }: Transaction, source: string): Promise<Maps> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtextextended(${LOCK}, 0))`;
  return readMaps(db, source);
}

export async function readMaps(db: Queryable, source: string): Promise<Maps> {
  const rows = await db.mapEntry.findMany({
    where: { scope: { in: [scopeOf(source), EVERYTHING] } },
    orderBy: { key: "asc" },
  });
  return {
    mapsDigest: createHash("sha256").update(JSON.stringify(rows)).digest("base64url"),
    translation: new Translation(entriesOf(rows)),
    sheets: new Map(sheetsOf(rows).map(({ category, sheet }) => [categoryIdOf(category), sheet])),
  };
}

export interface MapFilter {
  /** The entries that hold for this source: its own, and those for every source. */
  readonly source?: string;
  readonly kind?: MapKind;
}

export async function listMapEntries(db: Queryable, { source, kind }: MapFilter = {}): Promise<MapEntry[]> {
  const scope = source === undefined ? undefined : { in: [scopeOf(source), EVERYTHING] };
  const rows = await db.mapEntry.findMany({
    where: { scope, kind: kind ?? { not: "sheet" } },
    orderBy: [{ source: { sort: "asc", nulls: "first" } }, { kind: "asc" }, { word: "asc" }],
  });
  return entriesOf(rows);
}

export async function listSheets(db: Queryable): Promise<AttachedSheet[]> {
  return sheetsOf(await db.mapEntry.findMany({ where: { kind: "sheet" }, orderBy: { word: "asc" } }));
}

/** Of several edits to one entry, the last counts. */
export async function saveEdits(db: Queryable, edits: readonly MapEdit[]): Promise<void> {
  const rows = [...new Map(edits.map((edit) => [placeOf(edit), edit]))].map(([place, { source, kind, from, to }]) => {
    const key = createHash("sha256").update(place).digest("base64url");
    return { scope: scopeOf(source), kind, key, source, word: from, value: to };
  });
  for (const batch of batchesOf(rows, EDITS_PER_STATEMENT)) {
    await db.mapEntry.deleteMany({ where: { key: { in: batch.map(({ key }) => key) } } });
    await db.mapEntry.createMany({ data: batch.flatMap(({ value, ...row }) => (value ? [{ ...row, value }] : [])) });
  }
}

interface EntryRow {
  readonly source: string | null;
  readonly kind: string;
  readonly word: string;
  readonly value: unknown;
}

function entriesOf(rows: readonly EntryRow[]): MapEntry[] {
  return rows.flatMap(({ source, kind: stored, word, value }) => {
    const kind = MAP_KINDS.find((name) => name === stored);
    return kind ? [{ source, kind, from: word, to: value as string }] : [];
  });
}

function sheetsOf(rows: readonly EntryRow[]): AttachedSheet[] {
  return rows
    .filter(({ kind }) => kind === "sheet")
    .map(({ word, value }) => ({ category: word, sheet: value as DecorationSheet }));
}
