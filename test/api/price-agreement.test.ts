import { afterAll, beforeAll, expect, test } from "@jest/globals";
import fc from "fast-check";
import { scratchFolder } from "../support/files.js";
import { startGateway, type TestGateway } from "../support/gateway.js";
import { pricesOf } from "../support/prices.js";

const scratch = scratchFolder();
let gateway: TestGateway;
let count = 0;
beforeAll(async () => {
  gateway = await startGateway();
});
afterAll(() => gateway.close());

const PIECES: Record<string, number> = { EA: 1, DZ: 12, TH: 1000, CA: 1 };
const QUANTITIES = [1, 11, 24, 100, 120, 2000];

const amount = (min: number, max: number) => fc.integer({ min, max }).map(String);
const maybe = <T>(...values: T[]) => fc.constantFrom(undefined, ...values);
const gridName = fc.record({ configuration: maybe("blank" as const, "decorated" as const), fobId: maybe("1", "2") });
const grid = fc.record({
  name: gridName,
  rows: fc.uniqueArray(
    fc.record({
      minQuantity: fc.constantFrom(1, 2, 10),
      list: amount(30, 60),
      cost: fc.option(amount(10, 40), { nil: undefined }),
    }),
    {
      minLength: 1,
      selector: ({ minQuantity }) => minQuantity,
    },
  ),
});
const part = fc.record({
  status: fc.constantFrom("active" as const, "active" as const, "discontinued" as const),
  stock: fc.constantFrom(0, 5),
  unit: maybe(undefined, "DZ", "DZ", "TH", "CA"),
  grids: fc.uniqueArray(grid, { minLength: 1, maxLength: 3, selector: ({ name }) => JSON.stringify(name) }),
});
const rule = fc
  .tuple(
    fc.oneof(
      fc.record({ discount: fc.constant("10") }),
      fc.record({ markup: fc.constant("20") }),
      fc.record({ fixed: fc.constantFrom("1.40", "9"), per: maybe("EA", "DZ") }),
    ),
    maybe(24, 100),
  )
  .map(([adjustment, minQuantity]) => ({ ...adjustment, minQuantity }));
const shops = fc.record({
  parts: fc.array(part, { minLength: 1, maxLength: 3 }),
  settings: fc.record({ configuration: fc.constantFrom("blank", "decorated"), fobId: fc.constantFrom("", "1", "2") }),
  rules: fc.array(rule, { maxLength: 2 }),
  sheet: fc.constantFrom("SKU,Price", "SKU,Cost"),
});

test("every API gives one price, for any units, grids and statuses, before and after a plain sheet", async () => {
  await fc.assert(
    fc.asyncProperty(shops, async ({ parts: drawn, settings, rules, sheet }) => {
      const source = `shop${++count}`;
      const parts = drawn.map(({ status, stock, unit, grids }, index) => ({
        sku: `CUP-${index}`,
        status,
        stock,
        prices: grids.flatMap(({ name, rows }) => rows.map((row) => ({ ...name, ...row, unit }))),
      }));
      await gateway.mirror([{ sku: "CUP", name: "Cup", parts }], source, { settings });
      const customer = await gateway.customer({
        allow: { source },
        prices: rules.map((one) => ({ ...one, target: { source } })),
      });
      const acme = pricesOf(gateway.url, customer);
      const sellable = parts.filter(({ status }) => status === "active");

      const agree = async () => {
        const served = await acme.ppc("CUP");
        const firsts = [];
        for (const { sku, status } of parts) {
          const rows = await acme.rows(sku);
          const byUnits = new Map(
            rows.map((row) => [row.minQuantity, [row.minQuantity, Number(row.amount), row.unit]]),
          );
          expect(served.parts[sku]).toEqual([...byUnits.values()]);
          if (status === "active" || sellable.length === 0) firsts.push(Number(rows[0].amount) / PIECES[rows[0].unit]);
          const pieces = QUANTITIES[(count + firsts.length) % QUANTITIES.length];
          const price = await acme.price(sku, pieces);
          expect(await acme.rest(sku, pieces)).toBe(price);
          // A quote reads a unit of no known size as a piece.
          const quoted = status === "active" ? (price?.replace(" CA", "") ?? null) : null;
          expect((await acme.quote(sku, pieces))?.price ?? null).toBe(quoted);
        }
        const [from, unit = "EA"] = (await acme.from("CUP"))?.split(" ") ?? [];
        const lowest = Math.min(...firsts);
        expect(Number(from) / PIECES[unit]).toBeCloseTo(lowest, 8);
        const price = { min: Math.max(lowest - 0.0001, 0).toFixed(4), max: (lowest + 0.0001).toFixed(4) };
        expect(await customer.skus({ price })).toEqual(["CUP"]);
        expect(await customer.skus({ inStock: sellable.some(({ stock }) => stock > 0) })).toEqual(["CUP"]);
      };
      await agree();

      const gridsOf = async () => {
        const query = '{ parts(skus: ["CUP-0"]) { price { unit } priceGrids { configuration fobId } } }';
        return customer.query(query);
      };
      const before = await gridsOf();
      await gateway.cli.json(["import", scratch.write("sheet.csv", `${sheet}\nCUP-0,20.00`), "--source", source]);
      expect(await gridsOf()).toEqual(before);
      const markup = sheet === "SKU,Cost" ? [{ target: { source }, markup: "20" }] : [];
      const plain = pricesOf(gateway.url, await gateway.customer({ allow: { source }, prices: markup }));
      expect((await plain.rows("CUP-0"))[0].amount).toBe(sheet === "SKU,Cost" ? "24.00" : "20.00");
      await agree();
    }),
    { seed: 2027, numRuns: 30 },
  );
});
