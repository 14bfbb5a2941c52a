export function count(value: number): string {
  return value.toLocaleString("en-US");
}

export function counted(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
}

const UNIT_NAMES = new Map(
  Object.entries({
    DZ: "dozen",
    TH: "thousand",
    PR: "pair",
    KT: "kit",
    ST: "set",
    BX: "box",
    CA: "case",
    PK: "pack",
    RL: "roll",
    SL: "sleeve",
  }),
);

/** " per dozen", to follow an amount. A price for one piece needs no such words. */
export function perUnit(unit: string | null | undefined): string {
  const code = unit?.toUpperCase() ?? "EA";
  return code === "EA" || code === "EACH" ? "" : ` per\u00a0${UNIT_NAMES.get(code) ?? code}`;
}

/** An amount stays the string that the gateway sent, so no digit is rounded away. */
export function money(
  amount: string | null | undefined,
  currency: string,
  unit: string | null | undefined,
): string | null {
  return amount == null ? null : `${amount}\u00a0${currency}${perUnit(unit)}`;
}

export function day(moment: string | null | undefined): string | null {
  return moment == null ? null : new Date(moment).toLocaleDateString(undefined, { dateStyle: "medium" });
}

export function time(moment: string | null | undefined): string | null {
  return moment == null
    ? null
    : new Date(moment).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** An empty form field clears a value. */
export function orNull(text: string): string | null {
  return text.trim() === "" ? null : text.trim();
}
