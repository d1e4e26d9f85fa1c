// A run of ranges. Each starts and ends at the first row of some key, or at the end, so keys alone tell which comes first.

import { Block, keyAt } from "../lanes/block";
import { List } from "../lanes/list";
import { positionAt } from "../lanes/rank";
import { RANGE_ENDS, RANGE_STARTS } from "./layout";
import { rowBefore, setRange } from "./parts";
import { warmColumn } from "./warm";

/** The ends of this many ranges are warmed at once. */
const WARMED = 16;

function startOf(range: i32): usize {
  return load<usize>(range << 2, RANGE_STARTS);
}

function endOf(range: i32): usize {
  return load<usize>(range << 2, RANGE_ENDS);
}

function isBefore(a: usize, b: usize): bool {
  return a != 0 && (b == 0 || inline.always(keyAt(a)) < inline.always(keyAt(b)));
}

/** Cuts each range to the indexes in [low, high), and makes the start of an empty one 0. */
export function cutRanges(list: List, ranges: i32, low: i32, high: i32): void {
  const lowest = positionAt(list, low);
  const highest = positionAt(list, high);
  for (let range = 0; range < ranges; range++) {
    let start = inline.always(startOf(range));
    let end = inline.always(endOf(range));
    if (low) if (isBefore(start, lowest)) start = lowest;
    if (highest) if (isBefore(highest, end)) end = highest;
    store<usize>(range << 2, inline.always(isBefore(start, end)) ? start : 0, RANGE_STARTS);
    store<usize>(range << 2, end, RANGE_ENDS);
  }
}

/** Each leaf in which one of some ranges starts or ends, in the columns that have a bit. */
function warmEnds(from: i32, to: i32, columns: u64): void {
  let started: usize = 0;
  let ended: usize = 0;
  for (let range = from; range < to; range++) {
    const first = Block.at(startOf(range)).address;
    const last = Block.at(endOf(range)).address;
    for (let rest = first && first != started && first != ended ? columns : 0; rest; rest &= rest - 1) {
      inline.always(warmColumn(first, 1 + <i32>ctz(rest)));
    }
    for (let rest = last && last != first && last != ended ? columns : 0; rest; rest &= rest - 1) {
      inline.always(warmColumn(last, 1 + <i32>ctz(rest)));
    }
    started = first;
    ended = last;
  }
}

/** Makes each of the ranges, which have been cut, the present one in turn. `columns` has a bit for each that will be read, from column 1 on. */
export function enterRange(list: List, range: i32, ranges: i32, columns: u64): void {
  if (range % WARMED == 0 && list.root.lane) warmEnds(range, min(range + WARMED, ranges), columns);
  const start = inline.always(startOf(range));
  setRange(start, start ? inline.always(rowBefore(list, endOf(range))) : 0, false);
}
