/** @import { Contender, Pair } from "../types.js" */

import { OrderedMap } from "js-sdsl";
import { byLoops, COMPARATORS } from "./common.js";

/** @type {Pick<Contender, "create" | "get" | "set">} */
const basics = {
  create: (kind, ranked) => new OrderedMap([], COMPARATORS[kind], ranked),
  get: (map, key) => map.getElementByKey(key),
  set: (map, key, item) => void map.setElement(key, item),
};

/** @type {Contender["sumFrom"]} */
function sumFrom(map, key, limit) {
  let sum = 0;
  for (const at = map.lowerBound(key); limit-- > 0 && at.isAccessible(); at.next()) sum += at.pointer[1].n;
  return sum;
}

/** @type {Partial<Contender>} */
export const contender = {
  ...basics,
  ...byLoops(basics),
  load: (kind, pairs) => new OrderedMap(pairs, COMPARATORS[kind]),
  size: (map) => map.size(),
  // It has no `has`, and `find` would make an iterator.
  has: (map, key) => map.getElementByKey(key) !== undefined,
  add: (map, key, amount) => void map.setElement(key, (map.getElementByKey(key) ?? 0) + amount),
  delete: (map, key) => map.eraseElementByKey(key),
  firstKey: (map) => map.front()?.[0],
  first: (map) => map.front()?.[1],
  last: (map) => map.back()?.[1],
  takeFirst(map) {
    const first = map.front();
    map.eraseElementByIterator(map.begin());
    return first;
  },
  floor(map, key) {
    const at = map.reverseLowerBound(key);
    return at.isAccessible() ? at.pointer[1] : undefined;
  },
  higher(map, key) {
    const at = map.upperBound(key);
    return at.isAccessible() ? at.pointer[1] : undefined;
  },
  rank: (map, key) => map.lowerBound(key).index,
  countRange: (map, low, high) => map.lowerBound(high).index - map.lowerBound(low).index,
  forEach: (map, visit) => map.forEach((/** @type {Pair} */ entry) => visit(entry[1])),
  sumByCursor(map) {
    let sum = 0;
    for (const at = map.begin(); at.isAccessible(); at.next()) sum += at.pointer[1].n;
    return sum;
  },
  entries: (map) => map,
  sumFrom,
  sumOfPage: sumFrom,
  visitRecord(map, prefix, visit) {
    for (const at = map.lowerBound(prefix); at.isAccessible(); at.next()) {
      const { pointer } = at;
      const key = pointer[0];
      if (key[0] !== prefix[0] || key[1] !== prefix[1]) break;
      visit(key, pointer[1]);
    }
  },
  sumOfLast(map, limit) {
    let sum = 0;
    for (const at = map.rBegin(); limit-- > 0 && at.isAccessible(); at.next()) sum += at.pointer[1].n;
    return sum;
  },
  sumByPrefix(map, prefix) {
    let sum = 0;
    const end = map.lowerBound(`${prefix}\uffff`);
    for (const at = map.lowerBound(prefix); !at.equals(end); at.next()) sum += at.pointer[1].n;
    return sum;
  },
  removeBelow(map, key) {
    let removed = 0;
    for (; map.size() > 0 && map.front()[0] < key; removed++) map.eraseElementByIterator(map.begin());
    return removed;
  },
};
