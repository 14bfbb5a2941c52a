/** The manual's price rules, followed word by word for one quantity. It shares no code with the price function. */
import type { SourceBreak } from "../../src/catalog/price-grid.js";
import type { PriceRule } from "../../src/catalog/terms.js";

/** The targets that the part is under, narrowest first. Those that share a list are equally narrow. */
export const NARROWEST_FIRST = [
  ["part:red"],
  ["product:mug"],
  ["category:drinkware/mugs", "category:gifts/office"],
  ["category:drinkware", "category:gifts"],
  ["brand:kiln"],
  ["source:shop"],
  ["all"],
];

export interface Situation {
  readonly own: readonly PriceRule[];
  readonly tier: readonly PriceRule[];
  readonly breaks: readonly SourceBreak[];
  readonly currency: string;
  readonly main: boolean;
  readonly at: number;
}

const MINOR_DIGITS: Record<string, number> = { USD: 2, JPY: 0, KWD: 3 };

export function exactPercentOf(base: number, percent: number, currency: string) {
  const ownPlaces = String(base).padStart(4, "0").slice(-4).replace(/0+$/, "").length;
  const unit = 10n ** BigInt(4 - Math.max(ownPlaces, MINOR_DIGITS[currency]));
  const [exact, divisor] = [BigInt(base) * BigInt(percent), 1_000_000n * unit];
  return Number((exact / divisor + (2n * (exact % divisor) >= divisor ? 1n : 0n)) * unit);
}

const SIZES: Record<string, number | undefined> = { EA: 1, DZ: 12, TH: 1000 };

export const perPiece = ({ amount, unit }: { amount: number; unit?: string | null }) =>
  amount / (SIZES[unit ?? "EA"] ?? 1);

/** Null unless the units are the same or both have a size. */
function inUnit(amount: number, from: string, to: string) {
  const [was, is] = [SIZES[from], SIZES[to]];
  if (from === to) return amount;
  const converted = was && is ? Math.floor((amount * is) / was + 0.5) : null;
  return converted === 0 && amount > 0 ? null : converted;
}

export function expectedPrice({ own, tier, breaks, currency, main, at }: Situation, quantity: number) {
  const offered = breaks.filter((row) => row.currency === currency).sort((a, b) => b.minQuantity - a.minQuantity);
  const reached = offered.filter((row) => row.minQuantity * (SIZES[row.unit ?? "EA"] ?? 1) <= quantity);
  if (offered.length > 0 && reached.length === 0) return null;
  const list = reached.find((row) => row.list !== null)?.list ?? null;
  const cost = reached.find((row) => row.cost !== null)?.cost ?? null;

  const unit = offered.length > 0 ? (offered[0].unit ?? "EA") : undefined;

  const priceUnder = ({ adjustment, target, minQuantity, startsAt, endsAt }: PriceRule) => {
    if (quantity < minQuantity || at < (startsAt ?? at) || at > (endsAt ?? at)) return null;
    if (adjustment.kind === "fixed") {
      if (adjustment.currency !== currency || !(main || target.kind === "part")) return null;
      const own = adjustment.unit ?? "EA";
      const amount = inUnit(adjustment.amount, own, unit ?? own);
      return amount === null ? null : { amount, unit: unit ?? own };
    }
    const [base, sign] = adjustment.kind === "discount" ? [list, -1] : [cost, 1];
    if (base === null) return null;
    return { amount: exactPercentOf(base, 1_000_000 + sign * adjustment.percent, currency), unit: unit ?? "EA" };
  };

  const atList = list === null ? null : { amount: perPiece({ amount: list, unit }), list, owner: null };
  for (const [owner, rules] of Object.entries({ customer: own, tier })) {
    for (const targets of NARROWEST_FIRST) {
      const prices = rules
        .filter(({ target }) => targets.includes(target.id))
        .flatMap((rule) => priceUnder(rule) ?? []);
      if (prices.length === 0) continue;
      const amount = Math.min(...prices.map(perPiece));
      return atList && amount > atList.amount ? atList : { amount, list, owner };
    }
  }
  return atList;
}
