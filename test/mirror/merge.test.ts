import { expect, test } from "@jest/globals";
import type { PartRecord, ProductRecord } from "../../src/catalog/record.js";
import type { Reach } from "../../src/catalog/update.js";
import { compact, EMPTY_RECORD, mergeUpdate } from "../../src/mirror/merge.js";

/** The one part of a product in a USD source, after its catalog's word and then each later one. */
function partAfter(first: PartRecord, ...later: [Reach, PartRecord][]) {
  const recordOf = (part: PartRecord): ProductRecord => ({ sku: "MUG", parts: [{ sku: "MUG-R", ...part }] });
  return [["whole", first] as const, ...later].reduce(
    (base, [reach, part]) =>
      compact(mergeUpdate(base, { record: recordOf(part), reach }, () => undefined, { currency: "USD" })),
    EMPTY_RECORD,
  ).parts[0];
}

test("a catalog with costs alone keeps the list price of every break", () => {
  const prices = [
    { minQuantity: 50, list: "9" },
    { minQuantity: 250, list: "8" },
  ];
  expect(partAfter({ prices }, ["whole", { prices: [{ minQuantity: 50, cost: "4" }] }])?.prices).toEqual([
    { minQuantity: 50, list: "9", cost: "4" },
    { minQuantity: 250, list: "8" },
  ]);
});

test("a price replaces the last one, whether or not either names the source's currency", () => {
  const euros = { minQuantity: 1, currency: "EUR", list: "7" };
  const catalog = { prices: [{ minQuantity: 1, list: "10", cost: "4" }, { minQuantity: 100, list: "9" }, euros] };
  const named: [Reach, PartRecord] = ["existing", { prices: [{ minQuantity: 1, currency: "USD", list: "8" }] }];
  expect(partAfter(catalog, named)?.prices).toEqual([euros, { minQuantity: 1, currency: "USD", list: "8", cost: "4" }]);
  expect(partAfter(catalog, named, ["existing", { prices: [{ minQuantity: 1, list: "12" }] }])?.prices).toEqual([
    { minQuantity: 1, list: "12", cost: "4" },
    euros,
  ]);
});

test("a stock list that names a colour keeps its hex code, unless it is another colour", () => {
  const color = { name: "Red", hex: "#c00" };
  expect(partAfter({ color }, ["existing", { color: { name: "RED" } }])?.color).toEqual(color);
  expect(partAfter({ color }, ["existing", { color: { name: "Rust" } }])?.color).toEqual({ name: "Rust" });
});

test("a cost that came first joins a supplier's blank price, unless that brings a cost of its own", () => {
  const costed = { prices: [{ minQuantity: 1, cost: "6" }] };
  const blank = { minQuantity: 50, configuration: "blank", list: "10" } as const;
  expect(partAfter(costed, ["partial", { prices: [blank] }])?.prices).toEqual([{ ...blank, cost: "6" }]);
  expect(partAfter(costed, ["partial", { prices: [{ ...blank, cost: "5" }] }])?.prices).toEqual([
    { ...blank, cost: "5" },
  ]);
});
