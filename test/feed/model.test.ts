import { expect, test } from "@jest/globals";
import { canSee } from "../../src/catalog/visibility.js";
import { FreshReadDocument, type ReplicatedFragment, ReplicaPageDocument } from "../generated/operations.js";
import { startGateway } from "../support/gateway.js";
import type { partner } from "../support/partner.js";
import { seeded } from "./follow.js";
import { createWorld, CUSTOMERS, SOURCES } from "./world.js";

/** MERCHGATE_TEST_FEED_SEEDS=3,4,5 tries others. */
const SEEDS = (process.env.MERCHGATE_TEST_FEED_SEEDS ?? "1,2").split(",").map(Number);
const ROUNDS = 70;

/** What stays right for a partner that acts on one movement alone, as a webhook with one type of event does. */
const FOLLOWED: Record<string, (product: ReplicatedFragment) => unknown> = {
  CONTENT: ({ sku, name, status, brand, categories, related, parts }) => [
    sku,
    name,
    status,
    brand,
    categories,
    related,
    parts,
  ],
  PRICE: ({ priceFrom, priced, charges }) => [priceFrom, priced, charges?.flatMap(({ prices }) => prices)],
  STOCK: ({ stocked }) => stocked,
};

/** A copy of one customer's catalog, built from the feed alone. */
function replicaOf({ send, query }: ReturnType<typeof partner>, full: boolean, heard: Set<string>) {
  const products = new Map<string, unknown>();
  const followers = Object.entries(FOLLOWED).map(([word, pick]) => ({ word, pick, held: new Map<string, unknown>() }));
  let since: string | undefined;
  /** The products that the customer could see at some moment since its cursor. */
  let couldSee = new Set<string>();
  const named: string[] = [];
  let caughtUp = false;

  /** Undefined if the contract is out. With `forget`, the page is applied but its cursor is lost, as in a crash. */
  async function readPage(first: number, forget = false) {
    const { data, code, errors } = await send(ReplicaPageDocument, { since, first, full });
    if (code === "CONTRACT_INACTIVE") return undefined;
    if (!data || errors) throw new Error(JSON.stringify(errors));
    const { nodes, cursor, hasMore } = data.changes;
    if (hasMore) expect(nodes).toHaveLength(first);
    for (const { kind, productId, product, moved } of nodes) {
      named.push(productId);
      for (const word of [kind, ...moved]) heard.add(word);
      if (!full) expect(moved.filter((word) => word === "PRICE" || word === "STOCK")).toEqual([]);
      if (kind === "REMOVE") products.delete(productId);
      else products.set(productId, product);
      for (const { word, pick, held } of followers) {
        if (!product) held.delete(productId);
        else if (moved.some((told) => told === "NEW" || told === word)) held.set(productId, pick(product));
      }
    }
    if (!forget) [since, caughtUp] = [cursor, !hasMore];
    return data.changes;
  }

  return {
    readPage,
    /** Checks the products named since the last call against what could be seen meanwhile. */
    account(visible: readonly string[]) {
      for (const id of visible) couldSee.add(id);
      expect(named.splice(0).filter((id) => !couldSee.has(id))).toEqual([]);
      if (caughtUp) couldSee = new Set(visible);
      caughtUp = false;
    },
    async compare(first: number) {
      let page = await readPage(first);
      while (page?.hasMore) page = await readPage(first);
      if (!page) return;
      const { nodes } = (await query(FreshReadDocument, { full })).products;
      expect(Object.fromEntries(products)).toEqual(Object.fromEntries(nodes.map((node) => [node.id, node])));
      for (const { word, pick, held } of followers) {
        const fresh = Object.fromEntries(nodes.map((node) => [node.id, pick(node)]));
        expect({ [word]: Object.fromEntries(held) }).toEqual({ [word]: fresh });
      }
      expect(await readPage(first)).toMatchObject({ nodes: [], hasMore: false });
    },
  };
}

test.each(SEEDS)(
  "seed %i: each replica equals a fresh read, and hears of nothing that it could not see",
  async (seed) => {
    const gateway = await startGateway();
    try {
      const world = await createWorld(gateway, seed);
      const { below } = seeded(seed + 1000);
      const heard = new Set<string>();
      const replicas = [];
      for (const [index, name] of CUSTOMERS.entries()) {
        const scopes = index === 2 ? ["catalog"] : undefined;
        const customer = await gateway.customer({ name, scopes, tier: "gold", allow: { source: SOURCES[index % 2] } });
        replicas.push(replicaOf(customer, !scopes, heard));
      }

      let before = await world.snapshot();
      for (let round = 1; round <= ROUNDS; round++) {
        world.passTime(below(5) === 0 ? -1 - below(8) : below(4));
        await Promise.all([
          ...(below(8) === 0
            ? [world.editSource()]
            : [...SOURCES.filter(() => below(2) === 0).map(world.editCatalog), below(4) > 0 && world.editTerms()]),
          ...replicas.map(async (replica) => {
            const pages = Array.from({ length: below(3) }, () => [1 + below(3), below(6) === 0] as const);
            for (const [first, forget] of pages) await replica.readPage(first, forget);
          }),
        ]);
        const after = await world.snapshot();
        for (const [index, replica] of replicas.entries()) {
          // The round's writers commit in any order, so the terms before or after may meet a product before or after.
          const visibleIn = (states: (typeof after)[]) =>
            states.flatMap(({ terms: { [index]: terms }, at }) =>
              states.flatMap(({ scopes }) =>
                scopes
                  .filter((scope) => terms && (canSee(terms, scope, at) || canSee(terms, scope, after.at)))
                  .map(({ id }) => id),
              ),
            );
          replica.account(visibleIn([before, after]));
          if (below(3) > 0 && round < ROUNDS) continue;
          await replica.compare(1 + below(8));
          replica.account(visibleIn([after]));
        }
        before = after;
      }
      expect([...heard].sort()).toEqual(["CONTENT", "NEW", "PRICE", "REMOVE", "STOCK", "UPSERT"]);
    } finally {
      await gateway.close();
    }
  },
  180_000,
);
