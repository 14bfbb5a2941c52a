import { type Amount, formatDecimal, formatMoney } from "../catalog/money.js";
import type { CustomerPrice } from "../catalog/price.js";
import { piecesIn, piecesPerUnit, unitsHolding } from "../catalog/price-unit.js";
import { MAX_INT } from "../catalog/values.js";

export type PriceKind = "LIST" | "TIER" | "CONTRACT";

export interface PriceReason {
  readonly kind: PriceKind;
  readonly description: string;
  readonly validUntil: Date | null;
}

/** A price as its customer may know it. A markup reads exactly as a fixed price does, so no cost can be worked out. */
export class VisiblePrice {
  readonly #price: CustomerPrice;
  readonly #tierName: string | undefined;
  #amount: string | undefined;

  constructor(price: CustomerPrice, tierName: string | undefined) {
    this.#price = price;
    this.#tierName = tierName;
  }

  /** In ten-thousandths, for comparing. */
  get exact(): Amount {
    return this.#price.amount;
  }

  get amount(): string {
    return (this.#amount ??= formatMoney(this.#price.amount, this.#price.currency));
  }

  get listAmount(): string | null {
    return this.#price.list === null ? null : formatMoney(this.#price.list, this.#price.currency);
  }

  get currency(): string {
    return this.#price.currency;
  }

  /** The pieces from which it holds, with a unit of no known size read as one. */
  get fromPieces(): number {
    return this.#price.minQuantity;
  }

  /** The fewest whole units that get it. */
  get minQuantity(): number {
    return unitsHolding(this.#price.minQuantity, this.#price.unit);
  }

  get piecesPerUnit(): number | null {
    return piecesPerUnit(this.#price.unit);
  }

  get minPieces(): number | null {
    return this.piecesPerUnit === null ? null : Math.min(this.#price.minQuantity, MAX_INT);
  }

  get unit(): string {
    return this.#price.unit ?? "EA";
  }

  get reason(): PriceReason {
    const { winner, validUntil: end } = this.#price;
    const validUntil = end === null ? null : new Date(end);
    if (!winner) return { kind: "LIST", description: "List price", validUntil };
    const { adjustment, minQuantity } = winner.rule;
    const description = [
      winner.owner === "tier" ? `${this.#tierName ?? "Your"} tier price` : "Contract price",
      adjustment.kind === "discount" ? `: ${formatDecimal(adjustment.percent)}% off list` : "",
      minQuantity > 1 ? `, from ${minQuantity} ${piecesIn(1, this.#price.unit) > 1 ? "pieces" : "units"}` : "",
    ].join("");
    return { kind: winner.owner === "tier" ? "TIER" : "CONTRACT", description, validUntil };
  }
}

/** The break that a number of pieces reaches; with none, the first. */
export function priceFor(breaks: readonly VisiblePrice[], pieces?: number | null): VisiblePrice | undefined {
  return pieces == null ? breaks[0] : breaks.findLast(({ fromPieces }) => fromPieces <= pieces);
}

/** For a format that counts whole units: a break from 115 pieces goes, if one from 10 dozen follows it. */
export function inWholeUnits<Row>(rows: readonly Row[], priceOf: (row: Row) => WholeUnits): Row[] {
  return rows.filter((row, index) => {
    const [{ minQuantity, unit }, next] = [priceOf(row), rows[index + 1]];
    if (next === undefined) return true;
    return piecesIn(minQuantity, unit) !== piecesIn(priceOf(next).minQuantity, priceOf(next).unit);
  });
}

type WholeUnits = Pick<VisiblePrice, "minQuantity" | "unit">;
