import type { StoredProduct } from "../../catalog/stored.js";
import { Prisma, type Queryable } from "../../platform/database.js";

const timestamp = (column: string): Prisma.Sql =>
  Prisma.raw(`to_char(${column} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`);

/** Products as their rows hold them, whatever derived those. Compare one only with the result of `asStored`. */
export async function readProducts(db: Queryable, ids: readonly string[]): Promise<Map<string, StoredProduct>> {
  const rows = await db.$queryRaw<{ id: string; json: string }[]>`
    SELECT id, row_to_json(product)::text AS json FROM (
      SELECT id, source_id AS "sourceId", sku, name, status, brand, category_paths AS "categoryPaths", groups, details,
        ARRAY(
          SELECT row_to_json(part) FROM (
            SELECT id, sku, status, main, gtin, details,
              json_strip_nulls(to_json(ARRAY(
                SELECT break FROM (
                  SELECT currency, min_quantity AS "minQuantity", max_quantity AS "maxQuantity", configuration,
                    fob_id AS "fobId", unit, trim_scale(list)::text AS list, trim_scale(cost)::text AS cost,
                    ${timestamp("starts_at")} AS "startsAt", ${timestamp("ends_at")} AS "endsAt",
                    trim_scale(sale)::text AS sale,
                    ${timestamp("sale_starts_at")} AS "saleStartsAt", ${timestamp("sale_ends_at")} AS "saleEndsAt"
                  FROM price_breaks WHERE part_id = parts.id ORDER BY position
                ) break
              ))) AS breaks,
              (
                SELECT row_to_json(stock) FROM (
                  SELECT available, in_stock AS "inStock", details, ARRAY(
                    SELECT row_to_json(location) FROM (
                      SELECT location_id AS id, name, postal_code AS "postalCode", country, available, incoming
                      FROM inventory_locations WHERE part_id = parts.id ORDER BY position
                    ) location
                  ) AS locations
                  FROM inventory WHERE part_id = parts.id
                ) stock
              ) AS inventory
            FROM parts WHERE product_id = products.id ORDER BY position
          ) part
        ) AS parts
      FROM products WHERE id = ANY(${ids}::text[])
    ) product`;
  return new Map(rows.map(({ id, json }) => [id, JSON.parse(json) as StoredProduct]));
}

/** A derived product as it would be read back: without the facts that are undefined. */
export function asStored(product: StoredProduct): StoredProduct {
  return JSON.parse(JSON.stringify(product)) as StoredProduct;
}
