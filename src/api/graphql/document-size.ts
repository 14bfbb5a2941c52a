import { type DocumentNode, type FragmentDefinitionNode, Kind, type SelectionSetNode, TokenKind } from "graphql";
import { Refusal } from "../../view/refusal.js";

export const MAX_TOKENS = 10_000;
const MAX_DEPTH = 15;
/** Tools unwrap a type reference with a long chain of `ofType`. */
const MAX_INTROSPECTION_DEPTH = 25;
const MAX_SELECTIONS = 2000;
/** Validation compares every pair of fields that share a place in the reply. */
const MAX_REPEATS = 100;
/** An alias is repeated in the reply for each item of each list around it. */
const MAX_NAME_LENGTH = 256;

export function tooLarge(cause: string): Refusal {
  return new Refusal("QUERY_TOO_COSTLY", `The query ${cause}. Split it into smaller ones.`);
}

/** A failure to parse that was the query's size and not its syntax. */
export function sizeRefusalOf({ message }: { readonly message: string }): Refusal | undefined {
  if (/^Syntax Error: Document contains more/.test(message)) return tooLarge(`has more than ${MAX_TOKENS} tokens`);
  return message.startsWith("Maximum call stack") ? tooLarge("is nested too deeply") : undefined;
}

export function fragmentsOf({ definitions }: DocumentNode): Map<string, FragmentDefinitionNode> {
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

/** Bounds the work of validating, costing and compiling, so it runs first and trusts nothing. Throws a `Refusal`. */
export function checkSize(document: DocumentNode): void {
  checkTokens(document);
  const fragments = fragmentsOf(document);
  const reached = new Set<FragmentDefinitionNode>();
  const entered = new Set<FragmentDefinitionNode>();
  const repeats = new Map<string, number>();
  let count = 0;

  const walk = ({ selections }: SelectionSetNode, path: string, depth: number, limit: number): void => {
    if (depth > limit) throw tooLarge(`is nested more than ${limit} levels deep`);
    for (const selection of selections) {
      if (++count > MAX_SELECTIONS) throw tooLarge(`has more than ${MAX_SELECTIONS} fields, with fragments spread out`);
      if (selection.kind === Kind.FIELD) {
        const { name, alias = name, selectionSet } = selection;
        const place = `${path}.${alias.value}`;
        const times = (repeats.get(place) ?? 0) + 1;
        if (times > MAX_REPEATS) throw tooLarge(`asks for one field more than ${MAX_REPEATS} times`);
        repeats.set(place, times);
        const below = name.value.startsWith("__") ? MAX_INTROSPECTION_DEPTH : limit;
        if (selectionSet) walk(selectionSet, place, depth + 1, below);
      } else if (selection.kind === Kind.INLINE_FRAGMENT) {
        walk(selection.selectionSet, path, depth, limit);
      } else {
        // Validation reports a fragment that is unknown or that spreads itself.
        const fragment = fragments.get(selection.name.value);
        if (!fragment || entered.has(fragment)) continue;
        reached.add(fragment);
        entered.add(fragment);
        walk(fragment.selectionSet, path, depth, limit);
        entered.delete(fragment);
      }
    }
  };

  document.definitions.forEach((definition, index) => {
    if (definition.kind === Kind.OPERATION_DEFINITION) walk(definition.selectionSet, String(index), 1, MAX_DEPTH);
  });
  document.definitions.forEach((definition, index) => {
    if (definition.kind !== Kind.FRAGMENT_DEFINITION || reached.has(definition)) return;
    walk(definition.selectionSet, String(index), 1, MAX_INTROSPECTION_DEPTH);
  });
}

/** The parser's limit on tokens leaves comments out, though the document keeps them. */
function checkTokens({ loc }: DocumentNode): void {
  let comments = 0;
  for (let token = loc?.startToken ?? null; token; token = token.next) {
    if (token.kind === TokenKind.COMMENT && ++comments > MAX_TOKENS)
      throw tooLarge(`has more than ${MAX_TOKENS} comments`);
    if (token.kind === TokenKind.NAME && token.value.length > MAX_NAME_LENGTH) {
      throw new Refusal("QUERY_TOO_COSTLY", `An alias or other name is at most ${MAX_NAME_LENGTH} characters long.`);
    }
  }
}
