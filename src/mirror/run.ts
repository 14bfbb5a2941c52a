import { isDeepStrictEqual as same } from "node:util";
import { describeOrigin, type ProductUpdate, type Warning } from "../catalog/update.js";
import { batchesOf } from "../platform/batches.js";
import type { Transaction } from "../platform/change-log/write.js";
import { parseMoment } from "../platform/dates.js";
import { Failure } from "../platform/failure.js";
import type { DenyGuard } from "./deny-guard.js";
import { type Derivation, type DerivationStamp, stampOf } from "./derivation.js";
import { deriveProduct } from "./derive.js";
import type { Transition } from "./diff.js";
import { writeFeedLeads } from "./feed-leads.js";
import type { Held } from "./held.js";
import type { Match } from "./match.js";
import { compact, EMPTY_RECORD, mergeUpdate, type MirroredRecord, type PriceContext } from "./merge.js";
import { Movements } from "./movements.js";
import { rederiveOutdated } from "./rederive.js";
import { readProducts } from "./store/read-products.js";
import { readRecords, recordRow } from "./store/records.js";
import { productRecords } from "./store/rows.js";
import type { Row } from "./store/table.js";
import { Vocabulary } from "./store/vocabulary.js";
import { writeProducts } from "./store/write-products.js";
import { digestOf, type UpdateEntry, type UpdateSet } from "./update-set.js";

export const PRODUCTS_PER_BATCH = 250;
/** Catalogs first and stock lists last, so that the order of the files does not matter. */
const REACH_ORDER = ["whole", "partial", "fallback", "existing"];

export type Outcome = "created" | "updated" | "unchanged" | "removed" | "held";

export interface RunContext {
  readonly tx: Transaction;
  readonly now: Date;
  readonly derivation: Derivation;
  readonly updates: UpdateSet;
  /** What holds moves back, and where they wait. A run without updates needs no guard. */
  readonly guard?: DenyGuard;
  readonly heldMoves: Held;
  readonly onTransitions?: (transitions: readonly Transition[], tx: Transaction) => Promise<void> | void;
}

/** One attempt, in one transaction, to bring a source's products up to date. */
export class Run {
  readonly outcomes = new Map<string, Outcome>();
  readonly warnings: Warning[] = [];
  readonly movements: Movements;
  readonly vocabulary = new Vocabulary();
  partsRead = 0;
  private readonly stamp: DerivationStamp;
  private readonly priceContext: PriceContext;

  constructor(private readonly context: RunContext) {
    const { derivation, now } = context;
    this.stamp = stampOf(derivation);
    const isFuture = (moment: string): boolean => (parseMoment(moment, "start", derivation.timeZone) ?? now) > now;
    this.priceContext = { ...derivation.source.settings, isFuture };
    this.movements = new Movements(context.derivation.source.id, context.now);
  }

  async update(matches: readonly Match[], progressed: (products: number) => void): Promise<void> {
    for (const batch of batchesOf(matches, PRODUCTS_PER_BATCH)) {
      await this.updateBatch(batch);
      progressed(batch.length);
    }
  }

  async remove(productIds: readonly string[]): Promise<void> {
    const { tx, heldMoves } = this.context;
    for (const batch of batchesOf(productIds, PRODUCTS_PER_BATCH)) {
      const stored = await readProducts(tx.db, batch);
      for (const id of stored.keys()) {
        this.outcomes.set(id, "removed");
        heldMoves.items.delete(id);
      }
      await this.write([...stored].map(([id, before]) => ({ id, before, after: null })));
    }
  }

  /** Derives again those of some products that other code, settings or maps derived. */
  async rederive(productIds: readonly string[]): Promise<void> {
    for (const batch of batchesOf(productIds, PRODUCTS_PER_BATCH)) await this.rederiveBatch(batch);
  }

  private async rederiveBatch(productIds: readonly string[]): Promise<ReadonlySet<string>> {
    const { tx, derivation } = this.context;
    const { ids, updated, warnings } = await rederiveOutdated(tx, derivation, productIds, (batch) => this.write(batch));
    for (const id of updated) this.outcomes.set(id, "updated");
    for (const message of warnings) this.warnings.push({ file: derivation.source.name, line: null, message });
    return ids;
  }

