// The types of the public API that are plain data.

export type KeyType = "number" | "bigint" | "string" | "date" | "bytes" | "tuple";
export type Compare<K = unknown> = (a: K, b: K) => number;
export type Descending = boolean | readonly boolean[];

/** A field of a tuple key. Fields of different kinds sort in the order in which they stand here. */
export type Field = null | boolean | number | bigint | Date | string | Uint8Array | readonly Field[];
/** A key that needs no comparator. */
export type SortKey = number | bigint | string | Date | Uint8Array | readonly Field[];

/** The options that say how keys are ordered. They are all that a `SortedSet` takes. */
export interface OrderOptions<K = unknown> {
  /** The kind of key. Without it, `by` or `compare`, the first key inserted decides. */
  keys?: KeyType | undefined;
  /**
   * Orders keys of any type by a sort key, at the speed of native keys. Keys with equal sort keys are one key. It runs once
   * for each key that is passed in, and not again to find a stored one.
   * @example
   * new QMap([["pear", 1]], { by: (name) => name.toLowerCase() }).get("PEAR"); // => 1
   */
  by?: ((key: K) => SortKey) | undefined;
  /**
   * Reverses the order. For tuples, an array gives the direction of each field.
   * @example
   * QMap.fromArrays([1, 3, 2], ["a", "c", "b"], { descending: true }).keys(); // => [3, 2, 1]
   */
  descending?: Descending | undefined;
  /** Orders keys of any type, more slowly than `by`. Keys that compare as 0 are one key. */
  compare?: ((a: K, b: K) => number) | undefined;
}

export interface QMapOptions<K = unknown, V = unknown> extends OrderOptions<K> {
  /** Refuses values that are no numbers, and makes `toArrays` give a Float64Array of them. */
  values?: "number" | undefined;
  /** When two values count as equal, for look-ups by value, `equals` and `diff`. Default: SameValueZero. */
  equals?: ((a: V, b: V) => boolean) | undefined;
  /** Which of the entries that share a key comes first. Default: `"newest"`, as in Qt. */
  ties?: "newest" | "oldest" | undefined;
}

type Prefixes<T> = T extends readonly [...infer Start, unknown] ? readonly [...Start] | Prefixes<Start> : never;
type Closed<T> = T extends readonly unknown[] ? T | readonly [...T, readonly []] : never;

/** A key or, where keys are tuples, its first fields. Those may end in `[]`, which sorts after any field but an array. */
export type Bound<K> = K | (K extends readonly unknown[] ? Closed<Readonly<K> | Prefixes<K>> : never);

/** A missing or `undefined` end is open. Give at most one bound for each side. */
export interface Ends<K> {
  gt?: K | undefined;
  gte?: K | undefined;
  lt?: K | undefined;
  lte?: K | undefined;
}

export interface Bounds<K> extends Ends<K> {
  /**
   * The ends as sort keys, in place of the user's own keys.
   * @example
   * new SortedSet([{ due: 5 }, { due: 9 }], { by: (job) => job.due }).countRange({ sortKey: { lte: 7 } }); // => 1
   */
  sortKey?: Ends<SortKey> | undefined;
  /** Only the keys, or the sort keys, that start with this string, these bytes or these whole fields. */
  prefix?: string | Uint8Array | readonly unknown[] | undefined;
}

export interface RangeOptions<K> extends Bounds<K> {
  /** From the last entry of the range to the first. */
  reverse?: boolean | undefined;
  /** Passes over this many entries first, in the direction of travel. */
  offset?: number | undefined;
  /** At most this many entries, counted from where the iteration starts. */
  limit?: number | undefined;
}

/** As much of an Apache Arrow `Vector` as a map reads. */
export interface ArrowVector<T> {
  readonly length: number;
  readonly nullCount: number;
  readonly type: { readonly typeId: number };
  get(index: number): T | null;
  toArray(): unknown;
}

