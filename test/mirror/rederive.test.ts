import { createHash } from "node:crypto";
import { afterEach, expect, test } from "@jest/globals";
import { DERIVATION_VERSION } from "../../src/mirror/derivation.js";
import { countOutdatedIn, rederiveSource } from "../../src/mirror/rederive-job.js";
import { readProducts } from "../../src/mirror/store/read-products.js";
import { packagePath } from "../../src/platform/package-root.js";
import { startGateway as listen } from "../../src/app.js";
import { follow } from "../feed/follow.js";
import { mirror, type ProductInput } from "../support/catalog.js";
import { scratchFolder } from "../support/files.js";
import { startGateway, type TestGateway } from "../support/gateway.js";
import { sql } from "../support/installations.js";
import { partner } from "../support/partner.js";
import { priced, pricesOf } from "../support/prices.js";
import { until } from "../support/until.js";

const scratch = scratchFolder();
let gateway: TestGateway;
afterEach(() => gateway.close());

const inZone = (timeZone: string) => ({
  ...gateway.installation,
  config: { ...gateway.installation.config, timeZone },
});
const calendar = (name: string) => priced("CAL", [{ list: "10" }, { list: "12", startsAt: "2090-01-01" }], { name });

async function shopWithCalendar() {
  gateway = await startGateway();
  await gateway.mirror([calendar("Calendar"), priced("MUG", [{ list: "5" }])]);
  const acme = await gateway.customer({ allow: { all: true } });
  // The new price has begun in UTC, and has not in Chicago.
  gateway.setTime("2090-01-01T03:00:00Z");
  const { news } = follow(acme);
  await news();
  const { price } = pricesOf(gateway.url, acme);
  expect(await price("CAL")).toBe("12.00");
  return { news, price };
}

test("after a change of time zone a job moves the price dates, and the feed tells of it and of the new date", async () => {
  const { news, price } = await shopWithCalendar();
  const chicago = inZone("America/Chicago");
  const withJobs = await listen(chicago, { host: "127.0.0.1", port: 0 });
  await until("no product is outdated", async () => (await countOutdatedIn(chicago, "shop")) === 0).finally(() =>
    withJobs.close(),
  );
  expect([await price("CAL"), await news()]).toEqual(["10.00", ["CAL PRICE"]]);
  gateway.setTime("2090-01-01T06:00:00Z");
  expect([await price("CAL"), await news()]).toEqual(["12.00", ["CAL PRICE"]]);
  expect(await rederiveSource(chicago, "shop")).toBe(0);
});

test.each(["Calendar", "Wall calendar"])("an import of %j does not wait for the job", async (name) => {
  const { price } = await shopWithCalendar();
  expect(await mirror(inZone("America/Chicago"), [calendar(name)])).toMatchObject({ updated: 1 });
  expect(await price("CAL")).toBe("10.00");
});

test("rows that older code got wrong are read and mended, and a newer release's are left alone", async () => {
  const { news, price } = await shopWithCalendar();
  const { url } = gateway.installation.database;
  const derivedBy = (version: number) =>
    sql(url, `UPDATE product_records SET derivation_version = ${version}, derivation_digest = 'other'`);
  await sql(
    url,
    "UPDATE price_breaks SET list = 50 WHERE list = 5; UPDATE parts SET sku_key = 'x'; DELETE FROM price_dates",
  );
  await derivedBy(DERIVATION_VERSION + 1);
  expect(await rederiveSource(gateway.installation, "shop")).toBe(0);

  await derivedBy(DERIVATION_VERSION - 1);
  expect(await rederiveSource(gateway.installation, "shop")).toBe(2);
  expect([await price("MUG"), await news()]).toEqual(["5.00", ["MUG PRICE"]]);
  expect(await sql(url, "SELECT count(*)::int FROM price_dates")).toEqual([1]);
});

test("deriving again never takes a product out from under a deny", async () => {
  gateway = await startGateway();
  await gateway.mirror([priced("SHOE", [{ list: "5" }], { brand: "Nike" })]);
  const acme = await gateway.customer({ allow: { all: true }, deny: { brand: "Nike" } });
  await sql(
    gateway.installation.database.url,
    "UPDATE product_records SET derivation_digest = 'other', record = replace(record::text, 'Nike', 'Nike Inc')::json",
  );
  await expect(rederiveSource(gateway.installation, "shop")).rejects.toThrow('the brand "Nike"');
  expect(await acme.skus()).toEqual([]);
});

