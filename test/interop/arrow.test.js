// The columns of real libraries.

import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import * as arrow15 from "apache-arrow-15";
import { fromArrow } from "arquero";
import { describe, expect, test } from "vitest";
import { QMap, QMultiMap, SortedSet } from "../support/library.js";
import { upTo } from "../support/random.js";
import { itemsOf, vectorOf } from "../support/vectors.js";

const stored = (type, data, nullBitmap) =>
  arrow.makeVector(
    arrow.makeData({
      type,
      data,
      nullBitmap,
      nullCount: nullBitmap ? -1 : 0,
      length: data.length / (type.typeId === 7 ? 4 : 1),
    }),
  );
const viaBytes = (vector) => arrow.tableToIPC(new arrow.Table({ column: vector }));
const decimals = (scale, ...integers) =>
  stored(
    new arrow.Decimal(scale, 38),
    new Uint32Array(BigInt64Array.from(integers.flatMap((n) => [n, n >> 64n])).buffer),
  );

describe.each([
  ["apache-arrow", (vector) => arrow.tableFromIPC(viaBytes(vector)).getChild("column")],
  [
    "apache-arrow, in sliced chunks",
    (vector) =>
      vector
        .concat(vector)
        .slice(vector.length - 1)
        .slice(1),
  ],
  ["apache-arrow 15", (vector) => arrow15.tableFromIPC(viaBytes(vector)).getChild("column")],
  ["flechette", (vector) => flechette.tableFromIPC(viaBytes(vector)).getChild("column")],
  [
    "flechette with dates and bigints",
    (vector) => flechette.tableFromIPC(viaBytes(vector), { useDate: true, useBigInt: true }).getChild("column"),
  ],
])("the vectors of %s", (library, read) => {
  const TICKS = BigInt64Array.of(1700000000000000100n, 1700000000000000000n, 1700000000000000001n);
  const nanos = () => read(stored(new arrow.TimestampNanosecond(), TICKS));
  const asValues = (vector, options) => QMap.fromArrays(upTo(vector.length), read(vector), options).values();

  test("give exact ticks as bigint keys", () => {
    expect(QMap.fromArrays(nanos(), [1, 2, 3], { keys: "bigint" }).keys()).toEqual([...TICKS.toSorted()]);
  });

  test.each([undefined, "date"])("do not merge ticks silently (keys: %s)", (keys) => {
    expect(() => QMultiMap.fromArrays(nanos(), [1, 2, 3], { keys })).toThrow(/would become one key.*keys: "bigint"/);
  });

  test("may repeat one tick", () => {
    const twice = read(stored(new arrow.TimestampNanosecond(), BigInt64Array.of(5n, 5n)));
    expect(QMultiMap.fromArrays(twice, [1, 2]).size).toBe(2);
  });

  test.each([
    [new arrow.TimestampSecond(), BigInt64Array.of(86400n)],
    [new arrow.TimestampMicrosecond(), BigInt64Array.of(86400000999n)],
    [new arrow.DateDay(), Int32Array.of(1)],
    [new arrow.DateMillisecond(), BigInt64Array.of(86400000n)],
  ])("give date keys from %s", (type, data) => {
    expect(QMap.fromArrays(read(stored(type, data)), [0], { keys: "date" }).keys()).toEqual([new Date(86400000)]);
  });

  test("ask a map of exact ticks", () => {
    expect(QMap.fromArrays(TICKS, [1, 2, 3]).getMany(nanos())).toEqual([1, 2, 3]);
  });

  const micros = () => read(stored(new arrow.TimestampMicrosecond(), BigInt64Array.of(1700000000000000n)));

  test.each([
    ["getMany", (map) => map.getMany(nanos(), { match: "floor" })],
    ["insertMany", (map) => map.insertMany(nanos(), [1, 2, 3])],
    ["histogram on a clone", (map) => map.clone().histogram(nanos())],
    ["a slice", (map) => map.slice().getMany(nanos())],
    ["a copy in another direction", (map) => new QMap(map, { descending: true }).getMany(nanos())],
  ])("of another unit are refused by %s", (_name, use) => {
    expect(() => use(QMap.fromArrays(micros(), [1], { keys: "bigint" }))).toThrow(
      /in microseconds, but this vector has nanoseconds/,
    );
  });

  test("leave no unit after clear()", () => {
    const map = QMap.fromArrays(micros(), [1], { keys: "bigint" });
    map.clear();
    expect(map.insertMany(nanos(), [1, 2, 3]).size).toBe(3);
  });

  test("note no unit when they fail to load", () => {
    const map = new QMap(null, { keys: "bigint" });
    expect(() => map.insertMany(nanos(), [1])).toThrow(/length/);
    expect(map.insertMany(micros(), [1]).size).toBe(1);
  });

  test("give dates before 1970 rounded down", () => {
    const ticks = read(
      stored(new arrow.TimestampNanosecond(), BigInt64Array.of(-1n, -1700000000000000001n, 1700000000000999999n)),
    );
    expect(QMap.fromArrays(ticks, [1, 2, 3], { keys: "date" }).keys().map(Number)).toEqual([
      -1700000000001, -1, 1700000000000,
    ]);
  });

  test("ask a map of dates", () => {
    expect(new QMap([[new Date(1700000000000), "a"]]).getMany(micros())).toEqual(["a"]);
  });

  test("give decimals as keys", () => expect(QMap.fromArrays(read(decimals(2, 999n)), ["a"]).keys()).toEqual([9.99]));
  test("ask by decimals", () => expect(new QMap([[9.99, "a"]]).getMany(read(decimals(2, 999n)))).toEqual(["a"]));

  test.each([
    [new arrow.TimestampSecond(), 1700000000n],
    [new arrow.TimestampMillisecond(), 1700000000000n],
    [new arrow.TimestampMicrosecond(), 1700000000001000n],
    [new arrow.DateMillisecond(), 86400000n],
  ])("give keys of %s as get does", (type, tick) => {
    const times = read(stored(type, BigInt64Array.of(tick, 2n * tick)));
    expect(QMap.fromArrays(times, [1, 2]).keys()).toEqual([times.get(0), times.get(1)]);
  });

  test("do not merge decimals silently", () => {
    const close = read(decimals(3, 123456789012345002n, 5n, 123456789012345001n));
    expect(() => QMap.fromArrays(close, [1, 2, 3])).toThrow(/index 2: The decimals 123456789012345002e-3 and/);
  });

  test("may repeat one decimal", () => expect(QMap.fromArrays(read(decimals(2, 7n, 5n, 7n)), [1, 2, 3]).size).toBe(2));

  test("give decimals with no fraction as bigint keys", () => {
    expect(QMap.fromArrays(read(decimals(0, 2n ** 53n + 1n)), [1], { keys: "bigint" }).keys()).toEqual([
      2n ** 53n + 1n,
    ]);
  });

  describe("mean the numbers of 64-bit integers, in a map of number keys,", () => {
    const integers = (...items) => read(arrow.vectorFromArray(items, new arrow.Int64()));
    const numbers = () => QMap.fromArrays([-2, 1, 2 ** 53], [10, 20, 30]);
    const INEXACT = 2n ** 53n + 1n;

    test("in a join", () => expect(numbers().getMany(integers(1n, null, -2n))).toEqual([20, undefined, 10]));
    test("in a batch", () => expect(numbers().insertMany(integers(5n), [1]).get(5)).toBe(1));
    test("as edges", () => expect([...numbers().histogram(integers(-2n, 2n))]).toEqual([2]));
    test("as bounds", () => expect([...numbers().aggregateMany({ lte: integers(1n) }).sum]).toEqual([30]));
    test("in a set", () => expect([...new SortedSet([1]).addMany(integers(2n ** 60n))]).toEqual([1, 2 ** 60]));
    test("but find none that is inexact", () => expect(numbers().getMany(integers(INEXACT))).toEqual([undefined]));

    test("and refuse that in an ordered match", () => {
      const join = () => numbers().getMany(integers(1n, INEXACT), { match: "floor", missing: "skip" });
      expect(join).toThrow(/index 1: A number cannot hold 9007199254740993/);
    });

    test("unsigned ones too", () => {
      const large = read(stored(new arrow.Uint64(), BigUint64Array.of(2n ** 64n - 2n ** 11n)));
      expect(QMap.fromArrays(large, [1], { keys: "number" }).keys()).toEqual([2 ** 64 - 2 ** 11]);
    });

    test("in a dictionary too", () => {
      const dictionary = arrow.vectorFromArray([1n, -2n], new arrow.Int64());
      const type = new arrow.Dictionary(new arrow.Int64(), new arrow.Int32());
      const keys = read(arrow.makeVector(arrow.makeData({ type, data: Int32Array.of(1, 0, 1), dictionary })));
      expect(numbers().getMany(keys)).toEqual([10, 20, 10]);
    });
  });

  test("keep a null value as NaN on request", () => {
    expect(asValues(arrow.vectorFromArray([42, null], new arrow.Int32()), { missing: "keep" })).toEqual([42, NaN]);
  });

  test("give 64-bit integers as numbers", () => {
    expect(asValues(stored(new arrow.Int64(), BigInt64Array.of(-5n, 2n ** 60n)), { values: "number" })).toEqual([
      -5,
      2 ** 60,
    ]);
  });

  test("give decimals as numbers", () => {
    expect(asValues(decimals(2, -12345n, 10n ** 25n), { values: "number" })).toEqual([-123.45, 1e23]);
  });

  test.each([stored(new arrow.Int64(), BigInt64Array.of(2n ** 53n + 1n)), decimals(0, 2n ** 53n + 1n)])(
    "refuse an integer that no number holds (%#)",
    (vector) => expect(() => asValues(vector, { values: "number" })).toThrow(/cannot hold 9007199254740993/),
  );

  test.each([new arrow.Int32(), new arrow.Dictionary(new arrow.Float64(), new arrow.Int32())])(
    "refuse a null among %s",
    (type) => {
      expect(() => asValues(arrow.vectorFromArray([1, null], type))).toThrow(/index 1: The value is null/);
    },
  );

  test("refuse a null among 64-bit integers that are read as numbers", () => {
    const options = library === "flechette" ? {} : { values: "number" };
    expect(() => asValues(arrow.vectorFromArray([1n, null], new arrow.Int64()), options)).toThrow(
      /index 1: The value is null/,
    );
  });

  test("refuse a null key inside a dictionary, though a comparator would take it", () => {
    const dictionary = arrow.vectorFromArray(["a", null], new arrow.Utf8());
    const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32());
    const keys = read(arrow.makeVector(arrow.makeData({ type, data: Int32Array.of(0, 1), dictionary })));
    expect(() => QMap.fromArrays(keys, [1, 2], { compare: () => 1 })).toThrow(/index 1: The key is null/);
  });

  test("skip nulls among exact ticks on request", () => {
    const keys = read(stored(new arrow.TimestampNanosecond(), TICKS, Uint8Array.of(0b101)));
    expect(QMap.fromArrays(keys, [1, 2, 3], { keys: "bigint", missing: "skip" }).values()).toEqual([3, 1]);
  });
});

