// Single entries as `[key, value]`, and removal by key.

import { describe } from "../errors.js";
import type { Position } from "../heap/core.js";
import { REPEATING } from "./list.js";
import { spanOfKey } from "./spans.js";
import type { Store } from "./store.js";

export function entryAt<K, V>({ list }: Store, position: Position): [K, V] | undefined {
  return position === 0 ? undefined : [list!.keyAt(position) as K, list!.valueAt(position) as V];
}

/** Drops a fraction, as `Array.prototype.at` does. */
export function entryAtIndex<K, V>(store: Store, index: unknown): [K, V] | undefined {
  if (typeof index !== "number" || index !== index)
    throw new TypeError(`An index must be a number, not ${describe(index)}`);
  const { size } = store;
  const whole = Math.trunc(index);
  if (whole < -size || whole >= size) return undefined;
  return entryAt(store, store.list!.positionAt(whole < 0 ? whole + size : whole));
}

export function takeAtIndex<K, V>(store: Store, index: number): [K, V] | undefined {
  const entry = entryAtIndex<K, V>(store, index);
  store.removeSpan(index, entry ? 1 : 0);
  return entry;
}

export function removeKey(store: Store, key: unknown): number {
  if (store.list?.identity !== REPEATING) {
    const { size } = store;
    store.take(key, false);
    return size - store.size;
  }
  const [from, to] = spanOfKey(store, key);
  return store.removeSpan(from, to - from);
}
