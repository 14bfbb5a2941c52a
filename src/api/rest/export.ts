import { stringify } from "csv-stringify/sync";
import { z } from "zod";
import type { Scope } from "../../accounts/key-scope.js";
import { all } from "../../view/eventually.js";
import { type PlainPart, type PlainProduct, plainProduct } from "../../view/plain-product.js";
import { inWholeUnits } from "../../view/visible-price.js";
import type { VisibleProduct } from "../../view/visible-product.js";
import { flag } from "./parameters.js";
import type { RestContext, RouteFacts } from "./route.js";

export const EXPORT: RouteFacts<{ markCodes?: boolean }> = {
  id: "exportCatalog",
  method: "GET",
  path: "/export.csv",
  summary: "Export the catalog",
  description: "Your whole catalog as CSV, a row for each part. A key gets the columns of its scopes.",
  scope: "catalog",
  input: z.strictObject({
    markCodes: flag("Also put an apostrophe before text that starts with a digit, so that `007` stays as it is."),
  }),
};

interface Column {
  readonly name: string;
  readonly scope?: Scope;
  /** Its cells are our own figures, not a source's words. */
  readonly figures?: true;
  readonly cell: (part: PlainPart, product: PlainProduct) => string | number | boolean | null | undefined;
}

const COLUMNS: readonly Column[] = [
  { name: "sku", cell: (part) => part.sku },
  { name: "id", cell: (part) => part.id },
  { name: "product_sku", cell: (_part, product) => product.sku },
  { name: "product_id", cell: (_part, product) => product.id },
  { name: "source", cell: (_part, product) => product.source },
  { name: "name", cell: (_part, product) => product.name },
  { name: "brand", cell: (_part, product) => product.brand },
  { name: "categories", cell: (_part, product) => product.categories.map(({ path }) => path).join(" | ") },
  { name: "status", cell: (part) => part.status },
  { name: "color", cell: (part) => part.color?.name },
  { name: "size", cell: (part) => part.size },
  { name: "options", cell: (part) => part.options.map(({ name, value }) => `${name}: ${value}`).join(" | ") },
  { name: "gtin", cell: (part) => part.gtin },
  { name: "price", scope: "prices", figures: true, cell: ({ price }) => price?.amount },
  { name: "currency", scope: "prices", cell: ({ price }) => price?.currency },
  { name: "unit", scope: "prices", cell: ({ price }) => price?.unit },
  { name: "list_price", scope: "prices", figures: true, cell: ({ price }) => price?.listAmount },
  { name: "min_quantity", scope: "prices", figures: true, cell: ({ price }) => price?.minQuantity },
  {
    name: "price_breaks",
    scope: "prices",
    figures: true,
    cell: describeBreaks,
  },
  { name: "available", scope: "stock", figures: true, cell: ({ inventory }) => inventory?.available },
  { name: "in_stock", scope: "stock", figures: true, cell: ({ inventory }) => inventory?.inStock },
  { name: "image_url", cell: (part, product) => part.imageUrl ?? product.imageUrl },
  { name: "description", cell: (_part, product) => product.description },
];

/** The `unit` column speaks for every break that names no unit of its own. */
function describeBreaks({ price, priceBreaks = [] }: PlainPart): string {
  return inWholeUnits(priceBreaks, (row) => row)
    .map(({ amount, minQuantity, unit }) => `${amount} from ${minQuantity}${unit === price?.unit ? "" : ` ${unit}`}`)
    .join(" | ");
}

/** What a spreadsheet would run, in the full-width signs too. */
const FORMULA = /^(\s*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20]|[\t\r\n])/;
const NUMBER_OR_DATE = /^\s*[.(]?\d/;
/** In some countries a spreadsheet splits at semicolons. */
const CSV = { record_delimiter: "windows", quoted_match: /[;\t\r\n]/ } as const;

/** A piece for each batch of products. The first holds the headings, so nothing is sent before a read has worked. */
export async function* exportCsv({ view, rendering }: RestContext, markCodes = false): AsyncGenerator<Buffer, void> {
  const columns = COLUMNS.filter(({ scope }) => scope === undefined || rendering.scopes.includes(scope));
  const rowOf = (part: PlainPart, product: PlainProduct): string[] =>
    columns.map(({ cell, figures }) => {
      const text = String(cell(part, product) ?? "");
      return !figures && (FORMULA.test(text) || (markCodes && NUMBER_OR_DATE.test(text))) ? `'${text}` : text;
    });
  // Without the byte order mark, Excel does not read it as UTF-8.
  let headings = stringify([columns.map(({ name }) => name)], { ...CSV, bom: true });
  // Apart, so that a generator that waits for a slow reader does not keep a batch's rows.
  const pieceOf = async (batch: readonly VisibleProduct[]): Promise<Buffer> => {
    const products = await all(batch.map((product) => plainProduct(product, rendering)));
    const rows = products.flatMap((product) => product.parts.map((part) => rowOf(part, product)));
    return Buffer.from(headings + stringify(rows, CSV));
  };
  for await (const batch of view.allProducts()) {
    yield await pieceOf(batch);
    headings = "";
  }
}
