// Operations that look at values one by one, with user callbacks that may not change the map.

import { describe } from "../errors.js";
import type { Position } from "../heap/core.js";
import { asOrder } from "../keys/compared.js";
import { sameValueZero } from "./config.js";
import type { List } from "./list.js";
import type { Span } from "./spans.js";
import type { Store } from "./store.js";

/** Calls `visit` for each entry of the span until it returns true. Returns that entry, or 0. */
export function scan(
  store: Store,
  [from, to]: Span,
  visit: (list: List, position: Position, index: number) => boolean | void,
): Position {
  const list = store.readable();
  if (list === undefined) return 0;
  return store.locked(() => {
    for (let index = from, at = list.positionAt(from); index < to; index++, at = list.heap.next(at)) {
      if (visit(list, at, index)) return at;
    }
    return 0;
  });
}

export function findValue(store: Store, span: Span, value: unknown): Position {
  const { equals } = store.config;
  return scan(store, span, (list, at) => equals(list.valueAt(at), value));
}

/** The positions of the entries that hold a value. */
export function findEveryValue(store: Store, span: Span, value: unknown): Position[] {
  const { equals } = store.config;
  const positions: Position[] = [];
  scan(store, span, (list, at) => {
    if (equals(list.valueAt(at), value)) positions.push(at);
  });
  return positions;
}

/** Asks about every entry before it removes any, so a test that throws removes nothing. */
export function removeWhere(store: Store, span: Span, test: (value: unknown, key: unknown) => unknown): number {
  store.requireWritable();
  const edges: number[] = [];
  scan(store, span, (list, at, index) => {
    if (!test(list.valueAt(at), list.keyAt(at))) return;
    if (edges.at(-1) === index) edges[edges.length - 1]++;
    else edges.push(index, index + 1);
  });
  let removed = 0;
  for (let i = edges.length - 2; i >= 0; i -= 2) removed += store.removeSpan(edges[i], edges[i + 1] - edges[i]);
  return removed;
}

export function uniqueKeys(store: Store): unknown[] {
  const keys: unknown[] = [];
  scan(store, [0, store.size], (list, at) => {
    if (!list.sameKey(list.heap.previous(at), at)) keys.push(list.keyAt(at));
  });
  return keys;
}

export function haveEqualEntries(store: Store, other: Store): boolean {
  const { size, config } = store;
  const theirs = other.readable();
  if (size !== other.size) return false;
  if (size === 0 || store.list === theirs) return true;
  const { equals } = config;
  // A comparator is asked only about keys that it was meant for.
  const compare = theirs!.kind.compare && config.kind!.compare;
  const sameKey = compare ? (a: unknown, b: unknown) => asOrder(compare(a, b)) === 0 : sameValueZero;
  let there = theirs!.positionAt(0);
  const differs = (list: List, at: Position): boolean => {
    if (!sameKey(list.keyAt(at), theirs!.keyAt(there)) || !equals(list.valueAt(at), theirs!.valueAt(there)))
      return true;
    there = theirs!.heap.next(there);
    return false;
  };
  return other.locked(() => scan(store, [0, size], differs)) === 0;
}

/** What `aggregate` gives. With no entries, `count` and `sum` are 0 and the rest `undefined`. */
export interface Aggregate {
  count: number;
  sum: number;
  min: number | undefined;
  max: number | undefined;
  mean: number | undefined;
}

function summarizeByScan(store: Store, span: Span): { sum: number; min: number; max: number } {
  const summary = { sum: 0, min: Infinity, max: -Infinity };
  scan(store, span, (list, at, index) => {
    const value = list.valueAt(at);
    if (typeof value !== "number") {
      throw new TypeError(`aggregate needs number values, but the one at index ${index} is ${describe(value)}`);
    }
    summary.sum += value;
    summary.min = Math.min(summary.min, value);
    summary.max = Math.max(summary.max, value);
  });
  return summary;
}

export function aggregate(store: Store, span: Span): Aggregate {
  const count = span[1] - span[0];
  if (count === 0) return { count, sum: 0, min: undefined, max: undefined, mean: undefined };
  const { sum, min, max } = store.config.numeric
    ? store.list!.summarize(span[0], span[1])
    : summarizeByScan(store, span);
  return { count, sum, min, max, mean: sum / count };
}
