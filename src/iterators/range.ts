// The two ways to go through a walk: JavaScript's iterators, and `forEach`.

import { numberInCell } from "../core/list/keys.js";
import type { List } from "../core/list/list.js";
import { along, keyIndex, numberIndex, offsetIndex, segmentOf, stampIndex } from "../core/memory/blocks.js";
import { NO_PAGE, PAGE_MASK, pageOf } from "../core/memory/items.js";
import { numberKeys } from "../keys/scalar.js";
import { readRange, wholeRange } from "../queries/ranges.js";
import { ANYTHING, NUMBERS } from "../rows/store.js";
import type { Owner } from "../state/state.js";
import type { LiveIterator } from "../types.js";
import { Walk } from "./walk.js";

// What an iterator gives. The last two are a set's.
export const ENTRIES = 0;
export const KEYS_ALONE = 1;
export const VALUES_ALONE = 2;
export const ITEMS = 3;
export const ITEMS_TWICE = 4;

function readAny(walk: Walk, list: List, gives: number): unknown {
  const { position } = walk;
  const key = (walk.key = list.encodedKeyAt(position));
  walk.stamp = list.stampAt(position);
  if (gives === VALUES_ALONE) return list.valueAt(position);
  const userKey = list.keyFrom(key, position);
  return gives === ENTRIES ? [userKey, list.valueAt(position)] : gives === ITEMS_TWICE ? [userKey, userKey] : userKey;
}

class RangeIterator {
  readonly #walk: Walk;
  readonly #gives: number = ENTRIES;

  constructor(walk: Walk, gives: number) {
    this.#walk = walk;
    this.#gives = gives;
  }

  // One result literal for both outcomes lets the engine avoid allocating it.
  next(): IteratorResult<unknown, undefined> {
    const walk = this.#walk;
    const list = walk.step();
    let value: unknown;
    if (list !== undefined) {
      // The commonest case is spelled out, so that it is small enough to inline. Stamps matter only among equal keys.
      const isPlain =
        this.#gives === ENTRIES && list.config.order === numberKeys && stampIndex(list.heap, walk.position) === 0;
      if (isPlain) walk.stamp = 0;
      value = isPlain
        ? [(walk.key = numberInCell(list.heap, keyIndex(walk.position))), list.valueAt(walk.position)]
        : readAny(walk, list, this.#gives);
    }
    return { value, done: list === undefined } as IteratorResult<unknown, undefined>;
  }

  get [Symbol.toStringTag](): string {
    return this.#gives >= ITEMS ? "SortedSet Iterator" : "QMap Iterator";
  }
}
Object.setPrototypeOf(RangeIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]())));

export function iterate<T>(owner: Owner, options: unknown, gives: number): LiveIterator<T> {
  return new RangeIterator(new Walk(owner, readRange(owner, options)), gives) as unknown as LiveIterator<T>;
}

type Visit = (value: never, key: never, map: never) => void;

/** Visits the entries that a walk has taken, until the list changes. The callback may grow memory, so no view is kept. */
function visitTaken(walk: Walk, list: List, visit: Visit, map: unknown): void {
  const { heap, changes, store } = list;
  const { position: start, ready } = walk;
  const isPlain = list.config.order === numberKeys;
  const segment = segmentOf(heap, start);
  const page = store === ANYTHING ? pageOf(list, segment) : NO_PAGE;
  const cells = keyIndex(start);
  const values = store === NUMBERS ? numberIndex(heap, start) : offsetIndex(heap, start);
  const stamps = stampIndex(heap, start);
  for (let i = 0; ; i++) {
    const key = isPlain ? numberInCell(heap, cells + i) : list.encodedKeyAt(along(start, i));
    const stamp = stamps === 0 ? 0 : heap.f64[stamps + i];
    const value =
      store === NUMBERS
        ? heap.f64[values + i]
        : store === ANYTHING
          ? page[(segment & PAGE_MASK) + heap.u8[values + i]]
          : undefined;
    visit(value as never, (isPlain ? key : list.keyFrom(key, along(start, i))) as never, map as never);
    if (i === ready || list.changes !== changes) {
      walk.position = along(start, i);
      walk.key = key;
      walk.stamp = stamp;
      walk.ready = ready - i;
      return;
    }
  }
}

export function forEach(owner: Owner, visit: Visit, map: unknown): void {
  const walk = new Walk(owner, wholeRange(owner));
  for (let list; (list = walk.takeMore()) !== undefined;) visitTaken(walk, list, visit, map);
}
