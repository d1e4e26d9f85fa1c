// The core's invariant checker, and the bounds that the invariants buy.

import { describe, expect, test } from "vitest";
import { KEYS, PARENT, PREVIOUS } from "../../assembly/layout.ts";
import { keyIndex, numberIndex, stampIndex } from "../../src/memory/blocks.js";
import { check, heapOf, lanesOf, listOf, QMap, QMultiMap } from "../support/library.js";
import { upTo } from "../support/random.js";

const bytesOf = (map) => listOf(map).bytes;

describe("the checker can fail", () => {
  const parentOf = (heap, leaf) => heap.i32[(leaf + PARENT) >>> 2];
  const rootAbove = (heap, block) => (parentOf(heap, block) ? rootAbove(heap, parentOf(heap, block)) : block);
  test.each([
    ["keys ascend", (_heap, leaf) => leaf + KEYS + 4],
    ["unused keys are padding", (heap, leaf) => 8 * keyIndex(rootAbove(heap, leaf) + 7)],
    ["linked both ways", (_heap, leaf) => leaf + PREVIOUS],
    ["a link holds the last key", (heap, leaf) => parentOf(heap, leaf) + KEYS],
    ["a span counts entries", (heap, leaf) => 8 * numberIndex(heap, parentOf(heap, leaf)) + 4],
    ["equal keys ascend by stamp", (heap, leaf) => 8 * stampIndex(heap, leaf + 1) + 4],
    ["cached sums are current", (heap, leaf) => 8 * numberIndex(heap, leaf + 1) + 4],
  ])("%s", (message, addressIn) => {
    const map = QMultiMap.fromArrays(
      upTo(200).map((i) => 10 + (i >> 1)),
      Float64Array.from(upTo(200), (i) => (i % 4 === 0 ? 50 : (i % 4) * 40 - 40)),
    );
    check(map);
    const heap = heapOf(map);
    const word = addressIn(heap, listOf(map).positionAt(84)) >>> 2;
    const original = heap.i32[word];
    heap.i32[word] -= Math.abs(original) > 2 ** 29 ? 2 ** 19 * Math.sign(original) : 1;
    expect(() => check(map)).toThrow(message);
    heap.i32[word] = original;
  });
});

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
