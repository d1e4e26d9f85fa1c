/** @import { Contender, Item, Key, KeyKind, Pair } from "../types.js" */

import btree from "sorted-btree";
import diffAgainst from "sorted-btree/extended/diffAgainst.js";
import intersect from "sorted-btree/extended/intersect.js";
import subtract from "sorted-btree/extended/subtract.js";
import union from "sorted-btree/extended/union.js";
import { byLoops, COMPARATORS, likeMap } from "./common.js";

const BTree = btree.default;
/** Its look-ups write their pair here, and so allocate none. */
const pair = /** @type {Pair} */ ([0, { n: 0 }]);
const STOP = { break: true };
const DELETE = { delete: true };

/** @type {Partial<Contender>} */
const members = {
  ...likeMap,
  first: (map) => map.nextHigherPair(undefined, pair)?.[1],
  firstKey: (map) => map.minKey(),
  last: (map) => map.get(map.maxKey()),
  takeFirst(map) {
    const first = map.nextHigherPair(undefined, pair);
    map.delete(first[0]);
    return first;
  },
  floor: (map, key) => map.getPairOrNextLower(key, pair)?.[1],
  higher: (map, key) => map.nextHigherPair(key, pair)?.[1],
  countRange: (map, low, high) => map.forRange(low, high, false),
  summarize(map, low, high) {
    const found = { sum: 0, min: Infinity, max: -Infinity };
    const count = map.forRange(low, high, false, (/** @type {Key} */ _key, /** @type {number} */ value) => {
      found.sum += value;
      if (value < found.min) found.min = value;
      if (value > found.max) found.max = value;
    });
    return count && count + found.sum + found.min + found.max;
  },
  sumByCursor(map) {
    let sum = 0;
    for (const entry of map.entries(undefined, pair)) sum += entry[1].n;
    return sum;
  },
  keys: (map) => map.keysArray(),
  values: (map) => map.valuesArray(),
  sumFrom(map, key, limit) {
    let sum = 0;
    map.forRange(key, Infinity, true, (/** @type {Key} */ _key, /** @type {Item} */ item) => {
      sum += item.n;
      return --limit === 0 ? STOP : undefined;
    });
    return sum;
  },
  sumOfPage(map, key, limit) {
    let sum = 0;
    map.forRange(key, map.maxKey(), true, (/** @type {Key} */ _key, /** @type {Item} */ item) => {
      sum += item.n;
      return --limit === 0 ? STOP : undefined;
    });
    return sum;
  },
  visitFrom(map, key, limit, visit) {
    map.forRange(key, map.maxKey(), true, (/** @type {Key} */ each, /** @type {Item} */ item) => {
      visit(each, item);
      return --limit === 0 ? STOP : undefined;
    });
  },
  visitRecord: (map, prefix, visit) => void map.forRange(prefix, [prefix[0], prefix[1], "\uffff"], false, visit),
  sumOfLast(map, limit) {
    let sum = 0;
    for (const entry of map.entriesReversed(undefined, pair)) {
      sum += entry[1].n;
      if (--limit === 0) break;
    }
    return sum;
  },
  sumByPrefix(map, prefix) {
    let sum = 0;
    map.forRange(prefix, `${prefix}\uffff`, false, (/** @type {Key} */ _key, /** @type {Item} */ item) => {
      sum += item.n;
    });
    return sum;
  },
  removeBelow: (map, key) => map.deleteRange(-Infinity, key, false),
  removeIf: (map, test) =>
    void map.editAll((/** @type {Key} */ _key, /** @type {Item} */ item) => (test(item) ? DELETE : undefined)),
  clone: (map) => map.clone(),
  filter: (map, test) => map.filter((/** @type {Key} */ _key, /** @type {Item} */ item) => test(item)),
  mapValues: (map, change) => map.mapValues(change),
  union: (map, other) => union.default(map, other, (_key, mine) => mine),
  intersection: (map, other) => intersect.default(map, other, (_key, mine) => mine),
  difference: (map, other) => subtract.default(map, other),
  countDifferences(map, other) {
    let count = 0;
    const note = () => void count++;
    diffAgainst.default(map, other, note, note, note);
    return count;
  },
};

/**
 * @param {number | undefined} size The most entries in a node. Its own default is 32.
 * @returns {Partial<Contender>}
 */
export function withNodesOf(size) {
  const create = (/** @type {KeyKind} */ kind) => new BTree(undefined, COMPARATORS[kind], size);
  const load = (/** @type {KeyKind} */ kind, /** @type {Pair[]} */ pairs) => new BTree(pairs, COMPARATORS[kind], size);
  return { ...members, ...byLoops({ ...likeMap, create }), create, load };
}
