// The public surface of a map. Each member picks its overload and hands over to queries/, bulk/ or iterators/.
// In the costs, n is the size, m the size of the argument, and k the number of entries touched.

import { ABOVE, AT_LEAST, AT_MOST, BELOW, DIFFERENCE, INTERSECTION, UNION } from "../assembly/layout.js";
import { type BatchOptions, type Column, optionsForColumns, readBatch } from "./bulk/columns.js";
import * as derive from "./bulk/derive.js";
import * as batch from "./bulk/insert.js";
import { getMany, readEdges } from "./bulk/look-up.js";
import { describe, requireFunction } from "./errors.js";
import { INSPECT, type Inspect, inspectEntries, type InspectOptions } from "./interop/inspect.js";
import { toPairs } from "./interop/json.js";
import { toPlainData, withPlainData } from "./interop/plain-data.js";
import { revive } from "./interop/revive.js";
import { Cursor, erase } from "./iterators/cursor.js";
import { iterateEntries, type LiveIterator } from "./iterators/entries.js";
import { ConstStlIterator, cursorOf, StlIterator } from "./iterators/stl.js";
import { Walk } from "./iterators/walk.js";
import { admitOrThrow } from "./keys/kind.js";
import { MapView } from "./map-view.js";
import { END, type Position } from "./memory/core.js";
import * as analytics from "./queries/analytics.js";
import type { Aggregate, Buckets } from "./queries/analytics.js";
import { columnsOfRange, everything, keysOf, mapKeys, valuesOf } from "./queries/arrays.js";
import * as byValue from "./queries/by-value.js";
import { diff, type Difference, haveEqualEntries } from "./queries/compare.js";
import * as single from "./queries/entries.js";
import * as ranges from "./queries/ranges.js";
import type { Bounds, RangeOptions } from "./queries/ranges.js";
import { configure, DEFAULT_CONFIG, kindFor, type QMapOptions } from "./state/config.js";
import { locked } from "./state/locks.js";
import { KEEP, LOWER, REPEAT, REPLACE, Store, UPPER } from "./state/store.js";
import { ABSENT } from "./state/versions.js";

/** A column that `toArrays` gives: a typed array where the core holds the numbers, else a plain one. */
export type ArrayOf<T> = [T] extends [number] ? Float64Array | T[] : [T] extends [bigint] ? BigInt64Array | T[] : T[];

/** @internal Whether inserting under a present key adds an entry. */
export const REPEATS: unique symbol = Symbol();

/** @internal */
export let storeOf: (map: unknown) => Store;
let isMap: (value: unknown) => value is QMap;

/** @internal The class that `revive` gives for a multimap. Its own module, which imports this one, sets it. */
export const classes = { multi: undefined as (new () => QMap) | undefined };

const addPlainData = withPlainData<QMap>((map) => toPlainData(storeOf(map), map[REPEATS]));

// These are not private methods, which would add a field to every map.

function iteratorOn<K, V>(store: Store, position: Position): StlIterator<K, V> {
  return new StlIterator(new Cursor(store, position));
}

function constIteratorOn<K, V>(store: Store, position: Position): ConstStlIterator<K, V> {
  return new ConstStlIterator(new Cursor(store, position));
}

function findEntry(store: Store, args: [key: unknown, value?: unknown]): Position {
  return args.length < 2
    ? store.find(args[0], false)
    : byValue.findValue(store, ranges.spanOfKey(store, args[0]), args[1]);
}

/** A new map of the same class, which `fill` gives its entries. */
function derived<M extends object>(map: M, fill: (result: Store, store: Store) => void): M {
  const result = new (map.constructor as new () => M)();
  fill(storeOf(result), storeOf(map));
  return result;
}

/** A map that keeps its entries sorted by key, with the members of Qt's `QMap` and of JavaScript's `Map`. */
export class QMap<K = unknown, V = unknown> implements Iterable<[K, V]> {
  #store: Store;

