// Copying entries out as arrays.

import type { Key, KeyKind } from "../keys/kind.js";
import { dateKeys } from "../keys/scalar.js";
import type { Position } from "../memory/core.js";
import { newKeyArray, newWorkArray, readKeys, readRepeats, readValues, type Target } from "../memory/passes.js";
import type { Store } from "../state/store.js";
import { forEachKey } from "./entries.js";
import { parseRange, type Span, spanOfRange } from "./ranges.js";

export interface Columns<K = unknown> {
  keys: Target<K>;
  values: Target;
}

export function everything(store: Store): Span {
  return [0, store.size];
}

/** An array of the type that `toArrays` gives. */
export function newUserKeyArray(kind: KeyKind | undefined, length: number): Target {
  return newKeyArray(kind === dateKeys ? undefined : kind?.code, length);
}

function fill<T extends Target<never>>(store: Store, from: number, target: T, read: typeof readKeys): T {
  const list = target.length > 0 && store.readable();
  if (list) read(list, list.positionAt(from), target);
  return target;
}

export function admittedKeysOf(store: Store, [from, to]: Span): Target<Key> {
  return fill(store, from, newWorkArray(store.config.kind?.code, to - from) as Target<never>, readKeys);
}

/** In a plain array or, if `typed`, as `toArrays` gives them. */
export function keysOf(store: Store, [from, to]: Span, typed: boolean): Target {
  const { kind } = store.config;
  if (kind === dateKeys) return Array.from(admittedKeysOf(store, [from, to]), kind.expose);
  return fill(store, from, newKeyArray(typed ? kind?.code : undefined, to - from) as Target<never>, readKeys);
}

export function valuesOf(store: Store, [from, to]: Span, typed: boolean): Target {
  const Type = typed && store.config.numeric ? Float64Array : Array;
  return fill(store, from, new Type(to - from) as unknown as Target<never>, readValues);
}

export function columnsOfRange(store: Store, options: unknown): Columns {
  const range = parseRange(store, options);
  const span = spanOfRange(store, range);
  const columns = { keys: keysOf(store, span, true), values: valuesOf(store, span, true) };
  if (range.reverse) {
    columns.keys.reverse();
    columns.values.reverse();
  }
  return columns;
}

/** Turns the entries of each key round where they run newest first. Returns whether any key repeats. */
export function putOldestFirst(store: Store, [from, to]: Span, ...columns: Target[]): boolean {
  if (!store.config.repeats || from === to) return false;
  const list = store.readable()!;
  const repeated = readRepeats(list, list.positionAt(from), to - from);
  for (const column of store.config.oldestFirst ? [] : columns) {
    for (let start = 0, end = 1; start < repeated.length; start = end++) {
      while (repeated[end]) end++;
      for (let low = start, high = end - 1; low < high; low++, high--) {
        [column[low], column[high]] = [column[high], column[low]];
      }
    }
  }
  return repeated.includes(1);
}

/** All entries in an order whose insertion gives the map again: by key, and oldest first under each. */
export function columnsToInsert(store: Store): Columns & { repeats: boolean } {
  const span = everything(store);
  const [keys, values] = [keysOf(store, span, true), valuesOf(store, span, true)];
  return { keys, values, repeats: putOldestFirst(store, span, keys, values) };
}

/** What `read` gives for the first entry of each key. */
export function mapKeys<T>(store: Store, read: (start: Position) => T): T[] {
  const results: T[] = [];
  forEachKey(store, 0, store.size, (start) => results.push(read(start)));
  return results;
}
