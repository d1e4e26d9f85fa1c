// What the rows and the contenders agree on.

export type KeyKind = "number" | "bigint" | "string" | "date" | "tuple" | "record" | "level" | "row" | "path";
/** A row may use any kind of key, and each contender has its own type of map. */
export type Key = any;
export type Container = any;
/** The values of every row. A row reads `n` of each one that it gets. */
export interface Item {
  n: number;
}
export type Pair = [Key, Item];
export type Visit = (item: Item) => void;

/** One interface over each map, through that map's best calls. A process loads one, so the calls stay monomorphic. */
export interface Contender {
  /** `ranked` says that the row will ask for ranks. */
  create(kind: KeyKind, ranked?: boolean): Container;
  load(kind: KeyKind, pairs: Pair[]): Container;
  fromColumns(keys: Float64Array, items: Item[]): Container;
  size(map: Container): number;
  get(map: Container, key: Key): Item | undefined;
  getMany(map: Container, keys: Float64Array): (Item | undefined)[];
  has(map: Container, key: Key): boolean;
  set(map: Container, key: Key, item: Item): void;
  /** For rows whose values are plain numbers. */
  add(map: Container, key: Key, amount: number): void;
  delete(map: Container, key: Key): boolean;
  firstKey(map: Container): Key;
  first(map: Container): Item | undefined;
  last(map: Container): Item | undefined;
  takeFirst(map: Container): Pair;
  floor(map: Container, key: Key): Item | undefined;
  higher(map: Container, key: Key): Item | undefined;
  rank(map: Container, key: Key): number;
  countRange(map: Container, low: Key, high: Key): number;
  /** For a map from `numbers`: the sum of the count, sum, least and greatest of the values in [low, high). */
  summarize(map: Container, low: Key, high: Key): number;
  numbers(keys: Float64Array, values: Float64Array): Container;
  forEach(map: Container, visit: Visit): void;
  /** The sum of `n` in one pass, by an iterator that the caller steps. */
  sumByCursor(map: Container): number;
  entries(map: Container): Iterable<Pair>;
  keys(map: Container): Key[];
  values(map: Container): Item[];
  /** The sum of `n` over at most `limit` entries from `key` on. */
  sumFrom(map: Container, key: Key, limit: number): number;
  /** Calls `visit` for at most `limit` entries from `key` on. */
  visitFrom(map: Container, key: Key, limit: number, visit: (key: Key, item: Item) => void): void;
  /** Calls `visit` for the entries whose tuple key starts with these two strings. */
  visitRecord(map: Container, prefix: string[], visit: (key: Key, item: Item) => void): void;
  /** For kinds of key that have no greatest one. */
  sumOfPage(map: Container, key: Key, limit: number): number;
  sumOfLast(map: Container, limit: number): number;
  sumByPrefix(map: Container, prefix: string): number;
  removeBelow(map: Container, key: Key): number;
  removeIf(map: Container, test: (item: Item) => boolean): void;
  clone(map: Container): Container;
  filter(map: Container, test: (item: Item) => boolean): Container;
  mapValues(map: Container, change: (item: Item) => Item): Container;
  union(map: Container, other: Container): Container;
  intersection(map: Container, other: Container): Container;
  difference(map: Container, other: Container): Container;
  countDifferences(map: Container, other: Container): number;
  createMulti(): Container;
  insertRow(map: Container, key: Key, row: Item): void;
  removeRow(map: Container, key: Key, row: Item): boolean;
}

export type ContenderName = "QMap" | "Map" | "sorted-btree" | "btree-128" | "js-sdsl" | "crossfilter2" | ColumnRival;
/** `loop` is plain code over typed arrays. */
export type ColumnRival = "loop" | "flatbush" | "DuckDB-Wasm" | "Arquero";

/** Timed work, after untimed preparation. Its result must be the same for every contender. */
export interface Work {
  run(): number;
  /** What the time is divided by. */
  operations: number;
}

export interface Row {
  title: string;
  unit: string;
  rivals: ContenderName[];
  /** Rows of one table line share a title, and differ in this. */
  column?: string;
  /** Gives the figure, and a result that must be the same for every contender. */
  measure(contender: ContenderName): Promise<Outcome>;
}

export interface Outcome {
  figure: number;
  result?: number;
}

export interface Engine {
  name: string;
  /** The rivals that are not set up for it. */
  lacks: ContenderName[];
  measure(row: string, contender: ContenderName): Promise<Outcome>;
  close(): Promise<void>;
}

export interface Summary {
  median: number;
  spread: number;
}
export type Figures = Partial<Record<ContenderName, Summary>>;

export interface Report {
  engine: string;
  machine: string;
  rounds: number;
  rows: Record<string, Figures>;
}
