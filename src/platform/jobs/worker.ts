import { EventEmitter, once, setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type JobHelpers,
  Logger as QueueLogger,
  parseCronItems,
  run,
  type RunnerOptions,
  type WorkerEvents,
} from "graphile-worker";
import pg from "pg";
import { CONNECT_TIMEOUT_MS } from "../database.js";
import { messageOf } from "../failure.js";
import type { Installation } from "../installation.js";
import type { Logger } from "../logger.js";
import { JOBS_SCHEMA, LANES, type Task } from "./task.js";

/** NOTIFY starts a job at once. Behind a pooler it never arrives, and this poll does. */
const POLL_MS = 1000;
const QUEUE_CHECK_MS = 10;
const RESTART_MS = 2000;
const HEARTBEAT_MS = 15_000;
const PRESUMED_DEAD = "90 seconds";
/** A stamp or a timer further ahead than this is from before the clock was set back. */
const CLOCK_SKEW_MS = 60_000;

export interface Worker {
  /** Tells the jobs in hand to stop, and waits for them. */
  close(): Promise<void>;
}

/** Runs jobs until closed. Any number of processes may. */
export function startWorker(installation: Installation, tasks: readonly Task[], logger: Logger): Worker {
  const stopping = new AbortController();
  const { signal } = stopping;
  setMaxListeners(0, signal);
  const inHand = new Set<string>();
  const lanes = Object.entries(LANES)
    .map(([name, concurrency]) => ({ concurrency, own: tasks.filter(({ lane = "quick" }) => lane === name) }))
    .filter(({ own }) => own.length > 0);
  // Each lane keeps one connection to listen on, which must not come out of the partners' pool.
  const pgPool = new pg.Pool({
    connectionString: installation.database.url,
    max: lanes.length + 2,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    application_name: "merchgate jobs",
  });
  pgPool.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined));

  const perform =
    (task: Task) =>
    async (payload: unknown, { job }: JobHelpers) => {
      inHand.add(job.id);
      try {
        await task.run(task.payload.parse(payload), { installation, logger, signal });
      } finally {
        await databaseBack(pgPool, signal);
        inHand.delete(job.id);
      }
    };
  const running = lanes.map(({ concurrency, own }) =>
    keepRunning(signal, logger, own, {
      pgPool,
      concurrency,
      schema: JOBS_SCHEMA,
      pollInterval: POLL_MS,
      noHandleSignals: true,
      noPreparedStatements: true,
      logger: new QueueLogger(() => (level, message) => {
        logger[["error", "warning"].includes(level) && !signal.aborted ? "warn" : "debug"](message);
      }),
      taskList: Object.fromEntries(own.map((task) => [task.name, perform(task)])),
      parsedCronItems: parseCronItems(
        own.flatMap(({ name, cron }) =>
          cron ? [{ task: name, match: cron, options: { jobKey: name, maxAttempts: 1 } }] : [],
        ),
      ),
    }),
  );
  const heartbeat = setInterval(() => {
    Promise.all([freeAbandonedJobs(pgPool, [...inHand]), resetFutureStamps(pgPool)]).catch((error: unknown) => {
      logger.warn(`The jobs' heartbeat failed: ${messageOf(error)}`);
    });
  }, HEARTBEAT_MS);

  return {
    async close() {
      if (signal.aborted) return;
      stopping.abort();
      await Promise.all(running);
      clearInterval(heartbeat);
      // The library does not wait for its notes that jobs have ended, and an ending pool drops those still in its queue.
      while (pgPool.waitingCount > 0) await sleep(QUEUE_CHECK_MS);
      await pgPool.end();
    },
  };
}

/** The library tries only once to note a job's end, and a job that it fails to note stays locked. */
async function databaseBack(pool: pg.Pool, signal: AbortSignal): Promise<void> {
  while (!(await pool.query("SELECT").catch(() => false))) {
    if (!(await sleep(POLL_MS, true, { signal }).catch(() => false))) return;
  }
}

/** The library gives up when the database is away for long. */
async function keepRunning(
  signal: AbortSignal,
  logger: Logger,
  tasks: readonly Task[],
  options: RunnerOptions,
): Promise<void> {
  const stopped = once(signal, "abort").then(() => true);
  let replaced: Promise<unknown> | undefined;
  do {
    try {
      const events: WorkerEvents = new EventEmitter();
      const failed = firstPollFails(events, logger);
      const setBack = cronOutrunsClock(events);
      const runner = await run({ ...options, events });
      for (const { name } of tasks.filter(({ atStart }) => atStart)) {
        // If this fails, the task's cron line stands behind it.
        await runner.addJob(name, {}, { jobKey: name, maxAttempts: 1 }).catch(() => undefined);
      }
      const outcome = await Promise.race([stopped, failed, setBack, runner.promise]);
      // Its jobs in hand may take long, so the next runner does not wait for them.
      if (outcome === "set back") replaced = Promise.allSettled([replaced, runner.stop()]);
      else if (outcome) await runner.stop();
    } catch (error) {
      logger.warn(`Jobs cannot run: ${messageOf(error)}`);
    }
  } while (await sleep(RESTART_MS, true, { signal }).catch(() => false));
  await replaced;
}

/** After the clock is set back, a runner queues no cron job until the clock has caught up. A new one does. */
function cronOutrunsClock(events: WorkerEvents): Promise<"set back"> {
  return new Promise((resolve) => {
    events.on("cron:prematureTimer", ({ currentTimestamp, expectedTimestamp }) => {
      if (expectedTimestamp - currentTimestamp > CLOCK_SKEW_MS) resolve("set back");
    });
  });
}

/** A runner looks its tasks up once. If that fails, it keeps the failure, and polls in vain for good. */
function firstPollFails(events: WorkerEvents, logger: Logger): Promise<true> {
  let polled = false;
  const succeeded = (): void => void (polled = true);
  events.once("worker:getJob:empty", succeeded).once("job:start", succeeded);
  return new Promise((resolve) => {
    events.once("worker:getJob:error", ({ error }) => {
      if (polled) return;
      logger.warn(`Jobs cannot run: ${messageOf(error)}`);
      resolve(true);
    });
  });
}

/** Locks, jobs and cron lines that were stamped before the clock was set back would wait until it caught up. */
export async function resetFutureStamps(pool: pg.Pool): Promise<void> {
  const future = `now() + interval '${CLOCK_SKEW_MS} ms'`;
  await pool.query(`UPDATE ${JOBS_SCHEMA}._private_jobs SET locked_at = now() WHERE locked_at > ${future}`);
  await pool.query(
    `UPDATE ${JOBS_SCHEMA}._private_jobs SET run_at = now(), updated_at = now() WHERE updated_at > ${future}`,
  );
  await pool.query(
    `UPDATE ${JOBS_SCHEMA}._private_known_crontabs SET last_execution = NULL WHERE last_execution > ${future}`,
  );
}

/** Left alone, the library keeps a dead process's jobs locked for four hours. Live processes renew their locks. */
export async function freeAbandonedJobs(pool: pg.Pool, inHand: readonly string[]): Promise<void> {
  await pool.query(
    `UPDATE ${JOBS_SCHEMA}._private_jobs SET locked_at = now() WHERE id = ANY($1) AND locked_at IS NOT NULL`,
    [inHand],
  );
  await pool.query(
    `UPDATE ${JOBS_SCHEMA}._private_jobs SET locked_at = NULL, locked_by = NULL WHERE locked_at < now() - $1::interval`,
    [PRESUMED_DEAD],
  );
}
