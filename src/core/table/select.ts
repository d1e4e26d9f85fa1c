// Counting, reading and removing the rows of a table that a query selects.

import { SELECTED_FROM, SELECTED_TO } from "../../../assembly/table/layout.js";
import type { TableKey } from "../../rows/cells.js";
import type { View } from "../../rows/chunks.js";
import type { Slice } from "../../rows/slices.js";
import { numberInCell } from "../list/keys.js";
import { keyIndex, slotsOf } from "../memory/blocks.js";
import type { Position } from "../terms.js";
import { settle } from "./move.js";
import { newColumn, stageFor } from "./stage.js";
import type { Home, TableList } from "./table-list.js";

/** Bounds on the cells of a column, which counts from 1. One that is absent is NaN. */
export interface Condition {
  readonly column: number;
  readonly gt: number;
  readonly gte: number;
  readonly lt: number;
  readonly lte: number;
}

export interface Selection {
  readonly slice: Slice;
  /** At most one for each column. */
  readonly conditions: readonly Condition[];
  /** Whether `offset` and `limit`, which count the rows that meet the conditions, do so from the last. */
  readonly reverse: boolean;
  readonly offset: number;
  readonly limit: number;
}

export function startQuery(list: TableList, conditions: readonly Condition[]): Home {
  const home = list.open();
  const { core } = home.heap;
  conditions.forEach(({ column, gt, gte, lt, lte }, i) => core.setCondition(i, column, gt, gte, lt, lte));
  core.startQuery(conditions.length);
  return home;
}

/** It leaves the rows selected in the core. */
export function countRows(list: TableList, { slice, conditions, reverse, offset, limit }: Selection): number {
  if (slice[0] === slice[1]) return 0;
  const { heap, head } = startQuery(list, conditions);
  return heap.core.selectRows(head, slice[0], slice[1], +reverse, offset, limit);
}

/** Some columns of the rows, in the selection's direction, and the slice in which just those rows meet the conditions. */
export function readRows(list: TableList, selection: Selection, wanted: readonly number[]): [View[], Slice] {
  const rows = countRows(list, selection);
  const results = wanted.map((column) => newColumn(list, column, rows));
  if (rows === 0) return [results, [0, 0]];
  const { heap, head } = list.open();
  const stage = stageFor(heap, wanted);
  for (let done = 0, count = 0; done < rows; done += count) {
    count = heap.core.readRows(head, wanted.length, stage.length, +(done === 0));
    for (let i = 0; i < results.length; i++) stage.take(i, count, results[i], done);
  }
  if (selection.reverse) for (const result of results) result.reverse();
  return [results, [heap.i32[SELECTED_FROM >> 2], heap.i32[SELECTED_TO >> 2]]];
}

export function removeRows(list: TableList, selection: Selection): number {
  const count = countRows(list, selection);
  if (count === 0) return 0;
  const { heap, head } = list.open();
  list.changes++;
  heap.core.removeSelected(head);
  settle(list, 0);
  return count;
}

/** A row's key, and then its cells. */
export function cellsAt(list: TableList, position: Position): TableKey[] {
  const { heap } = list.open();
  const [index, slots] = [keyIndex(position), slotsOf(heap, position)];
  const cells: TableKey[] = [list.hasBigintKeys ? heap.i64[index] : numberInCell(heap, index)];
  for (let column = 1; column <= list.columns; column++) cells.push(heap.f64[index + column * slots]);
  return cells;
}

/** `cellsAt`, for the index of a row. */
export function rowAt(list: TableList, index: number): TableKey[] {
  const { heap, head } = list.open();
  return cellsAt(list, heap.core.positionAt(head, index));
}
