import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { buildClientSchema, getIntrospectionQuery, type IntrospectionQuery } from "graphql";
import { savePriceRule } from "../../src/accounts/price-rules.js";
import { lockTable, times } from "../operating/probes.js";
import { product } from "../support/catalog.js";
import { startGateway, type TestGateway } from "../support/gateway.js";
import { partner } from "../support/partner.js";
import { serve, type Served } from "../support/processes.js";
import { openSocket } from "./plain-socket.js";
import { restClient } from "./rest-client.js";

const HEAP_MEGABYTES = 256;
const PARTS = 5000;
const ME = "{ me { name } }";
const PRICE = "amount currency listAmount minQuantity reason { kind description validUntil }";
const CIRCLE = '{ product(sku: "BIG") { parts { product { parts { sku } } } } }';
const TOO_COSTLY = { status: 400, code: "QUERY_TOO_COSTLY" };

const many = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join(" ");
const parts = (sku: string, count: number, stock = 5) =>
  Array.from({ length: count }, (_, n) => ({
    sku: `${sku}-${n}`,
    size: `${n % 50}`,
    imageUrl: `https://shop.example/${sku}/${n}.png`,
    stock: n === 0 ? stock : 5,
    prices: [1, 12, 48, 144, 576].map((minQuantity, step) => ({ minQuantity, list: `${20 - step}.00` })),
  }));
const big = (stock?: number) => product("BIG", { parts: parts("BIG", PARTS, stock) });

/** The operator's side. Partners talk to `server`, the built gateway in a process with a small heap. */
let gateway: TestGateway;
let server: Served;

async function customer(story: Parameters<TestGateway["customer"]>[0] = {}) {
  const { name, key } = await gateway.customer({ allow: { all: true }, ...story });
  return { name, key, ...partner(server.url, key) };
}

beforeAll(async () => {
  gateway = await startGateway();
  await gateway.mirror([big()], "big");
  await gateway.mirror([product("LONG", { description: "long ".repeat(10_000), parts: parts("LONG", 1000) })], "long");
  await gateway.mirror(Array.from({ length: 260 }, (_, n) => product(`P${n}`, { parts: parts(`P${n}`, 10) })));
  server = await serve({
    DATABASE_URL: gateway.served.database.url,
    NODE_OPTIONS: `--max-old-space-size=${HEAP_MEGABYTES}`,
  });
}, 120_000);
afterAll(async () => {
  await server.stop();
  await gateway.close();
});

test("a product of 5,000 parts is read whole, with prices and stock, even by a key with the least allowance", async () => {
  const acme = await customer({ rateLimit: 2 });
  const query = `{ product(sku: "BIG") { parts {
    sku size price { ${PRICE} } priceBreaks { ${PRICE} } inventory { available inStock locations { id } } } } }`;
  const { data, errors, extensions } = await acme.send<{ product: { parts: object[] } }, never>(query);
  expect(errors).toBeUndefined();
  expect(data?.product.parts).toMatchObject(
    parts("BIG", PARTS).map(({ sku, prices }) => ({
      sku,
      price: { amount: "20.00" },
      priceBreaks: prices.map(({ list, minQuantity }) => ({ amount: list, minQuantity })),
      inventory: { available: 5 },
    })),
  );
  // The key pays for what it got, and not for the ten parts that the estimate assumes.
  expect(extensions?.cost).toBeGreaterThan(PARTS * 60);
  expect(await acme.send(ME)).toMatchObject({ status: 429, errors: [{ message: expect.stringContaining("cost of") }] });
});

test.each([
  ["real cost", CIRCLE],
  ["real cost", `{ product(sku: "BIG") { parts { ${many(400, (n) => `a${n}: sku`)} } } }`],
  ["real cost", `{ ${many(300, (n) => `a${n}: product(sku: "BIG") { rush }`)} }`],
  ["longer than 32 MB", `{ product(sku: "LONG") { parts { product { a: description b: description } } } }`],
  ["longer than 32 MB", `{ product(sku: "BIG") { parts { ${many(30, (n) => `${"a".repeat(250)}${n}: main`)} } } }`],
  ["10000 errors", `{ product(sku: "BIG") { parts { ${many(10, (n) => `a${n}: price(quantity: 0) { amount }`)} } } }`],
])("reply %# is refused at each transport: %s", async (cause, query) => {
  const { key, send } = await customer();
  const errors = [{ message: expect.stringContaining(cause), extensions: { code: "QUERY_TOO_COSTLY" } }];
  expect(await send(query)).toMatchObject({ status: 400, errors });
  expect(await restClient(server.url, key).post("/graphql/stream", { query })).toMatchObject({ body: { errors } });
  const { socket, send: tell, next } = await openSocket(server.url, key);
  tell({ id: "a", type: "subscribe", payload: { query } });
  expect(await next()).toMatchObject({ type: "error", payload: errors });
  socket.close();
});

