import {
  type DocumentNode,
  type FieldNode,
  getNamedType,
  type GraphQLNamedType,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from "graphql";
import { assumedLength, LARGEST_SIZE, surchargeOf, weightOf } from "./cost-weights.js";
import { fragmentsOf } from "./document-size.js";
import { type Field, fieldOf, isListField } from "./selections.js";

export type Variables = Readonly<Record<string, unknown>>;

/** A number where the query's text settles it, so that a request works out only what its variables change. */
type Figure = number | ((variables: Variables) => number);

interface Place {
  readonly type: GraphQLNamedType | null | undefined;
  /** The `first` of the page that these fields belong to. */
  readonly pageSize?: Figure;
  /** The fields that these are inside, outermost first. */
  readonly above: readonly string[];
}

const SIZE_ARGUMENTS = new Set(["first", "limit"]);

/** About how many values a valid operation's reply will hold. `@skip` and `@include` earn no discount. */
export function costOf(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
): (variables: Variables) => number {
  const fragments = fragmentsOf(document);

  const ofSelections = ({ selections }: SelectionSetNode, place: Place): Figure =>
    sum(
      selections.map((selection) => {
        if (selection.kind === Kind.FIELD) return ofField(selection, place);
        const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments.get(selection.name.value);
        if (!fragment) return 0;
        const type = fragment.typeCondition ? schema.getType(fragment.typeCondition.name.value) : place.type;
        return ofSelections(fragment.selectionSet, { ...place, type });
      }),
    );

  const ofField = (node: FieldNode, { type: parent, pageSize, above }: Place): Figure => {
    const field = fieldOf(parent, node.name.value);
    if (!field || !parent) return 1;
    const coordinate = `${parent.name}.${field.name}`;
    if (!node.selectionSet) return 1 + surchargeOf(coordinate);
    const type = getNamedType(field.type);
    const isList = isListField(field);
    const asked = askedSize(field, node, operation, isList);
    const inner: Place = { type, above: [...above, coordinate], pageSize: isList ? undefined : asked };
    const each = sum([weightOf(type.name), ofSelections(node.selectionSet, inner)]);
    const length = isList ? (asked ?? pageSize ?? assumedLength(coordinate, above)) : 1;
    return sum([surchargeOf(coordinate), times(length, each)]);
  };

  const total = ofSelections(operation.selectionSet, { type: schema.getRootType(operation.operation), above: [] });
  return (variables) => valueOf(total, variables);
}

/** From `first`, or from a list's `skus`. Variables are not yet coerced, so they may hold anything. */
function askedSize(
  field: Field,
  node: FieldNode,
  operation: OperationDefinitionNode,
  isList: boolean,
): Figure | undefined {
  const argument = field.args.find(({ name }) => SIZE_ARGUMENTS.has(name) || (isList && name === "skus"));
  const given = node.arguments?.find(({ name }) => name.value === argument?.name)?.value;
  if (!argument || (!given && argument.defaultValue === undefined)) return undefined;
  const sizeOf = (value: unknown): number => {
    const size: unknown = Array.isArray(value) ? value.length : (value ?? argument.defaultValue);
    return typeof size === "number" ? Math.min(Math.max(Math.ceil(size), 1), LARGEST_SIZE) : 1;
  };
  if (given?.kind !== Kind.VARIABLE) return sizeOf(given && valueFromASTUntyped(given));
  const name = given.name.value;
  const declared = operation.variableDefinitions?.find(({ variable }) => variable.name.value === name)?.defaultValue;
  const fallback = sizeOf(declared && valueFromASTUntyped(declared));
  return (variables) => (Object.hasOwn(variables, name) ? sizeOf(variables[name]) : fallback);
}

function valueOf(figure: Figure, variables: Variables): number {
  return typeof figure === "number" ? figure : figure(variables);
}

function sum(figures: readonly Figure[]): Figure {
  const fixed = figures.filter((figure) => typeof figure === "number").reduce((total, figure) => total + figure, 0);
  const open = figures.filter((figure) => typeof figure !== "number");
  return open.length === 0 ? fixed : (variables) => open.reduce((total, figure) => total + figure(variables), fixed);
}

function times(a: Figure, b: Figure): Figure {
  if (typeof a === "number" && typeof b === "number") return a * b;
  return (variables) => valueOf(a, variables) * valueOf(b, variables);
}
