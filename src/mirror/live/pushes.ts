import type { Queryable } from "../../platform/database.js";
import { Failure } from "../../platform/failure.js";
import type { TaskContext } from "../../platform/jobs/task.js";
import type { SourceItem } from "../../sources/connector.js";
import { applyInTurn, type ApplyRequest } from "../apply.js";
import { confirm } from "../history/freshness.js";
import type { Source } from "../source-settings.js";
import { type Span, Spool } from "../spool.js";
import { checkStillConnected } from "./connection.js";
import { Harvest } from "./harvest.js";
import { replaysAfter } from "./replays.js";
import { noteTouches } from "./touches.js";

/**
 * Applies the oldest push that waits; false if none does. A push cannot be checked against its source, so one that
 * comes late is followed, in the same transaction, by what newer pushes said of the same products.
 */
export async function applyNextPush(source: Source, { installation, logger }: TaskContext): Promise<boolean> {
  const { prisma } = installation.database;
  const sourceId = source.id;
  const push = await prisma.push.findFirst({
    where: { sourceId, applied: false },
    orderBy: [{ at: "asc" }, { serial: "asc" }],
  });
  if (!push) return false;
  const items = push.items as unknown as SourceItem[];
  const finish = (db: Queryable, error: string | null): Promise<unknown> =>
    db.push.updateMany({ where: { sourceId, eventId: push.eventId }, data: { applied: true, error } });

  const spool = new Spool();
  const steps: Span[] = [];
  const keep = (pushed: readonly SourceItem[]): void => {
    for (const step of stepsOf(pushed)) steps.push(spool.add(JSON.stringify(step)));
  };
  function* requests(): Generator<ApplyRequest> {
    for (const step of steps) {
      const harvest = new Harvest(source.name);
      try {
        for (const item of JSON.parse(spool.read(step)) as SourceItem[]) harvest.add(item);
        yield {
          ...harvest.request(),
          onStart: ({ db }) => checkStillConnected(db, source),
          async onEnd({ db }, _report, productIds) {
            await noteTouches(db, sourceId, harvest, productIds);
            await confirm(db, sourceId, harvest.updates.tellsOfStock ? "pushedStock" : "webhook", installation.now());
            await finish(db, null);
          },
        };
      } finally {
        harvest.close();
      }
    }
  }

  try {
    keep(items);
    for await (const replay of replaysAfter(prisma, push, items)) keep(replay);
    // The transaction may be made again, and then needs the requests afresh.
    const reports = await applyInTurn(installation, { [Symbol.iterator]: requests });
    if (reports.length === 0) await finish(prisma, null);
    for (const { message } of reports.flatMap(({ warnings }) => warnings))
      logger.warn({ source: source.name }, message);
  } catch (error) {
    // Any other fault may pass, so the push keeps waiting.
    if (!(error instanceof Failure)) throw error;
    logger.error({ source: source.name, event: push.eventId }, `A push could not be applied: ${error.message}`);
    await finish(prisma, error.message);
  } finally {
    spool.close();
  }
  return true;
}

/** Removals go in a step of their own, so that they also take a product that the same push brought. */
function stepsOf(items: readonly SourceItem[]): SourceItem[][] {
  const steps = [items.filter(({ type }) => type !== "gone"), items.filter(({ type }) => type === "gone")];
  return steps.filter((step) => step.length > 0);
}
