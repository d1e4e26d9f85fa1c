// Finding many scalar keys at once. All keys take each step together, so that their cache misses overlap.

import { isScalar, toCell } from "../cells";
import { FULL, LINKS } from "../lanes/block";
import { List } from "../lanes/list";
import { BATCH_ANSWERS, BATCH_KEYS, KEYS } from "../layout";
import { prefetch } from "../memory/prefetch";
import { bisect } from "./descend";
import { countDescents, guessLeaf, placeOf } from "./directory";
import { answerAt, ifHolds, searchFrom } from "./look-up";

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
  }
  for (let i = 0; i < count; i++) {
    const at = answerOf(i);
    const half = select<usize>(at + 256, at, load<i64>(at, KEYS + 248) < keyOf(i));
    for (let line = 64; line <= 256; line += 64) prefetch(half + line);
  }
}

/** For each key at BATCH_KEYS, leaves at BATCH_ANSWERS what `getNumber` would give. */
export function findBatch(list: List, count: i32): void {
  assert(isScalar(list.kind), "a batch needs scalar keys to search");
  for (let i = 0; i < count; i++) store<i64>(i << 3, toCell(list.kind, keyOf(i)), BATCH_KEYS);
  const hasLanes = list.root.lane > 0;
  if (hasLanes) {
    findLeaves(list, count);
    prefetchLeaves(count);
  }
  for (let i = 0; i < count; i++) {
    const position = inline.always(searchFrom(list, hasLanes ? answerOf(i) : 0, keyOf(i)));
    setAnswer(i, inline.always(ifHolds(position, keyOf(i))));
  }
  for (let i = 0; i < count; i++) setAnswer(i, inline.always(answerAt(list, answerOf(i))));
}
