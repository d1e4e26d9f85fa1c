/** @import { Contender, KeyKind, Pair } from "../types.js" */

import { QMap, QMultiMap } from "qmap-wasm";
import { COMPARATORS, likeMap } from "./common.js";

/** @param {KeyKind} kind */
const optionsFor = (kind) => (kind === "record" ? { compare: COMPARATORS.record } : undefined);

/** @param {Iterable<Pair>} entries */
function sumOf(entries) {
  let sum = 0;
  for (const entry of entries) sum += entry[1].n;
  return sum;
}

/** @type {Contender} */
export const contender = {
  ...likeMap,
  create: (kind) => new QMap(null, optionsFor(kind)),
  load: (kind, pairs) => new QMap(pairs, optionsFor(kind)),
  fromColumns: (keys, items) => QMap.fromArrays(keys, items),
  numbers: (keys, values) => QMap.fromArrays(keys, values),
  getMany: (map, keys) => map.getMany(keys),
  firstKey: (map) => map.firstKey(),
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
