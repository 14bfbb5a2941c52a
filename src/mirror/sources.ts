import { isDeepStrictEqual as same } from "node:util";
import { sourceIdOf } from "../catalog/identity.js";
import { lock, type Transaction } from "../platform/change-log/write.js";
import type { Queryable } from "../platform/database.js";
import { Failure, UsageFailure } from "../platform/failure.js";
import { type Source, type SourceSettings, sourceSettings } from "./source-settings.js";

/** A source's name goes into URLs and made SKUs. */
const SOURCE_NAME = /^[\p{L}\p{N}][\p{L}\p{N}._-]{0,62}$/u;

export type SettingsInput = Readonly<Record<string, unknown>>;

export function checkSourceName(name: string): void {
  if (SOURCE_NAME.test(name)) return;
  throw new UsageFailure(
    `${JSON.stringify(name)} cannot name a source. Use up to 63 letters, digits, dots, hyphens and underscores.`,
  );
}

/** Lays the given settings over the current ones; an empty value puts one back to its default. */
export function parseSettings(given: SettingsInput, current: Partial<SourceSettings> = {}): SourceSettings {
  const known = Object.keys(sourceSettings.shape);
  const stranger = Object.keys(given).find((name) => !known.includes(name));
  if (stranger !== undefined) throw new UsageFailure(`There is no setting "${stranger}". Use ${known.join(", ")}.`);
  const stated = Object.entries({ ...current, ...given }).filter(([, value]) => value !== "");
  const parsed = sourceSettings.safeParse(Object.fromEntries(stated));
  if (parsed.success) return parsed.data;
  throw new UsageFailure(parsed.error.issues.map(({ path, message }) => `${String(path[0])}: ${message}.`).join(" "));
}

export async function findSource(db: Queryable, name: string): Promise<Source | null> {
  const row = await db.source.findUnique({ where: { id: sourceIdOf(name) } });
  return row && { id: row.id, name: row.name, kind: row.kind, settings: sourceSettings.parse(row.settings) };
}

export async function requireSource(db: Queryable, name: string): Promise<Source> {
  const source = await findSource(db, name);
  if (source) return source;
  throw new Failure(`There is no source "${name}". "merchgate source list" shows those that exist.`);
}

/** Waits for the source's other writers, creates it if need be, and saves its settings. */
export async function claimSource(
  tx: Transaction,
  name: string,
  given: SettingsInput = {},
): Promise<{ source: Source; former: Source }> {
  const id = sourceIdOf(name);
  await lock(tx, id);
  const former = await findSource(tx.db, name);
  const settings = parseSettings(given, former?.settings);
  if (!former) {
    checkSourceName(name);
    const { kind } = await tx.db.source.create({ data: { id, name, settings } });
    const source = { id, name, kind, settings };
    return { source, former: source };
  }
  if (!same(settings, former.settings)) await tx.db.source.update({ where: { id }, data: { settings } });
  return { source: { ...former, settings }, former };
}

export interface SourceOverview extends Source {
  readonly products: number;
  readonly parts: number;
  readonly holds: number;
  readonly lastChangedAt: Date | null;
}

export async function listSources(db: Queryable): Promise<SourceOverview[]> {
  const rows = await db.$queryRaw<SourceOverview[]>`
    SELECT id, name, kind, settings,
      (SELECT count(*)::int FROM products WHERE source_id = sources.id) AS products,
      (SELECT count(*)::int FROM parts JOIN products ON products.id = product_id WHERE source_id = sources.id) AS parts,
      (SELECT count(*)::int FROM holds WHERE source_id = sources.id) AS holds,
      (SELECT max(updated_at) FROM products WHERE source_id = sources.id) AS "lastChangedAt"
    FROM sources ORDER BY name`;
  return rows.map((row) => ({ ...row, settings: sourceSettings.parse(row.settings) }));
}

export async function listSourceNames(db: Queryable): Promise<string[]> {
  return (await db.source.findMany({ select: { name: true }, orderBy: { name: "asc" } })).map(({ name }) => name);
}
