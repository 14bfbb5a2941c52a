import { joinPath } from "../catalog/category.js";
import { lock, write } from "../platform/change-log/write.js";
import type { Queryable } from "../platform/database.js";
import { Failure } from "../platform/failure.js";
import type { Installation } from "../platform/installation.js";
import { type ApplyReport, applyUpdates } from "./apply.js";
import type { HeldItem, HoldSummary } from "./held.js";
import { approveEdits } from "./maps/apply-edits.js";

export interface HoldOverview extends HoldSummary {
  readonly source: string;
  readonly sourceId: string;
  readonly createdAt: Date;
}

export interface HoldDetails extends HoldOverview {
  readonly changes: readonly { readonly productId: string; readonly sku: string; readonly change: string }[];
}

export async function listHolds(db: Queryable, id?: string): Promise<HoldOverview[]> {
  const holds = await db.hold.findMany({
    where: { id },
    include: { source: { select: { name: true } }, _count: { select: { changes: true } } },
    orderBy: { createdAt: "asc" },
  });
  return holds.map(({ id, kind, reason, createdAt, sourceId, source, _count }) => ({
    id,
    source: source.name,
    sourceId,
    kind,
    products: _count.changes,
    reason,
    createdAt,
  }));
}

async function requireHold(db: Queryable, id: string): Promise<HoldOverview> {
  const [hold] = await listHolds(db, id);
  if (hold) return hold;
  throw new Failure(`There is no hold ${id}; a later import may have replaced it. See "merchgate hold list".`);
}

export async function showHold(db: Queryable, id: string): Promise<HoldDetails> {
  const hold = await requireHold(db, id);
  const items = await db.heldChange.findMany({ where: { holdId: id } });
  const changes = items.map(({ productId, sku, ...item }) => {
    const record = item.record as HeldItem["record"];
    if (!record) return { productId, sku, change: "remove" };
    const categories = (record.categories ?? []).map(joinPath).join(", ") || "no category";
    const verb = record.parts ? "add in" : record.status ? "publish in" : "move to";
    const change = `${verb} ${categories}; brand ${record.brand ?? "none"}`;
    return { productId, sku, change };
  });
  return { ...hold, changes: changes.sort((a, b) => a.sku.localeCompare(b.sku)) };
}

export async function approveHold(installation: Installation, id: string): Promise<ApplyReport> {
  const { source, kind } = await requireHold(installation.database.prisma, id);
  return kind === "map" ? approveEdits(installation, id) : applyUpdates(installation, { source, approve: id });
}

/** Forgets the held changes. They are held again if the source repeats them, as is the rest of a rename. */
export async function rejectHold({ database }: Installation, id: string): Promise<HoldOverview> {
  return write(database, async (tx) => {
    const hold = await requireHold(tx.db, id);
    await lock(tx, hold.sourceId);
    await tx.db.hold.deleteMany({ where: { id } });
    return hold;
  });
}
