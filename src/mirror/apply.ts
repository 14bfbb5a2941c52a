import { isDeepStrictEqual as same } from "node:util";
import type { Warning } from "../catalog/update.js";
import { type Transaction, write } from "../platform/change-log/write.js";
import { Failure } from "../platform/failure.js";
import type { Installation } from "../platform/installation.js";
import { type Absence, findAbsent } from "./absence.js";
import { applyEntries } from "./apply-entries.js";
import { DenyGuard } from "./deny-guard.js";
import { describeRenames } from "./describe-renames.js";
import { type NamedGroup, Renamings } from "./follow-renames.js";
import { Held, type HoldSummary } from "./held.js";
import { dropGoneProducts } from "./held-products.js";
import { mapsInUse } from "./maps/store.js";
import type { Match } from "./match.js";
import type { Rename } from "./movements.js";
import { describeRemovals, holdRemovals, tooManyRemovals } from "./removals.js";
import { type Outcome, Run, type RunContext } from "./run.js";
import type { Source } from "./source-settings.js";
import { claimSource, type SettingsInput } from "./sources.js";
import { readProductIds } from "./store/records.js";
import { UpdateSet } from "./update-set.js";

export interface ApplyRequest extends Absence {
  /** The source's name. It is created if need be. */
  readonly source: string;
  readonly settings?: SettingsInput;
  readonly updates?: UpdateSet;
  /** Overrules the judgement of whether the removals are too many to go unasked. */
  readonly removals?: "hold" | "apply";
  /** The source's own ids for categories and brands, by which rules follow a rename. */
  readonly groups?: readonly NamedGroup[];
  /** The id of a hold whose changes go through. */
  readonly approve?: string;
  readonly dryRun?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
  /** Called inside the transaction, which may yet be rolled back and run again. */
  readonly onTransitions?: RunContext["onTransitions"];
  /** Likewise, once the source is locked. It may give the ids and identities of products to leave as they are. */
  readonly onStart?: (tx: Transaction, source: Source) => Promise<ReadonlySet<string> | undefined> | Promise<void>;
  /** Likewise, as the last step. `productIds` are those spoken of or removed. */
  readonly onEnd?: (tx: Transaction, report: ApplyReport, productIds: readonly string[]) => Promise<void>;
}

export interface ApplyReport {
  /** What the updates hold, drafts included. */
  readonly products: number;
  readonly parts: number;
  readonly created: number;
  readonly updated: number;
  readonly unchanged: number;
  readonly removed: number;
  readonly held: readonly HoldSummary[];
  readonly warnings: readonly Warning[];
}

/** Rolls a transaction back while carrying out what it learned. */
class Rollback extends Error {
  constructor(readonly finding: { report: ApplyReport } | { renames: readonly Rename[] }) {
    super("Rolled back");
  }
}

/** The mirror's one door. All of a request is applied in one transaction, or none of it. */
export function applyUpdates(installation: Installation, request: ApplyRequest): Promise<ApplyReport> {
  return transact(installation, (apply) => apply(request));
}

/** Several requests for one source, each on what the last one left, in one transaction. */
export function applyInTurn(installation: Installation, requests: Iterable<ApplyRequest>): Promise<ApplyReport[]> {
  return transact(installation, async (apply) => {
    const reports: ApplyReport[] = [];
    for (const request of requests) reports.push(await apply(request));
    return reports;
  }).then((reports) => [reports].flat());
}

/** A dry run gives its own report in place of the work's result. */
async function transact<T>(
  installation: Installation,
  work: (apply: (request: ApplyRequest) => Promise<ApplyReport>) => Promise<T>,
): Promise<T | ApplyReport> {
  const renames: Rename[] = [];
  for (;;) {
    try {
      const attempts = (tx: Transaction): Promise<T> => work((request) => attempt(installation, tx, request, renames));
      return await write(installation.database, attempts, installation.now);
    } catch (error) {
      if (!(error instanceof Rollback)) throw error;
      if ("report" in error.finding) return error.finding.report;
      // A rename shows only once the whole run is seen, so the run is made again with those moves held back.
      renames.push(...error.finding.renames);
    }
  }
}

