import { randomBytes } from "node:crypto";
import { isDeepStrictEqual as same } from "node:util";
import type { ProductRecord } from "../catalog/record.js";
import { batchesOf } from "../platform/batches.js";
import { Prisma, type Queryable } from "../platform/database.js";
import type { Rename } from "./movements.js";

export type HoldKind = "removal" | "deny" | "map";

export interface HeldItem {
  readonly sku: string;
  /** What waits to be applied; null for a removal. */
  readonly record: ProductRecord | null;
}

export interface HoldSummary {
  readonly id: string;
  readonly kind: HoldKind;
  readonly products: number;
  readonly reason: string;
}

const ITEMS_PER_STATEMENT = 1000;

/** A source's held changes of one kind, by product id, as a run finds and leaves them. */
export class Held {
  readonly items: Map<string, HeldItem>;

  private constructor(
    private readonly sourceId: string,
    private readonly kind: HoldKind,
    private readonly stored: { id: string; reason: string; renames: Rename[]; items: Map<string, HeldItem> } | null,
  ) {
    this.items = new Map(stored?.items);
  }

  static async load(db: Queryable, sourceId: string): Promise<Record<"removal" | "deny", Held>> {
    const holds = await db.hold.findMany({ where: { sourceId, kind: { not: "map" } }, include: { changes: true } });
    const of = (kind: HoldKind): Held => {
      const hold = holds.find((candidate) => candidate.kind === kind);
      if (!hold) return new Held(sourceId, kind, null);
      const items = new Map(
        hold.changes.map(({ productId, sku, record }) => [productId, { sku, record: record as ProductRecord | null }]),
      );
      const renames = (hold.guard ?? []) as unknown as Rename[];
      return new Held(sourceId, kind, { id: hold.id, reason: hold.reason, renames, items });
    };
    return { removal: of("removal"), deny: of("deny") };
  }

  get id(): string | undefined {
    return this.stored?.id;
  }

  get renames(): readonly Rename[] {
    return this.stored?.renames ?? [];
  }

  /** A hold that gains a product or a destination gets a new id, so that no approval applies what nobody has seen. */
  async save(db: Queryable, explain: () => Promise<string>, renames: readonly Rename[] = []): Promise<HoldSummary[]> {
    const { sourceId, kind, items, stored } = this;
    if (stored && same(stored.items, items) && same(stored.renames, renames))
      return [{ id: stored.id, kind, products: items.size, reason: stored.reason }];
    if (stored) await db.hold.delete({ where: { id: stored.id } });
    if (items.size === 0) return [];

    const nothingNew = stored && [...items].every(([productId, item]) => sameChange(stored.items.get(productId), item));
    const id = nothingNew ? stored.id : `hold_${randomBytes(6).toString("hex")}`;
    const reason = await explain();
    await db.hold.create({ data: { id, sourceId, kind, reason, guard: renames as unknown as Prisma.InputJsonArray } });
    for (const batch of batchesOf([...items], ITEMS_PER_STATEMENT)) {
      await db.heldChange.createMany({
        data: batch.map(([productId, { sku, record }]) => ({
          holdId: id,
          productId,
          sku,
          record: record ?? Prisma.DbNull,
        })),
      });
    }
    return [{ id, kind, products: items.size, reason }];
  }
}

/** A held new product's price and stock may move without making it another change. */
function sameChange(shown: HeldItem | undefined, item: HeldItem): boolean {
  const destination = ({ record }: HeldItem): unknown => [record?.brand ?? null, record?.categories ?? null];
  return shown !== undefined && same(destination(shown), destination(item));
}