/** An array, a typed array, an Apache Arrow vector, or any object with `length` and `at(index)`. */
export type Column<T> =
  ArrayLike<T> | ArrowVector<T> | { readonly length: number; at(index: number): T | null | undefined };

/** What a key gets that has a value already. The function is declared as a method, so that a map of narrow values is still a map of wider ones. */
export type Combine<V = unknown, W = V> = "sum" | "min" | "max" | { combine(stored: V, added: W): V }["combine"];

export interface CombineOptions<V = unknown, W = V> {
  /** Without it, a batch replaces the value, and a union or an intersection keeps this map's. Not for a `QMultiMap`. */
  combine?: Combine<V, W> | undefined;
}

export interface BatchOptions<V = unknown> extends CombineOptions<V> {
  /**
   * What becomes of a row with `null`, `undefined`, NaN or an invalid date. `"skip"` leaves it out. `"keep"` leaves it out
   * only if that is its key.
   */
  missing?: "skip" | "keep" | undefined;
}

export interface MatchOptions {
  /** Which entry answers for a key: its own, which is the default, or that of `floorEntry`, `lowerEntry` and so on. */
  match?: "exact" | "floor" | "ceiling" | "lower" | "higher" | "nearest" | undefined;
  /** The greatest distance from the key to that entry, itself included. For dates it is in milliseconds. */
  within?: number | bigint | undefined;
  /** For tuples: a match must share this many fields with the key. `within` and `"nearest"` measure the next field. */
  group?: number | undefined;
  /** Lets a key that is `null`, `undefined`, NaN or an invalid date match nothing. */
  missing?: "skip" | undefined;
}

/** A typed array of numbers. */
export type NumberArray = ArrayBufferView & { readonly length: number; [index: number]: number };

/** One range a row. The columns have one length, and at least one is given. */
export interface BoundColumns<K> extends Ends<Column<K>> {
  /** The columns as sort keys, in place of the user's own keys. */
  sortKey?: Ends<Column<SortKey>> | undefined;
}

/** The typed array for keys or values of some type. */
export type TypedArrayOf<T> = [T] extends [bigint]
  ? BigInt64Array
  : [T] extends [number | Date]
    ? Float64Array
    : Float64Array | BigInt64Array;

/** A column that `toArrays` gives with `typed: true`. Its buffer is no shared one, so a `Blob` takes it. */
export type OwnTypedArrayOf<T> = [T] extends [bigint]
  ? ReturnType<BigInt64Array["slice"]>
  : [T] extends [number | Date]
    ? ReturnType<Float64Array["slice"]>
    : ReturnType<(Float64Array | BigInt64Array)["slice"]>;

/** A column that `toArrays` gives: a typed array where the core holds the numbers, else a plain one. */
export type ArrayOf<T> = [T] extends [number] ? Float64Array | T[] : [T] extends [bigint] ? BigInt64Array | T[] : T[];

/** What `aggregate` gives. With no entries, `count` and `sum` are 0 and the rest `undefined`. */
export interface Aggregate {
  count: number;
  sum: number;
  min: number | undefined;
  max: number | undefined;
  mean: number | undefined;
}

/** What `buckets` and `aggregateMany` give: one item for each range. An empty one has 0, 0, NaN and NaN. */
export interface Buckets {
  count: Uint32Array;
  sum: Float64Array;
  min: Float64Array;
  max: Float64Array;
}

/** One step of `diff`. The side that has no entry is `undefined`. */
export type Difference<K, V> =
  | { kind: "added"; key: K; before: undefined; after: V }
  | { kind: "removed"; key: K; before: V; after: undefined }
  | { kind: "changed"; key: K; before: V; after: V };

/** The iterator type of the user's own `Map`, with iterator helpers where their `lib` has them. */
export type LiveIterator<T> = ReturnType<Map<unknown, T>["values"]>;

/** A `SortedSet`, a `Set`, a map or the like. */
export interface SetLike<T> {
  readonly size: number;
  has(item: never): boolean;
  keys(): Iterator<T> | Iterable<T>;
}
