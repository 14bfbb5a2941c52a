import "reflect-metadata";
import { GraphQLSchema, lexicographicSortSchema, printSchema } from "graphql";
import { buildSchemaSync, type PubSub } from "type-graphql";
import { limitCostlyFields } from "./costly-fields.js";
import { callFieldResolversDirectly } from "./direct-calls.js";
import { meterFields } from "./metered-fields.js";
import { CatalogResolver } from "./resolvers/catalog.js";
import { ChangesResolver } from "./resolvers/changes.js";
import { FacetsResolver, PageFacetsResolver } from "./resolvers/facets.js";
import { PartResolver } from "./resolvers/part.js";
import { ProductResolver } from "./resolvers/product.js";
import { StockResolver } from "./resolvers/stock.js";
import { UsageResolver } from "./resolvers/usage.js";
import { WebhooksResolver } from "./resolvers/webhooks.js";
import { WHOLE_PRODUCT_RESOLVERS } from "./resolvers/whole-product.js";

const RESOLVERS = [
  CatalogResolver,
  PageFacetsResolver,
  FacetsResolver,
  ChangesResolver,
  ProductResolver,
  PartResolver,
  ...WHOLE_PRODUCT_RESOLVERS,
  StockResolver,
  UsageResolver,
  WebhooksResolver,
] as const;

const ROOT_DESCRIPTIONS: Readonly<Record<string, string>> = {
  Query: "Your own catalog: only your products, at your prices. Send your key as `X-API-Key`.",
  Mutation: "Changes to your own account. The catalog itself cannot be changed from here.",
  Subscription: "Live changes, over graphql-ws. Send your key as `connectionParams.apiKey`.",
};

/** type-graphql insists on one. Every subscription here reads the change log through its own `subscribe`. */
const unused = (): never => {
  throw new Error("Subscriptions read the change log, not topics.");
};
const NO_TOPICS: PubSub = { publish: unused, subscribe: unused };

function build(): GraphQLSchema {
  const schema = buildSchemaSync({ resolvers: RESOLVERS, pubSub: NO_TOPICS });
  // type-graphql has no way to describe the root types.
  for (const root of [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()]) {
    if (root) root.description = ROOT_DESCRIPTIONS[root.name];
  }
  callFieldResolversDirectly(schema, RESOLVERS);
  limitCostlyFields(schema);
  meterFields(schema);
  return schema;
}

export const partnerSchema: GraphQLSchema = build();

/** The text of `schema.graphql`. */
export function printPartnerSchema(): string {
  return printSchema(lexicographicSortSchema(partnerSchema));
}