  private async updateBatch(batch: readonly Match[]): Promise<void> {
    const { tx, derivation, heldMoves } = this.context;
    // From here on, what a stored record derives is what its rows hold.
    const outdated = await this.rederiveBatch(
      batch.flatMap(({ productId, inputDigest }) => (inputDigest === undefined ? [] : productId)),
    );
    const pending = batch.flatMap((match) => {
      const entries = match.entries.toSorted((a, b) => REACH_ORDER.indexOf(a.reach) - REACH_ORDER.indexOf(b.reach));
      const digest = digestOf(entries.map((entry) => entry.digest).join());
      this.partsRead += this.countParts(entries);
      if (!this.outcomes.has(match.productId)) this.outcomes.set(match.productId, "unchanged");
      return digest === match.inputDigest && !heldMoves.items.has(match.productId) && !outdated.has(match.productId)
        ? []
        : [{ ...match, entries, digest }];
    });
    const storedIds = pending.filter(({ inputDigest }) => inputDigest !== undefined).map(({ productId }) => productId);
    const records = await readRecords(tx.db, storedIds);

    const transitions: Transition[] = [];
    const rows: Record<"created" | "updated", Row[]> = { created: [], updated: [] };
    for (const { productId: id, entries, digest } of pending) {
      const stored = records.get(id);
      const warned = this.warnings.length;
      const next = this.restrain(id, stored, this.merge(id, stored, entries));
      if (!next) continue;
      // Only updates that were applied in full and in silence may be skipped next time.
      const settled = this.warnings.length === warned && !heldMoves.items.has(id);
      const outcome = stored ? "updated" : "created";
      rows[outcome].push(recordRow(id, derivation.source.id, next.record, settled ? digest : "", this.stamp));
      transitions.push(next.transition);
      if (this.outcomes.get(id) !== "created") this.outcomes.set(id, outcome);
    }
    await this.write(transitions);
    await productRecords.update(tx.db, rows.updated);
    await productRecords.insert(tx.db, rows.created);
  }

  /** What the source wants the record to be, counting what it said before and is still held. */
  private merge(id: string, stored: MirroredRecord | undefined, entries: readonly UpdateEntry[]): MirroredRecord {
    const { updates, heldMoves } = this.context;
    const held = heldMoves.items.get(id)?.record;
    let record = { ...(stored ?? EMPTY_RECORD), ...held } as MirroredRecord;
    for (const update of entries.map((entry) => updates.read(entry))) {
      const warn = (message: string): void => void this.warnings.push({ ...update.origin, message });
      try {
        record = mergeUpdate(record, update, warn, this.priceContext);
      } catch (error) {
        if (error instanceof Failure) error.message = `${describeOrigin(update.origin)}: ${error.message}`;
        throw error;
      }
    }
    return compact(record);
  }

  /** Holds back a guarded move and lets the rest through: a held product's price and stock still change. */
  private restrain(
    id: string,
    stored: MirroredRecord | undefined,
    wanted: MirroredRecord,
  ): { record: MirroredRecord; transition: Transition } | undefined {
    const { derivation, guard, heldMoves } = this.context;
    heldMoves.items.delete(id);
    if (same(stored, wanted)) return undefined;
    const before = stored ? deriveProduct(id, stored, derivation) : null;
    const after = deriveProduct(id, wanted, derivation);
    const current = stored && before ? { record: stored, product: before } : undefined;
    const record = guard ? guard.restrain(current, { record: wanted, product: after }, derivation.translation) : wanted;
    if (record === wanted) return { record: wanted, transition: { id, before, after } };

    // The new names must exist, so that the operator can deny them before approving.
    this.vocabulary.note(after);
    if (record && !same(stored, record)) {
      return { record, transition: { id, before, after: deriveProduct(id, record, derivation) } };
    }
    if (this.outcomes.get(id) === "unchanged") this.outcomes.set(id, "held");
    return undefined;
  }

  private countParts(entries: readonly UpdateEntry[]): number {
    if (entries.length < 2) return entries[0]?.partCount ?? 0;
    const updates = entries.map((entry): Pick<ProductUpdate, "record" | "reach"> => ({
      record: this.context.updates.read(entry).record,
      reach: "partial",
    }));
    return updates.reduce((record, update) => mergeUpdate(record, update, () => undefined), EMPTY_RECORD).parts.length;
  }

  private async write(transitions: readonly Transition[]): Promise<void> {
    const { tx, now, onTransitions } = this.context;
    await this.movements.record(tx.db, transitions);
    for (const { before, after } of transitions) {
      if (after && !same(before?.groups, after.groups)) this.vocabulary.note(after);
    }
    await writeProducts(tx, transitions, now);
    await writeFeedLeads(tx.db, transitions);
    if (transitions.length > 0) await onTransitions?.(transitions, tx);
  }
}
