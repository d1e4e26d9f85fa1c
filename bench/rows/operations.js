// Single operations on maps of random number keys and object values, at several sizes.

/** @import { Container, Contender, ContenderName, Item, Row, Work } from "../types.js" */

import { upTo } from "../../test/support/random.js";
import * as input from "../inputs.js";
import { operation, DEFAULT_PEERS as PEERS } from "../timing.js";

const { deleteAll, digest, filled, items, randomKeys, sumOfFloors, sumOfGets } = input;
/** @type {ContenderName[]} */
const ALL = [...PEERS, "Map"];
/** @type {ContenderName[]} */
const BTREE = ["sorted-btree"];
/** A row has at least this many operations or entries, so that small maps are timed on more than start-up. */
const LEAST = 1e6;
const SIZES = { 100: 100, "10k": 1e4, "1M": 1e6 };

/** @typedef {(api: Contender, size: number) => Work} Prepare */

/** @type {(api: Contender, keys: number[], ranked?: boolean) => Container} */
const mapOf = (api, keys, ranked) => filled(api, "number", keys, items(keys.length), ranked);

/**
 * Look-ups in one map, by keys that it holds.
 * @type {(use: (api: Contender, map: Container, keys: number[]) => number, ranked?: boolean) => Prepare}
 */
const probing = (use, ranked) => (api, size) => {
  const keys = randomKeys(size);
  const [map, probes] = [mapOf(api, keys, ranked), Array.from(input.randomIntegers(LEAST, size, 2), (i) => keys[i])];
  return { operations: LEAST, run: () => use(api, map, probes) };
};

/** @type {(ask: (api: Contender, map: Container, key: number) => number, ranked?: boolean) => Prepare} */
const asking = (ask, ranked) =>
  probing((api, map, keys) => {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) sum += ask(api, map, keys[i]);
    return sum;
  }, ranked);

/**
 * Work on every entry of a map, on as many different maps as make up LEAST entries.
 * @type {<T>(make: (api: Contender, keys: number[]) => T, use: (api: Contender, made: T) => number) => Prepare}
 */
const each = (make, use) => (api, size) => {
  const made = upTo(Math.ceil(LEAST / size)).map((seed) => make(api, randomKeys(size, seed + 1)));
  return { operations: made.length * size, run: () => made.reduce((sum, one) => sum + use(api, one), 0) };
};

/** @type {(use: (api: Contender, map: Container) => number) => Prepare} */
const passing = (use) => each(mapOf, use);

/** @type {(arrange: (keys: number[]) => number[]) => Prepare} */
const setting = (arrange) =>
  each(
    (_api, keys) => ({ keys: arrange(keys), values: items(keys.length) }),
    (api, { keys, values }) => api.size(filled(api, "number", keys, values)),
  );

/**
 * Two maps that share half their keys.
 * @type {(member: "union" | "intersection" | "difference") => Prepare}
 */
const combining = (member) =>
  each(
    (api, keys) => [keys, keys.map((key, i) => key + (i % 2))].map((some) => mapOf(api, some)),
    (api, [map, other]) => api.size(api[member](map, other)),
  );

const isEven = (/** @type {Item} */ item) => item.n % 2 === 0;

