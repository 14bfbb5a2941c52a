/** Remembers where removed products were, so that one that is made again under a new name counts as moved. */
import { foldCase } from "../../catalog/identity.js";
import type { StoredProduct } from "../../catalog/stored.js";
import { Prisma, type Queryable } from "../../platform/database.js";
import type { Placement } from "../departures.js";

const DENIED_GROUPS = Prisma.sql`ARRAY(
  SELECT DISTINCT target_id FROM visibility_rules WHERE effect = 'deny' AND target_kind IN ('brand', 'category')
)`;

interface Predecessor extends Placement {
  readonly id: string;
  readonly sourceId: string;
  readonly skuKey: string;
}

/** Call before the products' rows go. Only those under a deny are kept. */
export async function rememberRemoved(db: Queryable, productIds: readonly string[]): Promise<void> {
  if (productIds.length === 0) return;
  await db.$executeRaw`
    INSERT INTO removed_products (id, source_id, sku_key, brand, category_paths, groups)
    SELECT id, source_id, sku_key, brand, category_paths, groups
    FROM products WHERE id = ANY(${productIds}::text[]) AND groups && ${DENIED_GROUPS}
    ON CONFLICT (id) DO NOTHING`;
}

/**
 * Pairs new products with those that they replace: removed ones with the same id or SKU, which are then forgotten, and
 * denied ones with the same SKU that the source has yet to remove. Call before the new products' rows are written.
 */
export async function takePredecessors(
  db: Queryable,
  sourceId: string,
  created: readonly StoredProduct[],
): Promise<{ before: Placement; after: StoredProduct }[]> {
  if (created.length === 0) return [];
  const skuKeys = created.map(({ sku }) => foldCase(sku));
  // OFFSET 0 forces one index look-up for each SKU. In a first import, stale statistics would scan the table instead.
  const rows = await db.$queryRaw<Predecessor[]>`
    WITH removed AS (
      DELETE FROM removed_products
      WHERE id = ANY(${created.map(({ id }) => id)}::text[]) OR (source_id = ${sourceId} AND sku_key = ANY(${skuKeys}::text[]))
      RETURNING *
    )
    SELECT id, source_id AS "sourceId", sku_key AS "skuKey", brand, category_paths AS "categoryPaths", groups FROM removed
    UNION ALL
    SELECT id, source_id, sku_key, brand, category_paths, groups
    FROM unnest(${skuKeys}::text[]) AS wanted, LATERAL (
      SELECT id, source_id, sku_key, brand, category_paths, groups FROM products WHERE sku_key = wanted OFFSET 0
    ) AS products
    WHERE groups && ${DENIED_GROUPS}`;
  const own = rows.filter((row) => row.sourceId === sourceId);
  return created.flatMap((after, index) =>
    own.filter(({ id, skuKey }) => id === after.id || skuKey === skuKeys[index]).map((before) => ({ before, after })),
  );
}

/** Forgets the removed products that no deny names any more. */
export async function pruneRemoved(db: Queryable): Promise<void> {
  await db.$executeRaw`DELETE FROM removed_products WHERE NOT groups && ${DENIED_GROUPS}`;
}
