import { randomBase62 } from "../accounts/ids.js";
import { writeAccounts } from "../accounts/log.js";
import type { Prisma, Queryable } from "../platform/database.js";
import type { WebhookEndpoint } from "../platform/generated/client.js";
import type { Installation } from "../platform/installation.js";
import { openVault } from "../platform/vault.js";
import type { CustomerView } from "../view/customer-view.js";
import { Refusal } from "../view/refusal.js";
import { readWebhookUrl } from "./address.js";
import { Courier } from "./courier.js";
import { bodyOf, EVENT_TYPES, newDeliveryId, readEventTypes, TEST_EVENT } from "./events.js";
import {
  type DeliveryFilter,
  type DeliveryReport,
  deliveryReport,
  type EndpointReport,
  MOST_DELIVERIES,
  replayDead,
  reportDeliveries,
  reportEndpoints,
} from "./reports.js";
import { newSecret } from "./signature.js";
import { KEY_WITH_TERMS, obstacleFor } from "./standing.js";

const MOST_ENDPOINTS = 10;
const TESTS_PER_MINUTE = 10;
/** The feed takes a time to come as the present, and gives its cursor. */
const END_OF_TIME = new Date("9999-01-01");
const SECRET_OVERLAP_MS = 24 * 60 * 60 * 1000;

export interface EndpointChanges {
  readonly url?: string | null;
  readonly eventTypes?: readonly string[] | null;
}

export interface NewEndpoint extends EndpointChanges {
  readonly url: string;
  /** Whether it is first sent the whole catalog. */
  readonly withCatalog?: boolean | null;
}

/** The only time that the secret is shown. */
export type EndpointWithSecret = EndpointReport & { readonly secret: string };

/** What a partner can do with its own webhooks. Another customer's id reads as an unknown one. */
export class Webhooks {
  private readonly courier: Courier;
  private readonly db: Queryable;

  constructor(private readonly installation: Installation) {
    this.courier = new Courier(installation);
    this.db = installation.database.prisma;
  }

  async list(view: CustomerView): Promise<EndpointReport[]> {
    return reportEndpoints(this.db, await this.own(view), this.installation.now());
  }

  async create(view: CustomerView, input: NewEndpoint, baseUrl: string): Promise<EndpointWithSecret> {
    const own = await this.own(view);
    const [id, secret] = [`hook_${randomBase62(14)}`, newSecret()];
    const data = {
      id,
      baseUrl,
      url: readWebhookUrl(input.url, this.installation.config.allowPrivateWebhooks),
      eventTypes: readEventTypes(input.eventTypes ?? EVENT_TYPES),
      secret: (await openVault(this.installation)).encrypt(secret, id),
      cursor: input.withCatalog ? null : (await view.changes({ since: END_OF_TIME })).cursor,
      createdAt: this.installation.now(),
    };
    await writeAccounts(this.installation, async ({ db }) => {
      if ((await db.webhookEndpoint.count({ where: own })) >= MOST_ENDPOINTS) {
        throw new Refusal(
          "BAD_USER_INPUT",
          `You have ${MOST_ENDPOINTS} webhooks, which is the most. Remove one first.`,
        );
      }
      await db.webhookEndpoint.create({ data: { ...data, keyId: await heirOf(db, view.me().key.id) } });
    });
    return { ...(await this.report(id)), secret };
  }

  /** A new address puts it under the caller's key, so that revoking a leaked key stops all that it has diverted. */
  async update(view: CustomerView, id: string, input: EndpointChanges): Promise<EndpointReport> {
    const endpoint = await this.find(view, id);
    const url =
      input.url == null ? endpoint.url : readWebhookUrl(input.url, this.installation.config.allowPrivateWebhooks);
    const eventTypes = input.eventTypes == null ? undefined : readEventTypes(input.eventTypes);
    if (url === endpoint.url) return this.save(this.db, id, { eventTypes });
    return writeAccounts(this.installation, async ({ db }) =>
      this.save(db, id, { url, eventTypes, keyId: await heirOf(db, view.me().key.id), behind: true }),
    );
  }

  /** Puts it under the caller's key, and goes on from where it stopped without waiting out any backoff. */
  async resume(view: CustomerView, id: string): Promise<EndpointReport> {
    await this.find(view, id);
    return writeAccounts(this.installation, async ({ db }) => {
      const where = { endpointId: id, status: "pending" } as const;
      await db.webhookDelivery.updateMany({ where, data: { nextAttemptAt: this.installation.now() } });
      return this.save(db, id, { keyId: await heirOf(db, view.me().key.id), disabledAt: null, behind: true });
    });
  }

  async rotateSecret(view: CustomerView, id: string): Promise<EndpointWithSecret> {
    const [endpoint, secret] = [await this.find(view, id), newSecret()];
    const saved = await this.save(this.db, id, {
      secret: (await openVault(this.installation)).encrypt(secret, id),
      formerSecret: endpoint.secret,
      formerSecretEndsAt: new Date(this.installation.now().getTime() + SECRET_OVERLAP_MS),
    });
    return { ...saved, secret };
  }

