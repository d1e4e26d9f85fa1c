// The public surface of a map. Each member picks its overload and hands over to storage/ or iterators/.
// In the costs, n is the size and k the number of entries touched. The first write after a clone adds O(n).

import {
  ABOVE,
  AT_LEAST,
  AT_MOST,
  BELOW,
  DIFFERENCE,
  INTERSECTION,
  KEEP,
  REPEAT,
  REPLACE,
  UNION,
} from "../assembly/layout.js";
import { describe, requireFunction } from "./errors.js";
import type { Position } from "./heap/core.js";
import { INSPECT, type Inspect, inspectEntries, type InspectOptions } from "./inspect.js";
import { Cursor, erase } from "./iterators/cursor.js";
import { iterateEntries, type LiveIterator } from "./iterators/entries.js";
import { ConstStlIterator, cursorOf, StlIterator } from "./iterators/stl.js";
import { Walk } from "./iterators/walk.js";
import { toPairs } from "./json.js";
import { MapView } from "./map-view.js";
import * as batch from "./storage/batch.js";
import { optionsForColumns, toColumn } from "./storage/column.js";
import { configure, DEFAULT_CONFIG, type QMapOptions } from "./storage/config.js";
import * as single from "./storage/entries.js";
import * as scan from "./storage/scan.js";
import * as spans from "./storage/spans.js";
import type { Bounds, RangeOptions } from "./storage/spans.js";
import { ABSENT, LOWER, Store, UPPER } from "./storage/store.js";

/** A column that `toArrays` gives: a typed array where the core holds the numbers, else a plain one. */
export type ArrayOf<T> = [T] extends [number] ? Float64Array | T[] : [T] extends [bigint] ? BigInt64Array | T[] : T[];

/** @internal Whether inserting under a present key adds an entry. */
export const REPEATS: unique symbol = Symbol();

/** @internal */
export let storeOf: (map: unknown) => Store;

/** A map that keeps its entries sorted by key, with the members of Qt's `QMap` and of JavaScript's `Map`. */
export class QMap<K = unknown, V = unknown> implements Iterable<[K, V]> {
  #store: Store;

  static {
    storeOf = (map) => {
      if (QMap.#is(map)) return map.#store;
      throw new TypeError(`Expected a QMap, not ${describe(map)}: make one with new QMap(entries)`);
    };
    // Where the runtime has no Symbol.dispose, compilers that lower `using` look for this one.
    Object.defineProperty(this.prototype, Symbol.dispose ?? Symbol.for("Symbol.dispose"), {
      value(this: QMap) {
        this.dispose();
      },
      writable: true,
      configurable: true,
    });
  }

  static #is(value: unknown): value is QMap {
    return typeof value === "object" && value !== null && #store in value;
  }

