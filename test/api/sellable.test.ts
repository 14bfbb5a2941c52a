import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { follow } from "../feed/follow.js";
import type { ProductInput } from "../support/catalog.js";
import { startGateway, type TestGateway } from "../support/gateway.js";
import { signedInOperator } from "../support/operator.js";
import { type PartInput, priced, pricesOf } from "../support/prices.js";

let gateway: TestGateway;
let sources = 0;
beforeAll(async () => {
  gateway = await startGateway();
  gateway.setTime("2027-03-10T12:00:00Z");
});
afterAll(() => gateway.close());

async function shopWith(products: ProductInput[], settings = {}, scopes?: string[]) {
  const source = `shop${++sources}`;
  const report = await gateway.mirror(products, source, { settings });
  const customer = await gateway.customer({ allow: { source }, scopes });
  return { source, report, ...customer, ...pricesOf(gateway.url, customer) };
}

const tee = (old: PartInput["status"], current: PartInput["status"]): ProductInput => ({
  sku: "TEE",
  name: "Tee",
  parts: [
    { sku: "TEE-OLD", status: old, stock: 9, prices: [{ list: "3" }] },
    { sku: "TEE-NEW", status: current, stock: 0, prices: [{ list: "8" }] },
  ],
});

test("a discontinued part sets neither priceFrom, the price filter nor inStock, and the feed tells of it", async () => {
  const acme = await shopWith([tee("active", "active")]);
  const { news } = follow(acme);
  await news();
  const state = async () => [
    await acme.from("TEE"),
    await acme.skus({ price: { max: "5" } }),
    await acme.skus({ inStock: true }),
  ];
  expect(await state()).toEqual(["3.00", ["TEE"], ["TEE"]]);

  await gateway.mirror([tee("discontinued", "active")], acme.source);
  expect(await state()).toEqual(["8.00", [], []]);
  expect(await acme.skus({ inStock: true, search: "tee" })).toEqual([]);
  expect(await news()).toEqual(["TEE CONTENT PRICE"]);

  await gateway.mirror([tee("discontinued", "discontinued")], acme.source);
  expect(await state()).toEqual(["3.00", ["TEE"], []]);
  expect(await acme.skus({ inStock: false })).toEqual(["TEE"]);
});

test("a sale above the list price is ignored, with a warning", async () => {
  const products = [
    priced("DEAR", [{ list: "10", sale: "12" }]),
    priced("FAIR", [{ list: "10", sale: "8" }]),
    priced("LATER", [{ list: "10" }, { minQuantity: 50, sale: "11" }]),
  ];
  const acme = await shopWith(products);
  const warning = { message: "The sale price 12 of DEAR is above its list price 10, so it is ignored." };
  expect(acme.report.warnings).toMatchObject([warning]);
  expect(await gateway.cli.json(`source set ${acme.source} --set salePrices=true`)).toMatchObject({
    warnings: [warning],
  });
  expect([await acme.price("DEAR"), await acme.price("FAIR"), await acme.price("LATER", 50)]).toEqual([
    "10.00",
    "8.00",
    "10.00",
  ]);
});

test("a quote warns past a break's maximum, in pieces", async () => {
  const acme = await shopWith([
    priced("MUG", [
      { list: "9", maxQuantity: 49 },
      { minQuantity: 50, maxQuantity: 500, list: "8" },
    ]),
    priced("PEN", [{ unit: "DZ", list: "20", maxQuantity: 10 }]),
  ]);
  for (const [sku, most] of [["MUG", 500] as const, ["PEN", 120] as const]) {
    expect((await acme.quote(sku, most))?.warnings).toEqual([]);
    expect((await acme.quote(sku, most + 12))?.warnings).toEqual([
      expect.stringContaining(`covers at most ${most} pieces`),
    ]);
  }
});

