// Where a list's head lies, and how the core learns that the list was dropped.
//
// The finalizer watches a `Heads`, which its lists hold. Watching a list itself would keep its values alive through
// every minor collection, since engines decide finalization in major ones only. Being watched takes more memory than a
// small list does, so small lists share a `Heads`, and their blocks are freed when the last of them has gone.

import { HEAD_BYTES } from "../../assembly/layout.js";
import type { Address } from "./core.js";
import type { Heap } from "./heap.js";

/** A list that takes more bytes than this has its `Heads` to itself. */
export const MOST_IN_COMPANY = 512;
const COMPANY = 8;
/** An address is a multiple of 16, which leaves room for the count. */
const COUNT_MASK = 15;

export class Heads {
  private readonly start: Address;
  private taken = 0;

  constructor(
    heap: Heap,
    readonly count: number,
  ) {
    this.start = heap.obtain(heap.core.newHeads(count));
    heap.finalizer?.register(this, this.start | count);
  }

  /** Heads of which one is free, for a list of this size. */
  static for(heap: Heap, bytes: number): Heads {
    if (bytes > MOST_IN_COMPANY) return new Heads(heap, 1);
    if (heap.heads === undefined || heap.heads.taken === COMPANY) heap.heads = new Heads(heap, COMPANY);
    return heap.heads;
  }

  /** For the finalizer, with what it was given to hold. */
  static free(heap: Heap, held: number): void {
    heap.core.freeHeads(held & ~COUNT_MASK, held & COUNT_MASK);
  }

  take(): Address {
    return (this.start + this.taken++ * HEAD_BYTES) | 0;
  }
}
