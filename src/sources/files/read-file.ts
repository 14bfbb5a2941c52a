import { PRICE_FACETS, type PriceFacet, type Warning } from "../../catalog/update.js";
import { UsageFailure } from "../../platform/failure.js";
import type { FileUpdate, Format, Reading } from "./format.js";
import { detectFormat, FORMATS } from "./formats.js";
import { checkImageBase, withImageBase } from "./image-base.js";
import { mappedSheet, sheet } from "./mapped/mapped.js";
import type { Mapping } from "./mapped/mapping.js";
import { openFile, type OpenFile, type OpenOptions } from "./open-file.js";
import { RepeatCheck } from "./repeat-check.js";
import { quote, Report } from "./report.js";

export interface ReadOptions extends OpenOptions, Pick<Reading, "descriptionsMayName" | "onBadProduct"> {
  /** One of `FORMAT_NAMES`. Absent: told from the content. */
  readonly format?: string;
  /** Reads the file as a sheet with these columns, whatever it looks like. */
  readonly mapping?: Mapping;
  /** The address under which pictures lie that the file names by a path alone. */
  readonly imageBase?: string;
  readonly product?: string;
  /** The operator has said that prices which name no currency are in `currency`. */
  readonly currencyStated?: boolean;
}

export const FORMAT_NAMES: readonly string[] = FORMATS.map(({ name }) => name);

/** Reads a file of any format. A fault may lie on its last line, so drain it before acting on any of it. */
export async function* readFile(
  path: string,
  options: ReadOptions,
  warn: (warning: Warning) => void,
): AsyncIterable<FileUpdate> {
  const { imageBase, product, descriptionsMayName, onBadProduct } = options;
  const named = statedFormat(options);
  if (imageBase !== undefined) checkImageBase(imageBase);
  const report = new Report(options.name ?? path, warn);
  const opened = await openFile(
    path,
    options,
    report,
    (head) => named?.recognises(head) ?? detectFormat(head) !== undefined,
  );
  const format = named ?? detectFormat(opened.file.head);
  if (format === undefined) throw report.failure(null, `the format is not recognised. ${adviceOn(opened)}`);

  const repeats = new RepeatCheck(report, format.sharesSkus);
  let isEmpty = true;
  for await (const read of format.read({ ...opened, product, descriptionsMayName, onBadProduct })) {
    repeats.check(read);
    const update = format.namesGrids ? read : { ...read, silentOn: silenceOf(read, options) };
    isEmpty = false;
    yield imageBase === undefined ? update : { ...update, record: withImageBase(update.record, imageBase) };
  }
  if (isEmpty && !format.mayBeEmpty) {
    throw report.failure(null, "the file holds no products. Check that the export finished.");
  }
}

/** The few lists that there can be are shared, since an import keeps one for each product. */
const SILENCES = new Map<string, readonly PriceFacet[]>();

function silenceOf(
  { record, silentOn = PRICE_FACETS }: FileUpdate,
  { currencyStated }: ReadOptions,
): readonly PriceFacet[] {
  const namesCurrency =
    currencyStated === true || record.parts?.some(({ prices }) => prices?.some(({ currency }) => currency));
  const facets = silentOn.filter((facet) => facet !== "currency" || !namesCurrency);
  const shared = SILENCES.get(facets.join()) ?? facets;
  SILENCES.set(facets.join(), shared);
  return shared;
}

function statedFormat({ format: name, mapping }: ReadOptions): Format | undefined {
  const format = FORMATS.find((candidate) => candidate.name === name?.toLowerCase());
  if (name !== undefined && format === undefined) {
    throw new UsageFailure(`There is no format ${quote(name)}. Use one of: ${FORMAT_NAMES.join(", ")}.`);
  }
  if (mapping === undefined) return format;
  if (format === undefined || format === sheet) return mappedSheet(mapping);
  throw new UsageFailure(`A map names the columns itself, so it cannot be used with the format ${format.name}.`);
}

function adviceOn({ file }: OpenFile): string {
  if (/^\s*[{[<]/.test(file.head)) {
    return `Merchgate reads ${FORMATS.map(({ description }) => description).join("; ")}.`;
  }
  const encoding = file.encoding === "windows-1252" ? " If its titles are not in Windows-1252, pass --encoding." : "";
  return `If it is a sheet, name its columns with --map; "merchgate inspect" shows how.${encoding}`;
}
