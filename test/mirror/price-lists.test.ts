import { afterAll, beforeAll, expect, test } from "@jest/globals";
import type { ImportReport } from "../../src/mirror/import-files.js";
import type { ProductInput } from "../support/catalog.js";
import { scratchFolder } from "../support/files.js";
import { startGateway, type TestGateway } from "../support/gateway.js";
import { priced, type Prices, pricesOf } from "../support/prices.js";

const scratch = scratchFolder();
let gateway: TestGateway;
let count = 0;

beforeAll(async () => {
  gateway = await startGateway();
});
afterAll(() => gateway.close());

/** A source with the one product MUG, a customer at list, and one that pays cost plus 20%. */
async function shopWith(prices: Prices, facts: ProductInput = {}) {
  const source = `shop${++count}`;
  await gateway.mirror([priced("MUG", prices, facts)], source);
  const words = (content: string) => ["import", scratch.write(`file${++count}`, content), "--source", source];
  const buyer = async (rules: { markup: string }[]) =>
    pricesOf(
      gateway.url,
      await gateway.customer({ allow: { source }, prices: rules.map((rule) => ({ target: { source }, ...rule })) }),
    );
  return {
    source,
    list: await buyer([]),
    markup: await buyer([{ markup: "20" }]),
    attempt: (content: string) => gateway.cli.run(words(content)),
    importing: async (content: string) =>
      (await gateway.cli.json<ImportReport>(words(content))).warnings.map(({ message }) => message),
  };
}

test("a cost joins a blank list price", async () => {
  const { importing, list, markup } = await shopWith([{ configuration: "blank", list: "10" }]);
  await importing("SKU,Cost\nMUG,6.00");
  expect([await list.price("MUG"), await markup.price("MUG")]).toEqual(["10.00", "7.20"]);
});

test.each([
  "SKU,Price\nMUG,14.00",
  "SKU,Name,Price\nMUG,Mug,14.00",
  "ID,Type,SKU,Name,Regular price\nMUG,simple,MUG,Mug,14.00",
])("%j changes the default price, and leaves its cost and the other grids", async (content) => {
  const { importing, list, markup } = await shopWith([
    { configuration: "decorated", list: "10", cost: "5" },
    { configuration: "blank", list: "7" },
    { currency: "CAD", list: "13" },
  ]);
  await importing(content);
  expect([await list.price("MUG"), await markup.price("MUG")]).toEqual(["14.00", "6.00"]);
  expect([
    await list.price("MUG", 1, { configuration: "blank" }),
    await list.price("MUG", 1, { currency: "CAD" }),
  ]).toEqual(["7.00", "13.00"]);
  await importing("SKU,Cost\nMUG,8.00");
  expect([await list.price("MUG"), await markup.price("MUG")]).toEqual(["14.00", "9.60"]);
});

test("with one FOB point, GraphQL and PPC both give the new price", async () => {
  const { importing, list } = await shopWith([{ fobId: "1", list: "10" }]);
  await importing("SKU,Price\nMUG,14.00");
  expect([await list.price("MUG"), await list.price("MUG", 1, { fobId: "1" })]).toEqual(["14.00", "14.00"]);
  expect((await list.ppc("MUG", { fobId: "1" })).parts.MUG).toEqual([[1, 14, "EA"]]);
});

test("the same sheet again follows a new default", async () => {
  const { importing, list, source } = await shopWith([
    { fobId: "east", list: "10" },
    { fobId: "west", list: "11" },
  ]);
  await importing("SKU,Price\nMUG,14.00");
  await gateway.cli.json(`source set ${source} --set fobId=west`);
  expect(await list.price("MUG")).toBe("11.00");
  await importing("SKU,Price\nMUG,14.00");
  expect(await list.price("MUG")).toBe("14.00");
});

const BREAKS = [
  { minQuantity: 50, list: "10", cost: "6" },
  { minQuantity: 250, list: "9", cost: "5" },
];

test.each(["SKU,Name,Price\nMUG,Mug,14.00", "SKU,Price\nMUG,14.00"])(
  "%j keeps the cost of every break",
  async (content) => {
    const { importing, list, markup } = await shopWith(BREAKS);
    await importing(content);
    expect([await list.breaks("MUG"), await markup.breaks("MUG")]).toEqual([
      "1: 14.00",
      "1: 14.00, 50: 7.20, 250: 6.00",
    ]);
  },
);

test("a lone cost holds from the first break, and opens no sales below it", async () => {
  const { importing, list, markup } = await shopWith(BREAKS);
  await importing("SKU,Cost\nMUG,7.00");
  expect([await list.breaks("MUG"), await markup.breaks("MUG")]).toEqual([
    "50: 10.00, 250: 9.00",
    "50: 8.40, 250: 8.40",
  ]);
});

