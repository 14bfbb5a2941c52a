/** A sheet states no unit and no dates, so its prices take what they can from those that they replace. */
import { DateTime } from "luxon";
import { toAmount } from "../catalog/money.js";
import { startOfBreak } from "../catalog/price-grid.js";
import { EACH, piecesIn, unitCode, unitName } from "../catalog/price-unit.js";
import type { PriceBreakRecord } from "../catalog/record.js";
import { Failure } from "../platform/failure.js";

type Row = PriceBreakRecord;
type Rows = readonly Row[];

export interface PartMessages {
  /** The part's SKU or id. */
  readonly name: string;
  readonly warn: (message: string) => void;
}

/** The break from which the grid has a list price or, with none, a cost. */
export function firstOf(grid: Rows): Row | undefined {
  const listed = grid.filter(({ list }) => list != null);
  return (listed.length > 0 ? listed : grid).toSorted((a, b) => startOfBreak(a) - startOfBreak(b))[0];
}

/** A price list for a part that is sold by the dozen has dozens' prices, unless it looks like one for pieces. */
export function inUnitOf(grid: Rows, rows: Rows, { name, warn }: PartMessages): Rows {
  const first = firstOf(grid);
  const unit = first?.unit;
  if (!first || unitCode(unit) === EACH) return rows;
  const doubt = piecesIn(1, unit) > 1 ? whyPieces(grid, first, rows) : undefined;
  if (doubt !== undefined) {
    throw new Failure(
      `${name} is priced per ${unitName(unit)}, but ${doubt}, so the unit is in doubt. ` +
        'If these are prices of pieces, add a column "Unit" that says "Each". If not, give them in a native file.',
    );
  }
  if (rows.some(({ list, cost, sale }) => (list ?? cost ?? sale) != null)) {
    warn(`The price of ${name} names no unit. It was taken as per ${unitName(unit)}, as the part is sold.`);
  }
  return rows.map((row) => ({ ...row, unit }));
}

/** A price that could be a piece's at up to twice the old one is likelier that than a fall to a sixth. */
const MOST_RISE = 2;

function whyPieces(grid: Rows, first: Row, rows: Rows): string | undefined {
  const known = grid.filter((row) => unitCode(row.unit) === unitCode(first.unit));
  if (rows.some((row) => row.minQuantity > 1 && !known.some(({ minQuantity }) => minQuantity === row.minQuantity))) {
    return "these quantities are not those of its breaks";
  }
  const fitsPiece = (amount: string | null | undefined, most: number): boolean =>
    amount != null && piecesIn(toAmount(amount), first.unit) <= most;
  const list = toAmount(first.list ?? "0");
  const cost = known.find((row) => row.cost != null)?.cost;
  const mostCost = cost == null ? list : toAmount(cost) * MOST_RISE;
  const small = rows.find((row) => fitsPiece(row.list, list * MOST_RISE) || fitsPiece(row.cost, mostCost));
  return small && "this price is nearer to that of one piece";
}

/** A lone cost or sale must not open sales below the supplier's minimum. */
export function fromFirstBreak(rows: Rows, grid: Rows): Rows {
  const [only, another] = rows;
  const first = firstOf(grid);
  if (!only || another || !first || only.list !== undefined || only.minQuantity > 1) return rows;
  const minQuantity = Math.floor(startOfBreak(first) / piecesIn(1, only.unit));
  return minQuantity > 1 ? [{ ...only, minQuantity }] : rows;
}

/** Ends a sheet's prices where the supplier's next ones begin, so that those take over at every quantity. */
export function untilScheduled(rows: Rows, scheduled: Rows, { name, warn }: PartMessages): Rows {
  const takesOver = (next: Row): boolean =>
    (["list", "cost"] as const).some((amount) => next[amount] != null && rows.some((row) => row[amount] !== undefined));
  const starts = scheduled.filter(takesOver).flatMap(({ startsAt }) => startsAt ?? []);
  const [start] = starts.sort((a, b) => Date.parse(a) - Date.parse(b));
  if (start === undefined) return rows;
  warn(`${name} has prices that start on ${start.slice(0, 10)}. They were kept, and replace these on that day.`);
  const moment = DateTime.fromISO(start, { zone: "UTC" });
  // A bare date stays one, so that both move together with the time zone.
  const endsAt = start.includes("T") ? moment.minus(1).toISO() : moment.minus({ days: 1 }).toISODate();
  return rows.map((row) => ({ ...row, endsAt }));
}
