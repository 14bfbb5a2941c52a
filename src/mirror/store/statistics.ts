import type { Database } from "../../platform/database.js";
import { isUnavailable } from "../../platform/unavailable.js";

const PRODUCTS_THAT_SKEW_PLANS = 1000;

/** Until autovacuum comes round, Postgres would plan for the tables as they were before a large import. */
export async function refreshStatistics({ prisma }: Database, productsAddedOrRemoved: number): Promise<void> {
  if (productsAddedOrRemoved < PRODUCTS_THAT_SKEW_PLANS) return;
  try {
    await prisma.$executeRaw`ANALYZE products, product_records, parts, price_breaks, inventory, inventory_locations`;
  } catch (error) {
    // The import has committed, so an outage or a full disk must not report it as failed.
    if (!isUnavailable(error)) throw error;
  }
}
