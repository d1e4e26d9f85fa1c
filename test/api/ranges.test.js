// Bounds, prefixes, offsets and indexes, and the arrays that a range gives.

import { expect, test } from "vitest";
import { QMap } from "../support/library.js";
import { numbers, tuples } from "../support/maps.js";

test("bad bounds, indexes and values are refused", () => {
  const map = new QMap([
    [1, "a"],
    [2, "b"],
  ]);
  for (const member of ["range", "toArrays", "countRange", "removeRange", "aggregate"]) {
    for (const bounds of [
      { from: 1 },
      { gt: 1, gte: 1 },
      { lt: 1, lte: 1 },
      { gt: "1" },
      { reverse: 1 },
      { limit: "1" },
      1,
      [1, 2],
      null,
    ]) {
      expect(() => map[member](bounds)).toThrow(TypeError);
    }
  }
  for (const limit of [-1, 0.5, NaN]) expect(() => map.range({ limit })).toThrow(RangeError);
  expect(() => map.removeRange()).toThrow(/clear/);
  expect(() => map.histogram([1, NaN])).toThrow(/index 1/);
  expect(() => map.aggregate()).toThrow(/index 0 is a string/);
  expect(() => map.at("1")).toThrow(TypeError);
  expect([map.at(1.9), map.at(-2), map.at(2), map.at(-3), map.at(2 ** 32)]).toEqual([
    [2, "b"],
    [1, "a"],
    undefined,
    undefined,
    undefined,
  ]);
});

test("prefix and offset refuse what they cannot mean", () => {
  const single = new QMap([[1, 1]]);
  for (const map of [single, new QMap(), new QMap([["a", 1]], { compare: (a, b) => a.localeCompare(b) })]) {
    expect(() => map.range({ prefix: map.firstKey() ?? 1 })).toThrow(/prefix is for string, bytes and tuple keys/);
  }
  expect(() => new QMap([[["a"], 1]]).countRange({ prefix: "a" })).toThrow(/has tuple keys/);
  for (const offset of [-1, 0.5, NaN]) expect(() => single.slice({ offset })).toThrow(RangeError);
  expect(() => single.countRange({ offset: 1 })).toThrow(/Unknown field "offset"/);
  for (const index of [-1, 2, 0.5, NaN]) expect(() => single.iteratorAt(index)).toThrow(RangeError);
  expect([single.iteratorAt(1).atEnd(), single.aggregate({ offset: Infinity }).count]).toEqual([true, 0]);
});

test.each([
  [() => numbers().range({ sortKey: { gt: 1 }, lt: 5 }), /sortKey or lt, not both/],
  [() => numbers().range({ sortKey: { limit: 1 } }), /Unknown field "limit" in sortKey/],
  [() => new QMap(null, { compare: () => 0 }).countRange({ sortKey: {} }), /no sort key/],
  [() => tuples().toArrays({ typed: true }), /these are tuple keys/],
  [() => numbers().set(2, "x").toArrays({ typed: true }), /index 1 is a string/],
  [() => new QMap([[1, 1n]]).toArrays({ typed: true }), /index 0 is a bigint/],
  [() => numbers().toArrays({ typed: 1 }), /typed must be a boolean/],
])("%# is refused with %s", (call, message) => expect(call).toThrow(message));

test.each([
  [new QMap([[new Date(5), 1]], { descending: true }), Float64Array.of(5)],
  [new QMap([[5n, 1]]), BigInt64Array.of(5n)],
  [new QMap([[5n, 1]], { by: String }), BigInt64Array.of(5n)],
  [
    new QMap([
      [5, 1],
      [6, "x"],
    ]),
    Float64Array.of(5),
  ],
])("typed arrays are given on request (%#)", (map, keys) => {
  expect(map.toArrays({ typed: true, limit: 1 })).toEqual({ keys, values: Float64Array.of(1) });
});

test("a range by sort key may be made before the first key", () => {
  const map = new QMap(null, { by: (job) => job.due });
  const range = map.range({ sortKey: { gt: 1 } });
  map.set({ due: 1 }, "a").set({ due: 2 }, "b");
  expect([...range].map(([, value]) => value)).toEqual(["b"]);
});

test("a range whose bounds no longer fit after assign says so", () => {
  const map = new QMap([["ab", 1]], { descending: true });
  const range = map.range({ prefix: "a" });
  map.assign(new QMap([["ab", 1]]));
  expect(() => range.next()).toThrow(/bounds do not fit/);
});
