// Columns of numbers or bigints, which move to and from the stage a run at a time.

import { tagOf } from "../errors.js";
import { BIGINT_CELL, type Cell, type Key, NUMBER_CELL } from "../keys/order.js";

/** A typed array or a plain one. */
export interface Target<T = unknown> extends ArrayLike<T> {
  [index: number]: T;
  reverse(): unknown;
}

export type View = Float64Array | BigInt64Array;

/** A column that lies in several typed arrays of one type, as an Arrow vector may. */
export class Chunks {
  readonly length: number;
  /** The row at which each chunk starts. */
  private readonly starts: number[] = [];

  constructor(readonly chunks: View[]) {
    this.length = 0;
    for (const chunk of chunks) {
      this.starts.push(this.length);
      this.length += chunk.length;
    }
  }

  /** The chunk that holds a row, and the row at which that starts. */
  locate(row: number): [chunk: View, start: number] {
    let low = 0;
    for (let high = this.starts.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= row) low = middle;
      else high = middle;
    }
    return [this.chunks[low], this.starts[low]];
  }
}

export type Rows<T = unknown> = ArrayLike<T> | Chunks;

export function isTypedArray(input: unknown): input is Float64Array {
  return ArrayBuffer.isView(input) && "length" in input;
}

export function rowOf<T>(rows: Rows<T>, row: number): T {
  if (!(rows instanceof Chunks)) return rows[row];
  const [chunk, start] = rows.locate(row);
  return chunk[row - start] as T;
}

/** A view takes longer to make than this many items take to copy. */
const FEWEST_VIEWED = 32;

/** Copies `count` rows to `target`, from index `at` on. `set` also converts between the types of typed array. */
// oxlint-disable-next-line max-params -- a target, a source and a count, as in any copy
export function copyRows(target: Target, at: number, rows: Rows, from: number, count: number): void {
  if (rows instanceof Chunks) {
    for (let taken; count > 0; at += taken, from += taken, count -= taken) {
      const [chunk, start] = rows.locate(from);
      taken = Math.min(count, start + chunk.length - from);
      if (taken <= 0) throw new TypeError("A column's memory was detached while it was being read");
      copyRows(target, at, chunk, from - start, taken);
    }
  } else if (count >= FEWEST_VIEWED && isTypedArray(rows) && isTypedArray(target)) {
    target.set(rows.subarray(from, from + count), at);
  } else {
    for (let i = 0; i < count; i++) target[at + i] = rows[from + i];
  }
}

/** In one array. */
export function joined<T>(rows: Rows<T>): ArrayLike<T> {
  if (!(rows instanceof Chunks)) return rows;
  const whole = new (rows.chunks[0].constructor as Float64ArrayConstructor)(rows.length);
  copyRows(whole, 0, rows, 0, rows.length);
  return whole as Target as Target<T>;
}

/** In one array that no user has, unless it is a plain one. A Buffer's own `slice` would copy nothing. */
export function ownRows<T>(rows: Rows<T>): ArrayLike<T> {
  return isTypedArray(rows) ? (Float64Array.prototype.slice.call(rows) as Target as Target<T>) : joined(rows);
}

/** A typed array where the core holds the keys themselves. */
export function newKeyArray(cell: Cell | undefined, length: number): Target<Key> {
  const Type = cell === NUMBER_CELL ? Float64Array : cell === BIGINT_CELL ? BigInt64Array : Array;
  return new Type(length) as unknown as Target<Key>;
}

/** For keys that no user will see. A typed array takes longer to make than a short plain one takes to fill. */
export function newWorkArray(cell: Cell, length: number): Target<Key> {
  return newKeyArray(length < 1024 ? undefined : cell, length);
}

/** The memory that a column lies in, unless it is a plain array. */
export function buffersOf(rows: Rows): ArrayBufferLike[] {
  return rows instanceof Chunks ? rows.chunks.map(({ buffer }) => buffer) : isTypedArray(rows) ? [rows.buffer] : [];
}

/** For a column that is read twice: itself, or a copy if another thread could change it meanwhile. */
export function unshared<T>(rows: Rows<T>): Rows<T> {
  return buffersOf(rows).some((buffer) => tagOf(buffer) !== "ArrayBuffer") ? ownRows(rows) : rows;
}
