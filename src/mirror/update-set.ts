import { createHash } from "node:crypto";
import { foldCase, productIdentity } from "../catalog/identity.js";
import type { ProductRecord } from "../catalog/record.js";
import { describeOrigin, type Origin, type PriceFacet, type ProductUpdate, type Reach } from "../catalog/update.js";
import { Failure } from "../platform/failure.js";
import { type Span, Spool } from "./spool.js";

/** What is known of an update without reading it again. */
export interface UpdateEntry extends Span {
  readonly reach: Reach;
  readonly origin: Origin;
  readonly silentOn: readonly PriceFacet[] | undefined;
  readonly digest: string;
  readonly partCount: number;
  /** Undefined: the update names only a part, and `ownId` and `skuKey` are that part's. */
  readonly identity: string | undefined;
  readonly ownId: string | undefined;
  readonly handleKey: string | undefined;
  readonly skuKey: string | undefined;
}

export function digestOf(text: string): string {
  return createHash("sha256").update(text).digest().toString("base64url", 0, 20);
}

/** A run's updates, all read and checked before the first is written. Close it when done. */
export class UpdateSet {
  readonly entries: UpdateEntry[] = [];
  tellsOfStock = false;
  private readonly spool = new Spool();

  static of(updates: Iterable<ProductUpdate>): UpdateSet {
    const set = new UpdateSet();
    for (const update of updates) set.add(update);
    return set;
  }

  add({ record, reach, origin, silentOn }: ProductUpdate): void {
    const identity = productIdentity(record);
    const named = identity === undefined ? record.parts?.[0] : record;
    if (identity === undefined && (record.parts?.length !== 1 || (named?.id ?? named?.sku) == null)) {
      throw new Failure(`${describeOrigin(origin)}: the product has no id, handle, SKU or name.`);
    }
    const text = JSON.stringify(record);
    this.tellsOfStock ||= (record.parts ?? []).some((part) => (part.stock ?? part.inStock ?? part.locations) != null);
    // There is an entry for each product, and an object that is spread into takes twice the memory.
    const { offset, length } = this.spool.add(text);
    this.entries.push({
      offset,
      length,
      reach: identity === undefined ? "existing" : reach,
      origin,
      silentOn,
      digest: digestOf(reach + text),
      partCount: record.parts?.length ?? 0,
      identity,
      ownId: named?.id ?? undefined,
      handleKey: record.handle == null ? undefined : foldCase(record.handle),
      skuKey: named?.sku == null ? undefined : foldCase(named.sku),
    });
  }

  read(entry: UpdateEntry): ProductUpdate {
    const { reach, origin, silentOn } = entry;
    return { record: JSON.parse(this.spool.read(entry)) as ProductRecord, reach, origin, silentOn };
  }

  close(): void {
    this.spool.close();
  }
}
