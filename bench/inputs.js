// Seeded inputs.

/** @import { Contender, Item, Key, KeyKind, Pair } from "./types.js" */

import { seeded, shuffled, upTo } from "../test/support/random.js";

/** @type {(count: number, seed?: number) => number[]} */
export function randomKeys(count, seed = 1) {
  const random = seeded(seed);
  return Array.from({ length: count }, () => random() * 1e9);
}

/**
 * Whole numbers from 0 up to, and without, `below`.
 * @type {(count: number, below: number, seed: number) => Int32Array}
 */
export function randomIntegers(count, below, seed) {
  const random = seeded(seed);
  return Int32Array.from({ length: count }, () => random() * below);
}

/**
 * Ascending times in milliseconds.
 * @param {number} count
 */
export function timestamps(count) {
  const random = seeded(3);
  let now = 1.7e12;
  return Array.from({ length: count }, () => (now += 1 + Math.floor(random() * 20)));
}

/**
 * Five or six letters and digits that look random.
 * @param {number} index
 */
export const word = (index) => ((Math.imul(index + 1, 0x9e3779b1) >>> 1) + 2 ** 24).toString(36);

/** @type {(count: number) => Item[]} */
export const items = (count) => upTo(count).map((n) => ({ n }));

/** @type {(keys: Key[]) => Pair[]} */
export const pairsOf = (keys) => keys.map((key, n) => [key, { n }]);

/**
 * Through JSON, so that every key is a flat string of its own, as parsed data would be.
 * @type {<T>(texts: T[]) => T[]}
 */
export const asParsed = (texts) => JSON.parse(JSON.stringify(texts));

/**
 * The same keys in another order, so that no contender gains from where it allocated them.
 * @type {<T>(keys: T[]) => T[]}
 */
export const reordered = (keys) => shuffled(keys, seeded(5));

/**
 * A map built by one `set` for each key.
 * @param {Contender} api
 * @param {KeyKind} kind
 * @param {Key[]} keys
 * @param {Item[]} values
 */
export function filled(api, kind, keys, values, ranked = false) {
  const map = api.create(kind, ranked);
  for (let i = 0; i < keys.length; i++) api.set(map, keys[i], values[i]);
  return map;
}

/** @type {(api: Contender, map: unknown, keys: Key[]) => number} */
export function sumOfGets(api, map, keys) {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) sum += api.get(map, keys[i])?.n ?? 0;
  return sum;
}

/** @type {(api: Contender, map: unknown, keys: Key[]) => number} */
export function sumOfFloors(api, map, keys) {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) sum += api.floor(map, keys[i])?.n ?? 0;
  return sum;
}

/**
 * Depends on the order in which the map lists its values.
 * @type {(api: Contender, map: unknown) => number}
 */
export function digest(api, map) {
  let sum = 0;
  api.forEach(map, (item) => void (sum = (sum * 3 + item.n) & 0xfffffff));
  return sum;
}

/** @type {(api: Contender, map: unknown, keys: Key[]) => number} */
export function deleteAll(api, map, keys) {
  let removed = 0;
  for (let i = 0; i < keys.length; i++) if (api.delete(map, keys[i])) removed++;
  return removed;
}
