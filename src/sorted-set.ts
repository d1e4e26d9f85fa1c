// A set is a map whose values are all `undefined`. In the costs, n is the size and m the size of the argument.

import { insertBatch, insertColumns } from "./bulk/insert.js";
import { isAsked, isDisjoint, isSubset, isSuperset, mapOfItems, type Other, readSetLike } from "./bulk/set-like.js";
import { difference } from "./bulk/set-operations.js";
import { withKeysOf } from "./bulk/transfer.js";
import { isVector } from "./columns/arrow-layout.js";
import { batchOf, requireIterable } from "./columns/batches.js";
import { ABOVE, AT_LEAST, AT_MOST, BELOW, KEEP, type Position } from "./core/index.js";
import { makeDisposable } from "./disposable.js";
import { describe, requireFields, requireFunction } from "./errors.js";
import { stateOf } from "./holder.js";
import { INSPECT, type Inspect, inspectEntries, type InspectOptions } from "./inspect.js";
import { keyForJSON } from "./interop/json.js";
import { withPlainData } from "./interop/plain-data.js";
import { revive } from "./interop/revive.js";
import { ITEMS, ITEMS_TWICE, iterate } from "./iterators/range.js";
import { readInfinity } from "./keys/infinity.js";
import { ORDER_OPTIONS } from "./options/config.js";
import { QMap } from "./qmap.js";
import { columnsOfRange } from "./queries/arrays.js";
import { keyAt } from "./queries/entries.js";
import { isTypedArray } from "./rows/chunks.js";
import { find, listOf, put, requireAlive, seek } from "./state/access.js";
import { isDisposed } from "./state/empty.js";
import { swap } from "./state/whole.js";
import type {
  ArrayOf,
  Bound,
  Bounds,
  Column,
  LiveIterator,
  OrderOptions,
  OwnTypedArrayOf,
  RangeOptions,
  SetLike,
} from "./types.js";

/** @internal Its tag makes messages speak of a set. */
class Items<T> extends QMap<T, undefined> {
  override get [Symbol.toStringTag](): string {
    return "SortedSet";
  }
}

/** The map of a SortedSet, and `undefined` for anything else. */
let mapOf: <T>(set: unknown) => Items<T> | undefined;

function itemOn<T>(map: Items<T>, position: Position): T | undefined {
  return keyAt(listOf(map), position);
}

/** A vector with nulls is iterated, since a comparator may take them. */
function loadsAsColumn(items: unknown): boolean {
  if (isVector(items)) return items.nullCount === 0;
  return isTypedArray(items) || (!(Symbol.iterator in Object(items)) && typeof (items as unknown[]).at === "function");
}

/**
 * A set that keeps its items sorted, with the members of JavaScript's `Set`.
 * @example
 * const names = new SortedSet(["pear", "Fig", "fig"], { by: (name) => name.toLowerCase() });
 * [...names]; // => ["Fig", "pear"]
 */
export class SortedSet<T = unknown> implements Iterable<T> {
  readonly #map: Items<T>;

  static {
    mapOf = <U>(set: unknown) =>
      typeof set === "object" && set !== null && #map in set ? (set.#map as unknown as Items<U>) : undefined;
  }

  static readonly #addPlainData = withPlainData((set) => (#map in set ? [set.#map, "set"] : undefined));

