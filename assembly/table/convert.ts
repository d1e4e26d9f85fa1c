// Checking staged columns, and turning them into what a leaf holds. The vector loops may pass the last row.

import { flipNegative } from "../cells";
import { NUMBER_KEYS } from "../layout";
import { flipNegatives } from "../runs/convert";
import { FLOATS, GAP_MARKS, HAS_MARKS, TAKES_GAPS, TAKES_UNFIT, UNSIGNED_INTEGERS } from "./layout";
import { stagedColumn } from "./stage";

const TWO_TO_63: f64 = 9.223372036854775808e18;

/** Makes numbers of 64-bit integers, and NaN of each that no number holds. Returns the first such row, or -1. */
export function toNumbers(column: usize, count: i32, form: i32): i32 {
  let unfit = -1;
  for (let row = count - 1; row >= 0; row--) {
    const integer = load<i64>(column + (row << 3));
    const isLarge = form == UNSIGNED_INTEGERS && integer < 0;
    const number = isLarge ? <f64>(<u64>integer) : <f64>integer;
    const isExact = isLarge
      ? number < 2 * TWO_TO_63 && <u64>number == <u64>integer
      : number < TWO_TO_63 && <i64>number == integer;
    if (!isExact) unfit = row;
    store<f64>(column + (row << 3), isExact ? number : NaN);
  }
  return unfit;
}

function markGap(row: i32): void {
  store<u8>(row, 1, GAP_MARKS);
}

/** For bigint keys. Marks each row that is NaN or does not fit, and returns the first that does not fit, or -1. */
function toIntegers(keys: usize, count: i32, form: i32): i32 {
  let unfit = -1;
  for (let row = count - 1; row >= 0; row--) {
    const at = keys + (row << 3);
    const number = load<f64>(at);
    const fits = form == FLOATS ? abs(number) <= f64.MAX_SAFE_INTEGER && number == trunc(number) : load<i64>(at) >= 0;
    if (form == FLOATS) store<i64>(at, <i64>number);
    if (fits) continue;
    markGap(row);
    if (form != FLOATS || !isNaN(number)) unfit = row;
  }
  return unfit;
}

/** Marks each row that is NaN, and returns whether there is one. */
function toNumberCells(keys: usize, count: i32): bool {
  let gaps = i64x2.splat(0);
  store<f64>(keys + (count << 3), 0);
  for (let at = keys, end = at + (count << 3); at < end; at += 16) {
    // The addition turns -0 into 0.
    const numbers = f64x2.add(v128.load(at), f64x2.splat(0));
    gaps = v128.or(gaps, f64x2.ne(numbers, numbers));
    v128.store(at, inline.always(flipNegatives(numbers)));
  }
  if (!v128.any_true(gaps)) return false;
  for (let row = 0; row < count; row++) {
    if (isNaN(reinterpret<f64>(flipNegative(load<i64>(keys + (row << 3)))))) markGap(row);
  }
  return true;
}

/** Makes cells of some keys, and marks the gaps among them. Returns how many those are, or ~row for a key that is refused. */
export function toKeyCells(kind: i32, keys: usize, count: i32, form: i32, treatment: i32): i32 {
  let mayHaveGaps = (treatment & HAS_MARKS) != 0;
  for (let row = 0; !mayHaveGaps && row < count; row += 16) v128.store(row, i64x2.splat(0), GAP_MARKS);
  let unfit = -1;
  if (kind == NUMBER_KEYS) {
    if (form != FLOATS) unfit = toNumbers(keys, count, form);
    if (toNumberCells(keys, count)) mayHaveGaps = true;
  } else if (form == FLOATS || form == UNSIGNED_INTEGERS) {
    unfit = toIntegers(keys, count, form);
    mayHaveGaps = true;
  }
  if (unfit >= 0 && !(treatment & TAKES_UNFIT)) return ~unfit;
  let gaps = 0;
  for (let row = 0; mayHaveGaps && row < count; row++) {
    gaps += load<u8>(row, GAP_MARKS);
    if (gaps && !(treatment & TAKES_GAPS)) return ~row;
  }
  return gaps;
}

/** Makes keys of the cells of number keys. */
export function fromNumberCells(keys: usize, count: i32): void {
  for (let at = keys, end = at + (count << 3); at < end; at += 16) {
    v128.store(at, inline.always(flipNegatives(v128.load(at))));
  }
}

/** Takes the rows that are marked out of a run's first columns. Returns how many are left. */
export function dropMarked(columns: i32, count: i32): i32 {
  let kept = 0;
  for (let column = 0; column < columns; column++) {
    const cells = stagedColumn(column);
    kept = 0;
    for (let row = 0; row < count; row++) {
      store<i64>(cells + (kept << 3), load<i64>(cells + (row << 3)));
      kept += 1 - load<u8>(row, GAP_MARKS);
    }
  }
  return kept;
}

/** The first row whose key cell lies below the one before it, or -1. */
export function firstDescent(keys: usize, count: i32): i32 {
  const end = keys + (count << 3);
  let at = keys + 8;
  for (; at + 32 <= end; at += 32) {
    const descents = v128.or(
      i64x2.lt_s(v128.load(at), v128.load(at - 8)),
      i64x2.lt_s(v128.load(at, 16), v128.load(at, 8)),
    );
    if (v128.any_true(descents)) break;
  }
  for (; at < end; at += 8) {
    if (load<i64>(at) < load<i64>(at - 8)) return <i32>((at - keys) >> 3);
  }
  return -1;
}
