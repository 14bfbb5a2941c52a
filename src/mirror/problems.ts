/** Faults in what the sources gave, which partners would notice. Only parts that can be sold count. */
import { gridOf, stepsAt } from "../catalog/price-grid.js";
import { readSourceBreak } from "../catalog/stored.js";
import { batchesOf } from "../platform/batches.js";
import { Prisma, type Queryable, snapshot } from "../platform/database.js";
import type { PriceBreak } from "../platform/generated/client.js";
import type { Installation } from "../platform/installation.js";

const MOST_LISTED = 200;
const PARTS_PER_STATEMENT = 2000;

export interface FaultyPart {
  readonly id: string;
  readonly sku: string;
  readonly productId: string;
  readonly product: string;
  readonly source: string;
}

export interface FaultyParts {
  readonly count: number;
  /** The first of them, by source and product. */
  readonly parts: readonly FaultyPart[];
}

/** Those with no list price now in their source's currency. */
export function unpricedParts({ database, now }: Installation): Promise<FaultyParts> {
  return findParts(
    database.prisma,
    Prisma.sql`NOT EXISTS (
      SELECT FROM price_breaks WHERE part_id = parts.id AND currency = coalesce(sources.settings ->> 'currency', 'USD')
        AND coalesce(starts_at <= ${now()}, true)
        AND (list IS NOT NULL OR sale IS NOT NULL
          AND coalesce(sale_starts_at <= ${now()}, true) AND coalesce(sale_ends_at >= ${now()}, true)))`,
  );
}

/** Those with a price that is past its supplier's expiry date, has no successor, and so is still used. */
export function partsWithExpiredPrices({ database, now }: Installation): Promise<FaultyParts> {
  const at = now();
  return snapshot(database, async (db) => {
    const dated = await db.$queryRaw<{ id: string }[]>`
      SELECT DISTINCT part_id AS id FROM price_breaks WHERE ends_at < ${at}`;
    const expired = new Set<string>();
    for (const batch of batchesOf(dated, PARTS_PER_STATEMENT)) {
      const where = { partId: { in: batch.map(({ id }) => id) } };
      const grids = new Map<string, PriceBreak[]>();
      for (const row of await db.priceBreak.findMany({ where, orderBy: { position: "asc" } })) {
        const key = JSON.stringify([row.partId, row.currency, row.configuration, row.fobId]);
        grids.set(key, [...(grids.get(key) ?? []), row]);
      }
      for (const rows of grids.values()) {
        const [{ partId, currency }] = rows as [PriceBreak];
        const steps = stepsAt(gridOf(rows.map(readSourceBreak), { currency }), at.getTime());
        if (steps.some((step) => step.expired)) expired.add(partId);
      }
    }
    return findParts(db, Prisma.sql`parts.id = ANY(${[...expired]}::text[])`);
  });
}

/** Products that are past their end date and still sold, and such parts of other products. A product stands once. */
export async function endedProducts({ database, now }: Installation): Promise<FaultyParts> {
  const parts = await database.prisma.$queryRaw<(FaultyPart & { total: number })[]>`
    SELECT ended.id, ended.sku, products.id AS "productId", products.name AS product, sources.name AS source,
      (count(*) OVER ())::int AS total
    FROM (
      SELECT id, sku, id AS product_id, details FROM products
      UNION ALL SELECT id, sku, product_id, details FROM parts WHERE status IN ('active', 'closeout')
    ) ended JOIN products ON products.id = product_id JOIN sources ON sources.id = source_id
    WHERE products.status IN ('active', 'closeout') AND ended.details ->> 'endsAt' < ${now().toISOString()} COLLATE "C"
      AND (ended.id = products.id OR (products.details ->> 'endsAt' < ${now().toISOString()} COLLATE "C") IS NOT TRUE)
    ORDER BY sources.name, products.name_key, products.id, ended.sku LIMIT ${MOST_LISTED}`;
  return { count: parts[0]?.total ?? 0, parts };
}

async function findParts(db: Queryable, condition: Prisma.Sql): Promise<FaultyParts> {
  const parts = await db.$queryRaw<(FaultyPart & { total: number })[]>`
    SELECT parts.id, parts.sku, products.id AS "productId", products.name AS product, sources.name AS source,
      (count(*) OVER ())::int AS total
    FROM parts JOIN products ON products.id = product_id JOIN sources ON sources.id = source_id
    WHERE parts.status IN ('active', 'closeout') AND products.status IN ('active', 'closeout') AND ${condition}
    ORDER BY sources.name, products.name_key, products.id, parts.position LIMIT ${MOST_LISTED}`;
  return { count: parts[0]?.total ?? 0, parts };
}
