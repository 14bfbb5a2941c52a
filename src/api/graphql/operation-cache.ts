import type { ExecutionResult, GraphQLSchema } from "graphql";
import { type CompiledQuery, compileQuery } from "graphql-jit";
import { LRUCache } from "lru-cache";
import type { Refusal } from "../../view/refusal.js";
import { tooLarge } from "./document-size.js";
import { type Invalid, type OperationText, prepare, type Prepared } from "./prepare.js";

const MB = 2 ** 20;
/** `largest` is for one operation. The standard introspection query takes 3 MB. */
const WITH_KEY = { all: 64 * MB, largest: 40 * MB };
const WITHOUT_KEY = { all: 24 * MB, largest: 12 * MB };
/** Validation comes before a missing key is reported, so it must be cheap. Standard introspection is 2,000 long. */
const MAX_KEYLESS_CHARACTERS = 20_000;

/** Operations, validated and compiled once. Callers without a key have their own, so they push out no partner's. */
export class OperationCache {
  private readonly withKey = boundedCache(WITH_KEY.all);
  private readonly withoutKey = boundedCache(WITHOUT_KEY.all);
  private readonly compiled = new WeakMap<Prepared, CompiledQuery | ExecutionResult>();

  constructor(private readonly schema: GraphQLSchema) {}

  /** `denial` is why the caller was not let in. Throws a `Refusal` for a document that is too large. */
  prepare(text: OperationText, denial?: Refusal): Prepared | Invalid {
    if (denial && text.source.length > MAX_KEYLESS_CHARACTERS) throw denial;
    const cache = denial ? this.withoutKey : this.withKey;
    const name = text.operationName ?? "";
    const key = `${name.length} ${name}${text.source}`;
    const known = cache.get(key);
    if (known) return known;
    const operation = prepare(this.schema, text);
    if ("errors" in operation || (denial && operation.needsKey)) return operation;
    if (denial && operation.bytes > WITHOUT_KEY.largest) throw denial;
    if (operation.bytes > WITH_KEY.largest) {
      throw tooLarge(`would take more than ${WITH_KEY.largest / MB} MB to compile, with fragments spread out`);
    }
    cache.set(key, operation);
    return operation;
  }

  isCompiled(operation: Prepared): boolean {
    return this.compiled.has(operation);
  }

  compile(operation: Prepared): CompiledQuery | ExecutionResult {
    const known = this.compiled.get(operation);
    if (known) return known;
    const query = compileQuery(this.schema, operation.document, operation.operationName);
    this.compiled.set(operation, query);
    return query;
  }
}

function boundedCache(maxSize: number): LRUCache<string, Prepared> {
  return new LRUCache({ maxSize, sizeCalculation: ({ bytes }) => bytes });
}
