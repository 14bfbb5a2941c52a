import type { GridKey, SourceBreak } from "../catalog/price-grid.js";
import type { ProductScope, Target } from "../catalog/scope.js";
import { readSourceBreak, type StoredBreak } from "../catalog/stored.js";
import { type Database, Prisma } from "../platform/database.js";
import { productsUnder } from "./targets.js";

/** Parts that must be priced alike, with one of them standing for the rest. */
export interface PricePoint {
  readonly product: ProductScope;
  readonly defaults: GridKey;
  readonly part: { readonly id: string; readonly sku: string; readonly main: boolean };
  readonly breaks: readonly SourceBreak[];
  readonly partCount: number;
  readonly productIds: readonly string[];
}

type PointRow = Omit<PricePoint, "breaks"> & { readonly breaks: StoredBreak[] | null };

type Reach = Target | { readonly productIds: readonly string[] };

const POINTS_PER_BATCH = 2000;

/** Leaves out drafts. `namedIds` are the targets of rules: a product or part among them is priced by itself. */
export async function* pricePointsUnder(
  { pool }: Database,
  target: Reach,
  namedIds: readonly string[],
): AsyncGenerator<PricePoint[]> {
  const { text, values } = selectPoints(target, namedIds);
  const client = await pool.connect();
  try {
    // Every row is read, and compiling this query costs more than it saves.
    await client.query("BEGIN READ ONLY; SET LOCAL cursor_tuple_fraction = 1; SET LOCAL jit = off");
    await client.query(`DECLARE points NO SCROLL CURSOR FOR ${text}`, values);
    for (;;) {
      const { rows } = await client.query<PointRow>(`FETCH ${POINTS_PER_BATCH} FROM points`);
      if (rows.length === 0) return;
      yield rows.map((row) => ({ ...row, breaks: (row.breaks ?? []).map(readSourceBreak) }));
    }
  } finally {
    const broken = await client.query("ROLLBACK").then(
      () => false,
      () => true,
    );
    client.release(broken);
  }
}

/** Parts are grouped by a hash of their breaks, so that only one set of each leaves the database. */
function selectPoints(target: Reach, namedIds: readonly string[]): Prisma.Sql {
  const listed = "productIds" in target;
  const products = listed ? Prisma.sql`id = ANY(${target.productIds}::text[])` : productsUnder(target);
  return Prisma.sql`
    WITH covered_products AS MATERIALIZED (
      SELECT id, hash_record_extended(ROW(
        groups, details -> 'priceDefaults', CASE WHEN id = ANY(${namedIds}::text[]) THEN id END
      ), 0) AS likeness
      FROM products WHERE ${products} AND status <> 'draft'
    ), covered_parts AS (
      SELECT parts.id, product_id, main, likeness, bit_xor(hash_record_extended(ROW(
        price_breaks.position, currency, configuration, fob_id, min_quantity, unit, list, cost, starts_at, ends_at,
        sale, sale_starts_at, sale_ends_at
      ), 0)) AS prices
      FROM covered_products JOIN parts ON product_id = covered_products.id LEFT JOIN price_breaks ON part_id = parts.id
      WHERE status <> 'draft' ${!listed && target.kind === "part" ? Prisma.sql`AND parts.id = ${target.id}` : Prisma.empty}
      GROUP BY parts.id, likeness
    ), points AS (
      SELECT min(id) AS id, count(*)::int AS part_count, array_agg(DISTINCT product_id) AS product_ids FROM covered_parts
      GROUP BY likeness, main, prices, CASE WHEN id = ANY(${namedIds}::text[]) THEN id END
    )
    SELECT json_build_object('id', products.id, 'status', products.status, 'groups', groups) AS product,
      products.details -> 'priceDefaults' AS defaults,
      json_build_object('id', parts.id, 'sku', parts.sku, 'main', main) AS part,
      part_count AS "partCount", product_ids AS "productIds",
      (
        SELECT json_agg(json_build_object(
          'currency', currency, 'configuration', configuration, 'fobId', fob_id, 'minQuantity', min_quantity,
          'unit', unit, 'list', list::text, 'cost', cost::text, 'startsAt', starts_at, 'endsAt', ends_at,
          'sale', sale::text, 'saleStartsAt', sale_starts_at, 'saleEndsAt', sale_ends_at
        ) ORDER BY price_breaks.position)
        FROM price_breaks WHERE part_id = points.id
      ) AS breaks
    FROM points JOIN parts USING (id) JOIN products ON products.id = product_id
    ORDER BY points.id`;
}
