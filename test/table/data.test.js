// What a table takes as rows, cells and keys.

import { describe, expect, test } from "vitest";
import { checkTable, SortedTable } from "../support/library.js";
import { seeded, shuffled, upTo } from "../support/random.js";
import { columnOf, emptyTable, threeRows } from "../support/table/samples.js";

const WAYS = Object.entries({
  insert: (table, row) => table.insert(row),
  "row objects": (table, row) => table.insertMany([{ time: 5 }, row]),
  columns: (table, { time, price }) => table.insertMany({ time: [5, time], price: [0, price] }),
});

describe.each(WAYS)("by %s", (way, add) => {
  const place = (name) => `Column "${name}"${way === "insert" ? "" : ", row 1"}: `;

  test.each([
    [-0, -0],
    [-Infinity, -Infinity],
    [true, 1],
    [false, 0],
    [new Date(7), 7],
    [-(2n ** 70n), -(2 ** 70)],
    [{ rawJSON: "1e999" }, Infinity],
    [null, NaN],
    [undefined, NaN],
    [NaN, NaN],
    [new Date(NaN), NaN],
  ])("the cell %o is stored as %o", (price, stored) =>
    expect(add(emptyTable(), { time: 9, price }).at(-1).price).toBe(stored),
  );

  test.each([
    ["1", TypeError, "Expected a number, a boolean, a Date or a bigint, not a string"],
    [{}, TypeError, "Expected a number, a boolean, a Date or a bigint, not an object"],
    [[1], TypeError, "Expected a number, a boolean, a Date or a bigint, not an array"],
    [2n ** 53n + 1n, RangeError, "A number cannot hold 9007199254740993 exactly"],
    [2n ** 1024n, RangeError, "A number cannot hold 1797"],
  ])("the cell %o is refused", (price, Class, message) => {
    const refusal = { name: Class.name, message: expect.stringContaining(place("price") + message) };
    expect(() => add(emptyTable(), { time: 9, price })).toThrow(expect.objectContaining(refusal));
  });

  test.each([
    ["number", -0, 0],
    ["number", new Date(7), 7],
    ["number", 7n, 7],
    ["bigint", 7, 7n],
    ["bigint", 2n ** 63n - 1n, 2n ** 63n - 1n],
    ["bigint", -(2n ** 63n), -(2n ** 63n)],
  ])("a %s key %o is stored as %o", (keyType, time, stored) => {
    expect(add(emptyTable({ keyType }), { time, price: 1 }).find(time).time).toBe(stored);
  });

  test.each([
    ["number", NaN, "NaN cannot be a key"],
    ["number", null, "null cannot be a key"],
    ["number", new Date(NaN), "An invalid Date cannot be a key"],
    ["number", 2n ** 60n + 1n, 'A number cannot hold 1152921504606846977 exactly: use a table with keyType: "bigint"'],
    ["bigint", undefined, "undefined cannot be a key"],
    ["bigint", 2n ** 63n, "9223372036854775808 does not fit"],
    ["bigint", 1.5, "1.5 is no safe integer"],
    ["bigint", 2 ** 53, "9007199254740992 is no safe integer"],
    ["bigint", new Date(0), "The keys are bigints, but this is a Date"],
  ])("a %s key %o is refused", (keyType, time, message) => {
    expect(() => add(emptyTable({ keyType }), { time, price: 1 })).toThrow(place("time") + message);
  });

  test("a refused row leaves the table as it was", () => {
    const table = threeRows();
    expect(() => add(table, { time: 15, price: "x" })).toThrow(TypeError);
    expect(columnOf(table, "time")).toEqual([10, 20, 30]);
  });
});

const TYPED = [Int8Array, Uint8ClampedArray, Int16Array, Uint32Array, Float32Array, BigInt64Array, BigUint64Array];

describe.each(["number", "bigint"])("with %s keys", (keyType) => {
  const asKey = keyType === "number" ? Number : BigInt;

  test.each(TYPED)("a %o is a column", (Type) => {
    const column = Type.from(upTo(100), (i) => (Type.name.startsWith("Big") ? BigInt(99 - i) : 99 - i));
    const table = emptyTable({ keyType }).insertMany({ time: column, price: column });
    expect(table.toJSON()).toEqual(upTo(100).map((i) => ({ time: asKey(i), price: i })));
  });

  test("skip leaves out a typed NaN", () => {
    const table = emptyTable({ keyType }).insertMany(
      { time: Float64Array.of(2, NaN, 1), price: [1, 2, 3] },
      { missing: "skip" },
    );
    expect(columnOf(table, "price")).toEqual([3, 1]);
  });

  test("skip may leave out every row", () => {
    expect(emptyTable({ keyType }).insertMany({ time: [null], price: [1] }, { missing: "skip" }).size).toBe(0);
  });

  test("a typed NaN is refused with its row and a remedy", () => {
    const time = Float64Array.from(upTo(5000)).fill(NaN, 4321);
    expect(() => emptyTable({ keyType }).insertMany({ time, price: time })).toThrow(
      /row 4321: NaN cannot be a key.*missing: "skip"/,
    );
  });
});