  /** Adds `items` in order, in O(n log n). Another SortedSet is copied with its options, in O(1) unless `options` change them. */
  constructor(items?: Iterable<T> | null, options?: OrderOptions<T>);
  /** Adds the items of a column, as `addMany` does. O(n), after a sort if they need one. */
  constructor(items?: Iterable<T> | Column<T> | null, options?: OrderOptions<T>);
  constructor(items?: Iterable<T> | Column<T> | null, options?: OrderOptions<T>) {
    if (options !== undefined) requireFields(options, "the options", ORDER_OPTIONS);
    const source = mapOf<T>(items);
    const map = new Items<T>(source, options);
    this.#map = map;
    SortedSet.#addPlainData(this);
    if (source !== undefined || items === undefined || items === null) return;
    if (loadsAsColumn(items)) {
      insertColumns(map, [items], KEEP);
      return;
    }
    requireIterable(items, "The items must be an iterable or a column", "new SortedSet(null, options)");
    const { config } = stateOf(map);
    const all = Array.from(items as Iterable<T>, (item) =>
      typeof item === "object" ? readInfinity(item, config.order) : item,
    );
    insertBatch(map, batchOf(map, config, all, undefined), KEEP);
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

  /** Adds the items of a column, all or nothing. Returns the set. O(m) for items that follow the last, else O(m log n). */
  addMany(items: Column<T>, options?: { missing?: "skip" | undefined }): this {
    insertColumns(this.#map, [items], KEEP, options);
    return this;
  }

  /** Whether an equal item is there. O(log n). */
  has(item: T): boolean {
    return this.#map.has(item);
  }

  /** The stored item that is equal to this one, or `undefined`. O(log n). */
  get(item: T): T | undefined {
    return itemOn(this.#map, find(this.#map, item));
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
    return iterate(this.#map, undefined, ITEMS);
  }

  /** The same as `values()`. O(1) a step. */
  keys(): LiveIterator<T> {
    return this.values();
  }

  /** As `values()`, with each item twice in a pair. O(1) a step. */
  entries(): LiveIterator<[T, T]> {
    return iterate(this.#map, undefined, ITEMS_TWICE);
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
    return itemOn(this.#map, seek(this.#map, item, AT_MOST));
  }

  /** The first item that is not before this one, or `undefined`. O(log n). */
  ceiling(item: Bound<T>): T | undefined {
    return itemOn(this.#map, seek(this.#map, item, AT_LEAST));
  }

  /** The last item before this one, or `undefined`. O(log n). */
  lower(item: Bound<T>): T | undefined {
    return itemOn(this.#map, seek(this.#map, item, BELOW));
  }

  /** The first item after this one, or `undefined`. O(log n). */
  higher(item: Bound<T>): T | undefined {
    return itemOn(this.#map, seek(this.#map, item, ABOVE));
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
    return iterate(this.#map, options, ITEMS);
  }

  // As on `QMap.toArrays`, this signature serves options of type `any`, and unions of set types.
  /** A copy of the items. Numbers and bigints come as a typed array. O(log n + k). */
  toArray(options?: RangeOptions<never> & { typed?: false | undefined }): ArrayOf<T>;
  /** A copy of the items within bounds, as a typed array. A date gives its time. O(log n + k). */
  toArray(options: RangeOptions<Bound<T>> & { typed: true }): OwnTypedArrayOf<T>;
  /** A copy of the items within bounds. Numbers and bigints come as a typed array. O(log n + k). */
  toArray(options?: RangeOptions<Bound<T>> & { typed?: false | undefined }): ArrayOf<T>;
  toArray(options?: unknown): unknown {
    return columnsOfRange(this.#map, options, "keys").keys;
  }

  /** A new set with the items within bounds. O(log n + k). */
  slice(range?: RangeOptions<Bound<T>>): this {
    return this.#around(this.#map.slice(range));
  }

  /** Removes the items that `test` picks, and counts them. If it throws, none is removed. O(n + k log n). */
  removeIf(test: (item: T, sameItem: T) => unknown): number {
    requireFunction(test, "The predicate");
    return this.#map.removeIf((_value, item) => test(item, item));
  }

  /** Whether both hold equal items in the same order. O(n); O(d log n) for clones that are d writes apart. */
  equals(other: SortedSet<T>): boolean {
    const items = mapOf<T>(other);
    if (items !== undefined) return this.#map.equals(items);
    throw new TypeError(`Expected a SortedSet, not ${describe(other)}: make one with new SortedSet(items)`);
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

  #other(other: SetLike<unknown>): Other {
    requireAlive(this.#map);
    return readSetLike(other, mapOf(other));
  }

  /** This set's items that are in `other` or, unless `present`, that are not. */
  #picked(given: SetLike<unknown>, present: boolean): this {
    const [map, other] = [this.#map, this.#other(given)];
    if (isAsked(map, other)) return this.#around(map.filter((_value, item) => !!given.has(item as never) === present));
    const theirs = mapOfItems(map, other, false) as Items<T>;
    return this.#around(present ? map.intersection(theirs) : map.difference(theirs));
  }

  /** A new set with the items of both, and this one's options. O(n + m), and a sort if their orders differ. */
  union(other: SetLike<T>): this {
    return this.#around(this.#map.union(mapOfItems(this.#map, this.#other(other), true) as Items<T>));
  }

  /** A new set with this one's items that are in `other`. O(log n) at most for each item of the smaller. */
  intersection(other: SetLike<unknown>): this {
    return this.#picked(other, true);
  }

  /** A new set with this one's items that are not in `other`. O(log n) at most for each item of the smaller. */
  difference(other: SetLike<unknown>): this {
    return this.#picked(other, false);
  }

  /** A new set with the items that are in just one of the two. O(n + m), and a sort if their orders differ. */
  symmetricDifference(other: SetLike<T>): this {
    const map = this.#map;
    const theirs = mapOfItems(map, this.#other(other), true);
    const onlyTheirs = new Items<T>();
    difference(onlyTheirs, withKeysOf(map, theirs), map);
    return this.#around(map.difference(theirs as Items<T>).union(onlyTheirs));
  }

  /** Whether every item is in `other`. O(log m) an item, up to the first that is not. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return isSubset(this.#map, this.#other(other));
  }

  /** Whether every item of `other` is here. O(log n) an item, up to the first that is not. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return isSuperset(this.#map, this.#other(other));
  }

  /** Whether no item is in `other`. O(log n) for each item of the smaller, up to the first that is in both. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return isDisjoint(this.#map, this.#other(other));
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
    return isDisposed(this.#map) ? "SortedSet <disposed>" : inspectEntries(this, [depth, options, inspect], "keys");
  }
}
