import type { Database } from "../../platform/database.js";
import { anyOf } from "../sql/any-of.js";
import { type CachedProduct, type ProductJson, toCachedProduct } from "./cached-product.js";
import { INVENTORY_JSON } from "./load-inventory.js";
import type { Sized } from "./shared-cache.js";

/** Measured, and with the product's share of the index of codes. */
const HEAP_BYTES_PER_CHARACTER = 1.8;

/**
 * Products with their parts, prices and stock. One statement reads them as of one moment: an old category beside a new list
 * price would give a price that never existed.
 */
export async function productsById(
  { prisma }: Database,
  ids: readonly string[],
): Promise<Map<string, Sized<CachedProduct>>> {
  const rows = await prisma.$queryRaw<{ id: string; json: string }[]>`
    SELECT id, row_to_json(product)::text AS json FROM (
      SELECT products.id, serial, status, groups, source_id AS "sourceId", sources.name AS source, sku, products.name,
        brand, category_paths AS "categoryPaths", updated_at AS "updatedAt", details,
        products.created_at AS "mirroredAt",
        ARRAY(
          SELECT row_to_json(part) FROM (
            SELECT id, sku, status, main, gtin, details,
              json_strip_nulls(to_json(ARRAY(
                SELECT break FROM (
                  SELECT currency, configuration, fob_id AS "fobId", min_quantity AS "minQuantity",
                    max_quantity AS "maxQuantity", unit,
                    list::text, cost::text, starts_at AS "startsAt", ends_at AS "endsAt",
                    sale::text, sale_starts_at AS "saleStartsAt", sale_ends_at AS "saleEndsAt"
                  FROM price_breaks WHERE part_id = parts.id ORDER BY position
                ) break
              )))::text AS breaks,
              (SELECT ${INVENTORY_JSON} FROM inventory WHERE part_id = parts.id) AS stock
            FROM parts WHERE product_id = products.id AND status <> 'draft' ORDER BY position
          ) part
        ) AS parts
      FROM products JOIN sources ON sources.id = source_id
      WHERE products.id = ${anyOf(ids)}
    ) product`;
  return new Map(rows.map(({ id, json }) => [id, sized(json)]));
}

function sized(text: string): Sized<CachedProduct> {
  const json = JSON.parse(text) as ProductJson;
  const lists = json.parts.map(({ breaks }) => breaks);
  const lengthOf = (texts: readonly string[]): number => texts.reduce((sum, { length }) => sum + length, 0);
  const shared = lengthOf(lists) - lengthOf([...new Set(lists)]);
  return { value: toCachedProduct(json), bytes: (text.length - shared) * HEAP_BYTES_PER_CHARACTER };
}
