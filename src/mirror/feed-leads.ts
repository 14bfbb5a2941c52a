import { isDeepStrictEqual as same } from "node:util";
import { linkCodes } from "../catalog/links.js";
import { priceDatesOf } from "../catalog/price-dates.js";
import { readSourceBreak, type StoredProduct } from "../catalog/stored.js";
import type { Queryable } from "../platform/database.js";
import { ownCodes, shownParts, type Transition } from "./diff.js";
import { type Row, Table } from "./store/table.js";

const priceDates = new Table("price_dates", "product_id", ["at"]);
const productLinks = new Table("product_links", "product_id", ["outgoing", "code"]);

/** The last day of 9999 is how suppliers write "never". */
const NEVER = Date.UTC(9999, 0);

/** Keeps what leads the feed to products that change with no write of their own: their dates, and their links. */
export async function writeFeedLeads(db: Queryable, transitions: readonly Transition[]): Promise<void> {
  await replace(db, priceDates, transitions, dateRows);
  await replace(db, productLinks, transitions, linkRows);
}

/** The same for products whose leads other code wrote, and so cannot be worked out from their other rows. */
export async function rewriteFeedLeads(db: Queryable, products: readonly StoredProduct[]): Promise<void> {
  const ids = products.map(({ id }) => id);
  for (const table of [priceDates, productLinks]) await table.remove(db, ids);
  await priceDates.insert(db, products.flatMap(dateRows));
  await productLinks.insert(db, products.flatMap(linkRows));
}

async function replace(
  db: Queryable,
  table: Table,
  transitions: readonly Transition[],
  rowsOf: (product: StoredProduct) => Row[],
): Promise<void> {
  const changes = transitions
    .map(({ id, before, after }) => ({ id, was: before && rowsOf(before), is: after ? rowsOf(after) : [] }))
    .filter(({ was, is }) => !same(was ?? [], is));
  await table.remove(
    db,
    changes.filter(({ was }) => was).map(({ id }) => id),
  );
  await table.insert(
    db,
    changes.flatMap(({ is }) => is),
  );
}

function dateRows(product: StoredProduct): Row[] {
  const dated = shownParts(product).flatMap(({ breaks }) =>
    breaks.filter((row) => (row.startsAt ?? row.endsAt ?? row.saleStartsAt ?? row.saleEndsAt) != null),
  );
  return priceDatesOf(dated.map(readSourceBreak), product.details)
    .filter((instant) => instant < NEVER)
    .map((instant) => ({ product_id: product.id, at: new Date(instant) }));
}

function linkRows(product: StoredProduct): Row[] {
  const named = new Set((product.details.related ?? []).flatMap((link) => linkCodes(product.sourceId, link)));
  return [
    ...ownCodes(product).map((code) => ({ product_id: product.id, outgoing: false, code })),
    ...[...named].map((code) => ({ product_id: product.id, outgoing: true, code })),
  ];
}
