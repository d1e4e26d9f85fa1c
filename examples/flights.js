// Indexes 200,000 flights by distance and answers questions about them three ways: `npm start`.

import { deepStrictEqual } from "node:assert";
import { QMultiMap } from "qmap-wasm";
import sortedBTree from "sorted-btree";
import { loadFlights } from "./flight-data.js";

const columns = loadFlights();
// The rivals read plain arrays, which is faster than an Arrow column's `get`.
const [distance, delay] = [columns.distance, columns.delay].map((vector) => Array.from(vector, Number));
const BANDS = [0, 500, 1000, 1500, 2000, 2500, 5000];
const ONE_MILE_MORE = Int16Array.from(distance, (miles) => miles + 1);
const WINDOWS = Array.from({ length: 200 }, (_, i) => 100 + i * 10);

/**
 * @template M
 * @typedef {object} Contender
 * @property {() => M} index
 * @property {(map: M, miles: Int16Array) => (number | undefined)[]} latestDelays
 * @property {(map: M, miles: number) => number} flightsOf
 * @property {(map: M, miles: number) => number} nearestBelow
 * @property {(map: M, index: number) => number} distanceAt
 * @property {(map: M, miles: number) => number} shorterThan
 * @property {(map: M, low: number, high: number) => import("qmap-wasm").Aggregate} delays
 * @property {(map: M, edges: number[]) => number[]} histogram
 */

/** @type {Contender<QMultiMap<number, number>>} */
const qmap = {
  index: () => QMultiMap.fromArrays(columns.distance, columns.delay),
  latestDelays: (map, miles) => map.getMany(miles),
  flightsOf: (map, miles) => map.count(miles),
  nearestBelow: (map, miles) => map.floorEntry(miles)?.[0] ?? NaN,
  distanceAt: (map, index) => map.at(index)?.[0] ?? NaN,
  shorterThan: (map, miles) => map.rank(miles),
  delays: (map, gte, lt) => map.aggregate({ gte, lt }),
  histogram: (map, edges) => Array.from(map.histogram(edges)),
};

/**
 * The rivals hold one array of delays for each distance. `each` visits those within [low, high).
 * @template {{ get(miles: number): number[] | undefined, set(miles: number, delays: number[]): unknown }} M
 * @param {() => M} create
 * @param {(map: M, low: number, high: number, visit: (miles: number, delays: number[]) => void) => void} each
 * @param {Contender<M>["nearestBelow"]} nearestBelow
 * @returns {Contender<M>}
 */
function grouped(create, each, nearestBelow) {
  /** @type {(map: M, low: number, high: number) => number} */
  const count = (map, low, high) => {
    let flights = 0;
    each(map, low, high, (_miles, delays) => void (flights += delays.length));
    return flights;
  };
  return {
    index() {
      const map = create();
      for (let row = 0; row < distance.length; row++) {
        const delays = map.get(distance[row]);
        if (delays) delays.push(delay[row]);
        else map.set(distance[row], [delay[row]]);
      }
      return map;
    },
    latestDelays(map, miles) {
      const found = new Array(miles.length);
      for (let i = 0; i < miles.length; i++) found[i] = map.get(miles[i])?.at(-1);
      return found;
    },
    flightsOf: (map, miles) => map.get(miles)?.length ?? 0,
    nearestBelow,
    distanceAt(map, index) {
      /** @type {number[][]} */
      const sizes = [];
      each(map, -Infinity, Infinity, (miles, delays) => void sizes.push([miles, delays.length]));
      return sizes.sort((a, b) => a[0] - b[0]).find(([, size]) => (index -= size) < 0)?.[0] ?? NaN;
    },
    shorterThan: (map, miles) => count(map, -Infinity, miles),
    delays(map, low, high) {
      const found = { count: 0, sum: 0, min: Infinity, max: -Infinity };
      each(map, low, high, (_miles, delays) => {
        found.count += delays.length;
        for (const minutes of delays) {
          found.sum += minutes;
          if (minutes < found.min) found.min = minutes;
          if (minutes > found.max) found.max = minutes;
        }
      });
      return { ...found, mean: found.sum / found.count };
    },
    histogram: (map, edges) => edges.slice(1).map((high, i) => count(map, edges[i], high)),
  };
}

