// The rows that draw each of a run of ranges on a chart.

import { Block, slotOf } from "../lanes/block";
import { EXTREMES, WAYS } from "../lanes/column-summaries";
import { List } from "../lanes/list";
import { indexOf } from "../lanes/rank";
import { NUMBER_KEYS } from "../layout";
import { fromNumberCells } from "./convert";
import { findExtreme, findFirst, findLast } from "./notable-rows";
import { firstPart } from "./parts";
import { cutRanges, enterRange } from "./ranges";
import { POINTS, stagedColumn } from "./stage";
import { fold, TOTAL } from "./statistics";

/** Notes at `at` the positions of the range's first, least, greatest and last row that is no gap, or else four times its first. */
function findPoints(at: usize, column: i32): void {
  const first = findFirst(column);
  if (!first) return v128.store(at, i32x4.splat(<i32>firstPart().block.address + <i32>ctz(firstPart().slots)));
  fold(column, EXTREMES | WAYS);
  store<usize>(at, first);
  store<usize>(at, findExtreme(column, TOTAL.least, false), 4);
  store<usize>(at, findExtreme(column, TOTAL.greatest, true), 8);
  store<usize>(at, findLast(column), 12);
}

/** Where a row's key lies. It reads no header. */
function keyAddressOf(position: usize): usize {
  return Block.at(position).keyAddress(inline.always(slotOf(position)));
}

/** Puts a range's two extremes in the table's order. */
function orderExtremes(list: List, at: usize): void {
  const least = load<usize>(at, 4);
  const greatest = load<usize>(at, 8);
  const leastKey = load<i64>(inline.always(keyAddressOf(least)));
  const greatestKey = load<i64>(inline.always(keyAddressOf(greatest)));
  const isTie = i32(greatestKey == leastKey) & i32(greatest != least);
  const swaps = isTie ? indexOf(list, greatest) < indexOf(list, least) : greatestKey < leastKey;
  store<usize>(at, select<usize>(greatest, least, swaps), 4);
  store<usize>(at, select<usize>(least, greatest, swaps), 8);
}

/** Stages each row among the points once, and returns how many. No branch depends on a leaf, so the cache misses overlap. */
function stagePoints(list: List, end: usize, column: i32): i32 {
  const keys = stagedColumn(0);
  const cells = stagedColumn(1);
  const apart = (<usize>(column * list.first.capacity)) << 3;
  let count = 0;
  for (let at = POINTS, before: usize = 0; at < end; at += 4) {
    const position = load<usize>(at);
    const key = inline.always(keyAddressOf(position));
    store<i64>(keys + (count << 3), load<i64>(key));
    store<f64>(cells + (count << 3), load<f64>(key + apart));
    count += i32(position != before);
    before = position;
  }
  return count;
}

/** Stages the keys and the cells of the rows that draw the ranges, once those are cut to the indexes in [low, high). Returns how many. */
export function downsampleRanges(list: List, ranges: i32, column: i32, low: i32, high: i32): i32 {
  cutRanges(list, ranges, low, high);
  let end = POINTS;
  for (let range = 0; range < ranges; range++) {
    enterRange(list, range, ranges, (<u64>1) << (column - 1));
    if (!firstPart()) continue;
    findPoints(end, column);
    end += 16;
  }
  for (let at = POINTS; at < end; at += 16) inline.always(orderExtremes(list, at));
  const count = stagePoints(list, end, column);
  if (list.kind == NUMBER_KEYS) fromNumberCells(stagedColumn(0), count);
  return count;
}
