import { iterateColumn, type LiveIterator } from "./iterators/entries.js";
import type { Walk } from "./iterators/walk.js";
import { requireFunction } from "./errors.js";
import { INSPECT, type Inspect, inspectEntries, type InspectOptions } from "./interop/inspect.js";
import { PROPERTY, type PlainData, withPlainData } from "./interop/plain-data.js";
import type { QMap } from "./qmap.js";

/** A QMap behind `Map`'s interface, whose `keys()` and `values()` are lazy iterators and not Qt's arrays. */
export class MapView<K, V> implements Map<K, V> {
  readonly #map: QMap<K, V>;
  readonly #walk: () => Walk;

  static readonly #addPlainData = withPlainData<MapView<unknown, unknown>>(
    (view) => (view.#map as unknown as Record<string, PlainData>)[PROPERTY],
  );

  constructor(map: QMap<K, V>, walk: () => Walk) {
    this.#map = map;
    this.#walk = walk;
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
    return iterateColumn(this.#walk(), "keys");
  }

  values(): LiveIterator<V> {
    return iterateColumn(this.#walk(), "values");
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
    return inspectEntries(this, depth, options, inspect);
  }
}
