import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { previewRule } from "../../src/view/explain/rule-preview.js";
import { scratchFolder } from "../support/files.js";
import { startGateway, type TestGateway } from "../support/gateway.js";
import { priced, pricesOf } from "../support/prices.js";

const scratch = scratchFolder();
let gateway: TestGateway;

beforeAll(async () => {
  gateway = await startGateway();
  const dozens = [
    { unit: "DZ", minQuantity: 2, list: "25" },
    { unit: "DZ", minQuantity: 10, list: "20" },
  ];
  await gateway.mirror([
    priced("PEN", dozens, { brand: "Quill" }),
    priced("PENCIL", [{ list: "2" }], { brand: "Quill" }),
    priced("REFILL", [{ unit: "CA", list: "40" }], { brand: "Quill" }),
    priced("NAPKIN", [{ list: "0.02" }]),
    priced("ASK", []),
    priced("CLIP", [{ list: "2" }, { unit: "DZ", list: "18" }, { minQuantity: 60, cost: "0.5" }]),
    {
      sku: "MARKER",
      name: "Marker",
      parts: [
        { sku: "MARKER-1", prices: [{ list: "2" }] },
        { sku: "MARKER-12", prices: [{ unit: "DZ", list: "18" }] },
      ],
    },
  ]);
});
afterAll(() => gateway.close());

async function buyer(...rules: string[]) {
  const customer = await gateway.customer({ allow: { all: true } });
  const saved = [];
  for (const rule of rules) {
    saved.push(
      await gateway.cli.json<{ id: string; unit: string; summary: string; warnings: string[] }>(
        `price ${customer.name} ${rule}`,
      ),
    );
  }
  return { ...customer, ...pricesOf(gateway.url, customer), saved };
}

test.each([
  [23, null],
  [24, "25.00 DZ"],
  [119, "25.00 DZ"],
  [120, "20.00 DZ"],
])("%i pieces of a pen that is sold by the dozen cost %s at every API", async (pieces, expected) => {
  const acme = await buyer();
  const quoted = (await acme.quote("PEN", pieces))?.price ?? null;
  expect([await acme.price("PEN", pieces), await acme.rest("PEN", pieces), quoted]).toEqual([
    expected,
    expected,
    expected,
  ]);
});

test("a price says how many pieces its unit holds, or that nobody knows", async () => {
  const acme = await buyer();
  expect(
    await acme.query('{ parts(skus: ["PEN", "PENCIL", "REFILL"]) { price { minQuantity minPieces piecesPerUnit } } }'),
  ).toEqual({
    parts: [
      { price: { minQuantity: 2, minPieces: 24, piecesPerUnit: 12 } },
      { price: { minQuantity: 1, minPieces: 1, piecesPerUnit: 1 } },
      { price: { minQuantity: 1, minPieces: null, piecesPerUnit: null } },
    ],
  });
});

test("a fixed price on parts in several units is for a piece, and leaves a case alone", async () => {
  const acme = await buyer("--brand Quill --fixed 1.40");
  expect(await acme.quote("PEN", 120)).toMatchObject({ total: "168.00", price: "16.80 DZ" });
  expect([await acme.price("PENCIL"), await acme.price("REFILL")]).toEqual(["1.40", "40.00 CA"]);
  expect(acme.saved).toMatchObject([
    { unit: "EA", warnings: ['The rule\'s unit cannot be turned into that of 1 part: "REFILL" (priced per CA).'] },
  ]);
});

test("a fixed price takes the unit that its parts share, and says so", async () => {
  const acme = await buyer("--product PEN --fixed 18", "--part REFILL --fixed 35");
  expect([await acme.price("PEN", 24), await acme.price("REFILL")]).toEqual(["18.00 DZ", "35.00 CA"]);
  expect(acme.saved[0].summary).toBe('18.00 USD per dozen on product "PEN"');
  const preview = await previewRule(gateway.installation, {
    price: { who: acme.name, target: { product: "PEN" }, fixed: "17" },
  });
  expect(preview).toMatchObject({
    reprices: { count: 1 },
    warnings: [expect.stringContaining("The price is per dozen")],
  });
});

