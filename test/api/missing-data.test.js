// The option `missing`, in batches and joins.

import { describe, expect, test } from "vitest";
import { QMap, SortedSet } from "../support/library.js";
import { tuples } from "../support/maps.js";
import { upTo } from "../support/random.js";

const SKIP = { missing: "skip" };

test("missing: skip leaves out every kind of hole, and errors still name the row given", () => {
  const holes = [null, undefined, NaN, new Date(NaN)];
  const map = new QMap().insertMany([...holes, 1, 2, 3, 4, 5], [0, 0, 0, 0, ...holes, "kept"], SKIP);
  expect([...map]).toEqual([[5, "kept"]]);
  expect(() => map.insertMany([null, 1, "2"], upTo(3), SKIP)).toThrow(/index 2/);
  expect(() => map.insertMany([], [], { missing: "drop" })).toThrow(/"skip", "keep" or left out/);
  expect(() => new QMap(null, SKIP)).toThrow(/Unknown field "missing"/);
});

test.each([
  [{ values: "number" }, NaN],
  [{}, null],
])('missing: "keep" lets a join find a null reading (%j)', (options, found) => {
  const map = QMap.fromArrays([1, 2, null], [42, null, 7], { ...options, missing: "keep" });
  expect([map.size, ...map.getMany([3], { match: "floor" })]).toEqual([2, found]);
});

test("a tuple that lacks a field matches nothing on request", () => {
  const options = { match: "ceiling", group: 1, missing: "skip" };
  expect(tuples().getMany([["a", NaN], ["a", null], null, ["a", 0]], options)).toEqual([
    undefined,
    undefined,
    undefined,
    1,
  ]);
});

describe.each([
  ["NaN", ["a", NaN]],
  ["undefined", ["a", undefined]],
  ["an invalid date", [new Date(NaN), 1]],
  ["NaN in an inner array", [["a", NaN], 0]],
  ["a hole", Object.assign([], { 1: 0 })],
])("a tuple with %s", (_name, key) => {
  const byKey = { by: (row) => row.key };

  test.each(["skip", "keep"])("is left out of a batch by %s", (missing) => {
    expect(QMap.fromArrays([key, ["a", null]], [1, 2], { missing }).keys()).toEqual([["a", null]]);
  });
  test("is left out of a set", () => expect(new SortedSet().addMany([key], SKIP).size).toBe(0));
  test("is left out as a sort key", () => expect(QMap.fromArrays([{ key }], [1], { ...byKey, ...SKIP }).size).toBe(0));
  test("matches nothing", () => expect(tuples().getMany([key], { match: "ceiling", ...SKIP })).toEqual([undefined]));
  test("is refused with that advice", () => expect(() => QMap.fromArrays([key], [1])).toThrow(/missing: "skip"/));
});

test.each([
  ["an object", () => ["a", {}], /index 1.*not an object/],
  ["itself", (key = []) => (key.push(key), key), /index 1.*nest/],
])("a tuple that holds %s is not missing", (_name, make, message) => {
  expect(() => QMap.fromArrays([null, make()], [1, 2], { missing: "skip" })).toThrow(message);
});
