/** Which unit a fixed price is for. */
import { foldCase } from "../catalog/identity.js";
import { EACH, unitCode } from "../catalog/price-unit.js";
import type { Target } from "../catalog/scope.js";
import { Prisma, type Queryable } from "../platform/database.js";
import { UsageFailure } from "../platform/failure.js";
import { productsUnder } from "./targets.js";
import { quoted } from "./wording.js";

const SPELLINGS: readonly (readonly [code: string, words: RegExp])[] = [
  [EACH, /^(?:ea|each|pcs?|pieces?|units?|1)$/],
  ["DZ", /^(?:dz|doz|dozens?|12)$/],
  ["TH", /^(?:th|thousands?|1000)$/],
];

/** The unit that was given, else the one that all priced parts under the target share, else a piece. */
export function chooseUnit(given: string | undefined, offered: readonly (string | null)[]): string {
  const codes = [...new Set(offered.map(unitCode))];
  if (given === undefined) return codes.length === 1 ? unitCode(codes[0]) : EACH;
  const word = foldCase(given).replace(/^per |\.$/g, "");
  const code = SPELLINGS.find(([, words]) => words.test(word))?.[0] ?? codes.find((other) => other === unitCode(word));
  if (code !== undefined) return code;
  const known = [...new Set([...SPELLINGS.map(([name]) => name), ...codes])];
  throw new UsageFailure(
    `The unit ${quoted(given)} is not one that these parts can be priced in. Use ${known.join(", ")}.`,
  );
}

export interface UnitInUse {
  readonly currency: string;
  readonly unit: string | null;
}

/**
 * SQL for the currencies and units in which some parts are priced, as JSON. A cost tells the unit only where there is no
 * list price, as in `stepsAt`.
 */
export function unitsInUse(parts: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(
    SELECT coalesce(json_agg(used), '[]') FROM (
      SELECT DISTINCT currency, unit FROM price_breaks priced
      WHERE part_id IN (${parts}) AND (list IS NOT NULL OR NOT EXISTS (
        SELECT FROM price_breaks WHERE part_id = priced.part_id AND currency = priced.currency AND list IS NOT NULL
      ))
    ) used
  )`;
}

export function unitsIn(used: readonly UnitInUse[], currency: string): (string | null)[] {
  return used.filter((row) => row.currency === currency).map(({ unit }) => unit);
}

/** Of the parts that a fixed price on a target would cover. */
export async function unitsUnder(db: Queryable, target: Target, currency: string): Promise<(string | null)[]> {
  const parts =
    target.kind === "part"
      ? Prisma.sql`${target.id}`
      : Prisma.sql`
        SELECT parts.id FROM parts JOIN products ON products.id = product_id
        WHERE ${productsUnder(target)} AND main AND parts.status <> 'draft'
          AND (products.status <> 'draft' OR ${target.kind === "product"})`;
  const [row] = await db.$queryRaw<{ used: UnitInUse[] }[]>`SELECT ${unitsInUse(parts)} AS used`;
  return unitsIn(row?.used ?? [], currency);
}
