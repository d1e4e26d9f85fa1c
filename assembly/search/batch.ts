// Finding many scalar keys at once. All keys take each step together, so that their cache misses overlap.

import { isScalar, toCell } from "../cells";
import { Block, FULL, LINKS, PADDING, slotOf } from "../lanes/block";
import { List } from "../lanes/list";
import { indexOf } from "../lanes/rank";
import { BATCH_ANSWERS, BATCH_KEYS, EXACT, KEYS, VALUE } from "../layout";
import { prefetch } from "../memory/prefetch";
import { bisect, descend } from "./descend";
import { countDescents, guessLeaf, placeOf } from "./directory";
import { answerAt, ifHolds, searchFrom } from "./look-up";
import { beside, distanceTo } from "./seek";

function keyOf(i: i32): i64 {
  return load<i64>(i << 3, BATCH_KEYS);
}

function answerOf(i: i32): usize {
  return load<usize>(i << 2, BATCH_ANSWERS);
}

function setAnswer(i: i32, answer: usize): void {
  store<usize>(i << 2, answer, BATCH_ANSWERS);
}

/** Gives each key a leaf to try, in a list with an express lane. */
function findLeaves(list: List, count: i32): void {
  if (list.directory) {
    for (let i = 0; i < count; i++) {
      const leaf = inline.always(guessLeaf(list, keyOf(i), inline.always(placeOf(list, keyOf(i)))));
      setAnswer(i, leaf ? leaf : list.first.address);
    }
    return;
  }
  const highest = list.root.lastKey;
  for (let i = 0; i < count; i++) setAnswer(i, list.root.address);
  for (let lane = list.root.lane; lane; lane--) {
    for (let i = 0; i < count; i++) {
      setAnswer(i, load<usize>(inline.always(bisect(answerOf(i), min(keyOf(i), highest))), LINKS));
    }
  }
  countDescents(list, count);
}

/** Loads the cache lines that bisecting the leaves will read, one step a pass. */
function prefetchLeaves(count: i32): void {
  if (FULL < 64) return;
  for (let i = 0; i < count; i++) {
    prefetch(answerOf(i));
    prefetch(answerOf(i) + KEYS + 248);
    prefetch(answerOf(i) + LINKS + 32);
  }
  for (let i = 0; i < count; i++) {
    const at = answerOf(i);
    const half = select<usize>(at + 256, at, load<i64>(at, KEYS + 248) < keyOf(i));
    for (let line = 64; line <= 256; line += 64) prefetch(half + line);
  }
}

function toCells(list: List, count: i32): void {
  assert(isScalar(list.kind), "a batch needs scalar keys to search");
  for (let i = 0; i < count; i++) store<i64>(i << 3, toCell(list.kind, keyOf(i)), BATCH_KEYS);
}

/**
 * For each key at BATCH_KEYS, leaves at BATCH_ANSWERS what `get` would give for the entry on one of the layout's sides of it,
 * unless that is further away than the distance in VALUE.
 */
export function findBatch(list: List, count: i32, side: i32): void {
  toCells(list, count);
  const hasLanes = list.root.lane > 0;
  if (hasLanes) {
    findLeaves(list, count);
    prefetchLeaves(count);
  }
  for (let i = 0; i < count; i++) {
    const key = keyOf(i);
    const position = inline.always(searchFrom(list, hasLanes ? answerOf(i) : 0, key));
    let match = inline.always(ifHolds(position, key));
    if (side != EXACT) {
      match = inline.always(beside(list, position, match != 0, key, side));
      if (match) if (inline.always(distanceTo(list, match, key)) > load<u64>(VALUE)) match = 0;
    }
    setAnswer(i, match);
  }
  for (let i = 0; i < count; i++) setAnswer(i, inline.always(answerAt(list, answerOf(i))));
}

/**
 * For each key at BATCH_KEYS, leaves at BATCH_ANSWERS how many entries lie below it or, if `past`, not above it.
 * The leaf of each key is tried first for the next, which serves keys that come nearly in order.
 */
export function rankBatch(list: List, count: i32, past: bool): void {
  toCells(list, count);
  let leaf = list.first;
  let start = 0;
  for (let i = 0; i < count; i++) {
    // Cells are integers, so the entries above one start at the next.
    const key = keyOf(i) + i64(past);
    if (past && keyOf(i) == PADDING) {
      setAnswer(i, list.size);
    } else if (leaf.parent && leaf.key(0) < key && key <= leaf.lastKey) {
      setAnswer(i, <usize>start + ((inline.always(bisect(leaf.address, key)) - leaf.address) >> 3));
    } else {
      const position = descend(list, key, false);
      const index = indexOf(list, position);
      setAnswer(i, index);
      if (!position) continue;
      leaf = Block.at(position);
      start = index - slotOf(position);
    }
  }
}
