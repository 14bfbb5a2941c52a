import { formatDecimal, isCurrency, toAmount } from "../../catalog/money.js";
import type { LineNote, PriceLine, PriceSheet } from "../../catalog/price-sheet.js";
import { describeOrigin } from "../../catalog/update.js";
import { Failure, UsageFailure } from "../../platform/failure.js";
import type { OpenOptions } from "./open-file.js";
import { readTable } from "./read-table.js";
import { quote } from "./report.js";
import type { Columns } from "./sheet/columns.js";
import type { SheetRow } from "./sheet/sheet-row.js";
import type { Fact } from "./sheet/values.js";

const MOST_LINES = 20_000;

const TITLES = {
  sku: "SKU|Part SKU|Product SKU|Item number|Item no|Item code|Part number|Product code|Style|Style number",
  price: "Price|Contract price|Net price|Unit price|Your price|Customer price|Fixed price",
  discount: "Discount|Discount percent|Percent off",
  minQuantity: "Minimum quantity|Min quantity|Min qty|From quantity|Quantity|Qty|MOQ",
  starts: "Starts|Start|Start date|Valid from|Effective from|Effective date|First day",
  ends: "Ends|End|End date|Valid to|Valid until|Valid through|Expires|Expiry date|Expiration date|Last day",
  currency: "Currency",
  unit: "Unit|Per|UOM|Price unit|Price UOM|Unit of measure",
  source: "Source",
} as const;

type Name = keyof typeof TITLES;

const SHAPE = { titles: TITLES, required: ["sku"], numbers: ["price", "discount"], dates: ["starts", "ends"] } as const;

export interface PriceSheetOptions extends Pick<OpenOptions, "decimal" | "dateOrder" | "encoding" | "sheet"> {
  /** A discount of 0.3 means 30%, as it does in a workbook's cell that is formatted as a percentage. */
  readonly fractions?: boolean;
}

/** Reads every line, so that one attempt shows all that is wrong. */
export async function readPriceSheet(path: string, options: PriceSheetOptions): Promise<PriceSheet> {
  const [lines, problems, warnings]: [PriceLine[], LineNote[], LineNote[]] = [[], [], []];
  const warn = ({ line, message }: LineNote): void => void warnings.push({ line, message });
  let rows = 0;
  try {
    for await (const row of readTable<Name>(path, SHAPE, options, warn)) {
      if (++rows === 1) checkColumns(row.columns, warn);
      if (rows > MOST_LINES)
        throw new Failure(`A sheet holds at most ${MOST_LINES} prices. Split it, or price whole products.`);
      try {
        lines.push(readLine(row, options, warnings));
      } catch (error) {
        problems.push({ ...asProblem(error, path), line: row.line });
      }
    }
    if (rows === 0) throw new Failure("The sheet has no prices below its header.");
  } catch (error) {
    problems.push(asProblem(error, path));
  }
  return { lines, problems, warnings };
}

function checkColumns(columns: Columns<Name>, warn: (note: LineNote) => void): void {
  const list = (positions: readonly number[]): string =>
    positions.map((at) => quote(columns.titles[at] ?? "")).join(", ");
  if (!columns.has("price", "discount")) throw new Failure('The sheet needs a column "Price" or "Discount".');
  for (const name of Object.keys(TITLES) as Name[]) {
    const positions = columns.positionsOf(name);
    if (positions.length > 1)
      throw new Failure(`The columns ${list(positions)} mean the same. Remove or rename all but one.`);
  }
  const price = columns.titleOf("price") ?? "";
  if (/\d|\bper\b(?!\s+(?:unit|piece|item))|dozen|case/i.test(price)) {
    throw new Failure(
      `The column ${quote(price)} may not hold the price of one unit from one unit up. Give unit prices under "Price".`,
    );
  }
  if (columns.others().length > 0)
    warn({ line: null, message: `These columns were not read: ${list(columns.others())}.` });
}

function readLine(row: SheetRow<Name>, options: PriceSheetOptions, warnings: LineNote[]): PriceLine {
  // The readers pass over a cell that they cannot read, with a warning. Here that would widen a price, so it is a fault.
  const strictly = <T>(name: Name, fact: Fact<T>): T | undefined => {
    if (fact != null || !row.text(name)) return fact ?? undefined;
    throw new Failure(warnings.pop()?.message.replace(" and was ignored", "") ?? `The ${name} cannot be read.`);
  };
  const sku = row.code("sku");
  if (!sku) throw new Failure("The line has no SKU.");
  if (row.text("price") && row.text("discount"))
    throw new Failure("The line has both a price and a discount. Keep one.");
  const kind = row.text("price") ? "fixed" : "discount";
  // A currency that is no code turns off the reader's check of signs, which `signs` leaves for when the source is known.
  const value =
    kind === "fixed" ? strictly("price", row.price("price", "any")) : strictly("discount", discountOf(row, options));
  if (value === undefined) throw new Failure("The line has no price and no discount. Give one, or remove the line.");
  return {
    line: row.line,
    sku,
    source: row.text("source") ?? undefined,
    kind,
    value,
    currency: row.text("currency") ?? undefined,
    unit: row.text("unit") ?? (/\b(?:piece|each)\b/i.test(row.columns.titleOf("price") ?? "") ? "each" : undefined),
    signs: signsIn(`${row.text("price") ?? ""} ${row.columns.titleOf("price") ?? ""}`),
    minQuantity: strictly("minQuantity", row.quantity("minQuantity")),
    starts: strictly("starts", row.date("starts")),
    ends: strictly("ends", row.date("ends")),
  };
}

function discountOf(row: SheetRow<Name>, { fractions }: PriceSheetOptions): Fact<string> {
  const cell = row.cell("discount");
  const { text = "" } = cell;
  if (signsIn(text).length > 0) throw row.values.failure(cell, "is an amount. A discount is a percentage, such as 30.");
  const value = row.values.price({ ...cell, text: text.replace(/(?<=\d)\s*%$/, "") }, "any");
  if (value == null || text.endsWith("%")) return value;
  const hundredfold = formatDecimal(toAmount(value) * 100);
  if (fractions) return hundredfold;
  if (!value.startsWith("0.")) return value;
  throw row.values.failure(
    cell,
    `could be ${hundredfold}% or ${value}%. Pass --fractions for the first, or write it as text with a % sign.`,
  );
}

function signsIn(text: string): string[] {
  return (text.match(/(?<![A-Z])[A-Z]{3}(?![A-Z])|\p{Sc}/gu) ?? []).filter(
    (sign) => sign.length < 3 || isCurrency(sign),
  );
}

/** Takes the place off the front of a reader's failure, since the path may be that of a temporary copy. */
function asProblem(error: unknown, path: string): LineNote {
  if (!(error instanceof Failure) || error instanceof UsageFailure) throw error;
  const place = describeOrigin({ file: path, line: null });
  if (!error.message.startsWith(place)) return { line: null, message: error.message };
  const [, line, cause = ""] = /^(?: line (\d+))?:? (.*)$/s.exec(error.message.slice(place.length)) ?? [];
  return { line: line === undefined ? null : Number(line), message: cause.charAt(0).toUpperCase() + cause.slice(1) };
}
