// Finding a position by key. Nothing here changes a list's contents.

import { Block, slotOf } from "./block";
import { bracket } from "./hints";
import { compareTexts, isScalar, sharedPrefix, textOf, toCell } from "./keys";
import { COMPARE_KEYS, CONTRADICTION, KEY, POSITION, PRESENT } from "./layout";
import { List } from "./list";
import { findToRead } from "./read-scalar";
import { descend } from "./search-scalar";
import { touchWhole } from "./touch";

/** Whether the last `findAtLeast` landed on its key. */
export let found: bool = false;

/** Added to a slot, if the key there is the one looked for. */
const EQUAL = 256;

/** How many of `count` texts are below `key`, perhaps plus EQUAL. */
function searchTexts(block: Block, count: i32, key: i64): i32 {
  const ties = block.hinted ? bracket(block, key, count) : count << 8;
  let low = ties & 0xff;
  let equal = 0;
  for (let high = ties >> 8; low < high;) {
    const middle = (low + high) >> 1;
    const sign = compareTexts(key, block.key(middle));
    if (sign > 0) low = middle + 1;
    else high = middle;
    if (sign == 0) equal = EQUAL;
  }
  // Hints skip the block's prefix. A key that lacks it lies beyond one end.
  if (equal || !block.hinted || block.prefix == 0) return low + equal;
  const first = block.key(0);
  if (sharedPrefix(textOf(key), textOf(first)) >= block.prefix) return low;
  return compareTexts(key, first) < 0 ? 0 : count;
}

function goDown(list: List, block: Block, slot: i32): Block {
  block.recent = slot;
  if (block.lane == 1) touchWhole(block.child(slot), list.first.bytes);
  return block.child(slot);
}

/** Below the root a block's last key is not compared, since the lane above has done that. */
function findText(list: List, key: i64): usize {
  let block = list.root;
  let count = block.count;
  found = false;
  if (!count) return 0;
  while (true) {
    const answer = searchTexts(block, count, key);
    const slot = answer & (EQUAL - 1);
    // At the last slot the answer of the lane above stands.
    if (slot < count) found = answer >= EQUAL;
    if (slot == block.count) return 0;
    if (!block.lane) return block.address + slot;
    block = inline.always(goDown(list, block, slot));
    count = block.count - 1;
  }
}

export function stagedKey(list: List): i64 {
  return toCell(list.kind, load<i64>(KEY));
}

/** As `findAtLeast`, for cells that only refer to their keys. */
export function findReferenced(list: List): usize {
  if (list.kind != COMPARE_KEYS) return findText(list, load<i64>(KEY));
  found = load<bool>(PRESENT);
  return load<usize>(POSITION);
}

/** The first entry whose key is at least the staged one. Sets `found`. */
export function findAtLeast(list: List, toWrite: bool): usize {
  if (!isScalar(list.kind)) return inline.always(findReferenced(list));
  const key = inline.always(stagedKey(list));
  const position = toWrite ? inline.always(descend(list, key, true)) : inline.always(findToRead(list, key));
  found = position != 0 && Block.at(position).key(slotOf(position)) == key;
  return position;
}

export function rootOf(list: List): Block {
  return list.root;
}

/** Whether two entries of one key lie on both sides of a place. */
function isWithinRun(leaf: Block, slot: i32): bool {
  if (slot) return leaf.key(slot - 1) == leaf.key(slot);
  return !!leaf.previous && leaf.previous.lastKey == leaf.key(0);
}

/**
 * A step of the search for a `compare` key. JavaScript has bisected `block`, which is the root at first, and this
 * returns the next one. At the bottom it stages the outcome and returns 0, or CONTRADICTION where no true order ends.
 */
export function searchBelow(list: List, block: Block, slot: i32, equal: bool): usize {
  const inside = slot < block.count;
  if (inside && block.lane) return inline.always(goDown(list, block, slot)).address;
  store<usize>(POSITION, inside ? block.address + slot : 0);
  store<bool>(PRESENT, equal);
  return inside && list.stamped && isWithinRun(block, slot) ? <usize>CONTRADICTION : 0;
}

function isInRun(block: Block, slot: i32, cell: i64, stamp: f64): bool {
  return block.key(slot) == cell && block.stamp(slot) >= stamp;
}

/**
 * From the first entry of a run of equal keys, passes those stamped `stamp` or later. It climbs while
 * the run covers the rest of a block and then descends, so a long run costs O(log n) and no comparison.
 */
export function skipRun(start: usize, stamp: f64): usize {
  let block = Block.at(start);
  let slot = slotOf(start);
  if (!block.stamped) return stamp > 0 ? start : block.position(slot + 1);
  const cell = block.key(slot);
  while (isInRun(block, block.count - 1, cell, stamp)) {
    block = block.parent;
    if (!block) return 0;
    slot = 0;
    while (block.key(slot) != cell) slot++;
  }
  while (true) {
    while (isInRun(block, slot, cell, stamp)) slot++;
    if (!block.lane) return block.address + slot;
    block = block.child(slot);
    slot = 0;
  }
}
