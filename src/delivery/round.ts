import type { LimitFunction } from "p-limit";
import type { WebhookDelivery } from "../platform/generated/client.js";
import type { Installation } from "../platform/installation.js";
import type { Gate } from "../view/gate.js";
import { Refusal } from "../view/refusal.js";
import { isDue, waitAfter } from "./backoff.js";
import type { Courier } from "./courier.js";
import { type Batch, batchesOf, bodyOf, type Item, newDeliveryId, RESET_EVENT } from "./events.js";
import { type EndpointRow, standingOf, WITH_KEY } from "./standing.js";

const CHANGES_PER_BATCH = 50;
/** Beyond this, changes wait in the feed, where they merge and cost nothing, and not in deliveries that would fail. */
const MOST_PENDING = 20;

export interface RoundContext {
  readonly installation: Installation;
  readonly gate: Gate;
  readonly courier: Courier;
  /** For work on the database. Waiting for an endpoint takes no turn. */
  readonly turns: LimitFunction;
  /** One for the process, so that it can take back a lease that an outage kept it from giving up. */
  readonly lease: string;
  readonly signal: AbortSignal;
}

/** One process's time with one endpoint: it sends what is due, one at a time, and reads the feed for more. */
export class Round {
  constructor(
    private readonly context: RoundContext,
    private readonly id: string,
  ) {}

  /** False if another process has the endpoint. */
  async run(): Promise<boolean> {
    const { installation, turns, signal } = this.context;
    const { prisma } = installation.database;
    let endpoint = await turns(() => this.hold());
    if (!endpoint) return false;
    try {
      let more = true;
      while (endpoint && !signal.aborted && standingOf(endpoint, installation.now()).state === "active") {
        const held = endpoint;
        const pending = await turns(() =>
          prisma.webhookDelivery.findMany({
            where: { endpointId: this.id, status: "pending" },
            orderBy: [{ nextAttemptAt: "asc" }, { serial: "asc" }],
          }),
        );
        // A reset that came after any of the catalog would have the partner drop it, so nothing overtakes one.
        const reset = pending.find(({ type }) => type === RESET_EVENT);
        const first = (reset ? [reset] : pending).find((delivery) => isDue(delivery, installation.now()));
        if (first) {
          await this.deliver(held, first);
          if (reset) more = true;
        } else if (!reset && more && pending.length < MOST_PENDING) {
          const { batches, hasMore } = await turns(() => this.collect(held));
          more = hasMore;
          if (batches === 0 && !more) break;
        } else break;
        endpoint = await turns(() => this.hold());
      }
      return true;
    } finally {
      // Another process must take up a round that was cut short, though it may hear of no change.
      const data = { lease: null, leaseEndsAt: null, ...(signal.aborted && { behind: true }) };
      await turns(() => prisma.webhookEndpoint.updateMany({ where: { id: this.id, lease: this.context.lease }, data }));
    }
  }

  /**
   * Takes or renews the lease, by the database's clock, and reads the endpoint afresh. One that ends too far
   * ahead was taken before the clock went back.
   */
  private async hold(): Promise<EndpointRow | null> {
    const { prisma } = this.context.installation.database;
    const held = await prisma.$executeRaw`
      UPDATE webhook_endpoints SET lease = ${this.context.lease}, lease_ends_at = now() + interval '45 seconds', behind = false
      WHERE id = ${this.id} AND (lease IS NULL OR lease = ${this.context.lease} 
        OR lease_ends_at NOT BETWEEN now() AND now() + interval '90 seconds')`;
    return held === 0 ? null : prisma.webhookEndpoint.findUnique({ where: { id: this.id }, include: WITH_KEY });
  }

  /** The cursor moves in the transaction that queues the page, so a crash neither loses nor repeats it. */
  private async collect(endpoint: EndpointRow): Promise<{ batches: number; hasMore: boolean }> {
    const { database, now } = this.context.installation;
    const { batches, cursor, hasMore } = await this.readFeed(endpoint);
    const rows = batches.map(({ type, items }) => ({ id: newDeliveryId(), type, items: [...items] }));
    const stamps = { endpointId: this.id, createdAt: now(), nextAttemptAt: now() };
    await database.prisma.$transaction(async (db) => {
      const { count } = await db.webhookEndpoint.updateMany({
        where: { id: this.id, lease: this.context.lease },
        data: { cursor },
      });
      if (count > 0 && rows.length > 0)
        await db.webhookDelivery.createMany({ data: rows.map((row) => ({ ...row, ...stamps })) });
    });
    return { batches: batches.length, hasMore };
  }

  private async readFeed(
    endpoint: EndpointRow,
  ): Promise<{ batches: Batch[]; cursor: string | null; hasMore: boolean }> {
    const view = await this.context.gate.openFor(endpoint.keyId);
    try {
      const { nodes, cursor, hasMore } = await view.changes({ since: endpoint.cursor, first: CHANGES_PER_BATCH });
      return { batches: batchesOf(nodes, endpoint.eventTypes), cursor, hasMore };
    } catch (error) {
      if (!(error instanceof Refusal && error.code === "CURSOR_EXPIRED")) throw error;
      // Never a silent gap. The cursor stays expired until the partner has been told.
      return { batches: [{ type: RESET_EVENT, items: [] }], cursor: endpoint.cursor, hasMore: true };
    }
  }

  private async deliver(endpoint: EndpointRow, { id, type, items, attempts }: WebhookDelivery): Promise<void> {
    const { installation, gate, courier, turns, signal } = this.context;
    const { database, now } = installation;
    const deliveries = database.prisma.webhookDelivery;
    const batch = { type, items: items as unknown as Item[] };
    const body = await turns(async () => bodyOf(await gate.openFor(endpoint.keyId), batch, endpoint.baseUrl, now()));
    if (body === undefined) {
      await deliveries.updateMany({ where: { id }, data: { status: "skipped", nextAttemptAt: null } });
      return;
    }
    const attempt = await courier.send(endpoint, id, body, signal);
    const wait = attempt.error === null ? undefined : waitAfter(attempts + 1);
    const lastAttemptAt = now();
    const outcome =
      wait === undefined
        ? ({ status: attempt.error === null ? "delivered" : "dead", nextAttemptAt: null } as const)
        : { nextAttemptAt: new Date(lastAttemptAt.getTime() + wait) };
    // First, so that a crash in between sends the reset again, and the catalog still follows it.
    if (type === RESET_EVENT && attempt.error === null) {
      const data = { cursor: null, behind: true };
      await database.prisma.webhookEndpoint.updateMany({ where: { id: this.id }, data });
    }
    await deliveries.updateMany({
      where: { id },
      data: { ...attempt, ...outcome, attempts: attempts + 1, lastAttemptAt },
    });
  }
}
