// Two ordered runs, side by side. They are the first and the second of the stage.

import { order } from "../cells";
import {
  BY_MIN,
  BY_SUM,
  FIRST_RUN,
  IF_EQUAL,
  IF_HIGHER,
  PASSES_FIRST,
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

/** The facade fills it in, at the addresses in layout.ts. */
@unmanaged
class MergeJob {
  kind: i32;
  columns: i32;
  /** What to do with a lower, an equal and a higher row of the first run. */
  steps: i32;
  /** How the numbers of equal keys are combined, or 0. */
  mode: i32;
  /** The rows of each run that are yet to be merged. */
  first: i32;
  firstEnd: i32;
  second: i32;
  secondEnd: i32;
}

/**
 * Merges the first run with the second into the third, until either ends or the third has `most` rows. No branch depends on the
 * keys, unless numbers are combined. Returns how many rows it made. A row's origin is the address of the key that it came from.
 */
export function mergeRuns(job: MergeJob, most: i32): i32 {
  const kind = job.kind;
  const columns = job.columns;
  const choices = job.steps;
  const mode = job.mode;
  const iEnd = job.firstEnd;
  const jEnd = job.secondEnd;
  let i = job.first;
  let j = job.second;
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
      const step = select(choices, select(choices >> IF_HIGHER, choices >> IF_EQUAL, a > b), a < b);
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
  job.first = i;
  job.second = j;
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
