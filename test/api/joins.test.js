// The options of getMany, where the model does not reach: groups, types of array, and refusals.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { QMap } from "../support/library.js";
import { numbers, tuples } from "../support/maps.js";
import { upTo } from "../support/random.js";

describe.each([
  ["numbers", {}, Number],
  ["dates, descending", { descending: true }, (time) => new Date(time)],
  ["bigints, with the group descending", { descending: [true] }, BigInt],
  ["sort keys", { by: (row) => [row.symbol, row.time] }, Number],
])("a join within groups of %s", (_name, options, cast) => {
  const rows = fc.array(fc.record({ symbol: fc.constantFrom("a", "ab", "", "b"), time: fc.nat(40) }), {
    maxLength: 60,
  });
  const keyOf = (row) => (options.by ? row : [row.symbol, cast(row.time)]);
  const sign = options.descending === true ? -1 : 1;
  const FITS = {
    floor: (gap) => gap <= 0,
    lower: (gap) => gap < 0,
    ceiling: (gap) => gap >= 0,
    higher: (gap) => gap > 0,
    nearest: () => true,
  };

  test.each(Object.keys(FITS))("gives the %s that a loop finds", (match) => {
    const property = fc.property(rows, rows, fc.option(fc.nat(6), { nil: undefined }), (held, asked, within) => {
      const map = QMap.fromArrays(
        held.map(keyOf),
        held.map(({ time }) => time),
        options,
      );
      const expected = asked.map(({ symbol, time }) => {
        const gaps = held.filter((row) => row.symbol === symbol).map((row) => sign * (row.time - time));
        const [best] = gaps
          .filter((gap) => FITS[match](gap) && !(Math.abs(gap) > within))
          .sort((a, b) => Math.abs(a) - Math.abs(b) || a - b);
        return best === undefined ? undefined : time + sign * best;
      });
      expect(map.getMany(asked.map(keyOf), { match, group: 1, within })).toEqual(expected);
    });
    fc.assert(property, { seed: 34, numRuns: 25 });
  });
});

test.each([
  [() => numbers().getMany([1], { group: 1 }), /group is for tuple keys or sort keys, not number keys/],
  [() => new QMap().getMany([1], { group: 1 }), /group is for tuple keys/],
  [() => tuples().getMany([], { group: -1 }), /group must be a count/],
  [() => tuples().getMany([], { group: "1" }), /group must be a number/],
  [() => tuples().getMany([["a"]], { match: "floor", group: 2 }), /index 0: group is 2, but the key has fewer/],
  [() => tuples().getMany([["b", "y"]], { match: "nearest", group: 1 }), /index 1 is measured.*a string/],
  [() => tuples().getMany([["b", 1]], { match: "nearest", group: 1 }), /a number here and a string in the map/],
  [() => tuples().getMany([["a", 1]], { match: "nearest" }), /pass group/],
  [() => tuples().getMany([["a", NaN]], { match: "floor" }), /missing: "skip"/],
  [() => numbers().getMany(Float64Array.of(1, NaN), { match: "floor" }), /index 1: NaN.*missing: "skip"/],
  [() => new QMap(null, { keys: "number" }).getMany([null], { match: "floor" }), /missing: "skip"/],
  [() => numbers().getMany([1], { missing: "keep" }), /must be "skip"/],
  [() => numbers().getMany([1], { into: [0] }), /typed array of numbers.*an array/],
  [() => numbers().getMany([1], { into: new BigInt64Array(1) }), /not a BigInt64Array/],
  [() => numbers().getMany([1], { into: new Float64Array(2) }), /differ in length, 2 against 1/],
  [() => numbers().getMany([1], { into: new Int32Array(1) }), /needs a fallback/],
  [() => numbers().getMany([1], { into: new Int32Array(1), fallback: NaN }), /cannot hold the fallback NaN/],
  [() => numbers().getMany([1], { into: new Float32Array(1), fallback: null }), /fallback must be a number/],
  [
    () =>
      numbers()
        .set(2, "x")
        .getMany([1, 2], { into: new Float64Array(2) }),
    /index 1: into takes numbers.*a string/,
  ],
])("%# is refused with %s", (call, message) => expect(call).toThrow(message));

describe("into", () => {
  const keys = () => Float64Array.from(upTo(9000));
  const doubles = () =>
    QMap.fromArrays(
      keys(),
      keys().map((key) => 2 * key),
    );

  test("may be the column of keys", () => {
    const column = keys();
    expect(doubles().getMany(column, { into: column })).toEqual(keys().map((key) => 2 * key));
  });

  test("may overlap it", () => {
    const column = keys();
    expect(
      doubles()
        .getMany(column.subarray(0, -1), { into: column.subarray(1) })
        .at(-1),
    ).toBe(2 * 8998);
  });

  test("leaves the keys whole if one is bad", () => {
    const column = keys().fill(NaN, -1);
    expect(() => doubles().getMany(column, { match: "floor", into: column })).toThrow(/index 8999/);
    expect(column).toEqual(keys().fill(NaN, -1));
  });

  test("of floats gets NaN for no match", () => {
    expect(new QMap([["a", 1]]).getMany(["a", "b"], { into: new Float32Array(2) })).toEqual(Float32Array.of(1, NaN));
  });
});

test("an unsigned key that is too large has no exact match", () => {
  expect(new QMap([[-1n, 1]]).getMany(BigUint64Array.of(2n ** 64n - 1n))).toEqual([undefined]);
});

describe.each([
  ["ascending", undefined, "floor", "ceiling"],
  ["with that field descending", [false, true], "ceiling", "floor"],
  ["descending", true, "ceiling", "floor"],
])("a stored tuple with null after its group, %s,", (_name, descending, downward, upward) => {
  // prettier-ignore
  const keys = [["A", null], ["A", null, 1], ["A", 9], ["B", null], ["C"]];
  const ask = (key, options) =>
    QMap.fromArrays(keys, upTo(5), { descending }).getMany([key], { group: 1, ...options })[0];

  test("is not the next below", () => expect(ask(["A", 5], { match: downward })).toBeUndefined());
  test("is not measured", () => expect(ask(["A", 5], { match: downward, within: 9 })).toBeUndefined());
  test("is not the nearest", () => expect(ask(["A", 1], { match: "nearest" })).toBe(2));
  test("leaves its group without a nearest", () => expect(ask(["B", 1], { match: "nearest" })).toBeUndefined());
  test("is passed on the way to a match", () => expect(ask(["A", null], { match: upward })).toBe(2));
  test("is no exact match", () => expect(ask(["A", null])).toBeUndefined());
  test("is one without group", () => expect(ask(["A", null], { group: undefined })).toBe(0));
  test("leaves others their exact match", () => expect(ask(["A", 9])).toBe(2));
  test("is like one that ends there", () => expect(ask(["C", 1], { match: "nearest" })).toBeUndefined());
});

test("an exact look-up in a map with no kind of key takes within for any key", () => {
  expect(new QMap().getMany(["a"], { within: 1 })).toEqual([undefined]);
});
