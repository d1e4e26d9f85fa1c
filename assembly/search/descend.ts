// Searching among cells that order as integers. In a large list the time goes to cache misses, and the
// processor overlaps those of successive calls only if each call is few instructions and no surprises.

import { Block, FULL, LINKS } from "../lanes/block";
import { List } from "../lanes/list";
import { KEYS } from "../layout";
import { prefetchLeaf, prefetchSecondColumn } from "../memory/prefetch";

/**
 * Bisects, without branches, FULL cells that start KEYS bytes after `at` and whose last is at least `key`.
 * Returns `at` plus 8 for each cell below the key.
 */
export function bisect(at: usize, key: i64): usize {
  if (FULL > 32) at = select<usize>(at + 256, at, load<i64>(at, KEYS + 248) < key);
  if (FULL > 16) at = select<usize>(at + 128, at, load<i64>(at, KEYS + 120) < key);
  if (FULL > 8) at = select<usize>(at + 64, at, load<i64>(at, KEYS + 56) < key);
  at = select<usize>(at + 32, at, load<i64>(at, KEYS + 24) < key);
  at = select<usize>(at + 16, at, load<i64>(at, KEYS + 8) < key);
  return select<usize>(at + 8, at, load<i64>(at, KEYS) < key);
}

/** As `bisect`, by eighths: more instructions and less waiting. A write's shift keeps calls from overlapping anyway. */
function eighths(at: usize, key: i64): usize {
  if (FULL < 64) return bisect(at, key);
  at += inline.always(countOfSeven(at, key, 64)) << 6;
  return at + (inline.always(countOfSeven(at, key, 8)) << 3);
}

function isBelow(end: usize, key: i64): i32 {
  return i32(load<i64>(end, KEYS - 8) < key);
}

/** Summed in pairs, so that few additions wait for another. */
function countOfSeven(at: usize, key: i64, step: usize): i32 {
  const a = isBelow(at + step, key) + isBelow(at + 2 * step, key);
  const b = isBelow(at + 3 * step, key) + isBelow(at + 4 * step, key);
  const c = isBelow(at + 5 * step, key) + isBelow(at + 6 * step, key);
  return a + b + (c + isBelow(at + 7 * step, key));
}

/** Counts by vectors, over the whole capacity: padding is below no key. */
function countBelowInSmall(leaf: Block, key: i64): i32 {
  const probe = i64x2.splat(key);
  let below = i64x2.splat(0);
  for (let at = leaf.address, end = at + (leaf.capacity << 3); at < end; at += 32) {
    const pairs = i64x2.add(i64x2.gt_s(probe, v128.load(at, KEYS)), i64x2.gt_s(probe, v128.load(at, KEYS + 16)));
    below = i64x2.sub(below, pairs);
  }
  return i32x4.extract_lane(below, 0) + i32x4.extract_lane(below, 2);
}

/** The first entry whose cell is at least `key`, or the end. It leaves the way back up in `lastSlot`. */
export function descend(list: List, key: i64, toWrite: bool): usize {
  let block = list.root;
  if (list.size == 0 || key > block.lastKey) return 0;
  let lane = block.lane;
  if (lane) {
    const lanes = lane;
    do {
      // The lowest express lane of a large list does not stay in the cache either.
      if (lane == 1) {
        if (lanes > 2) {
          inline.always(prefetchLeaf(block.address));
          inline.always(prefetchSecondColumn(block.address));
        }
      }
      const link = toWrite ? inline.always(eighths(block.address, key)) : inline.always(bisect(block.address, key));
      block.lastSlot = <i32>((link - block.address) >> 3);
      block = load<Block>(link, LINKS);
    } while (--lane);
    if (lanes > 1) {
      inline.always(prefetchLeaf(block.address));
      if (list.numeric) inline.always(prefetchSecondColumn(block.address));
    }
  } else if (block.capacity < FULL) {
    return block.address + inline.always(countBelowInSmall(block, key));
  }
  const cell = toWrite ? inline.always(eighths(block.address, key)) : inline.always(bisect(block.address, key));
  return block.address + ((cell - block.address) >> 3);
}
