// The bounds that the core's invariants buy: lanes, fill and freed bytes.

import { expect, test } from "vitest";
import { check, heapOf, lanesOf, listOf, QMap, QMultiMap } from "../support/library.js";
import { upTo } from "../support/random.js";

const bytesOf = (map) => listOf(map).bytes;

const COUNT_OF_KEYS = 20_000;
const PATTERNS = {
  ascending: (i) => i,
  descending: (i) => -i,
  "zigzag outward": (i) => (i % 2 ? i : -i),
  "zigzag inward": (i) => (i % 2 ? COUNT_OF_KEYS - i : i - COUNT_OF_KEYS),
  "all equal": () => 0,
};

test.each(Object.keys(PATTERNS))("%s keys cost a logarithmic number of lanes and comparisons", (name) => {
  let comparisons = 0;
  const map = new QMultiMap(null, { compare: (a, b) => (comparisons++, a - b) });
  const keys = upTo(COUNT_OF_KEYS).map(PATTERNS[name]);
  for (const key of keys) map.insert(key, 0);
  check(map);
  expect(lanesOf(map)).toBeLessThanOrEqual(Math.log(COUNT_OF_KEYS) / Math.log(4) + 1);
  for (const key of keys) if (map.count(key) === 0 || map.take(key) !== 0) throw new Error(`${key} is lost`);
  expect(comparisons).toBeLessThan(4 * COUNT_OF_KEYS * 1.5 * Math.log2(COUNT_OF_KEYS));
  expect(lanesOf(map)).toBe(1);
});

test.each(["ascending", "descending"])("%s keys fill their blocks", (name) => {
  const keys = upTo(COUNT_OF_KEYS).map(PATTERNS[name]);
  const inserted = keys.reduce((map, key) => map.set(key, 0), new QMap());
  expect(bytesOf(inserted) / bytesOf(QMap.fromArrays(keys, keys))).toBeLessThan(1);
});

test("inserting and removing at a block's edge does not split and merge each time", () => {
  const map = QMap.fromArrays(upTo(4096), upTo(4096));
  for (const key of [2047.5, 2048.5, 7.5]) {
    map.set(key, 0).delete(key);
    const settled = bytesOf(map);
    expect([bytesOf(map.set(key, 0)), map.delete(key), bytesOf(map)]).toEqual([settled, true, settled]);
  }
});

test("a string is freed with its last entry, and a disposed map returns its blocks", () => {
  const text = "x".repeat(1000);
  const map = new QMultiMap([
    ["a", 0],
    [text, 1],
    [text, 2],
  ]);
  const full = bytesOf(map);
  map.take(text);
  expect(bytesOf(map)).toBe(full);
  map.take(text);
  expect(full - bytesOf(map)).toBe(1024);
  const [heap, left] = [heapOf(map), bytesOf(map)];
  const { used } = heap;
  map.dispose();
  expect(used - heap.used).toBeGreaterThanOrEqual(left);
});

test("ascending inserts mixed with deletes from the middle lose no key", () => {
  const [map, model] = [new QMap(), new Set()];
  for (let key = 0; key < 90_000; key++) {
    map.set(key, key);
    model.add(key);
    if (key % 3 === 0 && map.delete(key >> 1) !== model.delete(key >> 1))
      throw new Error(`delete(${key >> 1}) differs`);
  }
  check(map);
  expect(map.keys().join()).toBe([...model].join());
  expect([...model].every((key) => map.has(key))).toBe(true);
});
