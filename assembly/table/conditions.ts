// Which rows have a cell within some bounds. A link's extremes tell if none under it does, or all do. A gap never does.

import { flipNegative, numberCell } from "../cells";
import { Block } from "../lanes/block";
import { allSlots, firstSlot } from "./slots";
import { CONDITIONS } from "./stage";
import { EXTREMES, freshSummary, spreadStaleMarks, Summary, TOTALS } from "./summaries";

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

function areWithin(at: usize, lows: v128, highs: v128): v128 {
  const two = v128.load(at);
  return v128.and(f64x2.le(lows, two), f64x2.le(two, highs));
}

/** Those among some slots of a leaf that meet a condition. It looks at eight a turn. */
export function slotsThatMeet(leaf: Block, slots: u64, condition: Condition): u64 {
  const lows = f64x2.splat(condition.low);
  const highs = f64x2.splat(condition.high);
  let met: u64 = 0;
  let slot = (<i32>ctz(slots)) & ~7;
  for (let at = leaf.cellAddress(condition.column, slot), end = 64 - <i32>clz(slots); slot < end; slot += 8, at += 64) {
    const first = inline.always(i16x8.narrow_i32x4_s(areWithin(at, lows, highs), areWithin(at + 16, lows, highs)));
    const rest = inline.always(i16x8.narrow_i32x4_s(areWithin(at + 32, lows, highs), areWithin(at + 48, lows, highs)));
    met |= (<u64>i16x8.bitmask(i16x8.narrow_i32x4_s(first, rest))) << slot;
  }
  return slots & met;
}

function mayMeet(summary: Summary, low: f64, high: f64): bool {
  const least = summary.least;
  const greatest = summary.greatest;
  return (i32(greatest >= low) & i32(least <= high) & i32(least <= greatest)) != 0;
}

/** Those among some links under which a row may meet a condition. */
export function linksThatMayMeet(block: Block, slots: u64, condition: Condition): u64 {
  if (block.stale) spreadStaleMarks(block);
  const column = condition.column;
  const low = condition.low;
  const high = condition.high;
  let met: u64 = 0;
  for (; slots; slots &= slots - 1) {
    const slot = <i32>ctz(slots);
    const summary = inline.always(freshSummary(block, slot, column, EXTREMES));
    met |= (<u64>inline.always(mayMeet(summary, low, high))) << slot;
  }
  return met;
}

/** Those under which every row does. `linksThatMayMeet` has given them. */
export function linksThatMeet(block: Block, slots: u64, condition: Condition): u64 {
  let met: u64 = 0;
  for (; slots; slots &= slots - 1) {
    const slot = <i32>ctz(slots);
    const summary = changetype<Summary>(block.summaryAddress(condition.column, slot));
    if (!(summary.least >= condition.low && summary.greatest <= condition.high)) continue;
    met |= (<u64>(freshSummary(block, slot, condition.column, TOTALS).count == block.span(slot))) << slot;
  }
  return met;
}

/**
 * The first row in or under some slots whose cell lies in [low, high], or 0. No cell there lies below `low`, or none above `high`,
 * so the extremes of a link say for sure whether it has one.
 */
export function findWithin(block: Block, slots: u64, column: i32, low: f64, high: f64, reverse: bool): usize {
  while (slots) {
    const slot = inline.always(firstSlot(slots, reverse));
    slots ^= (<u64>1) << slot;
    if (!block.lane) {
      const cell = load<f64>(block.cellAddress(column, slot));
      if (i32(cell >= low) & i32(cell <= high)) return block.address + slot;
      continue;
    }
    if (block.stale) spreadStaleMarks(block);
    if (!inline.always(mayMeet(freshSummary(block, slot, column, EXTREMES), low, high))) continue;
    block = block.child(slot);
    slots = inline.always(allSlots(block));
  }
  return 0;
}
