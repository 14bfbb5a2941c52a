import { foldCase, productIdentity } from "../../catalog/identity.js";
import { Prisma, type Queryable } from "../../platform/database.js";
import type { DerivationStamp } from "../derivation.js";
import type { MirroredRecord } from "../merge.js";
import type { Row } from "./table.js";

export async function readRecords(db: Queryable, productIds: readonly string[]): Promise<Map<string, MirroredRecord>> {
  if (productIds.length === 0) return new Map();
  const rows = await db.$queryRaw<{ id: string; record: string }[]>`
    SELECT product_id AS id, record::text FROM product_records WHERE product_id = ANY(${productIds}::text[])`;
  return new Map(rows.map(({ id, record }) => [id, JSON.parse(record) as MirroredRecord]));
}

export async function readProductIds(db: Queryable, sourceId: string): Promise<string[]> {
  const rows = await db.product.findMany({ where: { sourceId }, select: { id: true } });
  return rows.map(({ id }) => id);
}

export function recordRow(
  productId: string,
  sourceId: string,
  record: MirroredRecord,
  inputDigest: string,
  stamp: DerivationStamp,
): Row {
  return {
    product_id: productId,
    source_id: sourceId,
    identity: productIdentity(record),
    handle_key: record.handle && foldCase(record.handle),
    sku_key: record.sku && foldCase(record.sku),
    input_digest: inputDigest,
    record,
    derivation_version: stamp.version,
    derivation_digest: stamp.digest,
  };
}

/** A newer release's products are left alone. Two comparisons, since an index cannot serve "not equal". */
function isOutdated({ version, digest }: DerivationStamp): Prisma.Sql {
  return Prisma.sql`(derivation_digest < ${digest} OR derivation_digest > ${digest}) AND derivation_version <= ${version}`;
}

export async function readOutdatedIds(
  db: Queryable,
  sourceId: string,
  stamp: DerivationStamp,
  limit: number,
): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT product_id AS id FROM product_records WHERE source_id = ${sourceId} AND ${isOutdated(stamp)} LIMIT ${limit}`;
  return rows.map(({ id }) => id);
}

export async function countOutdated(db: Queryable, sourceId: string, stamp: DerivationStamp): Promise<number> {
  const [row] = await db.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int AS count FROM product_records WHERE source_id = ${sourceId} AND ${isOutdated(stamp)}`;
  return row?.count ?? 0;
}

/** Those of some products that were derived with anything but `stamp`, each with the version of its code. */
export async function readOtherVersions(
  db: Queryable,
  productIds: readonly string[],
  stamp: DerivationStamp,
): Promise<Map<string, number>> {
  if (productIds.length === 0) return new Map();
  const rows = await db.$queryRaw<{ id: string; version: number }[]>`
    SELECT product_id AS id, derivation_version AS version FROM product_records
    WHERE product_id = ANY(${productIds}::text[]) AND derivation_digest <> ${stamp.digest}`;
  return new Map(rows.map(({ id, version }) => [id, version]));
}

/** `reread` are products on which the same updates as last time may now have another effect. */
export async function writeStamps(
  db: Queryable,
  productIds: readonly string[],
  stamp: DerivationStamp,
  reread: readonly string[],
): Promise<void> {
  await db.$executeRaw`
    UPDATE product_records SET derivation_version = ${stamp.version}, derivation_digest = ${stamp.digest},
      input_digest = CASE WHEN product_id = ANY(${reread}::text[]) THEN '' ELSE input_digest END
    WHERE product_id = ANY(${productIds}::text[])`;
}