async function attempt(
  { config: { timeZone }, now }: Installation,
  tx: Transaction,
  request: ApplyRequest,
  found: readonly Rename[],
): Promise<ApplyReport> {
  const { db } = tx;
  const { updates = new UpdateSet(), approve, onTransitions } = request;
  const maps = await mapsInUse(tx, request.source);
  const { source, former } = await claimSource(tx, request.source, request.settings);
  const spared = (await request.onStart?.(tx, source)) ?? new Set<string>();
  const renamings = await Renamings.find(tx, source.id, request.groups ?? []);
  const held = await Held.load(db, source.id);
  const approved = Object.values(held).find(({ id }) => id !== undefined && id === approve);
  if (approve !== undefined && !approved) throw new Failure(`The hold ${approve} has been settled or replaced.`);

  const guard = await DenyGuard.load(db, source.id, held.deny, found);
  if (approved === held.deny) await guard.approve(db, now());
  const derivation = { source, timeZone, ...maps };
  const run = new Run({ tx, now: now(), derivation, updates, guard, heldMoves: held.deny, onTransitions });

  if (!same(source, former)) await run.rederive(await readProductIds(db, source.id));
  const { listed, products } = await applyEntries(tx, run, source.id, updates, held.deny, spared, request.onProgress);
  if (approved === held.deny) await run.update(await matchHeld(tx, held.deny), () => undefined);

  for (const id of listed) held.removal.items.delete(id);
  dropGoneProducts(held.deny, request);
  if (request.complete) {
    held.removal.items.clear();
    for (const id of held.deny.items.keys()) if (!listed.has(id) && !spared.has(id)) held.deny.items.delete(id);
  }
  const absent =
    approved === held.removal
      ? [...held.removal.items.keys()]
      : await findAbsent(db, source.id, request, listed, spared);
  const count = (outcome: Outcome): number => [...run.outcomes.values()].filter((other) => other === outcome).length;
  const total = absent.length > 0 ? await db.product.count({ where: { sourceId: source.id } }) : 0;
  const judged = tooManyRemovals(absent.length, total - count("created")) ? "hold" : "apply";
  if (approved !== held.removal && (request.removals ?? judged) === "hold") {
    await holdRemovals(db, held.removal, absent);
  } else {
    await run.remove(absent);
    for (const id of absent) held.removal.items.delete(id);
  }

  const followed = await renamings.follow();
  const renames = await run.movements.finish(tx, followed);
  const unguarded = approved === held.deny ? [] : renames;
  if (unguarded.some((rename) => guard.suspect(rename))) throw new Rollback({ renames: unguarded });
  if (unguarded.length > 0) throw new Failure(await describeRenames(db, source.id, unguarded));

  await run.vocabulary.write(db);
  const report: ApplyReport = {
    products,
    parts: run.partsRead,
    created: count("created"),
    updated: count("updated"),
    unchanged: count("unchanged"),
    removed: count("removed"),
    held: [
      ...(await held.removal.save(db, () => describeRemovals(db, source.id, held.removal.items.size))),
      ...(await guard.save(db)),
    ],
    warnings: [...run.warnings, ...renamings.warnings.map((message) => ({ file: source.name, line: null, message }))],
  };
  if (request.dryRun) throw new Rollback({ report });
  await request.onEnd?.(tx, report, [...listed, ...absent]);
  return report;
}

async function matchHeld({ db }: Transaction, { items }: Held): Promise<Match[]> {
  const stored = await db.$queryRaw<
    { id: string }[]
  >`SELECT id FROM products WHERE id = ANY(${[...items.keys()]}::text[])`;
  const storedIds = new Set(stored.map(({ id }) => id));
  return [...items.keys()].map((id) => ({
    productId: id,
    inputDigest: storedIds.has(id) ? "" : undefined,
    entries: [],
  }));
}
