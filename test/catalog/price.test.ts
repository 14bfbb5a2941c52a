import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { formatMoney, toAmount } from "../../src/catalog/money.js";
import { gridOf, type SourceBreak } from "../../src/catalog/price-grid.js";
import { priceAt, priceBreaks } from "../../src/catalog/price.js";
import type { TargetKind } from "../../src/catalog/scope.js";
import { type Adjustment, type PriceRule, ruleSetOf } from "../../src/catalog/terms.js";
import { expectedPrice, NARROWEST_FIRST, perPiece, type Situation } from "./price-oracle.js";

const OPEN = { startsAt: null, endsAt: null };
const MUG = { id: "product:mug", status: "active", groups: NARROWEST_FIRST.slice(2).flat() } as const;

function pricesIn({ own = [], tier = [], breaks = [], currency = "USD", main = true, at = 50 }: Partial<Situation>) {
  const terms = { contract: OPEN, own: ruleSetOf([], own), tier: ruleSetOf([], tier) };
  return priceBreaks(terms, MUG, { id: "part:red", main, grid: gridOf(breaks, { currency }) }, at);
}

/** Such as "1: 10.00, 100: 8.00". */
function priceList(situation: Partial<Situation>) {
  return pricesIn(situation)
    .map(({ minQuantity, amount, currency }) => `${minQuantity}: ${formatMoney(amount, currency)}`)
    .join(", ");
}

function row(minQuantity: number, list: string | null, facts: Partial<SourceBreak> = {}): SourceBreak {
  const plain = {
    maxQuantity: null,
    cost: null,
    currency: "USD",
    configuration: null,
    fobId: null,
    unit: null,
    sale: null,
    ...OPEN,
  };
  return { ...plain, minQuantity, list: list === null ? null : toAmount(list), ...facts };
}

function rule(id: string, adjustment: Adjustment, facts: Partial<PriceRule> = {}): PriceRule {
  const kind = id.split(":")[0] as TargetKind;
  const depth = kind === "category" ? id.split("/").length : 0;
  return { id, target: { kind, id }, depth, adjustment, minQuantity: 1, charges: false, ...OPEN, ...facts };
}

const discount = (percent: string) => ({ kind: "discount", percent: toAmount(percent) }) as const;
const markup = (percent: string) => ({ kind: "markup", percent: toAmount(percent) }) as const;
const fixed = (amount: string, currency = "USD") => ({ kind: "fixed", amount: toAmount(amount), currency }) as const;

test("the price at every quantity follows the stated order", () => {
  const quantities = [1, 12, 50, 100, 250];
  const amount = fc.tuple(fc.nat(400), fc.constantFrom(1, 50, 100, 100, 10_000)).map(([units, step]) => units * step);
  const currency = fc.constantFrom("USD", "USD", "USD", "JPY", "KWD");
  const units = [undefined, "DZ", "TH", "CA"];
  const moment = fc.constantFrom(null, null, null, null, 49, 50, 51);
  const adjustment = fc.oneof(
    fc.record({ kind: fc.constantFrom("discount", "markup"), percent: fc.nat(40).map((steps) => steps * 25_000) }),
    fc.record({ kind: fc.constant("fixed"), amount, currency, unit: fc.constantFrom(undefined, ...units) }),
  );
  const target = fc.constantFrom(...NARROWEST_FIRST.flat(), "brand:other", "part:blue");
  const conditions = fc.record({
    id: fc.uuid(),
    minQuantity: fc.constantFrom(1, 1, 24, ...quantities),
    startsAt: moment,
    endsAt: moment,
  });
  const rules = fc.array(
    fc.tuple(target, adjustment, conditions).map((parts) => rule(...parts)),
    { maxLength: 7 },
  );
  const breaks = fc.uniqueArray(
    fc
      .record({
        minQuantity: fc.constantFrom(...quantities),
        list: fc.option(amount),
        cost: fc.option(amount),
        currency,
      })
      .map((facts) => row(1, null, facts)),
    { selector: (found) => `${found.currency} ${found.minQuantity}` },
  );
  // Rows of another configuration and FOB point must never be served in place of those that name none.
  const otherGrid = fc.constantFrom({ configuration: "blank" as const }, { fobId: "OH" });
  const situations = fc
    .tuple(
      fc.record({ own: rules, tier: rules, breaks, currency, main: fc.boolean(), at: fc.constant(50) }),
      fc.constantFrom(null, ...units),
      otherGrid,
    )
    .map(([situation, unit = null, other]) => ({
      ...situation,
      breaks: situation.breaks.map((found) => ({ ...found, unit })),
      others: situation.breaks.map((found) => ({ ...found, ...other, list: 1 })),
    }));

  const outcomes = new Set<string>();
  fc.assert(
    fc.property(situations, (situation) => {
      const prices = pricesIn({ ...situation, breaks: [...situation.others, ...situation.breaks] });
      const asked = [24, 144, 600, 1000, 12_000, ...quantities].flatMap((quantity) => [
        Math.max(quantity - 1, 1),
        quantity,
      ]);
      const actual = asked.map((quantity) => {
        const price = priceAt(prices, quantity);
        outcomes.add(price ? (price.winner?.owner ?? "list") : "none");
        return price ? { amount: perPiece(price), list: price.list, owner: price.winner?.owner ?? null } : null;
      });
      expect(actual).toEqual(asked.map((quantity) => expectedPrice(situation, quantity)));
    }),
    { seed: 2027, numRuns: 2000 },
  );
  expect(outcomes).toEqual(new Set(["customer", "tier", "list", "none"]));
});

