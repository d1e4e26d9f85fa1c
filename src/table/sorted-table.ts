// The public class. In the costs, n is the number of rows, and k that of the rows which are given or removed.

import { AT_LEAST, countRows, rankOf } from "../core/index.js";
import { makeDisposable } from "../disposable.js";
import { requireFields } from "../errors.js";
import { INSPECT, type Inspect, inspectEntries, type InspectOptions } from "../inspect.js";
import { withProperty } from "../interop/property.js";
import { spellInfinity } from "../keys/infinity.js";
import type { Column, LiveIterator } from "../types.js";
import { insert, insertMany, othersIn } from "./data.js";
import { downsample } from "./downsample.js";
import { plainDataOf, readClone, TABLE_PROPERTY } from "./plain-data.js";
import { QUERY_FIELDS, readKey, readQuery, selectionOf } from "./query.js";
import { listOf, newTable, type Table, TABLE_OPTIONS } from "./schema.js";
import { at, find, join, remove, rows, select } from "./select.js";
import { aggregate, buckets, windows } from "./statistics.js";
import type {
  ArrowTable,
  DownsampleOptions,
  TableLoadOptions,
  Statistics,
  StatisticsOf,
  TableColumns,
  TableData,
  TableInput,
  TableKeyInput,
  TableKeyType,
  TableMatchOptions,
  TableOptions,
  TableQuery,
  TableRangeQuery,
  TableRow,
  TableWindows,
} from "./types.js";

/** @internal What a SortedTable is made of, and `undefined` for any other object, such as a Proxy of one. */
export let tableOf: (value: object) => Table | undefined;

const addPlainData = withProperty(TABLE_PROPERTY, (self) => plainDataOf(tableOf(self)));

/**
 * Rows of numbers, kept in the order of one column. Rows that share a key stay in the order of their arrival.
 * @example
 * const ticks = new SortedTable({ key: "time", columns: ["price", "size"] });
 * ticks.insertMany({ time: [2, 1], price: [11, 10], size: [5, null] });
 * ticks.aggregate({ price: ["first", "max"], size: ["sum"] }); // => { price: { first: 10, max: 11 }, size: { sum: 5 } }
 */
export class SortedTable<
  K extends string = string,
  C extends string = string,
  T extends TableKeyType = "number",
