import { classes, QMap, SHAPE } from "./qmap.js";
import type { BatchOptions, Column, QMapOptions } from "./types.js";

/** A `QMap` whose `insert` keeps every entry. Those that share a key run newest first, unless `ties` says otherwise. */
export class QMultiMap<K = unknown, V = unknown> extends QMap<K, V> {
  static {
    classes.multi = this;
  }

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
