// Finding an entry by its number value, guided by the summaries.

import { Block } from "../lanes/block";
import { List } from "../lanes/list";
import { COLUMN, summarize, summaryAddress } from "../lanes/summaries";
import { MAX, MIN } from "../layout";

export function isSame(a: f64, b: f64): bool {
  return a == b || (isNaN(a) && isNaN(b));
}

/** The slice has just been summarized, so its links are fresh and the registers have its extremes. */
function firstUnder(block: Block, from: i32, to: i32, greatest: bool): usize {
  const extreme = greatest ? load<f64>(MAX) : load<f64>(MIN);
  const column: usize = greatest ? 2 * COLUMN : COLUMN;
  if (!block.lane) {
    for (let slot = max(from, 0); slot < min(to, block.count); slot++) {
      if (isSame(load<f64>(block.valueAddress(slot)), extreme)) return block.address + slot;
    }
    return 0;
  }
  for (let slot = 0, start = 0; slot < block.count && start < to; start += block.span(slot++)) {
    const end = start + block.span(slot);
    if (end <= from) continue;
    // The summary of a link that the slice only cuts says nothing of the slice.
    if (start >= from && end <= to && !isSame(load<f64>(summaryAddress(block, slot) + column), extreme)) continue;
    const position = firstUnder(block.child(slot), from - start, to - start, greatest);
    if (position) return position;
  }
  return 0;
}

/** The first entry in [from, to) that holds the slice's least value or, if `greatest`, its greatest. A NaN is both. */
export function findExtreme(list: List, from: i32, to: i32, greatest: bool): usize {
  summarize(list, from, to);
  return firstUnder(list.root, from, to, greatest);
}

function sumAt(block: Block, slot: i32): f64 {
  return load<f64>(block.lane ? summaryAddress(block, slot) : block.valueAddress(slot));
}

function reachUnder(block: Block, before: f64, total: f64, reverse: bool): usize {
  for (let i = 0; i < block.count; i++) {
    const slot = reverse ? block.count - 1 - i : i;
    const after = before + sumAt(block, slot);
    if (after >= total)
      return block.lane ? reachUnder(block.child(slot), before, total, reverse) : block.address + slot;
    before = after;
  }
  // The sum above reached the total, and these, added in another order, round to just short of it.
  return lastThatAdds(block, reverse);
}

function lastThatAdds(block: Block, reverse: bool): usize {
  let slot = reverse ? 0 : block.count - 1;
  while (sumAt(block, slot) == 0) slot += reverse ? 1 : -1;
  return block.lane ? lastThatAdds(block.child(slot), reverse) : block.address + slot;
}

/** The first entry at which the running sum is at least `total`. The list is summarized, reaches that, and has no value that is negative or NaN. */
export function findRunningSum(list: List, total: f64, reverse: bool): usize {
  return reachUnder(list.root, 0, total, reverse);
}
