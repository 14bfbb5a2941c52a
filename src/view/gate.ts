import { type ClockReading, latestStampAfter } from "../platform/change-log/clock-steps.js";
import { LogFollower, type LogListener } from "../platform/change-log/follower.js";
import { wakeOnChanges } from "../platform/change-log/waker.js";
import type { Installation } from "../platform/installation.js";
import type { Logger } from "../platform/logger.js";
import { isUnavailable } from "../platform/unavailable.js";
import { checkAccess, type Claim, claimOf, type Credentials } from "./access.js";
import { AccountCache } from "./cache/account-cache.js";
import { CatalogCache } from "./cache/catalog-cache.js";
import type { CacheUse } from "./cache/shared-cache.js";
import { CustomerView } from "./customer-view.js";
import { after, type Eventually } from "./eventually.js";
import { CatalogHub } from "./live/catalog-hub.js";
import { ClockWatch } from "./live/clock-watch.js";
import { DateWatch } from "./live/date-watch.js";
import { StockHub } from "./live/stock-hub.js";
import { Refusal, unavailable } from "./refusal.js";
import { Viewer } from "./viewer.js";

/** A contract's end and a key's expiry come with no log entry, so open connections are checked by the clock too. */
const ACCESS_CHECK_MS = 500;

interface Visitor {
  readonly claim: Claim;
  readonly expel: (refusal: Refusal) => void;
}

/** Turns keys into views. There is one in a process, and it owns the caches and the place in the change log. */
export class Gate {
  private readonly accounts: AccountCache;
  private readonly catalog: CatalogCache;
  private readonly stock: StockHub;
  private readonly feed: CatalogHub;
  private readonly dates: DateWatch;
  private readonly clock: ClockWatch;
  private readonly visitors = new Set<Visitor>();
  private readonly stopWaking: () => Promise<void>;
  private readonly accessCheck: NodeJS.Timeout;
  private reachable = true;

  private constructor(
    private readonly installation: Installation,
    private readonly follower: LogFollower,
    private readonly logger: Logger,
    latestStamp: ClockReading | undefined,
  ) {
    const { database, config } = installation;
    this.accounts = new AccountCache(database);
    this.catalog = new CatalogCache(database, config.cacheBytes);
    this.stock = new StockHub(this.catalog, follower, (error) => {
      logger.warn({ err: error }, "Stock events are delayed");
    });
    this.feed = new CatalogHub();
    this.dates = new DateWatch(installation, () => {
      this.feed.changed();
    });
    this.clock = new ClockWatch(installation, follower, logger, (to) => this.dates.setBack(to), latestStamp);
    // Caches first: the listeners after them read through them.
    for (const listener of [this.accounts, this.catalog, this.stock, this.feed, this.dates]) follower.listen(listener);
    follower.listen({
      changed: (changes) => {
        if (changes.some(({ kind }) => kind === "key" || kind === "customer")) this.checkVisitors();
      },
      reset: () => undefined,
    });
    this.stopWaking = wakeOnChanges(database.url, () => void this.follow());
    this.accessCheck = setInterval(() => {
      this.checkVisitors();
      this.clock.flush();
      this.dates.check().catch((error: unknown) => {
        if (!isUnavailable(error)) logger.warn({ err: error }, "Passing dates are not being logged");
      });
    }, ACCESS_CHECK_MS);
  }

  static async start(installation: Installation, logger: Logger): Promise<Gate> {
    const { database, now } = installation;
    const latestStamp = await latestStampAfter(database, now());
    return new Gate(installation, await LogFollower.start(database), logger, latestStamp);
  }

  /** A view that holds every change committed before this call, by any process. Throws a `Refusal`. */
  async open(credentials: Credentials): Promise<CustomerView> {
    const claim = claimOf(credentials);
    await this.catchUp();
    return this.viewFor(claim);
  }

  /** The same for work done on a key's behalf, such as a webhook. No door may call it: it asks for no secret. */
  async openFor(keyId: string): Promise<CustomerView> {
    await this.catchUp();
    const key = await this.accounts.keys.get(keyId);
    return this.viewFor({ keyId, digest: Buffer.from(key?.digest ?? ""), origin: undefined });
  }

  /** Calls back soon after anything changes or a date passes. Returns the way to stop. */
  onNews(listener: () => void): () => void {
    return this.feed.listen(listener);
  }

  /** For metrics, as are the next two. */
  onChanges(changed: LogListener["changed"]): void {
    this.follower.listen({ changed, reset: () => undefined });
  }

  get position(): number {
    return this.follower.state.head;
  }

  cacheUse(): Record<string, CacheUse> {
    const { products, codes } = this.catalog;
    return { products: products.use, skus: codes.leads.use };
  }

  /** For a connection that stays open: calls `expel` once if its key or its contract ends. Returns the way to stop. */
  watchAccess(credentials: Credentials, expel: (refusal: Refusal) => void): () => void {
    const visitor = { claim: claimOf(credentials), expel };
    this.visitors.add(visitor);
    return () => void this.visitors.delete(visitor);
  }

  /** Throws a `Refusal` if the database cannot be reached: an answer from the cache might then be stale. */
  async catchUp(): Promise<void> {
    try {
      await this.follower.catchUp();
      if (!this.reachable) this.logger.info("The database is back");
      this.reachable = true;
    } catch (error) {
      if (this.reachable) this.logger.error({ err: error }, "The database cannot be reached");
      this.reachable = false;
      throw unavailable(error);
    }
  }

  async close(): Promise<void> {
    clearInterval(this.accessCheck);
    await Promise.all([this.stopWaking(), this.dates.close(), this.clock.logging]);
  }

  private async viewFor(claim: Claim): Promise<CustomerView> {
    const currentViewer = (): Eventually<Viewer> => this.viewerFor(claim);
    const { stock, feed, installation } = this;
    return new CustomerView(await currentViewer(), { config: installation.config, stock, feed, currentViewer });
  }

  private viewerFor(claim: Claim): Eventually<Viewer> {
    const at = this.clock.now();
    if (this.clock.logging) return this.clock.logging.then(() => this.viewerFor(claim));
    // Taken first, so that all that the viewer reads is at least this new.
    const log = this.follower.state;
    return after(
      checkAccess(this.accounts, claim, at),
      ({ key, account }) => new Viewer(this.catalog, account, key, at, log),
    );
  }

  private async follow(): Promise<void> {
    try {
      await this.catchUp();
      this.stock.drain();
    } catch {
      // Logged by `catchUp`; the next poll tries again.
    }
  }

  private checkVisitors(): void {
    const at = this.clock.now();
    const check = async (visitor: Visitor): Promise<void> => {
      try {
        await checkAccess(this.accounts, visitor.claim, at);
      } catch (error) {
        // A database that is away ends nobody's access, and nothing is served meanwhile.
        if (error instanceof Refusal && this.visitors.delete(visitor)) visitor.expel(error);
      }
    };
    for (const visitor of this.visitors) void check(visitor);
  }
}
