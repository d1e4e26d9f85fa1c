// Single entries, by position, index or key.

import { END, type List, NEAREST, type Position, REPLACE, type Side } from "../core/index.js";
import { describe, requireFunction } from "../errors.js";
import { stateOf } from "../holder.js";
import { decided, translateOrThrow } from "../keys/choose.js";
import { type Order, REFUSED } from "../keys/order.js";
import { encode, find, listOf, put, putEncoded, removeAt, requireValue } from "../state/access.js";
import { ABSENT, type Owner } from "../state/state.js";

export function keyAt<K>(list: List, position: Position): K | undefined {
  return position === END ? undefined : (list.keyAt(position) as K);
}

export function valueAt<V>(list: List, position: Position): V | undefined {
  return position === END ? undefined : (list.valueAt(position) as V);
}

export function entryAt<K, V>(list: List, position: Position): [K, V] | undefined {
  return position === END ? undefined : [list.keyAt(position) as K, list.valueAt(position) as V];
}

/** The entry on one side of a key. */
export function entryBeside<K, V>(owner: Owner, key: unknown, side: Side): [K, V] | undefined {
  const encoded = encode(owner, key);
  if (side === NEAREST) requireDistances(decided(stateOf(owner).config.order, encoded).order, "nearestEntry");
  const list = listOf(owner);
  return entryAt(list, list.seek(owner, encoded, side));
}

export function requireDistances({ isScalar, type, compare }: Order, member: string): void {
  if (isScalar || !(type || compare)) return;
  const found = compare ? "keys under a compare option" : `${type} keys`;
  throw new TypeError(`${member} needs number, bigint or date keys or sort keys, not ${found}, which have no distance`);
}

/** An index from the start, for one that `Array.prototype.at` would take. It too drops a fraction. */
export function indexWithin(size: number, index: unknown): number | undefined {
  if (typeof index !== "number" || index !== index)
    throw new TypeError(`An index must be a number, not ${describe(index)}`);
  const whole = Math.trunc(index);
  return whole < -size || whole >= size ? undefined : whole < 0 ? whole + size : whole;
}

export function entryAtIndex<K, V>(owner: Owner, index: unknown): [K, V] | undefined {
  const list = listOf(owner);
  const within = indexWithin(list.size, index);
  return within === undefined ? undefined : entryAt(list, list.positionAt(within));
}

/** From 0 up to the size, which is the end. */
export function positionAtIndex(list: List, index: unknown): Position {
  const { size } = list;
  if (typeof index !== "number") throw new TypeError(`An index must be a number, not ${describe(index)}`);
  if (Number.isInteger(index) && index >= 0 && index <= size) return list.positionAt(index);
  throw new RangeError(`An iterator's index must be a whole number from 0 to the size, ${size}, not ${index}`);
}

export function takeEntry<K, V>(owner: Owner, list: List, position: Position): [K, V] | undefined {
  const entry = entryAt<K, V>(list, position);
  removeAt(owner, position, 1);
  return entry;
}

export function takeValue<V>(owner: Owner, key: unknown): V | undefined {
  const position = find(owner, key);
  const value = valueAt<V>(listOf(owner), position);
  removeAt(owner, position, 1);
  return value;
}

export function getOrInsertComputed(owner: Owner, key: unknown, make: (key: never) => unknown): unknown {
  requireFunction(make, "The callback");
  const state = stateOf(owner);
  const { order } = state.config;
  const encoded = encode(owner, key);
  const present = state.get(owner, encoded, ABSENT);
  if (present !== ABSENT) return present;
  // The callback gets the key as the map would give it, and cannot change the one that is inserted.
  const first = decided(order, encoded);
  const value = make((first.order.keepsUserKeys ? key : first.order.decode(first.key)) as never);
  // It may also have given the map another order.
  const { config } = stateOf(owner);
  const current = config.order === order ? encoded : translateOrThrow(encoded, order, config.order, owner);
  requireValue(config, value);
  if (current === REFUSED) put(owner, key, value, REPLACE);
  else putEncoded(owner, current, key, value, REPLACE);
  return value;
}
