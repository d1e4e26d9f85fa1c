// Which heap a list lives in.
//
// New lists go in an open heap until it has filled. From then on only its maps keep it alive, so the collector frees it
// whole even if no finalizer ever runs. Small and large lists never share one, so that no small survivor pins much.
// A browser has only so many memories to give, so the more heaps there are, the more each one takes.

import { compileForMaps } from "./compile.js";
import type { BaseCore, Core } from "./exports.js";
import { freeHeads } from "./heads.js";
import { type AnyHeap, Heap, type Pool } from "./heap.js";
import { instantiate } from "./instantiate.js";

const MB = 1048576;
const LARGE = 2 * MB;
/** A large list has a heap to itself while there are fewer heaps than this, and always from this size on. */
const PLENTY = 24;
const HUGE = 32 * MB;
/** Large lists that share a heap leave it beyond this, or together they could reach its 4 GiB. */
const CROWDED = 1024 * MB;

export const MAPS: Pool<Core> = { subject: "QMap", compile: compileForMaps, open: [undefined, undefined], emptied: [] };

/** The heaps that are among the `emptied` of their pool. */
const listed = new WeakSet<AnyHeap>();
/** How many heaps were made, in all pools, and are not known to be collected. */
let heaps = 0;
let census: FinalizationRegistry<void> | undefined;

/** The bytes of lists at which a heap has filled. */
function capacity(): number {
  return 8 * MB * Math.min(1 + (heaps >> 4), 8);
}

function isSparse({ extent, used }: AnyHeap): boolean {
  return extent > 6 * used + LARGE;
}

/** Whether its lists should leave, so that it can be collected. */
function isSpent(heap: AnyHeap): boolean {
  return heap.large ? isSparse(heap) : heap.extent > 2 * capacity();
}

function hasRoom(heap: AnyHeap): boolean {
  return heap.extent < heap.retryAt || (heap.used < capacity() && !isSpent(heap));
}

/**
 * Lets a heap go that is mostly holes, and holds no more than the bytes that are `leaving`. One with survivors stays open:
 * they would pin it anyway, and only new lists can fill its holes.
 */
export function closeIfVacant(heap: AnyHeap, leaving = 0): void {
  const isVacant = heap.used === leaving && heap.extent >= heap.retryAt && isSparse(heap);
  const { open } = heap.pool;
  if (isVacant && open[+heap.large] === heap) open[+heap.large] = undefined;
}

/** Whether no other list will come to it. */
export function isPrivate(heap: AnyHeap): boolean {
  return heap.large && heap !== heap.pool.open[1];
}

function finalize(heap: AnyHeap, held: number): void {
  freeHeads(heap, held);
  closeIfVacant(heap);
  const { open, emptied } = heap.pool;
  if (heap.large || heap === open[0] || heap.used > capacity() / 2 || listed.has(heap)) return;
  listed.add(heap);
  if (typeof WeakRef === "function") emptied.push(new WeakRef(heap));
}

function newHeap<C extends BaseCore>(pool: Pool<C>, large: boolean): Heap<C> {
  const heap = new Heap(instantiate(pool), pool, large);
  heaps++;
  if (typeof FinalizationRegistry === "function") {
    heap.finalizer = new FinalizationRegistry((held) => finalize(heap, held));
    census ??= new FinalizationRegistry(forgetHeap);
    census.register(heap, undefined);
  }
  return heap;
}

function forgetHeap(): void {
  heaps--;
}

function nextHeap<C extends BaseCore>(pool: Pool<C>, large: boolean): Heap<C> {
  const { emptied } = pool;
  while (!large && emptied.length > 0) {
    const heap = emptied.pop()!.deref();
    if (heap !== undefined && listed.delete(heap) && hasRoom(heap)) return heap;
  }
  return newHeap(pool, large);
}

/** A refusal costs the engine several full collections, so do not ask again soon. */
export function noteRefusal<H extends AnyHeap>(heap: H): H {
  heap.retryAt = heap.extent * 1.5;
  return heap;
}

function openHeap<C extends BaseCore>(pool: Pool<C>, large: boolean): Heap<C> {
  const { open } = pool;
  const heap = open[+large];
  if (heap !== undefined && hasRoom(heap)) return heap;
  try {
    const next = nextHeap(pool, large);
    open[+large] = next;
    return next;
  } catch (error) {
    if (heap === undefined) throw error;
    return noteRefusal(heap);
  }
}

/** The heap for a new list, or for scratch work, of about this size. */
export function heapFor<C extends BaseCore>(pool: Pool<C>, bytes: number): Heap<C> {
  if (bytes < LARGE) return openHeap(pool, false);
  // First, so that there is a heap to fall back on once every instance is taken.
  pool.open[0] ??= nextHeap(pool, false);
  const fallback = pool.open[0];
  try {
    return heaps < PLENTY || bytes >= HUGE ? newHeap(pool, true) : openHeap(pool, true);
  } catch {
    return fallback;
  }
}

/** Whether a list of this size would be better off in another heap. */
export function isMisplaced(heap: AnyHeap, bytes: number): boolean {
  const outgrown = heap.large ? heap.extent > CROWDED && bytes < heap.used / 2 : bytes >= LARGE;
  return (outgrown || isSpent(heap)) && heap.extent >= heap.retryAt;
}
