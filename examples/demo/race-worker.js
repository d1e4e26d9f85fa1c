// Times four containers on the same keys, and checks that their answers agree.

import { QMap } from "qmap-wasm";
import sortedBTree from "sorted-btree";

const SIZE = 200_000;
const ROUNDS = 5;

let seed = 1;
const randomKeys = (/** @type {number} */ length) =>
  Float64Array.from({ length }, () => (seed = (seed * 48271) % 2147483647) / 2147483647);
const keys = randomKeys(SIZE);
const values = Float64Array.from(keys, (_key, i) => i % 1000);
const fresh = randomKeys(4000);
const probes = keys.map((_key, i) => keys[(i * 7919) % SIZE]);
/** They go on in order after all other keys. */
const batches = Array.from({ length: 20 }, (_, b) => ({
  times: Float64Array.from({ length: 10_000 }, (_time, i) => 1 + b * 10_000 + i),
  readings: values.slice(b * 10_000, (b + 1) * 10_000),
}));
const asked = randomKeys(SIZE)
  .map((key) => 1 + key * SIZE)
  .sort();
const starts = randomKeys(1000).map((key) => key * 0.9);

/** @type {(sorted: number[], key: number) => number} */
function lowerBound(sorted, key) {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * A container that has just been built. One that scans to sum a range is timed on fewer of them.
 * @typedef {object} Container
 * @property {() => number} size
 * @property {(key: number) => number | undefined} get
 * @property {(key: number, value: number) => unknown} set
 * @property {(low: number, high: number) => number} sum
 * @property {(times: Float64Array, readings: Float64Array) => unknown} append
 * @property {(times: Float64Array) => Float64Array} join The value at or before each time. They come in order.
 * @property {number} [ranges]
 */

const FEWEST_RANGES = 20;

/** @type {(map: { set(key: number, value: number): unknown }) => Container["append"]} */
const oneByOne = (map) => (times, readings) => {
  for (let i = 0; i < times.length; i++) map.set(times[i], readings[i]);
};

/** @type {(sorted: ArrayLike<number>, valueAt: (index: number) => number | undefined, times: Float64Array) => Float64Array} */
function walkBeside(sorted, valueAt, times) {
  const found = new Float64Array(times.length);
  for (let i = 0, at = 0; i < times.length; i++) {
    while (at < sorted.length && sorted[at] <= times[i]) at++;
    found[i] = valueAt(at - 1) ?? NaN;
  }
  return found;
}

/** @type {Record<string, () => Container>} */
const CONTENDERS = {
  QMap() {
    const map = QMap.fromArrays(keys, values);
    return {
      size: () => map.size,
      get: (key) => map.get(key),
      set: (key, value) => map.set(key, value),
      sum: (gte, lt) => map.aggregate({ gte, lt }).sum,
      append: (times, readings) => map.insertMany(times, readings),
      join: (times) => map.getMany(times, { match: "floor", into: new Float64Array(times.length) }),
    };
  },
  "sorted-btree"() {
    /** @type {sortedBTree.default<number, number>} */
    const tree = new sortedBTree.default(undefined, (a, b) => a - b, 128);
    for (let i = 0; i < SIZE; i++) tree.set(keys[i], values[i]);
    return {
      size: () => tree.size,
      get: (key) => tree.get(key),
      set: (key, value) => tree.set(key, value),
      sum(low, high) {
        let sum = 0;
        tree.forRange(low, high, false, (_key, value) => void (sum += value));
        return sum;
      },
      append: oneByOne(tree),
      join(times) {
        const pair = /** @type {[number, number]} */ ([0, 0]);
        return times.map((time) => tree.getPairOrNextLower(time, pair)?.[1] ?? NaN);
      },
      ranges: 200,
    };
  },
  Map() {
    /** @type {Map<number, number>} */
    const map = new Map();
    for (let i = 0; i < SIZE; i++) map.set(keys[i], values[i]);
    return {
      size: () => map.size,
      get: (key) => map.get(key),
      set: (key, value) => map.set(key, value),
      sum(low, high) {
        let sum = 0;
        map.forEach((value, key) => void (key >= low && key < high && (sum += value)));
        return sum;
      },
      append: oneByOne(map),
      // It keeps no order, so its keys are sorted first.
      join(times) {
        const sorted = new Float64Array(map.keys()).sort();
        return walkBeside(sorted, (index) => map.get(sorted[index]), times);
      },
      ranges: FEWEST_RANGES,
    };
  },
  "Sorted array"() {
    const order = Uint32Array.from(keys, (_key, i) => i).sort((a, b) => keys[a] - keys[b]);
    const [sorted, items] = [keys, values].map((column) => Array.from(order, (i) => column[i]));
    return {
      size: () => sorted.length,
      get(key) {
        const index = lowerBound(sorted, key);
        return sorted[index] === key ? items[index] : undefined;
      },
      set(key, value) {
        const index = lowerBound(sorted, key);
        const present = Number(sorted[index] === key);
        sorted.splice(index, present, key);
        items.splice(index, present, value);
      },
      sum(low, high) {
        let sum = 0;
        for (let i = lowerBound(sorted, low), end = lowerBound(sorted, high); i < end; i++) sum += items[i];
        return sum;
      },
      append(times, readings) {
        for (let i = 0; i < times.length; i++) {
          sorted.push(times[i]);
          items.push(readings[i]);
        }
      },
      join: (times) => walkBeside(sorted, (index) => items[index], times),
    };
  },
};

/** @type {Container} */
let container;

/**
 * In order, on one container. Each gives its number of operations, and an answer to compare.
 * @type {Record<string, (build: () => Container) => [number, unknown]>}
 */
const TASKS = {
  "Load one entry": (build) => [SIZE, (container = build()).size()],
  "Look up a key"() {
    let sum = 0;
    for (let i = 0; i < SIZE; i++) sum += container.get(probes[i]) ?? NaN;
    return [SIZE, sum];
  },
  "Insert a key"() {
    for (let i = 0; i < fresh.length; i++) container.set(fresh[i], i);
    return [fresh.length, container.size()];
  },
  "Sum a tenth of the values"() {
    const sums = starts.subarray(0, container.ranges).map((low) => container.sum(low, low + 0.1));
    return [sums.length, sums.subarray(0, FEWEST_RANGES).join()];
  },
  "Append a row, in ordered batches"() {
    for (const { times, readings } of batches) container.append(times, readings);
    return [SIZE, container.size()];
  },
  "Match a row in an as-of join"() {
    const found = container.join(asked);
    let sum = 0;
    for (let i = 0; i < found.length; i++) sum += found[i];
    return [SIZE, sum];
  },
};

const tasks = Object.keys(TASKS);
const contenders = Object.keys(CONTENDERS);
/** @type {number[][][]} */
const samples = tasks.map(() => contenders.map(() => []));
/** @type {unknown[]} */
const answers = [];
for (let round = 0; round < ROUNDS; round++) {
  contenders.forEach((name, c) => {
    postMessage({ done: (round + c / contenders.length) / ROUNDS, now: `${name}, round ${round + 1} of ${ROUNDS}` });
    tasks.forEach((task, t) => {
      const start = performance.now();
      const [operations, answer] = TASKS[task](CONTENDERS[name]);
      // The clock ticks in tenths of a millisecond, so a shorter task counts as one tick.
      samples[t][c].push(Math.max(performance.now() - start, 0.1) / operations);
      if (answer !== (answers[t] ??= answer)) throw new Error(`${name} gave another answer to "${task}"`);
    });
  });
}
postMessage({
  tasks,
  contenders,
  times: samples.map((row) => row.map((times) => times.sort((a, b) => a - b)[ROUNDS >> 1])),
});
