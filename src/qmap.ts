// The public surface of a map. Each member picks its overload and hands over to queries/, bulk/ or iterators/.
// In the costs, n is the size, m the size of the argument, and k the number of entries touched.

import { aggregateMany, buckets, histogram } from "./bulk/buckets.js";
import * as derive from "./bulk/derive.js";
import { insertBatch, insertColumns } from "./bulk/insert.js";
import { getMany } from "./bulk/join.js";
import * as sets from "./bulk/set-operations.js";
import { copyInto, insertAll, withKeysOf } from "./bulk/transfer.js";
import { optionsForColumns, readCombineOptions, readPairs } from "./columns/batches.js";
import {
  ABOVE,
  AT_LEAST,
  AT_MOST,
  BELOW,
  END,
  KEEP,
  NEAREST,
  type Position,
  type PutMode,
  REPEAT,
  REPLACE,
  type Side,
} from "./core/index.js";
import { makeDisposable } from "./disposable.js";
import { describe, requireFunction } from "./errors.js";
import { Holder, isHolder, stateOf } from "./holder.js";
import { INSPECT, type Inspect, inspectEntries, type InspectOptions } from "./inspect.js";
import { toPairs } from "./interop/json.js";
import { type Shape, withPlainData } from "./interop/plain-data.js";
import { revive } from "./interop/revive.js";
import { Cursor, erase } from "./iterators/cursor.js";
import { ENTRIES, forEach, iterate } from "./iterators/range.js";
import { ConstStlIterator, cursorOf, StlIterator } from "./iterators/stl.js";
import { MapView } from "./map-view.js";
import { configure, DEFAULT_CONFIG } from "./options/config.js";
import * as analytics from "./queries/analytics.js";
import { columnsOfRange, groupsOf, keysOf, toStdMap, uniqueKeysOf, valuesOf } from "./queries/arrays.js";
import * as byValue from "./queries/by-value.js";
import { diff, haveEqualEntries } from "./queries/compare.js";
import * as single from "./queries/entries.js";
import * as ranges from "./queries/ranges.js";
import { listOf } from "./state/access.js";
import * as access from "./state/access.js";
import { contentsOf } from "./state/contents.js";
import { isDisposed, NEW } from "./state/empty.js";
import * as sharing from "./state/sharing.js";
import type { Owner, State } from "./state/state.js";
import * as whole from "./state/whole.js";
import type {
  Aggregate,
  ArrayOf,
  BatchOptions,
  Bound,
  BoundColumns,
  Bounds,
  Buckets,
  Column,
  CombineOptions,
  Difference,
  LiveIterator,
  MatchOptions,
  NumberArray,
  OwnTypedArrayOf,
  QMapOptions,
  RangeOptions,
} from "./types.js";

/** @internal Says whether inserting under a present key adds an entry. */
export const SHAPE: unique symbol = Symbol();

/** @internal */
export function ownerOf(map: unknown): Owner {
  if (isHolder(map)) return map as Owner;
  throw new TypeError(`Expected a QMap, not ${describe(map)}: make one with new QMap(entries)`);
}

const addPlainData = withPlainData((map) => (isHolder(map) ? [map as Owner, (map as QMap)[SHAPE]] : undefined));

// These are not private methods, which would add a field to every map.

/** What inserting does under a key that is there. */
function modeOf(map: { [SHAPE]: Shape }): PutMode {
  return map[SHAPE] === "multi" ? REPEAT : REPLACE;
}

function iteratorOn<K, V>(owner: Owner, position: Position): StlIterator<K, V> {
  return new StlIterator(new Cursor(owner, position));
}

function constIteratorOn<K, V>(owner: Owner, position: Position): ConstStlIterator<K, V> {
  return new ConstStlIterator(new Cursor(owner, position));
}

function findEntry(owner: Owner, args: [key: unknown, value?: unknown]): Position {
  return args.length < 2
    ? access.find(owner, args[0])
    : byValue.findValue(owner, ranges.sliceOfKey(owner, args[0]), args[1]);
}

/** A new map of the same class, which `fill` gives its entries. */
function derived<M extends Owner>(map: M, fill: (result: Owner) => void): M {
  const result = new (map.constructor as new () => M)();
  fill(result);
  return result;
}

function firstState(entries: unknown, options: unknown): State {
  return whole.emptyState(configure(isHolder(entries) ? stateOf(entries as Owner).config : DEFAULT_CONFIG, options));
}

