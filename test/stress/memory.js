// Cases that use the built package as a careless user would. None disposes, and none lets the event loop
// turn unless it says so. `megabytes` is the most that the process may have resident.

import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";
import { QMap, QMultiMap } from "qmap-wasm";
import { seeded } from "../support/random.js";
import { settledBytes } from "../support/settled-bytes.js";

const MB = 2 ** 20;
const NUMBERS = { values: "number" };

const NUMBERED = Float64Array.from({ length: 2000 }, (_, i) => i);

function filled(count, options, key = (i) => i, value = (i) => i) {
  const map = new QMap(null, options);
  for (let i = 0; i < count; i++) map.set(key(i), value(i));
  assert.equal(map.size, count);
  return map;
}

export const peak = () => process.resourceUsage().maxRSS / 1024;

/** Runs `round` many times, and fails if the peak follows the number of rounds: the first third must nearly reach it. */
export function repeated(rounds, megabytes, round) {
  return {
    megabytes,
    run() {
      const kept = [];
      let early;
      for (let i = 0; i < rounds; i++) {
        round(i, kept);
        if (i === Math.floor(rounds / 3)) early = peak();
      }
      assert.ok(peak() < 1.5 * early, `the peak grew from ${early} MB to ${peak()} MB`);
      assert.ok(kept.every((map) => map.get(9) === 9));
    },
  };
}

const dropped = (maps, entries, megabytes) => repeated(maps, megabytes, () => filled(entries));

function sliding(key, value) {
  return {
    megabytes: 300,
    run() {
      const map = new QMap();
      const resident = [];
      for (let i = 0; i < 6e6; i++) {
        map.set(key(i), value(i));
        if (i >= 1000) assert.ok(map.delete(key(i - 1000)));
        if (i % 1e6 === 0) resident.push(process.memoryUsage.rss() / MB);
      }
      const growth = resident.at(-1) - resident[2];
      assert.ok(growth < 25, `grew by ${growth} MB`);
      return `grew ${growth.toFixed(1)} MB over the last 3M`;
    },
  };
}

function twentyMillion(value, megabytes) {
  return {
    megabytes,
    run() {
      // Multiplying by an odd number permutes the 32-bit integers.
      const key = (i) => Math.imul(i, 0x9e3779b1);
      const map = filled(2e7, undefined, key, value);
      for (let i = 0; i < 2e7; i += 997) assert.equal(map.get(key(i)), value(i));
      assert.equal(map.rank(map.at(2 ** 24 + 5)[0]), 2 ** 24 + 5);
    },
  };
}