describe("rules", () => {
  const breaks = [row(12, "10"), row(100, "8")];
  const tier = [rule("all", discount("30"))];

  test("a quantity rule adds a break, and nothing has a price below the source's first", () => {
    const own = [rule("all", fixed("6"), { minQuantity: 50 })];
    expect(priceList({ breaks, tier, own })).toBe("12: 7.00, 50: 6.00, 100: 6.00");
    expect(priceAt(pricesIn({ breaks, tier }), 11)).toBeUndefined();
    expect(priceAt(pricesIn({ breaks, tier }))?.minQuantity).toBe(12);
  });

  test("the customer's rule wins though the tier's is cheaper, and list stands where it is dearer", () => {
    expect(priceList({ breaks, tier, own: [rule("all", fixed("9"))] })).toBe("12: 9.00, 100: 8.00");
  });

  test("a rule holds from its first instant through its last, and says when it ends", () => {
    const own = [rule("all", discount("50"), { startsAt: 10, endsAt: 20 })];
    const firstAt = (at: number) => pricesIn({ breaks, tier, own, at })[0];
    expect([9, 10, 20, 21].map((at) => firstAt(at).winner?.owner)).toEqual(["tier", "customer", "customer", "tier"]);
    expect(firstAt(15).validUntil).toBe(20);
  });

  test("a fixed price reaches an add-on only by naming it, and a discount always does", () => {
    const lid = { breaks: [row(1, "2")], main: false };
    expect(priceList({ ...lid, tier, own: [rule("product:mug", fixed("1"))] })).toBe("1: 1.40");
    expect(priceList({ ...lid, tier, own: [rule("part:red", fixed("1"))] })).toBe("1: 1.00");
  });

  test("currencies are never mixed", () => {
    const both = { breaks: [row(1, "10"), row(1, "1500", { currency: "JPY" })], own: [rule("all", fixed("5"))] };
    expect(["USD", "JPY", "EUR"].map((currency) => priceList({ ...both, currency }))).toEqual([
      "1: 5.00",
      "1: 1500",
      "",
    ]);
  });

  test("with no list price, only a fixed price or a markup gives one", () => {
    const unlisted = [row(1, null, { cost: toAmount("4") })];
    const lists = [discount("10"), fixed("7"), markup("25")].map((adjustment) =>
      priceList({ breaks: unlisted, own: [rule("all", adjustment)] }),
    );
    expect(lists).toEqual(["", "1: 7.00", "1: 5.00"]);
  });

  test("a break that moves only the cost leaves no trace", () => {
    const costs = [row(1, "10", { cost: toAmount("6") }), row(72, null, { cost: toAmount("5") })];
    expect(priceList({ breaks: costs, tier })).toBe("1: 7.00");
  });
});

describe("the source's prices", () => {
  test("a sale stands in for list while it runs", () => {
    const breaks = [row(1, "10", { sale: { amount: toAmount("8"), startsAt: 10, endsAt: 20 } })];
    const tier = [rule("all", discount("50"))];
    expect([9, 10, 20, 21].map((at) => priceList({ breaks, tier, at }))).toEqual([
      "1: 5.00",
      "1: 4.00",
      "1: 4.00",
      "1: 5.00",
    ]);
    expect(pricesIn({ breaks, tier, at: 15 })[0].validUntil).toBe(20);
  });

  test("an expired price with no successor is still used, and marked", () => {
    const breaks = [row(1, "10", { endsAt: 20 })];
    expect(pricesIn({ breaks, at: 20 })).toMatchObject([{ expired: false, validUntil: 20 }]);
    expect(pricesIn({ breaks, at: 21 })).toMatchObject([{ amount: toAmount("10"), expired: true, validUntil: null }]);
  });

  test("a new price list succeeds all of an expired one, from the moment it starts", () => {
    const old = [row(1, "10", { endsAt: 20 }), row(50, "9", { endsAt: 20 })];
    const breaks = [...old, row(1, "11", { startsAt: 30 }), row(100, "9.50", { startsAt: 30 })];
    expect(priceList({ breaks, at: 29 })).toBe("1: 10.00, 50: 9.00");
    expect(priceList({ breaks, at: 30 })).toBe("1: 11.00, 100: 9.50");
  });

  test("a grid that is asked for must exist, and a default falls back on what the part has", () => {
    const breaks = [
      row(1, "10", { configuration: "blank", fobId: "TX" }),
      row(1, "12", { configuration: "decorated", fobId: "OH" }),
    ];
    const defaults = { currency: "USD", configuration: "blank", fobId: "OH" } as const;
    expect(gridOf(breaks, defaults).breaks).toEqual([breaks[0]]);
    expect(gridOf(breaks, defaults, { fobId: "OH" }).breaks).toEqual([breaks[1]]);
    expect(gridOf(breaks, defaults, { configuration: "blank", fobId: "OH" }).breaks).toEqual([]);
  });
});
