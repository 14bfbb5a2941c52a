import { isSourceId } from "../../catalog/identity.js";
import type { Config } from "../../platform/config.js";
import { nextTurn } from "../../platform/event-loop.js";
import { Refusal } from "../refusal.js";
import type { Viewer } from "../viewer.js";
import { VisibleProduct } from "../visible-product.js";
import { type Evidence, judge, type Movement, type Verdict } from "./judge.js";
import { leadIds, visibleIds } from "./leads.js";
import { type Mark, markOf, type Place, placeOf, sealPlace, type Since } from "./place.js";
import { readHistories, readRelatives } from "./product-history.js";
import { TermsHistory } from "./terms-history.js";

export type { Movement, Since };

export const DEFAULT_CHANGES = 100;
export const MAX_CHANGES = 250;
/** Leads are mostly changes, so the first batch fits the page. If they are not, larger ones get past them sooner. */
const LEADS_PER_BATCH = 1000;
/** Judging prices each part as it was and as it is, so a batch can take seconds. Other requests run in between. */
const JUDGING_MS_PER_TURN = 5;
const MOVEMENTS: readonly Movement[] = ["content", "price", "stock"];

export interface ChangeRequest {
  readonly since?: Since;
  readonly first?: number | null;
}

export interface CatalogChange {
  readonly kind: "UPSERT" | "REMOVE";
  readonly productId: string;
  readonly sku: string;
  readonly sourceId: string;
  /** Its PromoStandards id, and any former ones that the customer could have seen since the cursor. */
  readonly standardIds: readonly string[];
  /** Null for a removal. */
  readonly product: VisibleProduct | null;
  /** Empty for a removal. */
  readonly moved: readonly Movement[];
}

export interface ChangePage {
  readonly nodes: readonly CatalogChange[];
  readonly cursor: string;
  readonly hasMore: boolean;
}

export interface ChangesRead {
  readonly nodes: readonly CatalogChange[];
  readonly place: Place;
  readonly hasMore: boolean;
}

export async function readChangePage(viewer: Viewer, request: ChangeRequest, config: Config): Promise<ChangePage> {
  const first = request.first ?? DEFAULT_CHANGES;
  if (!Number.isInteger(first) || first < 1 || first > MAX_CHANGES) {
    throw new Refusal("BAD_USER_INPUT", `Ask for 1 to ${MAX_CHANGES} changes at a time, not ${first}.`);
  }
  const { nodes, place, hasMore } = await readChanges(viewer, await placeOf(viewer, request.since, config), first);
  return { nodes, cursor: sealPlace(viewer, place), hasMore };
}

/** A page is full or it is the last, and has more only if a further change was found: hidden ones leave no trace. */
export async function readChanges(viewer: Viewer, start: Place, first: number): Promise<ChangesRead> {
  const now = markOf(viewer);
  const passes = [{ from: start.from, began: now, after: "", ...start.pass }];
  // What the earlier pages of a pass held may have changed since.
  if (start.pass) passes.push({ from: start.pass.began, began: now, after: "" });
  const page = new Map<string, CatalogChange>();
  for (const { from, ...pass } of passes) {
    const verdicts = from ? changesSince(viewer, from, pass.after, first) : everything(viewer, pass.after, first);
    for await (const verdict of verdicts) {
      const change = await changeOf(viewer, verdict, from === null);
      if (!change) continue;
      const earlier = page.get(change.productId);
      if (!earlier && page.size === first) return { nodes: [...page.values()], place: { from, pass }, hasMore: true };
      page.set(change.productId, earlier ? merge(earlier, change) : change);
      pass.after = change.productId;
    }
  }
  return { nodes: [...page.values()], place: { from: now }, hasMore: false };
}

async function* everything(viewer: Viewer, start: string, first: number): AsyncGenerator<Verdict> {
  for await (const ids of batches(start, first, (after, limit) => visibleIds(viewer, after, limit))) {
    await preload(viewer, ids);
    for (const productId of ids) yield { productId, sku: "", groups: [], standardIds: [], moved: ["new"] };
  }
}

async function* changesSince(viewer: Viewer, from: Mark, start: string, first: number): AsyncGenerator<Verdict> {
  const terms = await TermsHistory.read(viewer, from);
  for await (const ids of batches(start, first, (after, limit) => leadIds(viewer, terms, after, limit))) {
    const histories = await readHistories(viewer, ids, from.position);
    const evidence: Evidence = {
      terms,
      relatives: await readRelatives(viewer, histories, from.position),
      seesPrices: viewer.key.scopes.includes("prices"),
      seesStock: viewer.key.scopes.includes("stock"),
    };
    await preload(viewer, ids);
    let pauseAt = performance.now() + JUDGING_MS_PER_TURN;
    for (const history of histories) {
      if (performance.now() > pauseAt) {
        await nextTurn(viewer.account.customer.id);
        pauseAt = performance.now() + JUDGING_MS_PER_TURN;
      }
      const verdict = judge(history, evidence);
      if (verdict) yield verdict;
    }
  }
}

async function* batches(
  start: string,
  first: number,
  select: (after: string, limit: number) => Promise<string[]>,
): AsyncGenerator<string[]> {
  for (let after = start, limit = first + 1; ; limit = Math.min(limit * 4, LEADS_PER_BATCH)) {
    const ids = await select(after, limit);
    if (ids.length > 0) yield ids;
    if (ids.length < limit) return;
    after = ids.at(-1) ?? after;
  }
}

/** Together, so that the misses of both locks are batched. */
async function preload(viewer: Viewer, ids: readonly string[]): Promise<void> {
  await Promise.all(ids.map(async (id) => viewer.product(id)));
}

/** The locks have the last word. If they differ from the verdict, a newer entry is why, and the next read has it. */
async function changeOf(
  viewer: Viewer,
  { productId, sku, groups, standardIds, moved }: Verdict,
  firstLoad: boolean,
): Promise<CatalogChange | undefined> {
  const cached = moved && (await viewer.product(productId));
  if (cached) {
    const product = new VisibleProduct(viewer, cached);
    const names = { sku: product.sku, standardIds: [...new Set([...standardIds, product.standardId])] };
    return { kind: "UPSERT", productId, ...names, sourceId: cached.sourceId, product, moved };
  }
  const sourceId = groups.find(isSourceId) ?? "";
  return firstLoad ? undefined : { kind: "REMOVE", productId, sku, sourceId, standardIds, product: null, moved: [] };
}

function merge(earlier: CatalogChange, later: CatalogChange): CatalogChange {
  const standardIds = [...new Set([...earlier.standardIds, ...later.standardIds])];
  if (later.kind === "REMOVE") return { ...later, standardIds };
  const both = [...earlier.moved, ...later.moved];
  const isNew = earlier.kind === "REMOVE" || both.includes("new");
  return { ...later, standardIds, moved: isNew ? ["new"] : MOVEMENTS.filter((movement) => both.includes(movement)) };
}
