import { foldCase } from "../../catalog/identity.js";
import type { PriceLine } from "../../catalog/price-sheet.js";
import { isStorable } from "../../catalog/values.js";
import { Prisma, type Queryable } from "../../platform/database.js";
import { Failure } from "../../platform/failure.js";
import { type UnitInUse, unitsInUse } from "../fixed-unit.js";
import { DEFAULT_CURRENCY } from "../price-rules.js";
import { quoted } from "../wording.js";

const MOST_LISTED = 5;
const COVERED_PARTS = Prisma.sql`
  SELECT id FROM parts WHERE parts.product_id = products.id
    AND (parts.id = named.id OR named.kind = 'product' AND main AND parts.status <> 'draft')`;

/** A product or a part that a line names. */
export interface LineTarget {
  readonly kind: "product" | "part";
  readonly id: string;
  readonly sku: string;
  readonly productId: string;
  readonly name: string;
  readonly source: string;
  /** Its source's. */
  readonly currency: string;
  readonly partCount: number;
  /** Of the parts that a fixed price on it covers. */
  readonly units: readonly UnitInUse[];
}

export type TargetFinder = (sku: string, source: string | undefined) => { target: LineTarget; warning?: string };

/** Looks up all of a sheet's SKUs and ids in one statement, however many lines it has. */
export async function findTargets(db: Queryable, lines: readonly PriceLine[]): Promise<TargetFinder> {
  const codes = [...new Set(lines.map(({ sku }) => foldCase(sku)).filter(isStorable))];
  const rows = await db.$queryRaw<(LineTarget & { code: string })[]>`
    WITH codes AS (SELECT unnest(${codes}::text[]) AS code), named AS (
      SELECT code, 'part' AS kind, id, sku, product_id FROM codes JOIN parts ON sku_key = code
      UNION SELECT code, 'part', id, sku, product_id FROM codes JOIN parts ON id = code
      UNION SELECT code, 'product', id, sku, id FROM codes JOIN products ON sku_key = code
      UNION SELECT code, 'product', id, sku, id FROM codes JOIN products ON id = code
    )
    SELECT named.code, named.kind, named.id, named.sku, product_id AS "productId", products.name, sources.name AS source,
      coalesce(sources.settings ->> 'currency', ${DEFAULT_CURRENCY}) AS currency,
      (SELECT count(*)::int FROM parts WHERE parts.product_id = products.id) AS "partCount",
      ${unitsInUse(COVERED_PARTS)} AS units
    FROM named JOIN products ON products.id = product_id JOIN sources ON sources.id = source_id
    ORDER BY named.kind, sources.name, named.id`;
  const byCode = new Map<string, LineTarget[]>();
  for (const { code, ...target } of rows) {
    const known = byCode.get(code);
    if (known) known.push(target);
    else byCode.set(code, [target]);
  }
  return (sku, source) => {
    const inSource = (match: LineTarget): boolean =>
      source === undefined || foldCase(match.source) === foldCase(source);
    return choose(sku, source, (byCode.get(foldCase(sku)) ?? []).filter(inSource));
  };
}

/** A SKU that a product shares with one of its parts means the part, so that no price reaches further than was meant. */
function choose(sku: string, source: string | undefined, matches: readonly LineTarget[]): ReturnType<TargetFinder> {
  const withParts = new Set(matches.filter(({ kind }) => kind === "part").map(({ productId }) => productId));
  const candidates = matches.filter(({ kind, id }) => kind === "part" || !withParts.has(id));
  const [target, another] = candidates;
  if (!target)
    throw new Failure(
      `There is no product or part ${quoted(sku)}${source === undefined ? "" : ` in ${quoted(source)}`}.`,
    );
  if (another) {
    const ids = candidates
      .slice(0, MOST_LISTED)
      .map(({ id, name, source }) => `${id} (${quoted(name)} in ${quoted(source)})`);
    throw new Failure(
      `${quoted(sku)} names ${candidates.length} products or parts. Add a Source column, or give an id: ${ids.join(", ")}.`,
    );
  }
  if (matches.length === 1 || target.partCount === 1) return { target };
  return {
    target,
    warning: `${quoted(sku)} is also its product's SKU, but only the part is priced. For all parts, write ${target.productId}.`,
  };
}
