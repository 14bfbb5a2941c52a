import type { Config } from "../../platform/config.js";
import type { Logger } from "../../platform/logger.js";
import { type Counters, WINDOW_SECONDS } from "./counters.js";
import { type Ledger, localLedger } from "./ledger.js";
import { networkOf } from "./network.js";

/** The most that one GraphQL operation may cost. */
export const MAX_COST = 250_000;
/** A key's cost a minute is this for each request that it is allowed. */
const COST_PER_REQUEST = 50_000;
const EXPORTS_AT_ONCE = 5;
const FAILED_SIGN_INS = 30;
const KEYLESS_REQUESTS = 600;

/** Where a caller stands against one limit, with the present request counted. */
export interface Quota {
  readonly limit: number;
  readonly remaining: number;
  readonly resetSeconds: number;
  readonly exceeded: boolean;
}

export type Held = "sockets" | "subscriptions" | "exports";

export function costPerMinute(rate: number): number {
  return Math.max(MAX_COST, rate * COST_PER_REQUEST);
}

/** Every limit that is counted by the minute or held open. */
export class Limits {
  /** How many of each a key may have open. */
  readonly most: Readonly<Record<Held, number>>;
  /** For a customer with no limit of its own. */
  readonly defaultRate: number;

  private constructor(
    private readonly counters: Counters,
    private readonly ledger: Ledger,
    config: Config,
  ) {
    this.most = { sockets: config.socketsPerKey, subscriptions: config.subscriptionsPerKey, exports: EXPORTS_AT_ONCE };
    this.defaultRate = config.rateLimit;
  }

  /** Workers on one machine pass the ledger that they share. Redis, if set, goes before its counters. */
  static async start(config: Config, logger: Logger, own: Ledger = localLedger()): Promise<Limits> {
    if (config.redisUrl === undefined) return new Limits(own, own, config);
    const { redisCounters } = await import("./redis-counters.js");
    return new Limits(await redisCounters(config.redisUrl, own, logger), own, config);
  }

  request(keyId: string, rate: number): Promise<Quota> {
    return this.count(`requests:${keyId}`, 1, rate);
  }

  cost(keyId: string, rate: number, cost: number): Promise<Quota> {
    return this.count(`cost:${keyId}`, cost, costPerMinute(rate));
  }

  /** All of a key's sockets can come back at once, as after a restart. */
  connection(keyId: string, rate: number): Promise<Quota> {
    return this.count(`connections:${keyId}`, 1, rate + this.most.sockets);
  }

  failedSignIn(address: string): Promise<Quota> {
    return this.count(`failures:${networkOf(address)}`, 1, FAILED_SIGN_INS);
  }

  keylessRequest(address: string): Promise<Quota> {
    return this.count(`keyless:${networkOf(address)}`, 1, KEYLESS_REQUESTS);
  }

  /** Takes one of a key's places. Gives the way to free it; undefined if none is free. */
  hold(kind: Held, keyId: string): Promise<(() => void) | undefined> {
    return this.ledger.take(`${kind}:${keyId}`, this.most[kind]);
  }

  /** Gives 0 if a costly field may be called, or else the seconds to wait. */
  fieldCall(keyId: string, field: string, rate: number): Promise<number> {
    return this.ledger.callField(keyId, field, rate);
  }

  warnings(): string[] {
    return this.counters.cutOff?.() ? ["Redis cannot be reached, so this gateway limits on its own."] : [];
  }

  close(): void {
    this.counters.close();
  }

  private async count(name: string, points: number, limit: number): Promise<Quota> {
    const { consumedPoints, msBeforeNext } = await this.counters.add(name, points);
    return {
      limit,
      remaining: Math.max(0, limit - consumedPoints),
      // A timer ends the minute, but what is left of it is read off the clock, which may have been set back.
      resetSeconds: Math.min(WINDOW_SECONDS, Math.max(1, Math.ceil(msBeforeNext / 1000))),
      exceeded: consumedPoints > limit,
    };
  }
}
