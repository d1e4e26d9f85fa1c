// Which rows have a cell within some bounds. A link's extremes tell if none under it does, or all do. A gap never does.

import { flipNegative, numberCell } from "../cells";
import { Block } from "../lanes/block";
import { CONDITIONS } from "./stage";
import { EXTREMES, freshen, summaryAt, TOTALS } from "./summaries";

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
  const column = condition.column;
  // As a summary has them, so that one comparison serves both.
  const bounds = f64x2(condition.high, -condition.low);
  let fresh = block.stale ? 0 : EXTREMES;
  let met: u64 = 0;
  for (let slot = <i32>ctz(slots), end = 64 - <i32>clz(slots); slot < end; slot++) {
    const summary = inline.always(summaryAt(block, column, slot));
    fresh &= summary.fresh | (((<i32>(~slots >>> slot)) & 1) * EXTREMES);
    met |=
      (<u64>(i32(i64x2.all_true(f64x2.le(summary.extremes, bounds))) & i32(summary.least <= summary.greatest))) << slot;
  }
  if (fresh) return slots & met;
  freshen(block, slots, column, EXTREMES);
  return linksThatMayMeet(block, slots, condition);
}

/** Those under which every row does. `linksThatMayMeet` has given them. */
export function linksThatMeet(block: Block, slots: u64, condition: Condition): u64 {
  const column = condition.column;
  let met: u64 = 0;
  for (; slots; slots &= slots - 1) {
    const slot = <i32>ctz(slots);
    const summary = inline.always(summaryAt(block, column, slot));
    met |= (<u64>(i32(summary.least >= condition.low) & i32(summary.greatest <= condition.high))) << slot;
  }
  if (met) freshen(block, met, column, TOTALS);
  for (slots = met; slots; slots &= slots - 1) {
    const slot = <i32>ctz(slots);
    met ^= (<u64>(inline.always(summaryAt(block, column, slot)).count != block.span(slot))) << slot;
  }
  return met;
}
