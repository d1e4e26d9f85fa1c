// The 32-bit cell that the core holds for a JavaScript value. From 0 up it is a handle into the list's table. Below -2
// it is itself a small whole number, such as a row number or a count, which spares a read the table's cache miss.

import type { HandleTable } from "../handle-table.js";

/** 2^29 - 1, so that every cell is an integer that an engine need not box. A literal, for the build to inline. */
const MOST_INLINE = 536870911;

/** The cell that `keep` will give. Knowing it beforehand means that a failed insert has nothing to undo. */
export function cellFor(table: HandleTable, value: unknown): number {
  // The division tells 0 from -0.
  return typeof value === "number" && (value & MOST_INLINE) === value && 1 / value > 0 ? ~value - 2 : table.next;
}

export function keep(table: HandleTable, value: unknown): number {
  const cell = cellFor(table, value);
  return cell < 0 ? cell : table.add(value);
}

export function read(table: HandleTable, cell: number): unknown {
  return cell < 0 ? ~(cell + 2) : table.get(cell);
}

export function drop(table: HandleTable, cell: number): void {
  if (cell >= 0) table.remove(cell);
}

/** Returns the new cell. A handle stays if the new value needs one. */
export function replace(table: HandleTable, cell: number, value: unknown): number {
  if (cell >= 0 && cellFor(table, value) >= 0) {
    table.set(cell, value);
    return cell;
  }
  drop(table, cell);
  return keep(table, value);
}
