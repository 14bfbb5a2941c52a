import type { Instant } from "../catalog/period.js";
import type { PriceRule, Terms } from "../catalog/terms.js";
import type { Installation } from "../platform/installation.js";
import { loadTermsOf } from "./load.js";
import type { Owner } from "./owners.js";
import { type Concern, examine } from "./price-findings.js";
import { type PricePoint, pricePointsUnder } from "./price-points.js";
import { countProductsUnder } from "./targets.js";
import { counted, MATCHES_NOTHING, quoted } from "./wording.js";

export const ALREADY_ENDED = "The rule has already ended, so it sets no price.";
export const COVERS_NO_PART =
  "The rule covers no part: drafts are not sold, and a fixed price covers an add-on only through --part.";

const WORDING: Readonly<Record<Concern, (parts: string) => string>> = {
  belowCost: (parts) => `The rule is below cost on ${parts}`,
  dearerThanList: (parts) => `The rule is dearer than list, so the list price stands, on ${parts}`,
  dearerThanTier: (parts) => `The rule is dearer than the customer's tier on ${parts}`,
  noPrice: (parts) => `The rule gives no price on ${parts}`,
  otherCurrency: (parts) => `The rule's currency is not that of ${parts}`,
  otherUnit: (parts) => `The rule's unit cannot be turned into that of ${parts}`,
  outranked: (parts) => `The rule sets no price: other rules come first on ${parts}`,
};

export async function priceWarnings(installation: Installation, owner: Owner, rule: PriceRule): Promise<string[]> {
  return priceWarningsUnder(installation, await loadTermsOf(installation.database, owner), rule);
}

/** Judges a rule now, or on its first day, on every part that it covers, whether or not the owner may see it. */
export async function priceWarningsUnder(installation: Installation, terms: Terms, rule: PriceRule): Promise<string[]> {
  const { database } = installation;
  const at = Math.max(installation.now().getTime(), rule.startsAt ?? 0);
  if (rule.endsAt !== null && rule.endsAt < at) return [ALREADY_ENDED];

  const namedIds = [...terms.own.prices.keys(), ...terms.tier.prices.keys()];
  const tally = new ConcernTally(rule, terms, at);
  let covers = false;
  for await (const points of pricePointsUnder(database, rule.target, namedIds)) {
    for (const point of points) covers = tally.add(point) || covers;
  }
  return covers ? tally.warnings() : explainNoParts(installation, rule);
}

/** Counts the parts on which a rule gives each cause for concern. */
export class ConcernTally {
  private readonly found = new Map<Concern, { parts: number; example: string }>();
  private wins = false;

  constructor(
    private readonly rule: PriceRule,
    private readonly terms: Terms,
    private readonly at: Instant,
  ) {}

  /** Gives whether the rule covers these parts. */
  add(point: PricePoint): boolean {
    const findings = examine(this.rule, this.terms, point, this.at);
    if (!findings) return false;
    this.wins ||= findings.wins;
    for (const [concern, figures] of findings.concerns) {
      const { parts = 0, example = `${quoted(point.part.sku)} (${figures})` } = this.found.get(concern) ?? {};
      this.found.set(concern, { parts: parts + point.partCount, example });
    }
    return true;
  }

  warnings(): string[] {
    return (Object.keys(WORDING) as Concern[]).flatMap((concern) => {
      const found = this.found.get(concern);
      // Losing some parts to narrower rules is the normal order of things.
      if (!found || (concern === "outranked" && this.wins)) return [];
      return `${WORDING[concern](counted(found.parts, "part"))}${found.parts > 1 ? ", such as" : ":"} ${found.example}.`;
    });
  }
}

async function explainNoParts({ database }: Installation, { target }: PriceRule): Promise<string[]> {
  // A tier is often set up before the first import.
  if (target.kind === "all") return [];
  if ((await countProductsUnder(database.prisma, target)) === 0) return [MATCHES_NOTHING];
  return [COVERS_NO_PART];
}
