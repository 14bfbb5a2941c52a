import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { generateKey } from "../../src/accounts/key-format.js";
import { networkOf } from "../../src/accounts/limits/network.js";
import { readConfig } from "../../src/platform/config.js";
import { envelopeOf } from "../fakes/supplier-replies.js";
import { addressOf, inventory2 } from "../soap/caller.js";
import { product } from "../support/catalog.js";
import { partner } from "../support/partner.js";
import type { TestGateway } from "../support/gateway.js";
import { openSocket } from "./plain-socket.js";
import { restClient } from "./rest-client.js";
import { gatewayWith } from "./settings.js";

const ME = "{ me { name } }";
const STOCK = "subscription { stockChanged { inventory { available } } }";
const SHOP = "https://shop.example";

let gateway: TestGateway;
beforeAll(async () => {
  gateway = await gatewayWith({
    MERCHGATE_TRUSTED_PROXIES: "127.0.0.1",
    MERCHGATE_SOCKETS_PER_KEY: "2",
    MERCHGATE_SUBSCRIPTIONS_PER_KEY: "1",
  });
  await gateway.mirror([product("MUG")]);
});
afterAll(() => gateway.close());

const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

test("a key gets exactly 60 requests a minute by default, over all doors at once", async () => {
  const acme = await gateway.customer({ rateLimit: null });
  const rest = restClient(gateway.url, acme.key);
  const replies = await Promise.all(times(80, async (index) => (index % 2 ? acme.send(ME) : rest.get("/v1/brands"))));
  expect(replies.filter(({ status }) => status === 200)).toHaveLength(60);
  expect(replies.filter(({ status }) => status === 429)).toHaveLength(20);

  const socket = await acme.subscribe(STOCK);
  await expect(socket.result()).rejects.toMatchObject([{ extensions: { code: "RATE_LIMITED" } }]);
  await socket.close();
  const sibling = partner(gateway.url, (await gateway.cli.json(`key issue ${acme.name}`)).key);
  expect((await sibling.send(ME)).status).toBe(200);
});

test("the headers count down, and a new limit holds at once", async () => {
  const acme = await gateway.customer({ rateLimit: 2 });
  const { headers } = await acme.send(ME);
  expect(headers.get("ratelimit")).toMatch(/^"requests";r=1;t=\d+$/);
  expect(headers.get("ratelimit-policy")).toBe('"requests";q=2;w=60');
  expect((await acme.send("{ nonsense")).headers.get("ratelimit-remaining")).toBe("0");
  const refused = await acme.send(ME);
  expect([refused.status, refused.code]).toEqual([429, "RATE_LIMITED"]);
  expect(Number(refused.headers.get("retry-after"))).toBeGreaterThan(0);

  await gateway.cli.json(`customer set ${acme.name} --rate-limit 0`);
  const free = await acme.send(ME);
  expect([free.status, free.headers.get("ratelimit")]).toEqual([200, null]);
});

test("a key's cost is limited by the minute, unless its limit is 0", async () => {
  const heavy = `{ products(first: 250) { nodes { parts { ${times(60, (index) => `a${index}: sku`).join(" ")} } } } }`;
  for (const [rateLimit, second] of [
    [5, 429],
    [0, 200],
  ]) {
    const acme = await gateway.customer({ rateLimit });
    expect([(await acme.send(heavy)).status, (await acme.send(heavy)).status]).toEqual([200, second]);
  }
});

test("aliases cannot multiply a key's searches, even in requests that overlap", async () => {
  const acme = await gateway.customer({ rateLimit: 5, allow: { all: true } });
  const searches = (count: number) =>
    acme.send(
      `{ ${times(count, (index) => `s${index}: products(filter: { search: "mug" }) { totalCount }`).join(" ")} }`,
    );
  const replies = await Promise.all([searches(3), searches(3)]);
  expect(replies.flatMap(({ errors = [] }) => errors)).toMatchObject([
    { message: expect.stringContaining("5 searches a minute"), extensions: { code: "RATE_LIMITED" } },
  ]);
  expect(await acme.skus()).toEqual(["MUG"]);
});

test("nor can they multiply its quotes", async () => {
  const acme = await gateway.customer({ rateLimit: 2, allow: { all: true } });
  const quotes = (count: number) =>
    acme.send(`{ ${times(count, (n) => `q${n}: quote(input: { sku: "MUG", quantity: 1 }) { total }`).join(" ")} }`);
  expect((await quotes(2)).data).toEqual({ q0: { total: "10.00" }, q1: { total: "10.00" } });
  expect((await quotes(1)).errors).toMatchObject([{ message: expect.stringContaining("2 quotes a minute") }]);
});

test("an address that keeps failing is throttled, and its valid keys go on", async () => {
  const acme = await gateway.customer();
  const from = (address: string, key: string) => partner(gateway.url, key, { "x-forwarded-for": address }).send(ME);
  const replies = await Promise.all(times(35, () => from("192.0.2.1", generateKey().key)));
  expect(replies.filter(({ status }) => status === 401)).toHaveLength(30);
  expect(replies.filter(({ status }) => status === 429)).toHaveLength(5);
  expect((await from("192.0.2.1", acme.key)).status).toBe(200);
  expect((await from("192.0.2.2", "wrong")).status).toBe(401);
  expect((await from("192.0.2.2, 192.0.2.1", "wrong")).status).toBe(429);
});

