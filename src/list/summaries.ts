// What the core can tell of number values in O(log n). Each slice is by index, and not empty.

import { MAX, MIN, SUM } from "../../assembly/layout.js";
import type { Position } from "../memory/core.js";
import type { List } from "./list.js";

export interface Summary {
  sum: number;
  min: number;
  max: number;
}

export function summarize({ heap, head }: List, from: number, to: number): Summary {
  heap.core.summarize(head, from, to);
  const { f64 } = heap;
  return { sum: f64[SUM >> 3], min: f64[MIN >> 3], max: f64[MAX >> 3] };
}

/** The first entry with the least value or the greatest. Where there is a NaN, that is both. */
export function findExtreme(list: List, from: number, to: number, greatest: boolean): Position {
  const { min, max } = summarize(list, from, to);
  return list.heap.core.findExtreme(list.head, from, to, greatest ? max : min, +greatest);
}

/** The whole list must just have been summarized, and have shown no value that is negative or NaN. */
export function findRunningSum({ heap, head }: List, total: number, reverse: boolean): Position {
  return heap.core.findRunningSum(head, total, +reverse);
}