// prettier-ignore
type Reads =
  | "size" | "get" | "has" | "entries" | "toJSON" | "value" | "key" | "getMany" | "contains" | "count" | "isEmpty" | "empty"
  | "first" | "last" | "firstKey" | "lastKey" | "firstEntry" | "lastEntry" | "keys" | "values" | "uniqueKeys" | "toStdMap"
  | "constBegin" | "constEnd" | "constFind" | "cbegin" | "cend" | "keyBegin" | "keyEnd" | "constKeyValueBegin" | "constKeyValueEnd"
  | "floorEntry" | "ceilingEntry" | "lowerEntry" | "higherEntry" | "nearestEntry" | "rank" | "at" | "range" | "toArrays"
  | "countRange" | "aggregate" | "aggregateMany" | "histogram" | "buckets" | "argMin" | "argMax" | "entryAtSum" | "quantile"
  | "groups" | "clone" | "isDetached" | "isSharedWith" | "equals" | "diff" | "slice" | "filter" | "mapValues" | "united"
  | "union" | "intersection" | "difference" | typeof Symbol.iterator | typeof Symbol.toStringTag;

/** The members of a `QMap` that do not write. Its iterators have no `setValue`, and `clone()` gives a map that can be written. */
export interface ReadonlyQMap<K = unknown, V = unknown> extends Pick<QMap<K, V>, Reads> {
  forEach(visit: (value: V, key: K, map: ReadonlyQMap<K, V>) => void, thisArg?: unknown): void;
  asMap(): ReadonlyMap<K, V>;
  begin(): ConstStlIterator<K, V>;
  end(): ConstStlIterator<K, V>;
  keyValueBegin(): ConstStlIterator<K, V>;
  keyValueEnd(): ConstStlIterator<K, V>;
  iteratorAt(index: number): ConstStlIterator<K, V>;
  find(...args: [key: K] | [key: K, value: V]): ConstStlIterator<K, V>;
  lowerBound(key: Bound<K>): ConstStlIterator<K, V>;
  upperBound(key: Bound<K>): ConstStlIterator<K, V>;
  equalRange(key: Bound<K>): [first: ConstStlIterator<K, V>, last: ConstStlIterator<K, V>];
  equal_range(key: Bound<K>): [first: ConstStlIterator<K, V>, last: ConstStlIterator<K, V>];
}

/**
 * A map that keeps its entries sorted by key, with the members of Qt's `QMap` and of JavaScript's `Map`.
 * @example
 * const prices = new QMap<number, string>().set(30, "c").set(10, "a");
 * [...prices]; // => [[10, "a"], [30, "c"]]
 */
export class QMap<K = unknown, V = unknown> extends Holder<State> implements Iterable<[K, V]> {
  static {
    makeDisposable(this.prototype);
  }

  /**
   * Inserts `entries` in order, in O(n log n). Another QMap is copied as it stands, with its options, in O(1)
   * unless `options` change how keys or values are stored.
   */
  constructor(entries?: Iterable<readonly [K, V]> | null, options?: QMapOptions<K, V>) {
    super(entries === undefined && options === undefined ? NEW : firstState(entries, options));
    addPlainData(this);
    if (entries === undefined || entries === null) return;
    if (isHolder(entries)) copyInto(this, entries as unknown as Owner, modeOf(this));
    else insertBatch(this, readPairs(this, entries), modeOf(this));
  }

  /**
   * A map of `keys[i]` to `values[i]`, as if inserted in order, so a `QMap` keeps one entry for each key. A typed
   * array or Arrow vector of numbers as values implies `values: "number"`. O(n), after a sort if the keys need one.
   * @example
   * QMap.fromArrays([2, 1], ["b", "a"]).values(); // => ["a", "b"]
   */
  static fromArrays<K, V>(
    keys: Column<K>,
    values: Column<V>,
    options?: QMapOptions<K, V> & BatchOptions<V>,
  ): QMap<K, V> {
    const [mapOptions, batchOptions] = optionsForColumns(keys, values, options);
    return new this<K, V>(null, mapOptions).insertMany(keys, values, batchOptions);
  }

  /**
   * Makes a `QMap` or `QMultiMap` again from its structured clone. Functions must be given anew. O(n).
   * @example
   * QMap.revive(structuredClone(new QMap([[1, "a"]]))).get(1); // => "a"
   */
  static revive<K = unknown, V = unknown>(data: unknown, options?: QMapOptions<K, V>): QMap<K, V> {
    const { owner, multi } = revive("QMap", data, options as QMapOptions);
    const map = (multi ? new QMultiMap() : new QMap()) as QMap<K, V>;
    whole.swap(map, owner);
    return map;
  }

  /** @internal */
  get [SHAPE](): "map" | "multi" {
    return "map";
  }

  // JavaScript's members

  /** The number of entries. O(1). */
  get size(): number {
    return stateOf(this).size;
  }

  /**
   * The first value under a key, or `undefined`. O(log n).
   * @example
   * new QMap([[1, "a"]]).get(1); // => "a"
   */
  get(key: K): V | undefined {
    return access.get(this, key, undefined) as V | undefined;
  }

