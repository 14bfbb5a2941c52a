export interface JsonSize {
  values: number;
  /** Before escaping. */
  characters: number;
}

/** About what a number or a boolean takes, or a string's quotes, with the punctuation around it. */
const CHARACTERS_PER_VALUE = 6;

/**
 * Measures a value without writing it out. A text that many fields share takes no memory until it is, and then takes
 * it once for each.
 */
export function jsonSize(root: unknown): JsonSize {
  let values = 0;
  let characters = 0;
  // No recursion: variables can be nested deeper than the stack allows.
  const pending: unknown[] = [[root]];
  const count = (value: unknown): void => {
    values++;
    if (typeof value === "string") characters += value.length;
    else if (typeof value === "object" && value !== null) pending.push(value);
  };
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (Array.isArray(next)) {
      for (const item of next) count(item);
      continue;
    }
    const object = next as Record<string, unknown>;
    for (const key in object) {
      characters += key.length;
      count(object[key]);
    }
  }
  return { values: values - 1, characters: characters + values * CHARACTERS_PER_VALUE };
}