test.each([
  ["number", BigInt64Array.of(1n, 2n ** 63n - 1n)],
  ["number", BigInt64Array.of(1n, -(2n ** 53n) - 1n)],
  ["number", BigUint64Array.of(1n, 2n ** 64n - 1n)],
  ["number", BigUint64Array.of(1n, 2n ** 63n + 1n)],
  ["bigint", BigUint64Array.of(1n, 2n ** 63n)],
  ["bigint", Float64Array.of(1, 0.5)],
  ["bigint", Float64Array.of(1, 2 ** 53)],
  ["bigint", Float64Array.of(1, Infinity)],
])("even skip refuses a %s key that does not fit, in %o", (keyType, time) => {
  expect(() => emptyTable({ keyType }).insertMany({ time, price: [1, 2] }, { missing: "skip" })).toThrow(
    'Column "time", row 1: ',
  );
});

test.each([
  [BigInt64Array.of(-(2n ** 63n), 2n ** 62n), [-(2 ** 63), 2 ** 62]],
  [BigUint64Array.of(2n ** 63n, 2n ** 64n - 2048n), [2 ** 63, 2 ** 64 - 2048]],
])("large integers that numbers hold are cells: %o", (price, stored) => {
  expect(columnOf(emptyTable().insertMany({ time: [1, 2], price }), "price")).toEqual(stored);
});

test("an object with length and at is a column", () => {
  expect(columnOf(emptyTable().insertMany({ time: { length: 2, at: (i) => 5 - i }, price: [0, 0] }), "time")).toEqual([
    4, 5,
  ]);
});

test("a hole in an array is a gap", () =>
  expect(
    emptyTable()
      .insertMany({ time: [1], price: new Array(1) })
      .at(0).price,
  ).toBeNaN());

test("a row's inherited getter is a field", () => {
  class Tick {
    time = 1;
    get price() {
      return 2;
    }
  }
  expect(emptyTable().insert(new Tick()).at(0).price).toBe(2);
});

test("other fields are ignored", () =>
  expect(emptyTable().insertMany({ time: [1], price: [2], note: "x" }).size).toBe(1));

test.each([
  [5, /The data must be an object of columns.*not a number/],
  [new Set([{ time: 1 }]), /not another iterable: try Array.from/],
  [threeRows(), /pass its select\(\)/],
  [[{ time: 1 }, null], /Row 1: A row must be an object.*not null/],
  [[[1, 2]], /Row 0: A row must be an object.*not an array/],
  [{ time: [1], cost: [1] }, /no column "price"; it has "time", "cost"/],
  [{ time: 1, price: 2 }, /Column "time" must be an array or a typed array/],
  [{ time: [1], price: [1, 2] }, /"time" and "price" differ in length, 1 against 2/],
])("the data %o is refused", (data, message) => expect(() => emptyTable().insertMany(data)).toThrow(message));

test.each([[{ missing: "keep" }], [{ combine: "sum" }]])("insertMany refuses the options %j", (options) => {
  expect(() => emptyTable().insertMany([], options)).toThrow(TypeError);
});

test("a column that a later one's getter detaches is refused", () => {
  const time = Float64Array.of(1);
  const price = { length: 1, at: () => structuredClone(time, { transfer: [time.buffer] }).length };
  expect(() => emptyTable().insertMany({ time, price })).toThrow(/differ in length, 0 against 1/);
});

test("a getter may write to the table that is being filled", () => {
  const table = emptyTable();
  table.insertMany({ time: [2], price: { length: 1, at: () => table.insert({ time: 1 }).size } });
  expect(columnOf(table, "time")).toEqual([1, 2]);
});

test("keys in shared memory are read once", () => {
  const time = new Float64Array(new SharedArrayBuffer(8 * 100)).fill(1);
  // Stands for another thread, which writes while the cells are staged.
  class Meddling extends Float64Array {
    subarray(...range) {
      time.fill(NaN);
      return super.subarray(...range);
    }
  }
  expect(
    emptyTable()
      .insertMany({ time, price: new Meddling(100) })
      .count({ gte: 1, lte: 1 }),
  ).toBe(100);
});

describe.each([false, true])("a large batch in no order, unique: %s", (unique) => {
  test.each([0, 30_000])("keeps the order of arrival beside %i rows", (before) => {
    const time = [...upTo(before), ...shuffled(upTo(60_000), seeded(1)).map((i) => i >> 1)];
    const part = (from, to) => ({ time: time.slice(from, to), price: upTo(time.length).slice(from, to) });
    const table = SortedTable.from(part(0, before), { key: "time", unique }).insertMany(part(before));
    checkTable(table);
    const rows = upTo(time.length).sort((a, b) => time[a] - time[b]);
    expect(columnOf(table, "price")).toEqual(rows.filter((row, i) => !unique || time[rows[i + 1]] !== time[row]));
  });
});
