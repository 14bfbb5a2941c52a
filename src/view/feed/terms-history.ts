import { loadTier, type TierAccount } from "../../accounts/load.js";
import type { AccountChange } from "../../accounts/log.js";
import { boundariesOf, type Instant, isWithin, type Period } from "../../catalog/period.js";
import { EVERYTHING } from "../../catalog/scope.js";
import {
  NO_RULES,
  type PriceRule,
  type RuleSet,
  ruleSetOf,
  type Terms,
  type VisibilityRule,
} from "../../catalog/terms.js";
import { CLOCK, type ClockStep } from "../../platform/change-log/clock-steps.js";
import type { Account } from "../cache/account-cache.js";
import type { Viewer } from "../viewer.js";
import { entriesOn, type Entry, groupBy } from "./entries.js";
import { momentsOf, type SetBack, type Timeline, timeRangeOf, type Turns } from "./moments.js";
import { type Mark, markOf } from "./place.js";

type RuleEntry = Entry<AccountChange<"rule">>;
type Rule = PriceRule | VisibilityRule;

/** A customer's terms at one position, as far as they bear on some targets. */
export interface PastTerms extends Terms {
  readonly tierName: string | undefined;
}

const NO_CONTRACT: Period = { startsAt: Infinity, endsAt: null };

/** One customer's terms between a cursor and now, found by undoing log entries. Nothing is stored for it. */
export class TermsHistory implements Timeline {
  readonly setBacks: readonly SetBack[];
  readonly timeRange: readonly [earliest: Instant, latest: Instant];
  private readonly customer: Entry<AccountChange<"customer">>[];
  private readonly renames: Entry<AccountChange<"tier">>[];
  private readonly rulesByTarget: Map<string, RuleEntry[]>;

  private constructor(
    private readonly account: Account,
    private readonly tiers: ReadonlyMap<string, TierAccount | null>,
    entries: readonly Entry[],
    readonly from: Mark,
    readonly to: Mark,
  ) {
    const ofKind = <Kind extends "customer" | "tier" | "rule">(wanted: Kind): Entry<AccountChange<Kind>>[] =>
      entries.filter(({ kind }) => kind === wanted) as Entry<AccountChange<Kind>>[];
    this.customer = ofKind("customer");
    this.renames = ofKind("tier");
    this.rulesByTarget = groupBy(ofKind("rule"), (entry) => versionsOf(entry).map(({ target }) => target.id));
    this.setBacks = entries
      .filter(({ kind, position }) => kind === "clock" && position <= to.position)
      .map(({ position, data }) => {
        const step = data as ClockStep;
        // Another process may have logged the same step first, and given out the cursor since.
        const before = { position: Math.max(step.from.position, from.position), at: step.from.at };
        return { before, after: { position, at: step.to } };
      })
      .reverse();
    this.timeRange = timeRangeOf(this);
  }

  static async read(viewer: Viewer, from: Mark): Promise<TermsHistory> {
    const { account, catalog } = viewer;
    const tiers = new Map<string, TierAccount | null>(account.tier ? [[account.tier.id, account.tier]] : []);
    for (;;) {
      const entries = await entriesOn(catalog.database, [account.customer.id, CLOCK, ...tiers.keys()], from.position);
      const history = new TermsHistory(account, tiers, entries, from, markOf(viewer));
      const unknown = history.customer.flatMap(({ data }) => data.before?.tierId ?? []).filter((id) => !tiers.has(id));
      if (unknown.length === 0) return history;
      // A former tier is loaded first and its entries after, so that they cover whatever was loaded.
      for (const id of new Set(unknown)) tiers.set(id, await loadTier(catalog.database, id));
    }
  }

