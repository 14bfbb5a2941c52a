/** What it means for a product to leave a brand or category. Pure; the deny guard judges with it. */
import { splitPath, withAncestors } from "../catalog/category.js";
import { brandIdOf, categoryIdOf } from "../catalog/identity.js";
import type { StoredProduct } from "../catalog/stored.js";

/** A product's brand and categories. */
export type Placement = Pick<StoredProduct, "brand" | "categoryPaths" | "groups">;

export interface Move {
  readonly before: Placement;
  readonly after: Placement;
}

export function placementOf({ brand, categoryPaths, groups }: Placement): Placement {
  return { brand, categoryPaths, groups };
}

export function isBrand(group: string): boolean {
  return group.startsWith("brand_");
}

/** The ids of the brand and the categories, without the source and "everything". */
export function namedGroups(placement: Placement | null): string[] {
  return placement?.groups.filter((group) => isBrand(group) || group.startsWith("cat_")) ?? [];
}

export function groupsLeft({ before, after }: Move): string[] {
  return namedGroups(before).filter((group) => !after.groups.includes(group));
}

/** True if nothing takes the place of `from`: the brand is blanked, or no category is added. */
export function isDropped(from: string, { before, after }: Move): boolean {
  if (isBrand(from)) return after.brand === null;
  const former = before.categoryPaths.map(categoryIdOf);
  return after.categoryPaths.every((path) => former.includes(categoryIdOf(path)));
}

/**
 * The groups that could be `from` under another name. Levels above it are left out: when "Clothing > Belts" becomes
 * "Apparel > Belts", the rest of "Apparel" was never denied.
 */
export function possibleSuccessors(from: string, { before, after }: Move): string[] {
  if (isBrand(from)) return after.brand === null ? [] : [brandIdOf(after.brand)];
  const depthOf = (path: string): number => splitPath(path).length;
  const lines = before.categoryPaths.map((path) => withAncestors([path]).map(categoryIdOf));
  const under = lines.filter((line) => line.includes(from));
  const depth = (under[0]?.indexOf(from) ?? 0) + 1;
  const levelsBelow = Math.max(0, ...under.map((line) => line.length - depth));
  return after.categoryPaths.flatMap((path) =>
    withAncestors([path])
      .filter((level) => depthOf(level) >= Math.min(depth, depthOf(path) - levelsBelow))
      .map(categoryIdOf),
  );
}
