// Sets of a block's slots, a bit each.

import { Block } from "../lanes/block";

const GATHERED = memory.data(72 * 8, 16);

/** The slots in [from, to), which is not empty. */
export function slotsBetween(from: i32, to: i32): u64 {
  return ((<u64>~0) << from) & ((<u64>~0) >>> (64 - to));
}

export function allSlots(block: Block): u64 {
  return inline.always(slotsBetween(0, block.count));
}

export function firstSlot(slots: u64, reverse: bool): i32 {
  return reverse ? 63 - <i32>clz(slots) : <i32>ctz(slots);
}

export function areAdjacent(slots: u64): bool {
  return ((slots + (slots & -slots)) & slots) == 0;
}

export function gatherCells(target: usize, cells: usize, slots: u64): void {
  for (; slots; slots &= slots - 1, target += 8) store<i64>(target, load<i64>(cells + ((<usize>ctz(slots)) << 3)));
}

/** Where some cells of a leaf lie side by side, until the next call. */
export function adjacentCells(leaf: Block, slots: u64, column: i32): usize {
  if (inline.always(areAdjacent(slots))) return leaf.cellAddress(column, <i32>ctz(slots));
  gatherCells(GATHERED, leaf.cellAddress(column, 0), slots);
  return GATHERED;
}

function areWithin(at: usize, lows: v128, highs: v128): v128 {
  const two = v128.load(at);
  return v128.and(f64x2.le(lows, two), f64x2.le(two, highs));
}

/** Those among some slots of a leaf whose cells lie in [low, high]. It looks at eight a turn. */
export function slotsWithin(leaf: Block, slots: u64, column: i32, low: f64, high: f64): u64 {
  const lows = f64x2.splat(low);
  const highs = f64x2.splat(high);
  let met: u64 = 0;
  let slot = (<i32>ctz(slots)) & ~7;
  for (let at = leaf.cellAddress(column, slot), end = 64 - <i32>clz(slots); slot < end; slot += 8, at += 64) {
    const first = inline.always(i16x8.narrow_i32x4_s(areWithin(at, lows, highs), areWithin(at + 16, lows, highs)));
    const rest = inline.always(i16x8.narrow_i32x4_s(areWithin(at + 32, lows, highs), areWithin(at + 48, lows, highs)));
    met |= (<u64>i16x8.bitmask(i16x8.narrow_i32x4_s(first, rest))) << slot;
  }
  return slots & met;
}
