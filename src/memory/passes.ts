// Reading many entries, in loops tight enough for their cache misses to overlap.

import {
  BATCH_ANSWERS,
  BATCH_KEYS,
  BATCH_SIZE,
  BIGINT_KEYS,
  NO_CELL,
  NUMBER_KEYS,
  SINK,
} from "../../assembly/layout.js";
import type { Key } from "../keys/kind.js";
import type { Position } from "./core.js";
import { along } from "./heap.js";
import { loadKeys } from "./key-cells.js";
import type { List } from "./list.js";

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
    const taken = Math.min(list.restOfLeaf(position, false), count - done);
    if (visit(position, taken, done)) return;
    done += taken;
    position = list.next(along(position, taken - 1));
  }
}

/** Starts loading the values of entries of one leaf, and the objects that they are. */
export function warmValues(list: List, position: Position, count: number): void {
  if (list.format.numeric) return;
  const { heap } = list;
  const first = heap.valueAddress(position, 2) >>> 2;
  heap.i32[SINK >> 2] = list.warm(heap.i32, first, first + count);
}

export type EntryVisitor = (list: List, position: Position, index: number) => boolean | void;

/** Calls `visit` for each entry from one index up to another, until it returns true. It must not change the list. */
export function forEachEntry(list: List, from: number, to: number, visit: EntryVisitor): void {
  forEachLeaf(list, list.positionAt(from), to - from, (start, taken, done) => {
    warmValues(list, start, taken);
    for (let i = 0; i < taken; i++) if (visit(list, along(start, i), from + done + i)) return true;
    return false;
  });
}

/** A typed array where the core holds the keys themselves. */
export function newKeyArray(code: number | undefined, length: number): Target<Key> {
  const Type = code === NUMBER_KEYS ? Float64Array : code === BIGINT_KEYS ? BigInt64Array : Array;
  return new Type(length) as unknown as Target<Key>;
}

/** For keys that no user will see. A typed array takes longer to make than a short plain one takes to fill. */
export function newWorkArray(code: number | undefined, length: number): Target<Key> {
  return newKeyArray(length < 1024 ? undefined : code, length);
}

export function readKeys(list: List, position: Position, target: Target<Key>): void {
  forEachLeaf(list, position, target.length, (start, taken, done) => {
    for (let i = 0; i < taken; i++) target[done + i] = list.keyAt(along(start, i));
  });
}

export function readValues(list: List, position: Position, target: Target): void {
  const { heap } = list;
  const { i32, f64 } = heap;
  forEachLeaf(list, position, target.length, (start, taken, done) => {
    if (list.format.numeric) {
      const first = heap.valueAddress(start, 3) >>> 3;
      for (let i = 0; i < taken; i++) target[done + i] = f64[first + i];
    } else {
      const first = heap.valueAddress(start, 2) >>> 2;
      for (let i = 0; i < taken; i++) target[done + i] = list.valueIn(i32[first + i]);
    }
  });
}

/** Marks each entry that has the key of the one before. */
export function readRepeats(list: List, position: Position, count: number): Uint8Array {
  const repeated = new Uint8Array(count);
  for (let i = 1; i < count; i++) repeated[i] = +list.sameKey(position, (position = list.next(position)));
  return repeated;
}

/** Where, among `count` entries, the value is this one by SameValueZero. It stops at the `most`th. */
export function findValues(list: List, position: Position, count: number, value: unknown, most: number): number[] {
  const { heap } = list;
  const { i32 } = heap;
  const offsets: number[] = [];
  const isObject = typeof value === "object" && value !== null && !list.format.numeric;
  forEachLeaf(list, position, count, (start, taken, done) => {
    if (isObject) {
      const first = heap.valueAddress(start, 2) >>> 2;
      const end = first + taken;
      for (let at = first; (at = list.findObject(i32, at, end, value)) < end; at++) offsets.push(done + at - first);
    } else {
      for (let i = 0; i < taken; i++) if (sameValueZero(value, list.valueAt(along(start, i)))) offsets.push(done + i);
    }
    return offsets.length >= most;
  });
  return offsets;
}

export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

/** The first value under each key, for scalar keys. */
export function getBatch(list: List, keys: ArrayLike<Key>): unknown[] {
  const { heap } = list;
  const values = new Array<unknown>(keys.length);
  for (let start = 0; start < keys.length; start += BATCH_SIZE) {
    const end = start + BATCH_SIZE;
    const some = ArrayBuffer.isView(keys)
      ? (keys as never as Float64Array).subarray(start, end)
      : (keys as Key[]).slice(start, end);
    loadKeys(heap, list.format.kind, some as ArrayLike<Key>, BATCH_KEYS, 0, 0);
    heap.renew(heap.core.findBatch(list.head, some.length));
    collect(list, values, start, some.length);
  }
  return values;
}

function collect(list: List, values: unknown[], start: number, count: number): void {
  const { i32, f64 } = list.heap;
  const { numeric } = list.format;
  for (let i = 0; i < count; i++) {
    const cell = i32[(BATCH_ANSWERS >> 2) + i];
    values[start + i] = cell === NO_CELL ? undefined : numeric ? f64[cell] : list.valueIn(cell);
  }
}
