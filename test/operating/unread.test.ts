import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { type IncomingMessage, request } from "node:http";
import { connect } from "node:net";
import { buffer, text } from "node:stream/consumers";
import { afterAll, afterEach, expect, test } from "@jest/globals";
import { packagePath } from "../../src/platform/package-root.js";
import { openSocket } from "../doors/plain-socket.js";
import { envelopeOf } from "../fakes/supplier-replies.js";
import { addressOf, LOCALE, productData2 } from "../soap/caller.js";
import { product } from "../support/catalog.js";
import { startGateway } from "../support/gateway.js";
import { serve, type Served } from "../support/processes.js";
import { until } from "../support/until.js";
import { ask, METRICS_TOKEN, scrape, times } from "./probes.js";

/** Each API's reply about these products is 10 MB, more than the system's own buffers take. */
const operator = await startGateway();
const description = "-".repeat(50_000);
const parts = Array.from({ length: 200 }, (_, n) => ({ sku: `BIG-${n}`, description }));
await operator.mirror([product("BIG", { parts }), ...parts.map((_, n) => product(`P${n}`, { description }))]);
const REPLY_BYTES = parts.length * description.length;

const env = { DATABASE_URL: operator.installation.database.url, MERCHGATE_METRICS_TOKEN: METRICS_TOKEN };
const [impatient, capped] = await Promise.all([
  serve({ ...env, MERCHGATE_SEND_TIMEOUT_SECONDS: "1" }, "--no-jobs"),
  serve({ ...env, MERCHGATE_SEND_TIMEOUT_SECONDS: "600", NODE_OPTIONS: "--max-old-space-size=256" }, "--no-jobs"),
]);
const open: { destroy(): unknown }[] = [];
afterEach(() => {
  for (const item of open.splice(0)) item.destroy();
});
afterAll(() => operator.close());

const QUERY = '{ product(sku: "BIG") { parts { description } } }';
const APIS = {
  GraphQL: { path: `/graphql?query=${encodeURIComponent(QUERY)}` },
  REST: { path: "/v1/products?limit=250" },
  "the export": { path: "/v1/export.csv" },
  "PromoStandards JSON": { path: "/v2.0.0/suppliers/shop/products/BIG" },
  SOAP: {
    path: addressOf("", productData2),
    body: envelopeOf(productData2.operations.getProduct.request.root, {
      wsVersion: "2.0.0",
      ...LOCALE,
      productId: "BIG",
    }),
  },
  "an event stream": { path: `/graphql/stream?query=${encodeURIComponent(QUERY)}` },
};

/** Resolves with the reply's head, and reads no more until told to. */
async function begin({ url }: Served, key: string, { path, body }: { path: string; body?: string }) {
  const headers = { "x-api-key": key, ...(body && { "content-type": "text/xml" }) };
  const sent = request(url + path, { method: body ? "POST" : "GET", headers, agent: false }).end(body);
  open.push(sent);
  const [response] = (await once(sent, "response")) as [IncomingMessage];
  sent.on("error", () => undefined);
  return response;
}
const newKey = async () => (await operator.customer({ allow: { source: "shop" } })).key;
const cuts = () => impatient.logs().filter(({ msg }) => String(msg).includes("stopped reading")).length;
const cutsReach = (count: number) => impatient.logged(/stopped reading/, count);

test("a reader that stalls is cut at every API, never with a reply that looks whole", async () => {
  const [key, before] = [await newKey(), cuts()];
  const replies = await Promise.all(Object.values(APIS).map((api) => begin(impatient, key, api)));
  await cutsReach(before + replies.length);
  for (const reply of replies) {
    expect(reply.statusCode).toBe(200);
    await expect(buffer(reply)).rejects.toThrow("aborted");
  }
  await until("no request is in hand", async () => (await scrape(impatient.url)).merchgate_requests_in_hand === 0);
});

test("exports that were cut give their places back", async () => {
  const [key, before] = [await newKey(), cuts()];
  await times(5, () => begin(impatient, key, APIS["the export"]));
  await cutsReach(before + 5);
  await until("no request is in hand", async () => (await scrape(impatient.url)).merchgate_requests_in_hand === 0);
  expect((await begin(impatient, key, APIS["the export"])).statusCode).toBe(200);
});

