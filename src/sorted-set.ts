// A set is a map whose values are all `undefined`. In the costs, n is the size and m the size of the argument.

import { ABOVE, AT_LEAST, AT_MOST, BELOW, KEEP } from "../assembly/layout.js";
import { checkEntries } from "./bulk/columns.js";
import { insertEntries, requireIterable, takesKeysOf } from "./bulk/insert.js";
import { describe, requireFields, requireFunction } from "./errors.js";
import { stateOf } from "./holder.js";
import { INSPECT, type Inspect, inspectEntries, type InspectOptions } from "./interop/inspect.js";
import { keyForJSON, readInfinity } from "./interop/json.js";
import { withPlainData } from "./interop/plain-data.js";
import { revive } from "./interop/revive.js";
import { iterate, KEYS_ALONE, KEYS_TWICE } from "./iterators/range.js";
import { REFUSED } from "./keys/order.js";
import { ORDER_OPTIONS } from "./memory/config.js";
import type { Position } from "./memory/core.js";
import { makeDisposable, QMap } from "./qmap.js";
import { keyAt } from "./queries/entries.js";
import { find, listOf, put, putAdmitted, seek } from "./state/access.js";
import { DISPOSED } from "./state/empty.js";
import { swap } from "./state/whole.js";
import type { Bound, Bounds, LiveIterator, OrderOptions, RangeOptions, SetLike } from "./types.js";

type Items<T> = QMap<T, undefined>;

function itemAt<T>(map: Items<T>, position: Position): T | undefined {
  return keyAt(listOf(map), position);
}

function addAll<T>(map: Items<T>, items: unknown[]): Items<T> {
  insertEntries(map, checkEntries(map, stateOf(map).config, items, new Array(items.length)), false);
  return map;
}

function itemsOf(other: SetLike<unknown>): unknown[] {
  if (typeof other?.size !== "number" || typeof other.has !== "function" || typeof other.keys !== "function") {
    throw new TypeError(
      `Expected a SortedSet, a Set or the like, not ${describe(other)}: make one with new Set(items)`,
    );
  }
  const keys = other.keys();
  return [...(Symbol.iterator in keys ? keys : { [Symbol.iterator]: () => keys })];
}

/**
 * A set that keeps its items sorted, with the members of JavaScript's `Set`.
 * @example
 * const names = new SortedSet(["pear", "Fig", "fig"], { by: (name) => name.toLowerCase() });
 * [...names]; // => ["Fig", "pear"]
 */
export class SortedSet<T = unknown> implements Iterable<T> {
  readonly #map: Items<T>;

  static readonly #addPlainData = withPlainData((set) => (#map in set ? [set.#map, "set"] : undefined));

