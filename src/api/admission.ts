import { LRUCache } from "lru-cache";
import pLimit, { type LimitFunction } from "p-limit";
import type { AuditLog } from "../accounts/audit/audit-log.js";
import type { Door } from "../accounts/audit/entry.js";
import { WINDOW_SECONDS } from "../accounts/limits/counters.js";
import type { Held, Limits, Quota } from "../accounts/limits/limits.js";
import { networkOf } from "../accounts/limits/network.js";
import type { Webhooks } from "../delivery/webhooks.js";
import { foldCase } from "../catalog/identity.js";
import type { FaultLog } from "../platform/logger.js";
import { type Credentials, KeyRefusal, unknownKey } from "../view/access.js";
import type { CustomerView } from "../view/customer-view.js";
import type { Gate } from "../view/gate.js";
import { Refusal } from "../view/refusal.js";
import type { Metrics } from "./metrics.js";
import { type Load, overloaded } from "./overload/load.js";
import type { Turn } from "./overload/turns.js";
import { LARGE_REPLY_BYTES, MAX_UNSENT_MB, type Outlet, UnsentReplies } from "./unsent-replies.js";

const MAX_THROTTLED_ADDRESSES = 10_000;

export interface SignIn extends Credentials {
  /** For a door that asks for the customer's name as well as its key. */
  readonly customer?: string;
}

/** What a visit needs of its HTTP request. */
interface Arrival {
  readonly ip: string;
  readonly log: FaultLog;
}

/** The one way in for partners, at every door: load, key, origin, contract, limits and audit. */
export class Admission {
  readonly unsent = new UnsentReplies();
  /** Each address that keeps failing, with the queue in which its keys are checked. */
  private readonly throttled = new LRUCache<string, LimitFunction>({
    max: MAX_THROTTLED_ADDRESSES,
    ttl: WINDOW_SECONDS * 1000,
  });

  constructor(
    readonly gate: Gate,
    readonly limits: Limits,
    readonly audit: AuditLog,
    readonly now: () => Date,
    readonly webhooks: Webhooks,
    readonly load: Load,
    readonly metrics: Metrics,
  ) {}

  visit(door: Door, { ip, log }: Arrival): Visit {
    return new Visit(this, door, ip, log);
  }

  /** A failing address takes turns, so it cannot flood the database, and a valid key from it still gets in. */
  async signIn({ key, origin, customer }: SignIn, address: string): Promise<CustomerView> {
    const turns = this.throttled.size > 0 ? this.throttled.get(networkOf(address)) : undefined;
    try {
      const view = await (turns ? turns(() => this.gate.open({ key, origin })) : this.gate.open({ key, origin }));
      if (customer !== undefined && foldCase(customer) !== foldCase(view.me().name)) throw unknownKey();
      if (key && !this.load.customers.has(key)) this.load.customers.set(key, view.me().id);
      return view;
    } catch (error) {
      if (key && error instanceof KeyRefusal && error.code === "UNAUTHENTICATED") this.load.customers.delete(key);
      if (!key || !isWrongKey(error)) throw error;
      const failures = await this.limits.failedSignIn(address);
      if (!failures.exceeded) throw error;
      const network = networkOf(address);
      this.throttled.set(network, this.throttled.get(network) ?? pLimit(1));
      throw overLimit("The key is not valid, and too many wrong ones have come from this address.", failures);
    }
  }
}

/** One request, or one operation on a socket, from its arrival to its line in the audit. */
export class Visit {
  /** For the audit: what was asked. */
  operation: string | null = null;
  /** For the audit: the first error's code. */
  code: string | null = null;
  /** Known once a real key has been shown, even one that is refused. */
  keyId: string | null = null;
  /** The key's requests a minute; 0 is no limit. */
  rate = 0;
  /** The key's standing against `rate`. */
  quota: Quota | undefined;
  customerId: string | null = null;
  private readonly started = performance.now();
  private ended = false;
  private countedAsKeyless = false;
  private leave: (() => void) | undefined;
  private turn: Turn | undefined;

  constructor(
    private readonly admission: Admission,
    private readonly door: Door,
    private readonly address: string,
    readonly log: FaultLog,
  ) {}

  /** Takes room for the request until it ends. Throws a `Refusal` if its caller has had its share. */
  enter(key: string | undefined, bodyBytes: number): void {
    const { load, metrics } = this.admission;
    this.leave = load.room.enter(load.customers.get(key ?? "") ?? networkOf(this.address), bodyBytes);
    if (this.leave) return;
    metrics.shed(this.door);
    throw overloaded();
  }

  /** Waits for the customer's turn, checks the key and counts the request. Throws a `Refusal`. */
  async admit(credentials: SignIn): Promise<CustomerView> {
    const { customers, turns } = this.admission.load;
    const customerId = customers.get(credentials.key ?? "");
    if (customerId !== undefined && !this.ended) this.turn ??= turns.take(customerId);
    if (this.turn?.wait) {
      await this.turn.wait;
      // Nobody is left to read the answer.
      if (this.ended) throw overloaded();
    }
    const view = await this.signIn(credentials);
    this.checkUnsent();
    if (this.rate === 0) return view;
    this.quota = await this.admission.limits.request(this.holder, this.rate);
    if (this.quota.exceeded) throw overLimit(`The key is limited to ${this.rate} requests a minute.`, this.quota);
    return view;
  }

