// The serial numbers in the cells of compared keys, which tell without a comparator whether two entries share a key.

import { withHighWord } from "../cells";
import { requireStack, SHALLOW } from "../memory/stack";
import { FULL } from "./block";
import { noteHandles } from "./links";
import { List } from "./list";

/** Tiny blocks come with few serial numbers, so that tests see them run out. */
const MOST_UNUSED: i32 = FULL < 64 ? 100 : 1 << 30;

/** Numbers the keys from 1 and writes their handles, in O(n). Neighbours whose high words are equal go on sharing a key. */
export function renumber(list: List): void {
  requireStack(SHALLOW);
  let serial = 0;
  let previous: i64 = 0;
  for (let leaf = list.first; leaf; leaf = leaf.next) {
    for (let slot = 0; slot < leaf.count; slot++) {
      const old = leaf.key(slot) >> 32;
      if (!serial || old != previous) serial++;
      previous = old;
      store<i64>(leaf.keyAddress(slot), withHighWord(0, serial));
    }
    noteHandles(leaf);
  }
  for (let start = list.first.parent; start; start = start.parent) {
    for (let block = start; block; block = block.next) {
      for (let slot = 0; slot < block.count; slot++) store<i64>(block.keyAddress(slot), block.child(slot).lastKey);
    }
  }
  list.counter = serial;
}

export function nextSerial(list: List): i32 {
  if (list.counter - list.size >= MOST_UNUSED) renumber(list);
  return ++list.counter;
}
