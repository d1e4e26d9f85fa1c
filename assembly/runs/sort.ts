// Sorting a batch outside any list. Its runs become records, and the sorted records become runs again.

import { order, withHighWord } from "../cells";
import { RECORD, RECORD_INDEX, SORT_COUNTERS, TEXT_KEYS, TEXT_START } from "../layout";
import { storeRecord, swapRecords } from "../sort/record";
import { sort } from "../sort/sort";
import { copyText, lengthOf, textOf } from "../text/text";
import { Run } from "./run";

/**
 * Makes a record of each row. Its number goes to `numbers`, unless that is 0, at the index of its origin. Its text goes to
 * `texts`, and where those then end is returned.
 */
export function recordRun(run: Run, kind: i32, count: i32, records: usize, numbers: usize, texts: usize): usize {
  for (let row = 0; row < count; row++, records += RECORD) {
    let key = run.key(row);
    if (kind == TEXT_KEYS) {
      copyText(texts, textOf(key));
      key = withHighWord(0, texts);
      texts += (TEXT_START + lengthOf(texts) + 7) & ~7;
    }
    inline.always(storeRecord(records, key, run.origin(row)));
    if (numbers) store<f64>(numbers + (run.origin(row) << 3), run.number(row));
  }
  return texts;
}

/**
 * Sorts by key. Equal keys stay in the order of their rows or, if `reversesTies`, end in the opposite one. `work` has SORT_COUNTERS
 * bytes, and then the room that `sort` needs. Returns how many keys differ.
 */
export function sortRecords(kind: i32, records: usize, count: i32, work: usize, reversesTies: bool): i32 {
  const end = records + <usize>count * RECORD;
  sort(kind, records, end, work + SORT_COUNTERS, work);
  let keys = 0;
  for (let start = records, at = start + RECORD; start < end; at += RECORD) {
    if (at < end) if (!inline.always(order(kind, load<i64>(at), load<i64>(start)))) continue;
    if (reversesTies)
      for (let high = at - RECORD; start < high; start += RECORD, high -= RECORD) swapRecords(start, high);
    start = at;
    keys++;
  }
  return keys;
}

/** Makes a run of some records, with the numbers that `recordRun` has kept. */
export function sortedRun(run: Run, count: i32, records: usize, numbers: usize): void {
  for (let row = 0; row < count; row++, records += RECORD) {
    const origin = load<i32>(records, RECORD_INDEX);
    run.setRow(row, load<i64>(records), numbers ? load<f64>(numbers + (origin << 3)) : 0, origin);
  }
}
