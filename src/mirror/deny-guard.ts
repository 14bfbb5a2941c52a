/** A deny never fails open: a rename that would slip products out from under one waits for the operator. */
import { isDeepStrictEqual as same } from "node:util";
import { withAncestors } from "../catalog/category.js";
import { categoryIdOf } from "../catalog/identity.js";
import type { ProductRecord } from "../catalog/record.js";
import type { StoredProduct } from "../catalog/stored.js";
import type { Translation } from "../catalog/translation.js";
import type { Queryable } from "../platform/database.js";
import { groupsLeft, isBrand, isDropped } from "./departures.js";
import { sourcePathsOf } from "./derive.js";
import { describeRenames } from "./describe-renames.js";
import type { Held, HoldSummary } from "./held.js";
import { compact, type MirroredRecord } from "./merge.js";
import type { Rename } from "./movements.js";

/** A product as the source gives it, and as it is served. */
export interface Version {
  readonly record: MirroredRecord;
  readonly product: StoredProduct;
}

interface Suspect {
  readonly from: string;
  readonly to: Set<string>;
  readonly recreated: Set<string>;
  emptied: boolean;
}

/**
 * Holds back one source's changes that belong to a suspected rename. A suspicion outlasts its run, and a rejection too,
 * because a rename may come a product at a time. It ends when its hold is approved or its deny is removed.
 */
export class DenyGuard {
  private readonly suspects = new Map<string, Suspect>();
  /** The denied groups that the hold is about. */
  private readonly causes: Set<string>;
  private approved = false;

  private constructor(
    private readonly sourceId: string,
    private readonly held: Held,
    private readonly stored: readonly Rename[],
    private readonly denied: ReadonlySet<string>,
  ) {
    this.causes = new Set(held.renames.map(({ from }) => from));
  }

  /** `found` is what earlier attempts at the same run have found. */
  static async load(db: Queryable, sourceId: string, held: Held, found: readonly Rename[]): Promise<DenyGuard> {
    const rows = await db.suspectedRename.findMany({ where: { sourceId }, orderBy: { from: "asc" } });
    const stored = rows.map(({ from, to, emptied }) => ({ from, to, emptied }));
    const denied = stored.length + found.length > 0 ? await readDeniedGroups(db) : new Set<string>();
    const guard = new DenyGuard(sourceId, held, stored, denied);
    for (const rename of [...stored.filter(({ from }) => denied.has(from)), ...found]) guard.suspect(rename);
    return guard;
  }

  /** Lets the held changes through, and ends the suspicions that they were about. */
  async approve(db: Queryable, now: Date): Promise<void> {
    this.approved = true;
    const names = [...this.causes].flatMap((from) => [...(this.suspects.get(from)?.to ?? [])]);
    // A name may have grown old while the hold waited, and the approval does not cover the rest of the rename.
    await db.groupAge.updateMany({ where: { sourceId: this.sourceId, groupId: { in: names } }, data: { since: now } });
    for (const from of this.causes) this.suspects.delete(from);
  }

  /** Returns false if the guard already knew all of it. */
  suspect({ from, to, emptied, recreated = [] }: Rename): boolean {
    const suspect = this.suspects.get(from) ?? { from, to: new Set(), recreated: new Set(), emptied: false };
    const size = (): number => this.suspects.size + suspect.to.size + suspect.recreated.size + Number(suspect.emptied);
    const known = size();
    this.suspects.set(from, suspect);
    for (const group of to) suspect.to.add(group);
    for (const id of recreated) suspect.recreated.add(id);
    suspect.emptied ||= emptied;
    return size() > known;
  }

