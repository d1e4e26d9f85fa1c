// Columns of questions, which the core answers a run at a time. The list has entries, and for keys they are scalar ones.

import {
  ABOVE,
  FIRST_RUN,
  NO_CELL,
  OUTCOMES,
  RUN_KEYS,
  RUN_NUMBERS,
  RUN_ORIGINS,
  RUN_STAMPS,
  SECOND_RUN,
  THIRD_RUN,
  WITHIN,
} from "../../../assembly/layout.js";
import { NUMBER_CELL } from "../../keys/order.js";
import type { Batch } from "../../rows/batch.js";
import { copyRows, type Target } from "../../rows/chunks.js";
import { ANYTHING, NUMBERS } from "../../rows/store.js";
import type { Buckets } from "../../types.js";
import { cellKindOf } from "../list/keys.js";
import type { List } from "../list/list.js";
import type { AnyHeap } from "../memory/heap.js";
import { itemAt } from "../memory/items.js";
import type { BoundSide, Side } from "../terms.js";
import { conversionOf } from "./batch.js";
import { viewFor } from "./run.js";

/** Stages each run of the keys in turn for `ask`, which gets how many rows it spans and how many of them have a key. */
function askByRuns({ heap }: List, asked: Batch, ask: (from: number, rows: number, count: number) => void): void {
  const { keys, order } = asked;
  for (let from = 0; from < keys.length; from += heap.runLength) {
    const rows = Math.min(heap.runLength, keys.length - from);
    copyRows(viewFor(heap, order.cell), (FIRST_RUN + RUN_KEYS) >> 3, keys, from, rows);
    const count = heap.core.toCells(FIRST_RUN, cellKindOf(order), rows, conversionOf(asked), 0);
    if (count < 0) throw asked.raw!.refusal(from + ~count);
    ask(from, rows, count);
  }
}

export interface Match {
  readonly side: Side;
  readonly within: number | bigint | undefined;
  readonly fallback: unknown;
}

/** Tells `findRun` how far away a match may be. */
export function setWithin({ f64, i64 }: AnyHeap, hasNumberKeys: boolean, within: Match["within"] = Infinity): void {
  if (within !== Infinity && hasNumberKeys) f64[WITHIN >> 3] = Number(within) + 0;
  else i64[WITHIN >> 3] = within >= 2 ** 64 ? -1n : typeof within === "bigint" ? within : BigInt(Math.floor(within));
}

/** Fills `target` with the value that matches each key. It may be a typed array where the list and the fallback are numbers. */
export function findMany(list: List, asked: Batch, { side, within, fallback }: Match, target: Target): void {
  const { core, i32, f64 } = list.heap;
  const { store } = list;
  const isNumeric = store === NUMBERS && typeof fallback === "number";
  const numbers = (THIRD_RUN + RUN_NUMBERS) >> 3;
  setWithin(list.heap, asked.order.cell === NUMBER_CELL, within);
  askByRuns(list, asked, (from, rows, count) => {
    core.findRun(list.head, FIRST_RUN, count, rows, side, isNumeric ? fallback : 0);
    if (isNumeric) return copyRows(target, from, f64, numbers, rows);
    for (let i = 0; i < rows; i++) {
      const outcome = i32[(OUTCOMES >> 2) + i];
      if (outcome === NO_CELL) target[from + i] = fallback;
      else
        target[from + i] =
          store === ANYTHING ? itemAt(list, outcome) : store === NUMBERS ? f64[numbers + i] : undefined;
    }
  });
}

/** How many entries lie before one side of each key. */
export function rankMany(list: List, asked: Batch, side: BoundSide, ranks: Int32Array): void {
  const { core, i32 } = list.heap;
  askByRuns(list, asked, (from, rows) => {
    core.rankRun(list.head, FIRST_RUN, rows, side === ABOVE ? 1 : 0);
    copyRows(ranks, from, i32, OUTCOMES >> 2, rows);
  });
}

/** Fills in the figures of each slice, in a list of numbers. */
export function foldMany(list: List, from: Int32Array, to: Int32Array, results: Buckets): void {
  const { core, i32, f64, runLength } = list.heap;
  for (let done = 0; done < from.length; done += runLength) {
    const count = Math.min(runLength, from.length - done);
    copyRows(i32, (FIRST_RUN + RUN_ORIGINS) >> 2, from, done, count);
    copyRows(i32, (SECOND_RUN + RUN_ORIGINS) >> 2, to, done, count);
    core.foldRun(list.head, count);
    copyRows(results.count, done, i32, (THIRD_RUN + RUN_ORIGINS) >> 2, count);
    copyRows(results.sum, done, f64, (THIRD_RUN + RUN_KEYS) >> 3, count);
    copyRows(results.min, done, f64, (THIRD_RUN + RUN_NUMBERS) >> 3, count);
    copyRows(results.max, done, f64, (THIRD_RUN + RUN_STAMPS) >> 3, count);
  }
}
