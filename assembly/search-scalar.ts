// Searching among cells that order as integers. In a large list the time goes to cache misses, and the
// processor overlaps those of successive calls only if each call is few instructions and no surprises.

import { Block, FULL, LINKS } from "./block";
import { guessLeaf, placeOf, rebuildDirectory } from "./directory";
import { isScalar, toCell } from "./keys";
import { BATCH_ANSWERS, BATCH_KEYS, KEYS, TOUCHED } from "./layout";
import { List } from "./list";

/** WebAssembly cannot prefetch, so loads stand in. Their sum is stored, or they would be optimised away. */
export function touched(sum: i32): void {
  store<i32>(TOUCHED, sum);
}

/** Starts loading a full leaf's keys, and its handles or first numbers, all at once. */
export function touchLeaf(at: usize): void {
  if (FULL < 64) return;
  // The fewest instructions: a load that could trap is kept even when nothing uses it.
  load<i32>(at, KEYS - 4);
  load<i32>(at, KEYS);
  load<i32>(at, KEYS + 64);
  load<i32>(at, KEYS + 128);
  load<i32>(at, KEYS + 256);
  load<i32>(at, KEYS + 320);
  load<i32>(at, KEYS + 384);
  load<i32>(at, KEYS + 448);
  load<i32>(at, LINKS);
  load<i32>(at, LINKS + 64);
  load<i32>(at, LINKS + 128);
  load<i32>(at, LINKS + 192);
}

/** The lowest express lane of a large list does not stay in the cache either. */
function touchExpress(at: usize): void {
  if (FULL < 64) return;
  inline.always(touchLeaf(at));
  load<i32>(at, LINKS + 256);
  load<i32>(at, LINKS + 320);
  load<i32>(at, LINKS + 384);
  load<i32>(at, LINKS + 448);
}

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

/** As `bisect`, by quarters: more instructions and less waiting. A write's shift keeps calls from overlapping anyway. */
function quarter(at: usize, key: i64): usize {
  if (FULL < 64) return bisect(at, key);
  at += inline.always(countOfThree(at, key, 128)) << 7;
  at += inline.always(countOfThree(at, key, 32)) << 5;
  return at + (inline.always(countOfThree(at, key, 8)) << 3);
}

function countOfThree(at: usize, key: i64, step: usize): i32 {
  return (
    i32(load<i64>(at + step, KEYS - 8) < key) +
    i32(load<i64>(at + 2 * step, KEYS - 8) < key) +
    i32(load<i64>(at + 3 * step, KEYS - 8) < key)
  );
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

/** The first entry whose cell is at least `key`, or the end. It leaves the way back up in `recent`. */
export function descend(list: List, key: i64, toWrite: bool): usize {
  let block = list.root;
  if (list.size == 0 || key > block.lastKey) return 0;
  let lane = block.lane;
  if (lane) {
    const large = lane > 2;
    do {
      if (lane == 1) if (large) inline.always(touchExpress(block.address));
      const link = toWrite ? inline.always(quarter(block.address, key)) : inline.always(bisect(block.address, key));
      block.recent = <i32>((link - block.address) >> 3);
      block = load<Block>(link, LINKS);
    } while (--lane);
    inline.always(touchLeaf(block.address));
  } else if (block.capacity < FULL) {
    return block.address + inline.always(countBelowInSmall(block, key));
  }
  const cell = toWrite ? inline.always(quarter(block.address, key)) : inline.always(bisect(block.address, key));
  return block.address + ((cell - block.address) >> 3);
}

/** Descents pay for the directory that spares later ones: making it costs a few nanoseconds for each. */
function descendToRead(list: List, key: i64): usize {
  if (list.root.lane > 1 && ++list.descents > list.size >> 4) rebuildDirectory(list);
  return inline.always(descend(list, key, false));
}

/** Searches a leaf that the directory has guessed. The result is as from `bisect`. */
export function searchGuess(leaf: usize, key: i64): usize {
  inline.always(touchLeaf(leaf));
  return inline.always(bisect(leaf, key));
}

/** As `descend`, but it takes `cell` from `searchGuess` if there are keys on both sides. It may allocate. */
export function confirm(list: List, key: i64, leaf: usize, cell: usize): usize {
  const slot = <i32>((cell - leaf) >> 3);
  if (slot) {
    if (slot < changetype<Block>(leaf).count) if (load<i64>(cell, KEYS) >= key) return leaf + slot;
  }
  return descendToRead(list, key);
}

/** As `descend`, by the directory where it is right. It may allocate. */
export function findToRead(list: List, key: i64): usize {
  const leaf = inline.always(guessLeaf(list, key, inline.always(placeOf(list, key))));
  return inline.always(confirm(list, key, leaf, leaf ? inline.always(searchGuess(leaf, key)) : 0));
}

/**
 * For each key at BATCH_KEYS, writes the address of its value, or 0. The keys descend together, a lane
 * at a time, so that their cache misses overlap.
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
      const key = min(load<i64>(i << 3, BATCH_KEYS), highest);
      const link = inline.always(bisect(load<usize>(i << 2, BATCH_ANSWERS), key));
      store<usize>(i << 2, load<usize>(link, LINKS), BATCH_ANSWERS);
    }
  }
  if (root.lane) narrowBatch(count);
  const small = root.capacity < FULL;
  for (let i = 0; i < count; i++) {
    const leaf = load<Block>(i << 2, BATCH_ANSWERS);
    const wanted = load<i64>(i << 3, BATCH_KEYS);
    const key = min(wanted, highest);
    const slot = small
      ? countBelowInSmall(leaf, key)
      : <i32>((inline.always(bisect(leaf.address, key)) - leaf.address) >> 3);
    store<usize>(i << 2, select<usize>(leaf.valueAddress(slot), 0, leaf.key(slot) == wanted), BATCH_ANSWERS);
  }
}

/** Loads, for all keys at once, the cache lines that bisecting their leaves will read, one step a pass. */
function narrowBatch(count: i32): void {
  if (FULL < 64) return;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const at = load<usize>(i << 2, BATCH_ANSWERS);
    sum += load<i32>(at) + load<i32>(at, KEYS + 248);
  }
  for (let i = 0; i < count; i++) {
    const at = load<usize>(i << 2, BATCH_ANSWERS);
    sum += load<i32>(
      select<usize>(at + 256, at, load<i64>(at, KEYS + 248) < load<i64>(i << 3, BATCH_KEYS)),
      KEYS + 120,
    );
  }
  touched(sum);
}