/** @type {Record<string, [title: string, rivals: ContenderName[], prepare: Prepare]>} */
const MEMBERS = {
  get: ["get", ALL, probing(sumOfGets)],
  set: ["set", ALL, setting((keys) => keys)],
  append: ["set, ascending", ALL, setting((keys) => input.timestamps(keys.length))],
  replace: ["set, key present", ALL, asking((api, map, key) => (api.set(map, key, { n: 1 }), api.size(map)))],
  has: ["has", ALL, asking((api, map, key) => Number(api.has(map, key)))],
  delete: [
    "delete",
    ALL,
    each(
      (api, keys) => ({ map: mapOf(api, keys), keys: input.reordered(keys) }),
      (api, { map, keys }) => deleteAll(api, map, keys),
    ),
  ],
  getMany: [
    "getMany",
    ALL,
    probing((api, map, keys) =>
      api.getMany(map, new Float64Array(keys)).reduce((sum, item) => sum + (item?.n ?? 0), 0),
    ),
  ],
  floor: ["floorEntry", PEERS, probing(sumOfFloors)],
  higher: ["higherEntry", PEERS, asking((api, map, key) => api.higher(map, key)?.n ?? 0)],
  ends: ["firstKey and last", PEERS, asking((api, map) => api.firstKey(map) + (api.last(map)?.n ?? 0))],
  takeFirst: [
    "takeFirst",
    PEERS,
    passing((api, map) => {
      let sum = 0;
      for (let left = api.size(map); left > 0; left--) sum += api.takeFirst(map)[1].n;
      return sum;
    }),
  ],
  rank: ["rank", ["js-sdsl"], asking((api, map, key) => api.rank(map, key), true)],
  countRange: ["countRange", ["js-sdsl"], asking((api, map, key) => api.countRange(map, key / 2, key), true)],
  range: ["range of 5 entries", PEERS, asking((api, map, key) => api.sumFrom(map, key, 5))],
  removeRange: [
    "removeRange of 4, an entry",
    PEERS,
    each(
      (api, keys) => ({ map: mapOf(api, keys), ends: keys.toSorted((a, b) => a - b).filter((_, i) => i % 4 === 3) }),
      (api, { map, ends }) => ends.reduce((sum, end) => sum + api.removeBelow(map, end), 0),
    ),
  ],
  forEach: ["forEach", PEERS, passing(digest)],
  forOf: [
    "for…of",
    PEERS,
    passing((api, map) => {
      let sum = 0;
      for (const [key, item] of api.entries(map)) sum += key + item.n;
      return sum;
    }),
  ],
  iterator: ["iterator steps", PEERS, passing((api, map) => api.sumByCursor(map))],
  keys: ["keys", BTREE, passing((api, map) => api.keys(map)[50])],
  values: ["values", BTREE, passing((api, map) => api.values(map)[50].n)],
  construct: [
    "new from pairs",
    ALL,
    each(
      (_api, keys) => input.pairsOf(keys),
      (api, pairs) => api.size(api.load("number", pairs)),
    ),
  ],
  fromArrays: [
    "fromArrays",
    ALL,
    each(
      (_api, keys) => ({ keys: new Float64Array(keys), values: items(keys.length) }),
      (api, { keys, values }) => api.size(api.fromColumns(keys, values)),
    ),
  ],
  removeIf: ["removeIf", BTREE, passing((api, map) => (api.removeIf(map, isEven), api.size(map)))],
  filter: ["filter", BTREE, passing((api, map) => api.size(api.filter(map, isEven)))],
  mapValues: ["mapValues", BTREE, passing((api, map) => api.size(api.mapValues(map, ({ n }) => ({ n: n + 1 }))))],
  union: ["union", BTREE, combining("union")],
  intersection: ["intersection", BTREE, combining("intersection")],
  difference: ["difference", BTREE, combining("difference")],
  clone: ["clone", BTREE, asking((api, map) => api.size(api.clone(map)))],
  diff: [
    "diff of clones one write apart",
    BTREE,
    (api, size) => {
      const keys = randomKeys(size);
      const map = mapOf(api, keys);
      const run = () =>
        upTo(2e4).reduce((sum, n) => {
          const before = api.clone(map);
          api.set(map, keys[(n * 7919) % size], { n });
          return sum + api.countDifferences(before, map);
        }, 0);
      return { operations: 2e4, run };
    },
  ],
  aggregate: [
    "aggregate of a tenth",
    BTREE,
    (api, size) => {
      const map = api.numbers(new Float64Array(randomKeys(size)), new Float64Array(upTo(size)));
      const starts = randomKeys(Math.min(LEAST, 2e9 / size), 7).map((start) => start * 0.9);
      const run = () => starts.reduce((sum, start) => sum + api.summarize(map, start, start + 1e8), 0);
      return { operations: starts.length, run };
    },
  ],
};

/** @type {(member: string, column: string, size: number) => [string, Row]} */
function rowOf(member, column, size) {
  const [title, rivals, prepare] = MEMBERS[member];
  // js-sdsl loses these rows at every large size, and takes a minute a round at 10M.
  const timed = size > 1e6 ? rivals.filter((rival) => rival !== "js-sdsl") : rivals;
  return [`${member}-${column}`, { ...operation(title, timed, (api) => prepare(api, size)), column }];
}

export const OPERATIONS = Object.fromEntries([
  ...Object.keys(MEMBERS).flatMap((member) => Object.entries(SIZES).map(([name, size]) => rowOf(member, name, size))),
  ...["get", "set", "floor", "fromArrays"].map((member) => rowOf(member, "10M", 1e7)),
]);
