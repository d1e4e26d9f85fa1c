// Finding a position by key. Nothing here changes a list's contents.

import { Block, FULL, slotOf } from "./block";
import { isScalar, order, toCell } from "./keys";
import { BATCH_ANSWERS, BATCH_KEYS, COMPARE_KEYS, FOUND, KEY, KEYS, OUTCOME, POSITION, PROBE } from "./layout";
import { List } from "./list";

/** Whether the last `findAtLeast` landed on its key. Read it before anything can re-enter. */
export let found: bool = false;

/** Without branches: every eighth key picks a cache line, and vectors count within it. */
function countBelowInFull(block: Block, key: i64): i32 {
  let line = 0;
  if (FULL == 64) {
    line =
      i32(block.key(7) < key) +
      i32(block.key(15) < key) +
      (i32(block.key(23) < key) + i32(block.key(31) < key)) +
      (i32(block.key(39) < key) + i32(block.key(47) < key) + i32(block.key(55) < key));
  } else {
    for (let slot = 7; slot < FULL - 1; slot += 8) line += i32(block.key(slot) < key);
  }
  const at = block.address + (line << 6);
  const probe = i64x2.splat(key);
  const low = i16x8.narrow_i32x4_s(i64x2.gt_s(probe, v128.load(at, KEYS)), i64x2.gt_s(probe, v128.load(at, KEYS + 16)));
  const high = i16x8.narrow_i32x4_s(
    i64x2.gt_s(probe, v128.load(at, KEYS + 32)),
    i64x2.gt_s(probe, v128.load(at, KEYS + 48)),
  );
  return (line << 3) + (popcnt(i8x16.bitmask(i8x16.narrow_i16x8_s(low, high))) >> 1);
}

function countBelowInSmall(block: Block, key: i64): i32 {
  let below = 0;
  for (let slot = block.count - 1; slot >= 0; slot--) below += i32(block.key(slot) < key);
  return below;
}

function findScalar(list: List, key: i64): usize {
  let block = list.root;
  found = false;
  if (list.size == 0 || key > block.lastKey) return 0;
  for (let lane = block.lane; lane; lane--) {
    const link = inline.always(countBelowInFull(block, key));
    block.recent = link;
    block = block.child(link);
  }
  const slot = block.capacity == FULL ? inline.always(countBelowInFull(block, key)) : countBelowInSmall(block, key);
  found = block.key(slot) == key;
  return block.address + slot;
}

/**
 * A block's last key is never compared, since the lane above has done that. So the descent stays
 * inside each block even when a comparator contradicts itself.
 */
function findByComparing(list: List, key: i64): usize {
  const kind = list.kind;
  let block = list.root;
  let sign = list.size ? order(kind, key, block.lastKey) : 1;
  let position: usize = 0;
  while (sign <= 0 && !position) {
    let low = 0;
    let high = block.count - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      const result = inline.always(order(kind, key, block.key(middle)));
      if (result > 0) {
        low = middle + 1;
      } else {
        high = middle;
        sign = result;
      }
    }
    block.recent = low;
    if (block.lane) block = block.child(low);
    else position = block.address + low;
  }
  found = sign == 0;
  return position;
}

export function stagedKey(list: List): i64 {
  return toCell(list.kind, load<i64>(KEY));
}

/** The first entry whose key is at least the staged one. Sets `found`. */
export function findAtLeast(list: List): usize {
  if (isScalar(list.kind)) return inline.always(findScalar(list, stagedKey(list)));
  if (list.kind != COMPARE_KEYS) return findByComparing(list, load<i64>(KEY));
  found = load<i32>(OUTCOME) == FOUND;
  return load<usize>(POSITION);
}

/**
 * Stages a `compare` key by doing its search now, so that all user code has run before the call
 * that reads or writes. Returns false if it ended between two equal keys, which no true order can cause.
 */
export function stageSearch(list: List): bool {
  const position = findByComparing(list, PROBE);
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

/**
 * For each scalar key at BATCH_KEYS, writes the address of its value, or 0. The keys descend together,
 * a lane at a time, so that their cache misses overlap.
 */
export function getBatch(list: List, count: i32): void {
  assert(list.size > 0 && isScalar(list.kind), "a batch needs scalar keys to search");
  const root = list.root;
  const highest = root.lastKey;
  for (let i = 0; i < count; i++) {
    store<i64>(i << 3, toCell(list.kind, load<i64>(i << 3, BATCH_KEYS)), BATCH_KEYS);
    store<Block>(i << 2, root, BATCH_ANSWERS);
  }
  for (let lane = root.lane; lane; lane--) {
    for (let i = 0; i < count; i++) {
      const block = load<Block>(i << 2, BATCH_ANSWERS);
      const key = min(load<i64>(i << 3, BATCH_KEYS), highest);
      store<Block>(i << 2, block.child(inline.always(countBelowInFull(block, key))), BATCH_ANSWERS);
    }
  }
  const small = root.capacity < FULL;
  for (let i = 0; i < count; i++) {
    const leaf = load<Block>(i << 2, BATCH_ANSWERS);
    const wanted = load<i64>(i << 3, BATCH_KEYS);
    const key = min(wanted, highest);
    const slot = small ? countBelowInSmall(leaf, key) : inline.always(countBelowInFull(leaf, key));
    store<usize>(i << 2, select<usize>(leaf.valueAddress(slot), 0, leaf.key(slot) == wanted), BATCH_ANSWERS);
  }
}
