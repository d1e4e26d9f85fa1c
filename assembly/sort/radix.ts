// A radix sort of records whose cells order as integers. Equal keys end in the order of their indexes.
// Each step takes its digits from the top of the range that its keys span, so clustered keys waste no pass.

import { FULL } from "../lanes/block";
import { MOST_COPIED, RECORD, RECORD_INDEX, SORT_COUNTERS } from "../layout";
import { copyRecord, storeRecord, swapRecords } from "./record";

const RADIX_BITS = 11;
/** Two digits have about this many bits more than the count of records has, so that few records tie on both. */
const EXTRA_BITS = 6;
/** Up to here an insertion sort beats another radix pass. */
const FEW: usize = 24 * RECORD;
/** Larger ranges are permuted in place, since the first touch of fresh memory costs more than that does. */
const COPIED: usize = (FULL < 64 ? 512 : MOST_COPIED) * RECORD;
/** Among records of one key, the 8 bytes at this offset order as their indexes do. */
const BY_INDEX: usize = 4;

function isAfter(a: usize, key: i64, index: i32): bool {
  return load<i64>(a) > key || (load<i64>(a) == key && load<i32>(a, RECORD_INDEX) > index);
}

function insertionSort(start: usize, end: usize): void {
  for (let next = start + RECORD; next < end; next += RECORD) {
    const key = load<i64>(next);
    const index = load<i32>(next, RECORD_INDEX);
    let at = next;
    for (; at > start && inline.always(isAfter(at - RECORD, key, index)); at -= RECORD) copyRecord(at, at - RECORD);
    assert(next - at < FEW, "the radix steps leave only short runs");
    storeRecord(at, key, index);
  }
}

function digitsOf(cell: usize, lowest: i64, shift: i64): usize {
  return <usize>((load<i64>(cell) - lowest) >>> shift);
}

/** A bucket's counter has two words: where its next record goes, and where it ends. */
function takePlace(counters: usize, digit: usize): usize {
  const counter = counters + (digit << 3);
  const place = load<usize>(counter);
  store<usize>(counter, place + RECORD);
  return place;
}

/** Turns the sizes of buckets into their bounds, for records that will lie from `at` on. */
function layOut(counters: usize, countersEnd: usize, at: usize): void {
  for (let counter = counters; counter < countersEnd; counter += 8) {
    const size = load<u32>(counter);
    store<usize>(counter, at);
    at += size;
    store<usize>(counter, at, 4);
  }
}

/**
 * Orders by one digit, in place. Each swap puts one record in its bucket for good. Sweeping on, instead of
 * chasing the record that came back, keeps the swaps independent of one another.
 */
function permute(start: usize, end: usize, field: usize, lowest: i64, shift: i64, counters: usize): void {
  const countersEnd = counters + (8 << RADIX_BITS);
  memory.fill(counters, 0, 8 << RADIX_BITS);
  for (let at = start + field; at < end; at += RECORD) inline.always(takePlace(counters, digitsOf(at, lowest, shift)));
  layOut(counters, countersEnd, start);
  for (let unplaced = true; unplaced;) {
    unplaced = false;
    for (let counter = counters; counter < countersEnd; counter += 8) {
      const bucketEnd = load<usize>(counter, 4);
      for (let at = load<usize>(counter); at < bucketEnd; at += RECORD) {
        inline.always(swapRecords(at, takePlace(counters, digitsOf(at + field, lowest, shift))));
        unplaced = true;
      }
    }
  }
}

/** Orders by two digits of `bits` each: by the lower on the way to `spare`, and by the higher on the way back. */
function copyTwice(
  start: usize,
  end: usize,
  field: usize,
  lowest: i64,
  shift: i64,
  bits: i32,
  spare: usize,
  lower: usize,
): void {
  assert(16 << bits <= SORT_COUNTERS, "the counters fit");
  const mask = <usize>(1 << bits) - 1;
  const higher = lower + (8 << bits);
  memory.fill(lower, 0, 16 << bits);
  for (let at = start + field; at < end; at += RECORD) {
    const digits = inline.always(digitsOf(at, lowest, shift));
    inline.always(takePlace(lower, digits & mask));
    inline.always(takePlace(higher, digits >> bits));
  }
  layOut(lower, higher, spare);
  layOut(higher, higher + (8 << bits), start);
  for (let at = start; at < end; at += RECORD) {
    inline.always(copyRecord(takePlace(lower, digitsOf(at + field, lowest, shift) & mask), at));
  }
  for (let at = spare, spareEnd = spare + (end - start); at < spareEnd; at += RECORD) {
    inline.always(copyRecord(takePlace(higher, digitsOf(at + field, lowest, shift + bits)), at));
  }
}

/** Leaves only runs of FEW records unsorted. `field` is 0 to sort by key, and BY_INDEX to sort equal keys. */
function distribute(start: usize, end: usize, field: usize, spare: usize, counters: usize): void {
  let lowest = load<i64>(start + field);
  let highest = lowest;
  for (let at = start + field; at < end; at += RECORD) {
    lowest = min(lowest, load<i64>(at));
    highest = max(highest, load<i64>(at));
  }
  if (lowest == highest) return distribute(start, end, BY_INDEX, spare, counters);
  const inPlace = end - start > COPIED;
  const bits = (32 - <i32>clz(<u32>(end - start) / RECORD) + EXTRA_BITS) >> 1;
  const shift = <i64>max(0, 64 - <i32>clz(highest - lowest) - (inPlace ? RADIX_BITS : 2 * bits));
  if (inPlace) permute(start, end, field, lowest, shift, counters);
  else copyTwice(start, end, field, lowest, shift, bits, spare, counters);

  // More than FEW records that tie include two probes in a row.
  const stride = FEW >> 1;
  for (let probe = start + stride; probe < end; probe += stride) {
    const digits = digitsOf(probe + field, lowest, shift);
    let from = probe - stride;
    if (digitsOf(from + field, lowest, shift) != digits) continue;
    while (from > start && digitsOf(from - RECORD + field, lowest, shift) == digits) from -= RECORD;
    while (probe + stride < end && digitsOf(probe + stride + field, lowest, shift) == digits) probe += stride;
    while (probe < end && digitsOf(probe + field, lowest, shift) == digits) probe += RECORD;
    if (probe - from > FEW) distribute(from, probe, field, spare, counters);
  }
}

export function radixSort(start: usize, end: usize, spare: usize, counters: usize): void {
  if (end - start > FEW) distribute(start, end, 0, spare, counters);
  insertionSort(start, end);
}
