// The memory in which the core sorts and merges a batch: its work area, then the records, then the texts.
//
// A large job gets a new heap, since WebAssembly memory never shrinks. Fresh pages cost more than the sort does, so
// where the result would nearly fill that heap anyway, it is built there, over the records that it has consumed.

import { MOST_COPIED, RECORD, SORT_COUNTERS, TEXT_KEYS } from "../../assembly/layout.js";
import { LAST_BLOCKS, packedBytes } from "./build.js";
import type { Address } from "./core.js";
import type { Heap } from "./heap.js";
import type { Format } from "./list.js";
import { closeIfEmpty, heapFor, isPrivate } from "./pool.js";

/** How much larger than its list a heap may be left. */
const MOST_SLACK = 1.125;

function aligned(bytes: number): number {
  return Math.ceil(bytes / 8) * 8;
}

export class Scratch {
  readonly heap: Heap;
  readonly work: Address;
  readonly records: Address;
  /** The key cells go at the end of the records' room, and the core spreads them out. */
  readonly cells: Address;
  readonly texts: Address;
  /** The most that an entry of the result takes, without its text. */
  readonly entryBytes: number;
  private readonly bytes: number;
  /** Nothing else uses the heap, so the room need not be allocated. */
  private readonly alone: boolean;
  private readonly mayHoldResult: boolean;

  constructor(format: Format, stamped: boolean, ownSize: number, batchSize: number, textBytes: number) {
    const size = ownSize + batchSize;
    const sorted = format.kind.code === TEXT_KEYS ? batchSize >> 1 : Math.min(batchSize, MOST_COPIED);
    const recordBytes = aligned(size * RECORD);
    let lead = aligned(SORT_COUNTERS + Math.max(ownSize, sorted) * RECORD);
    const heap = (this.heap = heapFor(lead + recordBytes + textBytes));
    this.entryBytes = packedBytes(heap, format, stamped);
    this.alone = isPrivate(heap);
    this.mayHoldResult = this.alone && textBytes === 0;
    // Blocks grow faster than records are consumed. With this start on them, they never reach one that is unread.
    if (this.mayHoldResult) lead = Math.max(lead, aligned(size * (this.entryBytes - RECORD) + LAST_BLOCKS));
    const bytes = (this.bytes = lead + recordBytes + textBytes);
    this.work = this.alone ? heap.obtain(heap.core.reserve(Math.min(bytes, 2 ** 32 - 1))) : heap.allocate(bytes);
    this.records = (this.work + lead) | 0;
    this.texts = (this.records + recordBytes) | 0;
    this.cells = (this.texts - size * 8) | 0;
  }

  /** The heap for a result of this size, which must be filled in order. */
  heapForResult(bytes: number): Heap {
    return this.mayHoldResult && this.bytes <= bytes * MOST_SLACK ? this.heap : heapFor(bytes);
  }

  release(): void {
    if (this.alone) return;
    this.heap.core.release(this.work, this.bytes);
    closeIfEmpty(this.heap);
  }
}
