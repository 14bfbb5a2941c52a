import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { readMigrations } from "../../src/platform/migrate.js";
import { product } from "../support/catalog.js";
import { startGateway, type TestGateway } from "../support/gateway.js";
import { sql } from "../support/installations.js";
import { caller, productData2 } from "./caller.js";

let gateway: TestGateway;
beforeAll(async () => void (gateway = await startGateway()));
afterAll(() => gateway.close());

const day = (number: number) => `2040-01-0${number}T00:00:00.000Z`;
const priced = (sku: string, list: string, facts = {}) =>
  product(sku, { parts: [{ sku: `${sku}-1`, prices: [{ list }] }], ...facts });

async function mirrorOn(number: number, ...products: ReturnType<typeof product>[]) {
  gateway.setTime(day(number));
  await gateway.mirror(products);
}

async function datesOf(productId: string) {
  const ask = caller(gateway.url, await gateway.customer({ allow: { all: true } }));
  const { creationDate, lastChangeDate } = (await ask(productData2, "getProduct", { productId })).reply.Product!;
  return [creationDate, lastChangeDate].map((date) => new Date(date!).toISOString());
}

test("creationDate is the source's date, or else when the product was first stored, and no edit moves it", async () => {
  const dated = { createdAt: "2020-05-06T07:08:09Z" };
  await mirrorOn(1, priced("MUG", "10.00"), priced("CAP", "10.00", dated));
  expect(await datesOf("MUG")).toEqual([day(1), day(1)]);

  await mirrorOn(2, priced("MUG", "11.00"), priced("CAP", "11.00", dated));
  expect(await datesOf("MUG")).toEqual([day(1), day(2)]);
  expect(await datesOf("CAP")).toEqual(["2020-05-06T07:08:09.000Z", day(2)]);

  await mirrorOn(3, priced("MUG", "11.00", { name: "Large mug" }));
  await mirrorOn(4, product("SECRET", { status: "draft" }));
  expect(await datesOf("MUG")).toEqual([day(1), day(3)]);
});

test("the upgrade dates each product by the change log, and by its last edit once that is pruned", async () => {
  const { url } = gateway.installation.database;
  await mirrorOn(5, priced("LOGGED", "1.00"), priced("PRUNED", "1.00"));
  await mirrorOn(6, priced("LOGGED", "2.00"), priced("PRUNED", "2.00"));
  const migration = readMigrations().find(({ name }) => name.endsWith("_product_created_at"))!;
  await sql(
    url,
    `DELETE FROM changes WHERE subject IN (SELECT id FROM products WHERE sku = 'PRUNED');
     ALTER TABLE products DROP COLUMN created_at;
     ${migration.sql}`,
  );
  expect([await datesOf("LOGGED"), await datesOf("PRUNED")]).toEqual([
    [day(5), day(6)],
    [day(6), day(6)],
  ]);
});