  /** Checks the key and takes a place for a socket. Opening one is no request: each of its operations is. */
  async admitSocket(credentials: SignIn): Promise<() => void> {
    await this.signIn(credentials);
    const quota = this.rate === 0 ? undefined : await this.admission.limits.connection(this.holder, this.rate);
    if (quota?.exceeded) throw overLimit(`The key is limited to ${quota.limit} new sockets a minute.`, quota);
    return this.hold("sockets");
  }

  /** For what anyone may read, such as the schema. It is counted by address. */
  async admitKeyless(): Promise<void> {
    await this.countKeyless("Too many requests without a key have come from this address.");
    this.checkUnsent();
  }

  /** What to answer in place of a large reply or event, if the caller has left too much unread. */
  refusalToSend(body: string | Buffer): Refusal | undefined {
    return body.length >= LARGE_REPLY_BYTES && this.admission.unsent.isFull(this.holder) ? this.unread() : undefined;
  }

  /** Counts what waits to be sent in an outlet against the caller, until it closes. */
  trackUnsent(outlet: Outlet): void {
    this.admission.unsent.track(this.holder, outlet);
  }

  /** Takes an operation's cost from the key's minute. */
  async spend(cost: number): Promise<void> {
    if (this.rate === 0) return;
    const quota = await this.admission.limits.cost(this.holder, this.rate, cost);
    if (quota.exceeded) throw overLimit(`The key is limited to a cost of ${quota.limit} a minute.`, quota);
  }

  /** Counts a call of a costly field against the key's requests a minute. `calls` names them to the partner. */
  async callField(field: string, calls: string): Promise<void> {
    const resetSeconds = await this.admission.limits.fieldCall(this.holder, field, this.rate);
    if (resetSeconds > 0) throw overLimit(`The key is limited to ${this.rate} ${calls} a minute.`, { resetSeconds });
  }

  /** Takes one of the admitted key's places, and returns the way to give it back. */
  async hold(kind: Held): Promise<() => void> {
    const { limits } = this.admission;
    const release = await limits.hold(kind, this.holder);
    if (release) return release;
    throw overLimit(`The key has ${limits.most[kind]} ${kind} open, which is its limit.`, { resetSeconds: 5 });
  }

  /** True once the reply has left, or the caller has gone. */
  get hasEnded(): boolean {
    return this.ended;
  }

  /** Lets the customer's next request start. */
  endTurn(): void {
    this.turn?.end();
    this.turn = undefined;
  }

  /** Only the first call counts. */
  end(status: number): void {
    if (this.ended) return;
    this.ended = true;
    this.endTurn();
    this.leave?.();
    const { keyId, customerId, address, door, operation, code } = this;
    const durationMs = performance.now() - this.started;
    this.admission.metrics.answered(door, status, durationMs);
    const at = this.admission.now().getTime() - Math.floor(durationMs);
    this.admission.audit.record({ at, keyId, customerId, address, door, operation, status, code, durationMs });
  }

  private get holder(): string {
    return this.keyId ?? networkOf(this.address);
  }

  private checkUnsent(): void {
    if (this.admission.unsent.isFull(this.holder)) throw this.unread();
  }

  private unread(): Refusal {
    const caller = this.keyId === null ? "address" : "key";
    return overLimit(`The ${caller} has ${MAX_UNSENT_MB} MB of replies that it has not read.`, { resetSeconds: 5 });
  }

  private async countKeyless(cause: string): Promise<void> {
    if (this.countedAsKeyless) return;
    this.countedAsKeyless = true;
    const quota = await this.admission.limits.keylessRequest(this.address);
    if (quota.exceeded) throw overLimit(cause, quota);
  }

  private async signIn(credentials: SignIn): Promise<CustomerView> {
    try {
      const view = await this.admission.signIn(credentials, this.address);
      const { id, key, rateLimit } = view.me();
      this.keyId = key.id;
      this.customerId = id;
      this.rate = rateLimit ?? this.admission.limits.defaultRate;
      return view;
    } catch (error) {
      if (error instanceof KeyRefusal) [this.keyId, this.customerId] = [error.keyId, error.customerId];
      // No key's own limit counts these. A guessed key has a lower limit, in `Admission.signIn`.
      if (error instanceof KeyRefusal || (error instanceof Refusal && !credentials.key)) {
        await this.countKeyless(`${error.message} This address has had too many refusals.`);
      }
      throw error;
    }
  }
}

export function overLimit(cause: string, { resetSeconds }: Pick<Quota, "resetSeconds">): Refusal {
  return new Refusal("RATE_LIMITED", `${cause} Try again in ${resetSeconds} s.`, { retryAfter: resetSeconds });
}

/** A revoked or expired key is no guess. */
function isWrongKey(error: unknown): boolean {
  return error instanceof Refusal && error.code === "UNAUTHENTICATED" && !(error instanceof KeyRefusal);
}
