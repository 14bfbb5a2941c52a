import { isDeepStrictEqual as same } from "node:util";
import type { ProductChange } from "../../catalog/product-change.js";
import type { StoredProduct } from "../../catalog/stored.js";
import type { Transaction } from "../../platform/change-log/write.js";
import type { Queryable } from "../../platform/database.js";
import { differenceOf, namesOf, type Transition } from "../diff.js";
import { partRow, parts, productRow, products } from "./rows.js";
import type { Row } from "./table.js";
import { writeParts } from "./write-parts.js";

/** Takes products to their new state, and logs each one that changed. */
export async function writeProducts(tx: Transaction, transitions: readonly Transition[], now: Date): Promise<void> {
  const { db } = tx;
  const changes = transitions.flatMap((transition) => {
    const difference = differenceOf(transition);
    return difference ? [{ ...transition, difference }] : [];
  });
  if (changes.length === 0) return;

  const created = changes.flatMap(({ before, after }) => (after && !before ? [after] : []));
  await products.insert(
    db,
    created.map((product) => ({ ...productRow(product), created_at: now, updated_at: now })),
  );
  const stamps = await readStamps(db, changes);
  const updated: Row[] = [];
  for (const { id, before, after, difference } of changes) {
    const stamp = stamps.get(id);
    if (!stamp) throw new Error(`The product ${id} has a record but no row.`);
    const change: ProductChange = { ...difference, serial: stamp.serial };
    tx.log({ kind: "product", subject: id, data: change });
    if (!before || !after) continue;
    // Stock moves too often to count as an edit, and a cost is not the partner's business.
    const edited = difference.aspects.some((aspect) => aspect === "content" || aspect === "price");
    const row = productRow(after);
    if (edited || !same(productRow(before), row)) updated.push({ ...row, updated_at: edited ? now : stamp.updatedAt });
  }
  await products.update(db, updated);
  await writeParts(db, changes);
  await products.remove(
    db,
    changes.filter(({ after }) => !after).map(({ id }) => id),
  );
}

/**
 * Corrects the columns that are worked out from a product for look-ups, which other code may have worked out otherwise.
 * Its other rows must be up to date.
 */
export async function correctLookups(tx: Transaction, stored: readonly StoredProduct[]): Promise<void> {
  if (stored.length === 0) return;
  const stamps = await readStamps(tx.db, stored);
  const productRows = stored.map((product) => ({
    ...productRow(product),
    updated_at: stamps.get(product.id)?.updatedAt,
  }));
  const partRows = stored.flatMap((product) =>
    product.parts.map((part, position) => partRow(part, product.id, position)),
  );
  const corrected = new Set([
    ...(await products.correct(tx.db, productRows)),
    ...(await parts.correct(tx.db, partRows)),
  ]);
  for (const product of stored) {
    if (![product, ...product.parts].some(({ id }) => corrected.has(id))) continue;
    // No partner holds these columns, but caches do.
    const change: ProductChange = {
      aspects: [],
      ...namesOf(product),
      gainedCodes: true,
      serial: stamps.get(product.id)?.serial ?? 0,
    };
    tx.log({ kind: "product", subject: product.id, data: change });
  }
}

async function readStamps(
  db: Queryable,
  changes: readonly { readonly id: string }[],
): Promise<Map<string, { serial: number; updatedAt: Date }>> {
  const where = { id: { in: changes.map(({ id }) => id) } };
  const rows = await db.product.findMany({ where, select: { id: true, serial: true, updatedAt: true } });
  return new Map(rows.map((row) => [row.id, row]));
}
