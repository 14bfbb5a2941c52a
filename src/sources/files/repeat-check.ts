import { foldCase, optionValues, partIdentity, productIdentity } from "../../catalog/identity.js";
import { piecesIn } from "../../catalog/price-unit.js";
import type { PartRecord, PriceBreakRecord } from "../../catalog/record.js";
import type { ProductUpdate } from "../../catalog/update.js";
import { quote, type Report } from "./report.js";

/** Refuses a file that says two things of one product, part or price, since either could be the wrong one. */
export class RepeatCheck {
  private readonly lines = new Map<string, number | null>();

  constructor(
    private readonly report: Report,
    private readonly sharesSkus = false,
  ) {}

  check({ record, reach, origin: { line } }: ProductUpdate): void {
    const parts = record.parts ?? [];
    const partIdentities = parts.map(partIdentity);
    const identity = productIdentity(record);
    if (identity === undefined) for (const part of partIdentities) this.claim("part", part, line);
    else if (reach === "whole" || reach === "existing") this.claim("product", identity, line);

    const repeat = firstRepeat(this.sharesSkus ? parts.map(variantIdentity) : partIdentities);
    if (repeat !== undefined) {
      const pair = `parts[${repeat.first}] and parts[${repeat.second}]`;
      const cause = `${pair} are the same part (${describeIdentity(repeat.key)})`;
      throw this.report.failure(line, `${cause}. Give each part its own id or SKU.`);
    }
    parts.forEach(({ prices }, index) => this.checkBreaks(prices ?? [], `parts[${index}]`, line));
    record.priceGroups?.forEach(({ prices }, index) => this.checkBreaks(prices, `priceGroups[${index}]`, line));
  }

  private claim(kind: "product" | "part", identity: string, line: number | null): void {
    const key = `${kind} ${identity}`;
    const earlier = this.lines.get(key);
    if (earlier !== undefined) {
      const place = earlier === null ? "earlier in the file" : `on line ${earlier}`;
      const cause = `the ${kind} with ${describeIdentity(identity)} is also ${place}`;
      throw this.report.failure(line, `${cause}. Remove one, or give each its own id.`);
    }
    this.lines.set(key, line);
  }

  private checkBreaks(prices: readonly PriceBreakRecord[], owner: string, line: number | null): void {
    const repeat = prices.length > 1 ? firstRepeat(prices.map(breakKey)) : undefined;
    if (repeat === undefined) return;
    const pair = `${owner}.prices[${repeat.first}] and prices[${repeat.second}]`;
    throw this.report.failure(line, `${pair} are breaks for the same quantity and dates. Remove or correct one.`);
  }
}

function variantIdentity(part: PartRecord): string {
  const options = part.id == null && part.sku != null ? foldCase(optionValues(part).join(" / ")) : "";
  return `${partIdentity(part)} ${options}`.trimEnd();
}

function breakKey({ currency, configuration, fobId, minQuantity, unit, startsAt, endsAt }: PriceBreakRecord): string {
  return [piecesIn(minQuantity, unit), currency, configuration, fobId, startsAt, endsAt].join("\0");
}

function firstRepeat(keys: readonly string[]): { key: string; first: number; second: number } | undefined {
  const seen = new Map<string, number>();
  for (const [second, key] of keys.entries()) {
    const first = seen.get(key);
    if (first !== undefined) return { key, first, second };
    seen.set(key, second);
  }
  return undefined;
}

export function describeIdentity(identity: string): string {
  const colon = identity.indexOf(":");
  const [kind, value] = [identity.slice(0, colon), identity.slice(colon + 1)];
  return value === "" ? "no id, SKU or options" : `${kind === "sku" ? "SKU" : kind} ${quote(value)}`;
}
