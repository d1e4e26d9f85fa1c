// Where a list's head lies, and how the core learns that the list was dropped.
//
// The finalizer watches a `Heads`, which its lists hold. Watching a list itself would keep its values alive through
// every minor collection, since engines decide finalization in major ones only. Being watched takes more memory than a
// tiny list does, so tiny lists share a `Heads`, and their blocks are freed when the last of them has gone.

import { HEAD_BYTES } from "../../../assembly/layout.js";
import type { Address } from "./exports.js";
import { type AnyHeap, BLOCK_ROOM } from "./heap.js";

/** A list that takes more bytes than this has its `Heads` to itself. */
export const TINY = 512;
const SHARED_BY = 8;
/** An address is a multiple of 8, which leaves room for the count less one. */
const COUNT_MASK = 7;

export type Heads = NonNullable<AnyHeap["heads"]>;

function newHeads(heap: AnyHeap, count: number): Heads {
  const heads = { start: heap.obtained(heap.core.newHeads(count)), count, taken: 0 };
  heap.finalizer?.register(heads, heads.start | (count - 1));
  return heads;
}

/** Heads of which one is free, for a list of this size. There is room for its first leaf too. */
export function headsFor(heap: AnyHeap, bytes: number): Heads {
  heap.makeRoom(BLOCK_ROOM);
  if (bytes > TINY) return newHeads(heap, 1);
  if (heap.heads === undefined || heap.heads.taken === SHARED_BY) heap.heads = newHeads(heap, SHARED_BY);
  return heap.heads;
}

export function takeHead(heads: Heads): Address {
  return (heads.start + heads.taken++ * HEAD_BYTES) | 0;
}

/** For the finalizer, with what it was given to hold. */
export function freeHeads(heap: AnyHeap, held: number): void {
  heap.core.freeHeads(held & ~COUNT_MASK, (held & COUNT_MASK) + 1);
}
