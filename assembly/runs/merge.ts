// Two ordered runs, side by side. They are the first and the second of the stage.

import { order } from "../cells";
import {
  BY_MIN,
  BY_SUM,
  FIRST_RUN,
  FOUND,
  IF_EQUAL,
  IF_HIGHER,
  PASSES_FIRST,
  POSITION,
  RUN_NUMBERS,
  RUN_ORIGINS,
  RUN_STAMPS,
  SECOND_RUN,
  TEXT_KEYS,
  THIRD_RUN,
  WITH_HANDLES,
  WITH_NUMBERS,
  WITH_STAMPS,
} from "../layout";
import { compareTexts, textOf } from "../text/text";
import { Run } from "./run";

/** For the three modes that combine numbers. */
export function combined(mode: i32, stored: f64, added: f64): f64 {
  return mode == BY_SUM ? stored + added : mode == BY_MIN ? min(stored, added) : max(stored, added);
}

/**
 * Merges the first run from row `i` on with the second from row `j` on into the third, by one of the layout's rules, until either
 * ends or the third has `most` rows. No branch depends on the keys, unless a `mode` combines the numbers of equal ones.
 * Returns how many rows it made, and leaves in POSITION and FOUND the rows that it has come to. A row's origin is the
 * address of the key that it came from.
 */
export function mergeRuns(
  kind: i32,
  i: i32,
  iEnd: i32,
  j: i32,
  jEnd: i32,
  most: i32,
  rule: i32,
  mode: i32,
  columns: i32,
): i32 {
  let first = <usize>FIRST_RUN + (i << 3);
  let second = <usize>SECOND_RUN + (j << 3);
  let made: usize = 0;
  // In this many steps nothing ends, so the inner loop has one test.
  for (
    let steps = min(min(iEnd - i, jEnd - j), most);
    steps > 0;
    steps = min(min(iEnd - i, jEnd - j), most - <i32>(made >> 3))
  ) {
    do {
      let a = load<i64>(first);
      let b = load<i64>(second);
      if (kind == TEXT_KEYS) {
        a = compareTexts(textOf(a), textOf(b));
        b = 0;
      }
      const step = select(rule, select(rule >> IF_HIGHER, rule >> IF_EQUAL, a > b), a < b);
      if (mode)
        if (a == b)
          store<f64>(first, combined(mode, load<f64>(first, RUN_NUMBERS), load<f64>(second, RUN_NUMBERS)), RUN_NUMBERS);
      const from = select<usize>(first, second, step & PASSES_FIRST);
      store<i64>(made, load<i64>(from), THIRD_RUN);
      store<i64>(made, load<i64>(from, RUN_NUMBERS), THIRD_RUN + RUN_NUMBERS);
      if (columns & (WITH_STAMPS | WITH_HANDLES)) {
        store<i64>(made, load<i64>(from, RUN_STAMPS), THIRD_RUN + RUN_STAMPS);
        store<usize>(made >> 1, from, THIRD_RUN + RUN_ORIGINS);
      }
      // Each of the step's three bits, as 0 or 8.
      first += (step << 3) & 8;
      second += (step << 2) & 8;
      made += (step << 1) & 8;
    } while (--steps);
    i = (<i32>(first - FIRST_RUN)) >> 3;
    j = (<i32>(second - SECOND_RUN)) >> 3;
  }
  store<i32>(POSITION, i);
  store<i32>(FOUND, j);
  return <i32>(made >> 3);
}

/** Whether the first rows of both have equal keys and, if they have numbers, numbers that are equal or both NaN. */
export function areEqualRuns(kind: i32, count: i32, columns: i32): bool {
  const first = changetype<Run>(FIRST_RUN);
  const second = changetype<Run>(SECOND_RUN);
  for (let row = 0; row < count; row++) {
    if (inline.always(order(kind, first.key(row), second.key(row)))) return false;
    const a = first.number(row);
    const b = second.number(row);
    if (columns & WITH_NUMBERS) if (a != b) if (a == a || b == b) return false;
  }
  return true;
}
