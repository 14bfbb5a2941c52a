import { Card, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAddress } from "../../shared/address.js";
import { CursorPager } from "../../shared/cursor-pager.js";
import { type Column, DataTable, PAGE_SIZE } from "../../shared/data-table.js";
import { count, counted, money, orNull } from "../../shared/format.js";
import { ListFilter } from "../../shared/list-filter.js";
import { Page } from "../../shared/page.js";
import { ProductCell } from "../../shared/product-cell.js";
import { SearchBox } from "../../shared/search-box.js";
import { Empty, Loaded } from "../../shared/states.js";
import { useRead } from "../api.js";
import { CatalogDocument, type CatalogQuery, GroupsDocument } from "../generated/operations.js";
import { DownloadButton } from "./download-button.js";

type Product = CatalogQuery["products"]["nodes"][number];

/** However slowly one types, searches then stay under the default 60 requests a minute. */
const TYPING_PAUSE_MS = 1100;

const COLUMNS: readonly Column<Product>[] = [
  {
    title: "Product",
    cell: (product) => <ProductCell to={`/catalog/${product.id}`} picture={product.imageUrl} product={product} />,
  },
  { title: "Category", cell: ({ categories }) => categories[0]?.path },
  { title: "Parts in stock", kind: "number", cell: ({ parts }) => partsInStock(parts) },
  {
    title: "List",
    kind: "number",
    cell: ({ priceFrom }) => priceFrom && money(priceFrom.listAmount, priceFrom.currency, priceFrom.unit),
  },
  {
    title: "Your price from",
    kind: "number",
    cell: ({ priceFrom }) => priceFrom && <b>{money(priceFrom.amount, priceFrom.currency, priceFrom.unit)}</b>,
  },
];

export function CatalogPage(): ReactNode {
  const [[search], [category], [brand], [after]] = [
    useAddress("search"),
    useAddress("category"),
    useAddress("brand"),
    useAddress("page"),
  ];
  const filter = { search: orNull(search), category: orNull(category), brand: orNull(brand) };
  const query = useRead(CatalogDocument, { filter, after: orNull(after), first: PAGE_SIZE }, { keepLast: true });
  const { categories = [], brands = [] } = useRead(GroupsDocument, {}).data ?? {};
  const empty = Object.values(filter).some(Boolean) ? (
    <Empty title="No product matches" />
  ) : (
    <Empty title="No products yet">Your supplier chooses what your catalog holds.</Empty>
  );
  return (
    <Page title="Catalog" about="Your products at your prices, as the API gives them." actions={<DownloadButton />}>
      <Card>
        <Stack>
          <Group gap="xs">
            <SearchBox label="Search by name or SKU" pauseMs={TYPING_PAUSE_MS} />
            <ListFilter name="category" choices={[...new Set(categories.map(({ path }) => path))]} />
            <ListFilter name="brand" choices={[...new Set(brands.map(({ name }) => name))]} />
          </Group>
          <Loaded query={query}>
            {({ products: { totalCount, nodes, pageInfo } }) => (
              <>
                <Text size="sm" c="dimmed" role="status">
                  {counted(totalCount, "product")}
                </Text>
                <DataTable label="Products" rows={nodes} rowKey={({ id }) => id} columns={COLUMNS} empty={empty} />
                <CursorPager
                  words={["First page", "Next page"]}
                  next={pageInfo.hasNextPage ? pageInfo.endCursor : null}
                />
              </>
            )}
          </Loaded>
        </Stack>
      </Card>
    </Page>
  );
}

function partsInStock(parts: Product["parts"]): string | null {
  if (parts.every(({ inventory }) => inventory.inStock === null)) return null;
  return `${count(parts.filter(({ status, inventory }) => status !== "DISCONTINUED" && inventory.inStock).length)} of ${count(parts.length)}`;
}
