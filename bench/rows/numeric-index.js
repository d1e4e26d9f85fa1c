// Single calls on a map with no options, from random number keys to row numbers.

/** @import { Container, Contender, ContenderName, Item, Row, Work } from "../types.js" */

import { upTo } from "../../test/support/random.js";
import { deleteAll, filled, randomIntegers, randomKeys, reordered } from "../inputs.js";
import { operation, PEERS } from "../timing.js";

/** A small map is made many times over, so that each row has at least this many calls. */
const LEAST = 1e6;

/** A contender's types know only objects as values. */
const asItems = /** @type {(numbers: number[]) => Item[]} */ (
  /** @type {unknown} */ ((/** @type {number[]} */ same) => same)
);

/** @type {(api: Contender, keys: number[]) => Container} */
const indexOf = (api, keys) => filled(api, "number", keys, asItems(upTo(keys.length)));

/** @type {<T>(make: (api: Contender, keys: number[]) => T, use: (api: Contender, made: T) => number) => (api: Contender, size: number) => Work} */
const each = (make, use) => (api, size) => {
  const made = upTo(Math.ceil(LEAST / size)).map((seed) => make(api, randomKeys(size, seed + 1)));
  return { operations: made.length * size, run: () => made.reduce((sum, one) => sum + use(api, one), 0) };
};

/** @type {Record<string, (api: Contender, size: number) => Work>} */
const CALLS = {
  get(api, size) {
    const keys = randomKeys(size);
    const [map, probes] = [indexOf(api, keys), Array.from(randomIntegers(LEAST, size, 2), (i) => keys[i])];
    function run() {
      let sum = 0;
      for (let i = 0; i < probes.length; i++) sum += Number(api.get(map, probes[i]));
      return sum;
    }
    return { operations: LEAST, run };
  },
  set: each(
    (_api, keys) => ({ keys, rows: asItems(upTo(keys.length)) }),
    (api, { keys, rows }) => api.size(filled(api, "number", keys, rows)),
  ),
  delete: each(
    (api, keys) => ({ map: indexOf(api, keys), keys: reordered(keys) }),
    (api, { map, keys }) => deleteAll(api, map, keys),
  ),
  forEach: each(indexOf, (api, map) => {
    let sum = 0;
    // `Map` goes in the order of insertion, and is not asked to sort.
    (map instanceof Map ? (/** @type {any} */ visit) => map.forEach(visit) : api.forEach.bind(api, map))(
      (/** @type {any} */ row) => void (sum ^= row),
    );
    return sum + api.size(map);
  }),
};

export const INDEX_SIZES = { "10k": 1e4, "1M": 1e6, "10M": 1e7 };

/** @type {Record<string, Row>} */
export const NUMERIC_INDEX = Object.fromEntries(
  Object.entries(INDEX_SIZES).flatMap(([column, size]) =>
    Object.entries(CALLS).map(([call, prepare]) => {
      // The other two lose to it at a million, and take minutes a round at 10M.
      const rivals = /** @type {ContenderName[]} */ ([...(size > 1e6 ? ["btree-128"] : PEERS), "Map"]);
      return [
        `numbers-${call}-${column}`,
        { ...operation(`\`${call}\``, rivals, (api) => prepare(api, size)), column },
      ];
    }),
  ),
);
