import { EventEmitter, once } from "node:events";
import { afterAll, afterEach, expect, jest, test } from "@jest/globals";
import { z } from "zod";
import { throttled, TooManyAttempts } from "../../src/accounts/operators/throttle.js";
import { sourceIdOf } from "../../src/catalog/identity.js";
import { tick } from "../../src/mirror/live/schedule.js";
import { enqueue, type Task } from "../../src/platform/jobs/task.js";
import { resetFutureStamps, startWorker } from "../../src/platform/jobs/worker.js";
import { createLogger } from "../../src/platform/logger.js";
import { liveSource, taskContext } from "../live/live-source.js";
import { wooCommerce } from "../live/shops.js";
import { product } from "../support/catalog.js";
import { startGateway } from "../support/gateway.js";

const HOUR = 3_600_000;
const gateway = await startGateway();
const { installation } = gateway;
const { prisma, pool } = installation.database;
afterEach(() => {
  jest.restoreAllMocks();
  gateway.setTime();
});
afterAll(() => gateway.close());

/** Moves the system's clock, which the limiters read, and leaves timers alone. */
function moveClock(ms: number) {
  const now = Date.now() + ms;
  jest.spyOn(Date, "now").mockReturnValue(now);
}

test("after the clock is set back, a key's limits open again within their minute", async () => {
  await gateway.mirror([product("MUG")]);
  const acme = await gateway.customer({ rateLimit: 3, allow: { all: true } });
  const quote = (name: string) => `${name}: quote(input: { sku: "MUG", quantity: 1 }) { total }`;
  await acme.query(`{ ${["a", "b", "c"].map(quote).join(" ")} }`);
  moveClock(-HOUR);
  const { errors, headers } = await acme.send(`{ ${quote("d")} }`);
  expect(errors?.[0]?.extensions?.code).toBe("RATE_LIMITED");
  expect(errors?.[0]?.extensions?.retryAfter).toBeLessThanOrEqual(60);
  expect(Number(headers.get("ratelimit-reset"))).toBeLessThanOrEqual(60);

  // A minute really passes.
  const elapsed = performance.now.bind(performance);
  jest.spyOn(performance, "now").mockImplementation(() => elapsed() + 61_000);
  moveClock(61_000);
  expect(await acme.query(`{ ${quote("e")} }`)).toEqual({ e: { total: "10.00" } });
});

test("an operator's sign-in is throttled for no longer than its window", async () => {
  const attempt = () =>
    throttled(installation, { email: "a@example.com", address: "192.0.2.1" }, () => Promise.resolve(undefined));
  gateway.setTime("2090-01-02T00:00:00Z");
  for (let count = 0; count < 5; count++) await attempt();
  gateway.setTime("2090-01-01T00:00:00Z");
  await expect(attempt()).rejects.toEqual(new TooManyAttempts(15 * 60));
  gateway.setTime("2090-01-01T00:15:00Z");
  await expect(attempt()).resolves.toBeUndefined();
});

test("a source is synced on schedule, a poll reads it whole, and its waiting reads are due", async () => {
  gateway.setTime("2090-01-01T00:00:00Z");
  const live = await liveSource(gateway, await wooCommerce());
  try {
    await live.sync();
    const sourceId = sourceIdOf(live.name);
    await prisma.pendingRead.create({ data: { sourceId, reference: "2", dueAt: installation.now() } });
    gateway.setTime("2080-01-01T00:00:00Z");
    await tick(taskContext(gateway));
    expect(await prisma.syncRun.count({ where: { sourceId, status: "queued" } })).toBe(1);
    expect(await prisma.pendingRead.count({ where: { dueAt: { lte: new Date() } } })).toBe(1);

    gateway.setTime();
    live.fake.put(1, { price: "12.00", stock: 5 });
    expect(await live.sync("--changed")).toMatchObject({ mode: "full" });
    expect(await live.served()).toMatchObject({ "P-1": "12.00/5" });
  } finally {
    await live.close();
  }
});

test("cron jobs go on, and so do jobs that were queued or locked before the step", async () => {
  const runs = new EventEmitter();
  const run: Task["run"] = (payload) => {
    const name = typeof payload === "string" ? payload : JSON.stringify(payload).includes("_cron") ? "cron" : "start";
    return Promise.resolve(void runs.emit(name));
  };
  const task = { name: "minutely", payload: z.unknown(), cron: "* * * * *", atStart: true, run };
  await enqueue(prisma, task, "queued");
  await enqueue(prisma, task, "locked");
  await pool.query(`
    UPDATE merchgate_jobs._private_jobs SET run_at = '2090-01-01', updated_at = '2090-01-01' WHERE payload::text = '"queued"';
    UPDATE merchgate_jobs._private_jobs SET locked_by = 'dead', locked_at = '2090-01-01' WHERE payload::text = '"locked"';
    INSERT INTO merchgate_jobs._private_known_crontabs VALUES ('minutely', '2090-01-01', '2090-01-01')`);
  await resetFutureStamps(pool);
  expect((await pool.query("SELECT FROM merchgate_jobs.jobs WHERE locked_at <= now()")).rowCount).toBe(1);

  const RealDate = Date;
  let now = Date.parse("2020-01-01T12:00:59.900Z");
  jest.spyOn(RealDate, "now").mockImplementation(() => now);
  globalThis.Date = new Proxy(RealDate, {
    construct: (_, given) => Reflect.construct(RealDate, given.length > 0 ? given : [now]),
  });
  const started = Promise.all([once(runs, "start"), once(runs, "queued")]);
  const worker = startWorker(installation, [task], createLogger("silent"));
  try {
    await started;
    now -= HOUR;
    await once(runs, "start");
    now += 1000;
    await once(runs, "cron");
  } finally {
    globalThis.Date = RealDate;
    await worker.close();
  }
}, 30_000);
