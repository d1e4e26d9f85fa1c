// Merges a map with a batch into a new list. The core sorts and merges in scratch memory; a large job
// gets a throwaway heap for that, since WebAssembly memory never shrinks.

import { RECORD, RECORD_ENTRY, RECORD_VALUE, SORT_COUNTERS } from "../../assembly/layout.js";
import { activate } from "../heap/comparison.js";
import type { Address } from "../heap/core.js";
import type { Heap } from "../heap/heap.js";
import { heapFor } from "../heap/pool.js";
import type { KeyKind } from "../keys/kind.js";
import type { KeyReferences } from "../keys/references.js";
import type { Column } from "./column.js";
import { adoptTexts, fill, packedBytes } from "./fill.js";
import { BY_KEY, List, REPEATING, takeStamps } from "./list.js";
import { columnsOf, type Target } from "./spans.js";
import type { Store } from "./store.js";

/** Checked entries, in the order of their insertion. */
export interface Batch {
  readonly kind: KeyKind;
  readonly keys: Column;
  readonly values: Column;
  /** Equal keys all stay. Otherwise the last value wins. */
  readonly repeats: boolean;
}

function stampsOf(list: List | undefined): Float64Array {
  const stamps = new Float64Array(list?.size ?? 0);
  for (let i = 0, at = list?.positionAt(0) ?? 0; at !== 0; at = list!.heap.next(at)) stamps[i++] = list!.stampAt(at);
  return stamps;
}

/** Gives the records of equal keys one cell, as in the list. A comparator that lies must not redraw the runs. */
function joinRuns(list: List, { i32 }: Heap, records: Address): void {
  for (let at = list.positionAt(0), word = records >>> 2; at !== 0; word += RECORD >> 2) {
    const next = list.heap.next(at);
    if (list.sameKey(at, next)) i32.copyWithin(word + (RECORD >> 2), word, word + 2);
    at = next;
  }
}

/** The map's own keys or values followed by the batch's, which is how the core's records number them. */
class Joined {
  constructor(
    private readonly own: Column,
    private readonly batch: Column,
  ) {}

  get(index: number): unknown {
    const { own } = this;
    return index < own.length ? own[index] : this.batch[index - own.length];
  }

  /** Reads the items whose indexes stand in `words`, a record apart. */
  gather(words: Int32Array, first: number, count: number, target: Target): void {
    const { own, batch } = this;
    const { length } = own;
    for (let i = 0; i < count; i++) {
      const index = words[first + i * (RECORD >> 2)];
      target[i] = index < length ? own[index] : batch[index - length];
    }
  }
}

/** Writes the core's records into the leaves of a new list. Its handles come out in key order. */
class RecordWriter {
  private lastKeyIndex = -1;
  private lastHandle = 0;
  private lastText = 0;
  private readonly gathered: Target;

  constructor(
    private readonly list: List,
    private readonly scratch: Heap,
    private records: Address,
    private readonly keys: Joined,
    private readonly values: Joined,
    private readonly ownStamps: Float64Array,
    private newStamp: number,
  ) {
    // An array of numbers alone holds them unboxed.
    this.gathered = list.values ? [null] : [0.5];
  }

  write(leaf: Address, count: number): void {
    const { list, scratch } = this;
    const { heap } = list;
    const written = heap.i32;
    const read = scratch.i32;
    for (let slot = 0, to = heap.keyAddress(leaf) >>> 2, from = this.records >>> 2; slot < count; slot++) {
      written[to + slot * 2] = read[from + slot * (RECORD >> 2)];
      written[to + slot * 2 + 1] = read[from + slot * (RECORD >> 2) + 1];
    }
    this.writeValues(leaf, count);
    if (list.identity !== BY_KEY) this.writeStamps(leaf, count);
    if (list.keys.references) this.writeReferences(leaf, count, list.keys.references);
    this.lastText = adoptTexts(list, leaf, count, scratch, this.lastText);
    this.records = (this.records + count * RECORD) | 0;
  }

  private field(slot: number, offset: number): number {
    return this.scratch.i32[(this.records + slot * RECORD + offset) >>> 2];
  }

  private writeValues(leaf: Address, count: number): void {
    const { heap, values: table } = this.list;
    const { gathered } = this;
    // Gathered first, in a loop tight enough for the cache misses to overlap.
    this.values.gather(this.scratch.i32, (this.records + RECORD_VALUE) >>> 2, count, gathered);
    const cells = heap.valueAddress(leaf, 0);
    const { i32, f64 } = heap;
    if (table === undefined) for (let i = 0; i < count; i++) f64[(cells >>> 3) + i] = gathered[i] as number;
    else for (let i = 0; i < count; i++) i32[(cells >>> 2) + i] = table.add(gathered[i]);
  }

  private writeStamps(leaf: Address, count: number): void {
    const { ownStamps } = this;
    const { heap } = this.list;
    for (let slot = 0; slot < count; slot++) {
      const index = this.field(slot, RECORD_ENTRY);
      heap.f64[heap.stampAddress(leaf + slot) >>> 3] = index < ownStamps.length ? ownStamps[index] : this.newStamp--;
    }
  }

  private writeReferences(leaf: Address, count: number, references: KeyReferences): void {
    const { list } = this;
    for (let slot = 0; slot < count; slot++) {
      const index = this.field(slot, 0);
      if (index !== this.lastKeyIndex) {
        this.lastKeyIndex = index;
        this.lastHandle = references.add(this.keys.get(index));
      }
      list.heap.i32[list.heap.keyAddress(leaf + slot) >>> 2] = this.lastHandle;
    }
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
  const scratch = heapFor(recordBytes + textBytes);
  const records = scratch.allocate(recordBytes + textBytes);
  const keys = new Joined(own.keys, batch.keys);
  const outer = activate(kind.compare && { compare: kind.compare, keys, heap: scratch, probe: undefined });
  store.busy++;
  try {
    kind.load(scratch, records, RECORD, own.keys, 0, records + recordBytes);
    kind.load(scratch, records + ownSize * RECORD, RECORD, batch.keys, ownSize, records + recordBytes + ownTexts);
    if (store.list?.identity === REPEATING) joinRuns(store.list, scratch, records);
    const size = scratch.core.merge(kind.code, records, ownSize, batchSize, rule, repeats);

    const { numeric } = store.config;
    const identity = store.identityForInsert(repeats);
    const bytes = packedBytes(size, numeric, identity) + (textBytes * size) / Math.max(1, ownSize + batchSize);
    const stamps = stampsOf(identity === BY_KEY ? undefined : store.list);
    const list = List.empty(heapFor(bytes), kind, numeric, identity, size);
    const values = new Joined(own.values, batch.values);
    const writer = new RecordWriter(list, scratch, records, keys, values, stamps, takeStamps(size));
    return fill(list, size, bytes, (leaf, count) => writer.write(leaf, count));
  } finally {
    store.busy--;
    activate(outer);
    scratch.core.release(records, recordBytes + textBytes);
  }
}
