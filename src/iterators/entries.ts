// JavaScript's iterators over a map.

import type { Walk } from "./walk.js";

/** The iterator type of the user's own `Map`, with iterator helpers where their `lib` has them. */
export type LiveIterator<T> = ReturnType<Map<unknown, T>["values"]>;

abstract class WalkIterator<T> {
  declare [Symbol.iterator]: () => this;
  abstract next(): IteratorResult<T, undefined>;

  get [Symbol.toStringTag](): string {
    return "QMap Iterator";
  }
}
Object.setPrototypeOf(WalkIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]())));

class EntryIterator extends WalkIterator<[unknown, unknown]> {
  readonly #walk: Walk;

  constructor(walk: Walk) {
    super();
    this.#walk = walk;
  }

  // One result literal for both outcomes lets the engine avoid allocating it.
  next(): IteratorResult<[unknown, unknown], undefined> {
    const walk = this.#walk;
    const list = walk.advance();
    const value = list === undefined ? undefined : [walk.key, walk.valueIn(list)];
    return { value, done: list === undefined } as IteratorResult<[unknown, unknown], undefined>;
  }
}

class ColumnIterator extends WalkIterator<unknown> {
  readonly #walk: Walk;
  readonly #keys: boolean;

  constructor(walk: Walk, keys: boolean) {
    super();
    this.#walk = walk;
    this.#keys = keys;
  }

  next(): IteratorResult<unknown, undefined> {
    const walk = this.#walk;
    const list = walk.advance();
    const value = list === undefined ? undefined : this.#keys ? walk.key : walk.valueIn(list);
    return { value, done: list === undefined } as IteratorResult<unknown, undefined>;
  }
}

export function iterateEntries<K, V>(walk: Walk): LiveIterator<[K, V]> {
  return new EntryIterator(walk) as unknown as LiveIterator<[K, V]>;
}

export function iterateColumn<T>(walk: Walk, column: "keys" | "values"): LiveIterator<T> {
  return new ColumnIterator(walk, column === "keys") as unknown as LiveIterator<T>;
}
