// Reading a list's head and blocks. No other module knows where their fields lie.

import {
  CAPACITY,
  COUNT,
  FIRST,
  KEYS,
  LAST,
  LIST_BYTES,
  NEXT,
  PREVIOUS,
  ROOT,
  SEGMENT,
  SIZE,
  SLOT_MASK,
  STAMPS,
  VALUES,
} from "../../../assembly/layout.js";
import type { Position } from "../terms.js";
import type { Address } from "./exports.js";
import type { AnyHeap } from "./heap.js";

// Positions

/** The position so many slots further in the same leaf. */
export function along(position: Position, slots: number): Position {
  return ((position + slots) | 0) as Position;
}

export function slotOf(position: Position): number {
  return position & SLOT_MASK;
}

/** The position of the first slot of the same leaf. */
export function leafOf(position: Position): Position {
  return (position & ~SLOT_MASK) as Position;
}

// The head

export function sizeOf({ i32 }: AnyHeap, head: Address): number {
  return i32[(head + SIZE) >>> 2];
}

export function bytesOf({ i32 }: AnyHeap, head: Address): number {
  return i32[(head + LIST_BYTES) >>> 2] >>> 0;
}

export function firstLeaf({ i32 }: AnyHeap, head: Address): Position {
  return i32[(head + FIRST) >>> 2] as Position;
}

export function lastLeaf({ i32 }: AnyHeap, head: Address): Position {
  return i32[(head + LAST) >>> 2] as Position;
}

export function rootOf({ i32 }: AnyHeap, head: Address): Position {
  return i32[(head + ROOT) >>> 2] as Position;
}

// The block that holds a position

export function countOf({ i32 }: AnyHeap, position: Position): number {
  return i32[((position & ~SLOT_MASK) + COUNT) >>> 2];
}

export function slotsOf({ u8 }: AnyHeap, position: Position): number {
  return u8[((position & ~SLOT_MASK) + CAPACITY) >>> 0];
}

export function nextLeaf({ i32 }: AnyHeap, position: Position): Position {
  return i32[((position & ~SLOT_MASK) + NEXT) >>> 2] as Position;
}

export function previousLeaf({ i32 }: AnyHeap, position: Position): Position {
  return i32[((position & ~SLOT_MASK) + PREVIOUS) >>> 2] as Position;
}

/** Negative for an express block, and in a list that has no item array. */
export function segmentOf({ i32 }: AnyHeap, position: Position): number {
  return i32[((position & ~SLOT_MASK) + SEGMENT) >>> 2];
}

/** The block that a link of an express block leads to. */
export function childOf({ i32, fullLeaf }: AnyHeap, block: Position, link: number): Position {
  return i32[(block + KEYS + ((fullLeaf + link) << 3)) >>> 2] as Position;
}

// An entry. Each of these columns goes on with the next slots of its leaf.

/** The index of its cell in the views of 8 bytes. */
export function keyIndex(position: Position): number {
  return (((position & ~SLOT_MASK) + KEYS) >>> 3) + (position & SLOT_MASK);
}

/** The low word of its cell, which for a compared key is its handle. Links have it too. */
export function lowWordAt({ i32 }: AnyHeap, position: Position): number {
  return i32[2 * keyIndex(position)];
}

/** The high word of its cell, which for a text is its address. */
export function highWordAt({ i32 }: AnyHeap, position: Position): number {
  return i32[2 * keyIndex(position) + 1];
}

/** The index of its offset in the view of bytes. That is its handle less its leaf's segment. */
export function offsetIndex({ u8 }: AnyHeap, position: Position): number {
  return (position + KEYS + (u8[((position & ~SLOT_MASK) + CAPACITY) >>> 0] << 3)) >>> 0;
}

export function handleAt(heap: AnyHeap, position: Position): number {
  return segmentOf(heap, position) + heap.u8[offsetIndex(heap, position)];
}

/** The index of its number in the f64 view. */
export function numberIndex({ u8 }: AnyHeap, position: Position): number {
  const leaf = position & ~SLOT_MASK;
  return (leaf >>> 3) + u8[(leaf + VALUES) >>> 0] + (position & SLOT_MASK);
}

/** The index of its stamp in the f64 view, or 0 in a leaf that has none. */
export function stampIndex({ i32 }: AnyHeap, position: Position): number {
  const column = i32[((position & ~SLOT_MASK) + STAMPS) >>> 2];
  return column === 0 ? 0 : (column >>> 3) + (position & SLOT_MASK);
}
