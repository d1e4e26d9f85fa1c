// Reading a list of scalar keys: by the directory where its guess holds, and else by the lanes.

import { Block, FULL, LINKS, slotOf } from "./block";
import { guessLeaf, isDirectoryDue, placeOf } from "./directory";
import { isScalar, numberCell, toCell } from "./keys";
import { BATCH_ANSWERS, BATCH_KEYS, DIRECTORY_DUE, KEYS } from "./layout";
import { List } from "./list";
import { bisect, descend } from "./search-scalar";
import { touched, touchLeaf } from "./touch";

function countDescents(list: List, count: i32): void {
  if (list.root.lane > 1) list.descents += count;
}

function descendToRead(list: List, key: i64): usize {
  inline.always(countDescents(list, 1));
  return inline.always(descend(list, key, false));
}

function searchLeaf(leaf: usize, key: i64): usize {
  inline.always(touchLeaf(leaf));
  return inline.always(bisect(leaf, key));
}

/** As `descend`, given what `bisect` made of any leaf, or 0 for both. That stands if the leaf has keys on both sides. */
function confirm(list: List, key: i64, leaf: usize, cell: usize): usize {
  const slot = <i32>((cell - leaf) >> 3);
  // Nested, because `&&` compiles to a flag that is set and then tested.
  if (slot) {
    if (slot < changetype<Block>(leaf).count) if (load<i64>(cell, KEYS) >= key) return leaf + slot;
  }
  return descendToRead(list, key);
}

/** The first entry whose cell is at least `key`, or the end. */
export function findToRead(list: List, key: i64): usize {
  const leaf = inline.always(guessLeaf(list, key, inline.always(placeOf(list, key))));
  return inline.always(confirm(list, key, leaf, leaf ? inline.always(searchLeaf(leaf, key)) : 0));
}

/** The address of the value at a position, if this key is there. Else 0. */
function valueUnder(position: usize, key: i64): usize {
  if (!position) return 0;
  const leaf = Block.at(position);
  return select<usize>(leaf.valueAddress(slotOf(position)), 0, leaf.key(slotOf(position)) == key);
}

/** What the facade is told of a value: its handle or, for a number, its address. -1 for none. */
export function answerFor(list: List, value: usize): i32 {
  if (!value) return -1;
  return list.numeric ? <i32>value : load<i32>(value);
}

/** The answer for the newest value under a number, in the fewest instructions. NaN is simply not found. */
export function getNumber(list: List, number: f64): i32 {
  const key = inline.always(numberCell(number));
  const leaf = inline.always(guessLeaf(list, key, number));
  let cell: usize = 0;
  if (leaf) {
    cell = inline.always(searchLeaf(leaf, key));
    // Without stamps no key repeats, so finding it is proof enough. Only NaN could equal PADDING, and it gets no guess.
    if (load<i64>(cell, KEYS) == key) {
      if (!list.stamped) return list.numeric ? <i32>(cell + LINKS) : load<i32>((leaf >> 1) + (cell >> 1), LINKS);
    }
  }
  if (isDirectoryDue(list)) return DIRECTORY_DUE;
  return inline.always(answerFor(list, inline.always(valueUnder(inline.always(confirm(list, key, leaf, cell)), key))));
}

function batchKey(i: i32): i64 {
  return load<i64>(i << 3, BATCH_KEYS);
}

function batchAnswer(i: i32): usize {
  return load<usize>(i << 2, BATCH_ANSWERS);
}

function setBatchAnswer(i: i32, answer: usize): void {
  store<usize>(i << 2, answer, BATCH_ANSWERS);
}

/** Gives each key a leaf to try, in a list with an express lane. */
function findLeaves(list: List, count: i32): void {
  if (list.directory) {
    for (let i = 0; i < count; i++) {
      const leaf = inline.always(guessLeaf(list, batchKey(i), inline.always(placeOf(list, batchKey(i)))));
      setBatchAnswer(i, leaf ? leaf : list.first.address);
    }
    return;
  }
  const highest = list.root.lastKey;
  for (let i = 0; i < count; i++) setBatchAnswer(i, list.root.address);
  for (let lane = list.root.lane; lane; lane--) {
    for (let i = 0; i < count; i++) {
      setBatchAnswer(i, load<usize>(inline.always(bisect(batchAnswer(i), min(batchKey(i), highest))), LINKS));
    }
  }
  countDescents(list, count);
}

/** Loads, for all keys at once, the cache lines that bisecting their leaves will read, one step a pass. */
function touchLeaves(count: i32): void {
  if (FULL < 64) return;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += load<i32>(batchAnswer(i)) + load<i32>(batchAnswer(i), KEYS + 248);
  for (let i = 0; i < count; i++) {
    const at = batchAnswer(i);
    const half = select<usize>(at + 256, at, load<i64>(at, KEYS + 248) < batchKey(i));
    sum += load<i32>(half, KEYS) + load<i32>(half, KEYS + 64) + load<i32>(half, KEYS + 128);
  }
  touched(sum);
}

/** The answers for the keys at BATCH_KEYS. All keys take each step together, so that their cache misses overlap. */
export function getBatch(list: List, count: i32): i32 {
  assert(isScalar(list.kind), "a batch needs scalar keys to search");
  if (isDirectoryDue(list)) return DIRECTORY_DUE;
  for (let i = 0; i < count; i++) store<i64>(i << 3, toCell(list.kind, batchKey(i)), BATCH_KEYS);
  const hasLanes = list.root.lane > 0;
  if (hasLanes) {
    findLeaves(list, count);
    touchLeaves(count);
  }
  for (let i = 0; i < count; i++) {
    const key = batchKey(i);
    const leaf = hasLanes ? batchAnswer(i) : 0;
    const position = inline.always(confirm(list, key, leaf, leaf ? inline.always(bisect(leaf, key)) : 0));
    setBatchAnswer(i, inline.always(valueUnder(position, key)));
  }
  for (let i = 0; i < count; i++) setBatchAnswer(i, inline.always(answerFor(list, batchAnswer(i))));
  return 0;
}
