// Stable sorts of records, by key cell: merge for strings, radix for all others.

import { FULL } from "./block";
import { compareTexts, order } from "./keys";
import { MOST_COPIED, RECORD, RECORD_INDEX, STRING_KEYS } from "./layout";

const RADIX_BITS = 11;
/** Up to here an insertion sort beats another radix pass. */
const FEW: usize = 24 * RECORD;
/** Larger ranges are permuted in place, since the first touch of fresh memory costs more than that does. */
const COPIED: usize = (FULL < 64 ? 512 : MOST_COPIED) * RECORD;
/** Among records of one key, the 8 bytes at this offset order as their indexes do. */
const BY_INDEX: usize = 4;

export function storeRecord(at: usize, key: i64, index: i32): void {
  store<i64>(at, key);
  store<i32>(at, index, RECORD_INDEX);
}

function copyRecord(target: usize, source: usize): void {
  inline.always(storeRecord(target, load<i64>(source), load<i32>(source, RECORD_INDEX)));
}

export function swapRecords(a: usize, b: usize): void {
  const key = load<i64>(a);
  const index = load<i32>(a, RECORD_INDEX);
  inline.always(copyRecord(a, b));
  inline.always(storeRecord(b, key, index));
}

function isAfter(a: usize, key: i64, index: i32): bool {
  return load<i64>(a) > key || (load<i64>(a) == key && load<i32>(a, RECORD_INDEX) > index);
}

function insertionSort(start: usize, end: usize): void {
  for (let next = start + RECORD; next < end; next += RECORD) {
    const key = load<i64>(next);
    const index = load<i32>(next, RECORD_INDEX);
    let at = next;
    for (; at > start && inline.always(isAfter(at - RECORD, key, index)); at -= RECORD) copyRecord(at, at - RECORD);
    storeRecord(at, key, index);
  }
}

/** A bucket's counter has two words: where its next record goes, and where it ends. */
function counterOf(counters: usize, distance: i64, shift: i64): usize {
  return counters + ((<usize>(distance >>> shift)) << 3);
}

function takePlace(counter: usize): usize {
  const place = load<usize>(counter);
  store<usize>(counter, place + RECORD);
  return place;
}

/**
 * Each swap puts one record in its bucket for good. Sweeping on, instead of chasing the record that came
 * back, keeps the swaps independent of one another.
 */
function permute(field: usize, lowest: i64, shift: i64, counters: usize, countersEnd: usize): void {
  for (let unplaced = true; unplaced;) {
    unplaced = false;
    for (let counter = counters; counter < countersEnd; counter += 8) {
      const bucketEnd = load<usize>(counter, 4);
      for (let at = load<usize>(counter); at < bucketEnd; at += RECORD) {
        inline.always(swapRecords(at, takePlace(counterOf(counters, load<i64>(at + field) - lowest, shift))));
        unplaced = true;
      }
    }
  }
}

/**
 * Most significant digit first, with each level's digits taken from the range that its keys span, so
 * clustered keys waste no pass. Buckets of FEW records are left unsorted. `field` is 0 to sort by key,
 * and BY_INDEX to put equal keys in input order.
 */
function distribute(start: usize, end: usize, field: usize, spare: usize, counters: usize): void {
  let lowest = load<i64>(start + field);
  let highest = lowest;
  for (let at = start + field; at < end; at += RECORD) {
    lowest = min(lowest, load<i64>(at));
    highest = max(highest, load<i64>(at));
  }
  if (lowest == highest) return distribute(start, end, BY_INDEX, spare, counters);
  const bits = min(RADIX_BITS, 32 - <i32>clz(<u32>(end - start) / RECORD));
  const shift = <i64>max(0, 64 - <i32>clz(highest - lowest) - bits);
  const countersEnd = counters + (8 << bits);
  memory.fill(counters, 0, 8 << bits);
  for (let at = start + field; at < end; at += RECORD) takePlace(counterOf(counters, load<i64>(at) - lowest, shift));
  for (let counter = counters, at = start; counter < countersEnd; counter += 8) {
    const size = load<u32>(counter);
    store<usize>(counter, at);
    at += size;
    store<usize>(counter, at, 4);
  }
  if (end - start > COPIED) {
    permute(field, lowest, shift, counters, countersEnd);
  } else {
    memory.copy(spare, start, end - start);
    for (let at = spare, spareEnd = spare + (end - start); at < spareEnd; at += RECORD) {
      copyRecord(takePlace(counterOf(counters, load<i64>(at + field) - lowest, shift)), at);
    }
  }
  for (let counter = counters, bucket = start; counter < countersEnd; counter += 8) {
    const bucketEnd = load<usize>(counter, 4);
    if (bucketEnd - bucket > FEW) distribute(bucket, bucketEnd, field, spare, countersEnd);
    bucket = bucketEnd;
  }
}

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
    if (right < end && compareTexts(load<i64>(right), load<i64>(left)) < 0) {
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

/** `spare` has room for half the records of strings or MOST_COPIED of others, and `counters` for SORT_COUNTERS bytes. */
export function sort(kind: i32, start: usize, end: usize, spare: usize, counters: usize): void {
  if (isSorted(kind, start, end)) return;
  if (kind == STRING_KEYS) return mergeSort(start, end, spare);
  distribute(start, end, 0, spare, counters);
  insertionSort(start, end);
}
