import { Alert, Button, SimpleGrid, Stack } from "@mantine/core";
import { IconCheck, IconPlayerPlay } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { createApi, type Operation } from "../../shared/api.js";
import { Copyable } from "../../shared/copyable.js";
import { DataTable } from "../../shared/data-table.js";
import { counted, money } from "../../shared/format.js";
import { Section } from "../../shared/page.js";
import { Problem } from "../../shared/states.js";

const QUERY = `{
  products(first: 5) {
    totalCount
    nodes {
      sku
      name
      priceFrom { amount currency unit }
    }
  }
}`;

interface Answer {
  readonly products: {
    readonly totalCount: number;
    readonly nodes: readonly {
      sku: string;
      name: string;
      priceFrom: { amount: string; currency: string; unit: string } | null;
    }[];
  };
}

const OPERATION: Operation<Answer, object> = { toString: () => QUERY };

/** Asks the partners' own API with the new key, as the customer's programs will. */
export function FirstQuery({ secret }: { secret: string }): ReactNode {
  const ask = useMutation({
    mutationFn: () =>
      createApi(
        "/graphql",
        () => ({ "x-api-key": secret }),
        () => undefined,
      ).request(OPERATION, {}),
  });
  const products = ask.data?.products;
  const action = products ? (
    <Button component={Link} to="/">
      Finish
    </Button>
  ) : (
    <Button leftSection={<IconPlayerPlay size={16} />} loading={ask.isPending} onClick={() => ask.mutate()}>
      Run the query
    </Button>
  );
  return (
    <Section
      title="Try it"
      about="This asks for products with the new key, just as the customer’s programs will."
      actions={action}
    >
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing="lg">
        <Copyable label="The query" text={QUERY} />
        <Stack gap="xs">
          <Problem error={ask.error} />
          {products && (
            <>
              <Alert color="green" icon={<IconCheck />}>
                The key works, and sees {counted(products.totalCount, "product")}.
              </Alert>
              <DataTable
                label="The answer"
                rows={products.nodes}
                rowKey={(_, index) => index}
                columns={[
                  { title: "Product", cell: ({ sku, name }) => `${name} (${sku})` },
                  {
                    title: "From",
                    kind: "number",
                    cell: ({ priceFrom }) => priceFrom && money(priceFrom.amount, priceFrom.currency, priceFrom.unit),
                  },
                ]}
              />
            </>
          )}
        </Stack>
      </SimpleGrid>
    </Section>
  );
}
