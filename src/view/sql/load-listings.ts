/** What the search index is made from. Like the other shared caches it is read as the owner, and checked on the way out. */
import type { GridKey } from "../../catalog/price-grid.js";
import type { ProductScope } from "../../catalog/scope.js";
import type { StoredBreak } from "../../catalog/stored.js";
import type { Database } from "../../platform/database.js";

export interface ListingRow extends ProductScope {
  readonly serial: number;
  readonly source: string;
  readonly sku: string;
  readonly name: string;
  readonly nameKey: string;
  readonly brand: string | null;
  readonly categoryPaths: readonly string[];
  readonly updatedAt: Date;
  readonly descriptions: readonly (string | null)[];
  readonly line: string | null;
  readonly keywords: readonly string[] | null;
  readonly methods: readonly (string | null)[];
  readonly leadTimeDays: number | null;
  readonly rush: boolean;
  /** An add-on's colour and size are left out: a mug with a red lid is not a red mug. */
  readonly parts: readonly (readonly [sku: string, gtin: string | null, color: string | null, size: string | null])[];
}

export interface PriceRow {
  readonly serial: number;
  readonly defaults: GridKey;
  /** The breaks of each part that sets `priceFrom`, as `priceFromParts` picks them; those that several parts share come once. */
  readonly lists: readonly (readonly StoredBreak[])[];
}

type StockRow = [serial: number, inStock: boolean | null];

export async function loadShownIds({ pool }: Database): Promise<string[]> {
  const { rows } = await pool.query<{ id: string }>("SELECT id FROM products WHERE status <> 'draft' ORDER BY serial");
  return rows.map(({ id }) => id);
}

export async function loadListings({ pool }: Database, ids: readonly string[]): Promise<ListingRow[]> {
  const { rows } = await pool.query<ListingRow>(
    `SELECT products.id, serial, status, to_json(groups) AS groups, sources.name AS source, sku, products.name,
       name_key AS "nameKey", brand, to_json(category_paths) AS "categoryPaths", updated_at AS "updatedAt",
       json_build_array(details -> 'description', details -> 'shortDescription') AS descriptions,
       details ->> 'line' AS line, details -> 'keywords' AS keywords,
       jsonb_path_query_array(details, '$.imprints[*].method')
         || jsonb_path_query_array(details, '$.decorationLocations[*].decorations[*].name') AS methods,
       least((details ->> 'leadTimeDays')::int, shown.lead_time) AS "leadTimeDays",
       ((details ->> 'rush')::boolean OR shown.rush) IS TRUE AS rush,
       coalesce(shown.parts, '[]') AS parts
     FROM products JOIN sources ON sources.id = source_id, LATERAL (
       SELECT json_agg(ARRAY[
           sku, gtin, CASE WHEN main THEN details #>> '{color,name}' END, CASE WHEN main THEN details ->> 'size' END
         ]) AS parts,
         min((details ->> 'leadTimeDays')::int) FILTER (WHERE main) AS lead_time,
         bool_or((details ->> 'rush')::boolean) FILTER (WHERE main) AS rush
       FROM parts WHERE product_id = products.id AND status <> 'draft'
     ) shown
     WHERE products.id = ANY($1) AND status <> 'draft'`,
    [ids],
  );
  return rows;
}

export async function loadPrices({ pool }: Database, ids: readonly string[]): Promise<PriceRow[]> {
  const { rows } = await pool.query<PriceRow>(
    `SELECT serial, details -> 'priceDefaults' AS defaults, (
       SELECT coalesce(json_agg(breaks::json), '[]') FROM (
         SELECT DISTINCT json_strip_nulls(to_json(ARRAY(
           SELECT row_to_json(break) FROM (
             SELECT currency, configuration, fob_id AS "fobId", min_quantity AS "minQuantity", unit,
               list::text, cost::text, starts_at AS "startsAt", ends_at AS "endsAt",
               sale::text, sale_starts_at AS "saleStartsAt", sale_ends_at AS "saleEndsAt"
             FROM price_breaks WHERE part_id = parts.id ORDER BY position
           ) break
         )))::text AS breaks
         FROM parts WHERE product_id = products.id AND main AND status <> 'draft' AND (
           status <> 'discontinued' OR products.status = 'discontinued' OR NOT EXISTS (
             SELECT FROM parts other WHERE product_id = products.id AND main AND status IN ('active', 'closeout')
           )
         )
       ) distinct_lists
     ) AS lists
     FROM products WHERE id = ANY($1)`,
    [ids],
  );
  return rows;
}

export async function loadStock({ pool }: Database, ids: readonly string[]): Promise<StockRow[]> {
  const text = "SELECT serial, in_stock FROM products WHERE id = ANY($1)";
  return (await pool.query<StockRow>({ text, values: [ids], rowMode: "array" })).rows;
}
