/** Tells the operator what a guess at a sheet's columns has left out. */
import { quote, type Report } from "../report.js";
import type { Columns } from "../sheet/columns.js";
import { foldTitle } from "../sheet/header.js";
import type { Sheet } from "../sheet/sheet.js";
import type { Column, MappedRow } from "./layout.js";
import type { Mapping } from "./mapping.js";
import { suggestMapping } from "./suggest.js";

const MOST_TITLES_SHOWN = 30;
const ESSENTIALS = ["name", "list", "cost", "stock"] as const;
const UNIT_TITLE =
  /^(?:(?:price |sales |selling )?(?:uom|u m|unit of measure)|unit|price unit|price per|per|sold by|pieces ?per ?unit ?\d*|preiseinheit)$/;
const ONE_PIECE = /^(?:per )?(?:|[01]|ea|each|pcs?|pieces?|units?|items?|st|stk|stuck)$/;

export function listOf(titles: readonly string[]): string {
  const more = titles.length - MOST_TITLES_SHOWN;
  return titles.slice(0, MOST_TITLES_SHOWN).map(quote).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

export function warnOfGuess({ columns, header }: Sheet<Column>, mapping: Mapping, report: Report): void {
  const unread = unreadTitles(columns);
  if (unread.length > 0) {
    const price = mapping.list == null ? "" : `The list price is ${quote(mapping.list)}. `;
    report.warn(header.line, `${price}These columns were not read: ${listOf(unread)}. If one matters, use --map.`);
  }
  if (mapping.name != null && mapping.cost != null && (mapping.list ?? mapping.breaks) == null) {
    const cause = `${quote(mapping.cost)} was read as what you pay, and no column as the list price`;
    report.warn(header.line, `${cause}. If that is wrong, use --map.`);
  }
}

/** Makes the check of a row for a unit, such as a dozen, that its price is served without. */
export function unitCheck(columns: Columns<Column>): (row: MappedRow) => void {
  const positions = unitColumns(columns);
  return (row) => {
    for (const cell of positions.map((position) => row.cellAt(position))) {
      if (ONE_PIECE.test(foldTitle(cell.text ?? ""))) continue;
      row.values.warnOnce(
        cell,
        "and those like it were not read, so prices and stock count as those of single pieces, unless the part has a unit already.",
      );
    }
  };
}

/** Makes the test of whether a row says that its price is that of one piece. */
export function pieceCheck(columns: Columns<Column>): (row: MappedRow) => boolean {
  const positions = unitColumns(columns);
  const isTitled = /\b(?:piece|each|ea)\b/.test(foldTitle(columns.titleOf("list") ?? columns.titleOf("cost") ?? ""));
  return (row) =>
    isTitled ||
    positions.some((position) => {
      const unit = foldTitle(row.cellAt(position).text ?? "");
      return unit !== "" && ONE_PIECE.test(unit);
    });
}

function unitColumns(columns: Columns<Column>): number[] {
  return columns.others().filter((position) => UNIT_TITLE.test(foldTitle(columns.titles[position] ?? "")));
}

/** Other systems borrow a shop's titles, and then keep a name, a price or a count under one that the shop does not use. */
export function warnOfForeignColumns<Name extends string>(
  { columns, header }: Sheet<Name>,
  own: Readonly<Record<(typeof ESSENTIALS)[number], Name>>,
  report: Report,
): void {
  const mapping = suggestMapping(unreadTitles(columns));
  const titles = [
    ...ESSENTIALS.map((field) => (columns.has(own[field]) ? undefined : mapping[field])),
    ...(mapping.breaks ?? []).flatMap(({ list, cost }) => [list, cost]),
  ].filter((title) => title != null);
  if (titles.length === 0) return;
  report.warn(
    header.line,
    `These columns were not read: ${listOf(titles)}. If one matters, use --format sheet or --map.`,
  );
}

function unreadTitles<Name extends string>(columns: Columns<Name>): string[] {
  return columns.others().map((position) => columns.titles[position] ?? "");
}
