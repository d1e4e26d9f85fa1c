// Which rows have a cell within some bounds. A link's extremes tell if none under it does, or all do. A gap never does.

import { flipNegative, numberCell } from "../cells";
import { Block } from "../lanes/block";
import { EXTREMES, TOTALS } from "../lanes/column-summaries";
import { CONDITIONS } from "./stage";
import { freshen } from "./summaries";

/** Both bounds are included. Nothing lies within one that is NaN. */
@unmanaged
export class Condition {
  low: f64;
  high: f64;
  column: i32;
}

export function conditionAt(index: i32): Condition {
  return changetype<Condition>(CONDITIONS + index * 24);
}

/** The least number above this one, or NaN. */
function nextUp(number: f64): f64 {
  return reinterpret<f64>(flipNegative(numberCell(number) + 1));
}

/** The lowest number that meets two bounds, each of which is NaN if it is absent. */
function lowestWithin(gt: f64, gte: f64): f64 {
  return max(isNaN(gt) ? -Infinity : nextUp(gt), isNaN(gte) ? -Infinity : gte);
}

export function setCondition(index: i32, column: i32, gt: f64, gte: f64, lt: f64, lte: f64): void {
  const condition = conditionAt(index);
  condition.column = column;
  condition.low = lowestWithin(gt, gte);
  condition.high = -lowestWithin(-lt, -lte);
}

/** Those among some links under which a row may meet a condition. */
export function linksThatMayMeet(block: Block, slots: u64, condition: Condition): u64 {
  if (!slots) return 0;
  freshen(block, slots, condition.column, EXTREMES);
  // As a link has its extremes, so that one comparison serves both.
  const bounds = f64x2(condition.high, -condition.low);
  const first = <i32>ctz(slots);
  let met: u64 = 0;
  let at = block.summaries(condition.column).address(EXTREMES, 63 - <i32>clz(slots));
  for (const end = block.summaries(condition.column).address(EXTREMES, first); at >= end; at -= 16) {
    const extremes = v128.load(at);
    // Only a link with no cells has Infinity twice, which infinite bounds would let pass.
    const hasCells = i64x2.bitmask(f64x2.eq(extremes, f64x2.splat(Infinity))) != 3;
    met = (met << 1) | (<u64>(i32(i64x2.bitmask(f64x2.le(extremes, bounds)) == 3) & i32(hasCells)));
  }
  return slots & (met << first);
}

/** Those under which every row does. `linksThatMayMeet` has given them. */
export function linksThatMeet(block: Block, slots: u64, condition: Condition): u64 {
  const summaries = block.summaries(condition.column);
  const bounds = f64x2(condition.low, -condition.high);
  let met: u64 = 0;
  for (; slots; slots &= slots - 1) {
    const extremes = v128.load(summaries.address(EXTREMES, <i32>ctz(slots)));
    met |= (<u64>(i64x2.bitmask(f64x2.ge(extremes, bounds)) == 3)) << ctz(slots);
  }
  if (met) freshen(block, met, condition.column, TOTALS);
  for (slots = met; slots; slots &= slots - 1) {
    const slot = <i32>ctz(slots);
    met ^= (<u64>(load<f64>(summaries.address(TOTALS, slot)) != block.span(slot))) << slot;
  }
  return met;
}
