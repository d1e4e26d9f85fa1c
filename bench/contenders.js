// One interface over each map. A process loads a single contender, so these calls stay monomorphic.

const byNumber = (a, b) => a - b;
const byOperator = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** The plain comparator that a peer's user would write for these keys. */
function comparatorFor(sample, { compare }) {
  return compare ?? (typeof sample === "number" ? byNumber : byOperator);
}

const likeMap = {
  set: (map, key, value) => map.set(key, value),
  get: (map, key) => map.get(key),
  has: (map, key) => map.has(key),
  delete: (map, key) => map.delete(key),
  size: (map) => map.size,
  forEach: (map, visit) => map.forEach(visit),
  entries: (map) => map.entries(),
};

export const CONTENDERS = {
  async QMap() {
    const { QMap } = await import("qmap-wasm");
    return {
      ...likeMap,
      create: (_sample, options) => new QMap(null, options),
      insert: (map, key, value) => map.insert(key, value),
      floor: (map, key) => map.floorEntry(key),
      getMany: (map, keys) => map.getMany(keys),
      fromArrays: (keys, values) => QMap.fromArrays(keys, values),
      aggregate: (map, gte, lt) => map.aggregate({ gte, lt }),
      countRange: (map, gte, lt) => map.countRange({ gte, lt }),
      removeRange: (map, gte, lt) => map.removeRange({ gte, lt }),
    };
  },

  async Map() {
    return { ...likeMap, create: () => new Map() };
  },

  async "sorted-btree"() {
    const module = (await import("sorted-btree")).default;
    const BTree = module.default ?? module;
    return {
      ...likeMap,
      create: (sample, options) => new BTree(undefined, comparatorFor(sample, options)),
      floor: (map, key) => map.getPairOrNextLower(key),
      scan: (map, low, high, visit) => map.forRange(low, high, false, (_key, value) => void visit(value)),
      countRange: (map, low, high) => map.forRange(low, high, false),
      removeRange: (map, low, high) => map.deleteRange(low, high, false),
    };
  },

  async "js-sdsl"() {
    const { OrderedMap } = await import("js-sdsl");
    return {
      create: (sample, options) => new OrderedMap([], comparatorFor(sample, options), options.indexed),
      set: (map, key, value) => map.setElement(key, value),
      get: (map, key) => map.getElementByKey(key),
      // It has no `has`, and `find` would make an iterator.
      has: (map, key) => map.getElementByKey(key) !== undefined,
      delete: (map, key) => map.eraseElementByKey(key),
      size: (map) => map.size(),
      forEach: (map, visit) => map.forEach((pair) => visit(pair[1], pair[0])),
      entries: (map) => map,
      floor(map, key) {
        const iterator = map.reverseLowerBound(key);
        return iterator.isAccessible() ? iterator.pointer : undefined;
      },
      scan(map, low, high, visit) {
        const end = map.lowerBound(high);
        for (const at = map.lowerBound(low); !at.equals(end); at.next()) visit(at.pointer[1]);
      },
      countRange: (map, low, high) => map.lowerBound(high).index - map.lowerBound(low).index,
    };
  },
};
