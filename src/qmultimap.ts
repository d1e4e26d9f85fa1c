import { QMap, REPEATS } from "./qmap.js";
import type { QMapOptions } from "./storage/config.js";

/** A `QMap` whose `insert` keeps every entry. Those that share a key run newest first. */
export class QMultiMap<K = unknown, V = unknown> extends QMap<K, V> {
  /** As on `QMap`, keeping every entry. A sort, then O(n). */
  declare static fromArrays: <K, V>(
    keys: ArrayLike<K>,
    values: ArrayLike<V>,
    options?: QMapOptions<K, V>,
  ) => QMultiMap<K, V>;

  /** @internal */
  override get [REPEATS](): boolean {
    return true;
  }

  override get [Symbol.toStringTag](): string {
    return "QMultiMap";
  }
}
