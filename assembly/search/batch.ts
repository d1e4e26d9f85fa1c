// Finding many scalar keys at once. All keys take each step together, so that their cache misses overlap.

import { FULL, LINKS } from "../lanes/block";
import { List } from "../lanes/list";
import { ANSWERS, KEYS } from "../layout";
import { prefetch } from "../memory/prefetch";
import { bisect } from "./descend";
import { countDescents, guessLeaf, numberOf } from "./directory";
import { searchFrom } from "./look-up";

export function answerOf(i: i32): usize {
  return load<usize>(i << 2, ANSWERS);
}

export function setAnswer(i: i32, answer: usize): void {
  store<usize>(i << 2, answer, ANSWERS);
}

/** Answers each of some cells with a leaf to try, in a list with an express lane. */
function findLeaves(list: List, keys: usize, count: i32): void {
  if (list.directory) {
    for (let i = 0; i < count; i++) {
      const key = load<i64>(keys + (i << 3));
      const leaf = inline.always(guessLeaf(list, key, numberOf(list, key)));
      setAnswer(i, leaf ? leaf : list.first.address);
    }
    return;
  }
  const highest = list.root.lastKey;
  for (let i = 0; i < count; i++) setAnswer(i, list.root.address);
  for (let lane = list.root.lane; lane; lane--) {
    for (let i = 0; i < count; i++) {
      setAnswer(i, load<usize>(inline.always(bisect(answerOf(i), min(load<i64>(keys + (i << 3)), highest))), LINKS));
    }
  }
  countDescents(list, count);
}

/** Loads the cache lines that bisecting the leaves will read, one step a pass. */
function prefetchLeaves(keys: usize, count: i32): void {
  if (FULL < 64) return;
  for (let i = 0; i < count; i++) {
    prefetch(answerOf(i));
    prefetch(answerOf(i) + KEYS + 248);
  }
  for (let i = 0; i < count; i++) {
    const at = answerOf(i);
    const half = select<usize>(at + 256, at, load<i64>(at, KEYS + 248) < load<i64>(keys + (i << 3)));
    for (let line = 64; line <= 256; line += 64) prefetch(half + line);
  }
}

/** Answers each of some cells with the first entry that is not below it, or the end. */
export function findBounds(list: List, keys: usize, count: i32): void {
  const hasLanes = list.root.lane > 0;
  if (hasLanes) {
    findLeaves(list, keys, count);
    prefetchLeaves(keys, count);
  }
  for (let i = 0; i < count; i++) {
    setAnswer(i, inline.always(searchFrom(list, hasLanes ? answerOf(i) : 0, load<i64>(keys + (i << 3)))));
  }
}
