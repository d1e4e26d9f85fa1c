// What the core can tell of number values in O(log n). Each slice is by index, and not empty.

import { MAX, MIN, SUM } from "../../../assembly/layout.js";
import type { Slice } from "../../rows/slices.js";
import { END, type Position } from "../terms.js";
import type { List } from "./list.js";

export interface Summary {
  sum: number;
  min: number;
  max: number;
}

export function summarize({ heap, head }: List, [from, to]: Slice): Summary {
  heap.core.summarize(head, from, to);
  const { f64 } = heap;
  return { sum: f64[SUM >> 3], min: f64[MIN >> 3], max: f64[MAX >> 3] };
}

/** The first entry with the least value or the greatest. Where there is a NaN, that is both. */
export function findExtreme({ heap, head }: List, [from, to]: Slice, greatest: boolean): Position {
  return heap.core.findExtreme(head, from, to, +greatest);
}

/** The first entry at which the running sum reaches `total`, or END. Missing if a value is negative or NaN. */
export function findRunningSum(list: List, total: number, reverse: boolean): Position | undefined {
  const { sum, min } = summarize(list, [0, list.size]);
  if (!(min >= 0)) return undefined;
  return total > sum ? END : list.heap.core.findRunningSum(list.head, total, +reverse);
}