  /**
   * Replaces the first value under a key, or adds an entry. Returns the map. O(log n).
   * @example
   * new QMap<number, string>().set(2, "b").set(1, "a").values(); // => ["a", "b"]
   */
  set(key: K, value: V): this {
    access.put(this, key, value, REPLACE);
    return this;
  }

  /** Whether the key has an entry. O(log n). */
  has(key: K): boolean {
    return access.has(this, key);
  }

  /** Removes every entry under a key, and tells whether there was one. O(log n + k). */
  delete(key: K): boolean {
    return access.removeKey(this, key) > 0;
  }

  /** Calls `visit` for each entry in order. Live, as on `Map`. O(n). */
  forEach(visit: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    requireFunction(visit, "The callback");
    forEach(this, thisArg === undefined ? visit : visit.bind(thisArg), this);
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
    access.requireAlive(this);
    return new MapView<K, V>(this, this[SHAPE]);
  }

  /** The pairs, in an order from which `new QMultiMap(pairs, options)`, with the same options, gives an equal map. `JSON.stringify` passes `name`. O(n). */
  toJSON(name?: string): [K, V][] {
    return toPairs(this, name) as [K, V][];
  }

  /** Lets go of the memory now. Optional and repeatable; any other later use throws. O(n) at most. */
  dispose(): void {
    whole.dispose(this);
  }

  /** The same as `dispose()`, for `using`. */
  declare [Symbol.dispose]: () => void;

  /** Repacks the entries, gives back unused memory, and makes a map that holds only numbers a map of numbers again. O(n). */
  squeeze(): void {
    whole.squeeze(this);
  }

  /** @internal */
  [INSPECT](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    return isDisposed(this)
      ? `${this[Symbol.toStringTag]} <disposed>`
      : inspectEntries(this, [depth, options, inspect], "entries");
  }

  // Inserting

  /**
   * On a `QMap` as `replace`, on a `QMultiMap` as `insertMulti`. O(log n).
   * @example
   * const map = new QMultiMap([[1, "old"]]);
   * map.insert(1, "new").value(); // => "new"
   * map.values(); // => ["new", "old"]
   */
  insert(key: K, value: V): StlIterator<K, V>;
  /** The same; a hint never changes the result, and an append is found at once without one. O(log n). */
  insert(hint: ConstStlIterator<K, V>, key: K, value: V): StlIterator<K, V>;
  /** Inserts all of another map, all or nothing; on a `QMultiMap` as `unite`. O(min(m log n, n + m)). */
  insert(other: ReadonlyQMap<K, V>): this;
  insert(first: unknown, second?: unknown, third?: unknown): StlIterator<K, V> | this {
    const mode = modeOf(this);
    if (arguments.length === 2) return iteratorOn<K, V>(this, access.put(this, first, second, mode));
    if (arguments.length > 2) {
      cursorOf(first);
      return iteratorOn<K, V>(this, access.put(this, second, third, mode));
    }
    if (!isHolder(first)) throw new TypeError(`insert takes a key and a value, or a QMap, not just ${describe(first)}`);
    insertAll(this, first as Owner, mode);
    return this;
  }

  /** Replaces the first value under a key, or adds an entry. O(log n). */
  replace(key: K, value: V): StlIterator<K, V> {
    return iteratorOn(this, access.put(this, key, value, REPLACE));
  }

  /** Adds an entry, as the newest under its key. O(log n). */
  insertMulti(key: K, value: V): StlIterator<K, V>;
  /** The same; a hint never changes the result. O(log n). */
  insertMulti(hint: ConstStlIterator<K, V>, key: K, value: V): StlIterator<K, V>;
  insertMulti(...args: unknown[]): StlIterator<K, V> {
    if (args.length > 2) cursorOf(args.shift());
    return iteratorOn(this, access.put(this, args[0], args[1], REPEAT));
  }

  /** Adds an entry only if the key has none. The iterator is on the key's first entry. O(log n). */
  tryInsert(key: K, value: V): { iterator: StlIterator<K, V>; inserted: boolean } {
    const { size } = stateOf(this);
    const iterator = iteratorOn<K, V>(this, access.put(this, key, value, KEEP));
    return { iterator, inserted: stateOf(this).size > size };
  }

  /**
   * The first value under a key, after inserting `value` if there is none. Qt's `operator[]`. O(log n).
   * @example
   * const groups = new QMap<string, number[]>();
   * groups.getOrInsert("odd", []).push(1);
   * groups.get("odd"); // => [1]
   */
  getOrInsert(key: K, value: V): V {
    const position = access.put(this, key, value, KEEP);
    return listOf(this).valueAt(position) as V;
  }

