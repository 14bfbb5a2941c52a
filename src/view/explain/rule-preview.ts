import { type PricePoint, pricePointsUnder } from "../../accounts/price-points.js";
import { draftRule, type RuleDraft, type RuleEdit } from "../../accounts/rule-draft.js";
import { priceSnapshot, visibilitySnapshot } from "../../accounts/snapshots.js";
import { productsUnder } from "../../accounts/targets.js";
import type { Instant } from "../../catalog/period.js";
import { priceBreaks } from "../../catalog/price.js";
import { gridOf, type PriceGrid } from "../../catalog/price-grid.js";
import { amountPerPiece } from "../../catalog/price-unit.js";
import type { ProductScope } from "../../catalog/scope.js";
import { ruleSetOf, type Terms } from "../../catalog/terms.js";
import { canSee } from "../../catalog/visibility.js";
import { snapshot } from "../../platform/database.js";
import type { Installation } from "../../platform/installation.js";

const EXAMPLES = 5;

interface Named extends ProductScope {
  readonly sku: string;
  readonly name: string;
}

export interface Affected {
  readonly count: number;
  readonly examples: readonly Named[];
}

/**
 * For a tier, a product counts if it changes for any of its customers, or would for its first. The contract's dates
 * are set aside.
 */
export interface RulePreview {
  readonly adds: Affected;
  readonly removes: Affected;
  /** Only products that are seen. */
  readonly reprices: Affected;
  readonly customers: number;
  /** Now, or the first day of a rule that starts later. */
  readonly judgedAt: Date;
  readonly warnings: readonly string[];
}

/** One customer's terms around the edit. */
type Buyer = Pick<RuleDraft, "before" | "after">;

/** Who sees a product after the edit, and whether anyone gains or loses it. */
interface Sight {
  readonly seers: readonly Buyer[];
  readonly gained: boolean;
  readonly lost: boolean;
}

/** What an edit would do, without saving it. */
export async function previewRule(installation: Installation, edit: RuleEdit): Promise<RulePreview> {
  const draft = await draftRule(installation, edit);
  const { owner, rule, warnings } = draft;
  const at = Math.max(installation.now().getTime(), rule.type === "price" ? (rule.startsAt ?? 0) : 0);
  const customers = owner.kind === "tier" ? await membersOf(installation, draft) : [draft];
  const buyers = customers.length > 0 ? customers : [draft];
  const covered = await installation.database.prisma.$queryRaw<Named[]>`
    SELECT id, sku, name, status::text, groups FROM products WHERE ${productsUnder(rule.target)} ORDER BY name_key, id`;
  const sights = sightsOf(covered, buyers, at);
  const repriced = rule.type === "price" ? await repricedIds(installation, draft, buyers, sights, at) : new Set();
  const affected = (holds: (id: string) => boolean | undefined): Affected => {
    const products = covered.filter(({ id }) => holds(id));
    return { count: products.length, examples: products.slice(0, EXAMPLES) };
  };
  return {
    adds: affected((id) => sights.get(id)?.gained),
    removes: affected((id) => sights.get(id)?.lost),
    reprices: affected((id) => repriced.has(id)),
    customers: customers.length,
    judgedAt: new Date(at),
    warnings,
  };
}

/** A tier often holds only prices, and each customer its own products, so the tier alone would show no effect. */
async function membersOf({ database }: Installation, { owner, before, after }: RuleDraft): Promise<Buyer[]> {
  const members = await snapshot(database, (db) =>
    db.customer.findMany({ where: { tierId: owner.id }, select: { visibilityRules: true, priceRules: true } }),
  );
  return members.map(({ visibilityRules, priceRules }) => {
    const own = ruleSetOf(visibilityRules.map(visibilitySnapshot), priceRules.map(priceSnapshot));
    return { before: { ...before, own }, after: { ...after, own } };
  });
}

/** By product id. Products in the same groups that no rule names are judged once. */
function sightsOf(products: readonly ProductScope[], buyers: readonly Buyer[], at: Instant): Map<string, Sight> {
  const named = new Set(targetIds(buyers, "visibility"));
  const judged = new Map<string, Sight>();
  const judge = (product: ProductScope): Sight => {
    const seers = buyers.filter(({ after }) => canSee(after, product, at));
    const former = buyers.filter(({ before }) => canSee(before, product, at));
    const kept = former.filter(({ after }) => canSee(after, product, at)).length;
    return { seers, gained: seers.length > kept, lost: former.length > kept };
  };
  return new Map(
    products.map((product) => {
      const likeness = named.has(product.id) ? product.id : [product.status, ...product.groups].join(" ");
      const sight = judged.get(likeness) ?? judge(product);
      judged.set(likeness, sight);
      return [product.id, sight];
    }),
  );
}

function targetIds(buyers: readonly Buyer[], kind: "visibility" | "prices"): string[] {
  const ruleSets = new Set(buyers.flatMap(({ before, after }) => [before.own, before.tier, after.own, after.tier]));
  return [...new Set([...ruleSets].flatMap((rules) => [...rules[kind].keys()]))];
}

async function repricedIds(
  { database }: Installation,
  draft: RuleDraft,
  buyers: readonly Buyer[],
  sights: ReadonlyMap<string, Sight>,
  at: Instant,
): Promise<Set<string>> {
  const ids = new Set<string>();
  for await (const points of pricePointsUnder(database, draft.rule.target, targetIds(buyers, "prices"))) {
    for (const point of points) {
      const moves = movesAt(point, at);
      // A customer's own rules can hide a move of its tier's price, but never cause one.
      if (!moves(draft)) continue;
      for (const id of point.productIds) {
        if (!ids.has(id) && sights.get(id)?.seers.some(moves)) ids.add(id);
      }
    }
  }
  return ids;
}

/** Whether a buyer's price at this point moves, worked out once for each. */
function movesAt(point: PricePoint, at: Instant): (buyer: Buyer) => boolean {
  const grids = gridsOf(point);
  const known = new Map<Buyer, boolean>();
  return (buyer) => {
    const differs = (grid: PriceGrid): boolean =>
      amounts(buyer.before, point, grid, at) !== amounts(buyer.after, point, grid, at);
    const moves = known.get(buyer) ?? grids.some(differs);
    known.set(buyer, moves);
    return moves;
  };
}

function gridsOf({ breaks, defaults }: PricePoint): PriceGrid[] {
  const keys = new Map(breaks.map((row) => [[row.currency, row.configuration, row.fobId].join("\0"), row]));
  // Each key is its own default, or a grid that names no FOB point would give way to the source's.
  return [gridOf(breaks, defaults), ...[...keys.values()].map((key) => gridOf(breaks, key, key))];
}

/** What is paid at each quantity. A new reason for the same amount is no new price. */
function amounts(terms: Terms, { product, part }: PricePoint, grid: PriceGrid, at: Instant): string {
  return priceBreaks(terms, product, { ...part, grid }, at)
    .map((price) => ({ minQuantity: price.minQuantity, amount: amountPerPiece(price) }))
    .filter((price, index, all) => price.amount !== all[index - 1]?.amount)
    .map(({ minQuantity, amount }) => `${minQuantity}:${amount}`)
    .join(" ");
}
