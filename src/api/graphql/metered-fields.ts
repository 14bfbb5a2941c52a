import {
  type FieldNode,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  type GraphQLType,
  isObjectType,
} from "graphql";
import type { VisibleProduct } from "../../view/visible-product.js";
import { CALL_COSTS, FIELD_COSTS, FILTER_COST, PRODUCT_SCANS } from "./cost-weights.js";
import type { Meter } from "./meter.js";
import { type Field, fieldOf, isListField, selectedFields } from "./selections.js";

type Arguments = Readonly<Record<string, unknown>>;
type Resolver<Context> = GraphQLFieldResolver<unknown, Context, Arguments>;
type MeteredResolver = Resolver<{ readonly meter: Meter }>;

/**
 * Has each list and each resolver report to the run's `Meter`. Plain properties stay as they are, which keeps them
 * fast: they are counted with the list that they are in.
 */
export function meterFields(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields()) as Field[]) {
      const coordinate = `${type.name}.${field.name}`;
      if (!field.resolve && !isListField(field) && !PRODUCT_SCANS.has(coordinate)) continue;
      const plain: Resolver<unknown> = field.resolve ?? ((root) => (root as Arguments)[field.name]);
      const counted = countingWork(coordinate, field, countingErrors(plain));
      const metered = isListField(field) ? countingItems(counted) : counted;
      field.resolve = (type.name.startsWith("__") ? ifMetered(metered, plain) : metered) as Resolver<unknown>;
    }
  }
}

/** Every schema in the process shares the introspection types, and only this one's operations have a meter. */
function ifMetered(metered: MeteredResolver, plain: Resolver<unknown>): Resolver<{ meter?: Meter } | undefined> {
  return (root, args, context, info) =>
    context?.meter ? metered(root, args, { meter: context.meter }, info) : plain(root, args, context, info);
}

function countingErrors(resolve: Resolver<unknown>): MeteredResolver {
  const counted: MeteredResolver = (root, args, context, info) => {
    const { meter } = context;
    if (meter.mustWait) return meter.schedule(() => counted(root, args, context, info));
    try {
      const value = resolve(root, args, context, info);
      if (value instanceof Promise) meter.watch(value);
      return value;
    } catch (error) {
      meter.addError(error);
      throw error;
    }
  };
  return counted;
}

function countingWork(coordinate: string, field: Field, resolve: MeteredResolver): MeteredResolver {
  const cost = CALL_COSTS[coordinate];
  if (cost !== undefined) {
    return (root, args, context, info) =>
      context.meter.call(cost + ((args.filter ?? args.sort) ? FILTER_COST : 0), () =>
        resolve(root, args, context, info),
      );
  }
  const work = FIELD_COSTS[coordinate];
  if (work !== undefined) {
    return (root, args, context, info) =>
      context.meter.schedule(() => {
        context.meter.addWork(work);
        return resolve(root, args, context, info);
      });
  }
  if (!PRODUCT_SCANS.has(coordinate)) return resolve;
  // Each of a product's parts can lead back to it, so the answer is worked out once.
  const remember = field.args.length === 0;
  return (root, args, context, info) =>
    context.meter.schedule(() => {
      const memory = context.meter.memoryOf(root as VisibleProduct, partCount);
      if (memory.has(coordinate)) return memory.get(coordinate);
      const value = resolve(root, args, context, info);
      if (remember) memory.set(coordinate, value);
      return value;
    });
}

function partCount({ parts }: VisibleProduct): number {
  return parts.length;
}

function countingItems(resolve: MeteredResolver): MeteredResolver {
  return (root, args, context, info) => {
    const value = resolve(root, args, context, info);
    return value instanceof Promise
      ? value.then((items) => countItems(items, context.meter, info))
      : countItems(value, context.meter, info);
  };
}

function countItems(items: unknown, meter: Meter, info: GraphQLResolveInfo): unknown {
  if (!Array.isArray(items) || items.length === 0) return items;
  // `parts` fails one SKU of many by returning an error in its place.
  if (!info.path.prev) for (const item of items) if (item instanceof Error) meter.addError(item);
  return meter.list(items, valuesPerItem(info));
}

/** A compiled operation passes the same nodes each time. */
const knownValues = new WeakMap<readonly FieldNode[], number>();

/** The values that one item of a list holds, down to the next lists, which count their own items. */
function valuesPerItem(info: GraphQLResolveInfo): number {
  let values = knownValues.get(info.fieldNodes);
  if (values === undefined)
    knownValues.set(info.fieldNodes, (values = valuesIn(info.fieldNodes, info.returnType, info)));
  return values;
}

function valuesIn(parents: readonly FieldNode[], type: GraphQLType, info: GraphQLResolveInfo): number {
  return selectedFields(parents, (name) => info.fragments[name]).reduce((sum, { name, nodes }) => {
    const field = fieldOf(type, name);
    return sum + (field && !isListField(field) ? valuesIn(nodes, field.type, info) : 1);
  }, 1);
}
