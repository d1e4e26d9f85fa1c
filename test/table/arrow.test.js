import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import * as arrow15 from "apache-arrow-15";
import { describe, expect, test } from "vitest";
import { SortedTable } from "../support/library.js";
import { upTo } from "../support/random.js";
import { columnOf, emptyTable } from "../support/table/samples.js";

/** A vector with these stored integers, of which the last is null if `endsWithNull`. */
function stored(type, data, endsWithNull = false) {
  const length = type.typeId === arrow.Type.Decimal ? data.length / 4 : data.length;
  const nullBitmap = Uint8Array.of(2 ** (length - +endsWithNull) - 1);
  return arrow.makeVector(arrow.makeData({ type, length, data, nullBitmap, nullCount: +endsWithNull }));
}

const decimals = (scale, ...integers) =>
  stored(
    new arrow.Decimal(scale, 20, 128),
    new Uint32Array(BigInt64Array.from(integers.flatMap((each) => [each, each >> 63n])).buffer),
  );

const bytesOf = (vector) => arrow.tableToIPC(new arrow.Table({ x: vector }));

describe.each([
  ["apache-arrow", arrow.tableFromIPC],
  ["apache-arrow 15", arrow15.tableFromIPC],
  ["flechette", flechette.tableFromIPC],
])("with %s", (_name, open) => {
  const reopened = (vector) => open(bytesOf(vector)).getChild("x");
  const cellsOf = (vector) =>
    columnOf(emptyTable().insertMany({ time: upTo(vector.length), price: reopened(vector) }), "price");
  const keysOf = (vector, options, missing) =>
    columnOf(
      emptyTable(options).insertMany({ time: reopened(vector), price: upTo(vector.length) }, { missing }),
      "time",
    );

  test.each([
    ["floats", arrow.vectorFromArray([1.5, null], new arrow.Float32()), [1.5, NaN]],
    ["integers", arrow.vectorFromArray([-1, null], new arrow.Int16()), [-1, NaN]],
    ["64-bit integers", arrow.vectorFromArray([-1n, 2n ** 60n]), [-1, 2 ** 60]],
    ["64-bit integers with a null", arrow.vectorFromArray([2n ** 60n, null]), [2 ** 60, NaN]],
    ["booleans", arrow.vectorFromArray([true, false, null]), [1, 0, NaN]],
    ["nulls", arrow.vectorFromArray([null, null]), [NaN, NaN]],
    ["decimals", decimals(2, 114n, -5n), [1.14, -0.05]],
    [
      "a dictionary",
      arrow.vectorFromArray([7, 8, 7], new arrow.Dictionary(new arrow.Int32(), new arrow.Int8())),
      [7, 8, 7],
    ],
    ["days", stored(new arrow.DateDay(), Int32Array.of(2, 0), true), [172_800_000, NaN]],
    ["seconds", stored(new arrow.TimestampSecond(), BigInt64Array.of(-2n, 0n), true), [-2000, NaN]],
    [
      "microseconds",
      stored(new arrow.TimestampMicrosecond(), BigInt64Array.of(1700000000000250n, -250n)),
      [1700000000000.25, -0.25],
    ],
    ["nanoseconds", stored(new arrow.TimestampNanosecond(), BigInt64Array.of(1700000000001000000n)), [1700000000001]],
    ["times of day", stored(new arrow.TimeSecond(), Int32Array.of(3, 0), true), [3000, NaN]],
    ["durations of years", stored(new arrow.DurationNanosecond(), BigInt64Array.of(10n ** 17n)), [1e11]],
    ["durations", stored(new arrow.DurationMicrosecond(), BigInt64Array.of(1500n)), [1.5]],
  ])("%s are cells", (_what, vector, cells) => expect(cellsOf(vector)).toEqual(cells));

  test.each([
    ["text", arrow.vectorFromArray([null, "a"]), "Expected a number"],
    [
      "an integer that no number holds",
      arrow.vectorFromArray([1n, 2n ** 53n + 1n]),
      "A number cannot hold 9007199254740993",
    ],
    ["the same after a null", arrow.vectorFromArray([null, 2n ** 53n + 1n]), "A number cannot hold 9007199254740993"],
  ])("%s is refused", (_what, vector, message) =>
    expect(() => cellsOf(vector)).toThrow(`Column "price", row 1: ${message}`),
  );

  const NANOS = stored(
    new arrow.TimestampNanosecond(),
    BigInt64Array.of(1700000000000000002n, 1700000000000000001n, 0n),
    true,
  );

  test("bigint keys are exact ticks", () => {
    expect(keysOf(NANOS, { keyType: "bigint" }, "skip")).toEqual([1700000000000000001n, 1700000000000000002n]);
  });

  test.each(["number", "bigint"])("a null among %s keys is refused", (keyType) => {
    expect(() => keysOf(NANOS, { keyType })).toThrow(/"time", row 2: .* cannot be a key/);
  });

  test("ticks that round to one number stay two rows", () =>
    expect(keysOf(NANOS, {}, "skip")).toEqual([1.7e12, 1.7e12]));

  test.each([
    ["ticks", NANOS],
    ["decimals", decimals(3, 123456789012345001n, 123456789012345002n)],
  ])("under unique, %s that round to one number are refused", (_what, vector) => {
    expect(() => keysOf(vector, { unique: true }, "skip")).toThrow(/row 1: .*would become one key.*keyType: "bigint"/);
  });

  test("days are no bigint keys", () => {
    expect(() => keysOf(stored(new arrow.DateDay(), Int32Array.of(2)), { keyType: "bigint" })).toThrow(
      /cast it to Int64/,
    );
  });

  const chunk = (time) => arrow.tableFromArrays({ price: time.map((each) => 2 * each), time });
  const chunked = () => open(arrow.tableToIPC(chunk(Float64Array.of(3, 1)).concat(chunk(Float64Array.of(2)))));

  test("a table in chunks is data", () => {
    expect(SortedTable.from(chunked(), { key: "time" }).toJSON()).toEqual(
      [1, 2, 3].map((time) => ({ time, price: 2 * time })),
    );
  });

  test("a column that it lacks is named", () => {
    expect(() => SortedTable.from(chunked(), { key: "when" })).toThrow('no column "when"; it has "price", "time"');
  });
});