test("many large replies at once take turns in the heap, and another customer is served in between", async () => {
  const [greedy, modest] = [await customer(), await customer()];
  const answered: unknown[] = [];
  const flood = times(12, async () => answered.push((await greedy.send(CIRCLE)).code));
  let served = 0;
  for (; answered.length < 12; served++) await modest.query(ME);
  await flood;
  expect(answered).toEqual(Array(12).fill("QUERY_TOO_COSTLY"));
  expect(served).toBeGreaterThan(12 * 4);
});

test("requests that arrive together cannot spend far past the key's minute", async () => {
  const acme = await customer({ rateLimit: 20 });
  const codes = await times(12, async () => (await acme.send(CIRCLE)).code);
  expect(codes.filter((code) => code === "RATE_LIMITED").length).toBeGreaterThanOrEqual(9);
});

test("what goes through all of a product's parts is worked out once, however many parts lead back to it", async () => {
  const acme = await customer();
  const fields = "sku media { url } product { imageUrl rush priceFrom { amount } }";
  const last = {
    sku: "BIG-999",
    media: [{ url: "https://shop.example/BIG/999.png" }],
    product: { imageUrl: "https://shop.example/BIG/0.png", rush: null, priceFrom: { amount: "20.00" } },
  };
  const bySku = await acme.query<{ parts: object[] }, never>(
    `{ parts(skus: [${many(1000, (n) => `"BIG-${n}"`)}]) { ${fields} } }`,
  );
  const whole = await acme.query<{ product: { parts: object[] } }, never>(
    `{ product(sku: "BIG") { parts { ${fields} } } }`,
  );
  expect([bySku.parts[999], whole.product.parts[999]]).toEqual([last, last]);
});

test("an event that is too large ends its subscription with the reason, and a large one is charged", async () => {
  const [acme, metered] = [await customer(), await customer({ rateLimit: 5 })];
  const stock = (fields: string) => `subscription { stockChanged(skus: ["BIG-0"]) { part { product { ${fields} } } } }`;
  const circle = await acme.subscribe(stock("parts { product { parts { sku } } }"));
  const large = await metered.subscribe(stock(`parts { ${many(80, (n) => `a${n}: main`)} }`));
  await gateway.mirror([big(9)], "big");
  expect((await circle.result()).errors).toMatchObject([{ extensions: { code: "QUERY_TOO_COSTLY" } }]);
  await expect(circle.result()).rejects.toThrow("has ended");
  expect((await large.result()).extensions?.cost).toBeGreaterThan(PARTS * 80);
  expect(await metered.send(ME)).toMatchObject({ status: 429, errors: [{ message: expect.stringContaining("cost") }] });
  await Promise.all([circle.close(), large.close()]);
});

test("a subscription with much code takes several of its key's places", async () => {
  const { start, socket } = await openSocket(server.url, (await customer()).key);
  const query = `subscription { stockChanged { part { product { ${many(1500, (n) => `a${n}: keywords`)} } } } }`;
  const told = [];
  for (let id = 0; id < 10; id++) told.push(...(await start(String(id), query)));
  expect(told.at(-1)).toMatchObject({ payload: [{ message: expect.stringContaining("200 subscriptions") }] });
  expect(await start("small", "subscription { stockChanged { cursor } }")).toEqual([]);
  socket.close();
});

test("a list of wrong variables gets a few errors, not one for each", async () => {
  const { errors } = await (
    await customer()
  ).send("query ($s: [String!]!) { parts(skus: $s) { sku } }", {
    s: Array(400_000).fill(1),
  });
  expect(errors).toHaveLength(21);
  expect(errors?.[0]).toMatchObject({
    message: expect.stringContaining("s[0]"),
    extensions: { code: "BAD_USER_INPUT" },
  });
});

