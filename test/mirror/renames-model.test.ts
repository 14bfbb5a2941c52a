import { afterAll, expect, test } from "@jest/globals";
import fc from "fast-check";
import { addTier } from "../../src/accounts/tiers.js";
import { saveVisibilityRule } from "../../src/accounts/visibility-rules.js";
import { approveHold, listHolds, rejectHold, showHold } from "../../src/mirror/holds.js";
import { follow } from "../feed/follow.js";
import type { ProductInput } from "../support/catalog.js";
import { startGateway } from "../support/gateway.js";

const SEED = Number(process.env.MERCHGATE_TEST_RENAME_SEED ?? 12);
const RUNS = Number(process.env.MERCHGATE_TEST_RENAME_RUNS ?? 30);
const DAY_MS = 86_400_000;

const gateway = await startGateway();
afterAll(() => gateway.close());
const { installation } = gateway;
const { prisma } = installation.database;

/** What is denied and what it becomes; `below` is where its products are filed beneath that. */
const RENAMES = [
  { kind: "brand", from: "Nike", to: "Nike Inc", below: "" },
  { kind: "category", from: "Wear > Belts", to: "Wear > Straps", below: "" },
  { kind: "category", from: "Wear > Belts", to: "Apparel > Belts", below: "" },
  { kind: "category", from: "Belts", to: "Straps", below: " > Wide" },
  { kind: "category", from: "Belts", to: "Wear > Belts", below: " > Wide" },
] as const;

type Name = "old" | "new" | "established";
interface Item {
  readonly id: string;
  readonly names: readonly Name[];
  readonly draft: boolean;
  readonly onSale: boolean;
  readonly stock: number;
}
type Step = Partial<Item> | "remove";

/** The transactions in which one product gets its new name. */
const WAYS = {
  direct: [{ names: ["new"] }],
  blankFirst: [{ names: [] }, { names: ["new"] }],
  bothFirst: [{ names: ["old", "new"] }, { names: ["new"] }],
  asDraft: [{ draft: true }, { names: ["new"] }, { draft: false }],
  recreated: ["remove", { names: ["new"] }],
  recreatedBlank: ["remove", { names: [] }, { names: ["new"] }],
  recreatedWithNewId: ["remove", { id: "again", names: ["new"] }],
} satisfies Record<string, Step[]>;

const OTHER_EDITS = [
  "newProduct",
  "otherSource",
  "restock",
  "ordinaryMove",
  "fullListing",
  "wait",
  "reject",
  "approve",
  "denyAndApprove",
] as const;

const stories = fc.record({
  rename: fc.constantFrom(...RENAMES),
  byTier: fc.boolean(),
  products: fc.array(
    fc.record({ way: fc.constantFrom(...(Object.keys(WAYS) as (keyof typeof WAYS)[])), onSale: fc.boolean() }),
    { minLength: 2, maxLength: 5 },
  ),
  events: fc.array(fc.tuple(fc.oneof(fc.constant("rename" as const), fc.constantFrom(...OTHER_EDITS)), fc.nat(20)), {
    minLength: 8,
    maxLength: 20,
  }),
});
type Story = typeof stories extends fc.Arbitrary<infer Value> ? Value : never;

const reached = { held: 0, ordinaryMoves: 0, heldNewProducts: 0, approvals: 0, rejections: 0 };
let clock = Date.parse("2090-01-01T00:00:00Z");
let told = 0;

