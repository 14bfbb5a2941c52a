import { resolve } from "node:path";
import { IANAZone } from "luxon";
import { z } from "zod";
import { Failure } from "./failure.js";

/** Beyond this, a date that is counted back leaves the calendar. */
const MOST_DAYS = 36_500;
const MOST_SECONDS = 3600;
/** Read by a command or by the tests, and not here. */
const READ_ELSEWHERE = /^MERCHGATE_(OPERATOR_PASSWORD$|TEST_)/;

/** `Number` alone would read a blank as 0, which for a limit means none. */
function wholeNumber(least: number, fallback: number, most?: number): z.ZodType<number> {
  const error = `must be a whole number, ${most === undefined ? `${least} or more` : `from ${least} to ${most}`}`;
  const fits = (text: string): boolean => /^\d{1,15}$/.test(text) && +text >= least && +text <= (most ?? Infinity);
  return z.string().trim().refine(fits, error).transform(Number).default(fallback);
}

const flag = z.enum(["0", "1"], "must be 0 or 1").default("0");

const proxy = z.union(
  [z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6(), z.enum(["loopback", "linklocal", "uniquelocal"])],
  "must list addresses or ranges with commas between, such as 127.0.0.1,10.0.0.0/8",
);

const environment = z.object({
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must look like postgres://user:password@host:5432/database")
    .optional(),
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: "must look like redis://host:6379" }).optional(),
  MERCHGATE_DATA_DIR: z.string().default(".merchgate"),
  MERCHGATE_SECRET: z.string().optional(),
  MERCHGATE_PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: "must look like https://catalog.example.com" })
    .refine((url) => !/[?#]|^\w+:\/\/[^/]*@/.test(url), "must have no login, query or fragment")
    .optional(),
  MERCHGATE_TIMEZONE: z
    .string()
    .refine((zone) => IANAZone.isValidZone(zone), "must be a time zone such as America/Chicago")
    .default("UTC"),
  MERCHGATE_CACHE_MB: wholeNumber(1, 256),
  MERCHGATE_HISTORY_DAYS: wholeNumber(1, 30, MOST_DAYS),
  MERCHGATE_POOL_SIZE: wholeNumber(2, 10),
  MERCHGATE_FEED_RETENTION_DAYS: wholeNumber(1, 30, MOST_DAYS),
  MERCHGATE_WEBHOOK_ALLOW_PRIVATE: flag,
  MERCHGATE_RATE_LIMIT: wholeNumber(0, 60),
  MERCHGATE_SOCKETS_PER_KEY: wholeNumber(1, 100),
  MERCHGATE_SUBSCRIPTIONS_PER_KEY: wholeNumber(1, 200),
  MERCHGATE_AUDIT_RETENTION_DAYS: wholeNumber(1, 30, MOST_DAYS),
  MERCHGATE_TRUSTED_PROXIES: z
    .string()
    .transform((list) => list.trim().split(/\s*,\s*/))
    .pipe(z.array(proxy))
    .default([]),
  MERCHGATE_LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error", "silent"], "must be debug, info, warn, error or silent")
    .default("info"),
  MERCHGATE_LOG_REQUESTS: flag,
  MERCHGATE_METRICS_TOKEN: z
    .string()
    .regex(/^[!-~]{16,}$/, "must be 16 or more ASCII characters, with no space")
    .optional(),
  MERCHGATE_MAX_REQUESTS: wholeNumber(2, 1024),
  MERCHGATE_SEND_TIMEOUT_SECONDS: wholeNumber(1, 60, MOST_SECONDS),
  MERCHGATE_SHUTDOWN_DELAY_SECONDS: wholeNumber(0, 0, MOST_SECONDS),
  MERCHGATE_SHUTDOWN_SECONDS: wholeNumber(1, 20, MOST_SECONDS),
});

