import { Badge, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { DataTable } from "../../shared/data-table.js";
import { count, money } from "../../shared/format.js";
import { BREAK_COLUMNS, priceRows } from "../../shared/price-rows.js";
import { StateBadge } from "../../shared/state-badge.js";
import { Empty } from "../../shared/states.js";
import type { PartFactsFragment as Part } from "../generated/operations.js";
import { describeStock } from "./stock.js";

export function describeRule({ who, summary }: { who: string; summary: string }): string {
  return `${who.replace(/^tier:/, "Tier ")}: ${summary}`;
}

export function PartTable({ parts }: { parts: readonly Part[] }): ReactNode {
  const breaks = ({ sourcePrices }: Part, side: "list" | "cost"): ReactNode => {
    const priced = sourcePrices.filter((price) => price[side] !== null);
    if (priced.length === 0) return side === "list" ? <Badge color="yellow">No price</Badge> : null;
    return priced.map((price) => (
      <Text key={price.minQuantity} size="sm" miw="max-content">
        <Text span size="xs" c="dimmed">
          {count(price.minQuantity)}+{price.expired && " (expired)"}
        </Text>{" "}
        {money(price[side], price.currency, price.unit)}
      </Text>
    ));
  };
  return (
    <DataTable
      label="Parts"
      rows={parts}
      rowKey={({ id }) => id}
      empty={<Empty title="No parts to sell">Its source lists none, or only drafts.</Empty>}
      columns={[
        {
          title: "SKU",
          cell: ({ sku, status, main }) => (
            <Group gap="xs">
              {sku}
              {status !== "active" && <StateBadge state={status} />}
              {!main && <Badge color="gray">Add-on</Badge>}
            </Group>
          ),
        },
        { title: "Colour", cell: ({ color }) => color },
        { title: "Size", cell: ({ size }) => size },
        { title: "Stock", kind: "number", cell: (part) => describeStock([part]) },
        { title: "List", kind: "number", cell: (part) => breaks(part, "list") },
        { title: "Your cost", kind: "number", cell: (part) => breaks(part, "cost") },
      ]}
    />
  );
}

export function CustomerPriceTable({ parts }: { parts: readonly Part[] }): ReactNode {
  return (
    <DataTable
      label="The customer’s prices"
      rows={priceRows(parts, ({ customerPrices }) => customerPrices)}
      rowKey={(_row, index) => index}
      empty={<Empty title="No price">Neither the source nor a rule gives one.</Empty>}
      columns={[
        ...BREAK_COLUMNS,
        { title: "List", kind: "number", cell: ({ list, currency, unit }) => money(list, currency, unit) },
        {
          title: "Their price",
          kind: "number",
          cell: ({ amount, currency, unit }) => <b>{money(amount, currency, unit)}</b>,
        },
        {
          title: "Why",
          kind: "prose",
          cell: ({ winner, losers, currency, unit }) => (
            <Stack gap={2}>
              <Text size="sm">{winner ? describeRule(winner) : "The list price"}</Text>
              {losers.map(({ rule, amount, reason }) => (
                <Text key={rule.id} size="xs" c="dimmed">
                  Lost: {describeRule(rule)}
                  {amount && ` (${money(amount, currency, unit) ?? ""})`}. {reason}
                </Text>
              ))}
            </Stack>
          ),
        },
      ]}
    />
  );
}
