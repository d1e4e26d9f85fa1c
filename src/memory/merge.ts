// Merges a list with a batch into a new list.

import {
  BATCH_ANSWERS,
  BATCH_KEYS,
  MOST_COPIED,
  RECORD,
  SLOT_MASK,
  SORT_COUNTERS,
  TEXT_KEYS,
  TEXT_START,
} from "../../assembly/layout.js";
import type { Key } from "../keys/order.js";
import { build, type OpenLeaf, packedBytes, stampsOf } from "./build.js";
import type { Config } from "./config.js";
import { END } from "./core.js";
import { nextStamp } from "./flags.js";
import { copyWords, keyIndex } from "./heap.js";
import type { List } from "./list.js";
import { forEachLeaf, newWorkArray, readHeldKeys, readRepeats, readSortKeys, readValues } from "./passes.js";
import { closeIfVacant, heapFor, isPrivate } from "./pool.js";

/** Admitted entries, in the order of their insertion. */
export interface Batch {
  readonly keys: ArrayLike<Key>;
  /** The user's own keys, where the order holds them. */
  readonly held: ArrayLike<unknown>;
  readonly values: ArrayLike<unknown>;
  /** Equal keys come in the order in which the map is to list them, and not in that of their insertion. */
  readonly isAsListed?: boolean;
}

/** A column of the list's followed by one of the batch's, which is how the core's records number them. */
class Joined {
  constructor(
    private readonly own: ArrayLike<unknown>,
    private readonly batch: ArrayLike<unknown>,
  ) {}

  private item(index: number): unknown {
    const { own } = this;
    return index < own.length ? own[index] : this.batch[index - own.length];
  }

  /** Copies the items at some indexes. Reading eight before any is stored overlaps their cache misses. */
  gather(
    indexes: Int32Array,
    from: number,
    end: number,
    target: { [index: number]: unknown },
    to: number,
    step: number,
  ): void {
    for (; from + 8 <= end; from += 8, to += 8 * step) {
      const a = this.item(indexes[from]);
      const b = this.item(indexes[from + 1]);
      const c = this.item(indexes[from + 2]);
      const d = this.item(indexes[from + 3]);
      const e = this.item(indexes[from + 4]);
      const f = this.item(indexes[from + 5]);
      const g = this.item(indexes[from + 6]);
      const h = this.item(indexes[from + 7]);
      target[to] = a;
      target[to + step] = b;
      target[to + 2 * step] = c;
      target[to + 3 * step] = d;
      target[to + 4 * step] = e;
      target[to + 5 * step] = f;
      target[to + 6 * step] = g;
      target[to + 7 * step] = h;
    }
    for (; from < end; to += step) target[to] = this.item(indexes[from++]);
  }
}

/** By an entry's index among the list's and then the batch's: the stamp that it has, or a new one. Missing if all are 0. */
function stampsByIndex(
  own: List,
  config: Config,
  batch: Batch,
  stamps: boolean,
): ((index: number) => number) | undefined {
  let stamped = stamps;
  forEachLeaf(own, own.first, own.size, (start) => (stamped ||= own.heap.stampIndex(start) !== 0));
  if (!stamped) return undefined;
  const kept = new Float64Array(own.size);
  for (let i = 0, at = own.first; at !== END; at = own.next(at)) kept[i++] = own.stampAt(at);
  const added = batch.keys.length;
  let first = stamps ? nextStamp(config, added) : 0;
  let step = Math.sign(first);
  if (batch.isAsListed && step < 0) [first, step] = [first - added + 1, 1];
  return (index) => (index < kept.length ? kept[index] : first + step * (index - kept.length));
}

function aligned(bytes: number): number {
  return Math.ceil(bytes / 8) * 8;
}

/** An array for one leaf's indexes that no merge is using. Making one takes as long as merging a few entries. */
let spareIndexes: Int32Array | undefined;

/**
 * `rule` and `ties` are the layout's, and `stamps` says whether new entries get them. A comparator, or a getter among the
 * values, may run, and must not change `own`.
 */
export function merge(own: List, config: Config, batch: Batch, rule: number, ties: number, stamps: boolean): List {
  const { order, numeric, width } = config;
  const [ownSize, batchSize] = [own.size, batch.keys.length];
  const ownKeys = readSortKeys(own, own.first, newWorkArray(order.cell, ownSize));
  const values = new Joined(readValues(own, own.first, new Array<unknown>(ownSize)), batch.values);
  const held = new Joined(order.holdsKeys ? readHeldKeys(own, own.first, new Array<unknown>(ownSize)) : [], batch.held);
  const stampFor = stampsByIndex(own, config, batch, stamps);

  // The core's work area, then the records, then the texts. A large job gets a new heap, since memory never shrinks.
  const sorted = order.cell === TEXT_KEYS ? batchSize >> 1 : Math.min(batchSize, MOST_COPIED);
  const workBytes = aligned(SORT_COUNTERS + Math.max(ownSize, sorted) * RECORD);
  const recordBytes = aligned((ownSize + batchSize) * RECORD);
  const scratchBytes = workBytes + recordBytes + order.textBytes(ownKeys) + order.textBytes(batch.keys);
  const scratch = heapFor(scratchBytes);
  const work = scratch.allocate(scratchBytes);
  // A copy, because a getter among the values may use the scratch heap.
  const indexes = spareIndexes ?? new Int32Array(2 * (SLOT_MASK + 1));
  spareIndexes = undefined;
  try {
    let records = (work + workBytes) | 0;
    const texts = (records + recordBytes) | 0;
    // The key cells go at the end of the records' room, and the core spreads them out.
    const cells = (texts - (ownSize + batchSize) * 8) | 0;
    const keys = { own: ownKeys, batch: batch.keys, repeated: () => readRepeats(own, own.first, ownSize) };
    const textBytes = (order.load(scratch, keys, cells, texts) - texts) >>> 0;
    const size = scratch.core.merge(order.cell, work, records, cells, ownSize, batchSize, rule, ties);

    const fill = (open: OpenLeaf): void => {
      const { leaf, count, page, first } = open;
      const { heap } = open.list;
      records = scratch.core.unpack(records, count);
      copyWords(heap, 2 * keyIndex(leaf), scratch, BATCH_KEYS >> 2, 2 * count);
      for (let i = 0, { i32 } = scratch; i < 2 * count; i++) indexes[i] = i32[(BATCH_ANSWERS >> 2) + i];
      // Numbers were copied when they were checked, so no getter can kill this view.
      if (numeric) values.gather(indexes, 0, count, heap.f64, heap.numberIndex(leaf), 1);
      else values.gather(indexes, 0, count, page, first, width);
      if (order.holdsKeys) held.gather(indexes, count, 2 * count, page, first + width - 1, width);
      if (stampFor === undefined) return;
      const column = stampsOf(open);
      for (let slot = 0; slot < count; slot++) heap.f64[column + slot] = stampFor(indexes[count + slot]);
    };
    const textEach = textBytes && textBytes / (ownSize + batchSize) + 2 * TEXT_START;
    return build(config, size, size * (packedBytes(config, stampFor !== undefined) + textEach), scratch, fill);
  } finally {
    spareIndexes = indexes;
    if (!isPrivate(scratch)) scratch.core.release(work, scratchBytes);
    closeIfVacant(scratch);
  }
}
