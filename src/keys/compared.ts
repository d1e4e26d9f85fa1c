// Keys of any type, which a user's function orders. They are compared here, so no user code runs in the core.
// The comparator may grow any heap, so no view is kept across a call of it.

import { COMPARE_KEYS, FOUND, POSITION } from "../../assembly/layout.js";
import { describe } from "../errors.js";
import { locked } from "../holder.js";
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
import { END, type Position } from "../memory/core.js";
import { BLOCK_ROOM, type Heap } from "../memory/heap.js";
import { itemAt, PAGE_MASK, pageOf } from "../memory/items.js";
import type { Compare, KeyType } from "../types.js";
import { defineOrder, type Key, keyItemAt, type Order, REFUSED, type Stored } from "./order.js";
import { typeOf } from "./types.js";

/** A key is equal to itself, even where subtracting it from itself gives NaN. */
function withoutOrder(result: unknown, a: Key, b: Key): number {
  if (typeof result === "number" && Object.is(a, b)) return 0;
  throw new TypeError(
    `compare(a, b) must return a number that is negative, zero or positive, but it returned ${describe(result)}`,
  );
}

/** Calls the comparator, and checks what it returns. */
function orderBy({ compare, descending }: Order, a: Key, b: Key): number {
  const result: unknown = descending ? compare!(b, a) : compare!(a, b);
  return typeof result === "number" && result === result ? result : withoutOrder(result, a, b);
}

/** How many of a block's first `count` keys lie below a key or, if `past`, not above it. */
function bisect(list: Stored, block: Position, count: number, key: Key, past: boolean): number {
  const { heap, width, config } = list;
  let low = 0;
  while (low < count) {
    const middle = (low + count) >> 1;
    const sign = orderBy(config.order, key, itemAt(list, lowWordAt(heap, along(block, middle)) + width - 1) as Key);
    if (sign > 0 || (past && sign === 0)) low = middle + 1;
    else count = middle;
  }
  return low;
}

function report({ i32 }: Heap, position: Position, found: number): void {
  i32[POSITION >> 2] = position;
  i32[FOUND >> 2] = found;
}

/** A leaf's keys lie in one page, and its offsets take fewer cache lines than its cells do. */
function searchLeaf(list: Stored, leaf: Position, key: Key): void {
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
    const sign = orderBy(order, key, page[origin + heap.u8[offsets + middle]] as Key);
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
 * Leaves POSITION and FOUND as the core's own search would. Below the root a block's last link is not compared, since the lane
 * above has done that. So the descent stays inside each block even when a comparator contradicts itself.
 */
function search(list: Stored, key: Key): void {
  const { heap } = list;
  let block = rootOf(heap, list.head);
  list.pins++;
  try {
    for (let skipped = 0; segmentOf(heap, block) < 0; skipped = 1) {
      const count = countOf(heap, block);
      const link = bisect(list, block, count - skipped, key, false);
      if (link === count) return report(heap, END, 0);
      block = childOf(heap, block, link);
    }
    searchLeaf(list, block, key);
  } finally {
    list.pins--;
  }
}

function countBelow(list: Stored, leaf: Position, key: Key, past: boolean): number {
  list.pins++;
  try {
    return bisect(list, leaf, countOf(list.heap, leaf), key, past);
  } finally {
    list.pins--;
  }
}

const COMPARED = defineOrder({
  cell: COMPARE_KEYS,
  type: undefined,
  keepsUserKeys: true,
  encode(key) {
    return this.type === undefined || typeOf(key) === this.type ? (key as Key) : REFUSED;
  },
  compareKeys(a, b) {
    return orderBy(this, a, b);
  },
  identical: Object.is,
  encodedKeyAt: (list, position) => keyItemAt(list, position) as Key,
  aim: (list: Stored, key, owner) => locked(owner, search, list, key),
  stage: (heap) => heap.makeRoom(BLOCK_ROOM),
  countBelow: (list: Stored, leaf, key, past, owner) => locked(owner, () => countBelow(list, leaf, key, past)),
});

/** `type`, if given, narrows the keys that reach the comparator. */
export function comparedKeys(compare: Compare, type: KeyType | undefined, descending: boolean): Order {
  return defineOrder(COMPARED, { compare, type, descending });
}
