// Members that read or write one entry, and their overloads.

import { describe, expect, test } from "vitest";
import { QMap, QMultiMap } from "../support/library.js";

test("an empty map answers undefined", () => {
  const map = new QMap();
  for (const member of ["first", "last", "firstKey", "lastKey", "takeFirst", "takeLast"])
    expect(map[member]()).toBeUndefined();
  expect([map.isEmpty(), map.empty(), map.count(), map.key(1), map.keys(), map.begin().equals(map.end())]).toEqual([
    true,
    true,
    0,
    undefined,
    [],
    true,
  ]);
});

test("overloads go by the number of arguments, and undefined is a value", () => {
  const map = new QMultiMap([
    [1, undefined],
    [1, 0],
    [2, NaN],
    [3, undefined],
  ]);
  expect([map.keys(undefined), map.keys(NaN), map.keys(-0), map.values(undefined)]).toEqual([[1, 3], [2], [1], []]);
  expect([map.count(undefined), map.count(1, undefined), map.contains(2, undefined), map.has(3)]).toEqual([
    0,
    1,
    false,
    true,
  ]);
  expect([map.value(3, "fallback"), map.key(5, "fallback"), map.find(1, undefined).index()]).toEqual([
    undefined,
    "fallback",
    1,
  ]);
  expect([map.remove(1, undefined), map.values(1), map.delete(3)]).toEqual([1, [0], true]);
  expect(() => map.insert(1)).toThrow(/a key and a value, or a QMap/);
  expect(() => map.insert(1, 2, 3)).toThrow(/Expected an iterator/);
});

test("the equals option decides look-ups by value", () => {
  const options = { equals: (a, b) => a.id === b.id };
  const map = new QMap([[1, { id: 7 }]], options);
  expect([map.key({ id: 7 }), map.equals(new QMap([[1, { id: 7 }]])), map.remove(1, { id: 7 })]).toEqual([1, true, 1]);
});

test("single-entry members act on the newest", () => {
  const map = new QMultiMap([
    [1, "old"],
    [1, "new"],
  ]);
  expect(map.tryInsert(1, "x")).toMatchObject({ inserted: false });
  expect([map.getOrInsert(1, "x"), map.getOrInsertComputed(1, expect.unreachable), map.toStdMap().get(1)]).toEqual([
    "new",
    "new",
    "new",
  ]);
  expect(map.set(1, "set").values()).toEqual(["set", "old"]);
  expect(map.insertMulti(map.end(), 1, "hinted").index()).toBe(0);
  const { iterator, inserted } = map.tryInsert(2, "two");
  expect([iterator.value(), inserted, map.getOrInsertComputed(3, (key) => key * 2), map.get(3)]).toEqual([
    "two",
    true,
    6,
    6,
  ]);
  expect([map.delete(1), map.has(1)]).toEqual([true, false]);
});

describe("single entries", () => {
  const map = QMap.fromArrays([10, 20], ["a", "b"]);

  test("the ends", () => {
    expect([map.firstEntry(), map.lastEntry(), new QMap().lastEntry()]).toEqual([[10, "a"], [20, "b"], undefined]);
  });

  test.each([
    [-Infinity, 10],
    [14, 10],
    [15, 10],
    [16, 20],
    [20, 20],
    [Infinity, 20],
  ])("the entry nearest to %d", (key, nearest) => {
    expect(map.nearestEntry(key)[0]).toBe(nearest);
  });

  test("a tie goes to the floor of the map's own order", () => {
    expect(new QMap(map, { descending: true }).nearestEntry(15)[0]).toBe(20);
  });

  test("distances between bigints are exact", () => {
    expect(QMap.fromArrays([-(2n ** 63n), 2n ** 63n - 1n], ["low", "high"]).nearestEntry(0n)[1]).toBe("high");
  });

  test.each([new QMap([["a", 1]]), new QMap(), new QMap(null, { compare: () => 0 })])(
    "strings have no nearest (%#)",
    (words) => {
      expect(() => words.nearestEntry("b")).toThrow(/no distance/);
    },
  );
});
