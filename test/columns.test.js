// Columns of questions, and the columns of real libraries.

import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import { fromArrow } from "arquero";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KINDS, ORDERS } from "./support/kinds.js";
import { QMap, QMultiMap } from "./support/library.js";
import { upTo } from "./support/random.js";

const ALL = { ...KINDS, ...ORDERS };

describe.each(Object.keys(ALL))("with %s keys", (name) => {
  const { key, options, order } = ALL[name];
  const keys = fc.array(fc.nat(400).map(key), { maxLength: 600, size: "max" });
  const forAll = (check) =>
    fc.assert(fc.property(keys, keys, fc.boolean(), check), { seed: 26, numRuns: 6, endOnFailure: true });
  const hasDistances = /number|bigint|date/.test(name);

  test.each(["floor", "ceiling", ...(hasDistances ? ["nearest"] : [])])("getMany matches as %sEntry does", (match) =>
    forAll((held, probes, oldest) => {
      const map = QMultiMap.fromArrays(held, upTo(held.length), { ...options, ties: oldest ? "oldest" : "newest" });
      expect(map.getMany(probes, { match })).toEqual(probes.map((probe) => map[`${match}Entry`](probe)?.[1]));
    }),
  );

  test.each([["gt", "lte"], ["gte", "lt"], ["gte"], ["lte"]])("aggregateMany agrees with a scan (%s %s)", (...names) =>
    forAll((held, probes, rolling) => {
      const values = held.map((_, i) => (i * 7) % 23);
      const map = QMultiMap.fromArrays(held, values, { ...options, values: held.length % 3 ? "number" : undefined });
      const starts = rolling ? probes.toSorted(order) : probes;
      const columns = [starts, starts.map((_, i) => starts[Math.min(i + 60, starts.length - 1)])];
      const passes = {
        gt: (sign) => sign > 0,
        gte: (sign) => sign >= 0,
        lt: (sign) => sign < 0,
        lte: (sign) => sign <= 0,
      };
      const rows = starts.map((_, row) =>
        values.filter((_value, i) => names.every((side, s) => passes[side](order(held[i], columns[s][row])))),
      );
      expect(map.aggregateMany(Object.fromEntries(names.map((side, s) => [side, columns[s]])))).toEqual({
        count: Uint32Array.from(rows, (within) => within.length),
        sum: Float64Array.from(rows, (within) => within.reduce((sum, value) => sum + value, 0)),
        min: Float64Array.from(rows, (within) => (within.length ? Math.min(...within) : NaN)),
        max: Float64Array.from(rows, (within) => (within.length ? Math.max(...within) : NaN)),
      });
    }),
  );
});

test.each([
  ["numbers", Number, 2],
  ["bigints", BigInt, 2n],
  ["bigints, by a number", BigInt, 2.5],
  ["dates", (time) => new Date(time), 2],
])("within includes its own distance, for %s", (_name, key, within) => {
  const map = new QMap([[key(10), "a"]]);
  expect(map.getMany([7, 8, 12, 13].map(key), { match: "nearest", within })).toEqual([undefined, "a", "a", undefined]);
});

test("a rolling sum keeps no trace of a huge value that has left the window", () => {
  const values = Float64Array.from(upTo(500), (i) => (i === 100 ? 1e300 : 1));
  const { sum } = QMap.fromArrays(upTo(500), values).aggregateMany({
    gt: upTo(500).map((i) => i - 50),
    lte: upTo(500),
  });
  expect(sum[150]).toBe(50);
});

test.each([
  [(map) => map.getMany([1], { match: "below" }), /match option must be "exact"/],
  [(map) => map.getMany([1], { within: -1 }), /distance of 0 or more/],
  [(map) => map.getMany([1], { within: "1" }), /within must be a number/],
  [(map) => map.getMany([1, "2"], { match: "floor" }), /index 1.*number keys/],
  [() => new QMap([["a", 1]]).getMany(["a"], { match: "floor", within: 1 }), /within needs number, bigint or date/],
  [(map) => map.aggregateMany({}), /needs a column of bounds/],
  [(map) => map.aggregateMany({ gt: [1], gte: [1] }), /gt or gte, not both/],
  [(map) => map.aggregateMany({ gt: [1], lt: [1, 2] }), /differ in length, 1 against 2/],
  [(map) => map.aggregateMany({ gt: 1 }), /gt must be an array/],
  [(map) => map.getMany("abc"), /keys must be an array/],
])("a bad question is refused (%#)", (ask, message) => {
  expect(() => ask(new QMap([[1, 1]]))).toThrow(message);
});

describe("quantile", () => {
  const map = QMap.fromArrays(upTo(11), upTo(11));
  test("stays within bounds", () => expect(map.quantile(0.5, { gte: 5 })).toBe(7.5));
  test("of an empty range is undefined", () => expect(map.quantile(0.5, { gt: 10 })).toBeUndefined());
  test("ignores the index that map passes", () => expect([0.2, 0.5].map(map.quantile, map)).toEqual([2, 5]));
  test("so does getMany", () => expect([[1], [2]].map(map.getMany, map)).toEqual([[1], [2]]));
  test("of dates is a date", () => {
    expect(QMap.fromArrays([new Date(0), new Date(10)], [0, 0]).quantile(0.5)).toEqual(new Date(5));
  });
});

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
