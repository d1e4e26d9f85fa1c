// Between the keys of a column and the cells of a run. The vector loops may pass the last row: each column has room after it.

import { order } from "../cells";
import { BIGINT_KEYS, MIRRORED, NUMBER_KEYS, SKIPS_KEYS, SKIPS_NUMBERS, UNSIGNED } from "../layout";
import { Run } from "./run";

/** `flipNegative`, for two. */
export function flipNegatives(bits: v128): v128 {
  return v128.xor(bits, i64x2.shr_u(i64x2.shr_s(bits, 63), 1));
}

/** Multiplies numbers by -1 in an order that descends, turns -0 into 0, and leaves NaN as it is. */
function mirrored(numbers: v128, sign: v128): v128 {
  return f64x2.add(f64x2.mul(numbers, sign), f64x2.splat(0));
}

function invert(run: Run, count: i32): void {
  for (let at = run.keyAddress(0); at < run.keyAddress(count); at += 16) v128.store(at, v128.not(v128.load(at)));
}

function hasNaN(column: usize, count: i32): bool {
  let found = i64x2.splat(0);
  store<f64>(column + (count << 3), 0);
  for (let at = column, end = at + (count << 3); at < end; at += 16) {
    found = v128.or(found, f64x2.ne(v128.load(at), v128.load(at)));
  }
  return v128.any_true(found);
}

/** Closes the gaps that rows with NaN leave. Returns how many are left, or ~row for a key that cannot be. */
function sift(run: Run, kind: i32, count: i32, conversion: i32): i32 {
  let kept = 0;
  for (let row = 0; row < count; row++) {
    const key = run.key(row);
    const number = run.number(row);
    const lacksKey = i32(kind == NUMBER_KEYS) & i32(isNaN(reinterpret<f64>(key)));
    const isKept = !(lacksKey | (i32(isNaN(number)) & i32((conversion & SKIPS_NUMBERS) != 0)));
    if (!(conversion & SKIPS_KEYS)) if (lacksKey) return ~row;
    if (conversion & UNSIGNED) if (key < 0 && isKept) return ~row;
    run.setRow(kept, key, number, run.origin(row));
    kept += i32(isKept);
  }
  return kept;
}

/**
 * Makes cells of the keys of a run that starts at row `first` of its columns, and notes each row as its origin.
 * Returns how many rows are left, or ~row for the first whose key is refused.
 */
export function toCells(run: Run, kind: i32, count: i32, conversion: i32, first: i32): i32 {
  let rows = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  for (let at = run.originAddress(0), end = run.originAddress(count); at < end; at += 16) {
    v128.store(at, rows);
    rows = i32x4.add(rows, i32x4.splat(4));
  }
  const lacksKeys = kind == NUMBER_KEYS && hasNaN(run.keyAddress(0), count);
  if (lacksKeys || conversion & UNSIGNED || (conversion & SKIPS_NUMBERS && hasNaN(run.numberAddress(0), count))) {
    count = sift(run, kind, count, conversion);
    if (count < 0) return count;
  }
  if (kind == NUMBER_KEYS) {
    const sign = f64x2.splat(conversion & MIRRORED ? -1 : 1);
    for (let at = run.keyAddress(0), end = run.keyAddress(count); at < end; at += 16) {
      v128.store(at, inline.always(flipNegatives(mirrored(v128.load(at), sign))));
    }
  } else if (kind == BIGINT_KEYS && conversion & MIRRORED) {
    invert(run, count);
  }
  return count;
}

/** Makes keys of the cells of a run of scalars. */
export function fromCells(run: Run, kind: i32, count: i32, conversion: i32): void {
  if (kind == NUMBER_KEYS) {
    const sign = f64x2.splat(conversion & MIRRORED ? -1 : 1);
    for (let at = run.keyAddress(0), end = run.keyAddress(count); at < end; at += 16) {
      v128.store(at, inline.always(mirrored(flipNegatives(v128.load(at)), sign)));
    }
  } else if (conversion & MIRRORED) {
    invert(run, count);
  }
}

function reverse(run: Run, low: i32, high: i32): void {
  for (; low < high; low++, high--) {
    const key = run.key(low);
    const number = run.number(low);
    const origin = run.origin(low);
    run.setRow(low, run.key(high), run.number(high), run.origin(high));
    run.setRow(high, key, number, origin);
  }
}

/**
 * Gives each row the stamp `first + step * origin`. If `reversesTies`, it first turns round each group of neighbours that share
 * a key, so that stamps which fall from row to row ascend under each key.
 */
export function stampRun(run: Run, kind: i32, count: i32, first: f64, step: f64, reversesTies: bool): void {
  for (let start = 0, row = 1; reversesTies && start < count; row++) {
    if (row < count) if (!inline.always(order(kind, run.key(row), run.key(start)))) continue;
    inline.always(reverse(run, start, row - 1));
    start = row;
  }
  for (let row = 0; row < count; row += 2) {
    const origins = f64x2.convert_low_i32x4_s(v128.load64_zero(run.originAddress(row)));
    v128.store(run.stampAddress(row), f64x2.add(f64x2.splat(first), f64x2.mul(f64x2.splat(step), origins)));
  }
}
