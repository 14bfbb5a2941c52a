import { jsonClient } from "../promostandards/json-client.js";
import type { ProductInput } from "./catalog.js";
import type { TestGateway } from "./gateway.js";

export type PartInput = NonNullable<ProductInput["parts"]>[number];
export type Prices = NonNullable<PartInput["prices"]>;
type Customer = Pick<Awaited<ReturnType<TestGateway["customer"]>>, "key" | "query" | "send">;

interface Price {
  amount: string;
  currency: string;
  unit: string;
  minQuantity: number;
  minPieces: number | null;
}

interface PpcReply {
  Configuration: {
    FobArray: { Fob: { fobId: string }[] };
    PartArray: {
      Part: {
        partId: string;
        PartPriceArray: { PartPrice: { minQuantity: number; price: string; priceUom: string }[] } | null;
      }[];
    };
  };
}

export interface Choice {
  currency?: string;
  configuration?: "blank" | "decorated";
  fobId?: string;
}

/** A product with one part, and one SKU for both. */
export function priced(sku: string, prices: Prices, facts: ProductInput = {}): ProductInput {
  return { id: sku, sku, name: sku, parts: [{ sku, prices }], ...facts };
}

const PRICE = "{ amount currency unit minQuantity minPieces }";
const CHOICE = "$currency: String, $configuration: ConfigurationType, $fobId: ID";
const CHOSEN = "currency: $currency, configuration: $configuration, fobId: $fobId";

/** Such as "25.00 DZ", with no unit for a piece. */
const show = (price: Pick<Price, "amount" | "unit"> | null | undefined) =>
  price?.amount == null ? null : `${price.amount}${price.unit === "EA" ? "" : ` ${price.unit}`}`;

/** One customer's prices, as each API gives them. */
export function pricesOf(url: string, customer: Customer) {
  const ask = async <Data>(query: string, variables: object, choice: Choice = {}) =>
    (await customer.query(query, {
      ...variables,
      ...choice,
      configuration: choice.configuration?.toUpperCase(),
    })) as Data;

  async function rows(sku: string, choice?: Choice) {
    const query = `query ($sku: String!, ${CHOICE}) { parts(skus: [$sku]) { priceBreaks(${CHOSEN}) ${PRICE} } }`;
    return (await ask<{ parts: { priceBreaks: Price[] }[] }>(query, { sku }, choice)).parts[0].priceBreaks;
  }

  return {
    rows,
    /** Such as "24: 25.00 DZ, 120: 20.00 DZ", by pieces. */
    breaks: async (sku: string, choice?: Choice) =>
      (await rows(sku, choice)).map((row) => `${row.minPieces ?? "?"}: ${show(row)}`).join(", "),

    price: async (sku: string, quantity?: number, choice?: Choice) => {
      const query = `query ($sku: String!, $quantity: Int, ${CHOICE}) {
        parts(skus: [$sku]) { price(quantity: $quantity, ${CHOSEN}) ${PRICE} }
      }`;
      return show((await ask<{ parts: { price: Price | null }[] }>(query, { sku, quantity }, choice)).parts[0].price);
    },

    from: async (sku: string) => {
      const query = `query ($sku: String!) { product(sku: $sku) { priceFrom ${PRICE} } }`;
      return show((await ask<{ product: { priceFrom: Price | null } }>(query, { sku })).product.priceFrom);
    },

    rest: async (sku: string, quantity: number) => {
      const headers = { "x-api-key": customer.key };
      const response = await fetch(`${url}/v1/pricing?skus=${sku}&quantity=${quantity}`, { headers });
      return show(((await response.json()) as { data: Price[] }).data[0]);
    },

    /** Null if the order is refused. */
    quote: async (sku: string, quantity: number) => {
      const query = `query ($sku: String!, $quantity: Int!) {
        quote(input: { sku: $sku, quantity: $quantity }) { total warnings lines { amount: unitPrice unit } }
      }`;
      const { data, code } = await customer.send(query, { sku, quantity });
      if (code === "BAD_USER_INPUT") return null;
      const { total, warnings, lines } = (data as { quote: { total: string; warnings: string[]; lines: Price[] } })
        .quote;
      return { total, warnings, price: show(lines[0]) };
    },

    /** As JSON, where a request may leave out the grid. Quantities are in the price's unit. */
    ppc: async (sku: string, fields: Record<string, string> = {}) => {
      const query = "query ($sku: String!) { product(sku: $sku) { source } }";
      const { source } = (await ask<{ product: { source: string } }>(query, { sku })).product;
      const path = `1.0.0/pricing-and-configuration/${sku}?${new URLSearchParams(fields).toString()}`;
      const { FobArray, PartArray } = ((await jsonClient(url, customer.key, source).json(path)) as PpcReply)
        .Configuration;
      const parts = PartArray.Part.map(({ partId, PartPriceArray }) => [
        partId,
        (PartPriceArray?.PartPrice ?? []).map(({ minQuantity, price, priceUom }) => [
          minQuantity,
          Number(price),
          priceUom,
        ]),
      ]);
      return {
        fobId: FobArray.Fob[0].fobId,
        parts: Object.fromEntries(parts) as Record<string, [number, number, string][]>,
      };
    },
  };
}
