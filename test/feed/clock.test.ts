import { afterAll, afterEach, beforeEach, describe, expect, test } from "@jest/globals";
import { createClient } from "graphql-sse";
import { savePriceRule } from "../../src/accounts/price-rules.js";
import { removeRule } from "../../src/accounts/remove-rule.js";
import { startGateway } from "../../src/app.js";
import { pruneLog } from "../../src/platform/change-log/upkeep.js";
import { gatewayWith } from "../doors/settings.js";
import { ChangesDocument, CreateWebhookDocument, TestWebhookDocument } from "../generated/operations.js";
import { product, type ProductInput } from "../support/catalog.js";
import { partner } from "../support/partner.js";
import { startReceiver } from "../support/receiver.js";
import { until } from "../support/until.js";
import { follow } from "./follow.js";

const gateway = await gatewayWith({ MERCHGATE_WEBHOOK_ALLOW_PRIVATE: "1" }, true);
const { prisma } = gateway.installation.database;
const open: { close(): unknown }[] = [];
/** Each test has a year of its own, so that it meets no other's steps. */
let year = 2100;
const day = (number: number) => `${year}-01-${String(number).padStart(2, "0")}T00:00:00Z`;
const setDay = (number: number) => gateway.setTime(day(number));
/** Prices are 10.00 before this day and 8.00 from it. */
const CHANGE = 10;
const [BEFORE, AFTER] = [5, 15];

beforeEach(() => {
  year++;
  setDay(1);
});
afterEach(async () => {
  await prisma.webhookEndpoint.deleteMany();
  for (const item of open.splice(0)) await item.close();
});
afterAll(() => gateway.close());

type Prices = NonNullable<NonNullable<ProductInput["parts"]>[number]["prices"]>;
type Story = { prices?: Prices; rule?: { discount: string; starts: string } };
const byRule = (): Story => ({ rule: { discount: "20", starts: day(CHANGE) } });
const CAUSES: Record<string, () => Story> = {
  "a rule": byRule,
  "a sale": () => ({ prices: [{ list: "10", sale: "8", saleStartsAt: day(CHANGE) }] }),
  "a supplier's price": () => ({
    prices: [
      { list: "10", endsAt: `${year}-01-09T23:59:59.999Z` },
      { list: "8", startsAt: day(CHANGE) },
    ],
  }),
};

async function shop({ prices = [{ list: "10" }], rule }: Story, contract = {}) {
  const source = `shop-${year}`;
  const products = ["A", "B", "C"].map((sku) => product(sku, { parts: [{ sku: `${sku}-1`, prices }] }));
  await gateway.mirror(products, source, { settings: { salePrices: true } });
  return gateway.customer({ allow: { source }, prices: rule && [{ target: { all: true }, ...rule }], ...contract });
}

const PAGE = "{ cursor hasMore nodes { sku product { priceFrom { amount } } } }";
interface Page {
  cursor: string;
  hasMore: boolean;
  nodes: { sku: string; product: { priceFrom: { amount: string } } }[];
}
const pricesIn = ({ nodes }: Page) => nodes.map(({ product }) => product.priceFrom.amount);
const all = (amount: string) => [amount, amount, amount];
const ALL_REPRICED = ["A PRICE", "B PRICE", "C PRICE"];

/** A partner's copy of its prices, kept by polling. */
function replica({ query }: Pick<ReturnType<typeof partner>, "query">) {
  const held = new Map<string, string>();
  let since: string | undefined;
  async function read(first: number, keepCursor = true) {
    const text = `query ($since: String) { changes(since: $since, first: ${first}) ${PAGE} }`;
    const { changes } = await query<{ changes: Page }, object>(text, { since });
    for (const { sku, product } of changes.nodes) held.set(sku, product.priceFrom.amount);
    if (keepCursor) since = changes.cursor;
    return changes.hasMore;
  }
  async function sync() {
    while (await read(2));
    return [...held.values()];
  }
  return { read, sync };
}

describe.each(Object.entries(CAUSES))("when the clock goes back past the date of %s", (_cause, story) => {
  test("sockets, event streams and webhooks get the former price, and the new one when it passes again", async () => {
    const acme = await shop(story());
    const query = `subscription { catalogChanged ${PAGE} }`;
    const socket = await acme.subscribe<{ catalogChanged: Page }, undefined>(query);
    const client = createClient({ url: `${gateway.url}/graphql/stream`, headers: { "x-api-key": acme.key } });
    const stream = client.iterate<{ catalogChanged: Page }>({ query });
    const receiver = await startReceiver();
    open.push(socket, { close: () => client.dispose() }, receiver);
    await acme.query(CreateWebhookDocument, { url: receiver.url, withCatalog: true });
    const heard = async () => [
      pricesIn((await socket.next()).catalogChanged),
      pricesIn((await stream.next()).value.data.catalogChanged),
      (await receiver.next()).data.changes.map(({ product }) => product?.parts[0]?.price?.amount),
    ];

    expect(await heard()).toEqual(Array(3).fill(all("10.00")));
    for (const [number, amount] of [
      [AFTER, "8.00"],
      [BEFORE, "10.00"],
      [AFTER, "8.00"],
    ] as const) {
      setDay(number);
      expect(await heard()).toEqual(Array(3).fill(all(amount)));
    }
  }, 30_000);

  test("a page that was read past the date is corrected, though the cursor is from before it", async () => {
    const { read, sync } = replica(await shop(story()));
    await sync();
    setDay(AFTER);
    await read(2, false);
    setDay(BEFORE);
    expect(await sync()).toEqual(all("10.00"));
  });

  test("a page that was read while the clock was back is corrected once the date has passed again", async () => {
    const { read, sync } = replica(await shop(story()));
    setDay(AFTER);
    await read(1);
    setDay(BEFORE);
    await read(1);
    setDay(AFTER);
    expect(await sync()).toEqual(all("8.00"));
  });
});

