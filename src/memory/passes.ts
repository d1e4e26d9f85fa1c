// Reading many entries, in loops tight enough for their cache misses to overlap.

import { BIGINT_KEYS, NUMBER_KEYS, SINK, STRETCH, TEXT_KEYS } from "../../assembly/layout.js";
import type { Key } from "../keys/order.js";
import { sameValueZero } from "./config.js";
import type { Position } from "./core.js";
import { along, type Heap, keyIndex } from "./heap.js";
import type { List } from "./list.js";
import { PAGE_MASK, pageOf } from "./table.js";

export interface Target<T = unknown> extends ArrayLike<T> {
  [index: number]: T;
  reverse(): unknown;
}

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

/** Starts loading the texts of some entries of one leaf. They lie in `source`. */
export function warmTexts({ i32 }: Heap, position: Position, count: number, source: Heap): void {
  let lengths = 0;
  for (let word = 2 * keyIndex(position) + 1; count-- > 0; word += 2) lengths |= source.i32[i32[word] >>> 2];
  i32[SINK >> 2] = lengths;
}

/** Starts loading what lies scattered of some entries of one leaf: their values, and the texts that their keys are read from. */
export function warmEntries(list: List, position: Position, count: number): void {
  const { heap } = list;
  const { order, numeric } = list.config;
  if (order.cell === TEXT_KEYS && !order.hasPlainKeys) warmTexts(heap, position, count, heap);
  if (numeric) return;
  const { u8 } = heap;
  const stretch = heap.field(position, STRETCH);
  const page = pageOf(list, stretch);
  let objects = 0;
  for (let place = heap.placeAddress(position), end = place + count; place < end; place++) {
    // `typeof` reads an object's header.
    if (typeof page[(stretch & PAGE_MASK) + u8[place]] === "object") objects++;
  }
  heap.i32[SINK >> 2] = objects;
}

/** A typed array where the core holds the keys themselves. */
export function newKeyArray(cell: number | undefined, length: number): Target<Key> {
  const Type = cell === NUMBER_KEYS ? Float64Array : cell === BIGINT_KEYS ? BigInt64Array : Array;
  return new Type(length) as unknown as Target<Key>;
}

/** For keys that no user will see. A typed array takes longer to make than a short plain one takes to fill. */
export function newWorkArray(cell: number, length: number): Target<Key> {
  return newKeyArray(length < 1024 ? undefined : cell, length);
}

// Each of these fills its target, from the entry at `position` on, and returns it.

export function readSortKeys(list: List, position: Position, target: Target<Key>): Target<Key> {
  forEachLeaf(list, position, target.length, (start, taken, done) => {
    for (let i = 0; i < taken; i++) target[done + i] = list.sortKeyAt(along(start, i));
  });
  return target;
}

/** As users see them. */
export function readKeys(list: List, position: Position, target: Target): Target {
  if (list.config.order.holdsKeys) return readHeldKeys(list, position, target);
  forEachLeaf(list, position, target.length, (start, taken, done) => {
    for (let i = 0; i < taken; i++) target[done + i] = list.keyAt(along(start, i));
  });
  return target;
}

function readItems(list: List, position: Position, target: Target, item: number): Target {
  const { heap } = list;
  const { u8 } = heap;
  forEachLeaf(list, position, target.length, (start, taken, done) => {
    const stretch = heap.field(start, STRETCH);
    const page = pageOf(list, stretch);
    const origin = (stretch & PAGE_MASK) + item;
    for (let i = 0, places = heap.placeAddress(start); i < taken; i++) target[done + i] = page[origin + u8[places + i]];
  });
  return target;
}

export function readHeldKeys(list: List, position: Position, target: Target): Target {
  return readItems(list, position, target, list.config.width - 1);
}

export function readValues(list: List, position: Position, target: Target): Target {
  if (!list.config.numeric) return readItems(list, position, target, 0);
  const { heap } = list;
  const { f64 } = heap;
  forEachLeaf(list, position, target.length, (start, taken, done) => {
    for (let i = 0, first = heap.numberIndex(start); i < taken; i++) target[done + i] = f64[first + i];
  });
  return target;
}

/** Marks each entry that has the key of the one before. */
export function readRepeats(list: List, position: Position, count: number): Uint8Array {
  const repeated = new Uint8Array(count);
  for (let i = 1; i < count; i++) repeated[i] = +list.sameKey(position, (position = list.next(position)));
  return repeated;
}

/**
 * Adds to `offsets` those of some entries of one leaf whose value is `===` this one. `indexOf` compares addresses by vectors
 * and reads no object, but it cannot be told where to stop. So the value stands just after the leaf's stretch for that moment.
 */
function findInLeaf(list: List, start: Position, count: number, value: unknown, offsets: number[], done: number): void {
  const { heap } = list;
  const stretch = heap.field(start, STRETCH);
  const page = pageOf(list, stretch);
  const origin = stretch & PAGE_MASK;
  const end = origin + heap.fullLeaf * list.config.width;
  const displaced = end < page.length ? page[end] : undefined;
  if (end < page.length) page[end] = value;
  try {
    for (let at = origin - 1; (at = page.indexOf(value, at + 1)) >= 0 && at < end;) {
      const places = heap.placeAddress(start);
      for (let i = 0; i < count; i++) if (heap.u8[places + i] === at - origin) offsets.push(done + i);
    }
  } finally {
    if (end < page.length) page[end] = displaced;
  }
}

/** Where, among `count` entries, the value is this one by SameValueZero. It stops in the leaf of the `most`th. */
export function findValues(list: List, position: Position, count: number, value: unknown, most: number): number[] {
  const offsets: number[] = [];
  // Unused items are undefined, and `indexOf` finds no NaN.
  const isEasy = !list.config.numeric && value === value && value !== undefined && count > 8;
  forEachLeaf(list, position, count, (start, taken, done) => {
    if (isEasy) findInLeaf(list, start, taken, value, offsets, done);
    else
      for (let i = 0; i < taken; i++) if (sameValueZero(value, list.valueAt(along(start, i)))) offsets.push(done + i);
    return offsets.length >= most;
  });
  return offsets.length > 1 ? offsets.sort((a, b) => a - b) : offsets;
}
