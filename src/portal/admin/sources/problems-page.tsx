import { Group, Text } from "@mantine/core";
import { IconCircleCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { CellLink } from "../../shared/cell-link.js";
import { DataTable } from "../../shared/data-table.js";
import { capitalised, count } from "../../shared/format.js";
import { Page, Section } from "../../shared/page.js";
import { Loaded } from "../../shared/states.js";
import { useRead } from "../api.js";
import { type FaultyPartFactsFragment, ProblemsDocument, type ProblemsQuery } from "../generated/operations.js";
import { sourcePath } from "./source-table.js";

type Rule = ProblemsQuery["unmatchedRules"][number];

export function ProblemsPage(): ReactNode {
  return (
    <Page
      title="Data problems"
      about="What partners would notice. Products are mended in their source."
      back={{ to: "/sources", label: "Sources" }}
    >
      <Loaded query={useRead(ProblemsDocument, {})}>
        {({ unpricedParts, partsWithExpiredPrices, endedProducts, unmatchedRules, idClashes }) => (
          <>
            <PartSection
              title="Parts without a price"
              about="They have no list price in their source’s currency. Partners get no price, unless a fixed price or a markup gives one."
              found={unpricedParts}
            />
            <PartSection
              title="Expired supplier prices"
              about="The supplier’s date has passed and no new price has come. The old one is still used, and quotes warn of it."
              found={partsWithExpiredPrices}
            />
            <PartSection
              title="Ended products that are still active"
              about="The supplier’s end date has passed, for the product or for one part. They are still sold, and quotes warn of it."
              found={endedProducts}
            />
            <Section
              title="Rules that match nothing"
              about="No product is under their target. They are kept, and work again when one is."
            >
              <DataTable
                label="Rules that match nothing"
                rows={unmatchedRules}
                rowKey={({ id }) => id}
                empty={<NoneFound />}
                columns={[
                  { title: "Customer or tier", cell: (rule) => <RuleOwner rule={rule} /> },
                  { title: "Rule", cell: ({ summary }) => capitalised(summary) },
                ]}
              />
            </Section>
            <ClashSection clashes={idClashes} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

export function NoneFound({ children = "None found." }: { children?: string }): ReactNode {
  return (
    <Group gap="xs" c="green" wrap="nowrap">
      <IconCircleCheck size={18} />
      <Text size="sm">{children}</Text>
    </Group>
  );
}

function RuleOwner({ rule: { who, kind } }: { rule: Rule }): ReactNode {
  const tier = /^tier:(.*)/s.exec(who)?.[1];
  const tab = kind === "allow" || kind === "deny" ? "products" : "prices";
  return (
    <CellLink to={`/${tier ? "tiers" : "customers"}/${encodeURIComponent(tier ?? who)}/${tab}`}>
      {tier ? `${tier} (tier)` : who}
    </CellLink>
  );
}

function ClashSection({ clashes }: { clashes: ProblemsQuery["idClashes"] }): ReactNode {
  return (
    <Section
      title="PromoStandards ids that clash"
      about="A customer who sees two of these can ask for neither by that id. Give one source a prefix in its settings, or the products different SKUs."
    >
      <DataTable
        label="PromoStandards ids that clash"
        rows={clashes.flatMap(({ standardId, products }) => products.map((product) => ({ standardId, ...product })))}
        rowKey={({ id }) => id}
        empty={<NoneFound />}
        columns={[
          { title: "Id", cell: ({ standardId }) => standardId },
          { title: "Product", cell: ({ id, name }) => <CellLink to={`/catalog/${id}`}>{name}</CellLink> },
          { title: "Source", cell: ({ source }) => <CellLink to={sourcePath(source, "settings")}>{source}</CellLink> },
        ]}
      />
    </Section>
  );
}

function PartSection({
  title,
  about,
  found,
}: {
  title: string;
  about: string;
  found: FaultyPartFactsFragment;
}): ReactNode {
  return (
    <Section title={title} about={about}>
      {found.count > found.parts.length && (
        <Text size="sm">
          There are {count(found.count)}. These are the first {count(found.parts.length)}.
        </Text>
      )}
      <DataTable
        label={title}
        rows={found.parts}
        rowKey={({ id }) => id}
        empty={<NoneFound />}
        columns={[
          {
            title: "Product",
            cell: ({ productId, product }) => <CellLink to={`/catalog/${productId}`}>{product}</CellLink>,
          },
          { title: "SKU", cell: ({ sku }) => sku },
          { title: "Source", cell: ({ source }) => source },
        ]}
      />
    </Section>
  );
}