  /** As `getOrInsert`, calling `make` only if the key is absent. Its result wins over what it stores. O(log n). */
  getOrInsertComputed(key: K, make: (key: K) => V): V {
    return single.getOrInsertComputed(this, key, make) as V;
  }

  /**
   * Inserts `keys[i]` with `values[i]` in order, all or nothing. O(m) for rows that follow the last key, else O(m log n).
   * @example
   * new QMap([["a", 1]]).insertMany(["a", "b", "a"], [2, 5, 4], { combine: "sum" }).values(); // => [7, 5]
   */
  insertMany(keys: Column<K>, values: Column<V>, options?: BatchOptions<V>): this {
    insertColumns(this, [keys, values], modeOf(this), options);
    return this;
  }

  // Reading

  /** The first value under a key, or `undefined`. O(log n). */
  value(key: K): V | undefined;
  /** The first value under a key, or `fallback`. O(log n). */
  value<F = V>(key: K, fallback: F): V | F;
  value(key: K, fallback?: unknown): unknown {
    return access.get(this, key, fallback);
  }

  /** The first key that has this value, or `undefined`. O(n). */
  key(value: V): K | undefined;
  /** The first key that has this value, or `fallback`. O(n). */
  key<F = K>(value: V, fallback: F): K | F;
  key(value: V, fallback?: unknown): unknown {
    const position = byValue.findValue(this, ranges.everything(this), value);
    return position === END ? fallback : listOf(this).keyAt(position);
  }

  // Options of type `any` pick the first signature, and a reference to the method takes the last.
  /** The first value under each key, or the one that `match` picks; `undefined` where there is none. O(m log n). */
  getMany(keys: Column<K>, options?: MatchOptions & { into?: undefined; fallback?: undefined }): (V | undefined)[];
  /** The same for a union of map types, which has only the signatures that do not name `K`. O(m log n). */
  getMany(keys: Column<never>, options?: MatchOptions & { into?: undefined; fallback?: undefined }): (V | undefined)[];
  /**
   * As the others, but it fills and returns `into`. A row with no match gets `fallback`, or in an array of floats NaN. O(m log n).
   * @example
   * QMap.fromArrays([10, 20], [1, 2]).getMany([20, 30], { into: new Int32Array(2), fallback: -1 }); // => Int32Array.of(2, -1)
   */
  getMany<A extends NumberArray>(
    keys: Column<K>,
    options: MatchOptions & { into: A; fallback?: number | undefined },
  ): A;
  /** The value that matches each key, or `fallback`. O(m log n). */
  getMany<F = V>(keys: Column<K>, options: MatchOptions & { fallback: F }): (V | F)[];
  /**
   * The first value under each key, `undefined` where there is none. With `match` it is an as-of join. O(m log n), and O(1) a row
   * for keys that come in order and close together.
   * @example
   * QMap.fromArrays([10, 20], ["a", "b"]).getMany([5, 12, 29], { match: "floor", within: 5 }); // => [undefined, "a", undefined]
   */
  getMany(keys: Column<K>, options?: MatchOptions | number | null): (V | undefined)[];
  getMany(keys: Column<K>, options?: unknown): unknown {
    return getMany(this, keys, options);
  }

  /** Whether the key has an entry, O(log n); or an entry with this value, O(log n + k). */
  contains(...args: [key: K] | [key: K, value: V]): boolean {
    return args.length < 2 ? this.has(args[0]) : findEntry(this, args) !== END;
  }

  /** How many entries there are, O(1); or under a key, O(log n); or under a key with a value, O(log n + k). */
  count(...args: [] | [key: K] | [key: K, value: V]): number {
    if (args.length === 0) return stateOf(this).size;
    const slice = ranges.sliceOfKey(this, args[0]);
    return args.length === 1 ? slice[1] - slice[0] : byValue.indexesOfValue(this, slice, args[1]).length;
  }

  /** Whether there are no entries. O(1). */
  isEmpty(): boolean {
    return stateOf(this).size === 0;
  }

  /** The same as `isEmpty()`. O(1). */
  empty(): boolean {
    return this.isEmpty();
  }

  /** The first entry's value, or `undefined`. O(1). */
  first(): V | undefined {
    const list = listOf(this);
    return single.valueAt(list, list.first);
  }

  /** The last entry's value, or `undefined`. O(1). */
  last(): V | undefined {
    const list = listOf(this);
    return single.valueAt(list, list.last);
  }

  /** The lowest key, or `undefined`. O(1). */
  firstKey(): K | undefined {
    const list = listOf(this);
    return single.keyAt(list, list.first);
  }

  /** The highest key, or `undefined`. O(1). */
  lastKey(): K | undefined {
    const list = listOf(this);
    return single.keyAt(list, list.last);
  }

  /** The first entry, or `undefined`. O(1). */
  firstEntry(): [K, V] | undefined {
    const list = listOf(this);
    return single.entryAt(list, list.first);
  }

