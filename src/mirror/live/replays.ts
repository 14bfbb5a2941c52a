/** What newer pushes said of the products that a late one names. */
import { foldCase } from "../../catalog/identity.js";
import type { Queryable } from "../../platform/database.js";
import { Failure } from "../../platform/failure.js";
import type { SourceItem } from "../../sources/connector.js";

/** Each is applied and logged in the late push's one transaction. */
const MAX_REPLAYED_ITEMS = 500_000;
const PUSHES_PER_LISTING = 1000;
/** A larger push is read alone. */
const BYTES_PER_READ = 2 ** 20;

interface LatePush {
  readonly sourceId: string;
  readonly at: Date;
}

interface ListedPush {
  readonly eventId: string;
  readonly at: Date;
  readonly serial: bigint;
  readonly bytes: number;
}

/** For each newer push in order, its items that must be applied again. Only a few pushes are in memory at a time. */
export async function* replaysAfter(
  db: Queryable,
  late: LatePush,
  items: readonly SourceItem[],
): AsyncGenerator<SourceItem[]> {
  const names = new Set(items.flatMap(namesIn));
  const concerns = (item: SourceItem): boolean => {
    if (!namesIn(item).some((name) => names.has(name))) return false;
    // A product that is replayed brings back old facts of its other parts too, which what followed must then mend.
    for (const name of namesIn(item)) names.add(name);
    return true;
  };
  let count = 0;
  for await (const eventIds of newerPushes(db, late)) {
    const pushes = await db.push.findMany({
      where: { sourceId: late.sourceId, eventId: { in: eventIds } },
      select: { items: true },
      orderBy: [{ at: "asc" }, { serial: "asc" }],
    });
    for (const push of pushes) {
      const replay = (push.items as unknown as SourceItem[]).filter(concerns);
      count += replay.length;
      if (count > MAX_REPLAYED_ITEMS) {
        throw new Failure(
          `It is dated ${late.at.toISOString()}, and more than ${MAX_REPLAYED_ITEMS} newer updates of its products ` +
            "have come since. Send their present state instead.",
        );
      }
      if (replay.length > 0) yield replay;
    }
  }
}

/** The event ids of the newer pushes that took effect, oldest first, in batches of a bounded size. */
async function* newerPushes(db: Queryable, { sourceId, at }: LatePush): AsyncGenerator<string[]> {
  for (let last = { at, serial: 2n ** 63n - 1n }; ;) {
    const listed = await db.$queryRaw<ListedPush[]>`
      SELECT event_id AS "eventId", at, serial, octet_length(items::text) AS bytes FROM (
        SELECT * FROM pushes
        WHERE source_id = ${sourceId} AND applied AND error IS NULL
          AND (at, serial) > (${last.at.toISOString()}::timestamptz, ${last.serial}::bigint)
        ORDER BY at, serial LIMIT ${PUSHES_PER_LISTING}
      ) newer ORDER BY at, serial`;
    let batch: string[] = [];
    let bytes = 0;
    for (const push of listed) {
      if (batch.length > 0 && bytes + push.bytes > BYTES_PER_READ) {
        yield batch;
        [batch, bytes] = [[], 0];
      }
      batch.push(push.eventId);
      bytes += push.bytes;
      last = push;
    }
    if (batch.length > 0) yield batch;
    if (listed.length < PUSHES_PER_LISTING) return;
  }
}

function namesIn(item: SourceItem): string[] {
  if (item.type === "gone") return [foldCase(item.id)];
  if (item.type !== "product") return [];
  const { id, handle, sku, name, parts } = item.record;
  const names = [id, handle, sku, id ?? handle ?? sku ?? name, ...(parts ?? []).flatMap((part) => [part.id, part.sku])];
  return names.flatMap((value) => (value == null ? [] : foldCase(value)));
}
