// Combines a list's keys with a batch of keys, and says which input each resulting entry comes from.
// It works on records outside any list, so a failure harms nothing.

import { order, toCell } from "./keys";
import {
  BATCH_ANSWERS,
  DIFFERENCE,
  INSERT,
  INTERSECTION,
  RECORD,
  RECORD_INDEX,
  SORT_COUNTERS,
  STRING_KEYS,
  UNION,
} from "./layout";
import { storeRecord, swapRecords } from "./records";
import { sort } from "./sort";

function endOfRun(kind: i32, start: usize, end: usize): usize {
  let at = start + RECORD;
  while (at < end && inline.always(order(kind, load<i64>(at), load<i64>(start))) == 0) at += RECORD;
  return at;
}

function endOfSameCell(start: usize, end: usize): usize {
  let at = start + RECORD;
  while (at < end && load<i64>(at) == load<i64>(start)) at += RECORD;
  return at;
}

function reverse(start: usize, end: usize): void {
  for (let last = end - RECORD; start < last; start += RECORD, last -= RECORD) swapRecords(start, last);
}

/** Writes records under one key cell, and returns where the output then ends. */
function emit(output: usize, start: usize, end: usize, key: i64): usize {
  for (let at = start; at < end; at += RECORD, output += RECORD) {
    storeRecord(output, key, load<i32>(at, RECORD_INDEX));
  }
  return output;
}

/**
 * `records` has room for a record for each key, and ends with the `keys`: the `ownCount` of a list, in order, and then
 * `batchCount` in the order of their insertion. `work` has SORT_COUNTERS bytes, and then room for the list's records or
 * for what `sort` needs. The result overwrites `records`, never overtaking the batch; its length is returned.
 * The list's equal keys have identical cells. With `keepRepeats` the batch's equal keys all stay.
 */
export function merge(
  kind: i32,
  work: usize,
  records: usize,
  keys: usize,
  ownCount: i32,
  batchCount: i32,
  rule: i32,
  keepRepeats: bool,
): i32 {
  let batch = records + <usize>ownCount * RECORD;
  const batchEnd = batch + <usize>batchCount * RECORD;
  for (let at = records, index = 0; at < batchEnd; at += RECORD, index++) {
    storeRecord(at, inline.always(toCell(kind, load<i64>(keys + (index << 3)))), index);
  }
  let own = work + SORT_COUNTERS;
  const ownEnd = own + (batch - records);
  sort(kind, batch, batchEnd, own, work);
  memory.copy(own, records, batch - records);

  // Into an empty list, the records before the first repeated key are in place already.
  if (!ownCount && kind != STRING_KEYS && (rule == INSERT || rule == UNION)) {
    while (batch + RECORD < batchEnd && load<i64>(batch) != load<i64>(batch, RECORD)) batch += RECORD;
  }
  let output = ownCount ? records : batch;
  while (own < ownEnd || batch < batchEnd) {
    const sign = own == ownEnd ? 1 : batch == batchEnd ? -1 : order(kind, load<i64>(own), load<i64>(batch));
    const ownRun = sign > 0 ? own : endOfSameCell(own, ownEnd);
    const batchRun = sign < 0 ? batch : inline.always(endOfRun(kind, batch, batchEnd));
    // Of keys that compare as equal, the first one stored stays.
    const key = load<i64>(sign > 0 ? batch : own);
    if (sign >= 0 && (rule == INSERT || (rule == UNION && sign > 0))) {
      if (keepRepeats) {
        reverse(batch, batchRun);
        output = emit(output, batch, batchRun, key);
      } else if (sign > 0) {
        output = inline.always(emit(output, batchRun - RECORD, batchRun, key));
      } else {
        store<i32>(own, load<i32>(batchRun - RECORD, RECORD_INDEX) | i32.MIN_VALUE, RECORD_INDEX);
      }
    }
    if (rule != (sign ? INTERSECTION : DIFFERENCE)) output = inline.always(emit(output, own, ownRun, key));
    own = ownRun;
    batch = batchRun;
  }
  return <i32>((output - records) / RECORD);
}

/** Copies the cells of some records to `cells`, and the indexes of their values to BATCH_ANSWERS. */
export function unpack(records: usize, count: i32, cells: usize): void {
  for (let i = 0; i < count; i++, records += RECORD) {
    store<i64>(cells + (i << 3), load<i64>(records));
    store<i32>(i << 2, load<i32>(records, RECORD_INDEX) & i32.MAX_VALUE, BATCH_ANSWERS);
  }
}
