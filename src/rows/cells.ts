// A table's columns, read and ready for the core. Staging them runs no user code.

import type { Rows } from "./chunks.js";

/** A number, or a bigint of 64 bits in a table with such keys. */
export type TableKey = number | bigint;

export interface CellColumn {
  /** Typed arrays. The core converts and checks those whose items are not what the table holds. */
  readonly rows: Rows;
  readonly form: "numbers" | "signed" | "unsigned";
  /** Among integers, which cannot be NaN: 1 for each row that is a gap. */
  readonly gaps?: Uint8Array | undefined;
  /** The error for a row that the core has refused. */
  readonly refusal: (row: number) => Error;
}

/** Which of the items that cannot be keys count as gaps, and are not refused. */
export type Tolerance = "nothing" | "gaps" | "anything";

export interface KeyColumn extends CellColumn {
  readonly tolerance: Tolerance;
}

/** Columns of one length. A row whose key is a gap is left out. */
export interface TableBatch {
  readonly keys: KeyColumn;
  readonly cells: readonly CellColumn[];
}
