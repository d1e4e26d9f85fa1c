// Stable sorts of records, by key cell: radix for scalar keys, merge for those that need comparing.

import { isScalar, order } from "./keys";
import { RECORD } from "./layout";

const RADIX_BITS = 11;
/** Up to here an insertion sort beats another radix pass. */
const FEW: usize = 24 * RECORD;

export function copyRecord(target: usize, source: usize): void {
  v128.store(target, v128.load(source));
}

function insertionSort(start: usize, end: usize): void {
  for (let next = start + RECORD; next < end; next += RECORD) {
    const record = v128.load(next);
    const key = load<i64>(next);
    let at = next;
    for (; at > start && load<i64>(at - RECORD) > key; at -= RECORD) copyRecord(at, at - RECORD);
    v128.store(at, record);
  }
}

/**
 * Most significant digit first, with each level's digits taken from the range that its keys span.
 * So clustered keys, such as timestamps, waste no pass. Buckets of FEW records are left unsorted.
 */
function distribute(start: usize, end: usize, spare: usize, counters: usize): void {
  let lowest = load<i64>(start);
  let highest = lowest;
  for (let at = start; at < end; at += RECORD) {
    lowest = min(lowest, load<i64>(at));
    highest = max(highest, load<i64>(at));
  }
  if (lowest == highest) return;
  const bits = min(RADIX_BITS, 32 - <i32>clz(<u32>(end - start) / RECORD));
  const shift = <i64>max(0, 64 - <i32>clz(highest - lowest) - bits);
  const countersEnd = counters + (4 << bits);
  memory.fill(counters, 0, 4 << bits);
  for (let at = start; at < end; at += RECORD) {
    const counter = counters + ((<usize>((load<i64>(at) - lowest) >>> shift)) << 2);
    store<u32>(counter, load<u32>(counter) + RECORD);
  }
  let offset: u32 = 0;
  for (let counter = counters; counter < countersEnd; counter += 4) {
    const size = load<u32>(counter);
    store<u32>(counter, offset);
    offset += size;
  }
  for (let at = start; at < end; at += RECORD) {
    const counter = counters + ((<usize>((load<i64>(at) - lowest) >>> shift)) << 2);
    const target = load<u32>(counter);
    copyRecord(spare + target, at);
    store<u32>(counter, target + RECORD);
  }
  memory.copy(start, spare, end - start);
  let bucket = start;
  for (let counter = counters; counter < countersEnd; counter += 4) {
    const bucketEnd = start + load<u32>(counter);
    if (bucketEnd - bucket > FEW) distribute(bucket, bucketEnd, spare, countersEnd);
    bucket = bucketEnd;
  }
}

function mergeSort(kind: i32, start: usize, end: usize, spare: usize): void {
  if (end - start <= <usize>RECORD) return;
  const middle = start + (((end - start) >> 1) & ~(RECORD - 1));
  mergeSort(kind, start, middle, spare);
  mergeSort(kind, middle, end, spare);
  memory.copy(spare, start, middle - start);
  const leftEnd = spare + (middle - start);
  let left = spare;
  let right = middle;
  for (let at = start; left < leftEnd; at += RECORD) {
    if (right < end && order(kind, load<i64>(right), load<i64>(left)) < 0) {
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

/** `spare` has room for as many records, and `counters` for SORT_COUNTERS bytes. */
export function sort(kind: i32, start: usize, end: usize, spare: usize, counters: usize): void {
  if (isSorted(kind, start, end)) return;
  if (!isScalar(kind)) return mergeSort(kind, start, end, spare);
  distribute(start, end, spare, counters);
  insertionSort(start, end);
}
