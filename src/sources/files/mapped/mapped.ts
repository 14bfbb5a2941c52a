import { foldCase } from "../../../catalog/identity.js";
import type { PartRecord } from "../../../catalog/record.js";
import { PRICE_FACETS } from "../../../catalog/update.js";
import { checkedUpdate } from "../checked-update.js";
import type { FileUpdate, Format, Reading } from "../format.js";
import { quote, type Report } from "../report.js";
import { findHeader, type Header } from "../sheet/header.js";
import { firstFilled } from "../sheet/sheet-row.js";
import { bestStatus, readStatus } from "../sheet/status.js";
import { groupBy, Sheet, type Group, type SheetKind } from "../sheet/sheet.js";
import { Grouping } from "./grouping.js";
import { columnsIn, columnTitled, placeColumns, type Column, type MappedRow } from "./layout.js";
import { IDENTITY_FIELDS, type Mapping } from "./mapping.js";
import { partOf, productFacts } from "./record.js";
import { currencyIn, suggestMapping } from "./suggest.js";
import { listOf, pieceCheck, unitCheck, warnOfGuess } from "./unread.js";

const PRODUCT_FIELDS = ["description", "shortDescription", "brand", "category", "keywords"] as const;

/** Any other sheet, by its common titles. */
export const sheet: Format = {
  name: "sheet",
  description: "any CSV, TSV or .xlsx sheet with common column titles",
  sharesSkus: true,
  recognises: (head) => commonHeader(head) !== undefined,
  async *read(reading) {
    const header = commonHeader(reading.file.head);
    if (header === undefined) {
      throw reading.report.failure(null, "no header with a SKU or a name was found. Name the columns with --map.");
    }
    yield* read(reading, await withNames(suggestMapping(header.titles), header, reading), true);
  },
};

/** A priced list from an accounting system has descriptions and no names. */
async function withNames(mapping: Mapping, { line }: Header, reading: Reading): Promise<Mapping> {
  const { name, description } = mapping;
  const isPriced = (mapping.list ?? mapping.cost ?? mapping.breaks) != null;
  if (name != null || description == null || !isPriced || !(await reading.descriptionsMayName?.())) return mapping;
  reading.report.warn(line, `There is no column of names, so ${quote(description)} names the products.`);
  return { ...mapping, name: description };
}

/** Any sheet, by the operator's map. */
export function mappedSheet(mapping: Mapping): Format {
  return {
    ...sheet,
    recognises: (head) => findHeader(head, (titles) => missingTitles(mapping, titles).length === 0) !== undefined,
    read: (reading) => read(reading, mapping, false),
  };
}

/** Of the first rows, the one with the most common titles: a note above the table may hold one or two. */
export function commonHeader(head: string): Header | undefined {
  return bestHeader(head, (titles) => {
    const mapping = suggestMapping(titles);
    const known = columnsIn(mapping).length;
    return known > 1 && IDENTITY_FIELDS.some((field) => mapping[field] != null) ? known : 0;
  });
}

/** The first of the rows that score highest. */
export function bestHeader(head: string, score: (titles: readonly string[]) => number): Header | undefined {
  let best = 0;
  findHeader(head, (titles) => {
    best = Math.max(best, score(titles));
    return false;
  });
  return best === 0 ? undefined : findHeader(head, (titles) => score(titles) === best);
}

function missingTitles(mapping: Mapping, titles: readonly string[]): string[] {
  const columns = placeColumns(mapping, titles);
  return columnsIn(mapping).flatMap(([column, title]) => (columns.has(column) ? [] : [title]));
}

function kindOf(mapping: Mapping, head: string): SheetKind<Column> {
  const wanted = columnsIn(mapping);
  const nearest = bestHeader(head, (titles) => wanted.length - missingTitles(mapping, titles).length);
  const prices = (mapping.breaks ?? [])
    .flatMap(({ list, cost }) => [list, cost])
    .filter((title) => title !== undefined);
  return {
    find: (titles) => placeColumns(mapping, titles),
    accepts: (columns) => wanted.every(([column]) => columns.has(column)),
    needs: `the columns that the map names, and ${listOf(missingTitles(mapping, nearest?.titles ?? []))} cannot be found`,
    numbers: ["list", "cost", "sale", "weight", ...prices.map(columnTitled)],
    dates: ["saleStarts", "saleEnds"],
  };
}

