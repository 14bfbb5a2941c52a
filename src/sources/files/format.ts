import type { ProductUpdate } from "../../catalog/update.js";
import type { Failure } from "../../platform/failure.js";
import type { Report } from "./report.js";
import type { TextFile } from "./text/text-file.js";

export type DecimalMark = "comma" | "point";

export type DateOrder = "dmy" | "mdy";

export interface FileUpdate extends ProductUpdate {
  /** The row does not say whether it is a whole product, one part of a product, or a product without its parts. */
  readonly isFlat?: boolean;
}

/** One file, as a format is handed it. */
export interface Reading {
  readonly file: TextFile;
  readonly report: Report;
  /** The operator's word on how a sheet writes numbers. */
  readonly decimal: DecimalMark | undefined;
  /** The id of the product that the file is about, for one that does not say. */
  readonly product?: string;
  /** Whether a priced sheet without names is a catalog, named by its descriptions. Absent: it is a price list. */
  readonly descriptionsMayName?: () => Promise<boolean>;
  /** Takes a record that breaks the product model, which is then passed over. Absent: it fails the file. */
  readonly onBadProduct?: (id: string | undefined, fault: Failure) => void;
  readonly dateOrder?: DateOrder;
  /** The currency that prices get unless a column names another. */
  readonly currency?: string;
}

export interface Format {
  readonly name: string;
  /** How to tell the operator what this format looks like. */
  readonly description: string;
  /** Whether a file without products is an answer, and not a failed export. */
  readonly mayBeEmpty?: boolean;
  /** Whether parts of one product may share a SKU, and then differ by their options. */
  readonly sharesSkus?: boolean;
  /** Whether it can state a price's configuration, FOB point, currency and unit. Other formats state only some. */
  readonly namesGrids?: boolean;
  /** Judges by the start of the file's text. */
  recognises(head: string): boolean;
  read(reading: Reading): AsyncIterable<FileUpdate>;
}
