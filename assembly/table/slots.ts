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
