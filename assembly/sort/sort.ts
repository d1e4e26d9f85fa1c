// The stable sort of records by key cell: by merging for texts, and by radix for all others.

import { order } from "../cells";
import { RECORD, TEXT_KEYS } from "../layout";
import { compareTexts, textOf } from "../text/text";
import { radixSort } from "./radix";
import { copyRecord } from "./record";

function mergeSort(start: usize, end: usize, spare: usize): void {
  if (end - start <= <usize>RECORD) return;
  const middle = start + ((end - start) / (2 * RECORD)) * RECORD;
  mergeSort(start, middle, spare);
  mergeSort(middle, end, spare);
  memory.copy(spare, start, middle - start);
  const leftEnd = spare + (middle - start);
  let left = spare;
  let right = middle;
  for (let at = start; left < leftEnd; at += RECORD) {
    if (right < end && compareTexts(textOf(load<i64>(right)), textOf(load<i64>(left))) < 0) {
      copyRecord(at, right);
      right += RECORD;
    } else {
      copyRecord(at, left);
      left += RECORD;
    }
  }
}

function isSorted(kind: i32, start: usize, end: usize): bool {
  for (let at = start + RECORD; at < end; at += RECORD) {
    if (inline.always(order(kind, load<i64>(at), load<i64>(at - RECORD))) < 0) return false;
  }
  return true;
}

/** `spare` has room for half the records of texts or MOST_COPIED of others, and `counters` for SORT_COUNTERS bytes. */
export function sort(kind: i32, start: usize, end: usize, spare: usize, counters: usize): void {
  if (isSorted(kind, start, end)) return;
  if (kind == TEXT_KEYS) mergeSort(start, end, spare);
  else radixSort(start, end, spare, counters);
}
