// Lists and maps: a count, and then the items.

import { QMap, QMultiMap } from "../index.js";
import { misfit, QDataStreamError } from "./error.js";
import { readCount, writeCount } from "./numbers.js";
import { type QDataStream, type QtType, requireType, trailOf } from "./stream.js";

/** What can be written as a map. */
export type Pairs<K, V> = Iterable<readonly [K, V]>;

function orderOf<T>(type: QtType<T, never>): (a: T, b: T) => number {
  return type.compare?.bind(type) ?? ((a, b) => (a < b ? -1 : a > b ? 1 : 0));
}

function readUnder<T>(stream: QDataStream, key: unknown, type: QtType<T, never>): T {
  const { path } = trailOf(stream);
  path.push(key);
  try {
    return stream.read(type);
  } finally {
    path.pop();
  }
}

export function listOf<T, Input>(item: QtType<T, Input>): QtType<T[], ArrayLike<Input>> {
  requireType(item);
  const order = orderOf(item);
  return {
    read(stream) {
      const items: T[] = [];
      for (let left = readCount(stream, "a QList"); left > 0; left--) items.push(readUnder(stream, items.length, item));
      return items;
    },
    write(stream, items) {
      if (!Array.isArray(items) && !(ArrayBuffer.isView(items) && "length" in items))
        throw misfit(items, "QList", "an array");
      const { length } = items;
      writeCount(stream, length);
      for (let i = 0; i < length; i++) stream.write(item, items[i]);
    },
    compare(a, b) {
      for (let i = 0; i < a.length && i < b.length; i++) {
        const sign = order(a[i], b[i]);
        if (sign !== 0) return sign;
      }
      return a.length - b.length;
    },
  };
}

function mapType<K, V, Input, M extends QMap<K, V>>(
  key: QtType<K>,
  value: QtType<V, Input>,
  build: (keys: K[], values: V[], options: { compare: ((a: K, b: K) => number) | undefined }) => M,
): QtType<M, Pairs<K, Input>> {
  requireType(key);
  requireType(value);
  const options = { compare: key.compare };
  return {
    read(stream) {
      const start = stream.position;
      const keys: K[] = [];
      const values: V[] = [];
      for (let left = readCount(stream, "a QMap"); left > 0; left--) {
        const next = stream.read(key);
        keys.push(next);
        values.push(readUnder(stream, next, value));
      }
      try {
        return build(keys, values, options);
      } catch (cause) {
        throw new QDataStreamError(`a QMap cannot be built from its keys. ${(cause as Error).message}`, start, {
          cause,
        });
      }
    },
    write: (stream, map) => writePairs(stream, key, value, map),
  };
}

/** Qt 6's order: by key, and oldest first under each, so that inserting them in turn gives the map again. */
function writePairs<K, V>(stream: QDataStream, key: QtType<K>, value: QtType<unknown, V>, map: Pairs<K, V>): void {
  if (typeof map !== "object" || !map?.[Symbol.iterator])
    throw misfit(map, "QMap", "a QMap, a Map or an array of pairs");
  const pairs = map instanceof QMap ? (map as QMap<K, V>).toJSON() : Array.from(map);
  if (!pairs.every(Array.isArray)) throw new TypeError("A QMap is written from [key, value] pairs");
  for (const [candidate] of pairs)
    if (Number.isNaN(candidate)) throw new RangeError("NaN cannot be a key: it has no order");
  const order = orderOf(key);
  if (key.compare || typeof pairs[0]?.[0] !== "object") pairs.sort((a, b) => order(a[0], b[0]));
  writeCount(stream, pairs.length);
  for (const pair of pairs) stream.write(key, pair[0]).write(value, pair[1]);
}

export function mapOf<K, V, Input>(key: QtType<K>, value: QtType<V, Input>): QtType<QMap<K, V>, Pairs<K, Input>> {
  return mapType(key, value, (keys, values, options) => {
    const map = QMap.fromArrays(keys, values, options);
    // A QMap of Qt 4 or 5 may repeat keys.
    return map.size === keys.length ? map : new QMap(QMultiMap.fromArrays(keys, values, options));
  });
}

export function multiMapOf<K, V, Input>(
  key: QtType<K>,
  value: QtType<V, Input>,
): QtType<QMultiMap<K, V>, Pairs<K, Input>> {
  return mapType(key, value, (keys, values, options) => QMultiMap.fromArrays(keys, values, options));
}
