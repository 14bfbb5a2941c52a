import { randomBytes } from "node:crypto";
import { splitPath } from "../../catalog/category.js";
import { batchesOf } from "../../platform/batches.js";
import type { Prisma, Queryable } from "../../platform/database.js";
import { Failure } from "../../platform/failure.js";
import type { HoldSummary } from "../held.js";
import { type MapEdit, placeOf } from "./store.js";

/** A denied category that a source's products would leave. */
export interface Breach {
  readonly sourceId: string;
  readonly group: string;
}

/** Where a product would be filed. */
export interface Move {
  readonly productId: string;
  readonly sku: string;
  readonly brand: string | null;
  readonly paths: readonly string[];
}

interface Guard {
  readonly edits: readonly MapEdit[];
  readonly breaches: readonly Breach[];
}

const MOVES_PER_STATEMENT = 1000;

/** A source has one held edit at a time, so this takes the place of an earlier one. */
export async function holdEdits(
  db: Queryable,
  sourceId: string,
  { reason, moves, ...guard }: Guard & { readonly reason: string; readonly moves: readonly Move[] },
): Promise<{ hold: HoldSummary; replaced: string[] }> {
  const kind = "map";
  const earlier = await db.hold.findMany({ where: { sourceId, kind }, select: { id: true } });
  await db.hold.deleteMany({ where: { sourceId, kind } });
  const id = `hold_${randomBytes(6).toString("hex")}`;
  await db.hold.create({ data: { id, sourceId, kind, reason, guard: guard as unknown as Prisma.InputJsonObject } });
  for (const batch of batchesOf(moves, MOVES_PER_STATEMENT)) {
    await db.heldChange.createMany({
      data: batch.map(({ productId, sku, brand, paths }) => {
        return { holdId: id, productId, sku, record: { brand, categories: paths.map(splitPath) } };
      }),
    });
  }
  return { hold: { id, kind, products: moves.length, reason }, replaced: earlier.map((hold) => hold.id) };
}

export async function takeHeldEdits(
  db: Queryable,
  id: string,
): Promise<{ edits: Guard["edits"]; approved: Guard["breaches"] }> {
  const hold = await db.hold.findFirst({ where: { id, kind: "map" } });
  if (!hold) throw new Failure(`The hold ${id} has been settled or replaced.`);
  await db.hold.delete({ where: { id } });
  const { edits, breaches } = hold.guard as unknown as Guard;
  return { edits, approved: breaches };
}

/** Drops the holds that speak of the same entries: approving one later would undo the newer edit. */
export async function dropOvertaken(db: Queryable, edits: readonly MapEdit[]): Promise<string[]> {
  const places = new Set(edits.map(placeOf));
  const holds = await db.hold.findMany({ where: { kind: "map" } });
  const ids = holds
    .filter(({ guard }) => (guard as unknown as Guard).edits.some((edit) => places.has(placeOf(edit))))
    .map(({ id }) => id);
  await db.hold.deleteMany({ where: { id: { in: ids } } });
  return ids;
}