test("a quote warns outside a product's or a part's dates, and the operator sees what has ended", async () => {
  const prices = [{ list: "9" }];
  const acme = await shopWith([
    priced("ENDED", prices, { endsAt: "2027-03-09" }),
    priced("TODAY", prices, { effectiveAt: "2027-03-10", endsAt: "2027-03-10" }),
    priced("SOON", prices, { effectiveAt: "2027-03-11" }),
    priced("RETIRED", prices, { endsAt: "2027-03-09", status: "discontinued" }),
    {
      sku: "CAP",
      name: "Cap",
      parts: [
        { sku: "CAP-RED", endsAt: "2027-01-01", prices },
        { sku: "CAP-BLUE", prices },
      ],
    },
  ]);
  const warnings = await Promise.all(
    ["ENDED", "TODAY", "SOON", "CAP-RED", "CAP-BLUE"].map(async (sku) => (await acme.quote(sku, 1))?.warnings),
  );
  expect(warnings).toEqual([
    [expect.stringContaining("ENDED has passed its end date")],
    [],
    [expect.stringContaining("SOON has not reached its effective date")],
    [expect.stringContaining("CAP-RED has passed its end date")],
    [],
  ]);
  expect(await (await signedInOperator(gateway)).query("{ endedProducts { count parts { sku } } }")).toEqual({
    endedProducts: { count: 2, parts: [{ sku: "CAP-RED" }, { sku: "ENDED" }] },
  });
});

test("a quote warns of more pieces than are in stock, but only a key that may see stock", async () => {
  const stocked = (sku: string, facts: PartInput) =>
    priced(sku, [], { parts: [{ sku, prices: [{ list: "9" }], ...facts }] });
  const products = [
    stocked("FEW", { stock: 40 }),
    stocked("OUT", { inStock: false }),
    stocked("UNCOUNTED", { inStock: true }),
    stocked("DOZENS", { stock: 4, stockUnit: "DZ" }),
  ];
  const acme = await shopWith(products);
  const warningsAt = async (sku: string, pieces: number) => (await acme.quote(sku, pieces))?.warnings;
  expect(await warningsAt("FEW", 41)).toEqual(["The order takes 41 of FEW, and only 40 are in stock."]);
  expect(await warningsAt("OUT", 1)).toEqual(["The order takes 1 of OUT, and none is in stock."]);
  expect([await warningsAt("FEW", 40), await warningsAt("UNCOUNTED", 999), await warningsAt("DOZENS", 48)]).toEqual([
    [],
    [],
    [],
  ]);

  const blind = await shopWith(products, {}, ["catalog", "prices"]);
  expect((await blind.quote("FEW", 41))?.warnings).toEqual([]);
});

test("PPC with no FOB point or configuration gives the source's defaults, whatever the first part has", async () => {
  const grids = (base: number) =>
    (["blank", "decorated"] as const).flatMap((configuration, step) =>
      ["east", "west"].map((fobId, extra) => ({ configuration, fobId, list: String(base + 2 * step + extra) })),
    );
  const parts = [
    { sku: "CUP-S", prices: grids(10).map((row) => ({ ...row, list: "10" })) },
    { sku: "CUP-L", prices: grids(20) },
  ];
  const acme = await shopWith([{ sku: "CUP", name: "Cup", parts }], { configuration: "blank", fobId: "west" });
  expect([await acme.price("CUP-L"), (await acme.quote("CUP-L", 1))?.price]).toEqual(["21.00", "21.00"]);
  expect(await acme.ppc("CUP")).toMatchObject({ fobId: "west", parts: { "CUP-L": [[1, 21, "EA"]] } });
  expect(await acme.ppc("CUP", { fobId: "east" })).toMatchObject({
    fobId: "east",
    parts: { "CUP-L": [[1, 20, "EA"]] },
  });
  expect(await acme.ppc("CUP", { configurationType: "Decorated" })).toMatchObject({
    parts: { "CUP-L": [[1, 23, "EA"]] },
  });
});