test("--per names the unit, and saving again with another replaces the rule", async () => {
  const acme = await buyer("--product PEN --fixed 1.25 --per each", "--product PEN --fixed 17 --per DZ");
  expect(acme.saved[1].id).toBe(acme.saved[0].id);
  expect(await acme.price("PEN")).toBe("17.00 DZ");

  const bolt = await buyer("--product NAPKIN --fixed 12.50 --per TH", "--product ASK --fixed 9 --per DZ");
  expect([await bolt.price("NAPKIN"), await bolt.price("ASK")]).toEqual(["0.0125", "9.00 DZ"]);
  expect(await bolt.quote("NAPKIN", 2000)).toMatchObject({ total: "25.00" });
  for (const [rule, cause] of [
    ["--fixed 1 --per gross", 'The unit "gross" is not one'],
    ["--discount 5 --per DZ", "Use --per with --fixed"],
  ]) {
    expect(await gateway.cli.run(`price ${bolt.name} --product PEN ${rule}`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(cause),
    });
  }
});

test("a rule's quantity counts pieces, and formats that count units give whole ones", async () => {
  const acme = await buyer(
    "--product PEN --discount 10 --min-quantity 100",
    "--product PEN --discount 20 --min-quantity 115",
  );
  expect(await acme.breaks("PEN")).toBe("24: 25.00 DZ, 100: 22.50 DZ, 115: 20.00 DZ, 120: 16.00 DZ");
  expect([(await acme.quote("PEN", 99))?.price, (await acme.quote("PEN", 100))?.price]).toEqual([
    "25.00 DZ",
    "22.50 DZ",
  ]);
  expect((await acme.ppc("PEN")).parts.PEN).toEqual([
    [2, 25, "DZ"],
    [9, 22.5, "DZ"],
    [10, 16, "DZ"],
  ]);
  const csv = await (await fetch(`${gateway.url}/v1/export.csv`, { headers: { "x-api-key": acme.key } })).text();
  expect(csv).toContain(",DZ,25.00,2,25.00 from 2 | 22.50 from 9 | 16.00 from 10,");
  expect(csv).toContain(",EA,2.00,1,2.00 from 1 | 18.00 from 1 DZ,");
});

test("breaks in different units follow each other by pieces, and a cost is converted", async () => {
  expect(await (await buyer()).breaks("CLIP")).toBe("1: 2.00, 12: 18.00 DZ");
  expect(await (await buyer("--all --markup 50")).breaks("CLIP")).toBe("1: 2.00, 12: 18.00 DZ, 60: 9.00 DZ");
});

test("priceFrom, the filter, the order and the facet compare pieces", async () => {
  const acme = await buyer();
  expect(await acme.from("MARKER")).toBe("18.00 DZ");
  const page = await acme.query(`{
    products(filter: { skus: ["PEN", "PENCIL", "MARKER"], price: { min: "1.50", max: "2.09" } }, sort: PRICE_ASC) {
      nodes { sku } facets { prices { min max } }
    }
  }`);
  expect(page).toEqual({
    products: {
      nodes: [{ sku: "MARKER" }, { sku: "PENCIL" }, { sku: "PEN" }],
      facets: { prices: [{ min: "1.50", max: "2.0834" }] },
    },
  });
});

test("a price sheet's line takes the part's unit, or that of its Unit column", async () => {
  const acme = await buyer();
  const importing = (content: string) =>
    gateway.cli.run(["price-sheet", "import", acme.name, scratch.write("sheet.csv", content)]);
  await importing("SKU,Price,Unit\nPEN,19.00,\nPENCIL,18.00,dozen\n");
  expect([await acme.price("PEN"), await acme.price("PENCIL")]).toEqual(["19.00 DZ", "1.50"]);
  await importing("SKU,Price,Unit\nPEN,1.50,Each\n");
  expect(await acme.price("PEN")).toBe("18.00 DZ");
  expect(await importing("SKU,Price,Unit\nPEN,150,gross\n")).toMatchObject({ code: 1 });
  expect(await acme.price("PEN")).toBe("18.00 DZ");
});
