import { productIdentity } from "../../../catalog/identity.js";
import { productRecord, type ProductRecord } from "../../../catalog/record.js";
import type { ProductUpdate } from "../../../catalog/update.js";
import { Failure } from "../../../platform/failure.js";
import type { Format, Reading } from "../format.js";
import { describeIssue, valueAt } from "../record-issues.js";
import type { Report } from "../report.js";
import { jsonProducts, type JsonProduct } from "./json-products.js";
import { UnknownFields } from "./unknown-fields.js";

export const native: Format = {
  name: "native",
  description: "its native JSON or JSON Lines",
  namesGrids: true,
  recognises,
  read,
};

const JSON_START = /^\s*(?:\{|\[\s*(?:[{\]]|$))\s*(?:"([^"]*)"\s*:)?/;
const OWN_FIELD = /"(?:products|parts|sku|handle|name)"\s*:/;
const FOREIGN_FIELD = /"(?:productId|productID|ServiceMessageArray|ErrorMessage|__parentId)"\s*:/;

/** JSON that is broken before its first field is claimed too, so that its fault is named. */
function recognises(head: string): boolean {
  const [start, firstField] = JSON_START.exec(head) ?? [];
  if (start === undefined || FOREIGN_FIELD.test(head)) return false;
  return firstField === undefined || firstField in productRecord.shape || OWN_FIELD.test(head);
}

async function* read({ file, report, onBadProduct }: Reading): AsyncIterable<ProductUpdate> {
  const unknownFields = new UnknownFields(report);
  for await (const product of jsonProducts(file, report)) {
    const record = toRecord(product, unknownFields, report);
    if (record instanceof Failure) {
      if (!onBadProduct) throw record;
      onBadProduct(productRecord.shape.id.safeParse(valueAt(product.value, ["id"])).data ?? undefined, record);
      continue;
    }
    const origin = report.origin(product.line);
    if (productIdentity(record) !== undefined) {
      yield { record, reach: record.name == null ? "existing" : "whole", origin };
    } else if (namesOnlyParts(record)) {
      for (const part of record.parts ?? []) yield { record: { parts: [part] }, reach: "existing", origin };
    } else {
      throw report.failure(product.line, "the product has no id, handle, sku or name. Give it one.");
    }
  }
}

function toRecord(product: JsonProduct, unknownFields: UnknownFields, report: Report): ProductRecord | Failure {
  const result = productRecord.safeParse(product.value);
  if (result.success) return result.data;
  const { issues } = result.error;
  const fault = issues.find(({ code }) => code !== "unrecognized_keys");
  if (fault !== undefined) return report.failure(product.line, describeIssue(fault, product.value));
  for (const issue of issues) {
    if (issue.code === "unrecognized_keys") unknownFields.remove(product.value, issue, product.line);
  }
  return productRecord.parse(product.value);
}

/** A stock or price list need not know which product a part belongs to. */
function namesOnlyParts({ parts, ...others }: ProductRecord): boolean {
  if (parts == null || parts.length === 0 || Object.keys(others).length > 0) return false;
  return parts.every(({ id, sku }) => (id ?? sku) != null);
}
