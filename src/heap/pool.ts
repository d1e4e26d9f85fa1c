// Which heap a list lives in. Small lists share the current heap until it has filled; from then on only
// its maps keep it alive, so the collector frees it whole even if no finalizer ever runs. A large list
// has a heap of its own, so that no small survivor pins it.

import type { Address } from "./core.js";
import { Heap } from "./heap.js";

const MB = 2 ** 20;
/** A list of this size gets a heap of its own. */
const LARGE = 2 * MB;
/** A shared heap takes no new lists beyond this. */
const FILLED = 16 * MB;
/** Lists that grow leave a shared heap beyond this, or together they could reach its 4 GiB. */
const CROWDED = 256 * MB;

let current: Heap | undefined;
let rotateAt = FILLED;
/** Old heaps that finalizers have emptied and survivors still pin. They are used again before a new one. */
const emptied: WeakRef<Heap>[] = [];
const listed = new WeakSet<Heap>();

function newSharedHeap(): Heap {
  const heap = new Heap();
  heap.shared = true;
  if (typeof FinalizationRegistry === "function") {
    heap.finalizer = new FinalizationRegistry((list: Address) => {
      heap.core.freeList(list);
      if (heap === current || heap.used > FILLED / 2 || listed.has(heap) || typeof WeakRef !== "function") return;
      listed.add(heap);
      emptied.push(new WeakRef(heap));
    });
  }
  return heap;
}

function nextSharedHeap(): Heap {
  while (emptied.length > 0) {
    const heap = emptied.pop()!.deref();
    if (heap !== undefined && listed.delete(heap) && heap.used < FILLED) return heap;
  }
  return newSharedHeap();
}

function sharedHeap(): Heap {
  if (current === undefined) return (current = newSharedHeap());
  if (current.used >= rotateAt) {
    try {
      current = nextSharedHeap();
      rotateAt = FILLED;
    } catch {
      // A refusal costs the engine several full collections, so do not ask again soon.
      rotateAt = current.used * 2;
    }
  }
  return current;
}

function ownHeap(): Heap | undefined {
  // First, so that there is a heap to fall back on once large lists have taken every instance.
  current ??= newSharedHeap();
  try {
    return new Heap();
  } catch {
    return undefined;
  }
}

/** The heap for a new list, or for scratch work, of about this size. */
export function heapFor(bytes: number): Heap {
  return (bytes >= LARGE && ownHeap()) || sharedHeap();
}

/** Where a growing list should move, if anywhere. */
export function betterHeap(heap: Heap, bytes: number): Heap | undefined {
  if (bytes >= LARGE) return ownHeap();
  return heap.used >= CROWDED && sharedHeap() !== heap ? current : undefined;
}

/** Makes the next small list start a new heap if this one is mostly holes, so that it can be collected. */
export function retireIfSparse(heap: Heap): void {
  if (heap === current && heap.core.memory.buffer.byteLength > 2 * Math.max(heap.used, LARGE)) rotateAt = 0;
}
