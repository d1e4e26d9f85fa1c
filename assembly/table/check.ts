// The invariant checker for tables, in debug builds only. A broken invariant aborts with its description.

import { checkLanes } from "../check";
import { Block } from "../lanes/block";
import { EXTREMES, SPREAD, TOTALS, WAYS } from "../lanes/column-summaries";
import { List } from "../lanes/list";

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

function isFresh(block: Block, link: i32, column: i32, group: i32): bool {
  return (((block.summaries(column).fresh(group) & ~block.stale) >>> link) & 1) != 0;
}

/** Against the rows themselves, so that it changes no summary and trusts none. */
function checkSummary(block: Block, link: i32, column: i32): void {
  const summaries = block.summaries(column);
  const totals = summaries.address(TOTALS, link);
  const extremes = summaries.address(EXTREMES, link);
  const spread = summaries.address(SPREAD, link);
  const ways = summaries.address(WAYS, link);
  const mean = load<f64>(extremes) + load<f64>(spread);
  let count: f64 = 0;
  let sum: f64 = 0;
  let squares: f64 = 0;
  let least: f64 = Infinity;
  let greatest: f64 = -Infinity;
  let leaf = block.child(link);
  while (leaf.lane) leaf = leaf.child(0);
  for (let rows = block.span(link); rows > 0; rows -= leaf.count, leaf = leaf.next) {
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
  if (isFresh(block, link, column, EXTREMES)) {
    assert(load<f64>(extremes) == least && load<f64>(extremes, 8) == -greatest, "extremes are current");
  }
  if (count && isFresh(block, link, column, WAYS)) {
    assert(load<u8>(ways) == firstSlotWith(block.child(link), column, least), "the way to the least is current");
    assert(
      load<u8>(ways, 1) == firstSlotWith(block.child(link), column, greatest),
      "the way to the greatest is current",
    );
  }
  if (isFresh(block, link, column, TOTALS)) assert(load<f64>(totals) == count, "counts are current");
  // Sums are taken in another order, so they can be held only to their leading digits.
  const size = max(-least, greatest);
  if (!count || size > 1e100) return;
  const slack = 1e-9 * size * count;
  if (isFresh(block, link, column, TOTALS)) assert(abs(load<f64>(totals, 8) - sum) <= slack, "sums are current");
  if (isFresh(block, link, column, SPREAD))
    assert(abs(load<f64>(spread, 8) - squares) <= slack * size, "spreads are current");
}

function checkSummaries(block: Block): void {
  for (let link = 0; link < block.count; link++) {
    for (let column = 1; column <= block.columns; column++) checkSummary(block, link, column);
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
