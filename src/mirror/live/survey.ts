import pLimit from "p-limit";
import type { Queryable } from "../../platform/database.js";
import { Failure } from "../../platform/failure.js";
import type { Connector, Listing } from "../../sources/connector.js";
import { failedItem } from "../../sources/items.js";
import type { ApplyRequest } from "../apply.js";
import { lastFaults, type SyncMode } from "../history/runs.js";
import { tooManyRemovals } from "../removals.js";
import type { Source } from "../source-settings.js";
import type { Harvest } from "./harvest.js";
import type { OpenConnector } from "./open-connector.js";

/** Clocks differ, and a shop may commit a change some time after it dated it. */
const OVERLAP_MS = 5 * 60_000;

export interface Plan {
  readonly mode: SyncMode;
  readonly list: () => Listing;
}

/** A poll that the source cannot answer, or that has no earlier run to start from, becomes a full run. */
export async function planRun(
  db: Queryable,
  source: Source,
  connector: Connector,
  wanted: SyncMode,
  at: Date,
): Promise<Plan> {
  const freshness = await db.freshness.findUnique({ where: { sourceId: source.id } });
  // A run from before the clock was set back is no start: the source would list nothing since then.
  const setBack = (moment: Date | null | undefined): Date | undefined =>
    moment && moment <= at ? new Date(moment.getTime() - OVERLAP_MS) : undefined;
  const since = setBack(freshness?.catalogAt);
  if (wanted === "stock" && connector.listStock) {
    return { mode: wanted, list: connector.listStock.bind(connector, since && setBack(freshness?.stockAt)) };
  }
  if (wanted === "changed" && connector.listChanged && since) {
    return { mode: wanted, list: connector.listChanged.bind(connector, since) };
  }
  if (connector.listAll) return { mode: "full", list: connector.listAll.bind(connector) };
  throw new Failure(`The source "${source.name}" only pushes, so there is nothing to read. Give it a feed with --url.`);
}

export interface Survey extends OpenConnector {
  readonly db: Queryable;
  readonly sourceId: string;
  readonly harvest: Harvest;
  readonly signal: AbortSignal;
  readonly progressed: () => void;
}

/** Reads the source, and judges what may follow from a product's absence. */
export async function survey(
  context: Survey,
  { mode, list }: Plan,
): Promise<Pick<ApplyRequest, "complete" | "removals">> {
  const { db, sourceId, harvest } = context;
  await harvest.gather(list(), context.signal, context.progressed);
  const unmentioned = (id: string): boolean => !harvest.present.has(id) && !harvest.gone.has(id);
  if (mode === "stock" && harvest.present.size === 0 && !context.connector.listsOnlyMovedStock) {
    const held = await db.productRecord.count({ where: { sourceId } });
    if (held > 0) harvest.gaps.push("The source gave no stock for any product. The last figures are still served.");
  }
  if (mode !== "full") {
    // The last poll moved on without these, so no later one would list them.
    await readAgain(context, (await lastFaults(db, sourceId, mode)).filter(unmentioned));
    return {};
  }
  const { entries } = harvest.updates;
  const onlyUpdates = entries.length > 0 && entries.every(({ reach }) => reach === "existing");
  if (harvest.gaps.length > 0 || onlyUpdates) return {};

  const stored = await db.productRecord.findMany({ where: { sourceId }, select: { identity: true } });
  if (stored.length > 0 && entries.length + harvest.present.size === 0) {
    harvest.gaps.push(`The source listed no products, though the mirror has ${stored.length}. They are still served.`);
    return { complete: true, removals: "hold" };
  }
  // A deletion in mid-listing shifts the later pages, and a product that still exists slips between two of them.
  const absent = stored
    .flatMap(({ identity }) => (identity.startsWith("id:") ? identity.slice(3) : []))
    .filter(unmentioned);
  if (!tooManyRemovals(absent.length, stored.length)) await readAgain(context, absent);
  return { complete: harvest.gaps.length === 0 };
}

async function readAgain({ connector, http, harvest, signal }: Survey, ids: readonly string[]): Promise<void> {
  const read = connector.read?.bind(connector);
  if (!read) return;
  const turns = pLimit(http.limits.concurrency);
  const fatal: unknown[] = [];
  const readOne = async (id: string): Promise<void> => {
    if (fatal.length > 0) return;
    await harvest.gather(read(id), signal).catch((error: unknown) => {
      signal.throwIfAborted();
      harvest.add(failedItem(id, error));
    });
  };
  await Promise.all(ids.map((id) => turns(() => readOne(id).catch((error: unknown) => void fatal.push(error)))));
  if (fatal.length > 0) throw fatal[0];
}
