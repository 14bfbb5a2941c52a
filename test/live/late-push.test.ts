import { afterAll, expect, test } from "@jest/globals";
import { sourceIdOf } from "../../src/catalog/identity.js";
import { productRecord } from "../../src/catalog/record.js";
import { wakeInbox } from "../../src/mirror/live/inbox.js";
import { product, type ProductInput } from "../support/catalog.js";
import { startGateway } from "../support/gateway.js";
import { serve } from "../support/processes.js";
import { until } from "../support/until.js";

const operator = await startGateway();
const { pool, prisma, url: DATABASE_URL } = operator.installation.database;
await operator.cli.json("source add own --kind custom --set webhookSecret=whsec_c2VjcmV0IG9mIHRoZSB0ZXN0cw==");
const sourceId = sourceIdOf("own");
const acme = await operator.customer({ allow: { all: true } });
const gateway = await serve({ DATABASE_URL, NODE_OPTIONS: "--max-old-space-size=160" });
afterAll(async () => {
  await gateway.kill();
  await operator.close();
});

const itemOf = (record: ProductInput) => ({ type: "product", reach: "whole", record: productRecord.parse(record) });

/** Pushes of one day that have been applied, each with the same items. Stored directly, since they are so many. */
async function applied(day: string, count: number, items: object[], error: string | null = null) {
  await pool.query(
    `INSERT INTO pushes (source_id, event_id, at, items, applied, error)
     SELECT $1, $2 || n, $2::timestamptz, $3::json, true, $5 FROM generate_series(1, $4) n`,
    [sourceId, day, JSON.stringify(items), count, error],
  );
}

async function pushLate(eventId: string, day: string, record: ProductInput) {
  await prisma.push.create({
    data: { sourceId, eventId, at: new Date(day), items: JSON.parse(JSON.stringify([itemOf(record)])) },
  });
  await wakeInbox(prisma, sourceId);
  const ended = gateway.exited.then(() => Promise.reject(new Error(gateway.stderr())));
  return Promise.race([
    ended,
    until("it is applied", () => prisma.push.findFirst({ where: { eventId, applied: true } })),
  ]);
}
const nameOf = async (sku: string) =>
  (await acme.query<{ product: { name: string } | null }, undefined>(`{ product(sku: "${sku}") { name } }`)).product
    ?.name;

test("a late push is applied after 240 MB of newer ones, and the last of them still wins", async () => {
  const description = "-".repeat(50_000);
  const others = Array.from({ length: 40 }, (_, n) => itemOf(product(`OTHER-${n}`, { description })));
  await applied("2020-01-02", 120, [...others, itemOf(product("A", { name: "Newer" }))]);
  await applied("2020-01-03", 1500, [itemOf(product("OTHER-0"))]);
  await applied("2020-01-04", 1, [itemOf(product("A", { name: "Newest" }))]);
  await applied("2020-01-05", 1, [itemOf(product("A", { name: "Never applied" }))], "It failed.");
  expect(await pushLate("late", "2020-01-01", product("A", { name: "Late" }))).toMatchObject({ error: null });
  expect([await nameOf("A"), await nameOf("OTHER-0")]).toEqual(["Newest", undefined]);
}, 120_000);

test("one that more than 500,000 newer updates would have to follow is refused, and says why", async () => {
  await applied("2021-01-02", 101, Array<object>(5000).fill({ type: "gone", id: "B" }));
  const { error } = await pushLate("too late", "2021-01-01", product("B"));
  expect(error).toContain("more than 500000 newer updates");
  expect(JSON.stringify(await operator.cli.json("source show own"))).toContain("Send their present state instead.");
  expect(await nameOf("B")).toBeUndefined();
}, 120_000);