test("missing and revoked keys share their address's 600 a minute at every API, and its valid keys go on", async () => {
  const [acme, former] = [await gateway.customer(), await gateway.customer()];
  await gateway.revoke(former.key);
  const headers = { "x-forwarded-for": "192.0.2.3" };
  const statuses = async (key: string | undefined) => {
    const { raw } = restClient(gateway.url, key);
    const soap = envelopeOf(inventory2.operations.getInventoryLevels.request.root, {
      wsVersion: "2.0.0",
      productId: "MUG",
    });
    const replies = await Promise.all([
      raw("/graphql?query={me{name}}", headers),
      raw("/graphql/stream?query={me{name}}", headers),
      raw("/v1/brands", headers),
      raw("/v2.0.0/suppliers/shop/inventory/MUG", headers),
      raw(addressOf("", inventory2), headers, "POST", soap),
    ]);
    const { socket, closed } = await openSocket(gateway.url, key ?? "", headers);
    socket.close(1000);
    return [...replies.map(({ status }) => status), Number.parseInt(await closed)];
  };
  for (let round = 0; round < 50; round++)
    for (const key of [undefined, former.key]) expect(await statuses(key)).toEqual([401, 401, 401, 401, 200, 4403]);
  for (const key of [undefined, former.key]) expect(await statuses(key)).toEqual([429, 429, 429, 429, 429, 1013]);
  expect(await statuses(acme.key)).toEqual([200, 200, 200, 200, 200, 1000]);

  const { get } = restClient(gateway.url, former.key);
  expect((await get("/v1/brands", headers)).body.detail).toMatch(/^The key has been revoked. This address has had/);
  expect((await get("/v1/brands", { "x-forwarded-for": "192.0.2.4" })).status).toBe(401);
});

test("an IPv6 address is limited with its network", () => {
  expect(["2001:db8::1", "2001:0DB8:0:0:ffff::", "2001:db8:0:1::1", "::ffff:192.0.2.1"].map(networkOf)).toEqual([
    "2001:db8:0:0::/64",
    "2001:db8:0:0::/64",
    "2001:db8:0:1::/64",
    "192.0.2.1",
  ]);
});

test("a wrong setting is named", () => {
  expect(() => readConfig({ MERCHGATE_TRUSTED_PROXIES: "true" })).toThrow("MERCHGATE_TRUSTED_PROXIES: must list");
  expect(() => readConfig({ REDIS_URL: "localhost:6379" })).toThrow("REDIS_URL: must look like");
});

test("sockets and subscriptions are limited for each key, and a place that is freed serves again", async () => {
  const { key } = await gateway.customer({ allow: { all: true } });
  const [first, second] = [await openSocket(gateway.url, key), await openSocket(gateway.url, key)];
  expect(await (await openSocket(gateway.url, key)).closed).toMatch(/^1013 RATE_LIMITED/);

  await first.start("a", STOCK);
  expect(await second.start("b", STOCK)).toMatchObject([
    { type: "error", payload: [{ extensions: { code: "RATE_LIMITED" } }] },
  ]);
  first.send({ id: "a", type: "complete" });
  expect(await first.start("c", STOCK)).toEqual([]);
  await gateway.mirror([product("MUG", { parts: [{ sku: "MUG-1", stock: 2 }] })]);
  expect(await first.next()).toMatchObject({
    id: "c",
    payload: { data: { stockChanged: { inventory: { available: 2 } } } },
  });
  for (const { socket } of [first, second]) socket.close();
});

test.each(["/graphql", "/graphql/stream", "/v1/products/MUG"])(
  "a browser's preflight of %s needs no key",
  async (path) => {
    const asked = {
      origin: SHOP,
      "access-control-request-method": "GET",
      "access-control-request-headers": "x-api-key",
    };
    expect(await restClient(gateway.url).raw(path, asked, "OPTIONS")).toMatchObject({
      status: 204,
      headers: { "access-control-allow-origin": SHOP, "access-control-allow-headers": "x-api-key" },
    });
  },
);

test.each(["/graphql?query={me{name}}", "/graphql/stream?query={me{name}}", "/v1/brands"])(
  "only a key's own origins can read %s, and others do not use up its limit",
  async (path) => {
    const { raw } = restClient(gateway.url, (await gateway.customer({ origins: [SHOP], rateLimit: 1 })).key);
    const from = async (origin: string) => {
      const { status, headers } = await raw(path, { origin });
      return [status, headers["access-control-allow-origin"]];
    };
    expect([await from("https://other.example"), await from(SHOP), await from(SHOP)]).toEqual([
      [403, undefined],
      [200, SHOP],
      [429, SHOP],
    ]);
  },
);