test("a price is corrected though its rule was removed right after the step", async () => {
  const acme = await shop({});
  await savePriceRule(gateway.installation, { who: acme.name, target: { all: true }, ...byRule().rule });
  const { read, sync } = replica(acme);
  await sync();
  setDay(AFTER);
  await read(2, false);
  const { id } = await prisma.priceRule.findFirstOrThrow({ where: { customer: { name: acme.name } } });
  await removeRule({ ...gateway.installation, now: () => new Date(day(BEFORE)) }, id);
  setDay(BEFORE);
  expect(await sync()).toEqual(all("10.00"));
});

test("a step that passes no date is no news, and one that does is told once", async () => {
  const feed = follow(await shop(byRule()));
  setDay(AFTER);
  await feed.news();
  setDay(AFTER - 1);
  expect(await feed.news()).toEqual([]);
  setDay(BEFORE);
  expect([await feed.news(), await feed.news()]).toEqual([ALL_REPRICED, []]);
});

test("a step before the contract's start is a gap, and what was allowed only in it is never named", async () => {
  const acme = await shop({}, { starts: day(CHANGE) });
  await gateway.mirror([product("SECRET")], `hidden-${year}`);
  const feed = follow(acme);
  setDay(AFTER);
  await feed.news();
  setDay(BEFORE);
  expect((await acme.send(ChangesDocument)).code).toBe("CONTRACT_INACTIVE");
  for (const verb of ["allow", "deny"]) await gateway.cli.json(`${verb} ${acme.name} --source hidden-${year}`);
  setDay(AFTER);
  expect(await feed.news()).toEqual(["A NEW", "B NEW", "C NEW"]);
});

test("a time that the clock has gone back from still gives what changed after it was read", async () => {
  const acme = await shop(byRule());
  setDay(AFTER);
  await acme.skus();
  setDay(BEFORE);
  expect(await follow(acme, day(AFTER)).news()).toEqual(ALL_REPRICED);
  expect(await follow(acme, day(AFTER + 1)).news()).toEqual([]);
});

test("a gateway that starts after the step finds it in the log", async () => {
  let today = day(1);
  const { served, ...own } = await gatewayWith({});
  const installation = { ...served, now: () => new Date(today) };
  await own.mirror([product("A")]);
  const { key } = await own.customer({ allow: { all: true }, prices: [{ target: { all: true }, ...byRule().rule }] });
  const start = () => startGateway(installation, { host: "127.0.0.1", port: 0, jobs: false });
  let server = await start();
  open.push({ close: () => server.close() }, own);
  const { read, sync } = replica({ query: (...request) => partner(server.url, key).query(...request) });
  await sync();
  today = day(AFTER);
  await read(1, false);
  await until("the date is logged", () => served.database.prisma.change.count({ where: { kind: "date" } }));
  await server.close();
  today = day(BEFORE);
  server = await start();
  expect(await sync()).toEqual(["10.00"]);
});

test("a webhook's retry and its tests do not wait for the clock to catch up", async () => {
  const acme = await shop({});
  const receiver = await startReceiver(500);
  open.push(receiver);
  setDay(AFTER);
  const { id } = (await acme.query(CreateWebhookDocument, { url: receiver.url, withCatalog: true })).createWebhook;
  const failed = await receiver.next();
  await until("the attempt is recorded", () => prisma.webhookDelivery.count({ where: { attempts: 1 } }));
  setDay(BEFORE);
  expect((await receiver.next()).id).toBe(failed.id);

  await until("tests are limited", async () => (await acme.send(TestWebhookDocument, { id })).code === "RATE_LIMITED");
  setDay(BEFORE - 1);
  expect((await acme.send(TestWebhookDocument, { id })).code).toBeUndefined();
}, 30_000);

test("an endpoint whose process died before the step is taken over", async () => {
  const acme = await shop({});
  const receiver = await startReceiver();
  open.push(receiver);
  await acme.query(CreateWebhookDocument, { url: receiver.url });
  const data = { lease: "dead", leaseEndsAt: new Date(Date.now() + 3_600_000) };
  await prisma.webhookEndpoint.updateMany({ data });
  await gateway.cli.json(`price ${acme.name} --all --discount 10`);
  expect((await receiver.next()).line).toBe("price.updated A B C");
}, 30_000);

test("pruning under the wrong clock does not expire the times after the step", async () => {
  const acme = await shop({});
  gateway.setTime(`${year}-06-01T00:00:00Z`);
  await gateway.cli.json(`price ${acme.name} --all --discount 10`);
  gateway.setTime(`${year}-12-01T00:00:00Z`);
  await pruneLog(gateway.installation);
  await acme.skus();
  setDay(BEFORE);
  await acme.skus();
  setDay(BEFORE + 2);
  await gateway.cli.json(`price ${acme.name} --all --discount 20`);
  expect(await follow(acme, day(BEFORE + 1)).news()).toEqual(ALL_REPRICED);
});
