import type { Installation } from "../../platform/installation.js";
import { pruneRemoved } from "../store/removed-products.js";

const DAY_MS = 86_400_000;
const PUSH_DAYS = 7;

/** Each source keeps its latest run of each mode, however old, since its schedules start from those. */
export async function pruneHistory({ database: { prisma }, config, now }: Installation): Promise<void> {
  const daysAgo = (days: number): Date => new Date(now().getTime() - days * DAY_MS);
  await prisma.$executeRaw`
    DELETE FROM sync_runs old
    WHERE finished_at < ${daysAgo(config.historyDays).toISOString()}::timestamptz AND EXISTS (
      SELECT FROM sync_runs WHERE source_id = old.source_id AND mode = old.mode AND created_at > old.created_at
    )`;
  await prisma.push.deleteMany({ where: { applied: true, receivedAt: { lt: daysAgo(PUSH_DAYS) } } });
  await pruneRemoved(prisma);
}
