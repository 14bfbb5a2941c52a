import { Alert, Anchor, Card, Group, Select, SimpleGrid, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link, useParams } from "react-router";
import { useAddress } from "../../shared/address.js";
import { DataTable } from "../../shared/data-table.js";
import { counted, money, time } from "../../shared/format.js";
import { Facts, Page, Section } from "../../shared/page.js";
import { Picture } from "../../shared/picture.js";
import { StateBadge } from "../../shared/state-badge.js";
import { Empty, Loaded } from "../../shared/states.js";
import { useRead } from "../api.js";
import { CustomersDocument, ProductDocument, type ProductQuery } from "../generated/operations.js";
import { DayFilter } from "./day-filter.js";
import { CustomerPriceTable, describeRule, PartTable } from "./part-tables.js";

interface Shown {
  readonly product: NonNullable<ProductQuery["product"]>;
}

const ASPECTS: Readonly<Record<string, string>> = {
  new: "Added",
  removed: "Removed",
  content: "Details",
  price: "Price",
  cost: "Cost",
  stock: "Stock",
};

export function ProductPage(): ReactNode {
  const { id = "" } = useParams();
  const [[customer], [at]] = [useAddress("customer"), useAddress("at")];
  const query = useRead(
    ProductDocument,
    { id, as: customer ? { customer, at: at || null } : null },
    { keepLast: true },
  );
  const back = customer
    ? {
        to: `/customers/${encodeURIComponent(customer)}/view${at && `?at=${encodeURIComponent(at)}`}`,
        label: "Their catalog",
      }
    : { to: "/catalog", label: "Catalog" };
  return (
    <Loaded query={query}>
      {({ product }) =>
        product ? (
          <Page title={product.name} about={product.sku} back={back}>
            <Summary product={product} />
            <AsCustomer product={product} />
            <Section title={counted(product.parts.length, "part")}>
              <PartTable parts={product.parts} />
            </Section>
            <SimpleGrid cols={{ base: 1, md: 2 }} spacing="lg" style={{ alignItems: "start" }}>
              <Audience product={product} />
              <History product={product} />
            </SimpleGrid>
          </Page>
        ) : (
          <Page title="Product not found" back={back}>
            <Empty title="No product has this id">Its source may have removed it.</Empty>
          </Page>
        )
      }
    </Loaded>
  );
}

function Summary({ product }: Shown): ReactNode {
  const facts = {
    Status: <StateBadge state={product.status} />,
    Source: product.source,
    Brand: product.brand,
    "List from": money(product.listFrom, product.currency, product.listFromUnit),
    Categories: product.categories.join("; ") || null,
    "Last change": time(product.updatedAt),
  };
  return (
    <Card>
      <Group align="flex-start" gap="xl">
        <Picture url={product.pictures[0]} size={160} />
        <Stack flex="1 1 300px">
          <Facts facts={facts} />
          <Text size="sm" lineClamp={6} style={{ whiteSpace: "pre-line" }}>
            {product.description}
          </Text>
        </Stack>
      </Group>
    </Card>
  );
}

function AsCustomer({ product: { verdict, parts } }: Shown): ReactNode {
  const [customer, setCustomer] = useAddress("customer");
  const customers = useRead(CustomersDocument, {}).data?.customers ?? [];
  const data = customers.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <Section title="View as customer" about="Why a customer sees this product or not, and which rule sets each price.">
      <Group>
        <Select
          label="Customer"
          searchable
          clearable
          limit={100}
          data={data}
          value={customer || null}
          onChange={setCustomer}
        />
        <DayFilter />
      </Group>
      {verdict && (
        <Alert color={verdict.shown ? "green" : "gray"} title={verdict.reason} role="status">
          {verdict.overruled.length > 0 && `It comes before: ${verdict.overruled.map(describeRule).join("; ")}.`}
        </Alert>
      )}
      {verdict?.shown && <CustomerPriceTable parts={parts} />}
    </Section>
  );
}

function Audience({ product: { seenBy } }: Shown): ReactNode {
  return (
    <Section title={`Seen by ${counted(seenBy.length, "customer")}`}>
      <Group gap="sm">
        {seenBy.map(({ id, name }) => (
          <Anchor key={id} component={Link} to={`/customers/${id}`} size="sm">
            {name}
          </Anchor>
        ))}
      </Group>
    </Section>
  );
}

function History({ product: { history } }: Shown): ReactNode {
  return (
    <Section title="History">
      <DataTable
        label="Changes to this product"
        rows={history}
        rowKey={(_entry, index) => index}
        empty={<Empty title="No recent changes" />}
        columns={[
          { title: "When", cell: ({ at }) => time(at) },
          {
            title: "What changed",
            cell: ({ aspects }) => aspects.map((aspect) => ASPECTS[aspect] ?? aspect).join(", ") || "A draft part",
          },
        ]}
      />
    </Section>
  );
}