  termsAt(position: number, targets: readonly string[]): PastTerms {
    const { id } = this.account.customer;
    const undone = this.customer.findLast((entry) => entry.position > position);
    const customer = undone ? undone.data.before : this.account.customer;
    const tierId = customer?.tierId ?? "";
    const tier = this.tiers.get(tierId);
    const renamed = this.renames.findLast((entry) => entry.subject === tierId && entry.position > position);
    return {
      contract: customer?.contract ?? NO_CONTRACT,
      own: this.rulesAt(id, this.account.customer.rules, position, targets),
      tier: this.rulesAt(tierId, tier?.rules ?? NO_RULES, position, targets),
      tierName: (renamed ? renamed.data.before : tier)?.name,
    };
  }

  turnsOf(targets: readonly string[]): Turns {
    const edits = targets.flatMap((target) => this.rulesByTarget.get(target) ?? []);
    const periods = [
      this.account.customer.contract,
      ...this.customer.flatMap(({ data }) => data.before?.contract ?? []),
      ...this.ruleSets().flatMap(({ prices }) => targets.flatMap((target) => prices.get(target) ?? [])),
      ...edits.flatMap(versionsOf).filter((rule) => "adjustment" in rule),
    ];
    return { steps: [...this.customer, ...this.renames, ...edits], dates: periods.flatMap(boundariesOf) };
  }

  /** The targets under which the customer may see other products, and those under which it may pay other prices. */
  touched(): { readonly visibility: string[]; readonly prices: string[] } {
    const rules: Rule[] = [...this.rulesByTarget.values()].flat().flatMap(versionsOf);
    const changedTier = this.customer.some(({ data }) => data.before?.tierId !== data.after?.tierId);
    for (const { rules: tier } of [...this.tiers.values()].filter((known) => known !== null)) {
      if (changedTier) for (const rule of tier.visibility.values()) rules.push(rule);
      if (changedTier || this.renames.length > 0) for (const priced of tier.prices.values()) rules.push(...priced);
    }
    for (const { prices } of this.ruleSets()) {
      for (const priced of prices.values()) rules.push(...priced.filter((rule) => this.passes(boundariesOf(rule))));
    }
    const targetsOf = (priced: boolean): string[] => [
      ...new Set(rules.filter((rule) => "adjustment" in rule === priced).map(({ target }) => target.id)),
    ];
    const lapsed = momentsOf(this, [this.turnsOf([])]).some(
      ({ position, at }) => !isWithin(this.termsAt(position, []).contract, at),
    );
    return { visibility: lapsed ? [EVERYTHING] : targetsOf(false), prices: targetsOf(true) };
  }

  /** Either way round: the clock may have been set back, or another process's may be ahead of this one's. */
  passes(dates: readonly Instant[]): boolean {
    const [earliest, latest] = this.timeRange;
    return dates.some((date) => earliest < date && date <= latest);
  }

  private ruleSets(): RuleSet[] {
    return [this.account.customer.rules, ...[...this.tiers.values()].map((tier) => tier?.rules ?? NO_RULES)];
  }

  private rulesAt(owner: string, current: RuleSet, position: number, targets: readonly string[]): RuleSet {
    const rules = new Map<string, Rule>();
    const later: RuleEntry[] = [];
    for (const target of targets) {
      for (const rule of [current.visibility.get(target) ?? [], current.prices.get(target) ?? []].flat()) {
        rules.set(rule.id, rule);
      }
      for (const entry of this.rulesByTarget.get(target) ?? []) {
        if (entry.subject === owner && entry.position > position) later.push(entry);
      }
    }
    if (later.length === 0) return current;
    for (const { data } of later.sort((a, b) => b.position - a.position)) {
      if (data.after) rules.delete(data.after.id);
      if (data.before) rules.set(data.before.id, data.before);
    }
    const kept = [...rules.values()];
    return ruleSetOf(
      kept.filter((rule) => "effect" in rule),
      kept.filter((rule) => "adjustment" in rule),
    );
  }
}

function versionsOf({ data }: RuleEntry): Rule[] {
  return [data.before, data.after].filter((rule) => rule !== null);
}
