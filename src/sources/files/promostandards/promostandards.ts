import type { ProductUpdate } from "../../../catalog/update.js";
import { MessageError } from "../../../promostandards/message-error.js";
import { describeNotice, noticesOf } from "../../../promostandards/notices.js";
import { parseSoap } from "../../../promostandards/soap.js";
import { checkLength, isTree, parseJson, type Tree } from "../../../promostandards/tree.js";
import { type Circumstances, kindByMarks, REPLIES } from "../../promostandards/shares/replies.js";
import type { Share } from "../../promostandards/shares/share.js";
import { detailShares, isDetail } from "../../psrestful/detail.js";
import type { Format, Reading } from "../format.js";
import { quote } from "../report.js";

const KINDS = Object.values(REPLIES);
const NOTICE_KEYS = ["ServiceMessageArray", "ErrorMessage", "errorMessage"];
const FIRST_KEYS = [...KINDS.flatMap(({ marks }) => marks), ...NOTICE_KEYS, "productID"];
const JSON_REPLY = new RegExp(`^\\s*(?:\\[\\s*)?\\{\\s*"(?:${FIRST_KEYS.join("|")})"\\s*:`);
/** Keys that only PromoStandards has, for JSON whose first key tells nothing. */
const JSON_CONTENT = /^\s*[[{][^]*?(?<!\\)"(?:ProductPartArray|ProductVariationInventoryArray|PartInventoryArray)"\s*:/;
const XML_REPLY = new RegExp(`<(?:[\\w.-]+:)?(?:Envelope|${KINDS.map(({ root }) => root).join("|")})[\\s/>]`);

export const promostandards: Format = {
  name: "promostandards",
  description: "a saved PromoStandards reply, as SOAP XML or PSRESTful JSON",
  mayBeEmpty: true,
  namesGrids: true,
  recognises: (head) => (isXml(head) ? XML_REPLY.test(head) : JSON_REPLY.test(head) || JSON_CONTENT.test(head)),
  read,
};

function isXml(text: string): boolean {
  return /^\s*</.test(text);
}

async function* read({ file, report, product }: Reading): AsyncIterable<ProductUpdate> {
  const warnings = new Set<string>();
  let shares: Share[];
  try {
    checkLength(file.bytes);
    let text = "";
    for await (const chunk of file.chunks()) text += chunk;
    const circumstances = { productId: product, warn: (message: string) => void warnings.add(message) };
    shares = isXml(text) ? soapShares(text, circumstances) : jsonShares(text, circumstances);
  } catch (error) {
    throw error instanceof MessageError ? report.failure(error.line, error.message) : error;
  }
  if (shares.length === 0 && warnings.size === 0) warnings.add("The reply holds no products, so nothing was changed.");
  for (const message of warnings) report.warn(null, message);
  for (const share of shares) yield { ...share, origin: report.origin(null) };
}

function soapShares(text: string, circumstances: Circumstances): Share[] {
  const { root, tree } = parseSoap(text);
  const kind = KINDS.find((candidate) => candidate.root === root);
  if (kind === undefined) throw new MessageError(`${quote(root)} is not a PromoStandards reply that holds products.`);
  return holdsData(tree, circumstances) ? kind.shares(tree, circumstances) : [];
}

/** One reply, or a list of them. */
function jsonShares(text: string, circumstances: Circumstances): Share[] {
  const parsed = parseJson(text);
  return (Array.isArray(parsed) ? parsed : [parsed]).flatMap((tree: unknown) => {
    if (!isTree(tree)) throw new MessageError("the JSON is not a PromoStandards reply.");
    if (isDetail(tree)) return detailShares(tree, circumstances);
    return holdsData(tree, circumstances) ? (kindByMarks(tree)?.shares(tree, circumstances) ?? []) : [];
  });
}

/** Rows beside an error are dummies, so they are never read. */
function holdsData(tree: Tree, { warn }: Circumstances): boolean {
  const notices = noticesOf(tree);
  const error = notices.find(({ kind }) => kind === "error");
  if (error)
    throw new MessageError(
      `the supplier answered ${describeNotice(error)}. Fetch the reply again, or leave this file out.`,
    );
  for (const notice of notices) warn(`The supplier sent ${describeNotice(notice)}.`);
  return notices.every(({ kind }) => kind !== "empty");
}
