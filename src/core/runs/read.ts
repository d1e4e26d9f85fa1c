// A list's entries, out of the core a run at a time: into arrays, or as the source of another list.

import {
  FIRST_RUN,
  MIRRORED,
  NEXT_INDEX,
  OUTCOMES,
  RUN_KEYS,
  RUN_NUMBERS,
  RUN_ORIGINS,
  SECOND_RUN,
  WITH_HANDLES,
  WITH_NUMBERS,
  WITH_STAMPS,
  WITHOUT_KEYS,
} from "../../../assembly/layout.js";
import { type Key, TEXT_CELL } from "../../keys/order.js";
import { copyRows, isTypedArray, type Target } from "../../rows/chunks.js";
import type { Slice, Slices } from "../../rows/slices.js";
import { ANYTHING, NUMBERS } from "../../rows/store.js";
import { cellKindOf } from "../list/keys.js";
import type { List } from "../list/list.js";
import { userKeyIn } from "../list/long-keys.js";
import { forEachLeaf } from "../list/passes.js";
import { along } from "../memory/blocks.js";
import type { Address } from "../memory/exports.js";
import { itemAt } from "../memory/items.js";
import { END, type Position } from "../terms.js";
import { Run, type Source, viewFor } from "./run.js";

/** Some entries of a list, whose columns are on its stage. */
interface Staged {
  readonly list: List;
  readonly address: Address;
  readonly count: number;
}

/** Stages the entries of a slice, and calls `take` for each run of them, with how many came before. */
function forEachRun(list: List, [from, to]: Slice, columns: number, take: (staged: Staged, done: number) => void) {
  const { core, runLength } = list.heap;
  for (let index = from; index < to; index += runLength) {
    const count = Math.min(runLength, to - index);
    core.readRun(FIRST_RUN, 0, list.positionAt(index), count, columns);
    take({ list, address: FIRST_RUN, count }, index - from);
  }
}

// Each of these copies something of the staged entries to a target, from the index `at` on.

function takeItems({ list, address, count }: Staged, item: number, target: Target, at: number): void {
  const { i32 } = list.heap;
  const handles = (address + RUN_ORIGINS) >> 2;
  for (let i = 0; i < count; i++) target[at + i] = itemAt(list, i32[handles + i] + item);
}

function takeValues(staged: Staged, target: Target, at: number): void {
  const { list, address, count } = staged;
  if (list.store === NUMBERS) copyRows(target, at, list.heap.f64, (address + RUN_NUMBERS) >> 3, count);
  else if (list.store === ANYTHING) takeItems(staged, 0, target, at);
  else for (let i = 0; i < count; i++) target[at + i] = undefined;
}

function takeScalars({ list, address, count }: Staged, as: "encoded" | "decoded", target: Target, at: number): void {
  const { heap, config } = list;
  const { order } = config;
  heap.core.fromCells(address, cellKindOf(order), count, as === "decoded" && order.descending ? MIRRORED : 0);
  copyRows(target, at, viewFor(heap, order.cell), (address + RUN_KEYS) >> 3, count);
}

function valueColumns({ store }: List): number {
  return store === NUMBERS ? WITH_NUMBERS : store === ANYTHING ? WITH_HANDLES : 0;
}

/** For keys that JavaScript must make one by one. */
function readEach<T>(list: List, slice: Slice, target: Target<T>, read: (position: Position) => T): void {
  forEachLeaf(list, slice, (start, count, index) => {
    for (let i = 0, at = index - slice[0]; i < count; i++) target[at + i] = read(along(start, i));
  });
}

// Each of these fills a target that is as long as the slice.

export function readValues(list: List, slice: Slice, target: Target): void {
  forEachRun(list, slice, valueColumns(list) | WITHOUT_KEYS, (staged, done) => takeValues(staged, target, done));
}

export function readEncodedKeys(list: List, slice: Slice, target: Target<Key>): void {
  if (!list.config.order.isScalar) readEach(list, slice, target, (position) => list.encodedKeyAt(position));
  else forEachRun(list, slice, 0, (staged, done) => takeScalars(staged, "encoded", target, done));
}

/** As users see them, except that a typed array takes the times of dates. */
export function readKeys(list: List, slice: Slice, target: Target): void {
  const { order } = list.config;
  if (order.keepsUserKeys) {
    const take = (staged: Staged, done: number) => takeItems(staged, list.width - 1, target, done);
    forEachRun(list, slice, WITH_HANDLES | WITHOUT_KEYS, take);
    for (let i = 0; order.by !== undefined && i < target.length; i++) target[i] = userKeyIn(order, target[i]);
  } else if (order.cell === TEXT_CELL || (order.type === "date" && !isTypedArray(target))) {
    readEach(list, slice, target, (position) => list.keyAt(position));
  } else {
    forEachRun(list, slice, 0, (staged, done) => takeScalars(staged, "decoded", target, done));
  }
}