/** Asks for a page's script again and again, reads nothing, and keeps sending. Resolves once it has been cut. */
async function stallOnScript() {
  const before = cuts();
  const folder = packagePath("dist/portal/explorer/assets");
  const name = readdirSync(folder).find((file) => statSync(`${folder}/${file}`).size > 2 ** 20);
  const socket = connect(Number(new URL(impatient.url).port), "127.0.0.1").on("error", () => undefined);
  const more = setInterval(() => socket.write("\r\n"), 100);
  open.push(socket, { destroy: () => clearInterval(more) });
  socket.write(`GET /explorer/assets/${name} HTTP/1.1\r\nHost: a\r\n\r\n`.repeat(20));
  await cutsReach(before + 1);
}

test("a slow reader, an idle stream and an idle socket outlast eight readers without a key that stall in turn", async () => {
  const query = encodeURIComponent("subscription { stockChanged { inventory { available } } }");
  const idle = await begin(impatient, await newKey(), { path: `/graphql/stream?query=${query}` });
  const { socket } = await openSocket(impatient.url, await newKey());
  open.push({ destroy: () => socket.terminate() });
  const patient = await serve({ ...env, MERCHGATE_SEND_TIMEOUT_SECONDS: "5" }, "--no-jobs");
  const long = description.repeat(3);
  await operator.mirror(
    parts.map((_, n) => product(`L${n}`, { description: long })),
    "long",
  );
  const slow = await begin(patient, (await operator.customer({ allow: { source: "long" } })).key, APIS.REST);
  const length = Number(slow.headers["content-length"]);
  expect(length).toBeGreaterThan(3 * REPLY_BYTES);
  const chunks = slow[Symbol.asyncIterator]();
  let bytes = 0;
  for (let eighth = 1; eighth <= 8; eighth++) {
    await stallOnScript();
    while (bytes < (length * eighth) / 8) bytes += ((await chunks.next()).value as Buffer).length;
  }
  expect([bytes, socket.readyState]).toEqual([length, socket.OPEN]);

  await operator.mirror([product("MUG")]);
  await operator.mirror([product("MUG", { parts: [{ sku: "MUG-1", stock: 7 }] })]);
  let events = "";
  for await (const chunk of idle) if ((events += String(chunk)).includes("available")) break;
  expect(events).toContain('"available":7');
});

test.each([
  ["GraphQL", 0, 55],
  ["REST", 0, 12],
  ["SOAP", 6, 2],
  ["PromoStandards JSON", 6, 2],
] as const)("%s refuses a key that has 64 MB unread, until it reads", async (api, earlier, together) => {
  const key = await newKey();
  const replies = [
    ...(await times(earlier, () => begin(capped, key, APIS.REST))),
    ...(await times(together, () => begin(capped, key, APIS[api]))),
  ];
  const served = replies.filter(({ statusCode }) => statusCode === 200);
  const refused = replies.filter(({ statusCode }) => statusCode === 429);
  expect([served.length, refused.length]).toEqual([7, replies.length - 7]);
  expect(refused[0]!.headers).toMatchObject({ "retry-after": "5" });
  expect(await text(refused[0]!)).toContain("The key has 64 MB of replies that it has not read.");
  expect([(await ask(capped.url, key)).status, (await ask(capped.url, await newKey())).status]).toEqual([429, 200]);

  expect((await buffer(served[0]!)).length).toBeGreaterThan(REPLY_BYTES);
  expect((await ask(capped.url, key)).status).toBe(200);
});

test("event streams and sockets count towards the same 64 MB", async () => {
  const key = await newKey();
  const { socket, send, closed } = await openSocket(capped.url, key);
  open.push({ destroy: () => socket.terminate() });
  socket.pause();
  for (let id = 0; id < 55; id++) send({ id: String(id), type: "subscribe", payload: { query: QUERY } });
  await until("the socket fills the limit", async () => (await ask(capped.url, key)).status === 429);
  socket.resume();
  expect(await closed).toMatch(/^1013 RATE_LIMITED: The key has 64 MB/);

  const other = await newKey();
  const streams = await times(30, () => begin(capped, other, APIS["an event stream"]));
  await until("the streams fill the limit", async () => (await ask(capped.url, other)).status === 429);
  const bodies = await Promise.all(streams.map(async (stream) => (await text(stream)).slice(0, 1000)));
  expect(bodies.filter((body) => body.includes("RATE_LIMITED")).length).toBeGreaterThan(15);
});
