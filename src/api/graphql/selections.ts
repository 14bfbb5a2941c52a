import {
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLType,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  SchemaMetaFieldDef,
  type SelectionSetNode,
  TypeMetaFieldDef,
} from "graphql";

export type Field = GraphQLField<unknown, unknown>;

export type Fragments = (name: string) => FragmentDefinitionNode | undefined;

/** A field as the reply will have it, with every node that asks for it. */
export interface SelectedField {
  readonly key: string;
  readonly name: string;
  readonly nodes: FieldNode[];
}

/** The fields below some nodes of a valid operation, with fragments spread and repeats merged. `@skip` is ignored. */
export function selectedFields(
  parents: readonly { readonly selectionSet?: SelectionSetNode }[],
  fragments: Fragments,
): SelectedField[] {
  const fields = new Map<string, SelectedField>();
  const collect = (selectionSet: SelectionSetNode | undefined): void => {
    for (const selection of selectionSet?.selections ?? []) {
      if (selection.kind === Kind.FIELD) {
        const key = (selection.alias ?? selection.name).value;
        const field = fields.get(key) ?? { key, name: selection.name.value, nodes: [] };
        field.nodes.push(selection);
        fields.set(key, field);
      } else {
        collect((selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments(selection.name.value))?.selectionSet);
      }
    }
  };
  for (const { selectionSet } of parents) collect(selectionSet);
  return [...fields.values()];
}

const META_FIELDS = new Map([SchemaMetaFieldDef, TypeMetaFieldDef].map((field) => [field.name, field]));

/** Undefined for `__typename`. */
export function fieldOf(type: GraphQLType | null | undefined, name: string): Field | undefined {
  const parent = getNamedType(type);
  return (
    (isObjectType(parent) || isInterfaceType(parent) ? parent.getFields()[name] : undefined) ?? META_FIELDS.get(name)
  );
}

export function isListField({ type }: Field): boolean {
  return isListType(getNullableType(type));
}
