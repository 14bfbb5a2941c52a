import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { startGateway, type TestGateway } from "../support/gateway.js";
import { priced, type Prices, pricesOf } from "../support/prices.js";
import { follow } from "./follow.js";

let gateway: TestGateway;
let count = 0;
beforeAll(async () => {
  gateway = await startGateway();
});
afterAll(() => gateway.close());

/** FOB point 1, the source's default, has a list price alone. Any other point has `elsewhere`. */
async function followerOf(elsewhere: Prices) {
  gateway.setTime("2090-01-01T00:00:00Z");
  const source = `shop${++count}`;
  const load = (prices: Prices) =>
    gateway.mirror([priced("MUG", [{ fobId: "1", list: "10" }, ...prices])], source, { settings: { fobId: "1" } });
  await load(elsewhere);
  const acme = await gateway.customer({ allow: { source } });
  const { news } = follow(acme);
  await news();
  const { price } = pricesOf(gateway.url, acme);
  const state = async () => [await price("MUG"), await price("MUG", 1, { fobId: "2" }), await news()];
  return { load, state, markUp: () => gateway.cli.json(`price ${acme.name} --all --markup 50`) };
}

test("the feed tells of a price for any other FOB point that a rule or a cost moves", async () => {
  const { load, state, markUp } = await followerOf([{ list: "12", cost: "4" }]);
  await markUp();
  expect(await state()).toEqual(["10.00", "6.00", ["MUG PRICE"]]);
  await load([{ list: "12", cost: "5" }]);
  expect(await state()).toEqual(["10.00", "7.50", ["MUG PRICE"]]);
});

test("and of one that a date moves", async () => {
  const { state } = await followerOf([{ list: "12" }, { list: "13", startsAt: "2090-01-02" }]);
  gateway.setTime("2090-01-02T00:00:00Z");
  expect(await state()).toEqual(["10.00", "13.00", ["MUG PRICE"]]);
});

test("a cost that moves no price of the customer's stays out of its feed", async () => {
  const { load, state } = await followerOf([{ list: "12", cost: "4" }]);
  await load([{ list: "12", cost: "5" }]);
  expect(await state()).toEqual(["10.00", "12.00", []]);
});
