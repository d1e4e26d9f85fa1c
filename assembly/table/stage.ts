// The columns of a table's run, and how the room for work is divided. A write and a read never use that room at once.

import { FULL } from "../lanes/block";
import { RECORD, SORT_COUNTERS } from "../layout";
import { MOST_ROWS, ROWS, ROWS_BYTES, SPARE_ROWS, WORK } from "./layout";

// For sorting a run: the radix sort's counters and spare records, the records, and a copy of one column.
export const SORT_WORK: usize = WORK;
export const SORT_RECORDS: usize = SORT_WORK + SORT_COUNTERS + MOST_ROWS * RECORD;
export const SORT_CELLS: usize = SORT_RECORDS + MOST_ROWS * RECORD;

// For merging one: where each row goes, where each row of the old leaves goes, and one merged column.
export const PLACES: usize = WORK;
export const OLD_TARGETS: usize = WORK + 0x4100;
export const MERGED: usize = WORK + 0x6200;

// For reading: the cells among which a percentile is sought, and a histogram.
export const CANDIDATES: usize = WORK;
export const HISTOGRAM: usize = WORK + 0x12000;
/** Or the positions of a chart's points. */
export const POINTS: usize = WORK;
// The parts of a range, those that are yet to be looked into, and the conditions on their rows.
export const PARTS: usize = WORK + 0x15000;
export const PARTS_END: usize = PARTS + (FULL < 64 ? 0x300 : 0x1f000);
export const PENDING: usize = WORK + 0x34000;
export const CONDITIONS: usize = WORK + 0x35000;

let stride: usize = 0;

/** Lays out a run of so many columns, and returns the most rows that it takes. Tiny blocks come with short runs. */
export function startRun(columns: i32): i32 {
  const rows = min(FULL < 64 ? 5 * FULL : MOST_ROWS, ROWS_BYTES / 8 / max(columns, 1) - SPARE_ROWS) & ~7;
  stride = (rows + SPARE_ROWS) << 3;
  return rows;
}

export function stagedColumn(column: i32): usize {
  return <usize>column * stride + ROWS;
}

export function stagedKey(row: i32): i64 {
  return load<i64>(row << 3, ROWS);
}