const AWKWARD: ProductInput = {
  sku: "ODD",
  descriptionHtml: "<p>Caf&eacute; &amp; more</p>",
  categories: [["A > B", "C"]],
  endsAt: "9999-12-31",
  weight: { value: 1e-7 },
  priceGroups: [{ prices: [{ minQuantity: 0, maxQuantity: 99, list: "0.1250" }] }],
  parts: [
    { color: { name: "navy", hex: "123" }, locations: [{ id: "1", incoming: [{ date: "2027-02-01", quantity: 5 }] }] },
    {
      size: "XL",
      status: "draft",
      prices: [{ unit: "DZ", fobId: "1", list: "100", sale: "90", saleEndsAt: "2027-02-01" }],
    },
  ],
};

test("what is derived equals what is read back, and changes only with DERIVATION_VERSION", async () => {
  gateway = await startGateway();
  const { database } = gateway.installation;
  const file = scratch.write("made.jsonl", (await gateway.cli.run("generate --products 40 --seed 1")).stdout);
  await gateway.cli.json(["import", file, "--source", "shop"]);
  await gateway.mirror([AWKWARD], "shop", { settings: { salePrices: true } });
  const head = await sql(database.url, "SELECT head::int FROM change_counter");
  await sql(database.url, "UPDATE product_records SET derivation_digest = 'other'");
  expect(await rederiveSource(gateway.installation, "shop")).toBe(41);
  expect(await sql(database.url, "SELECT head::int FROM change_counter")).toEqual(head);

  const ids = await sql<string>(database.url, 'SELECT id FROM products ORDER BY id COLLATE "C"');
  const stored = await readProducts(database.prisma, ids);
  const digest = createHash("sha256")
    .update(JSON.stringify(ids.map((id) => stored.get(id))))
    .digest("hex");
  // If the deriving code moved the digest, raise the version too, or stored products would keep their old rows.
  expect([DERIVATION_VERSION, digest.slice(0, 16)]).toEqual([2, "845b3f3dc40b8029"]);
});

// Release 0.1.0 made this backup from a catalog, then "SKU,Cost" and "SKU,Price" sheets. Never write it again.
test("a database of release 0.1.0 serves the corrected prices, and feeds hear of just those products", async () => {
  gateway = await startGateway();
  await gateway.cli.json(["restore", packagePath("test/fixtures/backups/0.1.0-prices.backup")]);
  const [acme, bolt] = [
    "mg_D4CfkSjwoMzE_4GQ2qX5piAkpAVVMBalp9jyVFiXr6v6s0dp5KA",
    "mg_Ip9Fdueialez_GqQktkliRLAAJxuZMzWrw6KxTXQbqlUJ3scjwd",
  ].map((key) => {
    const customer = { key, ...partner(gateway.url, key) };
    return { ...customer, ...pricesOf(gateway.url, customer), ...follow(customer) };
  });
  await bolt.news();
  expect(await bolt.skus({ inStock: true })).toEqual(["PLAIN", "GONE"]);
  expect(await rederiveSource(gateway.installation, "shop")).toBe(12);

  const corrected = ["BLANK", "DECO", "FOB", "GONE", "MEANT", "NAPKIN", "PEN", "SALE"];
  expect(await bolt.news()).toEqual(corrected.map((sku) => `${sku} PRICE`));
  expect(await Promise.all(corrected.map(bolt.from))).toEqual([
    "10.00",
    "14.00",
    "14.00",
    "8.00",
    "12.00",
    "90.00 TH",
    "25.00 DZ",
    "10.00",
  ]);
  expect(await bolt.price("MEANT-1", 1, { configuration: "blank" })).toBe("9.00");
  expect((await bolt.ppc("FOB", { fobId: "1" })).parts["FOB-1"]).toEqual([[1, 14, "EA"]]);
  expect(await bolt.skus({ inStock: true })).toEqual(["PLAIN"]);
  expect((await bolt.quote("CAPPED-1", 100))?.warnings).toEqual([expect.stringContaining("at most 99 pieces")]);

  expect(await acme.price("DECO-1")).toBe("9.60");
  expect(await acme.quote("PEN-1", 120)).toMatchObject({ total: "168.00" });
  expect(await acme.breaks("NAPKIN-1")).toBe("1000: 90.00 TH, 5000: 80.00 TH");
  const logged = "SELECT data -> 'after' FROM changes WHERE kind = 'rule' ORDER BY position DESC LIMIT 1";
  expect(await sql(gateway.installation.database.url, logged)).toMatchObject([
    {
      targetLabel: "NAPKIN",
      minQuantity: 5000,
      adjustment: { kind: "fixed", amount: 800_000, currency: "USD", unit: "TH" },
    },
  ]);
});
