// The two ways to go through a walk: JavaScript's iterators, and `forEach`.

import { type List, type Visit, visitLeaf } from "../core/index.js";
import { numberKeys } from "../keys/scalar.js";
import { readRange, wholeRange } from "../queries/ranges.js";
import type { Owner } from "../state/state.js";
import type { LiveIterator } from "../types.js";
import { Walk } from "./walk.js";

// What an iterator gives. The last two are a set's.
export const ENTRIES = 0;
export const KEYS_ALONE = 1;
export const VALUES_ALONE = 2;
export const ITEMS = 3;
export const ITEMS_TWICE = 4;
type Gives = typeof ENTRIES | typeof KEYS_ALONE | typeof VALUES_ALONE | typeof ITEMS | typeof ITEMS_TWICE;

function readAny(walk: Walk, list: List, gives: Gives): unknown {
  const { position } = walk;
  const key = list.encodedKeyAt(position);
  walk.key = key;
  walk.stamp = list.stampAt(position);
  if (gives === VALUES_ALONE) return list.valueAt(position);
  const userKey = list.keyFrom(key, position);
  return gives === ENTRIES ? [userKey, list.valueAt(position)] : gives === ITEMS_TWICE ? [userKey, userKey] : userKey;
}

class RangeIterator {
  static {
    Object.setPrototypeOf(this.prototype, Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]())));
  }

  readonly #walk: Walk;
  readonly #gives: Gives = ENTRIES;

  constructor(walk: Walk, gives: Gives) {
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
      const { position } = walk;
      if (this.#gives === ENTRIES && list.config.order === numberKeys && !list.hasStampsAt(position)) {
        const key = list.numberKeyAt(position);
        walk.key = key;
        walk.stamp = 0;
        value = [key, list.valueAt(position)];
      } else {
        value = readAny(walk, list, this.#gives);
      }
    }
    return { value, done: list === undefined } as IteratorResult<unknown, undefined>;
  }

  get [Symbol.toStringTag](): string {
    return this.#gives >= ITEMS ? "SortedSet Iterator" : "QMap Iterator";
  }
}

export function iterate<T>(owner: Owner, options: unknown, gives: Gives): LiveIterator<T> {
  return new RangeIterator(new Walk(owner, readRange(owner, options)), gives) as unknown as LiveIterator<T>;
}

export function forEach(owner: Owner, visit: Visit, map: unknown): void {
  const walk = new Walk(owner, wholeRange(owner));
  for (let list = walk.takeMore(); list !== undefined; list = walk.takeMore()) visitLeaf(walk, list, visit, map);
}
