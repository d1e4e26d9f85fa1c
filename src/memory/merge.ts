// Merges a list with a batch into a new list.

import { BATCH_ANSWERS, BATCH_KEYS, RECORD, RECORD_INDEX, SLOT_MASK, TEXT_START } from "../../assembly/layout.js";
import type { Key } from "../keys/kind.js";
import { Builder } from "./build.js";
import { rankKeys } from "./compare-keys.js";
import { type Address, END, type Position } from "./core.js";
import { fitsInCell, newPage, placeInPage } from "./handle-table.js";
import { copyWords, type Heap, keyAddress } from "./heap.js";
import { loadKeys, mostTextBytes } from "./key-cells.js";
import { type Format, type List, tick } from "./list.js";
import { forEachLeaf, newWorkArray, readKeys, readRepeats, readValues } from "./passes.js";
import { Scratch } from "./scratch.js";

/** Admitted entries, in the order of their insertion. */
export interface Batch {
  readonly keys: ArrayLike<Key>;
  /** Empty under a rule that takes none of them. */
  readonly values: ArrayLike<unknown>;
  /** What becomes of equal keys: one of the layout's three. */
  readonly ties: number;
  /** The sign of the new entries' stamps, or 0 if they need none. */
  readonly stamps: number;
}

/** The list's own keys or values followed by the batch's, which is how the core's records number them. */
class Joined {
  constructor(
    private readonly own: ArrayLike<unknown>,
    private readonly batch: ArrayLike<unknown>,
  ) {}

  item(index: number): unknown {
    const { own } = this;
    return index < own.length ? own[index] : this.batch[index - own.length];
  }

  /** Copies the items at the first `count` indexes. Reading eight before any is stored overlaps their cache misses. */
  gather(indexes: Int32Array, count: number, target: { [index: number]: unknown }, to: number): void {
    let from = 0;
    for (; from + 8 <= count; from += 8, to += 8) {
      const a = this.item(indexes[from]);
      const b = this.item(indexes[from + 1]);
      const c = this.item(indexes[from + 2]);
      const d = this.item(indexes[from + 3]);
      const e = this.item(indexes[from + 4]);
      const f = this.item(indexes[from + 5]);
      const g = this.item(indexes[from + 6]);
      const h = this.item(indexes[from + 7]);
      target[to] = a;
      target[to + 1] = b;
      target[to + 2] = c;
      target[to + 3] = d;
      target[to + 4] = e;
      target[to + 5] = f;
      target[to + 6] = g;
      target[to + 7] = h;
    }
    while (from < count) target[to++] = this.item(indexes[from++]);
  }
}

/**
 * Writes the core's records into the leaves of a new list. Its handles come out in key order. Values are gathered a leaf
 * at a time, straight into their table: adding them one by one makes a large load take half as long again.
 */
class RecordWriter {
  private nextOwn = 0;
  private inline: boolean | undefined = undefined;
  private readonly items = newPage(SLOT_MASK + 1);
  /** Of one leaf's values. A copy, because a getter among the values may use the scratch heap. */
  private readonly indexes = new Int32Array(SLOT_MASK + 1);

  constructor(
    private readonly builder: Builder,
    private readonly scratch: Heap,
    private records: Address,
    private readonly keys: Joined,
    private readonly values: Joined,
    private readonly stampFor: ((index: number) => number) | undefined,
    private readonly ownSize: number,
  ) {}

  write(leaf: Position, count: number): void {
    const { builder, scratch, indexes } = this;
    const { heap } = builder.list;
    scratch.core.unpack(this.records, count, heap === scratch ? keyAddress(leaf) : BATCH_KEYS);
    if (heap !== scratch) copyWords(heap, keyAddress(leaf), scratch, BATCH_KEYS, count * 2);
    const { i32 } = scratch;
    // Not by `subarray`, which would leave a view for each leaf to the collector.
    for (let slot = 0; slot < count; slot++) indexes[slot] = i32[(BATCH_ANSWERS >> 2) + slot];
    this.writeValues(leaf, count);
    if (this.stampFor) this.writeStamps(leaf, count, this.stampFor);
    builder.adoptKeys(leaf, count, scratch, this.keys);
    this.records = (this.records + count * RECORD) | 0;
  }

