// The invariant checker for tables, in debug builds only. A broken invariant aborts with its description.

import { checkLanes } from "../check";
import { Block } from "../lanes/block";
import { List } from "../lanes/list";
import { EXTREMES, SPREAD, Summary, TOTALS, WAYS } from "./summaries";

export { lanesOf } from "../check";
export { failAfter } from "../memory/allocator";

function checkKeys(list: List, isUnique: bool): void {
  let size = 0;
  let key: i64 = 0;
  for (let leaf = list.first; leaf; leaf = leaf.next) {
    assert(leaf.columns == list.columns, "a block knows its columns");
    for (let slot = 0; slot < leaf.count; slot++, size++) {
      assert(!size || (isUnique ? key < leaf.key(slot) : key <= leaf.key(slot)), "keys ascend");
      key = leaf.key(slot);
    }
  }
  assert(size == list.size, "the size counts the rows");
}

/** The first slot that has a cell in or under it, or -1. */
function firstSlotWith(block: Block, column: i32, cell: f64): i32 {
  for (let slot = 0; slot < block.count; slot++) {
    if (
      block.lane
        ? firstSlotWith(block.child(slot), column, cell) >= 0
        : load<f64>(block.cellAddress(column, slot)) == cell
    )
      return slot;
  }
  return -1;
}

/** Against the rows themselves, so that it changes no summary and trusts none. */
function checkSummary(summary: Summary, child: Block, rows: i32, column: i32): void {
  const below = child;
  while (child.lane) child = child.child(0);
  let count = 0;
  let sum: f64 = 0;
  let squares: f64 = 0;
  let least: f64 = Infinity;
  let greatest: f64 = -Infinity;
  const mean = summary.least + summary.excess;
  for (let leaf = child; rows > 0; rows -= leaf.count, leaf = leaf.next) {
    for (let slot = 0; slot < leaf.count; slot++) {
      const cell = load<f64>(leaf.cellAddress(column, slot));
      if (isNaN(cell)) continue;
      count++;
      sum += cell;
      squares += (cell - mean) * (cell - mean);
      least = min(least, cell);
      greatest = max(greatest, cell);
    }
  }
  if (summary.fresh & EXTREMES) assert(summary.least == least && summary.greatest == greatest, "extremes are current");
  if (summary.fresh & TOTALS) assert(summary.count == count, "counts are current");
  if (count && summary.fresh & WAYS) {
    assert(summary.leastSlot == firstSlotWith(below, column, least), "the way to the least is current");
    assert(summary.greatestSlot == firstSlotWith(below, column, greatest), "the way to the greatest is current");
  }
  // Sums are taken in another order, so they can be held only to their leading digits.
  const size = max(-least, greatest);
  if (!count || size > 1e100) return;
  if (summary.fresh & TOTALS) assert(abs(summary.sum - sum) <= 1e-9 * size * count, "sums are current");
  if (summary.fresh & SPREAD)
    assert(abs(summary.squares - squares) <= 1e-9 * size * size * count, "spreads are current");
}

function checkSummaries(block: Block): void {
  for (let slot = 0; slot < block.count; slot++) {
    for (let column = 1; column <= block.columns && !((block.stale >>> slot) & 1); column++) {
      checkSummary(
        changetype<Summary>(block.summaryAddress(column, slot)),
        block.child(slot),
        block.span(slot),
        column,
      );
    }
  }
}

/** Returns the size. */
export function check(list: List, isUnique: bool): i32 {
  assert(checkLanes(list) == list.bytes, "the list accounts for its memory");
  checkKeys(list, isUnique);
  for (let head = list.first.parent; head; head = head.parent) {
    for (let block = head; block; block = block.next) checkSummaries(block);
  }
  return list.size;
}
