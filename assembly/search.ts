// Finding a position by key. Nothing here changes a list's contents.

import { Block, slotOf } from "./block";
import { bracket } from "./hints";
import { searchKeys } from "./host";
import { compareTexts, isScalar, sharedPrefix, textOf, toCell } from "./keys";
import { COMPARE_KEYS, EQUAL, FOUND, KEY, OUTCOME, POSITION, STRING_KEYS } from "./layout";
import { List } from "./list";
import { findToRead } from "./read-scalar";
import { descend, touched } from "./search-scalar";

/** Whether the last `findAtLeast` landed on its key. Read it before anything can re-enter. */
export let found: bool = false;

/** Starts loading a leaf. Its size comes from elsewhere, or its header would have to arrive first. */
function touchWhole(leaf: Block, bytes: u32): void {
  let sum = 0;
  for (let at = leaf.address, end = at + bytes - 128; at < end; at += 192) {
    sum += load<i32>(at) + load<i32>(at, 64) + load<i32>(at, 128);
  }
  touched(sum);
}

/** As `searchKeys`, for a string. */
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

/**
 * Below the root a block's last key is not compared, since the lane above has done that. So the descent
 * stays inside each block even when a comparator contradicts itself.
 */
function findByComparing(list: List, key: i64): usize {
  let block = list.root;
  let count = block.count;
  found = false;
  if (!count) return 0;
  let equal = 0;
  while (true) {
    const answer = list.kind == STRING_KEYS ? searchTexts(block, count, key) : searchKeys(block.keyAddress(0), count);
    const slot = answer & (EQUAL - 1);
    // At the last slot the answer of the lane above stands.
    if (slot < count) equal = answer & EQUAL;
    if (!block.lane || slot == block.count) {
      found = equal != 0;
      return slot == block.count ? 0 : block.address + slot;
    }
    block.recent = slot;
    if (block.lane == 1) touchWhole(block.child(slot), list.first.bytes);
    block = block.child(slot);
    count = block.count - 1;
  }
}

export function stagedKey(list: List): i64 {
  return toCell(list.kind, load<i64>(KEY));
}

/** As `findAtLeast`, for cells that only refer to their keys. */
export function findReferenced(list: List): usize {
  if (list.kind != COMPARE_KEYS) return findByComparing(list, load<i64>(KEY));
  found = load<i32>(OUTCOME) == FOUND;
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

/**
 * Stages a `compare` key by doing its search now, so that all user code has run before the call
 * that reads or writes. Returns false if it ended between two equal keys, which no true order can cause.
 */
export function stageSearch(list: List): bool {
  const position = findByComparing(list, 0);
  store<usize>(POSITION, position);
  store<i32>(OUTCOME, found ? FOUND : 0);
  if (!position || !list.stamped) return true;
  const leaf = Block.at(position);
  const slot = slotOf(position);
  if (slot) return leaf.key(slot - 1) != leaf.key(slot);
  return !leaf.previous || leaf.previous.lastKey != leaf.key(0);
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
