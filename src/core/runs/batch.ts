// A user's rows, as the source of runs.

import {
  MIRRORED,
  RUN_KEYS,
  RUN_NUMBERS,
  RUN_ORIGINS,
  RUN_TEXT_BYTES,
  RUN_TEXTS,
  SKIPS_KEYS,
  SKIPS_NUMBERS,
  UNSIGNED,
} from "../../../assembly/layout.js";
import { COMPARED_CELL, type Key, TEXT_CELL } from "../../keys/order.js";
import type { TextKey } from "../../keys/text.js";
import type { Batch } from "../../rows/batch.js";
import { copyRows } from "../../rows/chunks.js";
import { ANYTHING, NOTHING, NUMBERS } from "../../rows/store.js";
import { cellKindOf } from "../list/keys.js";
import { itemForKey } from "../list/long-keys.js";
import { mostBytes, writeText } from "../list/texts.js";
import type { Heap } from "../memory/heap.js";
import { type Run, type Source, viewFor } from "./run.js";

/** The stamp of row r is `first + step * r`. */
export interface Stamps {
  readonly first: number;
  readonly step: number;
  /** Whether rows that share a key are listed in the opposite order. */
  readonly reversesTies: boolean;
}

const SKIPS = { nothing: 0, keys: SKIPS_KEYS, "keys and values": SKIPS_KEYS | SKIPS_NUMBERS };

/** The bits that tell the core's `toCells` how a batch's keys become cells. */
export function conversionOf({ order, raw }: Batch): number {
  return raw ? (order.descending ? MIRRORED : 0) | (raw.isUnsigned ? UNSIGNED : 0) | SKIPS[raw.skips] : 0;
}

/** Returns how many have found room. */
function stageTexts(run: Run, keys: ArrayLike<TextKey>, from: number, most: number): number {
  const { heap, address, destination } = run;
  const start = address + RUN_TEXTS;
  let end = start;
  let row = 0;
  for (; row < most && end + mostBytes(keys[from + row]) <= start + RUN_TEXT_BYTES; row++) {
    heap.i32[((address + RUN_KEYS) >> 2) + 2 * row + 1] = end;
    end = (writeText(heap, end, destination.order, keys[from + row]) + 3) & ~3;
  }
  run.textBytes = end - start;
  if (row > 0) return row;
  const room = run.roomForLongText(mostBytes(keys[from]));
  run.textBytes = writeText(heap, room, destination.order, keys[from]) - (room >>> 0);
  return 1;
}

/** Gives a run the items of the batch's rows that are the origins of those staged in `heap`. */
export function takeBatchItems(run: Run, { i32, f64 }: Heap, batch: Batch): void {
  const { count, address, values, userKeys } = run;
  const { order, store, keepsUserKeys } = run.destination;
  const origins = (address + RUN_ORIGINS) >> 2;
  if (store === ANYTHING && batch.store === NUMBERS) copyRows(values, 0, f64, (address + RUN_NUMBERS) >> 3, count);
  // The run's array may have served a list's entries, or an earlier run.
  if (store === ANYTHING && batch.store === NOTHING) values.fill(undefined, 0, count);
  if (store === ANYTHING && batch.store === ANYTHING) {
    const column = batch.values as ArrayLike<unknown>;
    for (let i = 0; i < count; i++) values[i] = column[i32[origins + i]];
  }
  for (let i = 0; keepsUserKeys && i < count; i++) {
    const row = i32[origins + i];
    userKeys[i] = itemForKey(order, batch.userKeys[row], (batch.keys as ArrayLike<Key>)[row]);
  }
}

/** The rows as they come. Compared keys must have been replaced by their ranks. */
export function rowsOf(batch: Batch, stamps?: Stamps): Source {
  const { keys, order } = batch;
  const { length } = keys;
  let from = 0;
  return (run) => {
    const { heap, address } = run;
    let count = Math.min(heap.runLength, length - from);
    if (order.cell === TEXT_CELL) count = stageTexts(run, keys as ArrayLike<TextKey>, from, count);
    else if (order.cell === COMPARED_CELL) run.setRanks(keys as ArrayLike<Key & number>, from, count);
    else copyRows(viewFor(heap, order.cell), (address + RUN_KEYS) >> 3, keys, from, count);
    if (batch.store === NUMBERS) copyRows(heap.f64, (address + RUN_NUMBERS) >> 3, batch.values, from, count);
    const kept = heap.core.toCells(address, cellKindOf(order), count, conversionOf(batch), from);
    if (kept < 0) throw batch.raw!.refusal(from + ~kept);
    if (stamps) heap.core.stampRun(address, cellKindOf(order), kept, stamps.first, stamps.step, +stamps.reversesTies);
    from += count;
    run.start(kept, from === length);
    run.outOfOrderError = batch.outOfOrderError;
    takeBatchItems(run, heap, batch);
  };
}
