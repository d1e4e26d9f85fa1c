// Keys of any type, which a user's function orders. They are compared here, so no user code runs in the core.
// The comparator may grow any heap, so no view is kept across a call of it.

import { COMPARE_KEYS, COUNT, FOUND, KEYS, NEXT, POSITION, ROOT, STAMPS, STRETCH } from "../../assembly/layout.js";
import { describe } from "../errors.js";
import { locked } from "../holder.js";
import { END, type Position } from "../memory/core.js";
import { along, BLOCK_ROOM, type Heap } from "../memory/heap.js";
import { itemAt, PAGE_MASK, pageOf } from "../memory/table.js";
import type { Compare, KeyType } from "../types.js";
import { defineOrder, type Key, type Order, refuse, type Stored, wrongType } from "./order.js";
import { typeOf } from "./types.js";

/** A list of compared keys. An entry's key is the last of its items. */
type Compared = Stored & { readonly config: { readonly order: Order; readonly width: number } };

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
function bisect(list: Compared, block: Position, count: number, key: Key, past: boolean): number {
  const { order, width } = list.config;
  const cells = (block + KEYS) >>> 2;
  let low = 0;
  while (low < count) {
    const middle = (low + count) >> 1;
    const sign = orderBy(order, key, itemAt(list, list.heap.i32[cells + 2 * middle] + width - 1) as Key);
    if (sign > 0 || (past && sign === 0)) low = middle + 1;
    else count = middle;
  }
  return low;
}

function report({ i32 }: Heap, position: Position, found: number): void {
  i32[POSITION >> 2] = position;
  i32[FOUND >> 2] = found;
}

/** A leaf's keys lie in one page, and its places take fewer cache lines than its cells do. */
function searchLeaf(list: Compared, leaf: Position, key: Key): void {
  const { heap } = list;
  const { order, width } = list.config;
  const count = heap.field(leaf, COUNT);
  const stretch = heap.field(leaf, STRETCH);
  const page = pageOf(list, stretch);
  const origin = (stretch & PAGE_MASK) + width - 1;
  const places = heap.placeAddress(leaf);
  let low = 0;
  let found = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    const sign = orderBy(order, key, page[origin + heap.u8[places + middle]] as Key);
    if (sign > 0) {
      low = middle + 1;
    } else {
      high = middle;
      if (sign === 0) found = 1;
      // No key repeats in a leaf without stamps.
      if (sign === 0 && heap.field(leaf, STAMPS) === 0) low = middle;
    }
  }
  report(heap, low < count ? along(leaf, low) : (heap.field(leaf, NEXT) as Position), found);
}

/**
 * Leaves POSITION and FOUND as the core's own search would. Below the root a block's last link is not compared, since the lane
 * above has done that. So the descent stays inside each block even when a comparator contradicts itself.
 */
function search(list: Compared, key: Key): void {
  const { heap } = list;
  let block = heap.i32[(list.head + ROOT) >>> 2] as Position;
  list.pins++;
  try {
    for (let skipped = 0; heap.field(block, STRETCH) < 0; skipped = 1) {
      const count = heap.field(block, COUNT);
      const link = bisect(list, block, count - skipped, key, false);
      if (link === count) return report(heap, END, 0);
      block = heap.field(block, KEYS + ((heap.fullLeaf + link) << 3)) as Position;
    }
    searchLeaf(list, block, key);
  } finally {
    list.pins--;
  }
}

function countBelow(list: Compared, leaf: Position, key: Key, past: boolean): number {
  list.pins++;
  try {
    return bisect(list, leaf, list.heap.field(leaf, COUNT), key, past);
  } finally {
    list.pins--;
  }
}

const COMPARED = defineOrder({
  cell: COMPARE_KEYS,
  type: undefined,
  holdsKeys: true,
  admit(key, _owner, strict) {
    return this.type === undefined || typeOf(key) === this.type
      ? (key as Key)
      : refuse(strict, wrongType, key, this.type);
  },
  order(a, b) {
    return orderBy(this, a, b);
  },
  identical: Object.is,
  sortKeyAt: (list, position) => list.heldKeyAt(position) as Key,
  aim: (list: Compared, key, owner) => locked(owner, search, list, key),
  stage: (heap) => heap.makeRoom(BLOCK_ROOM),
  countBelow: (list: Compared, leaf, key, past, owner) => locked(owner, () => countBelow(list, leaf, key, past)),
  /**
   * A cell is a key's index, and a rank that equal keys share. The list's keys keep their order and their runs, whatever the
   * comparator says.
   */
  load(heap, keys, cells, texts) {
    const { own, batch } = keys;
    const repeated = keys.repeated();
    const sorted = new Array<number>(batch.length);
    for (let i = 0; i < sorted.length; i++) sorted[i] = i;
    sorted.sort((a, b) => orderBy(this, batch[a], batch[b]));
    const write = (index: number, rank: number): void => {
      heap.i32[(cells >>> 2) + 2 * index] = index;
      heap.i32[(cells >>> 2) + 2 * index + 1] = rank;
    };
    for (let rank = 0, mine = 0, at = 0; mine < own.length || at < sorted.length; rank++) {
      const key = batch[sorted[Math.min(at, sorted.length - 1)]];
      const sign = mine === own.length ? 1 : at === sorted.length ? -1 : orderBy(this, own[mine], key);
      if (sign <= 0) {
        do write(mine++, rank);
        while (mine < own.length && repeated[mine]);
      }
      if (sign >= 0) {
        do write(own.length + sorted[at++], rank);
        while (at < sorted.length && orderBy(this, batch[sorted[at]], key) === 0);
      }
    }
    return texts;
  },
});

/** `type`, if given, narrows the keys that reach the comparator. */
export function comparedKeys(compare: Compare, type: KeyType | undefined, descending: boolean): Order {
  return defineOrder(COMPARED, { compare, type, descending });
}
