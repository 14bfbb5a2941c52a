import { splitPath } from "../../../catalog/category.js";
import { countsColors } from "../../../catalog/charge-class.js";
import { fitScalar } from "../../../promostandards/fit.js";
import { CODES } from "../../../promostandards/notices.js";
import type { productData2 } from "../../../promostandards/services/product-data-2.js";
import { publicUrl } from "../../../view/public-url.js";
import type { VisibleProduct } from "../../../view/visible-product.js";
import { type Item, type ReplyOf, type RequestOf, ServiceError, warning } from "./answering.js";
import { type Asker, seesPrices } from "./asker.js";
import { among, findProduct, type NamedPart, namedParts, partsCalled } from "./find.js";
import { fobPointsOf } from "./fob-points.js";
import { priceGroupsOf } from "./price-groups.js";
import { entriesOf, type Product, productPartOf } from "./product-part.js";
import { labelSizeOf, printable, stated } from "./words.js";

type Operation = typeof productData2.operations.getProduct;

const RELATIONS = { substitute: "Substitute", companion: "Companion Sell", grouping: "Common Grouping" } as const;

export async function getProduct(asker: Asker, request: RequestOf<Operation>): Promise<ReplyOf<Operation>> {
  const product = await findProduct(asker, request.productId, CODES.productNotFound);
  const parts = chosenParts(namedParts(product.parts), request);
  const groups = seesPrices(asker) ? priceGroupsOf(parts, product.parts.filter(({ main }) => main).length) : [];
  const why = seesPrices(asker) ? "there is no price to show" : 'this key lacks the "prices" scope';
  return {
    Product: { ...(await productOf(asker, product, parts)), ProductPriceGroupArray: groups },
    ServiceMessageArray: groups.length > 0 ? null : [warning(`ProductPriceGroupArray is left out: ${why}.`)],
  };
}

function chosenParts(
  all: readonly NamedPart[],
  { partId, colorName, ApparelSizeArray: sizes = [] }: RequestOf<Operation>,
): readonly NamedPart[] {
  const hasColor = among([colorName]);
  const colored = partsCalled(all, [partId], CODES.partNotFound).filter(({ part: { color, facts } }) =>
    hasColor(color?.name, ...(facts.otherColors ?? []).map(({ name }) => name)),
  );
  if (colorName !== undefined && colored.length === 0) {
    throw new ServiceError(partId === undefined ? CODES.colorNotFound : CODES.partColorNotFound, "Color not found.");
  }
  if (sizes.length === 0) return colored;
  const sized = colored.filter((named) => {
    const own = productPartOf(named).ApparelSize;
    return sizes.some(
      ({ apparelStyle, labelSize, customSize }) =>
        own != null &&
        among([labelSize])(labelSizeOf(named.part.size), named.part.size) &&
        among([customSize])(named.part.size) &&
        // A part whose source states no style answers to any.
        (named.part.facts.apparelStyle == null || among([apparelStyle])(own.apparelStyle)),
    );
  });
  if (sized.length === 0) throw new ServiceError(CODES.sizeNotFound, "Size not found.");
  return sized;
}

async function productOf(asker: Asker, product: VisibleProduct, parts: readonly NamedPart[]): Promise<Product> {
  const { facts, standardId } = product;
  const productName = stated(product.name, standardId);
  const description = entriesOf(product.description);
  const related = await product.related();
  return {
    productId: standardId,
    productName,
    description: description.length > 0 ? description : [productName],
    priceExpiresDate: seesPrices(asker) ? priceExpiryOf(parts) : null,
    ProductMarketingPointArray: facts.marketingPoints?.flatMap(({ type, text }) =>
      printable(text) ? { pointType: type, pointCopy: text } : [],
    ),
    ProductKeywordArray: facts.keywords?.flatMap((keyword) => (printable(keyword) ? { keyword } : [])),
    productBrand: product.brand,
    export: facts.exportable,
    ProductCategoryArray: product.categories.map(({ path }) => {
      const [top, ...below] = splitPath(path);
      return { category: stated(top), subCategory: below.join(" > ") };
    }),
    RelatedProductArray: related.map(({ relation, product: other, part }) => ({
      relationType: RELATIONS[relation],
      productId: other.standardId,
      partId: part && namedParts(other.parts).find((named) => named.part.id === part.id)?.partId,
    })),
    primaryImageUrl: publicUrl(product.imageUrl, asker.baseUrl),
    complianceInfoAvailable: [facts, ...product.parts.map((part) => part.facts)].some((own) => own.proposition65),
    unspscCommodityCode: /^\d{1,9}$/.test(facts.unspsc ?? "") ? Number(facts.unspsc) : null,
    LocationDecorationArray: imprintsOf(product),
    ProductPartArray: parts.map(productPartOf),
    lastChangeDate: product.updatedAt,
    creationDate: fitScalar({ kind: "dateTime" }, facts.createdAt) ?? product.mirroredAt,
    endDate: facts.endsAt,
    effectiveDate: facts.effectiveAt,
    isCaution: facts.caution != null,
    cautionComment: facts.caution?.comment,
    isCloseout: product.status === "closeout",
    lineName: facts.line,
    imprintSize: facts.imprintSize,
    FobPointArray: fobPointsOf(asker, product),
  };
}

/** The first of the customer's prices to end. */
function priceExpiryOf(parts: readonly NamedPart[]): Date | undefined {
  const ends = parts.flatMap(({ part }) => part.priceBreaks().flatMap(({ reason }) => reason.validUntil ?? []));
  return ends.sort((a, b) => a.getTime() - b.getTime())[0];
}

/** The source's own summary, or else one made of the product's decoration locations. */
function imprintsOf(product: VisibleProduct): Item<Product, "LocationDecorationArray">[] {
  const { imprints } = product.facts;
  const summaries = imprints?.length
    ? imprints
    : product.decorationLocations().flatMap((location) =>
        location.decorations.map((decoration) => ({
          location: location.name,
          method: decoration.name,
          maxColors: countsColors({ id: decoration.id, unitsOf: decoration.unitsOf }) ? decoration.unitsMax : null,
          isDefault: location.isDefault === true && decoration.isDefault === true,
          includedInPrice: (location.decorationsIncluded ?? 0) > 0,
        })),
      );
  return summaries.map(({ location, method, maxColors, isDefault, includedInPrice }) => ({
    locationName: stated(location),
    maxImprintColors: maxColors,
    decorationName: stated(method),
    locationDecorationComboDefault: isDefault ?? false,
    priceIncludes: includedInPrice ?? false,
  }));
}
