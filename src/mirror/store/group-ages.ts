import { categoryIdOf } from "../../catalog/identity.js";
import { UNCATEGORIZED } from "../../catalog/translation.js";
import type { Queryable } from "../../platform/database.js";
import { namedGroups } from "../departures.js";
import type { Transition } from "../diff.js";

const DAYS_NEW = 30;
const DAY_MS = 86_400_000;
const UNCATEGORIZED_ID = categoryIdOf(UNCATEGORIZED);

/** Says whether `group` is new to a product that leaves `from`. */
export type IsNew = (group: string, from: string) => boolean;

/** How long one source has had products in each brand and category. Use one for each run, under the source's lock. */
export class GroupAges {
  private readonly growth = new Map<string, number>();

  constructor(
    private readonly sourceId: string,
    private readonly now: Date,
  ) {}

  note(transitions: readonly Transition[]): void {
    const { growth } = this;
    for (const { before, after } of transitions) {
      for (const group of namedGroups(before)) growth.set(group, (growth.get(group) ?? 0) - 1);
      for (const group of namedGroups(after)) growth.set(group, (growth.get(group) ?? 0) + 1);
    }
  }

  async write(db: Queryable): Promise<void> {
    const { sourceId, now, growth } = this;
    const changed = [...growth].filter(([, products]) => products !== 0);
    if (changed.length === 0) return;
    const run =
      ((await db.groupAge.aggregate({ where: { sourceId }, _max: { sinceRun: true } }))._max.sinceRun ?? 0) + 1;
    await db.$executeRaw`
      INSERT INTO group_ages AS old (source_id, group_id, products, first_run, since_run, since)
      SELECT ${sourceId}, group_id, products, ${run}, ${run}, ${now.toISOString()}::timestamptz
      FROM unnest(${changed.map(([group]) => group)}::text[], ${changed.map(([, products]) => products)}::int[])
        AS growth (group_id, products)
      ON CONFLICT (source_id, group_id) DO UPDATE SET
        products = greatest(old.products, 0) + excluded.products,
        since_run = CASE WHEN old.products > 0 THEN old.since_run ELSE excluded.since_run END,
        since = CASE WHEN old.products > 0 THEN old.since ELSE excluded.since END`;
  }

  /**
   * A group is established once the source has had products in it for 30 days on end, or for as long as it has known
   * `from`. "Uncategorized" never is, since a map sends every unknown name there.
   */
  async read(db: Queryable, groups: readonly string[]): Promise<IsNew> {
    const rows = await db.$queryRaw<{ id: string; firstRun: number; sinceRun: number; since: Date }[]>`
      SELECT group_id AS id, first_run AS "firstRun", since_run AS "sinceRun", since
      FROM group_ages WHERE source_id = ${this.sourceId} AND group_id = ANY(${groups}::text[])`;
    const ages = new Map(rows.map((row) => [row.id, row]));
    return (group, from) => {
      const age = ages.get(group);
      if (!age || group === UNCATEGORIZED_ID) return true;
      const recent = this.now.getTime() - age.since.getTime() < DAYS_NEW * DAY_MS;
      return recent && age.sinceRun > (ages.get(from)?.firstRun ?? -1);
    };
  }
}