  static {
    isMap = (value): value is QMap => typeof value === "object" && value !== null && #store in value;
    storeOf = (map) => {
      if (isMap(map)) return map.#store;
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

  /**
   * Inserts `entries` in order, in O(n log n). Another QMap is copied as it stands, with its options, in O(1)
   * unless `options` change how keys or values are stored.
   */
  constructor(entries?: Iterable<readonly [K, V]> | null, options?: QMapOptions<K, V>) {
    const source = isMap(entries) ? entries.#store : undefined;
    this.#store = new Store(configure(source?.config ?? DEFAULT_CONFIG, options));
    addPlainData(this as QMap);
    if (source) batch.copyInto(this.#store, source, this[REPEATS]);
    else if (entries !== undefined && entries !== null) batch.insertPairs(this.#store, entries, this[REPEATS]);
  }

  /**
   * A map of `keys[i]` to `values[i]`, as if inserted in order, so a `QMap` keeps one entry for each key. A typed
   * array or Arrow vector of numbers as values implies `values: "number"`. A sort, then O(n).
   */
  static fromArrays<K, V>(keys: Column<K>, values: Column<V>, options?: QMapOptions<K, V> & BatchOptions): QMap<K, V> {
    const [mapOptions, batchOptions] = optionsForColumns(keys, values, options);
    return new this<K, V>(null, mapOptions).insertMany(keys, values, batchOptions);
  }

  /** Makes a `QMap` or `QMultiMap` again from its structured clone. Functions must be given anew. O(n). */
  static revive<K = unknown, V = unknown>(data: unknown, options?: QMapOptions<K, V>): QMap<K, V> {
    const { store, multi } = revive(data, options as QMapOptions);
    const map = (multi ? new classes.multi!() : new QMap()) as QMap<K, V>;
    map.#store = store;
    return map;
  }

  /** @internal */
  get [REPEATS](): boolean {
    return false;
  }

  // JavaScript's members

  /** The number of entries. O(1). */
  get size(): number {
    return this.#store.size;
  }

  /** The first value under a key, or `undefined`. O(log n). */
  get(key: K): V | undefined {
    return this.#store.get(key, undefined) as V | undefined;
  }

  /** Replaces the first value under a key, or adds an entry. Returns the map. O(log n). */
  set(key: K, value: V): this {
    this.#store.put(key, value, REPLACE);
    return this;
  }

  /** Whether the key has an entry. O(log n). */
  has(key: K): boolean {
    return this.#store.has(key);
  }

  /** Removes every entry under a key, and tells whether there was one. O(log n + k). */
  delete(key: K): boolean {
    return this.#store.removeKey(key) > 0;
  }

  /** Calls `visit` for each entry in order. Live, as on `Map`. O(n). */
  forEach(visit: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    requireFunction(visit, "The callback");
    const call = thisArg === undefined ? visit : visit.bind(thisArg);
    const walk = new Walk(this.#store, ranges.EVERYTHING);
    for (let list = walk.advance(); list !== undefined; list = walk.advance())
      call(walk.valueIn(list) as V, walk.key as K, this);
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
    this.#store.requireAlive();
    return new MapView(this, () => new Walk(this.#store, ranges.parseRange(this.#store, undefined)));
  }

  /** The pairs, in an order from which `new QMultiMap(pairs)` gives an equal map. `JSON.stringify` passes `name`. O(n). */
  toJSON(name?: string): [K, V][] {
    return toPairs(this.#store, name !== undefined) as [K, V][];
  }

  /** Lets go of the memory now. Optional and repeatable; any other later use throws. O(n) at most. */
  dispose(): void {
    this.#store.dispose();
  }

  /** The same as `dispose()`, for `using`. */
  declare [Symbol.dispose]: () => void;

  /** Repacks the entries and gives back the memory that removals have left unused. O(n). */
  squeeze(): void {
    derive.squeeze(this.#store);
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
    if (arguments.length === 2) return iteratorOn<K, V>(this.#store, this.#store.put(first, second, mode));
    if (arguments.length > 2) {
      cursorOf(first);
      return iteratorOn<K, V>(this.#store, this.#store.put(second, third, mode));
    }
    if (!isMap(first)) throw new TypeError(`insert takes a key and a value, or a QMap, not just ${describe(first)}`);
    batch.insertAll(this.#store, first.#store, this[REPEATS]);
    return this;
  }

  /** Replaces the first value under a key, or adds an entry. O(log n). */
  replace(key: K, value: V): StlIterator<K, V> {
    return iteratorOn(this.#store, this.#store.put(key, value, REPLACE));
  }

  /** Adds an entry, as the newest under its key. O(log n). */
  insertMulti(key: K, value: V): StlIterator<K, V>;
  /** The same; a hint never changes the result. O(log n). */
  insertMulti(hint: ConstStlIterator<K, V>, key: K, value: V): StlIterator<K, V>;
  insertMulti(...args: unknown[]): StlIterator<K, V> {
    if (args.length > 2) cursorOf(args.shift());
    return iteratorOn(this.#store, this.#store.put(args[0], args[1], REPEAT));
  }

  /** Adds an entry only if the key has none. The iterator is on the key's first entry. O(log n). */
  tryInsert(key: K, value: V): { iterator: StlIterator<K, V>; inserted: boolean } {
    const { size } = this.#store;
    const iterator = iteratorOn<K, V>(this.#store, this.#store.put(key, value, KEEP));
    return { iterator, inserted: this.#store.size > size };
  }

  /** The first value under a key, after inserting `value` if there is none. Qt's `operator[]`. O(log n). */
  getOrInsert(key: K, value: V): V {
    const position = this.#store.put(key, value, KEEP);
    return single.valueAt(this.#store, position) as V;
  }

  /** As `getOrInsert`, calling `make` only if the key is absent. Its result wins over what it stores. O(log n). */
  getOrInsertComputed(key: K, make: (key: K) => V): V {
    requireFunction(make, "The callback");
    const present = this.#store.get(key, ABSENT);
    if (present !== ABSENT) return present as V;
    // The callback gets the key as the map would give it, and cannot change the one that is inserted.
    const kind = kindFor(this.#store.config, key);
    const admitted = kind.copy(admitOrThrow(kind, key));
    const value = make(kind.expose(kind.copy(admitted)) as K);
    this.#store.put(kind.expose(admitted), value, REPLACE);
    return value;
  }

  /** Inserts `keys[i]` with `values[i]` in order, all or nothing. O(min(m log n, sort + n + m)). */
  insertMany(keys: Column<K>, values: Column<V>, options?: BatchOptions): this {
    const store = this.#store;
    store.requireWritable();
    const entries = locked(store, () => readBatch(store.config, keys, values, options));
    batch.insertEntries(store, entries, this[REPEATS]);
    return this;
  }

  // Reading

  /** The first value under a key, or `undefined`. O(log n). */
  value(key: K): V | undefined;
  /** The first value under a key, or `fallback`. O(log n). */
  value<F = V>(key: K, fallback: F): V | F;
  value(key: K, fallback?: unknown): unknown {
    return this.#store.get(key, fallback);
  }

  /** The first key that has this value, or `undefined`. O(n). */
  key(value: V): K | undefined;
  /** The first key that has this value, or `fallback`. O(n). */
  key<F = K>(value: V, fallback: F): K | F;
  key(value: V, fallback?: unknown): unknown {
    const position = byValue.findValue(this.#store, everything(this.#store), value);
    return position === END ? fallback : single.keyAt(this.#store, position);
  }

  /** The first value under each key, `undefined` where there is none. O(m log n), with overlapped cache misses. */
  getMany(keys: Column<K>): (V | undefined)[] {
    return getMany(this.#store, keys) as (V | undefined)[];
  }

  /** Whether the key has an entry, O(log n); or an entry with this value, O(log n + k). */
  contains(...args: [key: K] | [key: K, value: V]): boolean {
    return args.length < 2 ? this.has(args[0]) : findEntry(this.#store, args) !== END;
  }

  /** How many entries there are, O(1); or under a key, O(log n); or under a key with a value, O(log n + k). */
  count(...args: [] | [key: K] | [key: K, value: V]): number {
    const store = this.#store;
    if (args.length === 0) return store.size;
    const span = ranges.spanOfKey(store, args[0]);
    return args.length === 1 ? span[1] - span[0] : byValue.indexesOfValue(store, span, args[1]).length;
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
    return single.valueAt(this.#store, single.firstOf(this.#store));
  }

  /** The last entry's value, or `undefined`. O(1). */
  last(): V | undefined {
    return single.valueAt(this.#store, single.before(this.#store, END));
  }

  /** The lowest key, or `undefined`. O(1). */
  firstKey(): K | undefined {
    return single.keyAt(this.#store, single.firstOf(this.#store));
  }

  /** The highest key, or `undefined`. O(1). */
  lastKey(): K | undefined {
    return single.keyAt(this.#store, single.before(this.#store, END));
  }

  /** An array of the key of every entry, or of every entry with this value. O(n). */
  keys(...args: [] | [value: V]): K[] {
    const store = this.#store;
    if (args.length === 0) return keysOf(store, everything(store), false) as K[];
    const indexes = byValue.indexesOfValue(store, everything(store), args[0]);
    return indexes.map((index) => single.keyAt(store, single.positionAtIndex(store, index)) as K);
  }

  /** An array of every value, O(n); or of those under a key, O(log n + k). */
  values(...args: [] | [key: K]): V[] {
    const span = args.length === 0 ? everything(this.#store) : ranges.spanOfKey(this.#store, args[0]);
    return valuesOf(this.#store, span, false) as V[];
  }

  /** An array with each key once. O(n). */
  uniqueKeys(): K[] {
    return mapKeys(this.#store, (start) => single.keyAt(this.#store, start) as K);
  }

  /** A JavaScript `Map` in key order, with each key's first value. O(n). */
  toStdMap(): Map<K, V> {
    return new Map(mapKeys(this.#store, (start) => single.entryAt<K, V>(this.#store, start)!));
  }

  // Positions

  /** An iterator on the first entry. O(1). */
  begin(): StlIterator<K, V> {
    return iteratorOn(this.#store, single.firstOf(this.#store));
  }

  /** An iterator past the last entry. O(1). */
  end(): StlIterator<K, V> {
    return iteratorOn(this.#store, END);
  }

  /** An iterator on the entry at an index from 0, or `end()` at the size. O(log n). */
  iteratorAt(index: number): StlIterator<K, V> {
    return iteratorOn(this.#store, single.positionAtIndex(this.#store, index));
  }

  /** An iterator on the first entry under a key, O(log n), or with a value too, O(log n + k); else `end()`. */
  find(...args: [key: K] | [key: K, value: V]): StlIterator<K, V> {
    return iteratorOn(this.#store, findEntry(this.#store, args));
  }

  /** An iterator on the first entry whose key is not below `key`. O(log n). */
  lowerBound(key: K): StlIterator<K, V> {
    return iteratorOn(this.#store, this.#store.seek(key, LOWER, false));
  }

  /** An iterator on the first entry whose key is above `key`. O(log n). */
  upperBound(key: K): StlIterator<K, V> {
    return iteratorOn(this.#store, this.#store.seek(key, UPPER, false));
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
    return constIteratorOn(this.#store, single.firstOf(this.#store));
  }

  /** A read-only `end()`. O(1). */
  constEnd(): ConstStlIterator<K, V> {
    return constIteratorOn(this.#store, END);
  }

  /** A read-only `find`. O(log n), or O(log n + k) with a value. */
  constFind(...args: [key: K] | [key: K, value: V]): ConstStlIterator<K, V> {
    return constIteratorOn(this.#store, findEntry(this.#store, args));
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
    return iterateEntries(new Walk(this.#store, ranges.parseRange(this.#store, options)));
  }

  /** Copies of the keys and values within bounds. O(log n + k). */
  toArrays(options?: RangeOptions<K>): { keys: ArrayOf<K>; values: ArrayOf<V> } {
    return columnsOfRange(this.#store, options) as { keys: ArrayOf<K>; values: ArrayOf<V> };
  }

  /** How many entries lie within bounds. O(log n). */
  countRange(bounds: Bounds<K>): number {
    const [from, to] = ranges.spanOfBounds(this.#store, bounds);
    return to - from;
  }

  // Analytics

  /** Count, sum, min, max and mean of the values within bounds. O(log n) with `values: "number"`, else O(log n + k). */
  aggregate(range?: RangeOptions<K>): Aggregate {
    return analytics.aggregate(this.#store, ranges.spanOfOptions(this.#store, range));
  }

  /** How many entries lie in each `[edges[i], edges[i + 1])`. O(log n) an edge. */
  histogram(edges: Column<K>): Uint32Array {
    return analytics.histogram(this.#store, readEdges(this.#store, edges));
  }

  /** Count, sum, min and max for each `[edges[i], edges[i + 1])`. O(log n) an edge with `values: "number"`, else a scan. */
  buckets(edges: Column<K>): Buckets {
    return analytics.buckets(this.#store, readEdges(this.#store, edges));
  }

  /** The first entry with the least value, or with NaN. O(log n) with `values: "number"`, else O(log n + k). */
  argMin(bounds?: Bounds<K>): [K, V] | undefined {
    return single.entryAt(this.#store, analytics.extreme(this.#store, ranges.spanOfBounds(this.#store, bounds), false));
  }

  /** The first entry with the greatest value, or with NaN. O(log n) with `values: "number"`, else O(log n + k). */
  argMax(bounds?: Bounds<K>): [K, V] | undefined {
    return single.entryAt(this.#store, analytics.extreme(this.#store, ranges.spanOfBounds(this.#store, bounds), true));
  }

  /** The first entry at which the running sum of values reaches `total`. O(log n) with `values: "number"`, else O(n). */
  entryAtSum(total: number, options?: { reverse?: boolean | undefined }): [K, V] | undefined {
    return single.entryAt(this.#store, analytics.reachSum(this.#store, total, options));
  }

  /** The p-quantile of number keys, between the two nearest, or `undefined` if there are none. O(log n). */
  quantile(p: number): number | undefined {
    return analytics.quantile(this.#store, p);
  }

  /** Each key within bounds once, and how many entries it has. O(log n) a key at most. */
  groups(bounds?: Bounds<K>): { keys: ArrayOf<K>; counts: Uint32Array } {
    const span = ranges.spanOfBounds(this.#store, bounds);
    return analytics.groups(this.#store, span) as { keys: ArrayOf<K>; counts: Uint32Array };
  }

  // Removing

  /** Removes every entry under a key, or only those with this value, and counts them. O(log n + k). */
  remove(...args: [key: K] | [key: K, value: V]): number {
    const store = this.#store;
    if (args.length < 2) return store.removeKey(args[0]);
    return byValue.removeValue(store, ranges.spanOfKey(store, args[0]), args[1]);
  }

  /** Removes the entries that `test` picks, and counts them. If it throws, none is removed. O(n + k log n). */
  removeIf(test: (value: V, key: K) => unknown): number {
    requireFunction(test, "The predicate");
    this.#store.requireWritable();
    return byValue.removeEdges(this.#store, byValue.edgesWhere(this.#store, test));
  }

  /** Removes the entries within bounds, and counts them. `{}` is all of them. O(log n + k). */
  removeRange(range: RangeOptions<K>): number {
    if (range === undefined) throw new TypeError("removeRange needs bounds; to remove everything, call clear()");
    const [from, to] = ranges.spanOfOptions(this.#store, range);
    return this.#store.removeSpan(from, to - from);
  }

  /** Removes the first entry under a key, and returns its value or `undefined`. O(log n). */
  take(key: K): V | undefined {
    return single.takeValue(this.#store, key);
  }

  /** Removes the first entry, and returns it or `undefined`. O(log n). */
  takeFirst(): [K, V] | undefined {
    return single.takeEntry(this.#store, single.firstOf(this.#store));
  }

  /** Removes the last entry, and returns it or `undefined`. O(log n). */
  takeLast(): [K, V] | undefined {
    return single.takeEntry(this.#store, single.before(this.#store, END));
  }

  /** Removes one entry, or those from `first` up to `last`. Returns an iterator on the next. O(log n + k). */
  erase(
    ...args: [iterator: ConstStlIterator<K, V>] | [first: ConstStlIterator<K, V>, last: ConstStlIterator<K, V>]
  ): StlIterator<K, V> {
    return iteratorOn(
      this.#store,
      erase(this.#store, cursorOf(args[0]), args.length > 1 ? cursorOf(args[1]) : undefined),
    );
  }

  /** Removes all entries. The options and the kind of key stay. O(n) at most. */
  clear(): void {
    this.#store.clear();
  }

  // Whole maps

  /** A copy. The two share their memory, and a write to either stays O(log n). O(1). */
  clone(): this {
    return new (this.constructor as new () => this)().assign(this);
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

  /** Gives the map memory of its own, apart from all its clones. O(n) if it has any, else O(1). */
  detach(): void {
    this.#store.detach();
  }

  /** Whether no map `isSharedWith` this one. O(1). */
  isDetached(): boolean {
    this.#store.requireAlive();
    return (this.#store.share?.owners ?? 1) === 1;
  }

  /** Whether one is a clone of the other, and neither has been written since. O(1). */
  isSharedWith(other: QMap<K, V>): boolean {
    return this.#store.isSharedWith(storeOf(other));
  }

  /** Whether both hold equal keys and values in the same order. Qt's `==`. O(n); O(1) if shared. */
  equals(other: QMap<K, V>): boolean {
    return haveEqualEntries(this.#store, storeOf(other));
  }

  /** What turns this map into `other`, in key order. O(d log n) for clones that are d writes apart, else O(n + m). */
  diff(other: QMap<K, V>): Difference<K, V>[] {
    return diff(this.#store, batch.withKeysOf(this.#store, storeOf(other))) as Difference<K, V>[];
  }

  /** A new map with the entries within bounds. O(log n + k). */
  slice(range?: RangeOptions<K>): this {
    return derived(this, (result, store) => derive.copyEdges(result, store, ranges.spanOfOptions(store, range)));
  }

  /** A new map with the entries that `test` picks. O(n). */
  filter(test: (value: V, key: K) => unknown): this {
    requireFunction(test, "The predicate");
    return derived(this, (result, store) => derive.copyEdges(result, store, byValue.edgesWhere(store, test)));
  }

  /** A new map with the same keys, and values of any type. O(n). */
  mapValues<W>(change: (value: V, key: K) => W): QMap<K, W> {
    requireFunction(change, "The callback");
    return derived(this, (result, store) => derive.mapValues(result, store, change)) as unknown as QMap<K, W>;
  }

  /** Adds all entries of `other`, as newer than this map's. Qt's `+=`. O(min(m log n, n + m)). */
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
    return derived(this, (result, store) => derive.combine(result, store, storeOf(other), UNION));
  }

  /** A new map with this map's entries whose key is in `other`. O(n + m); O(m log n) if one is small. */
  intersection(other: QMap<K, unknown>): this {
    return derived(this, (result, store) => derive.combine(result, store, storeOf(other), INTERSECTION));
  }

  /** A new map with this map's entries whose key is not in `other`. O(n + m); O(m log n) if one is small. */
  difference(other: QMap<K, unknown>): this {
    return derived(this, (result, store) => derive.combine(result, store, storeOf(other), DIFFERENCE));
  }
}
