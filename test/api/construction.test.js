// What the constructors take, and what they refuse.

import { describe, expect, test } from "vitest";
import { QMap, QMultiMap, SortedSet } from "../support/library.js";

describe("construction", () => {
  test("takes any iterable of pairs, in order", () => {
    expect([
      ...new QMap(
        new Map([
          ["b", 1],
          ["a", 2],
        ]),
      ),
    ]).toEqual([
      ["a", 2],
      ["b", 1],
    ]);
    expect(
      new QMap(
        [
          [1, "x"],
          [1, "y"],
        ].values(),
      ).values(),
    ).toEqual(["y"]);
    expect(
      new QMultiMap([
        [1, "x"],
        [1, "y"],
      ]).values(),
    ).toEqual(["y", "x"]);
  });

  test.each([
    [[5], /iterable of \[key, value\] pairs, not a number/],
    [[{ keys: "number" }], /iterable/],
    [[[[1, 1], 2]], /index 1.*pair/],
    [[null, { key: "number" }], /Unknown field "key"/],
    [[null, { keys: "int" }], /not "int"/],
    [[null, { values: "string" }], /not "string"/],
    [[null, { compare: 1 }], /compare option must be a function/],
    [[null, { equals: 1 }], /equals option must be a function/],
    [[null, (a, b) => a - b], /options must be an object.*compare/],
  ])("refuses %j", (args, message) => {
    expect(() => new QMap(...args)).toThrow(message);
  });

  test("copies another map as it stands, sharing unless the storage changes", () => {
    const multi = new QMultiMap([
      [1, 10],
      [1, 11],
      [2, 20],
    ]);
    for (const options of [undefined, { keys: "number" }, { equals: Object.is }]) {
      expect(new QMap(multi, options).isSharedWith(multi)).toBe(true);
    }
    expect(new QMap(multi, { values: "number" }).toArrays().values).toEqual(Float64Array.of(11, 10, 20));
    const reversed = new QMap(multi, { compare: (a, b) => b - a });
    expect(reversed.values()).toEqual([20, 11, 10]);
    expect(new QMap(reversed).set(3, 30).keys()).toEqual([3, 2, 1, 1]);
    expect(() => new QMap(multi, { keys: "string" })).toThrow(TypeError);
  });
});

test.each([
  [() => new QMap({ values: "number" }), /Options come second: new QMap\(null, options\)/],
  [() => new SortedSet({ descending: true }), /Options come second: new SortedSet/],
])("%# is refused with %s", (call, message) => expect(call).toThrow(message));
