import { priceFromParts } from "../../catalog/price-from.js";
import { all } from "../eventually.js";
import type { Viewer } from "../viewer.js";
import type { Listings } from "./listings.js";
import { PriceList, priceRulesOf } from "./price-list.js";

/** The only way to a price list, so no filter, sort or facet can miss the check of the scope. */
export async function priceListOf(viewer: Viewer, listings: Listings): Promise<PriceList> {
  viewer.require("prices");
  const { catalog, account, at } = viewer;
  const { terms } = account;
  const points = await catalog.search.prices.current();
  const known = catalog.search.priceLists.get(terms);
  if (known?.holdsFor(listings, points, at)) return known;

  const list = new PriceList(terms, at, listings, points);
  const partIds = priceRulesOf(terms).flatMap(({ target }) => (target.kind === "part" ? [target.id] : []));
  const leads = await all(partIds.map((id) => catalog.codes.leads.get(id)));
  for (const product of await all([...new Set(leads.flat())].map((id) => catalog.products.get(id)))) {
    if (!product) continue;
    list.namedParts.set(
      product.id,
      priceFromParts(product, product.parts).map(({ id, main, grid }) => ({ id, main, grid })),
    );
  }
  catalog.search.priceLists.set(terms, list);
  return list;
}
