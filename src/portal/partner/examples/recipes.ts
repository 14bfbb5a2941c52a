/** Requests to copy. Names and SKUs are other people's text, so each is escaped for every layer that it passes. */

export interface Ingredients {
  readonly origin: string;
  readonly key: string;
  readonly customer: string;
  readonly source: string;
  /** Our own id: a source may put a prefix before its SKUs in PromoStandards, and two may clash. */
  readonly productId: string;
  readonly partSku: string;
}

export interface Recipe {
  readonly title: string;
  readonly code: string;
}

export interface Door {
  readonly path: string;
  readonly label: string;
  readonly about: string;
  readonly reference?: { readonly label: string; readonly href: string };
  readonly recipes: (given: Ingredients) => Recipe[];
}

const INVENTORY = "/promostandards/Inventory/2.0.0";
const INVENTORY_NAMESPACE = "http://www.promostandards.org/WSDL/Inventory/2.0.0/";
const LIVE_STOCK = "subscription { stockChanged { cursor part { sku } inventory { available inStock } } }";

const shell = (word: string): string => `'${word.replaceAll("'", String.raw`'\''`)}'`;
const xml = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const header = (line: string): string => `-H ${shell(line)}`;
const curl = (url: string, ...options: string[]): string => [`curl ${shell(url)}`, ...options].join(" \\\n  ");

function call({ origin, key }: Ingredients, path: string, ...options: string[]): string {
  return curl(origin + path, header(`X-API-Key: ${key}`), ...options);
}

function json(body: object): string[] {
  return [header("Content-Type: application/json"), `-d ${shell(JSON.stringify(body, null, 2))}`];
}

function graphql(given: Ingredients): Recipe[] {
  const ask = (query: string, variables?: object): string => call(given, "/graphql", ...json({ query, variables }));
  return [
    {
      title: "A page of your catalog",
      code: ask("{ products(first: 5) { totalCount nodes { sku name priceFrom { amount currency unit } } } }"),
    },
    {
      title: "Price and stock by SKU",
      code: ask(
        "query ($skus: [String!]!, $source: String) { parts(skus: $skus, source: $source) { sku priceBreaks { minQuantity amount } inventory { available } } }",
        { skus: [given.partSku], source: given.source },
      ),
    },
    {
      title: "Keep a copy in step, passing each cursor back as since",
      code: ask("{ changes(first: 100) { cursor hasMore nodes { kind sku product { name } } } }"),
    },
  ];
}

function subscriptions(given: Ingredients): Recipe[] {
  const socket = `// npm install graphql-ws ws
import { createClient } from "graphql-ws";
import WebSocket from "ws";

const client = createClient({
  url: ${JSON.stringify(`${given.origin.replace(/^http/, "ws")}/graphql`)},
  webSocketImpl: WebSocket,
  connectionParams: { apiKey: ${JSON.stringify(given.key)} },
});
const query = ${JSON.stringify(LIVE_STOCK)};
for await (const event of client.iterate({ query })) console.log(JSON.stringify(event));`;
  const stream = call(
    given,
    "/graphql/stream",
    "--no-buffer",
    header("Accept: text/event-stream"),
    ...json({ query: LIVE_STOCK }),
  );
  return [
    { title: "Live stock on a socket, in Node.js", code: socket },
    { title: "Live stock as server-sent events", code: stream },
  ];
}

function rest(given: Ingredients): Recipe[] {
  const sku = `skus=${encodeURIComponent(given.partSku)}&source=${encodeURIComponent(given.source)}`;
  return [
    { title: "A page of your catalog", code: call(given, "/v1/products?limit=5") },
    { title: "Stock by SKU", code: call(given, `/v1/stock?${sku}`) },
    { title: "Your price for 250 pieces", code: call(given, `/v1/pricing?${sku}&quantity=250`) },
    { title: "Your whole catalog as CSV", code: call(given, "/v1/export.csv", "-o catalog.csv") },
  ];
}

function soap({ origin, key, customer, productId }: Ingredients): Recipe[] {
  const envelope = `<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <GetInventoryLevelsRequest xmlns="${INVENTORY_NAMESPACE}"
        xmlns:shared="${INVENTORY_NAMESPACE}SharedObjects/">
      <shared:wsVersion>2.0.0</shared:wsVersion>
      <shared:id>${xml(customer)}</shared:id>
      <shared:password>${xml(key)}</shared:password>
      <shared:productId>${xml(productId)}</shared:productId>
    </GetInventoryLevelsRequest>
  </soap:Body>
</soap:Envelope>`;
  const headers = ["Content-Type: text/xml; charset=utf-8", 'SOAPAction: "getInventoryLevels"'].map(header);
  return [{ title: "A product’s stock", code: curl(origin + INVENTORY, ...headers, `-d ${shell(envelope)}`) }];
}

function promoStandardsJson(given: Ingredients): Recipe[] {
  const get = (tail: string): string =>
    call(given, `/v2.0.0/suppliers/${encodeURIComponent(given.source)}/${tail}/${encodeURIComponent(given.productId)}`);
  return [
    { title: "A product", code: get("products") },
    { title: "A product’s stock", code: get("inventory") },
  ];
}

export const DOORS: readonly Door[] = [
  {
    path: "graphql",
    label: "GraphQL",
    about: "Ask for just the fields that you need.",
    reference: { label: "Open the explorer", href: "/graphql" },
    recipes: graphql,
  },
  {
    path: "subscriptions",
    label: "Subscriptions",
    about: "Hear of changes as they happen. After a break, pass the last cursor as since to miss none.",
    recipes: subscriptions,
  },
  {
    path: "rest",
    label: "REST",
    about: "Plain JSON and CSV.",
    reference: { label: "OpenAPI description", href: "/v1/openapi.json" },
    recipes: rest,
  },
  {
    path: "soap",
    label: "SOAP",
    about: "The PromoStandards services. The id is your account’s name, and the password is your key.",
    reference: { label: "Inventory WSDL", href: `${INVENTORY}?wsdl` },
    recipes: soap,
  },
  {
    path: "json",
    label: "PromoStandards JSON",
    about: "The same messages as JSON, on PSRESTful’s paths. The supplier’s code is the product’s source.",
    recipes: promoStandardsJson,
  },
];
