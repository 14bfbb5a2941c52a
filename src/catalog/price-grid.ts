import type { Configuration } from "./decoration.js";
import type { Amount } from "./money.js";
import { earliest, type Instant, isWithin, type Period } from "./period.js";
import { convertAmount, piecesIn } from "./price-unit.js";

/** A source's price for a part from some quantity up. */
export interface SourceBreak extends Period {
  /** In its `unit`, as the source states it, and so is `maxQuantity`. */
  readonly minQuantity: number;
  readonly maxQuantity: number | null;
  readonly list: Amount | null;
  readonly cost: Amount | null;
  readonly currency: string;
  readonly configuration: Configuration | null;
  readonly fobId: string | null;
  readonly unit: string | null;
  readonly sale: (Period & { readonly amount: Amount }) | null;
}

export interface GridKey {
  readonly currency: string;
  readonly configuration?: Configuration | null;
  readonly fobId?: string | null;
}

/** A part's breaks for one currency, configuration and FOB point, by rising quantity. */
export interface PriceGrid {
  readonly currency: string;
  readonly breaks: readonly SourceBreak[];
  /** Its steps at every moment, if they have been worked out. */
  readonly steps?: readonly Step[];
}

/** What is asked for must be there, or the grid is empty. What is left to the defaults falls back on what the part has. */
export function gridOf(breaks: readonly SourceBreak[], defaults: GridKey, asked: Partial<GridKey> = {}): PriceGrid {
  const chosen = chooseGrid(breaks, defaults, asked);
  return {
    currency: asked.currency ?? defaults.currency,
    breaks: chosen.sort((a, b) => startOfBreak(a) - startOfBreak(b)),
  };
}

/** The choice of `gridOf`, among any rows that name their grid. */
export function chooseGrid<Row extends GridKey>(
  rows: readonly Row[],
  defaults: GridKey,
  asked: Partial<GridKey> = {},
): Row[] {
  const currency = asked.currency ?? defaults.currency;
  let chosen = rows.filter((row) => row.currency === currency);
  const byAsking = (["configuration", "fobId"] as const).toSorted((a, b) => Number(!asked[a]) - Number(!asked[b]));
  for (const facet of byAsking) {
    const offered = chosen.map((row) => row[facet] ?? null);
    const wishes = asked[facet] ? [asked[facet], null] : [defaults[facet], null, ...offered.toSorted()];
    const granted = wishes.find((wish) => wish !== undefined && offered.includes(wish));
    chosen = chosen.filter((row) => (row[facet] ?? null) === granted);
  }
  return chosen;
}

/** The pieces from which a break holds. Suppliers write a first break of 0. */
export function startOfBreak({
  minQuantity,
  unit,
}: {
  readonly minQuantity: number;
  readonly unit?: string | null;
}): number {
  return piecesIn(Math.max(minQuantity, 1), unit);
}

/** The source's terms from one quantity up, at one moment. */
export interface Step {
  /** In pieces, whatever the unit, and so is `maxQuantity`. */
  readonly minQuantity: number;
  readonly maxQuantity: number | null;
  readonly list: Amount | null;
  readonly cost: Amount | null;
  readonly unit: string | null;
  /** When the list price is known to end. */
  readonly validUntil: Instant | null;
  /** Past the supplier's expiry date, with no successor. */
  readonly expired: boolean;
}

/** For a grid that is kept. With no dates in it, its steps need working out only once. */
export function withSteps(grid: PriceGrid): PriceGrid {
  const { currency, breaks } = grid;
  const isDated = (period: Period | null): boolean => period !== null && (period.startsAt ?? period.endsAt) !== null;
  const dated = breaks.some((row) => isDated(row) || isDated(row.sale));
  // A built-up array keeps room to grow, and a copy does not.
  return { currency, steps: dated ? undefined : stepsAt(grid, 0).slice(), breaks: breaks.slice() };
}

/** Judges the grid's dates. A break that lacks a list price or a cost keeps that of the break below it. */
export function stepsAt({ breaks, steps: known }: PriceGrid, at: Instant): readonly Step[] {
  if (known) return known;
  const started = breaks.filter((row) => row.startsAt === null || row.startsAt <= at);
  const steps: Step[] = [];
  for (const row of started) {
    if (started.some((other) => succeeds(other, row, at))) continue;
    const below = steps.at(-1);
    const step = stepOf(row, below, at);
    if (below?.minQuantity === step.minQuantity) steps.pop();
    steps.push(step);
  }
  return steps;
}

function stepOf(row: SourceBreak, below: Step | undefined, at: Instant): Step {
  const expired = endOf(row) < at;
  const regular = row.list ?? convertAmount(below?.list ?? null, below?.unit, row.unit);
  const sale = row.sale && isWithin(row.sale, at) && row.sale.amount <= (regular ?? Infinity) ? row.sale : null;
  const list = sale?.amount ?? row.list;
  // A break with only a cost must not change how the list price reads.
  const listed = list === null && below?.list != null ? below : undefined;
  const unit = listed ? listed.unit : row.unit;
  const maxQuantity = row.maxQuantity ? piecesIn(row.maxQuantity, row.unit) : null;
  return {
    minQuantity: startOfBreak(row),
    maxQuantity: listed ? listed.maxQuantity : maxQuantity,
    list: listed ? listed.list : list,
    cost:
      row.cost === null
        ? convertAmount(below?.cost ?? null, below?.unit, unit)
        : convertAmount(row.cost, row.unit, unit),
    unit,
    validUntil:
      list === null ? (below?.validUntil ?? null) : earliest(expired ? null : row.endsAt, sale?.endsAt ?? null),
    expired,
  };
}

/** A price list that lasts longer succeeds all of an expired one, even where its quantities differ. */
function succeeds(next: SourceBreak, row: SourceBreak, at: Instant): boolean {
  const sameQuantity = startOfBreak(next) === startOfBreak(row);
  const newer = startOf(next) > startOf(row);
  const replaces = (next.list !== null || row.list === null) && (next.cost !== null || row.list !== null);
  if (!replaces) return false;
  if (endOf(row) < at) return endOf(next) > endOf(row) && (sameQuantity || startOf(next) !== startOf(row));
  return sameQuantity && newer && endOf(next) >= at;
}

const startOf = ({ startsAt }: Period): number => startsAt ?? -Infinity;
const endOf = ({ endsAt }: Period): number => endsAt ?? Infinity;
