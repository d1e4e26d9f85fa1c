// Combines a list's keys with a batch of keys, and says which input each resulting entry comes from.
// It works on records outside any list, so a failure harms nothing.

import { isScalar, order, toCell } from "../cells";
import {
  BATCH_ANSWERS,
  BATCH_KEYS,
  INSERT,
  LAST_WINS,
  NEWEST_FIRST,
  OLDEST_FIRST,
  RECORD,
  RECORD_INDEX,
  SORT_COUNTERS,
  TEXT_KEYS,
} from "../layout";
import { sort } from "./sort";
import { storeRecord, swapRecords } from "./sort-record";

function endOfRun(kind: i32, start: usize, end: usize): usize {
  let at = start + RECORD;
  while (at < end && inline.always(order(kind, load<i64>(at), load<i64>(start))) == 0) at += RECORD;
  return at;
}

function reverse(start: usize, end: usize): void {
  for (let last = end - RECORD; start < last; start += RECORD, last -= RECORD) swapRecords(start, last);
}

/** Copies records of one key, and returns where the output then ends. Equal texts all take the cell `shared`. */
function emit(kind: i32, output: usize, start: usize, end: usize, shared: i64): usize {
  for (let at = start; at < end; at += RECORD, output += RECORD) {
    inline.always(storeRecord(output, kind == TEXT_KEYS ? shared : load<i64>(at), load<i32>(at, RECORD_INDEX)));
  }
  return output;
}

/**
 * `records` has room for a record for each key, and ends with the `keys`: the `ownCount` of a list, in order, and then
 * `batchCount` in the order of their insertion. `work` has SORT_COUNTERS bytes, and then room for the list's records or
 * for what `sort` needs. The result overwrites `records`, never overtaking the batch; its number of entries is returned.
 */
export function merge(
  kind: i32,
  work: usize,
  records: usize,
  keys: usize,
  ownCount: i32,
  batchCount: i32,
  rule: i32,
  ties: i32,
): i32 {
  let batch = records + <usize>ownCount * RECORD;
  const batchEnd = batch + <usize>batchCount * RECORD;
  for (let at = records, index = 0; at < batchEnd; at += RECORD, index++) {
    inline.always(storeRecord(at, inline.always(toCell(kind, load<i64>(keys + (index << 3)))), index));
  }
  let own = work + SORT_COUNTERS;
  const ownEnd = own + (batch - records);
  sort(kind, batch, batchEnd, own, work);
  memory.copy(own, records, batch - records);

  // Into an empty list, the records before the first repeated key are in place already.
  if (!ownCount && isScalar(kind)) {
    while (batch + RECORD < batchEnd && load<i64>(batch) != load<i64>(batch, RECORD)) batch += RECORD;
  }
  let output = ownCount ? records : batch;
  let extra = 0;
  while (own < ownEnd || batch < batchEnd) {
    const sign =
      own == ownEnd ? 1 : batch == batchEnd ? -1 : inline.always(order(kind, load<i64>(own), load<i64>(batch)));
    const ownRun = sign > 0 ? own : inline.always(endOfRun(kind, own, ownEnd));
    const batchRun = sign < 0 ? batch : inline.always(endOfRun(kind, batch, batchEnd));
    const key = load<i64>(sign > 0 ? batch : own);
    const takesBatch = sign > 0 || (sign == 0 && rule == INSERT);
    if (takesBatch && ties == NEWEST_FIRST) {
      reverse(batch, batchRun);
      output = emit(kind, output, batch, batchRun, key);
    } else if (takesBatch && ties == LAST_WINS) {
      // The key that was stored first stays, with the last value.
      const first = load<i32>(sign ? batch : own, RECORD_INDEX);
      const last = load<i32>(batchRun - RECORD, RECORD_INDEX);
      inline.always(storeRecord(output, key, first == last ? first : first | i32.MIN_VALUE));
      output += RECORD;
      if (first != last) {
        inline.always(storeRecord(output, key, last));
        output += RECORD;
        extra++;
      }
      if (sign == 0) own += RECORD;
    }
    output = inline.always(emit(kind, output, own, ownRun, key));
    if (takesBatch && ties == OLDEST_FIRST) output = emit(kind, output, batch, batchRun, key);
    own = ownRun;
    batch = batchRun;
  }
  return <i32>((output - records) / RECORD) - extra;
}

/**
 * Copies the cells of some entries to BATCH_KEYS. Leaves at BATCH_ANSWERS the indexes of their values, and then those of
 * their keys. Returns the next entry's record.
 */
export function unpack(records: usize, count: i32): usize {
  for (let i = 0; i < count; i++, records += RECORD) {
    const index = load<i32>(records, RECORD_INDEX);
    store<i64>(i << 3, load<i64>(records), BATCH_KEYS);
    store<i32>((count + i) << 2, index & i32.MAX_VALUE, BATCH_ANSWERS);
    if (index < 0) records += RECORD;
    store<i32>(i << 2, load<i32>(records, RECORD_INDEX), BATCH_ANSWERS);
  }
  return records;
}
