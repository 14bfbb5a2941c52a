export const CHANGE_CHANNEL = "merchgate_changes";

/**
 * - `product`: the subject is the product, and the data a `ProductChange`.
 * - `rule`: the subject is the customer or tier that owns it.
 * - `customer`, `tier`, `key`: the subject is the thing itself.
 * - `date`: the subject is a moment that has passed. It only wakes readers, who judge dates for themselves.
 * - `clock`: a process saw its clock go back, and the data is a `ClockStep`.
 *
 * Rules, customers, tiers and keys hold `{before, after}`, so that a reader can work out the terms at any position.
 */
export type ChangeKind = "product" | "rule" | "customer" | "tier" | "key" | "date" | "clock";

export interface NewChange {
  readonly kind: ChangeKind;
  readonly subject: string;
  readonly data: unknown;
}

export interface Change extends NewChange {
  readonly position: number;
  readonly at: Date;
}
