import type { Configuration } from "../catalog/decoration.js";
import { isCurrency } from "../catalog/money.js";
import type { GridKey } from "../catalog/price-grid.js";
import { Refusal } from "./refusal.js";
import type { VisiblePrice } from "./visible-price.js";

/** What is left out is the source's default. */
export interface PriceChoice {
  readonly currency?: string | null;
  readonly configuration?: Configuration | null;
  readonly fobId?: string | null;
}

/** A null configuration or FOB point means that the prices hold for any. */
export interface VisibleGrid extends Required<GridKey> {
  readonly breaks: readonly VisiblePrice[];
  readonly listBreaks: readonly VisiblePrice[];
}

export function checkChoice({ currency, configuration, fobId }: PriceChoice): Partial<GridKey> {
  // One long variable can reach here once for each part, and a fourth letter is enough to refuse it.
  const asked = { currency: currency?.slice(0, 4).toUpperCase(), configuration, fobId };
  if (asked.currency === undefined || isCurrency(asked.currency)) return asked;
  throw new Refusal("BAD_USER_INPUT", "The currency must be an ISO 4217 code, such as USD.");
}

export function gridKeysOf(breaks: readonly Required<GridKey>[]): Required<GridKey>[] {
  const keys = breaks.map(({ currency, configuration, fobId }) => ({ currency, configuration, fobId }));
  return [...new Map(keys.map((key) => [JSON.stringify(key), key])).values()];
}
