import { expect, jest, test } from "@jest/globals";
import { savePriceRule } from "../../src/accounts/price-rules.js";
import { nextTurn } from "../../src/platform/event-loop.js";
import { createLogger } from "../../src/platform/logger.js";
import { Gate } from "../../src/view/gate.js";
import { product } from "../support/catalog.js";
import { startGateway } from "../support/gateway.js";

test("each turn of the event loop resumes one waiter for each owner", async () => {
  const order: string[] = [];
  const owners = ["greedy", "greedy", "greedy", "modest"];
  await Promise.all(owners.map((owner) => nextTurn(owner).then(() => order.push(owner))));
  expect(order).toEqual(["greedy", "modest", "greedy", "greedy"]);
});

test("a page that is slow to judge lets the event loop turn between its products, and loses none", async () => {
  const gateway = await startGateway();
  const gate = await Gate.start(gateway.served, createLogger("silent"));
  await gateway.mirror(Array.from({ length: 100 }, (_, n) => product(`P${n}`)));
  const acme = await gateway.customer({ allow: { all: true } });
  const credentials = { key: acme.key, origin: undefined };
  const { cursor } = await (await gate.open(credentials)).changes();
  await savePriceRule(gateway.installation, { who: acme.name, target: { all: true }, discount: "10" });
  const view = await gate.open(credentials);

  // Each look at the clock finds that 10 ms have passed, and notes in which turn it was taken.
  const turnsAtWork = new Set<number>();
  let [turn, clock] = [0, performance.now()];
  let ticker = setImmediate(function tick() {
    turn++;
    ticker = setImmediate(tick);
  });
  const now = jest.spyOn(performance, "now").mockImplementation(() => {
    turnsAtWork.add(turn);
    return (clock += 10);
  });
  try {
    expect((await view.changes({ since: cursor })).nodes).toHaveLength(100);
    expect(turnsAtWork.size).toBeGreaterThanOrEqual(100);
  } finally {
    now.mockRestore();
    clearImmediate(ticker);
    await gate.close();
    await gateway.close();
  }
});