  /** The last entry, or `undefined`. O(1). */
  lastEntry(): [K, V] | undefined {
    const list = listOf(this);
    return single.entryAt(list, list.last);
  }

  /** An array of the key of every entry, or of every entry with this value. O(n). */
  keys(...args: [] | [value: V]): K[] {
    if (args.length === 0) return keysOf(contentsOf(this)) as K[];
    const indexes = byValue.indexesOfValue(this, ranges.everything(this), args[0]);
    const list = listOf(this);
    return indexes.map((index) => list.keyAt(list.positionAt(index)) as K);
  }

  /** An array of every value, O(n); or of those under a key, O(log n + k). */
  values(...args: [] | [key: K]): V[] {
    const slice = args.length === 0 ? ranges.everything(this) : ranges.sliceOfKey(this, args[0]);
    return valuesOf(contentsOf(this), slice) as V[];
  }

  /** An array with each key once. O(n). */
  uniqueKeys(): K[] {
    return uniqueKeysOf(this) as K[];
  }

  /** A JavaScript `Map` in key order, with each key's first value. O(n). */
  toStdMap(): Map<K, V> {
    return toStdMap(this) as Map<K, V>;
  }

  // Positions

  /** An iterator on the first entry. O(1). */
  begin(): StlIterator<K, V> {
    return iteratorOn(this, listOf(this).first);
  }

  /** An iterator past the last entry. O(1). */
  end(): StlIterator<K, V> {
    return iteratorOn(this, END);
  }

  /** An iterator on the entry at an index from 0, or `end()` at the size. O(log n). */
  iteratorAt(index: number): StlIterator<K, V> {
    return iteratorOn(this, single.positionAtIndex(listOf(this), index));
  }

  /** An iterator on the first entry under a key, O(log n), or with a value too, O(log n + k); else `end()`. */
  find(...args: [key: K] | [key: K, value: V]): StlIterator<K, V> {
    return iteratorOn(this, findEntry(this, args));
  }

  /**
   * An iterator on the first entry whose key is not below `key`. O(log n).
   * @example
   * const map = QMap.fromArrays([10, 20, 30], ["a", "b", "c"]);
   * map.lowerBound(15).next().value(); // => "c"
   */
  lowerBound(key: Bound<K>): StlIterator<K, V> {
    return iteratorOn(this, access.seek(this, key, AT_LEAST));
  }

  /** An iterator on the first entry whose key is above `key`. O(log n). */
  upperBound(key: Bound<K>): StlIterator<K, V> {
    return iteratorOn(this, access.seek(this, key, ABOVE));
  }

  /** `[lowerBound(key), upperBound(key)]`. O(log n). */
  equalRange(key: Bound<K>): [first: StlIterator<K, V>, last: StlIterator<K, V>] {
    const encoded = access.encode(this, key);
    const on = (side: Side) => iteratorOn<K, V>(this, listOf(this).seek(this, encoded, side));
    return [on(AT_LEAST), on(ABOVE)];
  }

  /** The same as `equalRange`. O(log n). */
  equal_range(key: Bound<K>): [first: StlIterator<K, V>, last: StlIterator<K, V>] {
    return this.equalRange(key);
  }

  /** A read-only `begin()`. O(1). */
  constBegin(): ConstStlIterator<K, V> {
    return constIteratorOn(this, listOf(this).first);
  }

  /** A read-only `end()`. O(1). */
  constEnd(): ConstStlIterator<K, V> {
    return constIteratorOn(this, END);
  }

