/** Rules as an operator reads them. */
import { formatDecimal, formatMoney } from "../catalog/money.js";
import { perUnit, piecesIn, unitCode } from "../catalog/price-unit.js";
import { EVERYTHING, type Target } from "../catalog/scope.js";
import type { Adjustment, Effect } from "../catalog/terms.js";
import { type Queryable, snapshot } from "../platform/database.js";
import type { Installation } from "../platform/installation.js";
import { readText } from "./input.js";
import { findOwner, ownedBy, TIER_PREFIX } from "./owners.js";
import { type PeriodReport, reportPeriod } from "./period-report.js";
import { noSuchRule } from "./remove-rule.js";
import { type PriceSnapshot, priceSnapshot, visibilitySnapshot } from "./snapshots.js";
import { quoted } from "./wording.js";

interface ReportedRule {
  readonly id: string;
  /** A customer's name, or `tier:NAME`. */
  readonly who: string;
  readonly target: Target & { readonly label: string };
  /** The rule in words, such as `30% off list on brand "Acme"`. */
  readonly summary: string;
  readonly matchesNothing: boolean;
}

interface PriceTerms extends PeriodReport {
  readonly kind: Adjustment["kind"];
  /** A percentage, or an amount in `currency`. */
  readonly value: string;
  readonly currency: string | null;
  /** What a fixed price buys. */
  readonly unit: string | null;
  /** In pieces. */
  readonly minQuantity: number;
  readonly charges: boolean;
}

export type RuleReport = ReportedRule & ({ readonly kind: Effect } | PriceTerms);

/** Every rule, or one owner's own. */
export function listRules(installation: Installation, who?: string): Promise<RuleReport[]> {
  return snapshot(installation.database, async (db) =>
    reportRules(db, installation, who === undefined ? {} : ownedBy(await findOwner(db, who))),
  );
}

export async function showRule(installation: Installation, id: string): Promise<RuleReport> {
  const where = { id: readText("rule's id", id) };
  const [rule] = await snapshot(installation.database, (db) => reportRules(db, installation, where));
  if (!rule) throw noSuchRule(id);
  return rule;
}

/** The rules whose target holds no product. They are kept, and work again when it does. */
export async function unmatchedRules(installation: Installation): Promise<RuleReport[]> {
  return (await listRules(installation)).filter(({ matchesNothing }) => matchesNothing);
}

export async function reportRules(
  db: Queryable,
  { config, now }: Installation,
  where: { id?: string; customerId?: string; tierId?: string },
): Promise<RuleReport[]> {
  const query = { where, include: { customer: true, tier: true }, orderBy: { createdAt: "asc" } } as const;
  const rows = [...(await db.visibilityRule.findMany(query)), ...(await db.priceRule.findMany(query))];
  const targets = await presentTargets(db, [...new Set(rows.map(({ targetId }) => targetId))]);
  const reports = rows.map((row): RuleReport => {
    const rule = "effect" in row ? visibilitySnapshot(row) : priceSnapshot(row);
    const target = { ...rule.target, label: targets.get(row.targetId) ?? rule.targetLabel };
    const named = target.kind === "all" ? "everything" : `${target.kind} ${quoted(target.label)}`;
    const who = row.customer?.name ?? `${TIER_PREFIX}${row.tier?.name ?? ""}`;
    const common = { id: rule.id, who, target, matchesNothing: target.id !== EVERYTHING && !targets.has(target.id) };
    if (rule.type === "visibility") return { ...common, kind: rule.effect, summary: `${rule.effect} ${named}` };
    const terms = priceTerms(rule, reportPeriod(rule, now().getTime(), config.timeZone));
    return { ...common, ...terms, summary: summarise(terms, named) };
  });
  return reports.sort((a, b) => a.who.localeCompare(b.who, "en"));
}

/** A rule on a product or a part in words, under the SKU that it was saved with. */
export function summarisePriceRule({ config, now }: Installation, rule: PriceSnapshot): string {
  const terms = priceTerms(rule, reportPeriod(rule, now().getTime(), config.timeZone));
  return summarise(terms, `${rule.target.kind} ${quoted(rule.targetLabel)}`);
}

/** Today's name of each target that holds a product. */
async function presentTargets(db: Queryable, ids: readonly string[]): Promise<Map<string, string>> {
  if (ids.every((id) => id === EVERYTHING)) return new Map();
  const rows = await db.$queryRaw<{ id: string; label: string }[]>`
    WITH used AS (SELECT DISTINCT unnest(groups) AS id FROM products)
    SELECT id, label FROM (
      SELECT id, name AS label FROM sources JOIN used USING (id)
      UNION ALL SELECT id, name FROM brands JOIN used USING (id)
      UNION ALL SELECT id, path FROM categories JOIN used USING (id)
      UNION ALL SELECT id, sku FROM products
      UNION ALL SELECT id, sku FROM parts
    ) AS present WHERE id = ANY(${ids}::text[])`;
  return new Map(rows.map(({ id, label }) => [id, label]));
}

function priceTerms({ adjustment, minQuantity, charges }: PriceSnapshot, period: PeriodReport): PriceTerms {
  const amount =
    adjustment.kind === "fixed"
      ? {
          value: formatMoney(adjustment.amount, adjustment.currency),
          currency: adjustment.currency,
          unit: unitCode(adjustment.unit),
        }
      : { value: formatDecimal(adjustment.percent), currency: null, unit: null };
  return { kind: adjustment.kind, ...amount, minQuantity, charges, ...period };
}

function summarise(terms: PriceTerms, target: string): string {
  const { kind, value, currency, unit, minQuantity, charges, starts, ends } = terms;
  const price = {
    discount: `${value}% off list`,
    markup: `cost plus ${value}%`,
    fixed: `${value} ${currency ?? ""}${perUnit(unit)}`,
  };
  const conditions = [
    charges && "charges too",
    minQuantity > 1 && `from ${minQuantity} ${piecesIn(1, unit) > 1 ? "pieces" : "units"}`,
    starts && `starts ${starts}`,
    ends && `ends ${ends}`,
  ];
  return [`${price[kind]} on ${target}`, ...conditions.filter(Boolean)].join(", ");
}
