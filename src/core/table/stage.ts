// Moving a table's columns to and from a heap's stage.

import {
  FLOATS,
  GAP_MARKS,
  HAS_MARKS,
  ROWS,
  SIGNED_INTEGERS,
  SPARE_ROWS,
  TAKES_GAPS,
  TAKES_UNFIT,
  UNSIGNED_INTEGERS,
  WANTED_COLUMNS,
} from "../../../assembly/table/layout.js";
import type { CellColumn, KeyColumn } from "../../rows/cells.js";
import { copyRows, type View } from "../../rows/chunks.js";
import type { Address, CellKind } from "../memory/exports.js";
import { copyBytes } from "../memory/heap.js";
import type { TableHeap, TableList } from "./table-list.js";

const FORMS = { numbers: FLOATS, signed: SIGNED_INTEGERS, unsigned: UNSIGNED_INTEGERS };
const TREATMENTS = { nothing: 0, gaps: TAKES_GAPS, anything: TAKES_GAPS | TAKES_UNFIT };

/** Room for a run of some columns in a heap, until another is made there. */
export class Stage {
  /** The most rows of a run. */
  readonly length: number;
  /** The rows of the user's columns that are being staged. */
  from = 0;
  count = 0;

  constructor(
    readonly heap: TableHeap,
    readonly columns: number,
  ) {
    this.length = heap.core.startRun(columns);
  }

  addressOf(column: number): Address {
    return ROWS + 8 * column * (this.length + SPARE_ROWS);
  }

  /** Goes on to the next run of so many rows in all. False after the last. */
  advance(rows: number): boolean {
    this.from += this.count;
    this.count = Math.min(this.length, rows - this.from);
    return this.count > 0;
  }

  private copy(address: Address, { rows, form }: CellColumn): void {
    copyRows(form === "numbers" ? this.heap.f64 : this.heap.i64, address >> 3, rows, this.from, this.count);
  }

  putCells(column: number, cells: CellColumn): void {
    const address = this.addressOf(column);
    this.copy(address, cells);
    const unfit = cells.form === "numbers" ? -1 : this.heap.core.toNumbers(address, this.count, FORMS[cells.form]);
    if (unfit >= 0) throw cells.refusal(this.from + unfit);
  }

  /** Stages keys as cells, with their gaps marked. Returns how many those are. */
  putKeys(address: Address, kind: CellKind, keys: KeyColumn): number {
    const { heap, from, count } = this;
    this.copy(address, keys);
    if (keys.gaps) copyRows(heap.u8, GAP_MARKS, keys.gaps, from, count);
    const treatment = TREATMENTS[keys.tolerance] | (keys.gaps ? HAS_MARKS : 0);
    const gaps = heap.core.toKeyCells(kind, address, count, FORMS[keys.form], treatment);
    if (gaps < 0) throw keys.refusal(from + ~gaps);
    return gaps;
  }

  /** Takes rows from a stage with as many columns, which may lie in the same heap. */
  carry(source: Stage, count: number): void {
    for (let column = 0; source.heap !== this.heap && column < this.columns; column++) {
      copyBytes(this.heap, this.addressOf(column), source.heap, this.addressOf(column), 8 * count);
    }
  }

  /** Copies a column's first rows to `target`, from index `at` on. */
  take(column: number, count: number, target: View, at: number): void {
    const view = target instanceof BigInt64Array ? this.heap.i64 : this.heap.f64;
    copyRows(target, at, view as ArrayLike<unknown>, this.addressOf(column) >> 3, count);
  }
}

/** A stage for reading some columns of a table. */
export function stageFor(heap: TableHeap, wanted: readonly number[]): Stage {
  for (let i = 0; i < wanted.length; i++) heap.u8[WANTED_COLUMNS + i] = wanted[i];
  return new Stage(heap, wanted.length);
}

export function newColumn({ hasBigintKeys }: TableList, column: number, length: number): View {
  return column === 0 && hasBigintKeys ? new BigInt64Array(length) : new Float64Array(length);
}