const runEndEncoded = (items, type) =>
  flechette.columnFromArray(items, flechette.runEndEncoded(flechette.int32(), type));

test("run-end encoded numbers are cells", () => {
  expect(
    columnOf(emptyTable().insertMany({ time: [1, 2], price: runEndEncoded([5, 5], flechette.float64()) }), "price"),
  ).toEqual([5, 5]);
});

test.each([
  ["a run-end encoded duration", runEndEncoded([1000n], flechette.duration(flechette.TimeUnit.MICROSECOND))],
  ["a run-end encoded decimal", runEndEncoded([1.5], flechette.decimal(10, 2))],
  ["an interval", flechette.columnFromArray([1], flechette.interval(flechette.IntervalUnit.YEAR_MONTH))],
])("%s is refused, since its unit would be lost", (_what, price) => {
  expect(() => emptyTable().insertMany({ time: [1], price })).toThrow(/Column "price": .* are not read: cast it/);
});

test("durations in a layout that is not recognised are milliseconds too", () => {
  const price = { type: { typeId: 18, unit: 0 }, length: 2, get: (row) => [3n, null][row], toArray() {} };
  expect(columnOf(emptyTable().insertMany({ time: [1, 2], price }), "price")).toEqual([3000, NaN]);
});

test("two columns of one name are refused", () => {
  const column = flechette.columnFromArray([1]);
  const table = flechette.tableFromColumns([
    ["time", column],
    ["price", column],
    ["price", column],
  ]);
  expect(() => emptyTable().insertMany(table)).toThrow('2 columns named "price"');
});

describe("bigint keys from timestamps", () => {
  const [micros, nanos] = [arrow.TimestampMicrosecond, arrow.TimestampNanosecond].map((Type) =>
    stored(new Type(), BigInt64Array.of(1n)),
  );
  const loaded = () => emptyTable({ keyType: "bigint" }).insertMany({ time: micros, price: [1] });

  test("refuse rows in another unit", () =>
    expect(() => loaded().insertMany({ time: nanos, price: [1] })).toThrow(/cast it to microseconds/));
  test("refuse a join in another unit", () => expect(() => loaded().join(nanos)).toThrow(/cast it to microseconds/));

  test("refuse durations in another unit", () => {
    expect(() => loaded().join(stored(new arrow.DurationSecond(), BigInt64Array.of(1n)))).toThrow(
      /cast it to microseconds/,
    );
  });

  test("keep their unit in a structured clone", () => {
    expect(() => SortedTable.revive(structuredClone(loaded())).join(nanos)).toThrow(/cast it to microseconds/);
  });

  test("take another unit after clear", () => {
    const table = loaded();
    table.clear();
    expect(table.insertMany({ time: nanos, price: [1] }).size).toBe(1);
  });
});