> implements Iterable<TableRow<K, C, T>> {
  readonly #table: Table;

  static {
    tableOf = (value) => (#table in value ? value.#table : undefined);
  }

  /** An empty table. O(1). */
  constructor(options: TableOptions<K, C, T>) {
    this.#table = newTable(options);
    addPlainData(this);
  }

  /**
   * A table with some rows. O(n), after a sort if the keys need one.
   * @example
   * SortedTable.from([{ time: 2, price: 11 }, { time: 1 }], { key: "time", columns: ["price"] }).at(0); // => { time: 1, price: NaN }
   */
  static from<
    R extends object,
    K extends keyof R & string,
    C extends keyof R & string = Exclude<keyof R & string, K>,
    T extends TableKeyType = "number",
  >(data: readonly R[], options: TableLoadOptions<K, C, T>): SortedTable<K, C, T>;
  /** The same from an Arrow table. O(n), after a sort if the keys need one. */
  static from<K extends string, C extends string = string, T extends TableKeyType = "number">(
    data: ArrowTable,
    options: TableLoadOptions<K, C, T>,
  ): SortedTable<K, C, T>;
  /** The same from an object of columns. O(n), after a sort if the keys need one. */
  static from<
    D extends object,
    K extends keyof D & string,
    C extends keyof D & string = Exclude<keyof D & string, K>,
    T extends TableKeyType = "number",
  >(data: D & { readonly [Symbol.iterator]?: never }, options: TableLoadOptions<K, C, T>): SortedTable<K, C, T>;
  static from(data: unknown, options: unknown): unknown {
    requireFields(options, "the options", [...TABLE_OPTIONS, "missing"]);
    const { key, columns, keyType, unique, missing } = options as Partial<TableOptions> & { missing?: "skip" };
    const names = columns === undefined ? othersIn(data, key) : columns;
    const table = new SortedTable({ key: key!, columns: names, keyType, unique });
    insertMany(table.#table, data, { missing });
    return table;
  }

  /** Makes a table again from its structured clone. O(n). */
  static revive<K extends string = string, C extends string = string, T extends TableKeyType = "number">(
    data: unknown,
  ): SortedTable<K, C, T> {
    const [options, fill] = readClone(data);
    const table = new SortedTable(options as TableOptions<K, C, T>);
    fill(table.#table);
    return table;
  }

  /** The number of rows. O(1). */
  get size(): number {
    return listOf(this.#table).size;
  }

  /** The name of the column that orders the rows. O(1). */
  get key(): K {
    listOf(this.#table);
    return this.#table.names[0] as K;
  }

  /** The names of the other columns. O(1). */
  get columns(): readonly C[] {
    listOf(this.#table);
    return this.#table.columns as readonly C[];
  }

  /** Adds a row, after any that have its key or, under `unique`, in their place. Returns the table. O(log n). */
  insert(row: TableInput<K, C, TableKeyInput<T>>): this {
    insert(this.#table, row);
    return this;
  }

  /**
   * Adds m rows as if in turn, all or nothing. `missing: "skip"` leaves out those whose key is a gap. Returns the table.
   * O(m) for rows that follow the last, else O(m log n).
   */
  insertMany(data: TableData<K, C>, options?: { missing?: "skip" | undefined }): this {
    insertMany(this.#table, data, options);
    return this;
  }

  /**
   * Removes the rows that match, and counts them. O(log n + k).
   * @example
   * SortedTable.from({ time: [1, 2, 3] }, { key: "time" }).remove({ lt: 3 }); // => 2
   */
  remove(query: TableRangeQuery<K, C, T>): number {
    return remove(this.#table, query);
  }

  /** Removes all rows. O(n) at most. */
  clear(): void {
    listOf(this.#table).clear();
    this.#table.unit = undefined;
  }

  /** How many rows match. O(log n) without `where`. */
  count(query?: TableQuery<K, C, T>): number {
    const table = this.#table;
    return countRows(table.list, selectionOf(table, readQuery(table, query, QUERY_FIELDS)));
  }

  /**
   * The rows that match, as a typed array for each column, or for just those in `columns`. O(log n + k).
   * @example
   * const spans = SortedTable.from({ start: [0, 4, 9], end: [6, 5, 12] }, { key: "start" });
   * spans.select({ lt: 8, where: { end: { gt: 5 } }, columns: ["start"] }); // => { start: Float64Array.of(0) }
   */
  select<N extends K | C = K | C>(
    query?: TableRangeQuery<K, C, T> & { columns?: readonly N[] | undefined },
  ): TableColumns<K, N, T> {
    return select(this.#table, query) as TableColumns<K, N, T>;
  }

  /** The rows that match, as objects. A step after the table has changed throws. O(log n + k). */
  rows(query?: TableRangeQuery<K, C, T>): LiveIterator<TableRow<K, C, T>> {
    return rows(this.#table, query) as unknown as LiveIterator<TableRow<K, C, T>>;
  }

  [Symbol.iterator](): LiveIterator<TableRow<K, C, T>> {
    return this.rows();
  }

  /** The row at an index, which counts from the end if it is negative. O(log n). */
  at(index: number): TableRow<K, C, T> | undefined {
    return at(this.#table, index) as TableRow<K, C, T> | undefined;
  }

  /** How many rows lie below a key. O(log n). */
  rank(key: TableKeyInput<T>): number {
    const asked = readKey(this.#table, key);
    return rankOf(listOf(this.#table), asked, AT_LEAST);
  }

  /**
   * The row that matches a key, or `undefined`. O(log n).
   * @example
   * SortedTable.from({ time: [1, 5], bid: [9, 8] }, { key: "time" }).find(4, { match: "floor" }); // => { time: 1, bid: 9 }
   */
  find(key: TableKeyInput<T>, options?: TableMatchOptions): TableRow<K, C, T> | undefined {
    return find(this.#table, key, options) as TableRow<K, C, T> | undefined;
  }

  /** `find` for a column of keys, with NaN where nothing matches. O(log n) a key, and less for keys in order. */
  join<N extends C | (T extends "number" ? K : never) = C>(
    keys: Column<TableKeyInput<T> | null | undefined>,
    options?: TableMatchOptions & { columns?: readonly N[] | undefined },
  ): TableColumns<never, N> {
    return join(this.#table, keys, options) as TableColumns<never, N>;
  }

  /** Statistics of the rows that match, which pass over gaps. Without `where`, O(log n), and O(k) for a percentile. */
  aggregate<const S extends Statistics<K, C, S>>(statistics: S, query?: TableQuery<K, C, T>): StatisticsOf<S, number> {
    return aggregate(this.#table, statistics, query) as StatisticsOf<S, number>;
  }

  /**
   * The same for the keys from each edge up to the next. O(log n) a bucket.
   * @example
   * const sales = SortedTable.from({ day: [1, 2, 8], sold: [3, 4, 5] }, { key: "day" });
   * sales.buckets([0, 7, 14], { sold: ["sum"] }).sold.sum; // => Float64Array.of(7, 5)
   */
  buckets<const S extends Statistics<K, C, S>>(
    edges: Column<TableKeyInput<T>>,
    statistics: S,
    options?: Pick<TableQuery<K, C, T>, "where">,
  ): StatisticsOf<S, ReturnType<Float64Array["slice"]>> {
    return buckets(this.#table, edges, statistics, options) as never;
  }

  /** The same for one range a row of some columns of bounds. O(log n) a window. */
  windows<const S extends Statistics<K, C, S>>(
    bounds: TableWindows<T>,
    statistics: S,
  ): StatisticsOf<S, ReturnType<Float64Array["slice"]>> {
    if (arguments[2] !== undefined) throw new TypeError("windows takes no third argument, and no where");
    return windows(this.#table, bounds, statistics) as never;
  }

  /** The key and one column of the rows that draw a line: the first, least, greatest and last under each pixel. O(log n) a pixel. */
  downsample<N extends C>(column: N, options: DownsampleOptions<T>): TableColumns<K, K | N, T> {
    return downsample(this.#table, column, options) as TableColumns<K, K | N, T>;
  }

  /** The rows, in order. `JSON.stringify` passes `name`. O(n). */
  toJSON(name?: string): TableRow<K, C, T>[] {
    const all: Record<string, unknown>[] = [...rows(this.#table, undefined)];
    for (const row of name === undefined ? [] : all) {
      for (const column of this.#table.names) row[column] = spellInfinity(row[column], `${column} of`);
    }
    return all as TableRow<K, C, T>[];
  }

  /** Lets go of the memory now. Optional and repeatable; any other later use throws. O(n) at most. */
  dispose(): void {
    this.#table.isDisposed = true;
    this.#table.list.clear();
  }

  /** The same as `dispose()`, for `using`. */
  declare [Symbol.dispose]: () => void;

  static {
    makeDisposable(this.prototype);
  }

  get [Symbol.toStringTag](): string {
    return "SortedTable";
  }

  /** @internal */
  [INSPECT](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    return this.#table.isDisposed ? "SortedTable <disposed>" : inspectEntries(this, [depth, options, inspect], "keys");
  }
}