async function* read(reading: Reading, mapping: Mapping, isGuessed: boolean): AsyncIterable<FileUpdate> {
  const { file, report } = reading;
  const table = new Sheet(reading, kindOf(mapping, file.head));
  const { columns, header } = table;
  if (isGuessed) warnOfGuess(table, mapping, report);
  if (!columns.has("name") && columns.has(...PRODUCT_FIELDS)) {
    report.warn(
      header.line,
      "Without a column of names, the sheet updates what exists and creates nothing. --map can name one.",
    );
  }
  const grouping = new Grouping(table, mapping);
  const checkUnit = unitCheck(columns);
  let settled = mapping;
  const keyOf = (row: MappedRow): string | undefined => {
    // One figure above 1 shows that a column such as "In stock" holds counts.
    if (settled.stock == null && /^(?:[2-9]|1\d)/.test(row.text("inStock") ?? ""))
      settled = { ...mapping, stock: mapping.inStock };
    if (isGuessed) checkUnit(row);
    return grouping.keyOf(row);
  };
  const isByPiece = pieceCheck(columns);
  const namesCurrency = columns.has("currency") || columnsIn(mapping).some(([, title]) => currencyIn(title));
  for await (const rows of table.groups(keyOf)) {
    const named = { currency: namesCurrency, configuration: false, fobId: false, unit: rows.some(isByPiece) };
    const silentOn = PRICE_FACETS.filter((facet) => !named[facet]);
    yield { ...updateOf(grouping.completed(rows), settled, report), silentOn };
  }
}

function updateOf(rows: Group<Column>, mapping: Mapping, report: Report): FileUpdate {
  const row = firstFilled(rows, "productSku");
  const isChild = (other: MappedRow): boolean =>
    (other.text("productSku") == null) === (row.text("productSku") == null);
  const parent = rows.find((other) => !isChild(other));
  const parts = partsOf(rows.filter(isChild), mapping);
  const [part = {}] = parts;
  const [id, ownSku] = [row.code("productId") ?? undefined, row.code("productSku")];
  const isLone = parts.length === 1;
  if (!row.columns.has("name") && isLone && (part.id ?? part.sku) != null) {
    return checkedUpdate({ parts }, "existing", row.line, report);
  }
  const facts = productFacts(parent ? [parent, ...rows] : rows, mapping);
  if (row.columns.has("name") && facts.name == null) {
    report.warn(row.line, "The row has no name, so it can update a product but not create one.");
  }
  const sharesSku = parts.every(({ sku }) => sku === part.sku);
  const isFlat = isLone && (ownSku == null || (part.sku ?? part.color ?? part.size) == null);
  const record = {
    ...facts,
    id,
    sku: ownSku ?? (sharesSku ? part.sku : undefined),
    status: (parent && readStatus(parent.cell("status"), parent.values)) ?? bestStatus(parts),
    // Were the part a draft too, a later file that publishes the product would leave it with nothing to sell.
    parts: isFlat && part.status === "draft" && !parent ? [{ ...part, status: null }] : parts,
  };
  return { ...checkedUpdate(record, facts.name == null ? "existing" : "whole", row.line, report), isFlat };
}

/** A part has several rows only for its quantity breaks, currencies or warehouses. */
function partsOf(rows: readonly MappedRow[], mapping: Mapping): PartRecord[] {
  const traits = ["partId", "sku", "color", "size", ...(mapping.options ?? []).map(columnTitled)] as const;
  const keyBy =
    (columns: readonly Column[]) =>
    (row: MappedRow): string =>
      foldCase(columns.map((column) => row.text(column) ?? "").join("\0"));
  return groupBy(rows, keyBy(traits)).map((same) => {
    for (const [row, repeat] of groupBy(same, keyBy(["minQuantity", "currency", "warehouse"]))) {
      if (repeat === undefined) continue;
      const cell = repeat.cell(IDENTITY_FIELDS.find((field) => repeat.text(field) != null) ?? "sku");
      const remedy = "Remove one, or name the column that tells them apart in --map (as sku, options or minQuantity).";
      throw repeat.values.failure(cell, `is also on line ${row.line}. ${remedy}`);
    }
    return partOf(same, mapping);
  });
}
