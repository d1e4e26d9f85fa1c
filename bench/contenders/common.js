/** @import { Container, Contender, Item, Key, KeyKind } from "../types.js" */

/**
 * The plain comparator that a peer's user would write for each kind of key.
 * @type {Record<KeyKind, (a: Key, b: Key) => number>}
 */
export const COMPARATORS = {
  number: (a, b) => a - b,
  bigint: (a, b) => (a < b ? -1 : a > b ? 1 : 0),
  string: (a, b) => (a < b ? -1 : a > b ? 1 : 0),
  date: (a, b) => a.getTime() - b.getTime(),
  tuple: (a, b) => a[0] - b[0] || a[1] - b[1],
  record: (a, b) => a.score - b.score || a.id - b.id,
  level: (a, b) => b.price - a.price,
  // A row with no age comes last in its city.
  row: (a, b) => (a.city < b.city ? -1 : a.city > b.city ? 1 : (b.age ?? -1) - (a.age ?? -1) || a.id - b.id),
  path(a, b) {
    for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] < b[i] ? -1 : 1;
    return a.length - b.length;
  },
};

/**
 * The members that are spelled as on `Map`.
 * @satisfies {Partial<Contender>}
 */
export const likeMap = {
  size: (map) => map.size,
  get: (map, key) => map.get(key),
  has: (map, key) => map.has(key),
  set: (map, key, item) => void map.set(key, item),
  add: (map, key, amount) => void map.set(key, (map.get(key) ?? 0) + amount),
  delete: (map, key) => map.delete(key),
  forEach: (map, visit) => void map.forEach(visit),
  entries: (map) => map.entries(),
};

/**
 * What a map's user writes where it has no bulk calls and no repeated keys: loops, and a `Set` for each key.
 * @param {Pick<Contender, "create" | "get" | "set">} api
 * @returns {Pick<Contender, "fromColumns" | "numbers" | "getMany" | "createMulti" | "insertRow" | "removeRow">}
 */
export function byLoops({ create, get, set }) {
  /** @type {(keys: Float64Array, items: ArrayLike<unknown>) => Container} */
  const fill = (keys, items) => {
    const map = create("number");
    for (let i = 0; i < keys.length; i++) set(map, keys[i], /** @type {Item} */ (items[i]));
    return map;
  };
  const rowsOf = /** @type {(map: Container, key: Key) => Set<Item> | undefined} */ (/** @type {unknown} */ (get));
  return {
    fromColumns: fill,
    numbers: fill,
    getMany(map, keys) {
      const items = new Array(keys.length);
      for (let i = 0; i < keys.length; i++) items[i] = get(map, keys[i]);
      return items;
    },
    createMulti: () => create("number"),
    insertRow(map, key, row) {
      const rows = rowsOf(map, key);
      if (rows) rows.add(row);
      else set(map, key, /** @type {Item} */ (/** @type {unknown} */ (new Set([row]))));
    },
    removeRow: (map, key, row) => rowsOf(map, key)?.delete(row) ?? false,
  };
}