export interface Config {
  /** Undefined: the embedded Postgres in `dataDir`. */
  readonly databaseUrl: string | undefined;
  readonly dataDir: string;
  /** Undefined: the one generated into `dataDir`. */
  readonly secret: string | undefined;
  readonly demo: boolean;
  /** Where others reach the gateway. */
  readonly publicUrl: string | undefined;
  readonly timeZone: string;
  readonly cacheBytes: number;
  /** How long runs and their corrections are kept. */
  readonly historyDays: number;
  readonly poolSize: number;
  /** How long a cursor of the feed lasts. */
  readonly logRetentionMs: number;
  readonly allowPrivateWebhooks: boolean;
  /** Undefined: each process counts its own limits. */
  readonly redisUrl: string | undefined;
  /** Requests a minute for each key of a customer with no limit of its own. */
  readonly rateLimit: number;
  readonly socketsPerKey: number;
  readonly subscriptionsPerKey: number;
  readonly auditDays: number;
  /** Those whose `X-Forwarded-*` headers are believed. */
  readonly trustedProxies: readonly string[];
  readonly logLevel: string;
  readonly logRequests: boolean;
  /** Undefined: metrics are not served. */
  readonly metricsToken: string | undefined;
  /** In hand in one process. */
  readonly maxRequests: number;
  /** How long a connection may take none of its reply before it is cut. */
  readonly sendTimeoutMs: number;
  /** How long a stopping gateway serves on, for a load balancer to notice. */
  readonly shutdownDelayMs: number;
  /** How long it then waits for the requests in hand. */
  readonly shutdownMs: number;
}

export type Environment = Readonly<Record<string, string | undefined>>;

export const SETTINGS: readonly string[] = Object.keys(environment.shape);

/** Names that look like ours and are not, such as a misspelt one. */
export function unknownSettings(variables: Environment): string[] {
  return Object.keys(variables).filter(
    (name) => name.startsWith("MERCHGATE_") && !SETTINGS.includes(name) && !READ_ELSEWHERE.test(name),
  );
}

/** The demo has a folder and an embedded database of its own, so it can never touch real data. */
export function readConfig(variables: Environment, { demo = false }: { demo?: boolean } = {}): Config {
  const given = Object.entries(variables).filter(([name, value]) => value !== "" && !(demo && name === "DATABASE_URL"));
  const parsed = environment.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    throw new Failure(parsed.error.issues.map(({ path, message }) => `${String(path[0])}: ${message}.`).join("\n"));
  }
  const settings = parsed.data;
  return {
    databaseUrl: settings.DATABASE_URL,
    dataDir: resolve(settings.MERCHGATE_DATA_DIR, demo ? "demo" : ""),
    secret: demo ? undefined : settings.MERCHGATE_SECRET,
    demo,
    publicUrl: settings.MERCHGATE_PUBLIC_URL,
    timeZone: settings.MERCHGATE_TIMEZONE,
    cacheBytes: settings.MERCHGATE_CACHE_MB * 2 ** 20,
    historyDays: settings.MERCHGATE_HISTORY_DAYS,
    poolSize: settings.MERCHGATE_POOL_SIZE,
    logRetentionMs: settings.MERCHGATE_FEED_RETENTION_DAYS * 24 * 60 * 60 * 1000,
    allowPrivateWebhooks: settings.MERCHGATE_WEBHOOK_ALLOW_PRIVATE === "1",
    redisUrl: demo ? undefined : settings.REDIS_URL,
    rateLimit: settings.MERCHGATE_RATE_LIMIT,
    socketsPerKey: settings.MERCHGATE_SOCKETS_PER_KEY,
    subscriptionsPerKey: settings.MERCHGATE_SUBSCRIPTIONS_PER_KEY,
    auditDays: settings.MERCHGATE_AUDIT_RETENTION_DAYS,
    trustedProxies: settings.MERCHGATE_TRUSTED_PROXIES,
    logLevel: settings.MERCHGATE_LOG_LEVEL,
    logRequests: settings.MERCHGATE_LOG_REQUESTS === "1",
    metricsToken: settings.MERCHGATE_METRICS_TOKEN,
    maxRequests: settings.MERCHGATE_MAX_REQUESTS,
    sendTimeoutMs: settings.MERCHGATE_SEND_TIMEOUT_SECONDS * 1000,
    shutdownDelayMs: settings.MERCHGATE_SHUTDOWN_DELAY_SECONDS * 1000,
    shutdownMs: settings.MERCHGATE_SHUTDOWN_SECONDS * 1000,
  };
}