test("without a key, introspection is whole, and cannot be blown up", async () => {
  const { send, query } = partner(server.url, undefined);
  const options = { specifiedByUrl: true, directiveIsRepeatable: true, schemaDescription: true, oneOf: true };
  for (const text of [getIntrospectionQuery(), getIntrospectionQuery({ ...options, inputValueDeprecation: true })]) {
    expect(buildClientSchema(await query<IntrospectionQuery, never>(text)).getType("Product")).toBeDefined();
  }
  const aliased = (length: number, count = 1) =>
    `{ __schema { types { fields { ${many(count, (n) => `${"a".repeat(length)}${n}: name`)} } } } }`;
  expect(await times(3, async () => (await send(aliased(900_000))).status)).toEqual([401, 401, 401]);
  expect(await send(aliased(15_000))).toMatchObject(TOO_COSTLY);
  expect((await send(aliased(250, 50))).errors?.[0]?.message).toContain("longer than 2 MB");
  expect(await (await customer()).send(aliased(900_000))).toMatchObject(TOO_COSTLY);
});

test("distinct queries are cached by what they really hold", async () => {
  const spread = (
    id: number,
    width: number,
  ) => `{ q${id}: __type(name: "Query") { ${many(width, (n) => `a${n}: ofType { ...A }`)} } }
    fragment A on __Type { ${many(10, (n) => `a${n}: ofType { ...B }`)} } fragment B on __Type { ${many(16, (n) => `a${n}: name`)} }`;
  const commented = (id: number, lines: number) => `{ q${id}: __typename } ${"#\n".repeat(lines)}`;
  const [stranger, acme] = [partner(server.url, undefined), await customer()];
  for (let id = 0; id < 36; id++) await stranger.query(spread(id, 5));
  for (let id = 0; id < 18; id++) await acme.query(spread(id, 10));
  for (let id = 0; id < 12; id++) expect((await stranger.send(commented(id, 300_000))).status).toBe(401);
  expect(await acme.send(commented(0, 300_000))).toMatchObject(TOO_COSTLY);
});

test("a long argument in a fragment is not compiled once for each spread", async () => {
  const query = `{ product(sku: "P1") { ${many(400, (n) => `a${n}: parts { ...P }`)} } }
    fragment P on Part { price(fobId: "${"x".repeat(900_000)}") { amount } }`;
  expect((await (await customer()).send(query)).errors?.[0]?.message).toContain("to compile");
});

test("the operator's API parses no long query before sign-in", async () => {
  const ask = async (query: string) => {
    const headers = { "content-type": "application/json", "x-merchgate-portal": "1" };
    const body = JSON.stringify({ query });
    const response = await fetch(`${server.url}/admin/graphql`, { method: "POST", headers, body });
    return [response.status, await response.json()];
  };
  for (let id = 0; id < 12; id++) {
    expect(await ask(`query Q${id} { visitor { demo } } ${"#\n".repeat(300_000)}`)).toMatchObject([
      401,
      { errors: [{ extensions: { code: "UNAUTHENTICATED" } }] },
    ]);
  }
  expect(await ask("{ visitor { demo } }")).toEqual([200, { data: { visitor: { demo: false } } }]);
});

test.each([
  [240, "changes(first: 250) { hasMore }"],
  [80, "products(first: 0, filter: { rush: true }) { facets { __typename } }"],
  [150, "brands { __typename }"],
])("%i aliases of %s are refused for their work", async (count, field) => {
  const { code } = await (await customer()).send(`{ ${many(count, (n) => `a${n}: ${field}`)} }`);
  expect(code).toBe("QUERY_TOO_COSTLY");
});

test("one request's aliases take one database connection", async () => {
  const [greedy, modest] = [await customer(), await customer()];
  const lock = await lockTable(gateway.served.database.url, "webhook_endpoints");
  const stalled = greedy.send(`{ ${many(30, (n) => `a${n}: webhooks { id }`)} }`);
  await lock.stalls();
  const served = await modest.send("{ products(first: 1) { totalCount } }").finally(lock.release);
  expect(served.data).toEqual({ products: { totalCount: 262 } });
  expect(Object.keys((await stalled).data ?? {})).toHaveLength(30);
});

test("aliases of the feed are charged for their work", async () => {
  const acme = await customer({ rateLimit: 5 });
  const { cursor } = (
    await acme.query<{ changes: { cursor: string } }, never>('{ changes(since: "2999-01-01") { cursor } }')
  ).changes;
  await savePriceRule(gateway.installation, { who: acme.name, target: { source: "shop" }, discount: "10" });
  const aliases = `{ ${many(10, (n) => `a${n}: changes(first: 250, since: "${cursor}") { hasMore }`)} }`;
  expect((await acme.send(aliases)).extensions?.cost).toBeGreaterThanOrEqual(250_000);
  expect((await acme.send(ME)).status).toBe(429);
});