  /** A read-only `find`. O(log n), or O(log n + k) with a value. */
  constFind(...args: [key: K] | [key: K, value: V]): ConstStlIterator<K, V> {
    return constIteratorOn(this, findEntry(this, args));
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

  /**
   * The last entry whose key is at most `key`, or `undefined`. O(log n).
   * @example
   * const map = QMap.fromArrays([10, 20, 30], ["a", "b", "c"]);
   * map.floorEntry(25); // => [20, "b"]
   */
  floorEntry(key: Bound<K>): [K, V] | undefined {
    return single.entryBeside(this, key, AT_MOST);
  }

  /**
   * The first entry whose key is at least `key`, or `undefined`. O(log n).
   * @example
   * const map = QMap.fromArrays([10, 20, 30], ["a", "b", "c"]);
   * map.ceilingEntry(25); // => [30, "c"]
   */
  ceilingEntry(key: Bound<K>): [K, V] | undefined {
    return single.entryBeside(this, key, AT_LEAST);
  }

  /** The last entry whose key is below `key`, or `undefined`. O(log n). */
  lowerEntry(key: Bound<K>): [K, V] | undefined {
    return single.entryBeside(this, key, BELOW);
  }

  /** The first entry whose key is above `key`, or `undefined`. O(log n). */
  higherEntry(key: Bound<K>): [K, V] | undefined {
    return single.entryBeside(this, key, ABOVE);
  }

  /**
   * The nearer of `floorEntry` and `ceilingEntry`, and the floor if they are as near. For numbers, bigints and dates. O(log n).
   * @example
   * const map = QMap.fromArrays([10, 20, 30], ["a", "b", "c"]);
   * map.nearestEntry(26); // => [30, "c"]
   */
  nearestEntry(key: K): [K, V] | undefined {
    return single.entryBeside(this, key, NEAREST);
  }

  /**
   * How many entries have a key below `key`. O(log n).
   * @example
   * const map = QMap.fromArrays([10, 20, 30], ["a", "b", "c"]);
   * map.rank(30); // => 2
   */
  rank(key: Bound<K>): number {
    const encoded = access.encode(this, key);
    return listOf(this).rank(this, encoded, AT_LEAST);
  }

  /**
   * The entry at an index, counted from the end if negative, or `undefined`. O(log n).
   * @example
   * const map = QMap.fromArrays([10, 20, 30], ["a", "b", "c"]);
   * map.at(-1); // => [30, "c"]
   */
  at(index: number): [K, V] | undefined {
    return single.entryAtIndex(this, index);
  }

  /**
   * A lazy, live iterator of the entries within bounds. O(log n + k).
   * @example
   * const map = QMap.fromArrays([10, 20, 30], ["a", "b", "c"]);
   * [...map.range({ lt: 30, reverse: true, limit: 1 })]; // => [[20, "b"]]
   */
  range(options?: RangeOptions<Bound<K>>): LiveIterator<[K, V]> {
    return iterate(this, options, ENTRIES);
  }

  // Options of type `any` pick the first signature, and a union of map types has only those that do not name `K`.
  /** Copies of the keys and values. O(log n + k). */
  toArrays(options?: RangeOptions<never> & { typed?: false | undefined }): { keys: ArrayOf<K>; values: ArrayOf<V> };
  // The type parameter keeps an override that has only the last signature a valid one.
  /**
   * Copies of the keys and values within bounds, both as typed arrays. A date gives its time. O(log n + k).
   * @example
   * new QMap([[new Date(5), 1.5]]).toArrays({ typed: true }); // => { keys: Float64Array.of(5), values: Float64Array.of(1.5) }
   */
  toArrays<T extends true>(
    options: RangeOptions<Bound<K>> & { typed: T },
  ): T extends true
    ? { keys: OwnTypedArrayOf<K>; values: OwnTypedArrayOf<number> }
    : { keys: ArrayOf<K>; values: ArrayOf<V> };
  /** Copies of the keys and values within bounds. O(log n + k). */
  toArrays(options?: RangeOptions<Bound<K>> & { typed?: false | undefined }): { keys: ArrayOf<K>; values: ArrayOf<V> };
  toArrays(options?: unknown): unknown {
    return columnsOfRange(this, options, "entries");
  }

  /** How many entries lie within bounds. O(log n). */
  countRange(bounds: Bounds<Bound<K>>): number {
    const [from, to] = ranges.sliceOfBounds(this, bounds);
    return to - from;
  }

  // Analytics

  /**
   * Count, sum, min, max and mean of the values within bounds. O(log n) in a map of numbers, else O(log n + k).
   * @example
   * const map = QMap.fromArrays([1, 2, 3], Float64Array.of(10, 20, 30));
   * map.aggregate({ gte: 2 }).mean; // => 25
   */
  aggregate(range?: RangeOptions<Bound<K>>): Aggregate {
    return analytics.aggregate(this, ranges.sliceOfOptions(this, range));
  }

  /**
   * Count, sum, min and max for one range a row. O(log n) a row, and O(1) where the ranges move forward.
   * @example
   * const map = QMap.fromArrays([1, 2, 3], Float64Array.of(10, 20, 30));
   * [...map.aggregateMany({ gte: [1, 2], lte: [2, 3] }).sum]; // => [30, 50]
   */
  aggregateMany(bounds: BoundColumns<Bound<K>>): Buckets {
    return aggregateMany(this, bounds);
  }

  /** How many entries lie in each `[edges[i], edges[i + 1])`. O(log n) an edge. */
  histogram(edges: Column<Bound<K>>): Uint32Array {
    return histogram(this, edges);
  }

  /** Count, sum, min and max for each `[edges[i], edges[i + 1])`. O(log n) an edge in a map of numbers, else a scan. */
  buckets(edges: Column<Bound<K>>): Buckets {
    return buckets(this, edges);
  }

  /** The first entry with the least value, or with NaN. O(log n) in a map of numbers, else O(log n + k). */
  argMin(bounds?: Bounds<Bound<K>>): [K, V] | undefined {
    return analytics.extreme(this, ranges.sliceOfBounds(this, bounds), "min");
  }

  /** The first entry with the greatest value, or with NaN. O(log n) in a map of numbers, else O(log n + k). */
  argMax(bounds?: Bounds<Bound<K>>): [K, V] | undefined {
    return analytics.extreme(this, ranges.sliceOfBounds(this, bounds), "max");
  }

  /** The first entry at which the running sum of values reaches `total`. O(log n) in a map of numbers, else O(n). */
  entryAtSum(total: number, options?: { reverse?: boolean | undefined }): [K, V] | undefined {
    return analytics.entryAtSum(this, total, options);
  }

  /** The p-quantile of the number keys within bounds, between the two nearest, or `undefined` if there are none. O(log n). */
  quantile(
    this: { firstKey(): number | undefined },
    p: number,
    bounds?: Bounds<Bound<K>> | number | null,
  ): number | undefined;
  /** The same for date keys. O(log n). */
  quantile<D extends Date>(
    this: { firstKey(): D | undefined },
    p: number,
    bounds?: Bounds<Bound<K>> | number | null,
  ): D | undefined;
  /** The same where the type of the keys does not tell. O(log n). */
  quantile(p: number, bounds?: Bounds<Bound<K>> | number | null): number | undefined;
  quantile(p: number, bounds?: unknown): number | Date | undefined {
    return analytics.quantile(this, p, bounds);
  }

  /** Each key within bounds once, and how many entries it has. O(log n) a key at most. */
  groups(bounds?: Bounds<Bound<K>>): { keys: ArrayOf<K>; counts: Uint32Array } {
    const slice = ranges.sliceOfBounds(this, bounds);
    return groupsOf(this, slice) as { keys: ArrayOf<K>; counts: Uint32Array };
  }

  // Removing

  /** Removes every entry under a key, or only those with this value, and counts them. O(log n + k). */
  remove(...args: [key: K] | [key: K, value: V]): number {
    if (args.length < 2) return access.removeKey(this, args[0]);
    return byValue.removeValue(this, ranges.sliceOfKey(this, args[0]), args[1]);
  }

  /** Removes the entries that `test` picks, and counts them. If it throws, none is removed. O(n + k log n). */
  removeIf(test: (value: V, key: K) => unknown): number {
    requireFunction(test, "The predicate");
    access.requireWritable(this);
    return byValue.removeSlices(this, byValue.slicesWhere(this, test));
  }

  /**
   * Removes the entries within bounds, and counts them. `{}` is all of them. O(log n + k).
   * @example
   * const map = QMap.fromArrays([10, 20, 30], ["a", "b", "c"]);
   * map.removeRange({ lte: 20 }); // => 2
   */
  removeRange(range: RangeOptions<Bound<K>>): number {
    if (range === undefined) throw new TypeError("removeRange needs bounds; to remove everything, call clear()");
    return ranges.removeRange(this, range);
  }

  /** Removes the first entry under a key, and returns its value or `undefined`. O(log n). */
  take(key: K): V | undefined {
    return single.takeValue(this, key);
  }

  /**
   * Removes the first entry, and returns it or `undefined`. O(log n).
   * @example
   * const map = QMap.fromArrays([10, 20, 30], ["a", "b", "c"]);
   * map.takeFirst(); // => [10, "a"]
   */
  takeFirst(): [K, V] | undefined {
    const list = listOf(this);
    return single.takeEntry(this, list, list.first);
  }

  /** Removes the last entry, and returns it or `undefined`. O(log n). */
  takeLast(): [K, V] | undefined {
    const list = listOf(this);
    return single.takeEntry(this, list, list.last);
  }

  /** Removes one entry, or those from `first` up to `last`. Returns an iterator on the next. O(log n + k). */
  erase(
    ...args: [iterator: ConstStlIterator<K, V>] | [first: ConstStlIterator<K, V>, last: ConstStlIterator<K, V>]
  ): StlIterator<K, V> {
    return iteratorOn(this, erase(this, cursorOf(args[0]), args.length > 1 ? cursorOf(args[1]) : undefined));
  }

  /** Removes all entries. The options and the kind of key stay. O(n) at most. */
  clear(): void {
    whole.clear(this);
  }

  // Whole maps

  /**
   * A copy. The two share their memory, and a write to either stays O(log n). O(1).
   * @example
   * const before = new QMap([[1, "a"]]);
   * before.clone().set(1, "b");
   * before.get(1); // => "a"
   */
  clone(): this {
    return new (this.constructor as new () => this)().assign(this);
  }

  /** Makes this map a clone of `other`, options included. Qt's `=`. O(1). */
  assign(other: ReadonlyQMap<K, V>): this {
    sharing.assign(this, ownerOf(other));
    return this;
  }

  /** Exchanges entries and options with `other`. Iterators follow their entries. O(1). */
  swap(other: QMap<K, V>): void {
    whole.swap(this, ownerOf(other));
  }

  /** Gives the map memory of its own, in O(n), unless it `isDetached()` already. */
  detach(): void {
    sharing.detach(this);
  }

  /** Whether no map `isSharedWith` this one. O(1). */
  isDetached(): boolean {
    return sharing.isDetached(this);
  }

  /** Whether one is a clone of the other, and neither has been written since. O(1). */
  isSharedWith(other: ReadonlyQMap<K, V>): boolean {
    return sharing.isSharedWith(this, ownerOf(other));
  }

  /** Whether both hold equal keys and values in the same order. Qt's `==`. O(n); O(d log n) for clones that are d writes apart. */
  equals(other: ReadonlyQMap<K, V>): boolean {
    return haveEqualEntries(this, ownerOf(other));
  }

  /**
   * What turns this map into `other`, in key order. O(d log n) for clones that are d writes apart, else O(n + m).
   * @example
   * const before = new QMap([[1, "a"]]);
   * before.diff(before.clone().set(1, "b")); // => [{ kind: "changed", key: 1, before: "a", after: "b" }]
   */
  diff(other: ReadonlyQMap<K, V>): Difference<K, V>[] {
    return diff(this, withKeysOf(this, ownerOf(other))) as Difference<K, V>[];
  }

  /** A new map with the entries within bounds. O(log n + k). */
  slice(range?: RangeOptions<Bound<K>>): this {
    return derived(this, (result) => derive.copySlices(result, this, ranges.sliceOfOptions(this, range)));
  }

  /** A new map with the entries that `test` picks. O(n). */
  filter(test: (value: V, key: K) => unknown): this {
    requireFunction(test, "The predicate");
    return derived(this, (result) => derive.copySlices(result, this, byValue.slicesWhere(this, test)));
  }

  /** A new map with the same keys, and values of any type. O(n). */
  mapValues<W>(change: (value: V, key: K) => W): QMap<K, W> {
    requireFunction(change, "The callback");
    return derived(this, (result) => derive.mapValues(result, this, change)) as unknown as QMap<K, W>;
  }

  /** Adds all entries of `other`, as newer than this map's. Qt's `+=`. O(min(m log n, n + m)). */
  unite(other: ReadonlyQMap<K, V>): this {
    insertAll(this, ownerOf(other), REPEAT);
    return this;
  }

  /** A new map, as `clone().unite(other)`. Qt's `+`. O(n + m). */
  united(other: ReadonlyQMap<K, V>): this {
    return sharing.keepStoresApart(this.clone()).unite(other);
  }

  /**
   * A new map with this map's entries, and those of `other` whose key is not here. O(n + m); O(m log n) if one is small.
   * @example
   * new QMap([["a", 1]]).union(new QMap([["a", 2]]), { combine: "sum" }).get("a"); // => 3
   */
  union(other: ReadonlyQMap<K, V>, options?: CombineOptions<V> | number): this {
    return derived(this, (result) =>
      sets.union(result, this, ownerOf(other), readCombineOptions(options, modeOf(this))),
    );
  }

  /** A new map with this map's entries whose key is in `other`. O(n + m); O(m log n) if one is small. */
  intersection<W = unknown>(other: ReadonlyQMap<K, W>, options?: CombineOptions<V, W> | number): this {
    return derived(this, (result) =>
      sets.intersection(result, this, ownerOf(other), readCombineOptions(options, modeOf(this))),
    );
  }

  /** A new map with this map's entries whose key is not in `other`. O(n + m); O(m log n) if one is small. */
  difference(other: ReadonlyQMap<K, unknown>): this {
    return derived(this, (result) => sets.difference(result, this, ownerOf(other)));
  }
}

/** A `QMap` whose `insert` keeps every entry. Those that share a key run newest first, unless `ties` says otherwise. */
export class QMultiMap<K = unknown, V = unknown> extends QMap<K, V> {
  /** As on `QMap`, keeping every entry. O(n), after a sort if the keys need one. */
  declare static fromArrays: <K, V>(
    keys: Column<K>,
    values: Column<V>,
    options?: QMapOptions<K, V> & BatchOptions<V>,
  ) => QMultiMap<K, V>;

  /** A new map with the same keys, and values of any type. O(n). */
  override mapValues<W>(change: (value: V, key: K) => W): QMultiMap<K, W> {
    return super.mapValues(change) as QMultiMap<K, W>;
  }

  /** @internal */
  override get [SHAPE](): "multi" {
    return "multi";
  }

  override get [Symbol.toStringTag](): string {
    return "QMultiMap";
  }
}
