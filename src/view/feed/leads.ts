import { Prisma } from "../../platform/database.js";
import { selectAsCustomer } from "../sql/as-customer.js";
import type { Viewer } from "../viewer.js";
import type { TermsHistory } from "./terms-history.js";

/** The next ids of a first load. */
export async function visibleIds({ reader }: Viewer, after: string, limit: number): Promise<string[]> {
  const query = Prisma.sql`SELECT id FROM products WHERE id > ${after} ORDER BY id LIMIT ${limit}`;
  return (await selectAsCustomer<{ id: string }>(reader, query)).map(({ id }) => id);
}

/**
 * The next products that may have changed for a customer: those with an entry, under a rule that changed or with a
 * price date that passed, and those that call related one that may have come or gone. These are only leads. They must
 * include what the customer can no longer see, so they are not picked under row-level security; what is served is.
 */
export async function leadIds(viewer: Viewer, terms: TermsHistory, after: string, limit: number): Promise<string[]> {
  const { from, to } = terms;
  const { visibility, prices } = terms.touched();
  const targets = [...visibility, ...prices];
  const logged = Prisma.sql`position > ${from.position} AND position <= ${to.position} AND kind = 'product'`;
  const [early, late] = terms.timeRange.map((at) => new Date(at).toISOString());
  const under = (ids: readonly string[]): Prisma.Sql =>
    ids.length === 0
      ? Prisma.sql`SELECT NULL::text AS id WHERE false`
      : Prisma.sql`SELECT id FROM products WHERE id = ANY(${ids}::text[]) OR groups && ${ids}::text[]`;
  const branches = [
    Prisma.sql`SELECT subject FROM changes WHERE ${logged}`,
    under(targets),
    Prisma.sql`SELECT product_id FROM parts WHERE id = ANY(${prices}::text[])`,
    Prisma.sql`SELECT product_id FROM price_dates WHERE at > ${early}::timestamptz AND at <= ${late}::timestamptz`,
    Prisma.sql`
      SELECT product_id FROM product_links WHERE outgoing AND code IN (
        SELECT jsonb_array_elements_text(data -> 'formerCodes') FROM changes WHERE position > ${from.position}
        UNION ALL SELECT code FROM product_links WHERE NOT outgoing AND product_id IN (
          SELECT subject FROM changes WHERE position > ${from.position} AND data ?| '{before,gainedCodes,formerCodes,partsRenamed}'
          UNION ALL ${under(visibility)}
        )
      )`,
  ].map(
    (branch) =>
      Prisma.sql`(SELECT DISTINCT id FROM (${branch}) lead (id) WHERE id > ${after} ORDER BY id LIMIT ${limit})`,
  );
  const query = Prisma.sql`${Prisma.join(branches, " UNION ")} ORDER BY id LIMIT ${limit}`;
  const { rows } = await viewer.catalog.database.pool.query<{ id: string }>(query.text, query.values);
  return rows.map(({ id }) => id);
}