test("Arquero's string columns are keys", () => {
  const table = fromArrow(viaBytes(arrow.vectorFromArray(["b", "a", "b"])));
  expect(QMultiMap.fromArrays(table.column("column"), [1, 2, 3]).keys()).toEqual(["a", "b", "b"]);
});

test("a decimal of flechette is the key that its get gives", () => {
  const prices = flechette.columnFromArray([114n], flechette.decimal(9, 2));
  expect(QMap.fromArrays(prices, ["x"]).keys()).toEqual([prices.get(0)]);
});

test("decimals that flechette gives as bigints are bigint keys, after a null too", () => {
  const prices = flechette.columnFromArray([null, 114n], flechette.decimal(9, 2), { useDecimalInt: true });
  expect(QMap.fromArrays(prices, [1, 2], { missing: "skip" }).keys()).toEqual([114n]);
});

test.each([
  [Float64Array, Number],
  [BigInt64Array, BigInt],
])("a chunk of %o that a table has padded with nulls shifts no row", (Type, cast) => {
  const table = (a, b) =>
    new arrow.Table({ a: arrow.makeVector(Type.from(a, cast)), b: arrow.makeVector(Type.from(b, cast)) });
  const padded = table([1, 2, 3], [10])
    .concat(table([4], [40]))
    .getChild("b");
  expect(QMap.fromArrays([10, 40].map(cast), ["x", "y"]).getMany(padded)).toEqual(["x", undefined, undefined, "y"]);
});

