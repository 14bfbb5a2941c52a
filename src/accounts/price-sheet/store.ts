import { formatDecimal } from "../../catalog/money.js";
import type { Transaction } from "../../platform/change-log/write.js";
import { logChange } from "../log.js";
import { ownedBy } from "../owners.js";
import type { PriceSnapshot } from "../snapshots.js";
import type { Plan } from "./plan.js";

/** Other account writes wait for this one, so it uses a statement for each kind of change and not for each line. */
export async function storePlan(tx: Transaction, { owner, rules, removals }: Plan, createdAt: Date): Promise<void> {
  const having = (wanted: string): PriceSnapshot[] =>
    rules.filter(({ outcome }) => outcome === wanted).map(({ after }) => after);
  const dateOf = (instant: number | null): Date | null => (instant === null ? null : new Date(instant));
  await tx.db.priceRule.createMany({
    data: having("created").map((rule) => ({
      ...ownedBy(owner),
      id: rule.id,
      targetKind: rule.target.kind,
      targetId: rule.target.id,
      targetLabel: rule.targetLabel,
      kind: rule.adjustment.kind,
      value: valueOf(rule),
      currency: rule.adjustment.kind === "fixed" ? rule.adjustment.currency : null,
      unit: unitOf(rule),
      minQuantity: rule.minQuantity,
      startsAt: dateOf(rule.startsAt),
      endsAt: dateOf(rule.endsAt),
      createdAt,
    })),
  });
  const updated = having("updated");
  await tx.db.$executeRaw`
    UPDATE price_rules SET value = given.value::numeric, unit = given.unit
    FROM unnest(${updated.map(({ id }) => id)}::text[], ${updated.map(valueOf)}::text[], ${updated.map(unitOf)}::text[])
      AS given (id, value, unit)
    WHERE price_rules.id = given.id`;
  await tx.db.$executeRaw`DELETE FROM price_rules WHERE id = ANY(${removals.map(({ id }) => id)}::text[])`;
  for (const { before, after } of rules) logChange(tx, "rule", owner.id, { before, after });
  for (const before of removals) logChange(tx, "rule", owner.id, { before, after: null });
}

function valueOf({ adjustment }: PriceSnapshot): string {
  return formatDecimal(adjustment.kind === "fixed" ? adjustment.amount : adjustment.percent);
}

function unitOf({ adjustment }: PriceSnapshot): string | null {
  return adjustment.kind === "fixed" ? (adjustment.unit ?? null) : null;
}