export const MEMORY = {
  "5,000 maps of 25,000 entries, dropped": dropped(5000, 25_000, 500),
  "the same with strings as values": repeated(5000, 500, () => filled(25_000, undefined, Number, () => "value")),
  "3M maps of one entry, dropped": dropped(3e6, 1, 700),
  "100 maps of 1M dropped, a small one kept between each two": repeated(100, 300, (i, kept) => {
    kept.push(filled(1e6, undefined, Number, i % 2 ? Number : Boolean) && filled(10));
  }),
  "600 maps of 150,000 disposed, a small one kept beside each": repeated(600, 250, (_i, kept) => {
    const map = filled(150_000);
    kept.push(filled(10));
    map.dispose();
  }),
  "20,000 maps of 2,000 dropped, each with a snapshot that was read": repeated(20_000, 400, () => {
    const map = QMap.fromArrays(NUMBERED, NUMBERED);
    const snapshot = map.clone();
    for (let i = 0; i < 30; i++) assert.equal(map.set(i, -1) && snapshot.first(), 0);
  }),
  "100M rows loaded in order": {
    megabytes: 2600,
    run() {
      const keys = new Int32Array(1e8).map((_, row) => row);
      const before = process.memoryUsage.rss();
      const start = performance.now();
      const map = QMap.fromArrays(keys, keys);
      const [time, bytes] = [(performance.now() - start) / 100, (peak() * MB - before) / 1e8];
      assert.ok(map.get(99_999_999) === 99_999_999 && bytes < 21, `${bytes} bytes a row`);
      return `${bytes.toFixed(1)} B and ${time.toFixed(0)} ns a row`;
    },
  },
  "5,000 maps of 25,000 dropped, small ones kept, the event loop turning": {
    megabytes: 900,
    async run() {
      const kept = [];
      for (let i = 0; i < 5000; i++) {
        kept.push(filled(25_000) && filled(10));
        if (i % 10 === 0) await pause(0);
      }
      assert.ok(kept.every((map) => map.get(9) === 9));
    },
  },
  "a window of 1,000 string keys over 6M": sliding((i) => `order/${i * 7919}`, Number),
  "the same with number keys": sliding(Number, Number),
  "the same with object values": sliding(Number, (id) => ({ id, tags: [id] })),
  "100,000 live maps": {
    megabytes: 400,
    run() {
      const maps = Array.from({ length: 1e5 }, (_, i) => filled(20, undefined, (key) => key + i));
      assert.ok(maps.every((map, i) => map.get(i + 19) === 19));
    },
  },
  "what is removed or dropped is collected": {
    megabytes: 300,
    async run() {
      const watched = [];
      const watch = (object) => (watched.push(new WeakRef(object)), object);
      const kept = new QMultiMap(null, { compare: (a, b) => a.id - b.id });
      (() => {
        for (const options of [undefined, { compare: (a, b) => a - b }]) {
          const cyclic = watch(new QMap(null, options));
          cyclic.set(1, { cyclic }).set(2, cyclic).get(1);
        }
        for (let id = 0; id < 200; id++) kept.insert(id < 150 ? watch({ id }) : { id }, watch({}));
        kept.removeRange({ lt: { id: 100 } });
        kept.removeIf((_value, { id }) => id < 125);
        for (let id = 125; id < 150; id++) kept.take(watch({ id }));
        for (let id = 150; id < 200; id++) kept.set(watch({ id }), "replaced");
      })();
      await pause(0);
      await settledBytes();
      assert.deepEqual([watched.filter((reference) => reference.deref()).length, kept.size], [0, 50]);
    },
  },
  "squeeze gives memory back": {
    megabytes: 400,
    async run() {
      const empty = await settledBytes();
      const map = filled(3e6);
      for (let key = 0; key < 3e6; key++) if (key % 3 !== 0) map.delete(key);
      const before = (await settledBytes()) - empty;
      map.squeeze();
      const after = (await settledBytes()) - empty;
      assert.ok(after < before / 2 && map.get(2_999_997) === 2_999_997, `${before} bytes became ${after}`);
      return `${(before / MB).toFixed(0)} MB became ${(after / MB).toFixed(1)} MB`;
    },
  },
  "20M entries with numbers as values": twentyMillion(Number, 1000),
  "20M entries with other values": twentyMillion((i) => i % 3 === 0, 1000),
  "bytes an entry at 10M against 1M": {
    megabytes: 700,
    async run() {
      const sizes = [];
      for (const count of [1e6, 1e7]) {
        const before = await settledBytes();
        const map = filled(count, undefined, seeded(1));
        sizes.push(((await settledBytes()) - before) / map.size);
        map.dispose();
      }
      assert.ok(sizes[1] < sizes[0] * 1.15, sizes.join(" against "));
      return sizes.map((bytes) => `${bytes.toFixed(1)} B`).join(" and ");
    },
  },
  "a million entries under one key": {
    megabytes: 300,
    run() {
      const map = new QMultiMap();
      const oldest = map.insert("key", 0);
      for (let i = 1; i < 1e6; i++)
        assert.ok(map.insert("key", i) && map.count("key") === i + 1 && oldest.index() === i);
      for (let i = 1e6 - 1; i >= 0; i--) assert.equal(map.take("key"), i);
    },
  },
  "130M entries, in a heap past 2 GiB": {
    megabytes: 2800,
    run() {
      const count = 1.3e8;
      const map = filled(count, NUMBERS);
      assert.ok(process.memoryUsage().external > 2 ** 31);
      const last = count - 1;
      assert.equal(map.removeRange({ gt: last - 1000, lt: last }), 999);
      assert.deepEqual(map.set(last - 1.5, -1).getMany([0, last, last - 1]), [0, last, undefined]);
      assert.deepEqual(
        [...map.range({ reverse: true, limit: 2 })],
        [
          [last, last],
          [last - 1.5, -1],
        ],
      );
      assert.equal(map.aggregate({ gte: last - 5000 }).min, -1);
    },
  },
};
