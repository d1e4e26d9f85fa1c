// Sorting a table's rows. A run becomes records and, row by row, its other cells. The sorted records become runs again.

import { RECORD, RECORD_INDEX, SORT_COUNTERS } from "../layout";
import { radixSort } from "../sort/radix";
import { storeRecord } from "../sort/record";
import { ROWS } from "./layout";
import { SORT_CELLS, SORT_RECORDS, SORT_WORK, stagedColumn, stagedKey } from "./stage";

/** Keeps the staged rows as those from `first` on. `columns` leaves out the key. */
export function recordRows(columns: i32, count: i32, first: i32, records: usize, cells: usize): void {
  for (let row = 0; row < count; row++) {
    inline.always(storeRecord(records + <usize>(first + row) * RECORD, stagedKey(row), first + row));
  }
  const rowBytes = (<usize>columns) << 3;
  for (let column = 0; column < columns; column++) {
    let target = cells + <usize>first * rowBytes + (column << 3);
    for (let at = stagedColumn(column + 1), end = at + (count << 3); at < end; at += 8, target += rowBytes) {
      store<i64>(target, load<i64>(at));
    }
  }
}

/** Equal keys stay in the order of their rows. `work` has SORT_COUNTERS bytes, and room for the records or MOST_COPIED of them. */
export function sortRecords(records: usize, count: i32, work: usize): void {
  radixSort(records, records + <usize>count * RECORD, work + SORT_COUNTERS, work);
}

/** Stages the rows of the records from `first` on. */
export function stageRecords(columns: i32, count: i32, first: i32, records: usize, cells: usize): void {
  const start = records + <usize>first * RECORD;
  const end = start + <usize>count * RECORD;
  for (let at = start, target: usize = ROWS; at < end; at += RECORD, target += 8) store<i64>(target, load<i64>(at));
  const rowBytes = (<usize>columns) << 3;
  for (let column = 0; column < columns; column++, cells += 8) {
    for (let at = start, target = stagedColumn(column + 1); at < end; at += RECORD, target += 8) {
      store<i64>(target, load<i64>(cells + load<usize>(at, RECORD_INDEX) * rowBytes));
    }
  }
}

/** A run stays in the cache, so it goes a column at a time. */
export function sortRun(columns: i32, count: i32): void {
  recordRows(0, count, 0, SORT_RECORDS, 0);
  sortRecords(SORT_RECORDS, count, SORT_WORK);
  stageRecords(0, count, 0, SORT_RECORDS, 0);
  for (let column = 1; column <= columns; column++) {
    const cells = stagedColumn(column);
    memory.copy(SORT_CELLS, cells, count << 3);
    for (let at = SORT_RECORDS, target = cells, end = cells + (count << 3); target < end; at += RECORD, target += 8) {
      store<i64>(target, load<i64>(load<usize>(at, RECORD_INDEX) << 3, SORT_CELLS));
    }
  }
}
