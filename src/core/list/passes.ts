// Going through entries where they lie, for work that must call JavaScript for each.

import { SINK } from "../../../assembly/layout.js";
import { sameValueZero } from "../../options/config.js";
import { ANYTHING, NUMBERS, type Store, storeFor } from "../../rows/store.js";
import { along, highWordAt, keyIndex, numberIndex, offsetIndex, segmentOf } from "../memory/blocks.js";
import { PAGE_MASK, pageOf } from "../memory/items.js";
import { END, type Position } from "../terms.js";
import type { List } from "./list.js";

/** Calls `visit` for the part of each leaf that holds some of `count` entries, with how many came before. */
export function forEachLeaf(
  list: List,
  position: Position,
  count: number,
  visit: (start: Position, taken: number, done: number) => boolean | void,
): void {
  for (let done = 0; done < count;) {
    const taken = Math.min(list.restOfLeaf(position), count - done);
    if (visit(position, taken, done)) return;
    done += taken;
    position = list.next(along(position, taken - 1));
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
  if (order.cell === "text" && !order.hasPlainKeys) {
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
export function readRepeats(list: List, position: Position, count: number): Uint8Array {
  const repeated = new Uint8Array(count);
  for (let i = 1; i < count; i++) repeated[i] = +list.sameKey(position, (position = list.next(position)));
  return repeated;
}

/**
 * Adds to `offsets` those of some entries of one leaf whose value is `===` this one. `indexOf` compares addresses by vectors
 * and reads no object, but it cannot be told where to stop. So the value stands just after the leaf's segment for that moment,
 * in which no other code runs. Searching a copy instead costs a program that removes by value a sixth, and a loop more.
 */
function findInLeaf(list: List, start: Position, count: number, value: unknown, offsets: number[], done: number): void {
  const { heap } = list;
  const segment = segmentOf(heap, start);
  const page = pageOf(list, segment);
  const origin = segment & PAGE_MASK;
  const end = origin + heap.fullLeaf * list.width;
  const displaced = end < page.length ? page[end] : undefined;
  if (end < page.length) page[end] = value;
  try {
    for (let at = origin - 1; (at = page.indexOf(value, at + 1)) >= 0 && at < end;) {
      const first = offsetIndex(heap, start);
      for (let i = 0; i < count; i++) if (heap.u8[first + i] === at - origin) offsets.push(done + i);
    }
  } finally {
    if (end < page.length) page[end] = displaced;
  }
}

/** Where, among `count` entries, the value is this one by SameValueZero. It stops in the leaf of the `most`th. */
export function findValues(list: List, position: Position, count: number, value: unknown, most: number): number[] {
  const offsets: number[] = [];
  // Unused items are undefined, and `indexOf` finds no NaN.
  const isEasy = list.store === ANYTHING && value === value && value !== undefined && count > 8;
  forEachLeaf(list, position, count, (start, taken, done) => {
    if (isEasy) findInLeaf(list, start, taken, value, offsets, done);
    else
      for (let i = 0; i < taken; i++) if (sameValueZero(value, list.valueAt(along(start, i)))) offsets.push(done + i);
    return offsets.length >= most;
  });
  return offsets.length > 1 ? offsets.sort((a, b) => a - b) : offsets;
}
