// Single operations on other keys than random numbers, or at a moment that is hard for a map.

/** @import { Contender, Key, KeyKind, Row } from "../types.js" */

import { readFileSync } from "node:fs";
import wordList from "word-list";
import { upTo } from "../../test/support/random.js";
import { loadContender } from "../contenders/index.js";
import { asParsed, filled, items, randomIntegers, randomKeys, reordered, sumOfGets } from "../inputs.js";
import { operation, DEFAULT_PEERS as PEERS } from "../timing.js";

/** @param {string} prefix */
const words = (prefix) => () =>
  asParsed(reordered(readFileSync(wordList, "utf8").split("\n")).map((word) => prefix + word));
const records = () => Array.from(randomIntegers(2e5, 1e4, 1), (score, id) => ({ score, id }));

/** @type {(name: string, title: string, kind: KeyKind, makeKeys: () => Key[]) => Record<string, Row>} */
function getAndSet(name, title, kind, makeKeys) {
  /** @type {Row["rivals"]} */
  const rivals = kind === "string" ? [...PEERS, "Map"] : PEERS;
  return {
    [`get-${name}`]: operation(`get, ${title}`, rivals, (api) => {
      const keys = makeKeys();
      const [map, probes] = [filled(api, kind, keys, items(keys.length)), reordered(keys)];
      return { operations: keys.length, run: () => sumOfGets(api, map, probes) };
    }),
    [`set-${name}`]: operation(`set, ${title}`, rivals, (api) => {
      const keys = makeKeys();
      const values = items(keys.length);
      return { operations: keys.length, run: () => api.size(filled(api, kind, keys, values)) };
    }),
  };
}

/**
 * The longest of 1M inserts, 1M reads and 1M steps, less the collections that fall within it.
 * @param {Contender} api
 */
async function longestCall(api) {
  const [keys, values, map] = [randomKeys(1e6), items(1e6), api.create("number")];
  /** @type {PerformanceEntry[]} */
  const collections = [];
  new PerformanceObserver((list) => collections.push(...list.getEntries())).observe({ entryTypes: ["gc"] });
  /** @type {[start: number, end: number][]} */
  const slow = [];
  const timeEach = (/** @type {(i: number) => unknown} */ call) => {
    for (let i = 0, start = performance.now(); i < keys.length; i++) {
      call(i);
      const end = performance.now();
      if (end - start > 0.05) slow.push([start, end]);
      start = end;
    }
  };
  timeEach((i) => api.set(map, keys[i], values[i]));
  timeEach((i) => api.get(map, keys[i]));
  const steps = api.entries(map)[Symbol.iterator]();
  timeEach(() => steps.next());
  await new Promise((resolve) => setTimeout(resolve, 50));
  const spans = slow.map(([start, end]) =>
    collections.reduce(
      (left, { startTime, duration }) => (startTime >= start && startTime < end ? left - duration : left),
      end - start,
    ),
  );
  return { figure: Math.max(...spans), result: api.size(map) };
}

/** @type {Record<string, Row>} */
export const SPECIAL = {
  ...getAndSet("words", "274k words", "string", words("")),
  ...getAndSet("prefixed", "words behind a long prefix", "string", words("https://example.org/dictionary/en/words/")),
  ...getAndSet("compare", "200k keys with a comparator", "record", records),
  "after-load": operation("the 2,000 inserts after fromArrays of 200k", PEERS, (api) => {
    const map = api.fromColumns(new Float64Array(randomKeys(2e5)), items(2e5));
    const [keys, values] = [randomKeys(2000, 2), items(2000)];
    // A rival has just made 200k calls of `set`. So that its code is as warm in every contender, each makes as many.
    const warm = upTo(2).map((seed) => filled(api, "number", randomKeys(1e5, seed + 3), items(1e5)));
    const run = () => {
      for (let i = 0; i < keys.length; i++) api.set(map, keys[i], values[i]);
      return api.size(map) + warm.length;
    };
    return { operations: keys.length, run };
  }),
  longest: {
    title: "the longest call among 1M inserts, reads and steps",
    unit: "ms",
    rivals: [...PEERS, "Map"],
    measure: async (contender) => longestCall(await loadContender(contender)),
  },
};
