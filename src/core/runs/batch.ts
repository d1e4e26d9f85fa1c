// A user's rows, as the source of runs.

import {
  MIRRORED,
  RUN_KEYS,
  RUN_NUMBERS,
  RUN_ORIGINS,
  RUN_TEXT_BYTES,
  RUN_TEXTS,
  UNSIGNED,
} from "../../../assembly/layout.js";
import { type Key, type Order, REFUSED } from "../../keys/order.js";
import { mirror } from "../../keys/scalar.js";
import type { TextKey } from "../../keys/text.js";
import type { Config } from "../../options/config.js";
import { copyRows, rowOf, type Rows } from "../../rows/chunks.js";
import { ANYTHING, NOTHING, NUMBERS, type Store } from "../../rows/store.js";
import { nextStamp } from "../list/flags.js";
import { cellKindOf } from "../list/keys.js";
import type { List } from "../list/list.js";
import { itemForKey } from "../list/long-keys.js";
import { mostBytes, writeText } from "../list/texts.js";
import type { Address } from "../memory/exports.js";
import type { Heap } from "../memory/heap.js";
import { NO_PAGE } from "../memory/items.js";
import { type Run, type Source, viewFor } from "./run.js";

/** A column of keys and, if they are to be inserted, their values. Reading them runs no user code. */
export class Batch {
  /** The layout's bits for how the keys become cells. */
  form = 0;
  values: Rows = NO_PAGE;
  /** What the values need. For NOTHING they are not read. */
  store: Store = NOTHING;
  /** Equal keys come in the order in which the map is to list them, and not in that of their insertion. */
  isAsListed = false;
  /** For messages, where each row was in the user's columns, if some have been left out. */
  rows: number[] | undefined = undefined;
  /** The error for a key that the core refuses. It refuses none that has been encoded. */
  refusal: ((row: number) => Error) | undefined = undefined;
  /** For rows that must come in order: the error if they do not. */
  outOfOrderError: (() => Error) | undefined = undefined;

  /**
   * `keys` are encoded ones; or scalars as the user gave them, which the core checks once they are staged and cannot change.
   * `userKeys` has the user's own keys, where the order holds them.
   */
  constructor(
    readonly order: Order,
    public keys: Rows<Key>,
    readonly userKeys: ArrayLike<unknown> = NO_PAGE,
  ) {}
}

/** The stamp of row r is `first + step * r`. */
export interface Stamps {
  readonly first: number;
  readonly step: number;
  /** Whether rows that share a key are listed in the opposite order. */
  readonly reversesTies: boolean;
}

export function stampsFor(config: Config, { keys: { length }, isAsListed }: Batch, repeats: boolean): Stamps {
  const first = nextStamp(config, length);
  if (first < 0 && repeats && !isAsListed) return { first, step: -1, reversesTies: true };
  return { first: first < 0 ? first - length + 1 : first, step: 1, reversesTies: false };
}

/** The encoded key of one row, or REFUSED if the core would leave that out or refuse it. */
export function keyOfRow({ order, keys, form }: Batch, row: number): Key | typeof REFUSED {
  const key = rowOf(keys, row);
  if (!order.isScalar) return key;
  if (key !== key || (form & UNSIGNED && (key as Key & bigint) >= 2n ** 63n)) return REFUSED;
  return form & MIRRORED ? mirror(key) : key;
}

/** Makes cells of scalar keys that are staged. Returns how many rows are left. */
export function makeCells(
  { core }: Heap,
  run: Address,
  keys: Batch,
  from: number,
  count: number,
  origin: number,
): number {
  const kept = core.toCells(run, cellKindOf(keys.order), count, keys.form, origin);
  if (kept < 0) throw keys.refusal!(from + ~kept);
  return kept;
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
    if (order.cell === "text") count = stageTexts(run, keys as ArrayLike<TextKey>, from, count);
    else if (order.cell === "compared") run.setRanks(keys as ArrayLike<Key & number>, from, count);
    else copyRows(viewFor(heap, order.cell), (address + RUN_KEYS) >> 3, keys, from, count);
    if (batch.store === NUMBERS) copyRows(heap.f64, (address + RUN_NUMBERS) >> 3, batch.values, from, count);
    const kept = makeCells(heap, address, batch, from, count, from);
    if (stamps) heap.core.stampRun(address, cellKindOf(order), kept, stamps.first, stamps.step, +stamps.reversesTies);
    from += count;
    run.start(kept, from === length);
    run.outOfOrderError = batch.outOfOrderError;
    takeBatchItems(run, heap, batch);
  };
}

/** How many rows are looked at to tell whether a batch is in order. */
const SAMPLES = 32;

/**
 * Whether most rows seem to come after the list's last entry and the rows before them, so that they can be appended. That
 * fails for many rows under one key, if the newest comes first.
 */
export function seemsToFollow(batch: Batch, list: List, reversesTies: boolean): boolean {
  const { order, keys } = batch;
  const samples = Math.min(SAMPLES, keys.length >> 3);
  let highest = list.size === 0 ? undefined : list.encodedKeyAt(list.last);
  let late = 0;
  for (let i = 0; i < samples && 8 * late <= samples; i++) {
    const row = Math.floor((i * keys.length) / samples);
    const key = keyOfRow(batch, row);
    const next = keyOfRow(batch, row + 1);
    if (key === REFUSED) continue;
    if (highest !== undefined && order.compareKeys(key, highest) < +reversesTies) late++;
    else if (next !== REFUSED && order.compareKeys(next, key) < 0) late++;
    else highest = key;
  }
  return 8 * late <= samples;
}
