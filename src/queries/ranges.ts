// Ranges of a map's entries: reading their options, and finding their ends.

import { ABOVE, AT_LEAST, type BoundSide, END, type List, type Position, slotOf } from "../core/index.js";
import { describe, requireBoolean, requireFields, requireNumber } from "../errors.js";
import { stateOf } from "../holder.js";
import { decide, isOpen, translateOrThrow } from "../keys/choose.js";
import { isSameOrder, type Key, type Order, REFUSED, requireKey, TEXT_CELL } from "../keys/order.js";
import { boundsOfPrefix, compareBounds } from "../keys/spelled.js";
import { typeOf } from "../keys/types.js";
import type { Slice } from "../rows/slices.js";
import { find, listOf, removeAt, removeByIndex } from "../state/access.js";
import type { Owner } from "../state/state.js";
import type { Ends, RangeOptions } from "../types.js";

/** No map has this many entries, and an engine need not box it. */
export const NO_LIMIT = 1073741823;

/** Each end is a key that `order` has encoded, or `undefined`. Its side is ABOVE if it lies after that key's entries. */
export interface Range {
  order: Order;
  low: Key | undefined;
  lowSide: BoundSide;
  high: Key | undefined;
  highSide: BoundSide;
  reverse: boolean;
  offset: number;
  limit: number;
}

const BOUND_FIELDS = ["gte", "lt", "gt", "lte", "prefix", "sortKey"];
export const RANGE_FIELDS = ["gte", "lt", "limit", "reverse", "gt", "lte", "prefix", "offset", "sortKey"];
export const END_FIELDS = ["gt", "gte", "lt", "lte"];

export function toCount(count: unknown, name: string): number {
  if (typeof count === "number" && (count & NO_LIMIT) === count) return count | 0;
  requireNumber(count, name);
  if (!(count >= 0 && Math.floor(count) === count)) throw new RangeError(`${name} must be a count, not ${count}`);
  return NO_LIMIT;
}

export function requireOneBoundEach(gt: unknown, gte: unknown, lt: unknown, lte: unknown): void {
  if (gt !== undefined && gte !== undefined) throw new TypeError("Give gt or gte, not both");
  if (lt !== undefined && lte !== undefined) throw new TypeError("Give lt or lte, not both");
}

export function nullBound(name: string): TypeError {
  return new TypeError(`The bound ${name} is null: for an open end, leave it out or pass undefined`);
}

/** Only a user's function can order null. */
function encodeEnd(owner: Owner, order: Order, end: unknown, name: string): Key | undefined {
  if (end === undefined) return undefined;
  if (end === null && !order.by && (!order.compare || order.type)) throw nullBound(name);
  return requireKey(order, end, owner);
}

/** Makes the ends of a range keys of another order, which the map has decided on or been assigned since. */
export function translateRange(owner: Owner, range: Range, order: Order): void {
  // The ends of a prefix are texts that no key was spelled as.
  const isFixed = range.order.cell === TEXT_CELL && !isSameOrder(range.order, order);
  for (const end of ["low", "high"] as const) {
    const key =
      range[end] === undefined
        ? undefined
        : isFixed
          ? REFUSED
          : translateOrThrow(range[end], range.order, order, owner);
    if (key === REFUSED) throw new TypeError("The range's bounds do not fit the order that the map has now");
    range[end] = key;
  }
  range.order = order;
}

function narrowToPrefix(owner: Owner, range: Range, prefix: unknown): void {
  const { type, compare } = range.order;
  const kind = type ?? typeOf(prefix);
  if (compare || !(kind === "string" || kind === "bytes" || kind === "tuple")) {
    const found = compare ? "keys under a compare option" : type ? `${type} keys` : describe(prefix);
    throw new TypeError(`prefix is for string, bytes and tuple keys, not ${found}: use gte and lt`);
  }
  if (isOpen(range.order)) translateRange(owner, range, decide(range.order, kind));
  const { order, low, high } = range;
  const { start, end } = boundsOfPrefix(order, requireKey(order.inner ?? order, prefix, owner));
  if (low === undefined || compareBounds(order, low, start) < 0) {
    range.low = start;
    range.lowSide = AT_LEAST;
  }
  if (end !== undefined && (high === undefined || compareBounds(order, high, end) >= 0)) {
    range.high = end;
    range.highSide = AT_LEAST;
  }
}