  async remove(view: CustomerView, id: string): Promise<string> {
    await this.find(view, id);
    await this.db.webhookEndpoint.deleteMany({ where: { id } });
    return id;
  }

  /** One attempt, now, whatever the endpoint's state. */
  async test(view: CustomerView, id: string): Promise<DeliveryReport> {
    const { now } = this.installation;
    const endpoint = await this.find(view, id);
    const batch = { type: TEST_EVENT, items: [] };
    const row = await writeAccounts(this.installation, async ({ db }) => {
      // Bounded on both sides, since the clock may have been set back.
      const createdAt = { gt: new Date(now().getTime() - 60_000), lt: new Date(now().getTime() + 60_000) };
      const where = { endpointId: id, type: TEST_EVENT, createdAt };
      if ((await db.webhookDelivery.count({ where })) >= TESTS_PER_MINUTE) {
        throw new Refusal("RATE_LIMITED", `Test a webhook at most ${TESTS_PER_MINUTE} times a minute.`, {
          retryAfter: 60,
        });
      }
      const data = {
        ...batch,
        id: newDeliveryId(),
        endpointId: id,
        attempts: 1,
        createdAt: now(),
        lastAttemptAt: now(),
      };
      return db.webhookDelivery.create({ data: { ...data, status: "failed", error: "no answer yet" } });
    });
    const attempt = await this.courier.send(
      endpoint,
      row.id,
      (await bodyOf(view, batch, endpoint.baseUrl, now())) ?? "",
    );
    const data = { ...attempt, status: attempt.error === null ? "delivered" : "failed" } as const;
    await this.db.webhookDelivery.updateMany({ where: { id: row.id }, data });
    return deliveryReport({ ...row, ...data });
  }

  async deliveries(view: CustomerView, filter: DeliveryFilter): Promise<DeliveryReport[]> {
    const { first, webhookId, after } = filter;
    if (first != null && (first < 1 || first > MOST_DELIVERIES)) {
      throw new Refusal("BAD_USER_INPUT", `Ask for 1 to ${MOST_DELIVERIES} deliveries at a time, not ${first}.`);
    }
    if (webhookId != null) await this.find(view, webhookId);
    if (after != null && !isId(after)) throw new Refusal("BAD_USER_INPUT", "Pass a delivery's id as `after`.");
    return reportDeliveries(this.db, await this.own(view), filter);
  }

  /** Takes a dead letter's id, or a webhook's for all of its own. */
  async replay(view: CustomerView, id: string): Promise<number> {
    const replayed = isId(id) ? await replayDead(this.db, await this.own(view), id, this.installation.now()) : 0;
    if (replayed === 0) await this.find(view, id, "dead letter or webhook");
    return replayed;
  }

  close(): Promise<void> {
    return this.courier.close();
  }

  /** Selects the caller's endpoints, if its key may have any. */
  private async own(view: CustomerView): Promise<Prisma.WebhookEndpointWhereInput> {
    const key = await this.db.apiKey.findUnique({ where: { id: view.me().key.id }, include: KEY_WITH_TERMS });
    const obstacle = key ? obstacleFor(key, this.installation.now()) : "The key has been removed.";
    if (obstacle !== undefined) throw new Refusal("FORBIDDEN", obstacle);
    return { key: { customerId: view.me().id } };
  }

  private async find(view: CustomerView, id: string, noun = "webhook"): Promise<WebhookEndpoint> {
    const own = await this.own(view);
    return (isId(id) ? await this.db.webhookEndpoint.findFirst({ where: { id, ...own } }) : null) ?? unknown(noun);
  }

  private async save(
    db: Queryable,
    id: string,
    data: Prisma.WebhookEndpointUncheckedUpdateManyInput,
  ): Promise<EndpointReport> {
    await db.webhookEndpoint.updateMany({ where: { id }, data });
    return this.report(id, db);
  }

  private async report(id: string, db = this.db): Promise<EndpointReport> {
    const [report] = await reportEndpoints(db, { id }, this.installation.now());
    return report ?? unknown("webhook");
  }
}

const isId = (text: string): boolean => /^\w{1,64}$/.test(text);

function unknown(noun: string): never {
  throw new Refusal("BAD_USER_INPUT", `You have no ${noun} with that id.`);
}

/** A rotated key still works for a while, but what it registers must outlive it. */
async function heirOf(db: Queryable, id: string): Promise<string> {
  const { replacedById } = (await db.apiKey.findUnique({ where: { id } })) ?? {};
  const heir = replacedById && (await db.apiKey.findFirst({ where: { id: replacedById, revokedAt: null } }));
  return heir ? heirOf(db, heir.id) : id;
}