test.each([
  ["has another stride", { stride: 2, values: Float64Array.of(7, 7, 7, 7) }],
  ["is too short", { values: Float64Array.of(7) }],
  ["has other items", { values: Float32Array.of(7, 7, 7, 7) }],
  ["has no typed array", { values: [7, 7] }],
  ["has nulls that it cannot name", { values: Float64Array.of(7, 7), nullCount: 1 }],
  ["has fewer rows", { values: Float64Array.of(7), length: 1 }],
])("a vector is read by get if its chunk %s", (_name, chunk) => {
  const data = [{ length: 2, nullCount: 0, ...chunk }];
  const vector = { type: new arrow.Float64(), length: 2, nullCount: 0, data, get: (row) => row + 1, toArray() {} };
  expect(QMap.fromArrays(vector, vector).keys()).toEqual([1, 2]);
});

test("ticks that merge are found among many in no order", () => {
  const ticks = BigInt64Array.from(upTo(5000), (i) => BigInt(((i * 7919) % 5000) * 1000));
  ticks[4000] = ticks[17] + 1n;
  const load = () => QMap.fromArrays(stored(new arrow.TimestampMicrosecond(), ticks), upTo(5000), { keys: "date" });
  expect(load).toThrow(`index 4000: The times ${ticks[17]} and ${ticks[4000]}`);
});

