// fromArrays and insertMany: their columns, the option `combine`, and refusals.

import { tableFromArrays } from "apache-arrow";
import { describe, expect, test } from "vitest";
import { heapOf, QMap, QMultiMap } from "../support/library.js";
import { numbers, ones } from "../support/maps.js";
import { upTo } from "../support/random.js";

describe.each([3, 500])("a batch of %i is all or nothing", (count) => {
  test.each([
    ["a NaN key", (keys) => (keys[2] = NaN), RangeError, /index 2.*NaN/],
    ["a key of the wrong kind", (keys) => (keys[2] = "2"), TypeError, /index 2.*a string/],
    ["a hole", (keys) => delete keys[0], TypeError, /index 0.*undefined/],
    ["a value that is no number", (_keys, values) => (values[1] = null), TypeError, /index 1.*null/],
    ["unequal lengths", (_keys, values) => (values.length = 2), RangeError, /index 2.*length/],
  ])("with %s", (_name, spoil, type, message) => {
    const map = new QMap([[1, -1]], { values: "number" });
    const [keys, values] = [upTo(count), upTo(count)];
    spoil(keys, values);
    expect(() => map.insertMany(keys, values)).toThrow(type);
    expect(() => map.insertMany(keys, values)).toThrow(message);
    expect([...map]).toEqual([[1, -1]]);
  });
});

test("typed arrays go in untouched, and decide the columns", () => {
  const table = tableFromArrays({ at: BigInt64Array.of(3n, 1n, 2n), level: Int16Array.of(30, 10, 20) });
  const [keys, values] = ["at", "level"].map((name) => table.getChild(name).toArray());
  expect(QMap.fromArrays(keys, values).toArrays()).toEqual({
    keys: BigInt64Array.of(1n, 2n, 3n),
    values: Float64Array.of(10, 20, 30),
  });
  expect([keys, values]).toEqual([BigInt64Array.of(3n, 1n, 2n), Int16Array.of(30, 10, 20)]);
  expect(QMultiMap.fromArrays(values, keys)).toBeInstanceOf(QMultiMap);
  expect(QMap.fromArrays(new Float32Array(0), keys.slice(3)).toArrays()).toEqual({
    keys: new Float64Array(0),
    values: [],
  });
  expect(() => QMap.fromArrays(new Set(keys), values)).toThrow(/keys must be an array or a typed array/);
  expect(() => QMap.fromArrays(BigUint64Array.of(2n ** 63n), [1])).toThrow(/index 0.*64 signed bits/);
});

test("getters among a batch's values may run batches of their own, and grow memory", () => {
  const other = QMap.fromArrays(upTo(300), upTo(300));
  const heap = heapOf(other);
  const values = new Proxy(upTo(200), {
    get(target, index) {
      if (index === "9") heap.makeRoom(heap.i32.byteLength);
      other.getMany([7, 8, 9]);
      other.union(other);
      return target[index];
    },
  });
  expect(QMap.fromArrays(upTo(200).reverse(), values).values()).toEqual(upTo(200).reverse());
});

test.each([
  ["sum", 5n],
  ["min", 2n],
  ["max", 3n],
])("bigints combine by %s", (combine, value) =>
  expect(QMap.fromArrays([1, 1], [2n, 3n], { combine }).get(1)).toBe(value),
);

test("a function that combines gets just two arguments", () => {
  expect(QMap.fromArrays([1, 1], [2, 3], { combine: Math.max }).get(1)).toBe(3);
});

test("a function that combines and throws leaves the map as it was", () => {
  const map = numbers();
  expect(() => map.insertMany([3, 1, 2], [0, 0, 0], { combine: (stored) => (stored > 10 ? map.clear() : -1) })).toThrow(
    /cannot be changed/,
  );
  expect(map.values()).toEqual([10, 20]);
});

test("a Buffer of keys is read before combine can change it", () => {
  const keys = Buffer.from([1, 1, 2, 3]);
  const combine = (a, b) => (keys.fill(9), a + b);
  expect(QMap.fromArrays(keys, [1, 1, 1, 1], { combine }).keys()).toEqual([1, 2, 3]);
});

test("a Buffer of keys is read before by can change it", () => {
  const keys = Buffer.from([1, 2, 3]);
  expect(QMap.fromArrays(keys, [1, 1, 1], { by: (key) => (keys.fill(9), key) }).keys()).toEqual([1, 2, 3]);
});

test.each([
  [() => QMultiMap.fromArrays([1], [1], { combine: "sum" }), /combine option is for a QMap/],
  [() => numbers().insertMany([1], [1], { combine: "mean" }), /must be "sum", "min", "max" or a function, not "mean"/],
  [
    () => numbers().insertMany([null, 1], [0, "x"], { combine: "sum", missing: "skip" }),
    /index 1.*a number and a string/,
  ],
  [() => QMap.fromArrays([1, 1], Float64Array.of(1, 2), { combine: String }), /index 1.*values: "number"/],
  [() => QMap.fromArrays([1], [null], { values: "number" }), /missing: "keep"/],
])("%# is refused with %s", (call, message) => expect(call).toThrow(message));

describe("after a clone has held a value that is no number", () => {
  test("a batch still adds up", () => {
    const totals = ones();
    const draft = totals.clone().set(0, 2);
    // Reading both in turn gives `totals` a list of its own to be read from.
    draft.filter((_value, key) => totals.rank(key) >= 0);
    draft.set(1, null).dispose();
    expect(totals.insertMany([5, 6], [100, 100], { combine: "sum" }).getMany([5, 6])).toEqual([101, 101]);
  });
});

describe("a batch of undefined gives no key an old value", () => {
  const valuesAfter = (map, keys) => new Set(map.insertMany(keys, Array(keys.length).fill(undefined)).values());

  test("when it is sorted and merged", () => {
    expect(valuesAfter(new QMap([[0, "secret"]]), upTo(20_000).reverse())).toEqual(new Set([undefined]));
  });

  test("when it is written in place", () => {
    const map = QMap.fromArrays(upTo(20_000), upTo(20_000).map(String));
    expect(valuesAfter(map, upTo(20_000))).toEqual(new Set([undefined]));
  });
});
