import {
  type DocumentNode,
  getOperationAST,
  getVariableValues,
  GraphQLError,
  type GraphQLSchema,
  OperationTypeNode,
  type OperationDefinitionNode,
  parse,
  validate,
  valueFromASTUntyped,
} from "graphql";
import { costOf, type Variables } from "./cost.js";
import { checkSize, MAX_TOKENS, sizeRefusalOf } from "./document-size.js";
import { withCode } from "./errors.js";
import { compiledBytes, documentBytes } from "./heap-size.js";
import { isIntrospection } from "./introspection.js";
import { jsonSize } from "./json-size.js";

const MAX_VALIDATION_ERRORS = 20;
const MAX_UNCHECKED_VALUES = 2000;

export interface OperationText {
  readonly source: string;
  readonly operationName?: string | null;
  /** If the transport has parsed it already. */
  readonly document?: DocumentNode;
}

/** An operation that is valid and of a sane size. Nothing in it depends on who asks. */
export interface Prepared {
  readonly document: DocumentNode;
  readonly operationName: string | undefined;
  /** For the audit: its name, or else its first fields. */
  readonly label: string;
  readonly type: OperationTypeNode;
  readonly needsKey: boolean;
  readonly cost: (variables: Variables) => number;
  /** About what it holds on the heap, once it is compiled. */
  readonly bytes: number;
  /** Looks only at large variables: graphql-jit would make an error of each wrong item in a list, with no limit. */
  readonly checkVariables: (variables: Variables) => readonly GraphQLError[] | undefined;
  /** graphql-jit passes over the default of a variable that cannot be null. */
  readonly withDefaults: (variables: Variables) => Variables;
}

export interface Invalid {
  readonly errors: readonly GraphQLError[];
}

/** Throws a `Refusal` for a document that is too large. */
export function prepare(schema: GraphQLSchema, text: OperationText): Prepared | Invalid {
  const document = text.document ?? parsed(text.source);
  if ("errors" in document) return document;
  checkSize(document);
  const errors = validate(schema, document, undefined, { maxErrors: MAX_VALIDATION_ERRORS });
  if (errors.length > 0) return { errors: errors.map((error) => withCode(error, "GRAPHQL_VALIDATION_FAILED")) };
  const operation = getOperationAST(document, text.operationName);
  if (!operation || !schema.getRootType(operation.operation)) {
    const error = new GraphQLError("The document has no such operation. If it has several, give an operationName.");
    return { errors: [withCode(error, "OPERATION_RESOLUTION_FAILURE")] };
  }
  const fields = operation.selectionSet.selections.map((field) => ("name" in field ? field.name.value : "..."));
  return {
    document,
    operationName: operation.name?.value,
    label: operation.name?.value ?? `{ ${[...new Set(fields)].join(" ")} }`,
    type: operation.operation,
    needsKey: operation.operation !== OperationTypeNode.QUERY || !isIntrospection(document, operation),
    cost: costOf(schema, document, operation),
    bytes: documentBytes(document) + compiledBytes(schema, document, operation),
    checkVariables: (variables) =>
      jsonSize(variables).values > MAX_UNCHECKED_VALUES
        ? getVariableValues(schema, operation.variableDefinitions ?? [], variables, {
            maxErrors: MAX_VALIDATION_ERRORS,
          }).errors
        : undefined,
    withDefaults: defaultsOf(operation),
  };
}

function defaultsOf({ variableDefinitions = [] }: OperationDefinitionNode): Prepared["withDefaults"] {
  const declared = variableDefinitions.flatMap(({ variable, defaultValue }) =>
    defaultValue ? [[variable.name.value, valueFromASTUntyped(defaultValue)] as const] : [],
  );
  const defaults = Object.fromEntries(declared);
  return declared.length === 0 ? (variables) => variables : (variables) => ({ ...defaults, ...variables });
}

function parsed(source: string): DocumentNode | Invalid {
  try {
    return parse(source, { maxLexicalTokens: MAX_TOKENS });
  } catch (error) {
    const refusal = sizeRefusalOf(error as Error);
    if (refusal || !(error instanceof GraphQLError)) throw refusal ?? error;
    return { errors: [withCode(error, "GRAPHQL_PARSE_FAILED")] };
  }
}
