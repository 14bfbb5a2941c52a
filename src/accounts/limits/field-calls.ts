import type { GraphQLResolveInfo } from "graphql";
import { getGraphQLRateLimiter, type Identity, Store } from "graphql-rate-limit";
import { LRUCache } from "lru-cache";

const MINUTE_MS = 60_000;
/** The limiter keeps the time of each call, so a higher rate is held over a shorter window. */
const MOST_CALLS_KEPT = 1000;

/** Less than this is rounding. */
const SMALLEST_STEP_MS = 50;

/** Moves only when the clock is set. */
const clockOffset = (): number => Date.now() - performance.now();

const nameOf = ({ contextIdentity, fieldIdentity }: Identity): string => `${contextIdentity}:${fieldIdentity}`;

/** The library's own store copies every key's state on each call. */
class CallTimes extends Store {
  private readonly times = new LRUCache<string, { readonly times: readonly number[]; readonly offset: number }>({
    maxSize: 2_000_000,
    sizeCalculation: ({ times }) => 20 + times.length,
  });

  getForIdentity(identity: Identity): readonly number[] {
    const stored = this.times.get(nameOf(identity));
    if (!stored) return [];
    // The limiter reads the clock, so when that is set back, the calls must move back with it.
    const step = Math.round(stored.offset - clockOffset());
    return step < SMALLEST_STEP_MS ? stored.times : stored.times.map((time) => time - step);
  }

  setForIdentity(identity: Identity, times: readonly number[]): void {
    this.times.set(nameOf(identity), { times, offset: clockOffset() });
  }
}

/** Each key's calls of each costly GraphQL field, in a sliding minute. */
export class FieldCalls {
  private readonly store = new CallTimes();
  private readonly limiter = getGraphQLRateLimiter({ store: this.store, identifyContext: (keyId: string) => keyId });
  /** The limiter reads, waits and then writes, so calls that overlap would all pass. Each key's take turns. */
  private readonly turns = new Map<string, Promise<unknown>>();

  /** 0 if the call is within `rate`, or else the seconds to wait. */
  async count(keyId: string, fieldName: string, rate: number): Promise<number> {
    const max = Math.min(rate, MOST_CALLS_KEPT);
    const windowMs = Math.ceil((MINUTE_MS * max) / rate);
    // The name is all that the limiter reads of a field, and all that can be sent between processes.
    const info = { fieldName } as GraphQLResolveInfo;
    const check = (): Promise<string | undefined> =>
      this.limiter(
        { parent: undefined, args: {}, context: keyId, info },
        { max, window: `${windowMs}ms`, uncountRejected: true },
      );
    const turn = (this.turns.get(keyId) ?? Promise.resolve()).then(check, check);
    this.turns.set(keyId, turn);
    const refused = await turn;
    if (this.turns.get(keyId) === turn) this.turns.delete(keyId);
    if (refused === undefined) return 0;
    const oldest = Math.min(
      Date.now(),
      ...this.store.getForIdentity({ contextIdentity: keyId, fieldIdentity: fieldName }),
    );
    return Math.max(1, Math.ceil((oldest + windowMs - Date.now()) / 1000));
  }
}
