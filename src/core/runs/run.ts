// A run is some thousands of rows on a heap's stage, which the core takes or gives in one call. Every job on many entries is
// a source of runs, perhaps a merge of two, and then a write. The stage is shared, so no user code may run during a job.

import {
  FIRST_RUN,
  GATHERED,
  RUN_KEYS,
  RUN_LENGTH,
  RUN_NUMBERS,
  RUN_STAMPS,
  RUN_TEXTS,
  TEXT_START,
  WITH_HANDLES,
  WITH_NUMBERS,
  WITH_STAMPS,
} from "../../../assembly/layout.js";
import { type Cell, NUMBER_CELL, type Order, TEXT_CELL } from "../../keys/order.js";
import type { View } from "../../rows/chunks.js";
import { ANYTHING, NUMBERS, type Store } from "../../rows/store.js";
import type { Address } from "../memory/exports.js";
import { copyBytes, type Heap } from "../memory/heap.js";
import { newPage, NO_PAGE } from "../memory/items.js";

/** What the rows of a job are made for. */
export interface Destination {
  readonly order: Order;
  readonly store: Store;
  readonly keepsUserKeys: boolean;
  readonly stamped: boolean;
}

export class Run {
  /** The rows that have yet to be used are those in [from, count). */
  from = 0;
  count = 0;
  /** Whether its source has no more. */
  isLast = false;
  /** What its texts take. */
  textBytes = 0;
  /** By row, the items for the item array, where the destination has them. */
  values = NO_PAGE;
  userKeys = NO_PAGE;
  /** For rows that must come in order. */
  outOfOrderError: (() => Error) | undefined = undefined;

  constructor(
    readonly destination: Destination,
    public heap: Heap,
    public address: Address = FIRST_RUN,
  ) {}

  /** The bits that tell the core which columns it uses. */
  get columns(): number {
    const { store, keepsUserKeys, stamped } = this.destination;
    const hasItems = store === ANYTHING || keepsUserKeys;
    return (store === NUMBERS ? WITH_NUMBERS : 0) | (stamped ? WITH_STAMPS : 0) | (hasItems ? WITH_HANDLES : 0);
  }

  /** Readies it for rows that are on the stage, whose items are yet to be given. */
  start(count: number, isLast: boolean): void {
    this.from = 0;
    this.count = count;
    this.isLast = isLast;
    if (this.destination.store === ANYTHING && this.values.length < count) this.values = newPage(count);
    if (this.destination.keepsUserKeys && this.userKeys.length < count) this.userKeys = newPage(count);
  }

  /** Room for a text that is too long to lie with the run, which then has no other row. */
  roomForLongText(bytes: number): Address {
    const { heap, address } = this;
    const room = heap.roomIn(address === FIRST_RUN ? heap.probe : heap.secondProbe, bytes);
    heap.i32[((address + RUN_KEYS) >> 2) + 1] = room;
    this.textBytes = bytes;
    return room;
  }

  /** Takes rows from the same place of a heap, which may be its own. Returns how many, since their texts may not all fit. */
  carry(source: Heap, count: number, columns: number): number {
    const { heap, address } = this;
    const hasTexts = this.destination.order.cell === TEXT_CELL;
    const fitting = hasTexts ? source.core.gatherTexts(address, count) : count;
    if (hasTexts) this.textBytes = source.i32[GATHERED >> 2];
    const rows = Math.min(count, fitting || 1);
    if (source !== heap) {
      const bring = (column: number, bytes: number) =>
        copyBytes(heap, address + column, source, address + column, bytes);
      bring(RUN_KEYS, 8 * rows);
      if (columns & WITH_NUMBERS) bring(RUN_NUMBERS, 8 * rows);
      if (columns & WITH_STAMPS) bring(RUN_STAMPS, 8 * rows);
      if (hasTexts) bring(RUN_TEXTS, this.textBytes);
    }
    if (rows > fitting) {
      const text = source.i32[((address + RUN_KEYS) >> 2) + 1];
      const bytes = TEXT_START + source.i32[text >>> 2];
      copyBytes(heap, this.roomForLongText(bytes), source, text, bytes);
    }
    return rows;
  }

  /** How many rows a source should stage next. Long texts make short runs, and staging far more would be wasted. */
  get wanted(): number {
    return Math.min(this.heap.runLength, this.textBytes === 0 ? RUN_LENGTH : 2 * this.count);
  }

  /** Makes the cells of compared keys from their ranks, which order as the keys do. */
  setRanks(ranks: ArrayLike<number>, from: number, count: number): void {
    const { i32 } = this.heap;
    for (let row = 0, word = (this.address + RUN_KEYS) >> 2; row < count; row++) {
      i32[word++] = 0;
      i32[word++] = ranks[from + row];
    }
  }
}

/** Stages the next rows in a run, which may be none though more follow. It is not called again after the last. */
export type Source = (run: Run) => void;

/** The view in which a run has its scalar keys. */
export function viewFor({ f64, i64 }: Heap, cell: Cell): View {
  return cell === NUMBER_CELL ? f64 : i64;
}
