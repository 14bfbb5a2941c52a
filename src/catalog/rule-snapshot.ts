/** A rule as plain JSON: what is loaded, and what the change log keeps of it before and after a change. */
import { toAmount } from "./money.js";
import type { Period } from "./period.js";
import { fixedPrice, type PriceRule, type VisibilityRule } from "./terms.js";

export type VisibilitySnapshot = VisibilityRule & { readonly type: "visibility"; readonly targetLabel: string };
export type PriceSnapshot = PriceRule & { readonly type: "price"; readonly targetLabel: string };

interface RuleRow {
  readonly id: string;
  readonly targetKind: PriceRule["target"]["kind"];
  readonly targetId: string;
  readonly targetLabel: string;
}

interface Dated {
  readonly startsAt: Date | null;
  readonly endsAt: Date | null;
}

interface PriceRow extends RuleRow, Dated, Pick<PriceRule, "depth" | "minQuantity" | "charges"> {
  readonly kind: PriceRule["adjustment"]["kind"];
  readonly value: { toFixed(): string };
  readonly currency: string | null;
  readonly unit: string | null;
}

export function periodOf({ startsAt, endsAt }: Dated): Period {
  return { startsAt: startsAt?.getTime() ?? null, endsAt: endsAt?.getTime() ?? null };
}

export function visibilitySnapshot(row: RuleRow & Pick<VisibilityRule, "effect">): VisibilitySnapshot {
  const { id, effect, targetLabel } = row;
  return { type: "visibility", id, target: { kind: row.targetKind, id: row.targetId }, targetLabel, effect };
}

export function priceSnapshot(row: PriceRow): PriceSnapshot {
  const { id, kind, targetLabel, depth, minQuantity, charges } = row;
  const value = toAmount(row.value.toFixed());
  return {
    type: "price",
    id,
    target: { kind: row.targetKind, id: row.targetId },
    targetLabel,
    depth,
    adjustment: kind === "fixed" ? fixedPrice(value, row.currency ?? "", row.unit) : { kind, percent: value },
    minQuantity,
    charges,
    ...periodOf(row),
  };
}
