/** Apollo's own stores measure an entry by its JSON, which can be a thousandth of what it holds. */
import type { DocumentNode } from "graphql";
import { LRUCache } from "lru-cache";
import { documentBytes, textBytes } from "./heap-size.js";

const STORE_BYTES = 16 * 2 ** 20;
/** So that a few huge queries cannot push out all the others. */
const LARGEST_ENTRY_BYTES = STORE_BYTES / 4;
const BYTES_PER_ENTRY = 400;

interface Store<Value> {
  get(key: string): Promise<Value | undefined>;
  set(key: string, value: Value): Promise<void>;
  delete(key: string): Promise<boolean>;
}

export function documentStore(): Store<DocumentNode> {
  return boundedStore(documentBytes);
}

export function persistedQueryStore(): Store<string> {
  return boundedStore(textBytes);
}

function boundedStore<Value extends object | string>(bytesOf: (value: Value) => number): Store<Value> {
  const cache = new LRUCache<string, Value>({
    maxSize: STORE_BYTES,
    maxEntrySize: LARGEST_ENTRY_BYTES,
    sizeCalculation: (value) => BYTES_PER_ENTRY + bytesOf(value),
  });
  return {
    get: (key) => Promise.resolve(cache.get(key)),
    set: (key, value) => Promise.resolve(void cache.set(key, value)),
    delete: (key) => Promise.resolve(cache.delete(key)),
  };
}
