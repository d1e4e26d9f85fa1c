// Keys of any type, which a user's function orders. They are compared here, so no user code runs in the core.
// The comparator may grow any heap, so no view is kept across a call of it.

import { CAPACITY, COMPARE_KEYS, COUNT, FOUND, KEYS, LANE, POSITION, ROOT, STRETCH } from "../../assembly/layout.js";
import { describe } from "../errors.js";
import { locked } from "../holder.js";
import { END, type Position } from "../memory/core.js";
import { along, BLOCK_ROOM } from "../memory/heap.js";
import { PAGE_BITS, PAGE_MASK } from "../memory/table.js";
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

/**
 * Twice the number of a block's first `count` keys that lie below a key or, if `past`, not above it. Plus 1 if the key after
 * those was found equal.
 */
function bisect(list: Compared, block: Position, count: number, key: Key, past: boolean): number {
  const { heap, items, pages } = list;
  const { order, width } = list.config;
  const cells = (block + KEYS) >>> 2;
  // A leaf's places take fewer cache lines than its cells do.
  const stretch = heap.field(block, STRETCH);
  const places = heap.placeAddress(block);
  let low = 0;
  let found = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    const handle = (stretch < 0 ? heap.i32[cells + 2 * middle] : stretch + heap.u8[places + middle]) + width - 1;
    const sign = orderBy(
      order,
      key,
      (pages === undefined ? items[handle] : pages[handle >> PAGE_BITS][handle & PAGE_MASK]) as Key,
    );
    if (sign > 0 || (past && sign === 0)) {
      low = middle + 1;
    } else {
      high = middle;
      if (sign === 0) found = 1;
    }
  }
  return 2 * low + found;
}

/**
 * Leaves POSITION and FOUND as the core's own search would. Below the root a block's last key is not compared, since the
 * lane above has done that. So the descent stays inside each block even when a comparator contradicts itself.
 */
function search(list: Compared, key: Key): void {
  const { heap } = list;
  let block = heap.i32[(list.head + ROOT) >>> 2] as Position;
  let found = 0;
  list.pins++;
  try {
    for (let skipped = 0; ; skipped = 1) {
      const count = heap.field(block, COUNT);
      const outcome = bisect(list, block, count - skipped, key, false);
      const slot = outcome >> 1;
      if (slot < count - skipped) found = outcome & 1;
      if (slot === count || heap.u8[(block + LANE) >>> 0] === 0) {
        heap.i32[FOUND >> 2] = found;
        heap.i32[POSITION >> 2] = slot === count ? END : along(block, slot);
        return;
      }
      block = heap.i32[(block + KEYS + ((heap.u8[(block + CAPACITY) >>> 0] + slot) << 3)) >>> 2] as Position;
    }
  } finally {
    list.pins--;
  }
}

function countBelow(list: Compared, leaf: Position, key: Key, past: boolean): number {
  list.pins++;
  try {
    return bisect(list, leaf, list.heap.field(leaf, COUNT), key, past) >> 1;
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
