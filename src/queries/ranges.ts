// Stretches of a map's entries, by index: finding them from keys and bounds.

import { describe, requireBoolean, requireFields, requireNumber } from "../errors.js";
import { END } from "../memory/core.js";
import { kindFor } from "../state/config.js";
import { LOWER, type Store, UPPER } from "../state/store.js";

/** A missing or `undefined` end is open. Give at most one bound for each side. */
export interface Bounds<K> {
  gt?: K | undefined;
  gte?: K | undefined;
  lt?: K | undefined;
  lte?: K | undefined;
  /** Only the keys that start with this string, these bytes or these whole fields. */
  prefix?: string | Uint8Array | readonly unknown[] | undefined;
}

export interface RangeOptions<K> extends Bounds<K> {
  /** From the last entry of the range to the first. */
  reverse?: boolean | undefined;
  /** Passes over this many entries first, in the direction of travel. */
  offset?: number | undefined;
  /** At most this many entries, counted from where the iteration starts. */
  limit?: number | undefined;
}

/** The indexes from `from` up to, and without, `to`. */
export type Span = [from: number, to: number];

/** No map has this many entries, and an engine need not box it. */
const NO_LIMIT = 1073741823;

const BOUND_FIELDS = ["gte", "lt", "gt", "lte", "prefix"];
const RANGE_FIELDS = ["gte", "lt", "limit", "reverse", "gt", "lte", "prefix", "offset"];

function toCount(count: unknown, name: string): number {
  requireNumber(count, name);
  if (!(count >= 0 && Math.floor(count) === count)) throw new RangeError(`${name} must be a count, not ${count}`);
  return count < NO_LIMIT ? count | 0 : NO_LIMIT;
}

function requirePrefix(store: Store, prefix: unknown): void {
  const { spelling, type, compare } = kindFor(store.config, prefix);
  if (spelling) return void store.admit(prefix);
  const found = !store.config.kind ? describe(prefix) : compare ? "keys under a compare option" : `${type} keys`;
  throw new TypeError(`prefix is for string, bytes and tuple keys, not ${found}: use gte and lt`);
}

/** Range options, read once. Each end is a key, or `undefined`, and whether it lies after that key. */
function toRange({ gt, gte, lt, lte, prefix, reverse = false, offset, limit }: RangeOptions<unknown>) {
  if (gt !== undefined && gte !== undefined) throw new TypeError("Give gt or gte, not both");
  if (lt !== undefined && lte !== undefined) throw new TypeError("Give lt or lte, not both");
  requireBoolean(reverse, "reverse");
  return {
    low: gt === undefined ? gte : gt,
    lowIsPast: gt !== undefined,
    high: lt === undefined ? lte : lt,
    highIsPast: lte !== undefined,
    prefix: prefix as unknown,
    reverse,
    offset: offset === undefined ? 0 : toCount(offset, "offset"),
    limit: limit === undefined ? NO_LIMIT : toCount(limit, "limit"),
  };
}

export type Range = ReturnType<typeof toRange>;
export const EVERYTHING = toRange({});

export function parseRange(store: Store, options: unknown, fields = RANGE_FIELDS): Range {
  store.requireAlive();
  if (options === undefined) return EVERYTHING;
  requireFields(options, "the bounds", fields);
  const range = toRange(options as RangeOptions<unknown>);
  if (range.low !== undefined) store.admit(range.low);
  if (range.high !== undefined) store.admit(range.high);
  if (range.prefix !== undefined) requirePrefix(store, range.prefix);
  return range;
}

/** The index at which the bounds begin. */
export function startOf(store: Store, { low, lowIsPast, prefix }: Range): number {
  const start = low === undefined ? 0 : store.rank(low, lowIsPast ? UPPER : LOWER);
  return prefix === undefined ? start : Math.max(start, store.rank(prefix, LOWER));
}

/** The index at which the bounds end, which may lie before their start. */
export function endOf(store: Store, { high, highIsPast, prefix }: Range): number {
  const end = high === undefined ? store.size : store.rank(high, highIsPast ? UPPER : LOWER);
  return prefix === undefined || end === 0 ? end : Math.min(end, endOfPrefix(store, prefix));
}

function endOfPrefix(store: Store, prefix: unknown): number {
  // A lazy range may find the map assigned other keys than those it was checked for.
  requirePrefix(store, prefix);
  const admitted = store.admit(prefix);
  const list = store.readable()!;
  return list.indexOf(list.pastPrefix(admitted));
}

export function spanOfRange(store: Store, range: Range): Span {
  const start = startOf(store, range);
  const within = Math.max(0, endOf(store, range) - start);
  const passed = Math.min(range.offset, within);
  const count = Math.min(range.limit, within - passed);
  const from = start + (range.reverse ? within - passed - count : passed);
  return [from, from + count];
}

export function spanOfOptions(store: Store, options: unknown): Span {
  return spanOfRange(store, parseRange(store, options));
}

export function spanOfBounds(store: Store, bounds: unknown): Span {
  return spanOfRange(store, parseRange(store, bounds, BOUND_FIELDS));
}

/** The entries under one key. A key that cannot be in the map has none. */
export function spanOfKey(store: Store, key: unknown): Span {
  const position = store.find(key, true);
  if (position === END) return [0, 0];
  const list = store.readable()!;
  const from = list.indexOf(position);
  return [from, from + list.runLength(position)];
}
