// Moving among the entries that share a key. It takes no comparison of keys.

import { isSameKey } from "../cells";
import { Block, slotOf } from "../lanes/block";
import { linkTo } from "../lanes/links";
import { List } from "../lanes/list";

/** Whether the last entry under a slot has this key, and a stamp of at most this one. */
function isPassed(list: List, block: Block, slot: i32, key: i64, stamp: f64): bool {
  const kind = list.kind;
  if (!inline.always(isSameKey(kind, block.key(slot), key))) return false;
  if (stamp == Infinity) return true;
  for (; block.lane; slot = block.count - 1) block = block.child(slot);
  return block.stamp(slot) <= stamp;
}

/**
 * From the first entry of a key, passes those whose stamp is at most this one. It climbs while
 * they cover the rest of a block and then descends, so a million of them cost O(log n).
 */
export function passStamps(list: List, start: usize, stamp: f64): usize {
  let block = Block.at(start);
  let low = slotOf(start);
  const key = block.key(low);
  const kind = list.kind;
  // Most keys have one entry.
  if (low + 1 < block.count && !inline.always(isSameKey(kind, block.key(low + 1), key))) {
    return start + <usize>(block.stamp(low) <= stamp);
  }
  while (isPassed(list, block, block.count - 1, key, stamp)) {
    const parent = block.parent;
    if (!parent) return 0;
    low = linkTo(parent, block);
    block = parent;
  }
  while (true) {
    for (let high = block.count - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (isPassed(list, block, middle, key, stamp)) low = middle + 1;
      else high = middle;
    }
    if (!block.lane) return block.address + low;
    block.lastSlot = low;
    block = block.child(low);
    low = 0;
  }
}
