// union, intersection and difference of maps. Those of sets are in sorted-set.test.js.

import { describe, expect, test } from "vitest";
import { ORDERS } from "../support/kinds.js";
import { check, QMap, QMultiMap } from "../support/library.js";
import { metered, numbers, ones } from "../support/maps.js";
import { OPPOSED, tuplesIn, withReference } from "../support/orders.js";
import { upTo } from "../support/random.js";

const SIZE = 4000;

test("set operations use this map's order and options", () => {
  const descending = new QMap(
    [
      [1, "mine"],
      [2, "mine"],
    ],
    { compare: (a, b) => b - a },
  );
  const other = new QMap([
    [2, "theirs"],
    [3, "theirs"],
  ]);
  expect([...descending.union(other)]).toEqual([
    [3, "theirs"],
    [2, "mine"],
    [1, "mine"],
  ]);
  expect(new QMap([[2, 20]], { values: "number" }).intersection(other).values()).toEqual([20]);
  expect([new QMap().union(other).keys(), new QMap().difference(new QMap()).size]).toEqual([[2, 3], 0]);
  expect(() => other.union(new QMap([["a", 1]]))).toThrow(TypeError);
});

test.each([
  [1, 1n],
  [1n, 1],
])("a set operation takes an emptied map of another kind of key (%o and %o)", (key, otherKey) => {
  const [map, other] = [new QMap([[key, "a"]]), new QMap([[otherKey, "b"]])];
  other.clear();
  expect([map.union(other), map.intersection(other), map.difference(other)].map((result) => result.keys())).toEqual([
    [key],
    [],
    [key],
  ]);
});

test("a number after the other map is ignored", () => {
  const map = numbers();
  expect([map, map].map(map.union, map).map((each) => each.get(1))).toEqual([10, 10]);
});

test("a union combines the first values of keys that repeat", () => {
  const map = numbers();
  map.insertMulti(1, 5);
  expect(map.union(QMultiMap.fromArrays([1, 1], [100, 200]), { combine: "sum" }).values()).toEqual([205, 10, 20]);
});

test.each(["union", "intersection"])("%s combines values that are not in the core", (member) => {
  const map = new QMap([[1, 2n]]);
  expect(map[member](map, { combine: "sum" }).get(1)).toBe(4n);
});

test.each([
  [() => new QMultiMap().union(numbers(), { combine: "sum" }), /combine option is for a QMap/],
  [() => numbers().union(numbers(), Math.max), /\{ combine: /],
  [() => numbers().intersection(numbers(), { combined: "sum" }), /Unknown field "combined"/],
])("%# is refused with %s", (call, message) => expect(call).toThrow(message));

test("a key that a small multimap repeats is taken once from a large one", () => {
  const large = QMultiMap.fromArrays(upTo(500), upTo(500));
  expect(large.intersection(QMultiMap.fromArrays([7, 7], [0, 0])).keys()).toEqual([7]);
});

describe("maps whose ties differ", () => {
  test.each(["union", "intersection"])("combine with the other's first value in %s", (member) => {
    const other = QMultiMap.fromArrays([1, 1], [10, 20], { ties: "oldest" });
    expect(new QMap([[1, 1]])[member](other, { combine: "sum" }).get(1)).toBe(11);
  });
});

describe("after a clone has held a value that is no number", () => {
  test.each(["union", "intersection"])("%s still adds up", (member) => {
    const first = ones();
    const second = first.clone();
    for (let key = 1; key <= 8; key++) second.set(key, 2);
    first[member](second, { combine: "sum" });
    second[member](first, { combine: "sum" });
    first.first();
    second.clone().set(1, null).dispose();
    expect(second[member](first, { combine: "sum" }).get(0)).toBe(2);
  });
});

describe.each(Object.keys(ORDERS))("%s", (name) => {
  test.each(["union", "intersection", "difference"])("takes a map of another order in %s", (member) => {
    const [[mine, reference], [, other]] = [withReference(name, 0, 200), withReference(name, 100, 300)];
    const result = mine[member](new QMap(other, { descending: true }));
    check(result);
    expect([...result]).toEqual([...reference[member](other)]);
  });
});

describe.each(OPPOSED)("maps with descending: %j and %j", (...directions) => {
  test.each([
    ["intersection", 3],
    ["union", 3],
    ["difference", 0],
    ["insert", 3],
  ])("share their keys in %s", (member, size) => {
    const [map, other] = tuplesIn(directions);
    expect(map[member](other).size).toBe(size);
  });
});

test("a set operation with a small side searches the large one", () => {
  const { map, cost } = metered(SIZE);
  const small = map.slice({ gte: 100, limit: 3 });
  const sizes = [];
  for (const [left, right] of [
    [map, small],
    [small, map],
  ]) {
    for (const member of ["intersection", "difference"]) {
      expect(cost(() => sizes.push(left[member](right).size))).toBeLessThan(100);
    }
  }
  expect(sizes).toEqual([3, SIZE - 3, 3, 0]);
});

test.each([
  [
    "a small map's intersection with a large one that descends",
    (map, small) => [small, new QMap(map, { descending: true }), "intersection", 3],
  ],
  ["a union with a small map", (map, small) => [map, small, "union", SIZE]],
  ["a small map's union", (map, small) => [small, map, "union", SIZE]],
])("%s compares little", (_name, arrange) => {
  const { map, cost } = metered(SIZE);
  const [left, right, member, size] = arrange(map, map.slice({ gte: 100, limit: 3 }));
  expect(cost(() => expect(left[member](right).size).toBe(size))).toBeLessThan(200);
});

test("a small map's intersection with a large one that descends compares little as it combines", () => {
  const { map, cost } = metered(SIZE);
  const [small, large] = [map.slice({ gte: 100, limit: 3 }), new QMap(map, { descending: true })];
  expect(cost(() => small.intersection(large, { combine: "sum" }))).toBeLessThan(400);
});
