// What the collector can take. node --expose-gc test/mechanisms/processes/collection.js CASE prints the case's figure.

import assert from "node:assert/strict";
import { QMap } from "qmap-wasm";
import { upTo } from "../../support/random.js";
import { settledBytes } from "../../support/settled-bytes.js";

const objects = (count) => new QMap(upTo(count).map((i) => [i, { i }]));

/** How many of the values that `use` watches stay alive, while the map does. */
const survivors = (use) => async () => {
  const watched = [];
  globalThis.alive = objects(50_000);
  use(globalThis.alive, (value) => (watched.push(new WeakRef(value)), value));
  await settledBytes();
  return watched.filter((reference) => reference.deref()).length;
};

/** The megabytes that stay after `use`, beyond those of what `make` gave. */
const growth = (make, use) => async () => {
  globalThis.alive = make();
  const before = await settledBytes();
  await use(globalThis.alive);
  return Math.round(((await settledBytes()) - before) / 2 ** 20);
};

function removeUnderSnapshot(map, watch) {
  const snapshot = map.clone();
  for (let key = 0; key < 40; key++) watch(map.take(key));
  snapshot.first();
  return snapshot;
}

function countInstances() {
  const count = { made: 0 };
  WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(...args) {
      super(...args);
      count.made++;
    }
  };
  return count;
}

const CASES = {
  "removed while a clone is iterated": survivors((map, watch) => {
    for (const [key] of map.clone()) if (key % 4 === 0) watch(map.take(key));
  }),
  "removed before a dropped clone was read": survivors(removeUnderSnapshot),
  "removed before a disposed clone was read": survivors((map, watch) => removeUnderSnapshot(map, watch).dispose()),
  "written to a dropped clone": survivors((map, watch) => map.clone().set(-1, watch({}))),
  "written to the dropped clones of many maps": survivors((map, watch) => {
    const maps = upTo(100).map(() => objects(200));
    map.set(-1, maps);
    for (const each of maps) each.clone().set(-1, watch({}));
  }),
  "in a map that was cleared under a paused range": survivors((map, watch) => {
    for (let key = 0; key < 50; key++) map.set(key, watch({}));
    globalThis.paused = map.range();
    globalThis.paused.next();
    map.clear();
  }),
  ...Object.fromEntries(
    Object.entries({
      iterators: (map) => map.insert(0, 0),
      ranges: (map, range = map.range()) => (range.next(), range),
    }).map(([name, keep]) => [
      `kept ${name} of a map whose clones are dropped`,
      growth(
        () => [objects(40_000)],
        (kept) => {
          for (let round = 0, [map] = kept; round < 30; round++) {
            map.clone();
            kept.push(keep(map));
            for (let i = 0; i < 11_000; i++) map.set(i, null);
          }
        },
      ),
    ]),
  ),
  "reads among 10,000 versions": growth(
    () => {
      const map = objects(100_000);
      return upTo(10_000).map((i) => map.set((i * 7919) % 100_000, i).clone());
    },
    (versions) => upTo(30_000).forEach((i) => versions[(i * 7919) % 10_000][i % 50 ? "get" : "floorEntry"](i)),
  ),
  "a look-up of a long string": growth(
    () => new QMap([["a", 1]]),
    (map) => map.has("x".repeat(3e7)),
  ),
  "a look-up of a long tuple": growth(
    () => new QMap([[["a"], 1]]),
    (map) => map.has(["x".repeat(3e7)]),
  ),
  "a large batch that failed on its last row": growth(
    () => new QMap([[-1, 1]]),
    (map) => {
      const keys = Float64Array.from({ length: 2e6 }, (_, i) => (i < 2e6 - 1 ? i : NaN));
      assert.throws(() => map.insertMany(keys, keys), /NaN cannot be a key/);
    },
  ),
  "a function has combined many rows into few keys"() {
    const keys = new Uint8Array(4e6).map((_, i) => i % 100);
    const heapUsed = () => (globalThis.gc(), process.memoryUsage().heapUsed);
    const before = heapUsed();
    let [calls, during] = [0, 0];
    const combine = (stored) => {
      if (++calls === 3e6) during = heapUsed();
      return stored + 1;
    };
    new QMap([[0, 0]]).insertMany(keys, keys, { combine });
    return Math.round(Math.abs(during - before) / 2 ** 20);
  },
  "a look at a large map": growth(
    () => objects(1e6),
    (map) => ({ ...map.qmap }),
  ),
  "small maps dropped beside a kept one": growth(
    () => objects(10),
    async () => {
      for (let round = 0; round < 6; round++) {
        for (let i = 0; i < 100; i++) objects(1000);
        await settledBytes();
      }
    },
  ),
  ...Object.fromEntries(
    ["dispose", "clear", "squeeze"].map((member) => [
      `large maps that ${member} beside small survivors`,
      growth(Array, (kept) => {
        for (let round = 0; round < 30; round++) {
          const map = new QMap();
          for (let i = 0; i < 200_000; i++) map.set(i, true);
          kept.push(new QMap([[round, round]]));
          map[member]();
        }
      }),
    ]),
  ),
  "instances for 60 large maps"() {
    const count = countInstances();
    const source = QMap.fromArrays(new Float64Array(upTo(120_000)), new Float64Array(120_000));
    globalThis.alive = upTo(60).map(() => source.slice());
    return count.made;
  },
};

console.log(await CASES[process.argv[2]]());
