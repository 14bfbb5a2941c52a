/** Brings stored products up to the present code, settings and maps. */
import { isDeepStrictEqual as same } from "node:util";
import type { StoredProduct } from "../catalog/stored.js";
import type { Transaction } from "../platform/change-log/write.js";
import { type Derivation, stampOf } from "./derivation.js";
import { deriveProduct } from "./derive.js";
import { ignoredSaleWarning } from "./derive-prices.js";
import type { Transition } from "./diff.js";
import { rewriteFeedLeads } from "./feed-leads.js";
import { type MirroredRecord, nameOfPart } from "./merge.js";
import { asStored, readProducts } from "./store/read-products.js";
import { readOtherVersions, readRecords, recordRow, writeStamps } from "./store/records.js";
import { productRecords } from "./store/rows.js";
import { correctLookups } from "./store/write-products.js";
import { hasSecondGrid, mergeSecondGrids, pricedDifferentlyBy } from "./upgrade.js";

export interface Rederived {
  /** Those that were outdated. */
  readonly ids: ReadonlySet<string>;
  /** Those whose rows changed. */
  readonly updated: readonly string[];
  readonly warnings: readonly string[];
}

/**
 * Derives again those of some products that were derived with anything else. What they were is read from their rows,
 * since it can no longer be worked out. `write` stores and logs what differs.
 */
export async function rederiveOutdated(
  tx: Transaction,
  derivation: Derivation,
  productIds: readonly string[],
  write: (transitions: readonly Transition[]) => Promise<void>,
): Promise<Rederived> {
  const { db } = tx;
  const { source } = derivation;
  const stamp = stampOf(derivation);
  const versions = await readOtherVersions(db, productIds, stamp);
  const result = { ids: new Set(versions.keys()), updated: [] as string[], warnings: [] as string[] };
  if (versions.size === 0) return result;

  const ids = [...versions.keys()];
  const [records, stored] = [await readRecords(db, ids), await readProducts(db, ids)];
  const transitions: Transition[] = [];
  const upgraded: StoredProduct[] = [];
  const withNewDefaults: string[] = [];
  for (const [id, version] of versions) {
    const before = stored.get(id);
    let record = records.get(id);
    if (!before || !record) throw new Error(`The product ${id} has a record but no row.`);
    if (version === 1 && hasSecondGrid(record)) {
      record = await mergeSecondGrids(db, source, before, record);
      // With no digest, the sheet that was misread is not skipped when it comes again.
      await productRecords.update(db, [recordRow(id, source.id, record, "", stamp)]);
    }
    const after = asStored(deriveProduct(id, record, derivation));
    const [differs, repriced] = [!same(before, after), pricedDifferentlyBy(version, before)];
    if (differs || repriced) transitions.push({ id, before, after, repriced });
    if (differs) result.updated.push(id);
    if (version !== stamp.version) upgraded.push(after);
    if (!same(before.details.priceDefaults, after.details.priceDefaults)) withNewDefaults.push(id);
    if (source.settings.salePrices) result.warnings.push(...dearSalesOf(record));
  }
  await write(transitions);
  await correctLookups(tx, upgraded);
  await rewriteFeedLeads(db, upgraded);
  await writeStamps(db, ids, stamp, withNewDefaults);
  return result;
}

function dearSalesOf({ parts }: MirroredRecord): string[] {
  return parts.flatMap((part) => ignoredSaleWarning(nameOfPart(part), part.prices ?? []) ?? []);
}
