/** What parsed and compiled operations hold on the heap. The figures were measured, and rounded up. */
import {
  type DocumentNode,
  getNamedType,
  type GraphQLSchema,
  type GraphQLType,
  isInputObjectType,
  Kind,
  type OperationDefinitionNode,
  typeFromAST,
  visit,
} from "graphql";
import { fragmentsOf } from "./document-size.js";
import { fieldOf, isListField, type SelectedField, selectedFields } from "./selections.js";

const BYTES_PER_TOKEN = 400;
const BYTES_PER_OPERATION = 10_000;
const FIELD_BYTES = { property: 1500, resolved: 8000, list: 16_000 } as const;
const VARIABLE_BYTES = { scalar: 4000, object: 40_000 } as const;
/** A field's code spells out its whole path, in each error that it could raise. */
const BYTES_PER_PATH_CHARACTER = 50;
const BYTES_PER_CHARACTER = 4;
const CONDITION_CHARACTERS = 40;

export function textBytes(text: string): number {
  return text.length * BYTES_PER_CHARACTER;
}

/** A document keeps its text and every token, comments included. */
export function documentBytes({ loc }: DocumentNode): number {
  let tokens = 0;
  for (let token = loc?.startToken ?? null; token; token = token.next) tokens++;
  return tokens * BYTES_PER_TOKEN + textBytes(loc?.source.body ?? "");
}

/** graphql-jit writes a fragment's code again at each spread, so a short valid query can compile to megabytes. */
export function compiledBytes(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
): number {
  const fragments = fragmentsOf(document);
  const conditions = conditionCharacters(document);

  const below = (
    parents: Parameters<typeof selectedFields>[0],
    type: GraphQLType | null | undefined,
    path: number,
  ): number => total(selectedFields(parents, (name) => fragments.get(name)).map((field) => ofField(field, type, path)));

  const ofField = (
    { key, name, nodes }: SelectedField,
    parent: GraphQLType | null | undefined,
    above: number,
  ): number => {
    const field = fieldOf(parent, name);
    const kind = field && isListField(field) ? "list" : field?.resolve ? "resolved" : "property";
    const path = above + key.length;
    const written = total((nodes[0]?.arguments ?? []).map(({ loc }) => (loc ? loc.end - loc.start : 0)));
    const own = path * BYTES_PER_PATH_CHARACTER + (written + conditions * nodes.length) * BYTES_PER_CHARACTER;
    return FIELD_BYTES[kind] + own + below(nodes, field?.type, path);
  };

  const variables = (operation.variableDefinitions ?? []).map(({ type }) =>
    isInputObjectType(getNamedType(typeFromAST(schema, type))) ? VARIABLE_BYTES.object : VARIABLE_BYTES.scalar,
  );
  return BYTES_PER_OPERATION + total(variables) + below([operation], schema.getRootType(operation.operation), 0);
}

/** Any field's code may repeat any `@skip` or `@include` that takes a variable. */
function conditionCharacters(document: DocumentNode): number {
  const names = new Set<string>();
  visit(document, {
    Directive({ arguments: given = [] }) {
      for (const { value } of given) if (value.kind === Kind.VARIABLE) names.add(value.name.value);
    },
  });
  return total([...names].map((name) => name.length + CONDITION_CHARACTERS));
}

function total(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0);
}