/** @type {Record<string, Contender<any>>} */
const CONTENDERS = {
  QMultiMap: qmap,
  Map: grouped(
    () => new Map(),
    (map, low, high, visit) => map.forEach((delays, miles) => miles >= low && miles < high && visit(miles, delays)),
    (map, miles) => Math.max(...[...map.keys()].filter((key) => key <= miles)),
  ),
  "sorted-btree": grouped(
    () => new sortedBTree.default(undefined, (a, b) => a - b),
    (map, low, high, visit) => map.forRange(low, high, false, visit),
    (map, miles) => map.getPairOrNextLower(miles)?.[0],
  ),
};

const whole = (number = NaN) => number.toLocaleString("en-US");

/** @param {unknown[]} values */
function countFound(values) {
  let found = 0;
  for (let i = 0; i < values.length; i++) if (values[i] !== undefined) found++;
  return found;
}

/** @type {Record<string, <M>(api: Contender<M>, map: M) => string>} */
const QUESTIONS = {
  "Index the flights by distance": (api) => `${whole(api.shorterThan(api.index(), Infinity))} flights`,
  "Flights outflown by just one mile": (api, map) =>
    `${whole(countFound(api.latestDelays(map, ONE_MILE_MORE)))}, by 200,000 look-ups`,
  "Flights of exactly 337 miles": (api, map) => whole(api.flightsOf(map, 337)),
  "Longest flight up to 3,000 miles": (api, map) => `${whole(api.nearestBelow(map, 3000))} miles`,
  "Median distance": (api, map) => `${api.distanceAt(map, distance.length / 2)} miles`,
  "Flights under 1,000 miles": (api, map) => whole(api.shorterThan(map, 1000)),
  "Delay from 500 to 1,500 miles": (api, map) => {
    const { mean = NaN, min, max } = api.delays(map, 500, 1500);
    return `mean ${mean.toFixed(1)} min, ${min} to ${whole(max)}`;
  },
  "Worst of 200 bands of 500 miles": (api, map) => {
    const means = WINDOWS.map((low) => api.delays(map, low, low + 500).mean ?? NaN);
    const worst = Math.max(...means);
    return `from ${WINDOWS[means.indexOf(worst)]} miles: mean ${worst.toFixed(1)} min`;
  },
  "Thousands in each 500 miles": (api, map) =>
    api
      .histogram(map, BANDS)
      .map((flights) => Math.round(flights / 1000))
      .join(" "),
};

/**
 * The answer, and the median time of as many runs as fit in a tenth of a second.
 * @param {() => string} ask
 */
function timed(ask) {
  const times = [];
  let answer = "";
  for (const end = performance.now() + 100; times.length < 5 || performance.now() < end;) {
    const start = performance.now();
    answer = ask();
    times.push(performance.now() - start);
  }
  return { answer, milliseconds: times.sort((a, b) => a - b)[times.length >> 1] };
}

const duration = (/** @type {number} */ ms) => (ms >= 1 ? `${ms.toFixed(1)} ms` : `${(ms * 1000).toFixed(1)} µs`);
/** @type {(question: string, answer: string, cells: string[]) => void} */
const print = (question, answer, cells) =>
  console.log(question.padEnd(35) + answer.padEnd(31) + cells.map((cell) => cell.padStart(13)).join(""));

const indexed = Object.values(CONTENDERS).map((api) => ({ api, map: api.index() }));
print("", "", Object.keys(CONTENDERS));
for (const [question, ask] of Object.entries(QUESTIONS)) {
  const results = indexed.map(({ api, map }) => timed(() => ask(api, map)));
  for (const { answer } of results) deepStrictEqual(answer, results[0].answer, `The answers differ: ${question}`);
  print(
    question,
    results[0].answer,
    results.map(({ milliseconds }) => duration(milliseconds)),
  );
}
console.log(`
All three agree. The rivals keep an array of delays for each of the ${whole(indexed[1].map.size)} distances;
the QMultiMap orders every flight. Data: U.S. Bureau of Transportation Statistics, through vega-datasets.`);
