// Merges a map with a batch into a new list. The core sorts and merges in scratch memory; a large job
// gets a throwaway heap for that, since WebAssembly memory never shrinks.

import { RECORD, RECORD_ENTRY, RECORD_VALUE, SORT_COUNTERS } from "../../assembly/layout.js";
import { activate } from "../heap/comparison.js";
import type { Address } from "../heap/core.js";
import type { Heap } from "../heap/heap.js";
import { heapFor } from "../heap/pool.js";
import type { KeyKind } from "../keys/kind.js";
import { build, type Source } from "./builder.js";
import type { Column } from "./column.js";
import { BY_KEY, type List, REPEATING, takeStamps } from "./list.js";
import { columnsOf } from "./spans.js";
import type { Store } from "./store.js";

/** Checked entries, in the order of their insertion. */
export interface Batch {
  readonly kind: KeyKind;
  readonly keys: Column;
  readonly values: Column;
  /** Equal keys all stay. Otherwise the last value wins. */
  readonly repeats: boolean;
}

function stampsOf(list: List | undefined): Float64Array | undefined {
  if (list === undefined || list.identity === BY_KEY) return undefined;
  const stamps = new Float64Array(list.size);
  for (let i = 0, at = list.positionAt(0); at !== 0; at = list.heap.next(at)) stamps[i++] = list.stampAt(at);
  return stamps;
}

/** The core's result. Its indexes count the map's own entries first, and then the batch's. */
class MergedSource implements Source {
  private readonly ownSize: number;
  private newStamp: number;

  constructor(
    readonly heap: Heap,
    private record: Address,
    size: number,
    private readonly own: { keys: Column; values: Column },
    private readonly ownStamps: Float64Array | undefined,
    private readonly batch: Batch,
  ) {
    this.ownSize = own.keys.length;
    this.newStamp = takeStamps(size);
  }

  advance(): Address {
    const { record } = this;
    this.record = (record + RECORD) | 0;
    return record;
  }

  key(record: Address): unknown {
    const index = this.heap.i32[record >>> 2];
    return index < this.ownSize ? this.own.keys[index] : this.batch.keys[index - this.ownSize];
  }

  value(record: Address): unknown {
    const index = this.heap.i32[(record + RECORD_VALUE) >>> 2];
    return index < this.ownSize ? this.own.values[index] : this.batch.values[index - this.ownSize];
  }

  stamp(record: Address): number {
    const index = this.heap.i32[(record + RECORD_ENTRY) >>> 2];
    return index < this.ownSize ? (this.ownStamps?.[index] ?? 0) : this.newStamp--;
  }
}

/** The store is left as it was. `rule` is one of the layout's rules for `merge`. */
export function combine(store: Store, batch: Batch, rule: number): List {
  const { kind, repeats } = batch;
  const own = columnsOf(store);
  const ownSize = own.keys.length;
  const batchSize = batch.keys.length;
  const ownTexts = kind.textBytes(own.keys);
  const textBytes = ownTexts + kind.textBytes(batch.keys);
  const recordBytes = (ownSize + batchSize + Math.max(ownSize, batchSize)) * RECORD + SORT_COUNTERS;
  const heap = heapFor(recordBytes + textBytes);
  const records = heap.allocate(recordBytes + textBytes);
  const keys = kind.compare ? Array.from(own.keys).concat(Array.from(batch.keys)) : [];
  const outer = activate(kind.compare && { compare: kind.compare, keys, probe: undefined });
  try {
    kind.load(heap, records, RECORD, own.keys, 0, records + recordBytes);
    kind.load(heap, records + ownSize * RECORD, RECORD, batch.keys, ownSize, records + recordBytes + ownTexts);
    const ownRepeats = store.list?.identity === REPEATING;
    const size = store.locked(() => heap.core.merge(kind.code, records, ownSize, batchSize, rule, ownRepeats, repeats));
    const source = new MergedSource(heap, records, size, own, stampsOf(store.list), batch);
    const identity = store.identityForInsert(repeats);
    const textShare = (textBytes * size) / Math.max(1, ownSize + batchSize);
    return build({ kind, numeric: store.config.numeric, identity, size, textBytes: textShare }, source);
  } finally {
    activate(outer);
    heap.core.release(records, recordBytes + textBytes);
  }
}
