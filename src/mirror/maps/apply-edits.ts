import { type Transaction, lock, write } from "../../platform/change-log/write.js";
import type { Queryable } from "../../platform/database.js";
import type { Installation } from "../../platform/installation.js";
import type { ApplyReport } from "../apply.js";
import { describeRenames } from "../describe-renames.js";
import { Held } from "../held.js";
import type { Rename } from "../movements.js";
import { Run } from "../run.js";
import type { Source } from "../source-settings.js";
import { requireSource } from "../sources.js";
import { readProductIds } from "../store/records.js";
import { UpdateSet } from "../update-set.js";
import { type Breach, dropOvertaken, holdEdits, type Move, takeHeldEdits } from "./held-edits.js";
import { claimMaps, type MapEdit, readMaps, saveEdits, scopeOf } from "./store.js";

export interface MapReport extends ApplyReport {
  /** Saved, unless `held` lists a hold or this was a dry run. */
  readonly edits: readonly MapEdit[];
  /** The ids of holds that this edit took the place of. */
  readonly replacedHolds: readonly string[];
}

export interface EditOptions {
  readonly dryRun?: boolean;
}

/** Chooses the edits once no other can be made, so that it may rely on what it reads. */
export type EditPlan = (db: Queryable) => Promise<readonly MapEdit[]> | readonly MapEdit[];

/** Saves edits and derives the mirror again from its records: all of it, or, if a deny would fail open, none. */
export function applyEdits(installation: Installation, plan: EditPlan, options: EditOptions = {}): Promise<MapReport> {
  return transact(installation, async ({ db }) => ({ edits: await plan(db), approved: [] }), options);
}

/** Applies held edits. A deny that the hold did not name holds them again. */
export function approveEdits(installation: Installation, holdId: string): Promise<MapReport> {
  return transact(installation, ({ db }) => takeHeldEdits(db, holdId), {});
}

interface Request {
  readonly edits: readonly MapEdit[];
  readonly approved: readonly Breach[];
}

class DryRun extends Error {
  constructor(readonly report: MapReport) {
    super("Rolled back");
  }
}

async function transact(
  installation: Installation,
  choose: (tx: Transaction) => Promise<Request>,
  { dryRun }: EditOptions,
): Promise<MapReport> {
  const work = async (tx: Transaction): Promise<MapReport> => {
    await claimMaps(tx);
    const report = await attempt(installation, tx, await choose(tx));
    if (dryRun) throw new DryRun(report);
    return report;
  };
  try {
    return await write(installation.database, work, installation.now);
  } catch (error) {
    if (error instanceof DryRun) return error.report;
    throw error;
  }
}

async function attempt(installation: Installation, outer: Transaction, request: Request): Promise<MapReport> {
  const { db } = outer;
  const { edits, approved } = request;
  const sources = await sourcesUnder(outer, edits);
  const replacedHolds = await dropOvertaken(db, edits);

  // Whether products slip out from under a deny shows only afterwards, so the rows and the log can both be taken back.
  await db.$executeRaw`SAVEPOINT map_edit`;
  const log: Parameters<Transaction["log"]>[0][] = [];
  const runs = await rederive(installation, { ...outer, log: (change) => void log.push(change) }, sources, edits);
  const breaches: Breach[] = [];
  const renames: Rename[] = [];
  for (const { source, run } of runs) {
    const found = await run.movements.finish(outer);
    renames.push(...found);
    breaches.push(...found.map(({ from }) => ({ sourceId: source.id, group: from })));
  }
  const unapproved = breaches.find(
    ({ sourceId, group }) => !approved.some((other) => other.sourceId === sourceId && other.group === group),
  );
  if (unapproved) await db.$executeRaw`ROLLBACK TO SAVEPOINT map_edit`;
  else log.forEach(outer.log);
  // Even for a held edit the new names must exist, so that the operator can deny them before approving.
  for (const { run } of runs) await run.vocabulary.write(db);

  const products = runs.reduce((sum, run) => sum + run.products, 0);
  const updated = unapproved ? 0 : runs.reduce((sum, { run }) => sum + run.outcomes.size, 0);
  const counts = { products, parts: 0, created: 0, updated, unchanged: products - updated, removed: 0 };
  const report = { ...counts, edits, replacedHolds, held: [], warnings: [] };
  if (!unapproved) return report;

  const reason = `A map edit is waiting. ${await describeRenames(db, unapproved.sourceId, renames)}`;
  const moves = runs.flatMap((run) => run.moves);
  const { hold, replaced } = await holdEdits(db, unapproved.sourceId, { edits, breaches, reason, moves });
  return { ...report, held: [hold], replacedHolds: [...replacedHolds, ...replaced] };
}

async function sourcesUnder(tx: Transaction, edits: readonly MapEdit[]): Promise<Source[]> {
  const scopes = [...new Set(edits.map(({ source }) => scopeOf(source)))];
  const where = edits.some(({ source }) => source === null) ? {} : { id: { in: scopes } };
  const sources: Source[] = [];
  for (const { id, name } of await tx.db.source.findMany({ where, select: { id: true, name: true } })) {
    await lock(tx, id);
    sources.push(await requireSource(tx.db, name));
  }
  return sources;
}

interface SourceRun {
  readonly source: Source;
  readonly run: Run;
  readonly products: number;
  readonly moves: readonly Move[];
}

async function rederive(
  { config: { timeZone }, now }: Installation,
  tx: Transaction,
  sources: readonly Source[],
  edits: readonly MapEdit[],
): Promise<SourceRun[]> {
  const { db } = tx;
  await saveEdits(db, edits);

  const runs: SourceRun[] = [];
  for (const source of sources) {
    const moves: Move[] = [];
    const run = new Run({
      tx,
      now: now(),
      derivation: { source, timeZone, ...(await readMaps(db, source.name)) },
      updates: new UpdateSet(),
      heldMoves: (await Held.load(db, source.id)).deny,
      onTransitions: (transitions) => {
        for (const { before, after } of transitions) {
          if (!after || before?.groups.join() === after.groups.join()) continue;
          moves.push({ productId: after.id, sku: after.sku, brand: after.brand, paths: after.categoryPaths });
        }
      },
    });
    const ids = await readProductIds(db, source.id);
    await run.rederive(ids);
    runs.push({ source, run, products: ids.length, moves });
  }
  return runs;
}
