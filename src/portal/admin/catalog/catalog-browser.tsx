import { Card, Group, SegmentedControl, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { createSearchParams } from "react-router";
import { useAddress, usePageNumber } from "../../shared/address.js";
import { type Column, DataTable, PAGE_SIZE, Pager } from "../../shared/data-table.js";
import { count, counted, money } from "../../shared/format.js";
import { ListFilter } from "../../shared/list-filter.js";
import { ProductCell } from "../../shared/product-cell.js";
import { SearchBox } from "../../shared/search-box.js";
import { Empty, Loaded } from "../../shared/states.js";
import { useRead } from "../api.js";
import { CatalogDocument, type CatalogQuery, GroupsDocument } from "../generated/operations.js";
import { DayFilter } from "./day-filter.js";
import { describeStock } from "./stock.js";

type Product = CatalogQuery["catalog"]["nodes"][number];

const GROUP_KINDS = ["source", "category", "brand"] as const;
const SIDES = [
  { value: "shown", label: "Shown" },
  { value: "hidden", label: "Hidden" },
];

/** The whole mirror, or with `customer` that customer's catalog at any date. */
export function CatalogBrowser({ customer }: { customer?: string }): ReactNode {
  const [search] = useAddress("search");
  const [at] = useAddress("at");
  const [side, setSide] = useAddress("side");
  const under = [useAddress("source"), useAddress("category"), useAddress("brand")].map(([id]) => id).filter(Boolean);
  const [page, setPage] = usePageNumber();
  const viewing = customer === undefined ? {} : { as: { customer, at: at || null }, shown: side !== "hidden" };
  const variables = { filter: { search, under, ...viewing }, offset: (page - 1) * PAGE_SIZE, limit: PAGE_SIZE };
  const query = useRead(CatalogDocument, variables, { keepLast: true });
  const filtered = search !== "" || under.length > 0;
  const standpoint = customer === undefined ? "" : `?${createSearchParams({ customer, ...(at && { at }) }).toString()}`;
  return (
    <Card>
      <Stack>
        {customer !== undefined && (
          <Group align="flex-end">
            <SegmentedControl aria-label="Products" data={SIDES} value={side || "shown"} onChange={setSide} />
            <DayFilter />
            <Text size="sm" c="dimmed" flex="1 1 260px" pb={8}>
              Today’s rules, on any day. Open a product for the rule behind each price.
            </Text>
          </Group>
        )}
        <Group gap="xs">
          <SearchBox label="Search by name or SKU" />
          {GROUP_KINDS.map((kind) => (
            <GroupFilter key={kind} kind={kind} />
          ))}
        </Group>
        <Loaded query={query}>
          {({ catalog: { total, nodes } }) => (
            <>
              <Text size="sm" c="dimmed" role="status">
                {counted(total, "product")}
              </Text>
              <DataTable
                label="Products"
                rows={nodes}
                rowKey={({ id }) => id}
                columns={[nameColumn(standpoint), ...(customer === undefined ? MIRROR_COLUMNS : CUSTOMER_COLUMNS)]}
                empty={
                  <Empty title={filtered ? "No product matches" : "No products"}>
                    {!filtered && customer === undefined && "Add a source to fill the catalog."}
                  </Empty>
                }
              />
              <Pager page={page} total={total} onChange={setPage} />
            </>
          )}
        </Loaded>
      </Stack>
    </Card>
  );
}

function GroupFilter({ kind }: { kind: (typeof GROUP_KINDS)[number] }): ReactNode {
  const groups = useRead(GroupsDocument, {}).data?.groups.filter((group) => group.kind === kind);
  return <ListFilter name={kind} choices={groups?.map(({ id, name }) => ({ value: id, label: name }))} />;
}

function nameColumn(standpoint: string): Column<Product> {
  return {
    title: "Product",
    cell: (product) => (
      <ProductCell to={`/catalog/${product.id}${standpoint}`} picture={product.pictures[0]} product={product} />
    ),
  };
}

const LIST: Column<Product> = {
  title: "List from",
  kind: "number",
  cell: ({ listFrom, currency, listFromUnit }) => money(listFrom, currency, listFromUnit),
};

const MIRROR_COLUMNS: readonly Column<Product>[] = [
  { title: "Category", cell: ({ categories }) => categories[0] },
  { title: "Source", cell: ({ source }) => source },
  { title: "Parts", kind: "number", cell: ({ parts }) => count(parts.length) },
  { title: "Stock", kind: "number", cell: ({ parts }) => describeStock(parts) },
  LIST,
];

const CUSTOMER_COLUMNS: readonly Column<Product>[] = [
  { title: "Why", kind: "prose", cell: ({ verdict }) => verdict?.reason },
  LIST,
  {
    title: "Their price from",
    kind: "number",
    cell: ({ priceFrom, currency, priceFromUnit }) => priceFrom && <b>{money(priceFrom, currency, priceFromUnit)}</b>,
  },
];
