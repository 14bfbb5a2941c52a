import { lock, type Transaction } from "../platform/change-log/write.js";
import type { Queryable } from "../platform/database.js";
import {
  groupsLeft,
  isBrand,
  isDropped,
  type Move,
  namedGroups,
  placementOf,
  possibleSuccessors,
} from "./departures.js";
import type { Transition } from "./diff.js";
import { GroupAges, type IsNew } from "./store/group-ages.js";
import { rememberRemoved, takePredecessors } from "./store/removed-products.js";

/** A denied category or brand, and what it seems to be called now. */
export interface Rename {
  readonly from: string;
  /** New names. Empty if products only lose the old one. */
  readonly to: readonly string[];
  /** All of the source's products would leave it, so even a move to an established name is suspect. */
  readonly emptied: boolean;
  /** The ids of products that were removed under it, and come back with nothing in its place. */
  readonly recreated?: readonly string[];
}

/** All of a run's moves between the same two placements. */
interface Route extends Move {
  readonly recreated: string[];
}

/** By group, the customers and tiers that deny it. */
type Denies = ReadonlyMap<string, ReadonlySet<string>>;

/** Watches where a run's products go, to tell afterwards which denied groups were renamed. */
export class Movements {
  private readonly routes = new Map<string, Route>();
  private readonly ages: GroupAges;

  constructor(
    private readonly sourceId: string,
    now: Date,
  ) {
    this.ages = new GroupAges(sourceId, now);
  }

  /** Call before the transitions are written. */
  async record(db: Queryable, transitions: readonly Transition[]): Promise<void> {
    for (const { before, after } of transitions) if (before && after) this.note({ before, after });
    const created = transitions.flatMap(({ before, after }) => (after && !before ? [after] : []));
    for (const move of await takePredecessors(db, this.sourceId, created))
      this.note(move)?.recreated.push(move.after.id);
    await rememberRemoved(
      db,
      transitions.flatMap(({ id, after }) => (after ? [] : id)),
    );
    this.ages.note(transitions);
  }

  /**
   * Call once, when the run has written its products. Stores the ages of the groups, and gives the renames found.
   * Judged within the source: another source that keeps the old name, or has the new one, does not protect this one's
   * products. `followed` gives the new id of each group whose rules have moved with it.
   */
  async finish(tx: Transaction, followed: ReadonlyMap<string, string> = new Map()): Promise<Rename[]> {
    const { db } = tx;
    await this.ages.write(db);
    if (this.routes.size === 0) return [];
    // From here to the commit no rule is saved, so a deny cannot slip in unseen.
    await lock(tx, "accounts");
    const routes = [...this.routes.values()];
    const groups = [...new Set(routes.flatMap(({ before, after }) => [...namedGroups(before), ...namedGroups(after)]))];
    const denies = await readDenies(db, [...groups, ...followed.values()]);
    const deniersOf = (group: string): ReadonlySet<string> | undefined =>
      denies.get(group) ?? denies.get(followed.get(group) ?? group);
    const departures = new Map<string, Route[]>();
    for (const route of routes) {
      for (const from of groupsLeft(route).filter(deniersOf)) {
        if (!departures.has(from)) departures.set(from, []);
        departures.get(from)?.push(route);
      }
    }
    if (departures.size === 0) return [];

    const isNew = await this.ages.read(db, groups);
    const renames: Rename[] = [];
    for (const [from, all] of departures) {
      const deniers = [...(deniersOf(from) ?? [])];
      const exposed = all.filter((route) => {
        const successors = successorsTaken(from, route, isNew);
        return !deniers.every((owner) => successors.some((group) => denies.get(group)?.has(owner)));
      });
      if (exposed.length === 0) continue;
      const newNames = (route: Route): string[] =>
        possibleSuccessors(from, route).filter((group) => isNew(group, from));
      const dropped = exposed.filter((route) => isDropped(from, route));
      const ordinary = exposed.filter(
        (route) => !isDropped(from, route) && newNames(route).length === 0 && route.recreated.length === 0,
      );
      const emptied = ordinary.length > 0 && !followed.has(from) && (await this.isEmpty(db, from));
      const to = [...new Set(exposed.flatMap(newNames))];
      const recreated = dropped.flatMap((route) => route.recreated);
      if (emptied || to.length + dropped.length > 0) renames.push({ from, to, emptied, recreated });
    }
    return renames;
  }

  private note(move: Move): Route | undefined {
    if (groupsLeft(move).length === 0) return undefined;
    const [before, after] = [placementOf(move.before), placementOf(move.after)];
    const key = JSON.stringify([before.brand, before.categoryPaths, after.brand, after.categoryPaths]);
    if (!this.routes.has(key)) this.routes.set(key, { before, after, recreated: [] });
    return this.routes.get(key);
  }

  private async isEmpty(db: Queryable, group: string): Promise<boolean> {
    const where = { sourceId: this.sourceId, groups: { has: group }, status: { not: "draft" } } as const;
    return (await db.product.findFirst({ where, select: { id: true } })) === null;
  }
}

/**
 * The groups whose deny can stand in for one on `from`: those that the product gains, else the new ones that it has.
 * A deny that already covered it does not count, since a customer may have overruled its tier there.
 */
function successorsTaken(from: string, move: Move, isNew: IsNew): string[] {
  const ofKind = namedGroups(move.after).filter((group) => isBrand(group) === isBrand(from));
  const gained = ofKind.filter((group) => !move.before.groups.includes(group));
  return gained.length > 0 ? gained : possibleSuccessors(from, move).filter((group) => isNew(group, from));
}

async function readDenies(db: Queryable, groups: readonly string[]): Promise<Denies> {
  const rows = await db.$queryRaw<{ id: string; owners: string[] }[]>`
    SELECT target_id AS id, array_agg(coalesce(customer_id, tier_id)) AS owners
    FROM visibility_rules WHERE effect = 'deny' AND target_id = ANY(${groups}::text[]) GROUP BY target_id`;
  return new Map(rows.map(({ id, owners }) => [id, new Set(owners)]));
}