  /** Gives the record to store, which is `wanted`'s own if nothing is held, and undefined for a held new product. */
  restrain(stored: Version | undefined, wanted: Version, translation: Translation): MirroredRecord | undefined {
    if (this.approved || this.suspects.size === 0) return wanted.record;
    const [before, after] = [stored?.product, wanted.product];
    const suspects = [...this.suspects.values()].filter(({ from }) => !after.groups.includes(from));
    const leaving = suspects.filter((suspect) => before && leaves(suspect, before, after));
    const arriving = suspects.filter((suspect) => arrives(suspect, before, after));
    if (leaving.length + arriving.length === 0) return wanted.record;

    for (const { from } of [...leaving, ...arriving]) this.causes.add(from);
    // Approval lets the whole move through, so the reason names every deny that it would escape.
    for (const group of before ? groupsLeft({ before, after }) : []) {
      if (this.denied.has(group) && leaving.some(({ from }) => isBrand(from) === isBrand(group)))
        this.causes.add(group);
    }
    const { brand = null, categories = null, status } = wanted.record;
    const move: ProductRecord = { brand, categories, ...(arriving.length > 0 && { status: status ?? "active" }) };
    this.held.items.set(after.id, { sku: after.sku, record: stored ? move : wanted.record });
    if (!stored) return undefined;
    return compact({
      ...wanted.record,
      ...(arriving.length > 0 && { status: stored.record.status }),
      ...(leaving.some(({ from }) => isBrand(from)) && { brand: stored.record.brand }),
      ...(leaving.some(({ from }) => !isBrand(from)) && {
        categories: [...(stored.record.categories ?? []), ...this.deniedAdditions(stored, wanted, translation)],
      }),
    });
  }

  /** Stores the suspicions and the hold. */
  async save(db: Queryable): Promise<HoldSummary[]> {
    const { sourceId, held, stored } = this;
    // Once the source has taken back its moves, a single product may leave for an established name again.
    const lapsed = held.id !== undefined && held.items.size === 0;
    const renames = [...this.suspects.values()].map(({ from, to, emptied }) => ({
      from,
      to: [...to],
      emptied: emptied && !(lapsed && this.causes.has(from)),
    }));
    if (!same(renames, stored)) {
      await db.suspectedRename.deleteMany({ where: { sourceId } });
      await db.suspectedRename.createMany({ data: renames.map((rename) => ({ sourceId, ...rename })) });
    }
    const causes = [...this.causes].map(
      (from) => renames.find((rename) => rename.from === from) ?? { from, to: [], emptied: false },
    );
    return held.save(db, () => describeRenames(db, sourceId, causes), causes);
  }

  /** A held product still joins other denied categories, or the hold itself would keep it on show. */
  private deniedAdditions(stored: Version, wanted: Version, translation: Translation): string[][] {
    const isSuspect = (group: string): boolean => [...this.suspects.values()].some(({ to }) => to.has(group));
    return (wanted.record.categories ?? []).filter((levels) => {
      const paths = sourcePathsOf({ categories: [levels] }).map((path) => translation.category(path));
      const gained = withAncestors(paths)
        .map(categoryIdOf)
        .filter((group) => !stored.product.groups.includes(group));
      return gained.some((group) => this.denied.has(group) && !isSuspect(group));
    });
  }
}

/** For a product that ends up outside the denied group: whether it gets there by more than an ordinary move. */
function leaves({ from, to, emptied }: Suspect, before: StoredProduct, after: StoredProduct): boolean {
  if (!before.groups.includes(from)) return false;
  return emptied || isDropped(from, { before, after }) || after.groups.some((group) => to.has(group));
}

/** Likewise: whether it is created, or published, under a suspected name. */
function arrives({ from, to, recreated }: Suspect, before: StoredProduct | undefined, after: StoredProduct): boolean {
  const suspected = after.groups.some((group) => to.has(group));
  if (!before) return suspected || recreated.has(after.id);
  return suspected && before.status === "draft" && after.status !== "draft" && !before.groups.includes(from);
}

async function readDeniedGroups(db: Queryable): Promise<Set<string>> {
  const rules = await db.visibilityRule.groupBy({
    by: "targetId",
    where: { effect: "deny", targetKind: { in: ["brand", "category"] } },
  });
  return new Set(rules.map(({ targetId }) => targetId));
}