async function tell({ rename, byTier, products, events }: Story) {
  // Stories share a database, so each has its own sources and names.
  const source = `s${++told}`;
  const labels = { old: `${source} ${rename.from}`, new: `${source} ${rename.to}`, established: `${source} Wear` };
  const target = (name: Name) => (rename.kind === "brand" ? { brand: labels[name] } : { category: labels[name] });
  const recordOf = (sku: string, { id, names, draft, onSale, stock }: Item): ProductInput => {
    const paths = names.map((name) => labels[name] + (name === "established" ? "" : rename.below));
    return {
      id: `${sku} ${id}`,
      sku,
      name: sku,
      status: draft ? "draft" : "active",
      brand: rename.kind === "brand" ? (paths[0] ?? null) : null,
      categories: [...(rename.kind === "brand" ? [] : paths), ...(onSale ? ["Sale"] : [])].map((p) => p.split(" > ")),
      parts: [{ sku: `${sku}-1`, stock, prices: [{ list: `${stock + 1}.00` }] }],
    };
  };
  const fresh = (name: Name, onSale = false): Item => ({ id: "first", names: [name], draft: false, onSale, stock: 1 });

  /** What the source holds, and the steps of the rename that it has yet to take. */
  const items = new Map(products.map(({ onSale }, index) => [`P${index}`, fresh("old", onSale)]));
  const todo = new Map<string, Step[]>(products.map(({ way }, index) => [`P${index}`, [...WAYS[way]]]));
  items.set("SPARE", fresh("old")).set("SHOWN", fresh("established", true));
  const removed = new Set<string>();
  /** What the denied customer must never be shown, and must be shown. */
  const secret = new Set([...todo.keys(), "SPARE"]);
  const shown = new Set(["SHOWN"]);
  const state = { renameSeen: false, nameInUse: false, nameKnown: false, newNameDenied: false, accepted: false };

  const present = () => [...items].filter(([sku]) => !removed.has(sku));
  const sendAll = () =>
    gateway.mirror(
      present().map(([sku, item]) => recordOf(sku, item)),
      source,
      { complete: true },
    );
  async function send(sku: string, item: Item) {
    items.set(sku, item);
    removed.delete(sku);
    const { held } = await gateway.mirror([recordOf(sku, item)], source);
    reached.held += held.length;
    state.nameInUse ||= item.names.includes("new");
    state.nameKnown ||= item.names[0] === "new";
    state.renameSeen ||= secret.has(sku) && todo.has(sku) && item.names[0] === "new";
  }
  async function step(sku: string) {
    const [item, next] = [items.get(sku)!, todo.get(sku)!.shift()!];
    if (next !== "remove") return send(sku, { ...item, ...next });
    removed.add(sku);
    await gateway.mirror([], source, { gone: [`${sku} ${item.id}`] });
  }
  const unfinished = () => [...todo].filter(([, steps]) => steps.length > 0).map(([sku]) => sku);
  const hold = async () => (await listHolds(prisma)).find((candidate) => candidate.source === source);

  gateway.setTime(new Date(clock).toISOString());
  await sendAll();
  await addTier(installation, { name: source });
  const acme = await gateway.customer({ allow: { source }, tier: source });
  const open = await gateway.customer({ allow: { source } });
  const who = byTier ? `tier:${source}` : acme.name;
  await saveVisibilityRule(installation, { who, effect: "deny", target: target("old") });
  let feed = follow(acme);

  async function approve() {
    const waiting = await hold();
    if (!waiting) return;
    for (const { sku } of (await showHold(prisma, waiting.id)).changes) {
      if (!state.newNameDenied || !items.get(sku)?.names.includes("new")) secret.delete(sku);
    }
    await approveHold(installation, waiting.id);
    Object.assign(state, { renameSeen: false, accepted: true });
    reached.approvals += 1;
  }
  async function denyAndApprove() {
    if (state.nameKnown) await saveVisibilityRule(installation, { who, effect: "deny", target: target("new") });
    state.newNameDenied = state.nameKnown;
    await approve();
  }

  const edits: Record<Story["events"][number][0], (choice: number) => unknown> = {
    rename: (choice) => {
      const sku = unfinished()[choice % unfinished().length];
      return sku === undefined ? undefined : step(sku);
    },
    // Until a denied product has gone there, nothing tells the new name from any other.
    newProduct: () => {
      const sku = `NEW${items.size}`;
      if (state.renameSeen || state.newNameDenied) secret.add(sku);
      reached.heldNewProducts += Number(state.renameSeen);
      return send(sku, fresh("new"));
    },
    otherSource: () => gateway.mirror([recordOf("OTHER", fresh("new"))], `${source}-outlet`),
    restock: (choice) => {
      const [sku, item] = present()[choice % present().length]!;
      return send(sku, { ...item, stock: item.stock + 1 });
    },
    async ordinaryMove() {
      // The last product to leave is held wherever it goes.
      if (!secret.has("SPARE") || (await open.skus(target("old"))).length < 2) return;
      secret.delete("SPARE");
      shown.add("SPARE");
      reached.ordinaryMoves += 1;
      await send("SPARE", fresh("established"));
    },
    fullListing: async () => {
      await sendAll();
      state.renameSeen ||= present().some(([sku, { names }]) => secret.has(sku) && todo.has(sku) && names[0] === "new");
    },
    // A name that is served unchallenged for that long is established.
    wait: () => {
      if (state.accepted || (state.nameInUse && !state.renameSeen)) return;
      gateway.setTime(new Date((clock += 40 * DAY_MS)).toISOString());
      // Its cursor has expired, so the partner loads again.
      feed = follow(acme);
    },
    async reject() {
      const waiting = await hold();
      if (waiting) await rejectHold(installation, waiting.id);
      reached.rejections += Number(waiting !== undefined);
    },
    approve,
    denyAndApprove,
  };

  /** The denied customer's pages and feed keep the secret, and others have every product's latest price and stock. */
  async function check() {
    const seen = await acme.skus();
    const news = (await feed.news()).map((line) => line.split(" ")[0] ?? "");
    expect([...seen, ...news].filter((sku) => secret.has(sku))).toEqual([]);
    expect(seen).toEqual(expect.arrayContaining([...shown]));
    const { products: page } = await open.query<{ products: { nodes: { sku: string; parts: unknown }[] } }, undefined>(
      "{ products(first: 50) { nodes { sku parts { price { amount } inventory { available } } } } }",
    );
    for (const { sku, parts } of page.nodes) {
      const { stock } = items.get(sku)!;
      expect([sku, parts]).toEqual([sku, [{ price: { amount: `${stock + 1}.00` }, inventory: { available: stock } }]]);
    }
  }

  for (const [event, choice] of events) {
    await edits[event](choice);
    await check();
  }
  for (let sku; (sku = unfinished()[0]) !== undefined;) await step(sku);
  await check();

  // Nothing is lost: once the operator has decided, the mirror is what the source holds.
  await sendAll();
  await denyAndApprove();
  await check();
  const renamed = present().filter(([, { names }]) => names.includes("new"));
  expect(await open.skus(target("new"))).toEqual(renamed.map(([sku]) => sku).sort());
  expect(await hold()).toBeUndefined();
}

test("a rename that comes a product at a time, among other edits, shows nothing to those it is denied", async () => {
  await fc.assert(fc.asyncProperty(stories, tell), { seed: SEED, numRuns: RUNS });
  for (const [what, times] of Object.entries(reached)) expect([what, times > 3]).toEqual([what, true]);
}, 300_000);
