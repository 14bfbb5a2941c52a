import { setImmediate } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { eventsOf } from "../../src/api/graphql/events.js";
import { Meter, type MeterOptions } from "../../src/api/graphql/meter.js";
import { COST_PER_TURN, Scheduler } from "../../src/api/overload/scheduler.js";
import { createLogger } from "../../src/platform/logger.js";

const meterOf = (options: Partial<MeterOptions> = {}) =>
  new Meter({ maxCost: 1_000_000, maxCharacters: 2 ** 20, scheduler: new Scheduler("acme"), ...options });

/** Makes calls that each take a whole turn's budget. */
const calling = (meter: Meter, count: number, call: () => unknown) =>
  meter.run(
    async () => {
      await Promise.all(Array.from({ length: count }, () => Promise.resolve(meter.call(COST_PER_TURN, call))));
      return { data: {} };
    },
    (result) => result,
  );

test("a customer gets no more of a turn by running more operations", async () => {
  const [greedy, modest] = [new Scheduler("greedy"), new Scheduler("modest")];
  const order: string[] = [];
  await Promise.all([
    ...[1, 2, 3].map(() => calling(meterOf({ scheduler: greedy }), 1, () => order.push("greedy"))),
    calling(meterOf({ scheduler: modest }), 2, () => order.push("modest")),
  ]);
  expect(order).toEqual(["greedy", "modest", "greedy", "modest", "greedy"]);
});

test("a run whose caller has gone makes no further call", async () => {
  let calls = 0;
  await expect(calling(meterOf({ abandoned: () => calls === 2 }), 10, () => calls++)).rejects.toThrow();
  expect(calls).toBe(2);
});

test("a subscription whose key is past its minute takes no payload until it may spend again", async () => {
  let taken = 0;
  const source = { [Symbol.asyncIterator]: () => ({ next: () => Promise.resolve({ value: ++taken }) }) };
  let reopen = (): void => undefined;
  const nextMinute = new Promise<void>((resolve) => (reopen = resolve));
  const answer = (payload: unknown) => Promise.resolve({ data: { payload } });
  const event = eventsOf(
    source,
    answer,
    () => nextMinute,
    () => undefined,
    createLogger("silent"),
  ).next();
  await setImmediate();
  expect(taken).toBe(0);
  reopen();
  expect(await event).toEqual({ value: { data: { payload: 1 } } });
});