  /**
   * Inserts `entries` in order, in O(n log n). Another QMap is copied as it stands, with its options, in O(1)
   * unless `options` change how keys or values are stored.
   */
  constructor(entries?: Iterable<readonly [K, V]> | null, options?: QMapOptions<K, V>) {
    const source = QMap.#is(entries) ? entries.#store : undefined;
    this.#store = new Store(configure(source?.config ?? DEFAULT_CONFIG, options));
    if (source) batch.copyInto(this.#store, source, this[REPEATS]);
    else if (entries !== undefined && entries !== null) batch.insertPairs(this.#store, entries, this[REPEATS]);
  }

  /**
   * A map of `keys[i]` to `values[i]`, as if inserted in order. A number typed array of values implies
   * `values: "number"`. A sort, then O(n).
   */
  static fromArrays<K, V>(keys: ArrayLike<K>, values: ArrayLike<V>, options?: QMapOptions<K, V>): QMap<K, V> {
    return new this<K, V>(null, optionsForColumns(keys, values, options)).insertMany(keys, values);
  }

  /** @internal */
  get [REPEATS](): boolean {
    return false;
  }

  #iterator(position: Position): StlIterator<K, V> {
    return new StlIterator(new Cursor(this.#store, position));
  }

  #constIterator(position: Position): ConstStlIterator<K, V> {
    return new ConstStlIterator(new Cursor(this.#store, position));
  }

  #everything(): spans.Span {
    return [0, this.#store.size];
  }

  #find(args: [key: K, value?: V]): Position {
    const store = this.#store;
    return args.length < 2 ? store.find(args[0]) : scan.findValue(store, spans.spanOfKey(store, args[0]), args[1]);
  }

  #blank(): this {
    return new (this.constructor as new () => this)();
  }

  #combined(other: unknown, rule: number): this {
    const result = this.#blank();
    batch.combineInto(result.#store, this.#store, storeOf(other), rule);
    return result;
  }

  // JavaScript's members

  /** The number of entries. O(1). */
  get size(): number {
    return this.#store.size;
  }

  /** The newest value under a key, or `undefined`. O(log n); O(1) for string keys. */
  get(key: K): V | undefined {
    return this.#store.get(key, undefined) as V | undefined;
  }

  /** Replaces the newest value under a key, or adds an entry. Returns the map. O(log n). */
  set(key: K, value: V): this {
    this.#store.put(key, value, REPLACE);
    return this;
  }

  /** Whether the key has an entry. O(log n); O(1) for string keys. */
  has(key: K): boolean {
    return this.#store.has(key);
  }

  /** Removes every entry under a key, and tells whether there was one. O(log n + k). */
  delete(key: K): boolean {
    return single.removeKey(this.#store, key) > 0;
  }

  /** Calls `visit` for each entry in order. Live, as on `Map`. O(n). */
  forEach(visit: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    requireFunction(visit, "The callback");
    const call = thisArg === undefined ? visit : visit.bind(thisArg);
    new Walk(this.#store, spans.EVERYTHING).forEach(call as (value: unknown, key: unknown, map: this) => void, this);
  }

  /** A live iterator of `[key, value]` in order. O(1) a step. */
  entries(): LiveIterator<[K, V]> {
    return this.range();
  }

  /** The same as `entries()`. O(1) a step. */
  [Symbol.iterator](): LiveIterator<[K, V]> {
    return this.range();
  }

  get [Symbol.toStringTag](): string {
    return "QMap";
  }

  /** A live view with the interface of `Map`, whose `keys()` and `values()` are lazy. O(1). */
  asMap(): Map<K, V> {
    this.#store.readable();
    return new MapView(this, () => new Walk(this.#store, spans.parseRange(this.#store, undefined, [])));
  }

  /** The pairs, in an order from which `new QMultiMap(pairs)` gives an equal map. `JSON.stringify` passes `name`. O(n). */
  toJSON(name?: string): [K, V][] {
    return toPairs(this.#store, name !== undefined) as [K, V][];
  }

  /** Lets go of the memory now. Optional and repeatable; any other later use throws. O(n / 64); O(n) for strings. */
  dispose(): void {
    this.#store.dispose();
  }

  /** The same as `dispose()`, for `using`. */
  declare [Symbol.dispose]: () => void;

  /** Repacks the entries and gives back the memory that removals have left unused. O(n). */
  squeeze(): void {
    batch.squeeze(this.#store);
  }

  /** @internal */
  [INSPECT](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    return this.#store.disposed
      ? `${this[Symbol.toStringTag]} <disposed>`
      : inspectEntries(this, depth, options, inspect);
  }

  // Inserting

  /** On a `QMap` as `replace`, on a `QMultiMap` as `insertMulti`. O(log n). */
  insert(key: K, value: V): StlIterator<K, V>;
  /** The same; a hint never changes the result, and an append is found at once without one. O(log n). */
  insert(hint: ConstStlIterator<K, V>, key: K, value: V): StlIterator<K, V>;
  /** Inserts all of another map, all or nothing; on a `QMultiMap` as `unite`. O(min(m log n, n + m)). */
  insert(other: QMap<K, V>): this;
  insert(first: unknown, second?: unknown, third?: unknown): StlIterator<K, V> | this {
    const mode = this[REPEATS] ? REPEAT : REPLACE;
    if (arguments.length === 2) return this.#iterator(this.#store.put(first, second, mode));
    if (arguments.length > 2) {
      cursorOf(first);
      return this.#iterator(this.#store.put(second, third, mode));
    }
    if (!QMap.#is(first)) throw new TypeError(`insert takes a key and a value, or a QMap, not just ${describe(first)}`);
    batch.insertAll(this.#store, first.#store, this[REPEATS]);
    return this;
  }

  /** Replaces the newest value under a key, or adds an entry. O(log n). */
  replace(key: K, value: V): StlIterator<K, V> {
    return this.#iterator(this.#store.put(key, value, REPLACE));
  }

  /** Adds an entry, before any others under its key. O(log n). */
  insertMulti(key: K, value: V): StlIterator<K, V>;
  /** The same; a hint never changes the result. O(log n). */
  insertMulti(hint: ConstStlIterator<K, V>, key: K, value: V): StlIterator<K, V>;
  insertMulti(...args: unknown[]): StlIterator<K, V> {
    if (args.length > 2) cursorOf(args.shift());
    return this.#iterator(this.#store.put(args[0], args[1], REPEAT));
  }

  /** Adds an entry only if the key has none. The iterator is on the key's newest entry. O(log n). */
  tryInsert(key: K, value: V): { iterator: StlIterator<K, V>; inserted: boolean } {
    const { size } = this.#store;
    const iterator = this.#iterator(this.#store.put(key, value, KEEP));
    return { iterator, inserted: this.#store.size > size };
  }

  /** The newest value under a key, after inserting `value` if there is none. Qt's `operator[]`. O(log n). */
  getOrInsert(key: K, value: V): V {
    const position = this.#store.put(key, value, KEEP);
    return this.#store.list!.valueAt(position) as V;
  }

  /** As `getOrInsert`, calling `make` only if the key is absent. Its result wins over what it stores. O(log n). */
  getOrInsertComputed(key: K, make: (key: K) => V): V {
    requireFunction(make, "The callback");
    const present = this.#store.get(key, ABSENT);
    if (present !== ABSENT) return present as V;
    this.#store.requireKey(key);
    const value = make(key);
    this.#store.put(key, value, REPLACE);
    return value;
  }

  /** Inserts `keys[i]` with `values[i]` in order, all or nothing. O(min(m log n, sort + n + m)). */
  insertMany(keys: ArrayLike<K>, values: ArrayLike<V>): this {
    const columns = [toColumn(keys, "keys"), toColumn(values, "values", this.#store.config.numeric)];
    batch.insertColumns(this.#store, columns[0], columns[1], this[REPEATS]);
    return this;
  }

  // Reading

  /** The newest value under a key, or `undefined`. O(log n). */
  value(key: K): V | undefined;
  /** The newest value under a key, or `fallback`. O(log n). */
  value<F = V>(key: K, fallback: F): V | F;
  value(key: K, fallback?: unknown): unknown {
    return this.#store.get(key, fallback);
  }

  /** The first key that has this value, or `undefined`. O(n). */
  key(value: V): K | undefined;
  /** The first key that has this value, or `fallback`. O(n). */
  key<F = K>(value: V, fallback: F): K | F;
  key(value: V, fallback?: unknown): unknown {
    const position = scan.findValue(this.#store, this.#everything(), value);
    return position === 0 ? fallback : this.#store.list!.keyAt(position);
  }

  /** The newest value under each key, `undefined` where there is none. O(m log n), with overlapped cache misses. */
  getMany(keys: ArrayLike<K>): (V | undefined)[] {
    const column = toColumn(keys, "keys");
    return batch.getMany(this.#store, column) as (V | undefined)[];
  }

  /** Whether the key has an entry, O(log n); or an entry with this value, O(log n + k). */
  contains(...args: [key: K] | [key: K, value: V]): boolean {
    return args.length < 2 ? this.has(args[0]) : this.#find(args) !== 0;
  }

  /** How many entries there are, O(1); or under a key, O(log n); or under a key with a value, O(log n + k). */
  count(...args: [] | [key: K] | [key: K, value: V]): number {
    const store = this.#store;
    if (args.length === 0) return store.size;
    const span = spans.spanOfKey(store, args[0]);
    return args.length === 1 ? span[1] - span[0] : scan.findEveryValue(store, span, args[1]).length;
  }

  /** Whether there are no entries. O(1). */
  isEmpty(): boolean {
    return this.#store.size === 0;
  }

  /** The same as `isEmpty()`. O(1). */
  empty(): boolean {
    return this.isEmpty();
  }

  /** The first entry's value, or `undefined`. O(1). */
  first(): V | undefined {
    return this.at(0)?.[1];
  }

  /** The last entry's value, or `undefined`. O(1). */
  last(): V | undefined {
    return this.at(-1)?.[1];
  }

  /** The lowest key, or `undefined`. O(1). */
  firstKey(): K | undefined {
    return this.at(0)?.[0];
  }

  /** The highest key, or `undefined`. O(1). */
  lastKey(): K | undefined {
    return this.at(-1)?.[0];
  }

  /** An array of the key of every entry, or of every entry with this value. O(n). */
  keys(...args: [] | [value: V]): K[] {
    const store = this.#store;
    if (args.length === 0) return spans.copyKeys(store.list, this.#everything(), new Array<K>(store.size));
    return scan.findEveryValue(store, this.#everything(), args[0]).map((at) => store.list!.keyAt(at) as K);
  }

  /** An array of every value, O(n); or of those under a key, newest first, O(log n + k). */
  values(...args: [] | [key: K]): V[] {
    const span = args.length === 0 ? this.#everything() : spans.spanOfKey(this.#store, args[0]);
    return spans.copyValues(this.#store.list, span, new Array<V>(span[1] - span[0]));
  }

  /** An array with each key once. O(n). */
  uniqueKeys(): K[] {
    return scan.uniqueKeys(this.#store) as K[];
  }

  /** A JavaScript `Map` in key order, with each key's newest value. O(n). */
  toStdMap(): Map<K, V> {
    return new Map(this.toJSON());
  }

  // Positions

  /** An iterator on the first entry. O(1). */
  begin(): StlIterator<K, V> {
    return this.#iterator(this.#store.readable()?.positionAt(0) ?? 0);
  }

  /** An iterator past the last entry. O(1). */
  end(): StlIterator<K, V> {
    this.#store.readable();
    return this.#iterator(0);
  }

  /** An iterator on the newest entry under a key, O(log n), or with a value too, O(log n + k); else `end()`. */
  find(...args: [key: K] | [key: K, value: V]): StlIterator<K, V> {
    return this.#iterator(this.#find(args));
  }

  /** An iterator on the first entry whose key is not below `key`. O(log n). */
  lowerBound(key: K): StlIterator<K, V> {
    return this.#iterator(this.#store.seek(key, LOWER));
  }

  /** An iterator on the first entry whose key is above `key`. O(log n). */
  upperBound(key: K): StlIterator<K, V> {
    return this.#iterator(this.#store.seek(key, UPPER));
  }

  /** `[lowerBound(key), upperBound(key)]`. O(log n). */
  equalRange(key: K): [first: StlIterator<K, V>, last: StlIterator<K, V>] {
    return [this.lowerBound(key), this.upperBound(key)];
  }

  /** The same as `equalRange`. O(log n). */
  equal_range(key: K): [first: StlIterator<K, V>, last: StlIterator<K, V>] {
    return this.equalRange(key);
  }

  /** A read-only `begin()`. O(1). */
  constBegin(): ConstStlIterator<K, V> {
    return this.#constIterator(this.#store.readable()?.positionAt(0) ?? 0);
  }

  /** A read-only `end()`. O(1). */
  constEnd(): ConstStlIterator<K, V> {
    this.#store.readable();
    return this.#constIterator(0);
  }

  /** A read-only `find`. O(log n), or O(log n + k) with a value. */
  constFind(...args: [key: K] | [key: K, value: V]): ConstStlIterator<K, V> {
    return this.#constIterator(this.#find(args));
  }

  /** The same as `constBegin()`. O(1). */
  cbegin(): ConstStlIterator<K, V> {
    return this.constBegin();
  }

  /** The same as `constEnd()`. O(1). */
  cend(): ConstStlIterator<K, V> {
    return this.constEnd();
  }

  /** The same as `constBegin()`. O(1). */
  keyBegin(): ConstStlIterator<K, V> {
    return this.constBegin();
  }

  /** The same as `constEnd()`. O(1). */
  keyEnd(): ConstStlIterator<K, V> {
    return this.constEnd();
  }

  /** The same as `begin()`. O(1). */
  keyValueBegin(): StlIterator<K, V> {
    return this.begin();
  }

  /** The same as `end()`. O(1). */
  keyValueEnd(): StlIterator<K, V> {
    return this.end();
  }

  /** The same as `constBegin()`. O(1). */
  constKeyValueBegin(): ConstStlIterator<K, V> {
    return this.constBegin();
  }

  /** The same as `constEnd()`. O(1). */
  constKeyValueEnd(): ConstStlIterator<K, V> {
    return this.constEnd();
  }

  // Order and ranges

  /** The last entry whose key is at most `key`, or `undefined`. O(log n). */
  floorEntry(key: K): [K, V] | undefined {
    return this.#store.entryBeside(key, AT_MOST);
  }

  /** The first entry whose key is at least `key`, or `undefined`. O(log n). */
  ceilingEntry(key: K): [K, V] | undefined {
    return this.#store.entryBeside(key, AT_LEAST);
  }

  /** The last entry whose key is below `key`, or `undefined`. O(log n). */
  lowerEntry(key: K): [K, V] | undefined {
    return this.#store.entryBeside(key, BELOW);
  }

  /** The first entry whose key is above `key`, or `undefined`. O(log n). */
  higherEntry(key: K): [K, V] | undefined {
    return this.#store.entryBeside(key, ABOVE);
  }

  /** How many entries have a key below `key`. O(log n). */
  rank(key: K): number {
    return this.#store.rank(key, LOWER);
  }

  /** The entry at an index, counted from the end if negative, or `undefined`. O(log n). */
  at(index: number): [K, V] | undefined {
    return single.entryAtIndex(this.#store, index);
  }

  /** A lazy, live iterator of the entries within bounds. O(log n + k). */
  range(options?: RangeOptions<K>): LiveIterator<[K, V]> {
    return iterateEntries(new Walk(this.#store, spans.parseRange(this.#store, options, spans.RANGE_FIELDS)));
  }

  /** Copies of the keys and values within bounds. O(log n + k). */
  toArrays(options?: RangeOptions<K>): { keys: ArrayOf<K>; values: ArrayOf<V> } {
    return spans.columnsOfRange(this.#store, options) as { keys: ArrayOf<K>; values: ArrayOf<V> };
  }

  /** How many entries lie within bounds. O(log n). */
  countRange(bounds: Bounds<K>): number {
    const [from, to] = spans.spanOfBounds(this.#store, bounds);
    return to - from;
  }

  /** Count, sum, min, max and mean of the values within bounds. O(log n) with `values: "number"`, else O(log n + k). */
  aggregate(bounds?: Bounds<K>): scan.Aggregate {
    return scan.aggregate(this.#store, spans.spanOfBounds(this.#store, bounds));
  }

  /** How many entries lie in each `[edges[i], edges[i + 1])`. O(log n) an edge. */
  histogram(edges: ArrayLike<K>): Uint32Array {
    const column = toColumn(edges, "edges");
    return batch.histogram(this.#store, column);
  }

  // Removing

  /** Removes every entry under a key, or only those with this value, and counts them. O(log n + k). */
  remove(...args: [key: K] | [key: K, value: V]): number {
    const store = this.#store;
    if (args.length < 2) return single.removeKey(store, args[0]);
    const { equals } = store.config;
    return scan.removeWhere(store, spans.spanOfKey(store, args[0]), (value) => equals(value, args[1]));
  }

  /** Removes the entries that `test` picks, and counts them. If it throws, none is removed. O(n + k log n). */
  removeIf(test: (value: V, key: K) => unknown): number {
    requireFunction(test, "The predicate");
    return scan.removeWhere(this.#store, this.#everything(), test as (value: unknown, key: unknown) => unknown);
  }

  /** Removes the entries within bounds, and counts them. `{}` is all of them. O(log n + k). */
  removeRange(bounds: Bounds<K>): number {
    if (bounds === undefined) throw new TypeError("removeRange needs bounds; to remove everything, call clear()");
    const [from, to] = spans.spanOfBounds(this.#store, bounds);
    return this.#store.removeSpan(from, to - from);
  }

  /** Removes the newest entry under a key, and returns its value or `undefined`. O(log n). */
  take(key: K): V | undefined {
    return this.#store.take(key, true) as V | undefined;
  }

  /** Removes the first entry, and returns it or `undefined`. O(log n). */
  takeFirst(): [K, V] | undefined {
    return single.takeAtIndex(this.#store, 0);
  }

  /** Removes the last entry, and returns it or `undefined`. O(log n). */
  takeLast(): [K, V] | undefined {
    return single.takeAtIndex(this.#store, this.#store.size - 1);
  }

  /** Removes one entry, or those from `first` up to `last`. Returns an iterator on the next. O(log n + k). */
  erase(
    ...args: [iterator: ConstStlIterator<K, V>] | [first: ConstStlIterator<K, V>, last: ConstStlIterator<K, V>]
  ): StlIterator<K, V> {
    return this.#iterator(erase(this.#store, cursorOf(args[0]), args.length > 1 ? cursorOf(args[1]) : undefined));
  }

  /** Removes all entries. The options and the kind of key stay. O(n / 64); O(n) for strings. */
  clear(): void {
    this.#store.clear();
  }

  // Whole maps

  /** A copy that shares its entries with this map until either writes. O(1). */
  clone(): this {
    return this.#blank().assign(this);
  }

  /** Makes this map a clone of `other`, options included. Qt's `=`. O(1). */
  assign(other: QMap<K, V>): this {
    this.#store.assign(storeOf(other));
    return this;
  }

  /** Exchanges entries and options with `other`. Iterators follow their entries. O(1). */
  swap(other: QMap<K, V>): void {
    const theirs = storeOf(other);
    theirs.requireWritable();
    this.#store.requireWritable();
    other.#store = this.#store;
    this.#store = theirs;
  }

  /** Makes the copy now that the next write would make. O(n) if shared, else O(1). */
  detach(): void {
    this.#store.requireWritable();
    if (this.#store.list) this.#store.own();
  }

  /** Whether a write needs no copy. O(1). */
  isDetached(): boolean {
    return (this.#store.readable()?.owners ?? 1) === 1;
  }

  /** Whether both maps use the same memory for their entries. O(1). */
  isSharedWith(other: QMap<K, V>): boolean {
    return this.#store.readable() === storeOf(other).readable();
  }

  /** Whether both hold equal keys and values in the same order. Qt's `==`. O(n); O(1) if shared. */
  equals(other: QMap<K, V>): boolean {
    return scan.haveEqualEntries(this.#store, storeOf(other));
  }

  /** Adds all entries of `other`, ahead of this map's under a shared key. Qt's `+=`. O(min(m log n, n + m)). */
  unite(other: QMap<K, V>): this {
    batch.insertAll(this.#store, storeOf(other), true);
    return this;
  }

  /** A new map, as `clone().unite(other)`. Qt's `+`. O(n + m). */
  united(other: QMap<K, V>): this {
    return this.clone().unite(other);
  }

  /** A new map with this map's entries, and those of `other` whose key is not here. O(n + m). */
  union(other: QMap<K, V>): this {
    return this.#combined(other, UNION);
  }

  /** A new map with this map's entries whose key is in `other`. O(n + m). */
  intersection(other: QMap<K, unknown>): this {
    return this.#combined(other, INTERSECTION);
  }

  /** A new map with this map's entries whose key is not in `other`. O(n + m). */
  difference(other: QMap<K, unknown>): this {
    return this.#combined(other, DIFFERENCE);
  }
}
