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
import type { Key } from "../../keys/order.js";
import { copyRows, isTypedArray, type Target } from "../../rows/chunks.js";
import type { Slices } from "../../rows/slices.js";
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

/** Stages the entries from an index on, and calls `take` for each run of them, with how many came before. */
function forEachRun(
  list: List,
  from: number,
  size: number,
  columns: number,
  take: (done: number, count: number) => void,
) {
  const { core, runLength } = list.heap;
  for (let done = 0; done < size; done += runLength) {
    const count = Math.min(runLength, size - done);
    core.readRun(FIRST_RUN, 0, list.positionAt(from + done), count, columns);
    take(done, count);
  }
}

/** Copies one item of each staged entry from the item array. */
function takeItems(list: List, run: Address, count: number, item: number, target: Target, at: number): void {
  const { i32 } = list.heap;
  const handles = (run + RUN_ORIGINS) >> 2;
  for (let i = 0; i < count; i++) target[at + i] = itemAt(list, i32[handles + i] + item);
}

function takeValues(list: List, run: Address, count: number, target: Target, at: number): void {
  if (list.store === NUMBERS) copyRows(target, at, list.heap.f64, (run + RUN_NUMBERS) >> 3, count);
  else if (list.store === ANYTHING) takeItems(list, run, count, 0, target, at);
  else for (let i = 0; i < count; i++) target[at + i] = undefined;
}

/** Copies staged cells of scalars as numbers or bigints, in the users' direction if `decoded`. */
export function takeScalars({ heap, config }: List, count: number, decoded: boolean, target: Target, at: number): void {
  const { cell, descending } = config.order;
  heap.core.fromCells(FIRST_RUN, cellKindOf(config.order), count, decoded && descending ? MIRRORED : 0);
  copyRows(target, at, viewFor(heap, cell), (FIRST_RUN + RUN_KEYS) >> 3, count);
}

function valueColumns({ store }: List): number {
  return store === NUMBERS ? WITH_NUMBERS : store === ANYTHING ? WITH_HANDLES : 0;
}

/** For keys that JavaScript must make one by one. */
function readEach<T>(list: List, from: number, target: Target<T>, read: (position: Position) => T): void {
  forEachLeaf(list, list.positionAt(from), target.length, (start, taken, done) => {
    for (let i = 0; i < taken; i++) target[done + i] = read(along(start, i));
  });
}

// Each of these fills its target, from the entry at an index on. The target has at least one item.

export function readValues(list: List, from: number, target: Target): void {
  const columns = valueColumns(list) | WITHOUT_KEYS;
  forEachRun(list, from, target.length, columns, (done, count) => takeValues(list, FIRST_RUN, count, target, done));
}

export function readEncodedKeys(list: List, from: number, target: Target<Key>): void {
  if (!list.config.order.isScalar) readEach(list, from, target, (position) => list.encodedKeyAt(position));
  else forEachRun(list, from, target.length, 0, (done, count) => takeScalars(list, count, false, target, done));
}

/** As users see them, except that a typed array takes the times of dates. */
export function readKeys(list: List, from: number, target: Target): void {
  const { order } = list.config;
  const { length } = target;
  if (order.keepsUserKeys) {
    const take = (done: number, count: number) => takeItems(list, FIRST_RUN, count, list.width - 1, target, done);
    forEachRun(list, from, length, WITH_HANDLES | WITHOUT_KEYS, take);
    for (let i = 0; order.by !== undefined && i < length; i++) target[i] = userKeyIn(order, target[i]);
  } else if (order.cell === "text" || (order.type === "date" && !isTypedArray(target))) {
    readEach(list, from, target, (position) => list.keyAt(position));
  } else {
    forEachRun(list, from, length, 0, (done, count) => takeScalars(list, count, true, target, done));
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
  // The next entry is at `index`, in the slice that ends at `slices[edge]`.
  let edge = 1;
  let index = slices[0];

  function stage(run: Run, columns: number): number {
    const { wanted } = run;
    let count = 0;
    for (let at = edge, start = index, position = END, known = 0; at < slices.length && count < wanted; at += 2) {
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
    for (; edge < slices.length && index + count >= slices[edge]; index = slices[edge + 1], edge += 2)
      count -= slices[edge] - index;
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
    run.start(count, edge >= slices.length);
    if (ranks) run.setRanks(ranks, first, count);
    if (keysAlone) return;
    const numbersAt = (run.address + RUN_NUMBERS) >> 3;
    if (store === ANYTHING && values) copyRows(run.values, 0, values, first, count);
    else if (store === ANYTHING) takeValues(list, run.address, count, run.values, 0);
    else if (store === NUMBERS && values) copyRows(run.heap.f64, numbersAt, values, first, count);
    else if (store === NUMBERS && list.store === ANYTHING)
      takeItems(list, run.address, count, 0, run.heap.f64, numbersAt);
    if (keepsUserKeys) takeItems(list, run.address, count, list.width - 1, run.userKeys, 0);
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

/** Each key among the entries in [from, to) once, as `readKeys` gives it, and how many entries it has there. */
export function readGroups(list: List, from: number, to: number, newKeys: (length: number) => Target) {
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
    if (isScalar && !keepsUserKeys && type !== "date") return takeScalars(list, count, true, keys, done);
    const positions = (FIRST_RUN + RUN_ORIGINS) >> 2;
    for (let i = 0; i < count; i++) keys[done + i] = list.keyAt(heap.i32[positions + i] as Position);
  });
  return { keys, counts };
}
