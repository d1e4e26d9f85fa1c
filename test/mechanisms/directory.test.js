// Reads of large maps, which go through a directory once they have paid for one. It must never show in a result.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, heapOf, QMap, listOf, QMultiMap } from "../support/library.js";
import { seeded, shuffled, upTo } from "../support/random.js";

/** Two express lanes, with real blocks too. */
const SIZE = 6000;
const EXTREMES = [-Infinity, Infinity, -Number.MAX_VALUE, Number.MAX_VALUE, Number.MIN_VALUE, 0];

/** Each turns a number in [0, 1) into a key. */
const SPREADS = {
  even: (x) => x * 1e9,
  "both signs": (x) => x - 0.5,
  skewed: (x) => 10 ** (x * 600 - 300),
  "two far clusters": (x) => (x < 0.5 ? x : 1e15 + x * 1e6),
  "with outliers": (x) => EXTREMES[Math.floor(x * 500)] ?? 1.7e12 + x * 1e6,
  "a range that overflows": (x) => (x * 2 - 1) * Number.MAX_VALUE,
  denormal: (x) => Math.floor(x * 1e5) * Number.MIN_VALUE,
  bigints: (x) => (x > 0.999 ? 2n ** 63n - 1n : BigInt(Math.floor((x - 0.5) * 2 ** 40)) << 24n),
  "bigints that f64 cannot tell apart": (x) => 2n ** 62n + BigInt(Math.floor(x * 1e5)),
};
const REPEATING = {
  "long runs": (x) => Math.floor(x * 40),
  "runs of infinities": (x) => (x < 0.2 ? -Infinity : x > 0.8 ? Infinity : x),
  "one key": () => 7,
};

/** In a sorted array of entries, the index of the first whose key is not `below`. */
function boundary(entries, below) {
  let low = 0;
  for (let high = entries.length; low < high;) {
    const middle = (low + high) >> 1;
    if (below(entries[middle][0])) low = middle + 1;
    else high = middle;
  }
  return low;
}

function expectReadsToMatch(map, entries, probes) {
  const expected = probes.map((key) => {
    const [from, to] = [boundary(entries, (other) => other < key), boundary(entries, (other) => other <= key)];
    return [from < to ? entries[from][1] : undefined, from, entries[to - 1], entries[from]];
  });
  const actual = probes.map((key) => [map.get(key), map.rank(key), map.floorEntry(key), map.ceilingEntry(key)]);
  expect(actual).toEqual(expected);
  expect(map.getMany(probes)).toEqual(expected.map(([value]) => value));
  check(map);
}

/** Reads between rounds of writes that crowd or clear one stretch of keys, and so leave the directory behind. */
function readAndWrite(Class, spread, seed, options) {
  const random = seeded(seed);
  const map = new Class(null, options);
  let entries = [];
  let serial = 0;
  const add = (key) => {
    const at = boundary(entries, (other) => other < key);
    entries.splice(at, Class === QMap && entries[at]?.[0] === key ? 1 : 0, [key, ++serial]);
    map.insert(key, serial);
  };
  for (let i = 0; i < SIZE; i++) add(spread(random()));
  for (let round = 0; round < 4; round++) {
    const present = upTo(400).map(() => entries[Math.floor(random() * entries.length)][0]);
    expectReadsToMatch(map, entries, [...present, ...upTo(400).map(() => spread(random()))]);
    const start = random() * 0.9;
    if (round % 2) {
      const [gte, lt] = [spread(start), spread(start + 0.1)];
      map.removeRange({ gte, lt });
      entries = entries.filter(([key]) => key < gte || key >= lt);
    }
    for (let i = 0; i < 600; i++) add(spread(start + random() * 0.1));
  }
}

describe.each([
  [QMap, SPREADS],
  [QMultiMap, REPEATING],
])("%o", (Class, spreads) => {
  test.each(Object.keys(spreads))("reads match a sorted array: %s", (name) => {
    const options = fc.constantFrom({}, { values: "number" });
    fc.assert(
      fc.property(fc.nat(), options, (seed, chosen) => readAndWrite(Class, spreads[name], seed, chosen)),
      { seed: 1, numRuns: 3, endOnFailure: true },
    );
  });
});

const descentsOf = (map) => heapOf(map).core.descentsOf(listOf(map).head);

function shareThatDescends(map, keys) {
  const descended = keys.filter((key) => {
    const before = descentsOf(map);
    map.get(key);
    return descentsOf(map) !== before;
  });
  return descended.length / keys.length;
}

test.each(Object.keys(SPREADS).slice(0, 5))("few reads take the lanes once it is made: %s", (name) => {
  const random = seeded(1);
  const keys = upTo(SIZE).map(() => SPREADS[name](random()));
  const map = QMap.fromArrays(keys, keys);
  expect(shareThatDescends(map, keys.slice(0, SIZE / 20))).toBe(1);
  expect(shareThatDescends(map, keys)).toBeLessThan(0.05);
  map.removeRange({ lt: map.at(SIZE / 10)[0] });
  expect(shareThatDescends(map, map.keys().slice(2000, 2020))).toBe(1);
});

test("keys that no map of numbers holds are not found", () => {
  const map = QMap.fromArrays(upTo(SIZE), upTo(SIZE));
  map.getMany(upTo(SIZE));
  // The cell of this NaN is the one that pads a leaf.
  const [padding] = new Float64Array(BigInt64Array.of(2n ** 63n - 1n).buffer);
  for (const key of [NaN, padding, -NaN, "5", 5n, null]) expect(map.has(key)).toBe(false);
  // Often enough that some of these reads make the directory anew.
  for (const key of [NaN, padding, -NaN]) expect(upTo(SIZE / 4).some(() => map.has(key))).toBe(false);
  expect(map.get(-0)).toBe(0);
});

test("without memory for one, reads still answer", () => {
  const keys = shuffled(upTo(SIZE), seeded(2));
  const map = QMap.fromArrays(keys, keys);
  const { core } = heapOf(map);
  const { bytes } = listOf(map);
  core.failAfter(0);
  const some = keys.slice(0, SIZE / 12);
  expect(some.map((key) => map.get(key))).toEqual(some);
  expect([core.failAfter(-1), listOf(map).bytes]).toEqual([-1, bytes]);
  check(map);
});

test.each([
  ["get", (map, keys) => keys.map((key) => map.get(key))],
  ["getMany", (map, keys) => map.getMany(keys)],
  ["floorEntry", (map, keys) => keys.map((key) => map.floorEntry(key)[1])],
])("%s answers in a heap with no room for one", (_name, read) => {
  const keys = Float64Array.from(upTo(400_000));
  const map = QMap.fromArrays(keys, keys);
  const { core } = heapOf(map);
  while (core.allocate(4096) !== 0);
  const some = upTo(30_000).map((i) => i * 13);
  expect(read(map, some).every((value, i) => value === some[i])).toBe(true);
});