  private writeValues(leaf: Position, count: number): void {
    const { indexes, values, items } = this;
    const { list } = this.builder;
    const { heap } = list;
    const cells = heap.valueAddress(leaf, 0);
    // Numbers were copied when they were checked, so no getter can kill this view.
    if (list.format.numeric) return values.gather(indexes, count, heap.f64, cells >>> 3);
    // Either way suits any values. The first one only predicts which is faster.
    if (this.inline === undefined && !(this.inline = fitsInCell(values.item(indexes[0])))) list.grow(this.builder.size);
    const first = this.inline ? -1 : list.addRun(count);
    if (first >= 0) {
      values.gather(indexes, count, list.pageOf(first), placeInPage(first));
      return heap.core.numberHandles(leaf, first, count);
    }
    values.gather(indexes, count, items, 0);
    const { i32 } = heap;
    for (let slot = 0; slot < count; slot++) i32[(cells >>> 2) + slot] = list.cellFor(items[slot]);
  }

  private writeStamps(leaf: Position, count: number, stampFor: (index: number) => number): void {
    const first = this.builder.stampsOf(leaf);
    const { f64 } = this.builder.list.heap;
    const { i32 } = this.scratch;
    for (let slot = 0; slot < count; slot++) {
      let index = i32[(this.records + slot * RECORD + RECORD_INDEX) >>> 2];
      if (index < 0) index = this.nextOwn;
      if (index < this.ownSize) this.nextOwn = index + 1;
      f64[first + slot] = stampFor(index);
    }
  }
}

/** By an entry's index among the list's and then the batch's: the stamp that it has, or a new one. Missing if all are 0. */
function stampsByIndex(own: List | undefined, batch: Batch): ((index: number) => number) | undefined {
  let stamped = batch.stamps !== 0;
  if (own) forEachLeaf(own, own.first, own.size, (start) => (stamped ||= own.heap.stampAddress(start) !== 0));
  if (!stamped) return undefined;
  const kept = new Float64Array(own?.size ?? 0);
  for (let i = 0, at = own?.first ?? END; at !== END; at = own!.next(at)) kept[i++] = own!.stampAt(at);
  const origin = tick(batch.keys.length) - batch.keys.length - kept.length + 1;
  return (index) => (index < kept.length ? kept[index] : batch.stamps * (origin + index) + 0);
}

/** `rule` is one of the layout's. A comparator, or a getter among the values, may run, and must not change `own`. */
export function merge(own: List | undefined, format: Format, batch: Batch, rule: number): List {
  const { kind } = format;
  const [ownSize, batchSize] = [own?.size ?? 0, batch.keys.length];
  const [ownKeys, ownValues] = [newWorkArray(kind.code, ownSize), new Array<unknown>(ownSize)];
  if (own) readKeys(own, own.first, ownKeys);
  if (own) readValues(own, own.first, ownValues);
  const stampFor = stampsByIndex(own, batch);
  const mostText = mostTextBytes(kind, ownKeys) + mostTextBytes(kind, batch.keys);
  const scratch = new Scratch(format, stampFor !== undefined, ownSize, batchSize, mostText);
  const { heap, records, cells, texts } = scratch;
  try {
    const between = loadKeys(heap, kind, ownKeys, cells, 0, texts);
    const textBytes = (loadKeys(heap, kind, batch.keys, cells + ownSize * 8, ownSize, between) - texts) >>> 0;
    if (kind.compare) {
      rankKeys(heap, cells, ownKeys, own && readRepeats(own, own.first, ownSize), batch.keys, kind.compare);
    }
    const size = heap.core.merge(kind.code, scratch.work, records, cells, ownSize, batchSize, rule, batch.ties);

    const bytes = size * (scratch.entryBytes + (textBytes && textBytes / (ownSize + batchSize) + TEXT_START));
    const builder = new Builder(scratch.heapForResult(bytes), format, size, bytes);
    const [keys, values] = [new Joined(ownKeys, batch.keys), new Joined(ownValues, batch.values)];
    const writer = new RecordWriter(builder, heap, records, keys, values, stampFor, ownSize);
    return builder.fill((leaf, count) => writer.write(leaf, count));
  } finally {
    scratch.release();
  }
}