test("a sheet with no unit keeps a part's dozens, says so, and stops if it looks like prices of pieces", async () => {
  const { importing, attempt, list, markup } = await shopWith([
    { unit: "DZ", minQuantity: 2, list: "25" },
    { unit: "DZ", minQuantity: 10, list: "20" },
  ]);
  expect(await importing("SKU,Cost\nMUG,12.00")).toEqual([expect.stringContaining("taken as per dozen")]);
  expect([await list.breaks("MUG"), await markup.price("MUG")]).toEqual(["24: 25.00 DZ, 120: 20.00 DZ", "14.40 DZ"]);

  await importing("SKU,Price 2,Price 10\nMUG,26.00,21.00");
  expect(await list.breaks("MUG")).toBe("24: 26.00 DZ, 120: 21.00 DZ");

  for (const content of ["SKU,Price 24,Price 120\nMUG,2.10,1.70", "SKU,Price\nMUG,2.25", "SKU,Cost\nMUG,1.10"]) {
    expect(await attempt(content)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/line 2: MUG is priced per dozen.* in doubt.* Nothing was imported/),
    });
  }
  await importing("SKU,Price 50,Price 500,Unit\nMUG,2.10,1.80,Each");
  expect([await list.breaks("MUG"), await markup.price("MUG", 50)]).toEqual(["50: 2.10, 500: 1.80", "1.20"]);
});

test("a price with no currency is in the one that the product is sold in", async () => {
  const { importing, list } = await shopWith([{ currency: "EUR", list: "10" }]);
  expect(await importing("SKU,Price\nMUG,14.00")).toEqual([expect.stringContaining("taken as EUR")]);
  expect(await list.rows("MUG")).toMatchObject([{ amount: "14.00", currency: "EUR" }]);
});

test("a catalog sheet that names currencies still drops one that it no longer lists", async () => {
  const { importing, list } = await shopWith([{ list: "10" }, { currency: "EUR", list: "9" }]);
  await importing("SKU,Name,Price (USD),Price (EUR)\nMUG,Mug,11.00,");
  expect([await list.price("MUG"), await list.price("MUG", 1, { currency: "EUR" })]).toEqual(["11.00", null]);
});

test("a part that price groups serve keeps their cost and their other currencies", async () => {
  const priceGroups = [{ prices: [{ list: "10", cost: "6" }] }, { currency: "CAD", prices: [{ list: "13" }] }];
  const costed = await shopWith([], { priceGroups });
  await costed.importing("SKU,Cost\nMUG,7.00");
  expect([await costed.markup.price("MUG"), await costed.list.price("MUG", 1, { currency: "CAD" })]).toEqual([
    "8.40",
    "13.00",
  ]);

  const repriced = await shopWith([], { priceGroups });
  await repriced.importing("SKU,Price\nMUG,14.00");
  expect([await repriced.list.price("MUG"), await repriced.markup.price("MUG")]).toEqual(["14.00", "7.20"]);
});

test("the supplier's next price groups replace a sheet's price, and keep a cost that they lack", async () => {
  const groups = (list: string): ProductInput => ({ parts: [{ sku: "MUG" }], priceGroups: [{ prices: [{ list }] }] });
  const { source, importing, list, markup } = await shopWith([], groups("10"));
  await importing("SKU,Price,Cost\nMUG,11.00,5.00");
  expect(await list.price("MUG")).toBe("11.00");
  await gateway.mirror([priced("MUG", [], groups("15"))], source);
  expect([await list.price("MUG"), await markup.price("MUG")]).toEqual(["15.00", "6.00"]);
});

test.each([
  ["SKU,Cost\nMUG,5.50", "1: 10.00", "6.60"],
  ["SKU,Price\nMUG,11.00", "1: 11.00", "6.00"],
  ["SKU,Name,Price 1+,Price 25+\nMUG,Mug,11.00,10.50", "1: 11.00, 25: 10.50", "6.00"],
])("%j holds until the supplier's next prices start", async (content, listToday, markupToday) => {
  gateway.setTime("2090-06-01T00:00:00Z");
  const { importing, list, markup } = await shopWith([
    { list: "10", cost: "5", endsAt: "2090-12-31" },
    { list: "12", cost: "7", startsAt: "2091-01-01" },
  ]);
  expect(await importing(content)).toEqual([expect.stringContaining("start on 2091-01-01. They were kept")]);
  await importing(content);
  gateway.setTime("2090-12-31T23:59:59Z");
  expect([await list.breaks("MUG"), await markup.price("MUG")]).toEqual([listToday, markupToday]);
  gateway.setTime("2091-01-01T00:00:00Z");
  expect([await list.breaks("MUG"), await markup.breaks("MUG")]).toEqual(["1: 12.00", "1: 8.40"]);
  expect((await markup.quote("MUG", 30))?.warnings).toEqual([]);
});

test.each([
  ["SKU,Price\nMUG,", ""],
  ["SKU,Price 50,Price 250\nMUG,6,5", "50: 6.00, 250: 5.00"],
  ["SKU,Price\nMUG,11.00", "1: 8.00"],
])("after %j a sale lasts only as long as its break has a list price", async (content, expected) => {
  const { source, importing, list } = await shopWith([{ list: "10", sale: "8", cost: "3" }]);
  await gateway.cli.json(`source set ${source} --set salePrices=true`);
  await importing(content);
  expect(await list.breaks("MUG")).toBe(expected);
});

test("a native file still says which grids there are, and a plain cost in it joins the default one", async () => {
  const { source, list, markup } = await shopWith([{ configuration: "blank", list: "10" }, { cost: "6" }]);
  expect([await list.price("MUG"), await markup.price("MUG")]).toEqual(["10.00", "7.20"]);
  await gateway.mirror([priced("MUG", [{ list: "14" }])], source);
  expect([await list.price("MUG", 1, { configuration: "blank" }), await markup.price("MUG")]).toEqual([
    "14.00",
    "7.20",
  ]);
});