/** What a source of a whole list gives in place of its own, by index. */
interface Substitutes {
  readonly ranks?: ArrayLike<number> | undefined;
  readonly values?: ArrayLike<unknown>;
  /** Its rows are only compared with others, and need nothing but their keys. */
  readonly keysAlone?: boolean;
}

/** Some slices of a list, with their stamps. */
export function entriesOf(list: List, slices: Slices, { ranks, values, keysAlone }: Substitutes = {}): Source {
  // The next entry is at `index`, in the slice that ends at `slices[end]`.
  let end = 1;
  let index = slices[0];

  function stage(run: Run, columns: number): number {
    const { wanted } = run;
    let count = 0;
    for (let at = end, start = index, position = END, known = 0; at < slices.length && count < wanted; at += 2) {
      const taken = Math.min(slices[at] - start, wanted - count);
      const isNear = position !== END && start - known < list.restOfLeaf(position);
      position = isNear ? along(position, start - known) : list.positionAt(start);
      list.heap.core.readRun(run.address, count, position, taken, columns);
      count += taken;
      known = start;
      start = slices[at + 1];
    }
    return count;
  }

  function pass(count: number): void {
    while (end < slices.length && index + count >= slices[end]) {
      count -= slices[end] - index;
      index = slices[end + 1];
      end += 2;
    }
    index += count;
  }

  return (run) => {
    const { store, keepsUserKeys, stamped } = run.destination;
    const columns = keysAlone
      ? 0
      : valueColumns(list) | (keepsUserKeys ? WITH_HANDLES : 0) | (stamped ? WITH_STAMPS : 0);
    const count = run.carry(list.heap, stage(run, columns), columns);
    const first = index;
    pass(count);
    run.start(count, end >= slices.length);
    if (ranks) run.setRanks(ranks, first, count);
    if (keysAlone) return;
    const staged = { list, address: run.address, count };
    const numbersAt = (run.address + RUN_NUMBERS) >> 3;
    if (store === ANYTHING && values) copyRows(run.values, 0, values, first, count);
    else if (store === ANYTHING) takeValues(staged, run.values, 0);
    else if (store === NUMBERS && values) copyRows(run.heap.f64, numbersAt, values, first, count);
    else if (store === NUMBERS && list.store === ANYTHING) takeItems(staged, 0, run.heap.f64, numbersAt);
    if (keepsUserKeys) takeItems(staged, list.width - 1, run.userKeys, 0);
  };
}

/** Whether two lists of one order and size, with no item array, have equal entries. */
export function haveEqualRuns(list: List, other: List): boolean {
  const destination = { order: list.config.order, store: list.store, keepsUserKeys: false, stamped: false };
  const [first, second] = [FIRST_RUN, SECOND_RUN].map((address) => new Run(destination, list.heap, address));
  const [mine, theirs] = [list, other].map((each) => entriesOf(each, [0, each.size]));
  while (!first.isLast) {
    mine(first);
    theirs(second);
    if (!list.heap.core.areEqualRuns(cellKindOf(destination.order), first.count, first.columns)) return false;
  }
  return true;
}

/** Each key of a slice once, as `readKeys` gives it, and how many entries it has there. */
export function readGroups(list: List, [from, to]: Slice, newKeys: (length: number) => Target) {
  const { heap, head } = list;
  const eachRun = (take: (done: number, count: number) => void): number => {
    let done = 0;
    for (let index = from, count; index < to; done += count) {
      count = heap.core.groupRun(head, FIRST_RUN, index, to, heap.runLength);
      index = heap.i32[NEXT_INDEX >> 2];
      take(done, count);
    }
    return done;
  };
  // Counting first costs less than growing the results would.
  const counts = new Uint32Array(list.isStamped ? eachRun(() => {}) : to - from);
  const keys = newKeys(counts.length);
  const { isScalar, keepsUserKeys, type } = list.config.order;
  eachRun((done, count) => {
    copyRows(counts, done, heap.i32, OUTCOMES >> 2, count);
    if (isScalar && !keepsUserKeys && type !== "date")
      return takeScalars({ list, address: FIRST_RUN, count }, "decoded", keys, done);
    const positions = (FIRST_RUN + RUN_ORIGINS) >> 2;
    for (let i = 0; i < count; i++) keys[done + i] = list.keyAt(heap.i32[positions + i] as Position);
  });
  return { keys, counts };
}
