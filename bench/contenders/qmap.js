/** @import { Contender, Key, KeyKind, Pair } from "../types.js" */
/** @import { QMapOptions } from "qmap-wasm" */

import { QMap, QMultiMap } from "qmap-wasm";
import { COMPARATORS, likeMap } from "./common.js";

/** @type {Partial<Record<KeyKind, QMapOptions<Key>>>} */
const OPTIONS = {
  record: { compare: COMPARATORS.record },
  level: { by: (level) => level.price, descending: true },
  row: { by: (row) => [row.city, row.age, row.id], descending: [false, true] },
};

/** @param {Iterable<Pair>} entries */
function sumOf(entries) {
  let sum = 0;
  for (const entry of entries) sum += entry[1].n;
  return sum;
}

/** @type {Contender} */
export const contender = {
  ...likeMap,
  create: (kind) => new QMap(null, OPTIONS[kind]),
  load: (kind, pairs) => new QMap(pairs, OPTIONS[kind]),
  fromColumns: (keys, items) => QMap.fromArrays(keys, items),
  numbers: (keys, values) => QMap.fromArrays(keys, values),
  getMany: (map, keys) => map.getMany(keys),
  firstKey: (map) => map.firstKey(),
  first: (map) => map.first(),
  last: (map) => map.last(),
  takeFirst: (map) => map.takeFirst(),
  floor: (map, key) => map.floorEntry(key)?.[1],
  higher: (map, key) => map.higherEntry(key)?.[1],
  rank: (map, key) => map.rank(key),
  countRange: (map, gte, lt) => map.countRange({ gte, lt }),
  summarize(map, gte, lt) {
    const { count, sum, min, max } = map.aggregate({ gte, lt });
    return count && count + sum + min + max;
  },
  sumByCursor(map) {
    let sum = 0;
    for (const at = map.begin(); !at.atEnd(); at.next()) sum += at.value().n;
    return sum;
  },
  keys: (map) => map.keys(),
  values: (map) => map.values(),
  sumFrom: (map, gte, limit) => sumOf(map.range({ gte, limit })),
  sumOfPage: (map, gte, limit) => sumOf(map.range({ gte, limit })),
  visitFrom(map, gte, limit, visit) {
    for (const entry of map.range({ gte, limit })) visit(entry[0], entry[1]);
  },
  visitRecord(map, prefix, visit) {
    for (const entry of map.range({ prefix })) visit(entry[0], entry[1]);
  },
  sumOfLast: (map, limit) => sumOf(map.range({ reverse: true, limit })),
  sumByPrefix: (map, prefix) => sumOf(map.range({ prefix })),
  removeBelow: (map, lt) => map.removeRange({ lt }),
  removeIf: (map, test) => void map.removeIf(test),
  clone: (map) => map.clone(),
  filter: (map, test) => map.filter(test),
  mapValues: (map, change) => map.mapValues(change),
  union: (map, other) => map.union(other),
  intersection: (map, other) => map.intersection(other),
  difference: (map, other) => map.difference(other),
  countDifferences: (map, other) => map.diff(other).length,
  createMulti: () => new QMultiMap(),
  insertRow: (map, key, row) => void map.insert(key, row),
  removeRow: (map, key, row) => map.remove(key, row) > 0,
};