describe("an Arrow vector", () => {
  const SKIP = { missing: "skip" };

  test("with nulls is refused by row, or has them skipped", () => {
    const values = vectorOf([10, null, 30]);
    expect(() => QMap.fromArrays([1, 2, 3], values)).toThrow(/index 1.*value is null.*row 1.*missing: "skip"/);
    expect(() => new QMap().insertMany([1, 2, 3], values)).toThrow(/row 1/);
    expect(QMap.fromArrays([1, 2, 3], values, SKIP).aggregate()).toMatchObject({ mean: 20, min: 10 });
    const keys = vectorOf([5, null, 0, null], new arrow.Int32());
    expect(() => QMap.fromArrays(keys, upTo(4), { compare: (a, b) => a - b })).toThrow(/key is null.*row 1/);
    const map = QMap.fromArrays(keys, upTo(4), SKIP);
    expect(map.getMany(keys)).toEqual([0, undefined, 2, undefined]);
    expect(QMap.fromArrays([1, 2], vectorOf(["a", null], new arrow.Utf8())).values()).toEqual(["a", null]);
  });

  const dates = [3, 1, 2, 5].map((day) => new Date(day * 86_400_000));
  test.each([
    ...["Int8", "Uint16", "Int32", "Uint32"].map((name) => [name, [3, 1, 2, 5]]),
    ...["Float16", "Float32", "Float64"].map((name) => [name, [1.5, -2, 0.25, 7]]),
    ...["Int64", "Uint64"].map((name) => [name, [3n, 1n, 2n, 5n]]),
    ...["TimestampSecond", "TimestampMillisecond", "TimestampNanosecond", "DateDay", "DateMillisecond"].map((name) => [
      name,
      dates,
    ]),
    ["Utf8", ["c", "a", "b", "é"]],
    ["Binary", [3, 1, 2, 5].map((byte) => Uint8Array.of(byte, 0))],
  ])("of %s means what get gives, however it is chunked and sliced", (name, items) => {
    const whole = vectorOf(items, new arrow[name]());
    const parsed = arrow.tableFromIPC(arrow.tableToIPC(new arrow.Table({ whole }))).getChild("whole");
    for (const column of [whole, parsed, whole.slice(1, 3), whole.concat(parsed).slice(3, 7), whole.slice(0, 0)]) {
      const map = QMultiMap.fromArrays(column, column);
      expect(map.size).toBe(column.length);
      expect([itemsOf(column).map((key) => map.get(key)), map.getMany(column)]).toEqual([
        itemsOf(column),
        itemsOf(column),
      ]);
      expect(map.toArrays().values instanceof Float64Array).toBe(/^(Float|U?[iI]nt(?!64))/.test(name));
    }
  });

  test("with a dictionary gives its words", () => {
    expect(QMultiMap.fromArrays(arrow.vectorFromArray(["b", "a", "b"]), upTo(3)).groups().keys).toEqual(["a", "b"]);
  });
});
