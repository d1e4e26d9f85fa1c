// Rows into a table, all or nothing. Every cell is checked and the memory is had before the first row is written.

import { MOST_COPIED, RECORD, SORT_COUNTERS } from "../../../assembly/layout.js";
import { FLOATS, LATE_IN_BATCH, LATE_IN_TABLE, ROWS, SIGNED_INTEGERS } from "../../../assembly/table/layout.js";
import type { TableBatch, TableKey } from "../../rows/cells.js";
import { closeIfVacant, heapFor, isPrivate } from "../memory/pool.js";
import { requireRoom, settle } from "./move.js";
import { Stage } from "./stage.js";
import { type Home, type TableList, TABLES } from "./table-list.js";

/** A batch is sorted whole, and not a run at a time, if more than this share of its rows lie below a key of an earlier run. */
const MOST_LATE = 1 / 8;

interface Survey {
  /** Without those that are left out. */
  readonly rows: number;
  readonly lateInBatch: number;
  readonly lateInTable: number;
}

/** Throws for a cell that the core refuses. */
function survey(list: TableList, { keys, cells }: TableBatch): Survey {
  const { heap, head } = list.open();
  const integers = cells.filter(({ form }) => form !== "numbers");
  let rows = 0;
  for (const stage = new Stage(heap, cells.length + 1); stage.advance(keys.rows.length);) {
    const count = stage.putKeys(ROWS, list.kind, keys) > 0 ? heap.core.dropMarked(1, stage.count) : stage.count;
    heap.core.surveyKeys(head, count, +(stage.from === 0));
    for (const column of integers) stage.putCells(1, column);
    rows += count;
  }
  return { rows, lateInBatch: heap.i32[LATE_IN_BATCH >> 2], lateInTable: heap.i32[LATE_IN_TABLE >> 2] };
}

/** Returns how many rows are not left out. */
function stageRows(list: TableList, stage: Stage, { keys, cells }: TableBatch): number {
  const gaps = stage.putKeys(ROWS, list.kind, keys);
  for (let i = 0; i < cells.length; i++) stage.putCells(i + 1, cells[i]);
  return gaps > 0 ? stage.heap.core.dropMarked(stage.columns, stage.count) : stage.count;
}

function writeAsTheyCome(list: TableList, home: Home, batch: TableBatch, found: Survey): void {
  requireRoom(home, found.rows, Math.min(found.rows, found.lateInBatch + found.lateInTable));
  list.changes++;
  for (const stage = new Stage(home.heap, list.columns + 1); stage.advance(batch.keys.rows.length);) {
    home.heap.core.writeRows(home.head, stageRows(list, stage, batch), +list.isUnique);
  }
}

/** The sort needs all rows at once. A large one gets a new heap, since memory never shrinks. */
function writeSorted(list: TableList, home: Home, batch: TableBatch, { rows, lateInTable }: Survey): void {
  const { columns } = list;
  const cellsAt = SORT_COUNTERS + 2 * RECORD * Math.ceil((Math.min(rows, MOST_COPIED) + rows) / 2);
  const bytes = cellsAt + 8 * columns * rows;
  const scratch = heapFor(TABLES, bytes);
  const work = scratch.allocate(bytes);
  try {
    const [records, cells] = [(work + cellsAt - rows * RECORD) | 0, (work + cellsAt) | 0];
    const source = new Stage(scratch, columns + 1);
    for (let done = 0, count; source.advance(batch.keys.rows.length); done += count) {
      count = stageRows(list, source, batch);
      scratch.core.recordRows(columns, count, done, records, cells);
    }
    scratch.core.sortRecords(records, rows, work);
    requireRoom(home, rows, lateInTable);
    list.changes++;
    for (const target = new Stage(home.heap, columns + 1); target.advance(rows);) {
      scratch.core.stageRecords(columns, target.count, target.from, records, cells);
      target.carry(source, target.count);
      home.heap.core.writeRows(home.head, target.count, +list.isUnique);
    }
  } finally {
    if (!isPrivate(scratch)) scratch.core.release(work, bytes);
    closeIfVacant(scratch);
  }
}

/** A batch of one run is checked as it is staged, and is staged only once. */
function writeShort(list: TableList, batch: TableBatch): void {
  const { length } = batch.keys.rows;
  const home = settle(list, length);
  const { core } = home.heap;
  const stage = new Stage(home.heap, list.columns + 1);
  stage.advance(length);
  const count = stageRows(list, stage, batch);
  if (count === 0) return;
  core.surveyKeys(home.head, count, 1);
  requireRoom(home, count, home.heap.i32[LATE_IN_TABLE >> 2]);
  list.changes++;
  core.writeRows(home.head, count, +list.isUnique);
}

export function insertRows(list: TableList, batch: TableBatch): void {
  const { length } = batch.keys.rows;
  if (length === 0) return;
  if (length <= list.open().heap.core.startRun(list.columns + 1)) return writeShort(list, batch);
  const found = survey(list, batch);
  if (found.rows === 0) return;
  const write = found.lateInBatch > MOST_LATE * found.rows ? writeSorted : writeAsTheyCome;
  write(list, settle(list, found.rows), batch, found);
}

/** One row, whose key and cells are as the table holds them. */
export function insertRow(list: TableList, key: TableKey, cells: readonly number[]): void {
  const home = settle(list, 1);
  requireRoom(home, 1, 1);
  const { core, f64, i64 } = home.heap;
  const stage = new Stage(home.heap, cells.length + 1);
  if (typeof key === "number") f64[ROWS >> 3] = key;
  else i64[ROWS >> 3] = key;
  for (let i = 0; i < cells.length; i++) f64[stage.addressOf(i + 1) >> 3] = cells[i];
  core.toKeyCells(list.kind, ROWS, 1, typeof key === "number" ? FLOATS : SIGNED_INTEGERS, 0);
  list.changes++;
  core.writeRows(home.head, 1, +list.isUnique);
}
