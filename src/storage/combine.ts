// Merges a map with a batch into a new list.

import { BATCH_ANSWERS, BATCH_KEYS, RECORD, RECORD_INDEX, SLOT_MASK } from "../../assembly/layout.js";
import { newPage } from "../handle-table.js";
import type { Address } from "../heap/core.js";
import type { Heap } from "../heap/heap.js";
import type { KeyKind } from "../keys/kind.js";
import { rankKeys } from "../keys/ranks.js";
import type { KeyReferences } from "../keys/references.js";
import type { Column } from "./column.js";
import { adoptTexts, copyWords, fill } from "./fill.js";
import { BY_KEY, List, REPEATING, takeStamps } from "./list.js";
import { Scratch } from "./scratch.js";
import { columnsOf, type Target } from "./spans.js";
import type { Store } from "./store.js";
import { cellFor, keep } from "./values.js";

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

/** Gives equal keys one cell, as in the list. A comparator that lies must not redraw the runs. */
function joinRuns(list: List, { i32 }: Heap, cells: Address): void {
  for (let at = list.positionAt(0), word = cells >>> 2; at !== 0; word += 2) {
    const next = list.heap.next(at);
    if (list.sameKey(at, next)) i32.copyWithin(word + 2, word, word + 2);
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

  /** Copies the items at the first `count` indexes. Reading eight before any is stored overlaps their cache misses. */
  gather(indexes: Int32Array, count: number, target: Target, to: number): void {
    let from = 0;
    for (; from + 8 <= count; from += 8, to += 8) {
      const a = this.get(indexes[from]);
      const b = this.get(indexes[from + 1]);
      const c = this.get(indexes[from + 2]);
      const d = this.get(indexes[from + 3]);
      const e = this.get(indexes[from + 4]);
      const f = this.get(indexes[from + 5]);
      const g = this.get(indexes[from + 6]);
      const h = this.get(indexes[from + 7]);
      target[to] = a;
      target[to + 1] = b;
      target[to + 2] = c;
      target[to + 3] = d;
      target[to + 4] = e;
      target[to + 5] = f;
      target[to + 6] = g;
      target[to + 7] = h;
    }
    while (from < count) target[to++] = this.get(indexes[from++]);
  }
}

/** Writes the core's records into the leaves of a new list. Its handles come out in key order. */
class RecordWriter {
  private lastKeyIndex = -1;
  private lastHandle = 0;
  private lastText = 0;
  private nextOwn = 0;
  private inline: boolean | undefined = undefined;
  private readonly items = newPage(SLOT_MASK + 1);
  /** Of one leaf's values. A copy, because a getter among the values may use the scratch heap. */
  private readonly indexes = new Int32Array(SLOT_MASK + 1);

  constructor(
    private readonly list: List,
    private readonly scratch: Heap,
    private records: Address,
    private readonly keys: Joined,
    private readonly values: Joined,
    private readonly ownStamps: Float64Array,
    private newStamp: number,
  ) {}

  write(leaf: Address, count: number): void {
    const { list, scratch } = this;
    const { heap } = list;
    const cells = heap.keyAddress(leaf);
    scratch.core.unpack(this.records, count, heap === scratch ? cells : BATCH_KEYS);
    if (heap !== scratch) copyWords(heap, cells, scratch, BATCH_KEYS, count * 2);
    const { indexes } = this;
    const { i32 } = scratch;
    // Not by `subarray`, which would leave a view for each leaf to the collector.
    for (let slot = 0; slot < count; slot++) indexes[slot] = i32[(BATCH_ANSWERS >> 2) + slot];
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
    const cells = heap.valueAddress(leaf, 0);
    if (table === undefined) return this.values.gather(this.indexes, count, heap.f64, cells >>> 3);
    // Either way suits any values. The first one only predicts which is faster.
    if ((this.inline ??= cellFor(table, this.values.get(this.indexes[0])) < 0)) {
      const { items } = this;
      this.values.gather(this.indexes, count, items, 0);
      const { i32 } = heap;
      for (let slot = 0; slot < count; slot++) i32[(cells >>> 2) + slot] = keep(table, items[slot]);
    } else {
      const first = table.addRun(count);
      this.values.gather(this.indexes, count, table.pageOf(first), table.placeOf(first));
      heap.core.numberHandles(leaf, first, count);
    }
  }

  private writeStamps(leaf: Address, count: number): void {
    const { ownStamps } = this;
    const { heap } = this.list;
    for (let slot = 0; slot < count; slot++) {
      let index = this.field(slot, RECORD_INDEX);
      if (index < 0) index = this.nextOwn;
      if (index < ownStamps.length) this.nextOwn = index + 1;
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
  const { numeric } = store.config;
  const identity = store.identityForInsert(repeats);
  const scratch = new Scratch(kind, ownSize, batchSize, textBytes, numeric, identity);
  const { heap, records, cells, texts, entryBytes } = scratch;
  const keys = new Joined(own.keys, batch.keys);
  store.busy++;
  try {
    kind.load(heap, cells, own.keys, 0, texts);
    kind.load(heap, cells + ownSize * 8, batch.keys, ownSize, texts + ownTexts);
    if (store.list?.identity === REPEATING) joinRuns(store.list, heap, cells);
    if (kind.compare) rankKeys(heap, cells, own.keys, batch.keys, kind.compare);
    const size = heap.core.merge(kind.code, scratch.work, records, cells, ownSize, batchSize, rule, repeats);

    const bytes = size * (entryBytes + textBytes / Math.max(1, ownSize + batchSize));
    const stamps = stampsOf(identity === BY_KEY ? undefined : store.list);
    const list = List.empty(scratch.heapForResult(bytes), kind, numeric, identity, size);
    const values = new Joined(own.values, batch.values);
    const writer = new RecordWriter(list, heap, records, keys, values, stamps, takeStamps(size));
    return fill(list, size, bytes, (leaf, count) => writer.write(leaf, count));
  } finally {
    store.busy--;
    scratch.release();
  }
}
