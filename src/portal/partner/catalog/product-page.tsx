import { Card, Code, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useParams } from "react-router";
import { type Column, DataTable } from "../../shared/data-table.js";
import { count, money, time } from "../../shared/format.js";
import { Facts, Page, Section } from "../../shared/page.js";
import { Picture } from "../../shared/picture.js";
import { BREAK_COLUMNS, priceRows } from "../../shared/price-rows.js";
import { StateBadge } from "../../shared/state-badge.js";
import { Empty, Loaded } from "../../shared/states.js";
import { useRead } from "../api.js";
import { ProductDocument, type ProductQuery } from "../generated/operations.js";

type Product = NonNullable<ProductQuery["product"]>;
type Part = Product["parts"][number];

const BACK = { to: "/catalog", label: "Catalog" };

const COLUMNS: readonly Column<Part>[] = [
  {
    title: "SKU",
    cell: ({ sku, status }) => (
      <Group gap="xs">
        <Code style={{ whiteSpace: "nowrap" }}>{sku}</Code>
        {status !== "ACTIVE" && <StateBadge state={status.toLowerCase()} />}
      </Group>
    ),
  },
  { title: "Colour", cell: ({ color }) => color?.name },
  { title: "Size", cell: ({ size }) => size },
  {
    title: "Your price from",
    kind: "number",
    cell: ({ priceBreaks: [first] }) => (first ? money(first.amount, first.currency, first.unit) : "No price"),
  },
  { title: "Stock", kind: "number", cell: stockOf },
];

export function ProductPage(): ReactNode {
  const { id = "" } = useParams();
  const missing = (
    <Page title="Not found" back={BACK}>
      <Empty title="This product is not in your catalog" />
    </Page>
  );
  return (
    <Loaded query={useRead(ProductDocument, { id })}>
      {({ product }) => (product ? <Details product={product} /> : missing)}
    </Loaded>
  );
}

function Details({ product }: { product: Product }): ReactNode {
  const facts = {
    Brand: product.brand,
    Categories: product.categories.map(({ path }) => path).join(", ") || null,
    Source: product.source,
    Updated: time(product.updatedAt),
  };
  return (
    <Page title={product.name} about={product.sku} back={BACK}>
      <Card>
        <Group align="flex-start" gap="xl">
          <Picture url={product.imageUrl} size={140} />
          <Stack flex="1 1 260px">
            <Facts facts={facts} />
            <Text size="sm" style={{ whiteSpace: "pre-line" }}>
              {product.description}
            </Text>
          </Stack>
        </Group>
      </Card>
      <Section title="Your prices">
        <Prices parts={product.parts} />
      </Section>
      <Section title="Parts">
        <DataTable
          label="Prices and stock of each part"
          rows={product.parts}
          rowKey={({ id }) => id}
          columns={COLUMNS}
        />
      </Section>
    </Page>
  );
}

function Prices({ parts }: Pick<Product, "parts">): ReactNode {
  return (
    <DataTable
      label="Your prices"
      rows={priceRows(parts, ({ priceBreaks }) =>
        priceBreaks.map((price) => ({ ...price, minQuantity: price.minPieces ?? price.minQuantity })),
      )}
      rowKey={(_row, index) => index}
      empty={<Empty title="No price">Ask your supplier for one.</Empty>}
      columns={[
        ...BREAK_COLUMNS,
        {
          title: "Your price",
          kind: "number",
          cell: ({ amount, currency, unit }) => <b>{money(amount, currency, unit)}</b>,
        },
        { title: "Why", kind: "prose", cell: ({ reason }) => reason.description },
      ]}
    />
  );
}

function stockOf({ inventory: { available, inStock } }: Part): string | null {
  if (available !== null) return count(available);
  if (inStock === null) return null;
  return inStock ? "In stock" : "Out of stock";
}
