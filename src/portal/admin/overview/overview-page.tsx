import { Alert, Button, Group, SimpleGrid, Stack, Text } from "@mantine/core";
import { IconRocket } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { CellLink } from "../../shared/cell-link.js";
import { DataTable } from "../../shared/data-table.js";
import { count, day } from "../../shared/format.js";
import { Page, Section } from "../../shared/page.js";
import { Loaded } from "../../shared/states.js";
import { useRead } from "../api.js";
import { CustomersDocument, EndingSoonDocument, ProblemCountsDocument } from "../generated/operations.js";
import { Holds } from "../sources/holds.js";
import { NoneFound } from "../sources/problems-page.js";
import { SourceTable } from "../sources/source-table.js";
import { TrafficSection } from "./traffic-section.js";

export function OverviewPage(): ReactNode {
  const hasKeys = useRead(CustomersDocument, {}).data?.customers.some(({ workingKeyCount }) => workingKeyCount > 0);
  return (
    <Page title="Overview">
      {hasKeys === false && <Invitation />}
      <Holds />
      <Section title="Sources">
        <SourceTable />
      </Section>
      <TrafficSection />
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing="lg">
        <EndingSoon />
        <ProblemCounts />
      </SimpleGrid>
    </Page>
  );
}

function Invitation(): ReactNode {
  return (
    <Alert icon={<IconRocket />} title="No customer has a working key yet">
      <Group justify="space-between">
        <Text size="sm">A few steps lead from your products to a customer’s first request.</Text>
        <Button component={Link} to="/start" size="xs">
          Get started
        </Button>
      </Group>
    </Alert>
  );
}

function EndingSoon(): ReactNode {
  return (
    <Section title="Ending within 30 days">
      <Loaded query={useRead(EndingSoonDocument, {})}>
        {({ endingSoon: { customers, keys } }) => (
          <DataTable
            label="Contracts and keys that end soon"
            rows={[
              ...customers.map(({ id, name, contract }) => ({
                id,
                name,
                to: id,
                what: "Contract",
                at: contract.endsAt ?? "",
                ends: contract.ends,
              })),
              ...keys.map(({ id, customer, label, expiresAt }) => ({
                id,
                name: customer,
                to: `${encodeURIComponent(customer)}/keys`,
                what: `Key ${label ?? id}`,
                at: expiresAt ?? "",
                ends: null,
              })),
            ].sort((a, b) => a.at.localeCompare(b.at))}
            rowKey={({ id }) => id}
            empty={<NoneFound>No contract and no key.</NoneFound>}
            columns={[
              {
                title: "Customer",
                cell: ({ name, to }) => <CellLink to={`/customers/${to}`}>{name}</CellLink>,
              },
              { title: "What", cell: ({ what }) => what },
              // A contract's last day is that of the gateway's time zone, whatever the browser's is.
              { title: "Ends", cell: ({ at, ends }) => day(ends ? `${ends.slice(0, 10)}T12:00` : at) },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}

function ProblemCounts(): ReactNode {
  return (
    <Section title="Data problems">
      <Loaded query={useRead(ProblemCountsDocument, {})}>
        {({ unpricedParts, partsWithExpiredPrices, endedProducts, unmatchedRules, idClashes }) => {
          const found = Object.entries({
            "Parts without a price": unpricedParts.count,
            "Parts with an expired supplier price": partsWithExpiredPrices.count,
            "Ended products that are still active": endedProducts.count,
            "Rules that match nothing": unmatchedRules.length,
            "PromoStandards ids that clash": idClashes.length,
          }).filter(([, number]) => number > 0);
          if (found.length === 0) return <NoneFound />;
          return (
            <Stack gap="xs">
              {found.map(([title, number]) => (
                <Group key={title} justify="space-between" wrap="nowrap">
                  <CellLink to="/problems">{title}</CellLink>
                  <Text size="sm">{count(number)}</Text>
                </Group>
              ))}
            </Stack>
          );
        }}
      </Loaded>
    </Section>
  );
}
