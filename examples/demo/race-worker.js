// Times three containers on the same keys, and checks that their answers agree.

import { QMap } from "./qmap-wasm.js";

const SIZE = 200_000;
const ROUNDS = 5;

let seed = 1;
const randomKeys = (length) => Float64Array.from({ length }, () => (seed = (seed * 48271) % 2147483647) / 2147483647);
const keys = randomKeys(SIZE);
const values = Float64Array.from(keys, (_key, i) => i % 1000);
const fresh = randomKeys(4000);
const probes = keys.map((_key, i) => keys[(i * 7919) % SIZE]);
const starts = randomKeys(1000).map((key) => key * 0.9);

function lowerBound(sorted, key) {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

const CONTENDERS = {
  QMap: {
    build: () => QMap.fromArrays(keys, values),
    size: (map) => map.size,
    get: (map, key) => map.get(key),
    set: (map, key, value) => map.set(key, value),
    sum: (map, gte, lt) => map.aggregate({ gte, lt }).sum,
  },
  Map: {
    build() {
      const map = new Map();
      for (let i = 0; i < SIZE; i++) map.set(keys[i], values[i]);
      return map;
    },
    size: (map) => map.size,
    get: (map, key) => map.get(key),
    set: (map, key, value) => map.set(key, value),
    sum(map, low, high) {
      let sum = 0;
      map.forEach((value, key) => void (key >= low && key < high && (sum += value)));
      return sum;
    },
    // It scans everything for each range, so it is timed on fewer of them.
    ranges: 20,
  },
  "Sorted array": {
    build() {
      const order = Uint32Array.from(keys, (_key, i) => i).sort((a, b) => keys[a] - keys[b]);
      return { keys: Array.from(order, (i) => keys[i]), values: Array.from(order, (i) => values[i]) };
    },
    size: (array) => array.keys.length,
    get(array, key) {
      const index = lowerBound(array.keys, key);
      return array.keys[index] === key ? array.values[index] : undefined;
    },
    set(array, key, value) {
      const index = lowerBound(array.keys, key);
      const present = Number(array.keys[index] === key);
      array.keys.splice(index, present, key);
      array.values.splice(index, present, value);
    },
    sum(array, low, high) {
      let sum = 0;
      for (let i = lowerBound(array.keys, low), end = lowerBound(array.keys, high); i < end; i++)
        sum += array.values[i];
      return sum;
    },
  },
};

/** In order, on one container. Each gives its number of operations, and an answer to compare. */
const TASKS = {
  Build(api, state) {
    state.container = api.build();
    return [SIZE, api.size(state.container)];
  },
  "Look up"(api, { container }) {
    let sum = 0;
    for (let i = 0; i < SIZE; i++) sum += api.get(container, probes[i]);
    return [SIZE, sum];
  },
  Insert(api, { container }) {
    for (let i = 0; i < fresh.length; i++) api.set(container, fresh[i], i);
    return [fresh.length, api.size(container)];
  },
  "Sum a tenth"(api, { container }) {
    const sums = starts.subarray(0, api.ranges).map((low) => api.sum(container, low, low + 0.1));
    return [sums.length, sums.subarray(0, CONTENDERS.Map.ranges).join()];
  },
};

const tasks = Object.keys(TASKS);
const contenders = Object.keys(CONTENDERS);
const samples = tasks.map(() => contenders.map(() => []));
const answers = [];
for (let round = 0; round < ROUNDS; round++) {
  contenders.forEach((name, c) => {
    postMessage({ done: (round + c / contenders.length) / ROUNDS, now: `${name}, round ${round + 1} of ${ROUNDS}` });
    const state = {};
    tasks.forEach((task, t) => {
      const start = performance.now();
      const [operations, answer] = TASKS[task](CONTENDERS[name], state);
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
