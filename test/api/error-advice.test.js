// An error's advice must be one that works.

import { expect, test } from "vitest";
import { QMap } from "../support/library.js";
import { numbers } from "../support/maps.js";

test.each(["gt", "gte", "lt", "lte"])("a null as %s is to be left out", (end) => {
  expect(() => numbers().countRange({ [end]: null })).toThrow(
    `The bound ${end} is null: for an open end, leave it out`,
  );
});

test.each([
  ["a sort key", () => new QMap([["a", 1]], { by: (key) => key.length }).range({ sortKey: { gte: null } })],
  ["a map with no keys yet", () => new QMap().range({ gte: null })],
  [
    "compared keys of one kind",
    () => new QMap(null, { keys: "number", compare: (a, b) => a - b }).range({ gte: null }),
  ],
  ["aggregateMany", () => numbers().aggregateMany({ gte: null, lt: [2] })],
])("so is a null bound for %s", (_name, call) => expect(call).toThrow(/^The bound gte is null/));

test.each([{ by: (key) => key ?? -1 }, { compare: (a, b) => (a ?? -1) - (b ?? -1) }])(
  "null is a bound where a function orders it",
  (options) => expect(QMap.fromArrays([null, 1], [0, 0], options).countRange({ gt: null })).toBe(1),
);

test.each([1, "a", new Date(0)])("%j as a bound of aggregateMany is to be repeated", (gte) => {
  expect(() => numbers().aggregateMany({ gte, lt: [2] })).toThrow(
    /^gte must be a column.*fill\(bound\), or use aggregate/,
  );
});

test.each([new Set([1]), { length: 1, 0: 1 }])("Array.from is advised for what it can read", (keys) => {
  expect(() => numbers().getMany(keys)).toThrow(/try Array.from\(\)$/);
});

test.each([5, null, {}])("Array.from is not advised for %j", (keys) => {
  expect(() => numbers().getMany(keys)).toThrow(/^keys must be an array[^:]*$/);
});

test("a bigint that typed cannot hold is named", () => {
  const map = new QMap([[2n ** 63n, 1]], { by: (key) => [key] });
  expect(() => map.toArrays({ typed: true })).toThrow("9223372036854775808, which does not fit in 64 signed bits");
});
