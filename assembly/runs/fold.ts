// Count, sum, min and max of many slices. A slice is the end of one leaf, whole leaves, and the start of another. Slices that
// follow one another, as rolling windows do, mostly have the same leaves. So the folds of the first leaf's suffixes, of the
// last one's prefixes and of the leaves between are kept. A window that moves forward then costs O(1), and subtracts nothing.

import { Block, FULL, NONE, slotOf } from "../lanes/block";
import { List } from "../lanes/list";
import { positionAt } from "../lanes/rank";
import { foldSlots, resetSummary, summarize } from "../lanes/summaries";
import { FIRST_RUN, MAX, MIN, SECOND_RUN, SUM, THIRD_RUN } from "../layout";
import { Run } from "./run";

/** A fold is a vector of the least value and the negated greatest, so that one instruction serves both; and then the sum. */
const FOLD = 32;
const FOLD_SUM = 16;
/** A leaf's folds are made if the slice this many rows ahead still ends in it. */
const AHEAD = 3;

/** One end of the slices. Its folds lie in a column that the slices leave unused. */
@unmanaged
class End {
  leaf: Block;
  /** The index of the leaf's first entry. */
  start: i32;
  hasFolds: bool;

  /** The fold of the slots on the slice's side of this one. */
  @inline foldAt(slot: i32): usize {
    return changetype<usize>(this) + FOLD + slot * FOLD;
  }
  @inline holds(index: i32): bool {
    return <u32>(index - this.start) < <u32>this.leaf.count;
  }
}

function foldEach(end: End, backward: bool): void {
  const leaf = end.leaf;
  const step = backward ? -1 : 1;
  let from = leaf.valueAddress(backward ? leaf.count - 1 : 0);
  let to = end.foldAt(backward ? leaf.count - 1 : 0);
  let sum: f64 = 0;
  let extremes = f64x2.splat(Infinity);
  for (let left = leaf.count; left > 0; left--, from += step * 8, to += step * FOLD) {
    sum += load<f64>(from);
    extremes = f64x2.min(extremes, f64x2.mul(v128.load64_splat(from), f64x2(1, -1)));
    v128.store(to, extremes);
    store<f64>(to, sum, FOLD_SUM);
  }
}

function moveTo(list: List, end: End, index: i32, later: i32, backward: bool): void {
  const next = end.leaf.next;
  const after = end.start + end.leaf.count;
  const position =
    end.start >= 0 && next && <u32>(index - after) < <u32>next.count
      ? next.address + index - after
      : positionAt(list, index);
  end.leaf = Block.at(position);
  end.start = index - slotOf(position);
  end.hasFolds = end.holds(later);
  if (end.hasFolds) foldEach(end, backward);
}

function startAt(list: List, address: usize): End {
  const end = changetype<End>(address);
  end.leaf = list.first;
  // Out of reach, so that the first slice moves it.
  end.start = -2 * FULL;
  return end;
}

/**
 * The origins of the first and second runs are the indexes at which each slice starts and ends. The third gets its count as
 * the origin, and its sum, min and max as the key, the number and the stamp. An empty slice has 0, 0, NaN and NaN.
 */
export function foldRun(list: List, count: i32): void {
  const starts = changetype<Run>(FIRST_RUN);
  const ends = changetype<Run>(SECOND_RUN);
  const results = changetype<Run>(THIRD_RUN);
  const head = startAt(list, starts.keyAddress(0));
  const tail = startAt(list, ends.keyAddress(0));
  // The first and last leaves that the kept fold lies between.
  let before = NONE;
  let after = NONE;
  let middleSum: f64 = 0;
  let middle = f64x2.splat(0);
  for (let row = 0; row < count; row++) {
    const from = starts.origin(row);
    const last = ends.origin(row) - 1;
    let sum: f64 = 0;
    let extremes = f64x2.splat(NaN);
    if (from <= last) {
      const isNearEnd = row + AHEAD >= count;
      if (!head.holds(from)) moveTo(list, head, from, isNearEnd ? -1 : starts.origin(row + AHEAD), true);
      if (!tail.holds(last)) moveTo(list, tail, last, isNearEnd ? -1 : ends.origin(row + AHEAD) - 1, false);
      const isApart = head.leaf != tail.leaf;
      if (isApart && (head.leaf != before || tail.leaf != after)) {
        before = head.leaf;
        after = tail.leaf;
        summarize(list, head.start + before.count, tail.start);
        middleSum = load<f64>(SUM);
        middle = f64x2(load<f64>(MIN), -load<f64>(MAX));
      }
      extremes = isApart ? middle : f64x2.splat(Infinity);
      if (isApart) sum = middleSum;
      const suffix = head.foldAt(from - head.start);
      const prefix = tail.foldAt(last - tail.start);
      if (i32(isApart) & i32(head.hasFolds) & i32(tail.hasFolds)) {
        sum = load<f64>(suffix, FOLD_SUM) + sum + load<f64>(prefix, FOLD_SUM);
        extremes = f64x2.min(f64x2.min(v128.load(suffix), v128.load(prefix)), extremes);
      } else {
        resetSummary();
        if (isApart) foldSlots(head.leaf, from - head.start, head.leaf.count);
        foldSlots(tail.leaf, isApart ? 0 : from - tail.start, last + 1 - tail.start);
        sum += load<f64>(SUM);
        extremes = f64x2.min(f64x2(load<f64>(MIN), -load<f64>(MAX)), extremes);
      }
    }
    results.setRow(row, reinterpret<i64>(sum), f64x2.extract_lane(extremes, 0), max(0, last + 1 - from));
    store<f64>(results.stampAddress(row), -f64x2.extract_lane(extremes, 1));
  }
}
