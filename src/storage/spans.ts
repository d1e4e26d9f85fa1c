// Stretches of a map's entries, by index: finding them from keys and bounds, and copying them out.

import { describe, requireFields } from "../errors.js";
import type { List } from "./list.js";
import { LOWER, type Store, UPPER } from "./store.js";

/** A missing or `undefined` end is open. Give at most one bound for each side. */
export interface Bounds<K> {
  gt?: K | undefined;
  gte?: K | undefined;
  lt?: K | undefined;
  lte?: K | undefined;
}

export interface RangeOptions<K> extends Bounds<K> {
  /** From the last entry of the range to the first. */
  reverse?: boolean | undefined;
  /** At most this many entries, counted from where the iteration starts. */
  limit?: number | undefined;
}

/** Range options, read once and checked. Each end is a key, or `undefined`, and the stamp to seek it with. */
export interface Range {
  readonly low: unknown;
  readonly lowStamp: number;
  readonly high: unknown;
  readonly highStamp: number;
  readonly reverse: boolean;
  readonly limit: number;
}

/** The indexes from `from` up to, and without, `to`. */
export type Span = [from: number, to: number];

export const EVERYTHING: Range = {
  low: undefined,
  lowStamp: LOWER,
  high: undefined,
  highStamp: LOWER,
  reverse: false,
  limit: Infinity,
};

const BOUND_FIELDS = ["gt", "gte", "lt", "lte"];
export const RANGE_FIELDS = [...BOUND_FIELDS, "reverse", "limit"];

export function parseRange(store: Store, options: unknown, fields: readonly string[]): Range {
  store.readable();
  if (options === undefined) return EVERYTHING;
  requireFields(options, "the bounds", fields);
  const { gt, gte, lt, lte, reverse = false, limit = Infinity } = options as RangeOptions<unknown>;
  if (gt !== undefined && gte !== undefined) throw new TypeError("Give gt or gte, not both");
  if (lt !== undefined && lte !== undefined) throw new TypeError("Give lt or lte, not both");
  if (typeof reverse !== "boolean") throw new TypeError(`reverse must be a boolean, not ${describe(reverse)}`);
  if (typeof limit !== "number") throw new TypeError(`limit must be a number, not ${describe(limit)}`);
  if (!(limit >= 0 && Math.floor(limit) === limit)) throw new RangeError(`limit must be a count, not ${limit}`);
  const low = gt === undefined ? gte : gt;
  const high = lt === undefined ? lte : lt;
  if (low !== undefined) store.requireKey(low);
  if (high !== undefined) store.requireKey(high);
  return {
    low,
    lowStamp: gt === undefined ? LOWER : UPPER,
    high,
    highStamp: lte === undefined ? LOWER : UPPER,
    reverse,
    limit,
  };
}

export function spanOfRange(store: Store, { low, lowStamp, high, highStamp, reverse, limit }: Range): Span {
  const from = low === undefined ? 0 : store.rank(low, lowStamp);
  const to = Math.max(from, high === undefined ? store.size : store.rank(high, highStamp));
  if (to - from <= limit) return [from, to];
  return reverse ? [to - limit, to] : [from, from + limit];
}

export function spanOfBounds(store: Store, bounds: unknown): Span {
  return spanOfRange(store, parseRange(store, bounds, BOUND_FIELDS));
}

/** The entries under one key. A key that cannot be in the map has none. */
export function spanOfKey(store: Store, key: unknown): Span {
  const position = store.find(key);
  if (position === 0) return [0, 0];
  const list = store.list!;
  const from = list.indexOf(position);
  const repeats = list.sameKey(position, list.heap.next(position));
  return [from, repeats ? Math.max(from, store.rank(key, UPPER)) : from + 1];
}

export type Target = { [index: number]: unknown };

export function copyKeys<T extends Target>(list: List | undefined, [from, to]: Span, target: T): T {
  for (let i = 0, at = list?.positionAt(from) ?? 0; i < to - from; i++, at = list!.heap.next(at)) {
    target[i] = list!.keyAt(at);
  }
  return target;
}

export function copyValues<T extends Target>(list: List | undefined, [from, to]: Span, target: T): T {
  for (let i = 0, at = list?.positionAt(from) ?? 0; i < to - from; i++, at = list!.heap.next(at)) {
    target[i] = list!.valueAt(at);
  }
  return target;
}

export interface Columns {
  keys: ArrayLike<unknown> & Target & { reverse(): unknown };
  values: ArrayLike<unknown> & Target & { reverse(): unknown };
}

export function columnsOf(store: Store, span: Span = [0, store.size]): Columns {
  const { kind, numeric } = store.config;
  const length = span[1] - span[0];
  return {
    keys: copyKeys(store.list, span, kind?.newArray(length) ?? []),
    values: copyValues(store.list, span, numeric ? new Float64Array(length) : new Array<unknown>(length)),
  };
}

export function columnsOfRange(store: Store, options: unknown): Columns {
  const range = parseRange(store, options, RANGE_FIELDS);
  const columns = columnsOf(store, spanOfRange(store, range));
  if (range.reverse) {
    columns.keys.reverse();
    columns.values.reverse();
  }
  return columns;
}

/** All entries in an order whose insertion gives the map again: by key, and oldest first under each. */
export function columnsToInsert(store: Store): Columns & { repeats: boolean } {
  const { keys, values } = columnsOf(store);
  const { list } = store;
  let repeats = false;
  for (let start = 0, at = list?.positionAt(0) ?? 0, i = 0; at !== 0; i++) {
    const next = list!.heap.next(at);
    if (list!.sameKey(at, next)) {
      repeats = true;
    } else {
      for (let end = i; start < end; start++, end--) [values[start], values[end]] = [values[end], values[start]];
      start = i + 1;
    }
    at = next;
  }
  return { keys, values, repeats };
}
