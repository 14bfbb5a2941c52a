import type { Queryable } from "../platform/database.js";
import type { Rename } from "./movements.js";

const MOST_NAMES_SHOWN = 5;

/** A hold's reason. Call it once the new names are stored. */
export async function describeRenames(db: Queryable, sourceId: string, renames: readonly Rename[]): Promise<string> {
  const rules = await db.visibilityRule.findMany({
    where: { effect: "deny", targetId: { in: renames.map(({ from }) => from) } },
    distinct: "targetId",
    orderBy: { targetLabel: "asc" },
  });
  if (rules.length === 0) return "The deny that held these products has been removed.";
  const targets = rules.map(({ targetKind, targetLabel }) => `the ${targetKind} "${targetLabel}"`).join(" and ");
  return [
    `Products would leave ${targets}, so that a deny would no longer hide them.`,
    ...(await describeNewNames(db, sourceId, [...new Set(renames.flatMap(({ to }) => to))])),
    "Deny their new name first if they should stay hidden.",
  ].join(" ");
}

async function describeNewNames(db: Queryable, sourceId: string, groups: readonly string[]): Promise<string[]> {
  const rows = await db.$queryRaw<{ name: string }[]>`
    SELECT name FROM brands WHERE id = ANY(${groups}::text[])
    UNION ALL SELECT path FROM categories WHERE id = ANY(${groups}::text[]) ORDER BY name`;
  if (rows.length === 0) return [];
  const names = rows.slice(0, MOST_NAMES_SHOWN).map(({ name }) => `"${name}"`);
  const more = rows.length > names.length ? ` and ${rows.length - names.length} more` : "";
  const where = { sourceId, groups: { hasSome: [...groups] }, status: { not: "draft" as const } };
  const served = await db.product.count({ where });
  const already = served === 1 ? "1 product is" : `${served} products are`;
  return [
    `It looks like a rename to ${names.join(", ")}${more}.`,
    ...(served > 0 ? [`${already} already served there.`] : []),
  ];
}
