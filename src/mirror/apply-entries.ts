import type { Transaction } from "../platform/change-log/write.js";
import type { Held } from "./held.js";
import { matchHeldProducts } from "./held-products.js";
import { type Matches, matchUpdates } from "./match.js";
import type { Run } from "./run.js";
import type { UpdateEntry, UpdateSet } from "./update-set.js";

/** Applies each update to its product, and warns of those that have none. Gives the ids of the products spoken of. */
export async function applyEntries(
  { db }: Transaction,
  run: Run,
  sourceId: string,
  updates: UpdateSet,
  held: Held,
  spared: ReadonlySet<string>,
  onProgress?: (done: number, total: number) => void,
): Promise<{ listed: Set<string>; products: number }> {
  let done = 0;
  const match = async (entries: readonly UpdateEntry[]): Promise<Matches> => {
    const found = await matchUpdates(db, sourceId, entries);
    return { ...found, matches: found.matches.filter(({ productId }) => !spared.has(productId)) };
  };
  const first = await match(updates.entries.filter(({ identity = "" }) => !spared.has(identity)));
  await run.update(first.matches, (products) => onProgress?.((done += products), first.matches.length));
  // A stock list may name products that another file of the same run has just brought.
  const second = await match(first.unknown);
  const partsCounted = run.partsRead;
  const waiting = matchHeldProducts(held, second.unknown);
  const later = [...second.matches, ...waiting.matches.filter(({ productId }) => !spared.has(productId))];
  await run.update(later, () => undefined);
  run.partsRead = partsCounted;

  const skipped = new Set<string>();
  const skip = (entry: UpdateEntry, cause: string): void => {
    const { record } = updates.read(entry);
    const named = entry.identity === undefined ? record.parts?.[0] : record;
    const name = named?.sku ?? named?.id ?? record.handle ?? record.name ?? "";
    const kind = entry.identity === undefined ? "part" : "product";
    run.warnings.push({ ...entry.origin, message: `The ${kind} ${name} ${cause}, so it was skipped.` });
    run.partsRead += entry.partCount;
    if (entry.identity !== undefined) skipped.add(entry.identity);
  };
  for (const entry of waiting.unknown) skip(entry, "is not in the catalog");
  for (const entry of [...first.ambiguous, ...second.ambiguous, ...waiting.ambiguous])
    skip(entry, "could be any of several in the catalog");

  const listed = new Set([...first.matches, ...later].map(({ productId }) => productId));
  return { listed, products: listed.size + skipped.size };
}
