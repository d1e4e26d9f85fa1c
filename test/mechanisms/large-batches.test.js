// Batches that get a heap of their own.

import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { STAGE_END } from "../../assembly/layout.ts";
import { interceptInstances } from "../support/instances.js";
import { KINDS } from "../support/kinds.js";
import { seeded, shuffled, upTo } from "../support/random.js";

const SIZE = 250_000;
const ranks = shuffled(upTo(SIZE), seeded(6));

// Each test has a pool of heaps of its own, since large lists share heaps once there are many.
let check, heapOf, listOf, QMap, QMultiMap;
beforeEach(async () => {
  vi.resetModules();
  ({ check, heapOf, listOf, QMap, QMultiMap } = await import("../support/library.js"));
});

afterEach(() => vi.unstubAllGlobals());

/** The WebAssembly memory that a map holds beyond the fixed part, for each byte that it uses. */
function slackOf(map) {
  return (heapOf(map).core.memory.buffer.byteLength - STAGE_END) / listOf(map).bytes;
}

describe.each([
  ["handles", {}, (n) => -1 - n],
  ["numbers", { values: "number" }, (n) => n / 2],
])("with %s as values", (_name, options, value) => {
  test.each(["QMap", "QMultiMap"])("a bulk load of a %s fills its heap", (name) => {
    const Class = { QMap, QMultiMap }[name];
    new Class([[0, 0]]).dispose();
    const map = Class.fromArrays(ranks, ranks.map(value), options);
    check(map);
    expect([map.keys().join(), map.values().join()]).toEqual([upTo(SIZE).join(), upTo(SIZE).map(value).join()]);
    expect(slackOf(map)).toBeLessThan(1.2);
    for (const key of ranks.slice(0, 5000)) map.set(key + 0.5, 0);
    check(map);
  });

  test.each([0.95, 0.6])("a batch in which %d of the keys are distinct leaves no sparse heap", (share) => {
    const keys = upTo(SIZE * 1.2).map((i) => ranks[i % SIZE] * 2 + Math.floor(i / SIZE));
    const distinct = keys.length * share;
    keys.copyWithin(distinct, 0);
    const map = QMap.fromArrays(keys, upTo(keys.length).map(value), options);
    check(map);
    const last = new Map(keys.map((key, i) => [key, value(i)]));
    expect([map.size, map.getMany(keys).join()]).toEqual([distinct, keys.map((key) => last.get(key)).join()]);
    expect(slackOf(map)).toBeLessThan(1.2);
  });

  test("iterators keep their entries through a merge that replaces values", () => {
    const own = ranks.slice(0, 3000);
    const map = new QMap(null, options);
    const iterators = own.map((key) => map.insert(key, -1));
    // A removal under an iterator makes the next write add stamps.
    map.set(-1, 0).delete(-1);
    for (const key of own.slice(0, 1000)) map.take(key);
    own.slice(0, 1000).forEach((key, i) => (iterators[i] = map.insert(key, -1)));
    const replaced = new Set(own.filter((key) => key % 3 > 0));
    const keys = ranks.filter((key, i) => i >= own.length || replaced.has(key));
    map.insertMany(keys, keys.map(value));
    check(map);
    expect(iterators.map((iterator) => iterator.value())).toEqual(
      own.map((key) => (replaced.has(key) ? value(key) : -1)),
    );
  });
});

test.each(Object.keys(KINDS))("a large multimap of %s keys loads in order", (name) => {
  const { key, order, options } = KINDS[name];
  const rows = upTo(70_000);
  const keys = rows.map((row) => key(ranks[row] >> 3));
  const map = QMultiMap.fromArrays(keys, rows, options);
  check(map);
  const expected = rows.toSorted((a, b) => order(keys[a], keys[b]) || b - a);
  expect(map.values().join()).toBe(expected.join());
});

describe("a large batch of long strings in no order", () => {
  const LENGTH = 5000;
  const keysOf = (unit) => upTo(5000).map((i) => String(ranks[i]).padEnd(LENGTH, unit));

  test("is sorted in about a byte for each ASCII character", () => {
    const cores = [];
    interceptInstances((core) => cores.push(core));
    const { size } = QMap.fromArrays(keysOf("x"), upTo(5000));
    const largest = Math.max(...cores.map(({ memory }) => memory.buffer.byteLength));
    expect(largest / (size * LENGTH)).toBeLessThan(1.5);
  });

  test.each(["\u0001", "é", "語"])("is sorted whole if they consist of %j", (unit) => {
    const keys = keysOf(unit);
    expect(QMap.fromArrays(keys, upTo(5000)).keys().join() === keys.toSorted().join()).toBe(true);
  });
});
