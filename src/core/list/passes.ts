// Going through entries where they lie, for work that must call JavaScript for each.

import { SINK } from "../../../assembly/layout.js";
import { TEXT_CELL } from "../../keys/order.js";
import { sameValueZero } from "../../options/config.js";
import type { Slice } from "../../rows/slices.js";
import { ANYTHING, NUMBERS, type Store, storeFor } from "../../rows/store.js";
import { along, highWordAt, keyIndex, numberIndex, offsetIndex, segmentOf } from "../memory/blocks.js";
import { PAGE_MASK, pageOf } from "../memory/items.js";
import { END, type Position } from "../terms.js";
import type { List } from "./list.js";

/** Calls `visit` for the part of each leaf that lies in a slice, with the index of its first entry, until that returns true. */
export function forEachLeaf(
  list: List,
  [from, to]: Slice,
  visit: (start: Position, count: number, index: number) => boolean | void,
): void {
  for (let index = from, position = from < to ? list.positionAt(from) : END; index < to;) {
    const count = Math.min(list.restOfLeaf(position), to - index);
    if (visit(position, count, index)) return;
    index += count;
    position = list.next(along(position, count - 1));
  }
}

/** A smaller list stays in the cache, wherever its values lie. */
export const FEWEST_THAT_MISS = 4096;

/**
 * Starts loading some entries of one leaf, so that their cache misses overlap: their cells and numbers, the objects that are
 * their values, and the texts that their keys are read from.
 */
export function warmEntries(list: List, position: Position, count: number): void {
  const { heap, store } = list;
  const { i32, u8 } = heap;
  const { order } = list.config;
  let loaded = 0;
  if (order.cell === TEXT_CELL && !order.hasPlainKeys) {
    for (let i = 0; i < count; i++) loaded |= i32[highWordAt(heap, along(position, i)) >>> 2];
  }
  if (store === NUMBERS) {
    const keys = keyIndex(position);
    const numbers = numberIndex(heap, position);
    for (let i = 0; i < count; i += 8) loaded |= u8[8 * (keys + i)] | u8[8 * (numbers + i)];
  } else if (store === ANYTHING) {
    const segment = segmentOf(heap, position);
    const page = pageOf(list, segment);
    for (let at = offsetIndex(heap, position), end = at + count; at < end; at++) {
      // `typeof` reads an object's header.
      if (typeof page[(segment & PAGE_MASK) + u8[at]] === "object") loaded++;
    }
  }
  i32[SINK >> 2] = loaded;
}

/** The narrowest store that takes the values which a list has now. */
export function storeNeededBy(list: List): Store {
  if (list.store !== ANYTHING || list.size === 0) return list.store;
  const store = storeFor(list.valueAt(list.first));
  for (let at = list.first; store !== ANYTHING && at !== END; at = list.next(at)) {
    if (storeFor(list.valueAt(at)) !== store) return ANYTHING;
  }
  return store;
}

/** Marks each entry that has the key of the one before. */
export function readRepeats(list: List, [from, to]: Slice): Uint8Array {
  const repeated = new Uint8Array(to - from);
  for (let i = 1, position = to > from ? list.positionAt(from) : END; i < repeated.length; i++) {
    const next = list.next(position);
    repeated[i] = +list.sameKey(position, next);
    position = next;
  }
  return repeated;
}

/** A search by value, with the indexes that it has found. */
interface Search {
  readonly list: List;
  readonly value: unknown;
  readonly found: number[];
}

/**
 * Searches some entries of one leaf for a value that is `===` this one. `indexOf` compares addresses by vectors and reads no
 * object, but it cannot be told where to stop. So the value stands just after the leaf's segment for that moment, in which no
 * other code runs. Searching a copy instead costs a program that removes by value a sixth, and a loop more.
 */
function findInSegment({ list, value, found }: Search, start: Position, count: number, index: number): void {
  const { heap } = list;
  const segment = segmentOf(heap, start);
  const page = pageOf(list, segment);
  const origin = segment & PAGE_MASK;
  const end = origin + heap.fullLeaf * list.width;
  const displaced = end < page.length ? page[end] : undefined;
  if (end < page.length) page[end] = value;
  try {
    for (let at = page.indexOf(value, origin); at >= 0 && at < end; at = page.indexOf(value, at + 1)) {
      const offsets = offsetIndex(heap, start);
      for (let i = 0; i < count; i++) if (heap.u8[offsets + i] === at - origin) found.push(index + i);
    }
  } finally {
    if (end < page.length) page[end] = displaced;
  }
}

function findOneByOne({ list, value, found }: Search, start: Position, count: number, index: number): void {
  for (let i = 0; i < count; i++) if (sameValueZero(value, list.valueAt(along(start, i)))) found.push(index + i);
}

/** The indexes in a slice whose value is this one by SameValueZero. It stops in the leaf of the `most`th. */
export function findValues(list: List, slice: Slice, value: unknown, most: number): number[] {
  const found: number[] = [];
  const search = { list, value, found };
  // Unused items are undefined, and `indexOf` finds no NaN.
  const isEasy = list.store === ANYTHING && value === value && value !== undefined && slice[1] - slice[0] > 8;
  forEachLeaf(list, slice, (start, count, index) => {
    if (isEasy) findInSegment(search, start, count, index);
    else findOneByOne(search, start, count, index);
    return found.length >= most;
  });
  return found.length > 1 ? found.sort((a, b) => a - b) : found;
}

/** Calls `visit` for each entry of a slice, until it returns true. If that runs user code, the list is pinned. */
export function scan(list: List, slice: Slice, visit: (position: Position, index: number) => boolean | void): void {
  forEachLeaf(list, slice, (start, count, index) => {
    if (list.size >= FEWEST_THAT_MISS) warmEntries(list, start, count);
    for (let i = 0; i < count; i++) if (visit(along(start, i), index + i)) return true;
    return false;
  });
}
