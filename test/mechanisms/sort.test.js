// The sort behind bulk loads. Debug cores also assert that its radix steps leave no long run to the insertion sort.

import fc from "fast-check";
import { expect, test } from "vitest";
import { check, QMap, QMultiMap } from "../support/library.js";
import { seeded, shuffled, upTo } from "../support/random.js";

function expectSorted(keys) {
  const rows = upTo(keys.length);
  const map = QMultiMap.fromArrays(keys, rows);
  check(map);
  const order = (a, b) => (keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : b - a);
  expect(map.values().join()).toBe(rows.toSorted(order).join());
  const last = new Map(keys.map((key, i) => [key, i]));
  expect(QMap.fromArrays(keys, rows).getMany(keys).join()).toBe(keys.map((key) => last.get(key)).join());
}

const SHAPES = {
  uniform: (random) => random() * 2 - 1,
  "few distinct": (random) => Math.floor(random() * 3),
  "all magnitudes": (random) => (random() - 0.5) * 2 ** Math.floor(random() * 2000 - 1000),
  "one outlier": (random, i) => (i ? 1.7e12 + Math.floor(random() * 5000) : -Infinity),
  descending: (_random, i) => -(i >> 1) - 1,
};

test.each(Object.keys(SHAPES))("equal keys keep their order of insertion: %s", (shape) => {
  const random = seeded(3);
  expectSorted(upTo(70_000).map((i) => SHAPES[shape](random, i)));
});

test.each([32_767, 32_768, 32_769])("%i keys, about the most that are copied aside", (count) => {
  expectSorted(shuffled(upTo(count), seeded(count)).map((rank) => BigInt(rank) * 0x7ffffffffffn));
});

test("clusters within clusters, of every size near the end of the radix steps", () => {
  // Each cluster lies within 2^bits of the one before.
  const cluster = fc.tuple(fc.integer({ min: 0, max: 64 }), fc.oneof(fc.nat(60), fc.nat(700)));
  const property = fc.property(fc.nat(), fc.array(cluster, { minLength: 1 }), (seed, clusters) => {
    const random = seeded(seed);
    const word = () => BigInt(Math.floor(random() * 2 ** 32));
    const near = (key, bits) => BigInt.asIntN(64, key + BigInt.asUintN(bits, (word() << 32n) | word()));
    const keys = [0n];
    for (const [bits, count] of clusters) keys.push(...upTo(count).map(near.bind(null, keys.at(-1), bits)));
    expectSorted(shuffled(keys, random));
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
});
