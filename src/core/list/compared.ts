// Searching among keys that a user's function orders. That is done here, so that no user code runs in the core.
// The comparator may grow any heap, so no view is kept across a call of it. The list is pinned, and its map must be locked.

import { ABOVE, BOUND, FOUND } from "../../../assembly/layout.js";
import type { Key } from "../../keys/order.js";
import {
  along,
  childOf,
  countOf,
  lowWordAt,
  nextLeaf,
  offsetIndex,
  rootOf,
  segmentOf,
  stampIndex,
} from "../memory/blocks.js";
import type { Heap } from "../memory/heap.js";
import { itemAt, PAGE_MASK, pageOf } from "../memory/items.js";
import { type BoundSide, END, type Position } from "../terms.js";
import type { StoredList } from "./stored.js";

/** How a key compares with that of an entry, or of a link. */
function compareWith(list: StoredList, key: Key, position: Position): number {
  return list.config.order.compareKeys(key, itemAt(list, lowWordAt(list.heap, position) + list.width - 1) as Key);
}

/** How many of a block's first `count` keys lie below a key. */
function countKeysBelow(list: StoredList, block: Position, count: number, key: Key): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (compareWith(list, key, along(block, middle)) > 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

function report({ i32 }: Heap, position: Position, found: number): void {
  i32[BOUND >> 2] = position;
  i32[FOUND >> 2] = found;
}

/** A leaf's keys lie in one page, and its offsets take fewer cache lines than its cells do. */
function searchLeaf(list: StoredList, leaf: Position, key: Key): void {
  const { heap, width } = list;
  const { order } = list.config;
  const count = countOf(heap, leaf);
  const segment = segmentOf(heap, leaf);
  const page = pageOf(list, segment);
  const origin = (segment & PAGE_MASK) + width - 1;
  const offsets = offsetIndex(heap, leaf);
  let low = 0;
  let found = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    const sign = order.compareKeys(key, page[origin + heap.u8[offsets + middle]] as Key);
    if (sign > 0) {
      low = middle + 1;
    } else {
      high = middle;
      if (sign === 0) found = 1;
      // No key repeats in a leaf without stamps.
      if (sign === 0 && stampIndex(heap, leaf) === 0) low = middle;
    }
  }
  report(heap, low < count ? along(leaf, low) : nextLeaf(heap, leaf), found);
}

/**
 * Leaves BOUND and FOUND as the core's own search would. Below the root a block's last link is not compared, since the lane
 * above has done that. So the descent stays inside each block even when a comparator contradicts itself.
 */
export function searchCompared(list: StoredList, key: Key): void {
  const { heap } = list;
  let block = rootOf(heap, list.head);
  list.pins++;
  try {
    for (let skipped = 0; segmentOf(heap, block) < 0; skipped = 1) {
      const count = countOf(heap, block);
      const link = countKeysBelow(list, block, count - skipped, key);
      if (link === count) return report(heap, END, 0);
      block = childOf(heap, block, link);
    }
    searchLeaf(list, block, key);
  } finally {
    list.pins--;
  }
}

/** How many entries of one leaf lie before one side of a key. */
export function countComparedBefore(list: StoredList, leaf: Position, key: Key, side: BoundSide): number {
  let low = 0;
  list.pins++;
  try {
    for (let high = countOf(list.heap, leaf); low < high;) {
      const middle = (low + high) >> 1;
      const sign = compareWith(list, key, along(leaf, middle));
      if (sign > 0 || (sign === 0 && side === ABOVE)) low = middle + 1;
      else high = middle;
    }
  } finally {
    list.pins--;
  }
  return low;
}
