import { requireFunction } from "./errors.js";
import { INSPECT, type Inspect, inspectEntries, type InspectOptions } from "./inspect.js";
import { type Shape, withPlainData } from "./interop/plain-data.js";
import { iterate, KEYS_ALONE, VALUES_ALONE } from "./iterators/range.js";
import { isDisposed } from "./state/empty.js";
import type { Owner } from "./state/state.js";
import type { LiveIterator } from "./types.js";

/** As much of a QMap as its view needs. */
type Viewed<K, V> = Owner &
  Pick<Map<K, V>, "size" | "get" | "has" | "delete" | "clear" | "entries"> & {
    set(key: K, value: V): unknown;
    getOrInsert(key: K, value: V): V;
    getOrInsertComputed(key: K, make: (key: K) => V): V;
    forEach(visit: (value: V, key: K) => void): void;
    toJSON(name?: string): [K, V][];
  };

/** A QMap behind `Map`'s interface, whose `keys()` and `values()` are lazy iterators and not Qt's arrays. */
export class MapView<K, V> implements Map<K, V> {
  readonly #map: Viewed<K, V>;
  readonly #shape: Shape;

  static readonly #addPlainData = withPlainData((view) => (#map in view ? [view.#map, view.#shape] : undefined));

  constructor(map: Viewed<K, V>, shape: Shape) {
    this.#map = map;
    this.#shape = shape;
    MapView.#addPlainData(this);
  }

  get size(): number {
    return this.#map.size;
  }

  get(key: K): V | undefined {
    return this.#map.get(key);
  }

  has(key: K): boolean {
    return this.#map.has(key);
  }

  set(key: K, value: V): this {
    this.#map.set(key, value);
    return this;
  }

  getOrInsert(key: K, value: V): V {
    return this.#map.getOrInsert(key, value);
  }

  getOrInsertComputed(key: K, make: (key: K) => V): V {
    return this.#map.getOrInsertComputed(key, make);
  }

  delete(key: K): boolean {
    return this.#map.delete(key);
  }

  clear(): void {
    this.#map.clear();
  }

  forEach(visit: (value: V, key: K, map: Map<K, V>) => void, thisArg?: unknown): void {
    requireFunction(visit, "The callback");
    this.#map.forEach((value, key) => visit.call(thisArg, value, key, this));
  }

  keys(): LiveIterator<K> {
    return iterate(this.#map, undefined, KEYS_ALONE);
  }

  values(): LiveIterator<V> {
    return iterate(this.#map, undefined, VALUES_ALONE);
  }

  entries(): LiveIterator<[K, V]> {
    return this.#map.entries();
  }

  [Symbol.iterator](): LiveIterator<[K, V]> {
    return this.#map.entries();
  }

  get [Symbol.toStringTag](): string {
    return "QMap View";
  }

  toJSON(name?: string): [K, V][] {
    return this.#map.toJSON(name);
  }

  [INSPECT](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    if (isDisposed(this.#map)) return "QMap View <disposed>";
    return inspectEntries(this, [depth, options, inspect], "entries");
  }
}
