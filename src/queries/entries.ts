// Single entries as `[key, value]`, and their removal.

import { describe } from "../errors.js";
import { END, type Position } from "../memory/core.js";
import type { Store } from "../state/store.js";

export function firstOf(store: Store): Position {
  return store.readable()?.first ?? END;
}

/** The entry before a position or, for the end, the last one. */
export function before(store: Store, position: Position): Position {
  return store.readable()?.previous(position) ?? END;
}

export function keyAt<K>(store: Store, position: Position): K | undefined {
  return position === END ? undefined : (store.readable()!.userKeyAt(position) as K);
}

export function valueAt<V>(store: Store, position: Position): V | undefined {
  return position === END ? undefined : (store.readable()!.valueAt(position) as V);
}

export function entryAt<K, V>(store: Store, position: Position): [K, V] | undefined {
  if (position === END) return undefined;
  const list = store.readable()!;
  return [list.userKeyAt(position) as K, list.valueAt(position) as V];
}

/** Drops a fraction, as `Array.prototype.at` does. */
export function entryAtIndex<K, V>(store: Store, index: unknown): [K, V] | undefined {
  if (typeof index !== "number" || index !== index)
    throw new TypeError(`An index must be a number, not ${describe(index)}`);
  const { size } = store;
  const whole = Math.trunc(index);
  if (whole < -size || whole >= size) return undefined;
  return entryAt(store, store.readable()!.positionAt(whole < 0 ? whole + size : whole));
}

/** From 0 up to the size, which is the end. */
export function positionAtIndex(store: Store, index: unknown): Position {
  const { size } = store;
  if (typeof index !== "number") throw new TypeError(`An index must be a number, not ${describe(index)}`);
  if (Number.isInteger(index) && index >= 0 && index <= size) return store.readable()?.positionAt(index) ?? END;
  throw new RangeError(`An iterator's index must be a whole number from 0 to the size, ${size}, not ${index}`);
}

export function takeEntry<K, V>(store: Store, position: Position): [K, V] | undefined {
  const entry = entryAt<K, V>(store, position);
  store.removeAt(position, 1);
  return entry;
}

export function takeValue<V>(store: Store, key: unknown): V | undefined {
  const position = store.find(key, true);
  const value = valueAt<V>(store, position);
  store.removeAt(position, 1);
  return value;
}

/** The first entry of each key from one index to another, with how many entries it has there. */
export function forEachKey(
  store: Store,
  from: number,
  to: number,
  visit: (start: Position, count: number) => void,
): void {
  const list = store.readable()!;
  for (let index = from, at = from < to ? list.positionAt(from) : END; index < to;) {
    const count = Math.min(list.runLength(at), to - index);
    visit(at, count);
    index += count;
    at = count === 1 ? list.next(at) : list.positionAt(index);
  }
}