/** Checks the field `sortKey` of some bounds, and gives the order that encodes its ends. */
export function orderOfSortKeys(order: Order, bounds: Ends<unknown>, sortKey: unknown): Order {
  requireFields(sortKey, "sortKey", END_FIELDS);
  const plain = END_FIELDS.find((end) => bounds[end as keyof Ends<unknown>] !== undefined);
  if (plain) throw new TypeError(`Give sortKey or ${plain}, not both: put each end within sortKey`);
  if (order.compare)
    throw new TypeError("Keys under a compare option have no sort key: give gt, gte, lt or lte directly");
  return order.inner ?? order;
}

export function wholeRange(owner: Owner): Range {
  const { order } = stateOf(owner).config;
  return {
    order,
    low: undefined,
    lowSide: AT_LEAST,
    high: undefined,
    highSide: AT_LEAST,
    reverse: false,
    offset: 0,
    limit: NO_LIMIT,
  };
}

/** Reads each option once. */
export function readRange(owner: Owner, options: unknown, fields = RANGE_FIELDS): Range {
  if (options === undefined) return wholeRange(owner);
  requireFields(options, "the bounds", fields);
  const { prefix, sortKey, reverse = false, offset, limit } = options as RangeOptions<unknown>;
  const { gt, gte, lt, lte } = (sortKey ?? options) as Ends<unknown>;
  const { order } = stateOf(owner).config;
  const encoding = sortKey === undefined ? order : orderOfSortKeys(order, options as Ends<unknown>, sortKey);
  requireOneBoundEach(gt, gte, lt, lte);
  requireBoolean(reverse, "reverse");
  const range: Range = {
    order,
    low: gt === undefined ? encodeEnd(owner, encoding, gte, "gte") : encodeEnd(owner, encoding, gt, "gt"),
    lowSide: gt === undefined ? AT_LEAST : ABOVE,
    high: lte === undefined ? encodeEnd(owner, encoding, lt, "lt") : encodeEnd(owner, encoding, lte, "lte"),
    highSide: lte === undefined ? AT_LEAST : ABOVE,
    reverse,
    offset: offset === undefined ? 0 : toCount(offset, "offset"),
    limit: limit === undefined ? NO_LIMIT : toCount(limit, "limit"),
  };
  if (prefix !== undefined) narrowToPrefix(owner, range, prefix);
  return range;
}

export function sliceOfRange(owner: Owner, list: List, range: Range): Slice {
  const { low, high } = range;
  const start = low === undefined ? 0 : list.rank(owner, low, range.lowSide);
  const end = high === undefined ? list.size : list.rank(owner, high, range.highSide);
  const within = Math.max(0, end - start);
  const passed = Math.min(range.offset, within);
  const count = Math.min(range.limit, within - passed);
  const from = start + (range.reverse ? within - passed - count : passed);
  return [from, from + count];
}

export function sliceOfOptions(owner: Owner, options: unknown, fields?: string[]): Slice {
  const range = readRange(owner, options, fields);
  return sliceOfRange(owner, listOf(owner), range);
}

export function sliceOfBounds(owner: Owner, bounds: unknown): Slice {
  return sliceOfOptions(owner, bounds, BOUND_FIELDS);
}

export function everything(owner: Owner): Slice {
  return [0, stateOf(owner).size];
}

/** The entries that have the key of the one at `position`, which is the first of them. */
export function sliceOfTies(list: List, position: Position): Slice {
  if (position === END) return [0, 0];
  const from = list.indexOf(position);
  return [from, from + list.countTies(position)];
}

/** The entries under one key. A key that cannot be in the map has none. */
export function sliceOfKey(owner: Owner, key: unknown): Slice {
  const position = find(owner, key);
  return sliceOfTies(listOf(owner), position);
}

/** Most ranges that are removed end in the leaf in which they start, and so need no ranks. */
export function removeRange(owner: Owner, options: unknown): number {
  const range = readRange(owner, options);
  const { low, high } = range;
  const list = listOf(owner);
  if (high !== undefined && range.offset === 0 && range.limit === NO_LIMIT) {
    const start = low === undefined ? list.first : list.seekByLanes(owner, low, range.lowSide);
    const count = start === END ? 0 : Math.max(0, list.countBefore(owner, start, high, range.highSide) - slotOf(start));
    if (start === END || count < list.restOfLeaf(start)) {
      removeAt(owner, start, count);
      return count;
    }
  }
  const [from, to] = sliceOfRange(owner, list, range);
  return removeByIndex(owner, from, to - from);
}
