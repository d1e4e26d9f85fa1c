// The timed jobs. Each takes a contender and keys, and gives `run`, whose result must be the same for
// every contender, the number of operations in a run, and perhaps `before`, which is not timed.

import { upTo } from "../test/support/random.js";
import { randomKeys, reordered } from "./inputs.js";

/** Negative, because QMap keeps small whole numbers out of its handle table. */
function valueFor(api, index) {
  return api.rowNumbers ? index : -1 - index;
}

/** The job with 0, 1, 2… as its values. */
export function withRowNumbers(job) {
  return (api, ...rest) => job({ ...api, rowNumbers: true }, ...rest);
}

export function filled(api, keys, options = {}) {
  const map = api.create(keys[0], options);
  for (let i = 0; i < keys.length; i++) api.set(map, keys[i], valueFor(api, i));
  return map;
}

function sumOfGets(api, map, probes) {
  let sum = 0;
  for (let i = 0; i < probes.length; i++) sum += api.get(map, probes[i]);
  return sum;
}

export function get(api, keys, options) {
  const map = filled(api, keys, options);
  // A small map is probed in many orders, or the processor would learn the branches of the one.
  const probes = reordered(
    keys.length < 1e5 ? Array.from({ length: 1e5 }, (_, i) => keys[i % keys.length]) : keys,
  ).slice(0, 1e6);
  return { operations: probes.length, run: () => sumOfGets(api, map, probes) };
}

export function has(api, keys, options) {
  return get({ ...api, get: (map, key) => (api.has(map, key) ? 1 : 0) }, keys, options);
}

export function set(api, keys, options) {
  // Likewise, a small map is built from many sets of keys.
  const sets = keys.length < 1e5 ? upTo(1e5 / keys.length).map((seed) => randomKeys(keys.length, seed)) : [keys];
  const run = () => sets.reduce((total, some) => total + api.size(filled(api, some, options)), 0);
  return { operations: sets.length * keys.length, run };
}

/** As `set`, through the member that returns an iterator where there is one. */
export function insert(api, keys, options) {
  return set({ ...api, set: api.insert ?? api.set }, keys, options);
}

export function remove(api, keys, options) {
  const probes = reordered(keys);
  let map;
  return {
    operations: keys.length,
    before: () => void (map = filled(api, keys, options)),
    run() {
      let removed = 0;
      for (let i = 0; i < probes.length; i++) if (api.delete(map, probes[i])) removed++;
      return removed + api.size(map);
    },
  };
}

/** After every nine gets one key is deleted and another set, so leaves keep splitting and merging. */
export function getAmongWrites(api, keys) {
  const probes = reordered(keys);
  const fresh = randomKeys(keys.length, 8);
  let map;
  return {
    operations: probes.length,
    before: () => void (map = filled(api, keys)),
    run() {
      let sum = 0;
      for (let i = 0; i < probes.length; i++) {
        if (i % 10 > 0) sum += api.get(map, probes[i]);
        else if (api.delete(map, probes[i])) api.set(map, fresh[i], valueFor(api, i));
      }
      return sum + api.size(map);
    },
  };
}

/** The first pass of a job over a map that is new, for where later passes gain from earlier ones. */
export function firstPass(job) {
  return (api, keys, options) => {
    let fresh;
    return { operations: keys.length, before: () => void (fresh = job(api, keys, options)), run: () => fresh.run() };
  };
}

export function floor(api, keys) {
  const map = filled(api, keys);
  const probes = randomKeys(200_000, 6);
  return {
    operations: probes.length,
    run() {
      let sum = 0;
      for (let i = 0; i < probes.length; i++) {
        const entry = api.floor(map, probes[i]);
        if (entry) sum += entry[0] + entry[1];
      }
      return sum;
    },
  };
}

export function forEach(api, keys) {
  const map = filled(api, keys);
  return {
    operations: keys.length,
    run() {
      const total = { sum: 0.5 };
      api.forEach(map, (value, key) => void (total.sum += key + value));
      return total.sum;
    },
  };
}

export function forOf(api, keys) {
  const map = filled(api, keys);
  return {
    operations: keys.length,
    run() {
      let sum = 0;
      for (const [key, value] of api.entries(map)) sum += key + value;
      return sum;
    },
  };
}

export function getMany(api, keys) {
  const map = filled(api, keys);
  const probes = Float64Array.from(reordered(keys));
  const loop = () => {
    const values = new Array(probes.length);
    for (let i = 0; i < probes.length; i++) values[i] = api.get(map, probes[i]);
    return values;
  };
  const run = () => {
    const values = api.getMany ? api.getMany(map, probes) : loop();
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += values[i];
    return sum;
  };
  return { operations: probes.length, run };
}

export function fromArrays(api, keys) {
  const [column, values] = [Float64Array.from(keys), upTo(keys.length).map((i) => valueFor(api, i))];
  const run = () => {
    const map = api.fromArrays ? api.fromArrays(column, values) : filled(api, keys);
    return api.size(map) + api.get(map, keys[12345]);
  };
  return { operations: keys.length, run };
}

/** Ranges that each hold about a tenth of random keys. */
function tenths(count) {
  return randomKeys(count, 7).map((start) => [start * 0.9, start * 0.9 + 1e8]);
}

export function aggregate(api, keys, options) {
  const map = filled(api, keys, options);
  const ranges = tenths(100);
  const scan = (low, high) => {
    const found = { count: 0, sum: 0, min: Infinity, max: -Infinity };
    api.scan(map, low, high, (value) => {
      found.count++;
      found.sum += value;
      if (value < found.min) found.min = value;
      if (value > found.max) found.max = value;
    });
    return found;
  };
  const run = () =>
    ranges.reduce((total, [low, high]) => {
      const { count, sum, min, max } = api.aggregate ? api.aggregate(map, low, high) : scan(low, high);
      return total + count + sum + min + max;
    }, 0);
  return { operations: ranges.length, run };
}

export function countRange(api, keys) {
  // js-sdsl counts in O(log n) when asked to keep indexes.
  const map = filled(api, keys, api.fromArrays ? {} : { indexed: true });
  const ranges = tenths(1000);
  const run = () => ranges.reduce((total, [low, high]) => total + api.countRange(map, low, high), 0);
  return { operations: ranges.length, run };
}

export function removeRange(api, keys) {
  let map;
  const before = () => void (map = filled(api, keys));
  return { operations: 1, before, run: () => api.removeRange(map, 4e8, 5e8) };
}

/** Sets and gets, taking turns over large maps of several kinds of key, through the same call sites. */
export function mixed(api, keySets, optionSets) {
  const probeSets = keySets.map(reordered);
  const run = () =>
    keySets.reduce((sum, keys, i) => sum + sumOfGets(api, filled(api, keys, optionSets[i]), probeSets[i]), 0);
  return { operations: 2 * keySets.flat().length, run };
}

/** Number keys alone are timed, after other kinds and other heaps have been through the same code. */
export function getAfterMix(api, keySets, optionSets) {
  mixed(api, keySets, optionSets).run();
  return get(api, keySets[0]);
}

export function tinyMaps(api, keys) {
  const run = () => upTo(100_000).reduce((total) => total + api.size(filled(api, keys)), 0);
  return { operations: 100_000, run };
}