  /** Adds `items` in order, in O(n log n). Another SortedSet is copied with its options, in O(1) unless `options` change them. */
  constructor(items?: Iterable<T> | null, options?: OrderOptions<T>) {
    if (options !== undefined) requireFields(options, "the options", ORDER_OPTIONS);
    const source = typeof items === "object" && items !== null && #map in items ? (items.#map as Items<T>) : undefined;
    const map = (this.#map = new QMap(source, options));
    SortedSet.#addPlainData(this);
    if (source !== undefined || items === undefined || items === null) return;
    requireIterable(items, "The items must be an iterable");
    const { order } = stateOf(map).config;
    addAll(
      map,
      Array.from(items, (item) => (typeof item === "object" ? readInfinity(item, order) : item)),
    );
  }

  /** Makes a set again from its structured clone. Functions must be given anew. O(n). */
  static revive<T = unknown>(data: unknown, options?: OrderOptions<T>): SortedSet<T> {
    if (options !== undefined) requireFields(options, "the options", ORDER_OPTIONS);
    const set = new SortedSet<T>();
    swap(set.#map, revive("SortedSet", data, options as OrderOptions).owner);
    return set;
  }

  /** The number of items. O(1). */
  get size(): number {
    return this.#map.size;
  }

  /** Adds an item, unless an equal one is there. Returns the set. O(log n). */
  add(item: T): this {
    put(this.#map, item, undefined, KEEP);
    return this;
  }

  /** Whether an equal item is there. O(log n). */
  has(item: T): boolean {
    return this.#map.has(item);
  }

  /** The stored item that is equal to this one, or `undefined`. O(log n). */
  get(item: T): T | undefined {
    return itemAt(this.#map, find(this.#map, item));
  }

  /** Removes the equal item, and tells whether there was one. O(log n). */
  delete(item: T): boolean {
    return this.#map.delete(item);
  }

  /** Removes all items. The options stay. O(n) at most. */
  clear(): void {
    this.#map.clear();
  }

  /** Calls `visit` for each item in order. Live, as on `Set`. O(n). */
  forEach(visit: (item: T, sameItem: T, set: this) => void, thisArg?: unknown): void {
    requireFunction(visit, "The callback");
    this.#map.forEach((_value, item) => visit.call(thisArg, item, item, this));
  }

  /** A lazy, live iterator of the items in order. O(1) a step. */
  values(): LiveIterator<T> {
    return iterate(this.#map, undefined, KEYS_ALONE);
  }

  /** The same as `values()`. O(1) a step. */
  keys(): LiveIterator<T> {
    return this.values();
  }

  /** As `values()`, with each item twice in a pair. O(1) a step. */
  entries(): LiveIterator<[T, T]> {
    return iterate(this.#map, undefined, KEYS_TWICE);
  }

  /** The same as `values()`. O(1) a step. */
  [Symbol.iterator](): LiveIterator<T> {
    return this.values();
  }

  get [Symbol.toStringTag](): string {
    return "SortedSet";
  }

  /** The first item, or `undefined`. O(1). */
  first(): T | undefined {
    return this.#map.firstKey();
  }

  /** The last item, or `undefined`. O(1). */
  last(): T | undefined {
    return this.#map.lastKey();
  }

  /** Removes the first item, and returns it or `undefined`. O(log n). */
  takeFirst(): T | undefined {
    return this.#map.takeFirst()?.[0];
  }

  /** Removes the last item, and returns it or `undefined`. O(log n). */
  takeLast(): T | undefined {
    return this.#map.takeLast()?.[0];
  }

  /** The last item that is not after this one, or `undefined`. O(log n). */
  floor(item: Bound<T>): T | undefined {
    return itemAt(this.#map, seek(this.#map, item, AT_MOST));
  }

  /** The first item that is not before this one, or `undefined`. O(log n). */
  ceiling(item: Bound<T>): T | undefined {
    return itemAt(this.#map, seek(this.#map, item, AT_LEAST));
  }

  /** The last item before this one, or `undefined`. O(log n). */
  lower(item: Bound<T>): T | undefined {
    return itemAt(this.#map, seek(this.#map, item, BELOW));
  }

  /** The first item after this one, or `undefined`. O(log n). */
  higher(item: Bound<T>): T | undefined {
    return itemAt(this.#map, seek(this.#map, item, ABOVE));
  }

  /** The item at an index, counted from the end if negative, or `undefined`. O(log n). */
  at(index: number): T | undefined {
    return this.#map.at(index)?.[0];
  }

  /** How many items come before this one. O(log n). */
  rank(item: Bound<T>): number {
    return this.#map.rank(item);
  }

  /** A lazy, live iterator of the items within bounds. O(log n + k). */
  range(options?: RangeOptions<Bound<T>>): LiveIterator<T> {
    return iterate(this.#map, options, KEYS_ALONE);
  }

  /** How many items lie within bounds. O(log n). */
  countRange(bounds: Bounds<Bound<T>>): number {
    return this.#map.countRange(bounds);
  }

  /** Removes the items within bounds, and counts them. O(log n + k). */
  removeRange(range: RangeOptions<Bound<T>>): number {
    return this.#map.removeRange(range);
  }

  /** A copy. The two share their memory, and a write to either stays O(log n). O(1). */
  clone(): this {
    return this.#around(this.#map.clone());
  }

  #around(map: Items<T>): this {
    const set = new (this.constructor as new () => this)();
    swap(set.#map, map);
    return set;
  }

  /** The items of `other` in this set's order, and whether any was left out. Unless `all`, those that it cannot hold are. */
  #ordered(other: SetLike<unknown>, all: boolean): [Items<T>, isShort: boolean] {
    const map = this.#map;
    const { order } = stateOf(map).config;
    const theirs = typeof other === "object" && other !== null && #map in other ? (other.#map as Items<T>) : undefined;
    if (theirs !== undefined && takesKeysOf(order, stateOf(theirs).config.order)) return [theirs, false];
    const items = itemsOf(other);
    const empty = map.slice({ limit: 0 });
    if (all) return [addAll(empty, items), false];
    let isShort = map.size === 0 && items.length > 0;
    for (const item of isShort ? [] : items) {
      const key = order.admit(item, map, false);
      if (key === REFUSED) isShort = true;
      else putAdmitted(empty, key, item, undefined, KEEP);
    }
    return [empty, isShort];
  }

  /** A new set with the items of both, and this one's options. O(n + m), and a sort if their orders differ. */
  union(other: SetLike<T>): this {
    return this.#around(this.#map.union(this.#ordered(other, true)[0]));
  }

  /** A new set with this one's items that are in `other`. O(n + m), and a sort if their orders differ. */
  intersection(other: SetLike<unknown>): this {
    return this.#around(this.#map.intersection(this.#ordered(other, false)[0]));
  }

  /** A new set with this one's items that are not in `other`. O(n + m), and a sort if their orders differ. */
  difference(other: SetLike<unknown>): this {
    return this.#around(this.#map.difference(this.#ordered(other, false)[0]));
  }

  /** A new set with the items that are in just one of the two. O(n + m), and a sort if their orders differ. */
  symmetricDifference(other: SetLike<T>): this {
    const [theirs] = this.#ordered(other, true);
    return this.#around(this.#map.difference(theirs).union(theirs.difference(this.#map)));
  }

  /** Whether every item is in `other`. O(n + m), and a sort if their orders differ. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return this.#map.intersection(this.#ordered(other, false)[0]).size === this.size;
  }

  /** Whether every item of `other` is here. O(n + m), and a sort if their orders differ. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    const [theirs, isShort] = this.#ordered(other, false);
    return !isShort && this.#map.intersection(theirs).size === theirs.size;
  }

  /** Whether no item is in `other`. O(n + m), and a sort if their orders differ. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return this.#map.intersection(this.#ordered(other, false)[0]).size === 0;
  }

  /** The items, in order. `JSON.stringify` passes `name`. O(n). */
  toJSON(name?: string): T[] {
    return this.#map.keys().map((item) => keyForJSON(this.#map, item, name) as T);
  }

  /** Lets go of the memory now. Optional and repeatable; any other later use throws. O(n) at most. */
  dispose(): void {
    this.#map.dispose();
  }

  /** The same as `dispose()`, for `using`. */
  declare [Symbol.dispose]: () => void;

  static {
    makeDisposable(this.prototype);
  }

  /** @internal */
  [INSPECT](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    return stateOf(this.#map) === DISPOSED
      ? "SortedSet <disposed>"
      : inspectEntries(this, depth, options, inspect, false);
  }
}
