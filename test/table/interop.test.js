// A table prints, compares and travels as a map does.

import { readFileSync } from "node:fs";
import { inspect, isDeepStrictEqual } from "node:util";
import { deserialize } from "node:v8";
import fastDeepEqual from "fast-deep-equal";
import { freeze } from "immer";
import { describe, expect, test } from "vitest";
import { reactive } from "vue";
import { QMap, SortedTable } from "../support/library.js";
import { emptyTable, threeRows } from "../support/table/samples.js";

test("it prints its rows", () =>
  expect(inspect(emptyTable().insert({ time: 1 }))).toBe("SortedTable(1) { { time: 1, price: NaN } }"));

test("it prints that it has been disposed", () => {
  const table = threeRows();
  table.dispose();
  expect(inspect(table)).toBe("SortedTable <disposed>");
});

describe.each([
  ["isDeepStrictEqual", isDeepStrictEqual],
  ["fast-deep-equal", fastDeepEqual],
])("%s", (_name, equal) => {
  const one = (row, options) => emptyTable(options).insert(row);

  test("finds equal rows equal, gaps too, whatever the options", () =>
    expect(equal(threeRows(), threeRows({ unique: true }))).toBe(true));

  test("finds all gaps equal, whatever their bits", () => {
    const price = new Float64Array(BigInt64Array.of(-1n).buffer);
    expect(equal(emptyTable().insertMany({ time: [1], price }), one({ time: 1 }))).toBe(true);
  });

  test.each([
    ["keys", one({ time: 2, price: 0 })],
    ["cells", one({ time: 1, price: 1 })],
    ["a gap from 0", one({ time: 1 })],
    ["names", one({ time: 1, cost: 0 }, { columns: ["cost"] })],
    ["sizes", emptyTable()],
  ])("tells %s apart", (_what, other) => expect(equal(one({ time: 1, price: 0 }), other)).toBe(false));
});

test("JSON gives the table again", () => {
  expect(SortedTable.from(JSON.parse(JSON.stringify(threeRows())), { key: "time" }).toJSON()).toEqual(
    threeRows().toJSON(),
  );
});

test("JSON makes no gap of an infinite cell", () => {
  const write = () => JSON.stringify(emptyTable().insert({ time: 1, price: Infinity }));
  if (JSON.rawJSON) expect(write()).toBe('[{"time":1,"price":1e999}]');
  else expect(write).toThrow(/The price of Infinity needs JSON.rawJSON/);
});

test("toJSON itself keeps an infinite cell", () =>
  expect(emptyTable().insert({ time: 1, price: Infinity }).toJSON()[0].price).toBe(Infinity));

test("a frozen table can still be written", () => expect(freeze(threeRows(), true).insert({ time: 1 }).size).toBe(4));

test("Vue leaves it unwrapped", () => expect(reactive({ table: threeRows() }).table.size).toBe(3));

describe.each([{}, { unique: true }, { keyType: "bigint" }])("revived with the options %j", (options) => {
  const revived = (table) => SortedTable.revive(structuredClone(table));
  const added = (table) => table.insert({ time: 10, price: 9 }).toJSON();

  test("it has its rows and its options", () =>
    expect(added(revived(threeRows(options)))).toEqual(added(threeRows(options))));
  test("an empty one has its options", () =>
    expect(added(revived(emptyTable(options)))).toEqual(added(emptyTable(options))));
});

test("a clone can be revived twice", () => {
  const clone = structuredClone(threeRows());
  SortedTable.revive(clone);
  expect(SortedTable.revive(clone).at(1).price).toBeNaN();
});

test.each([
  ["a later format", (data) => (data.format = 2), /its format, 2, is from a later release/],
  ["no format", (data) => delete data.format, /its format is damaged/],
  ["other settings", (data) => (data.settings = { unique: 0 }), /its settings are damaged/],
  [
    "two units",
    (data) => (data.settings = { seconds: 0, milliseconds: 0, not: 0, unique: 0, microseconds: 0, nanoseconds: 0 }),
    /its settings are damaged/,
  ],
  ["no columns", (data) => (data.columns = []), /its columns are damaged/],
  ["cells in a plain array", (data) => (data.columns[1].cells = [1, 0, 3]), /its columns are damaged/],
  ["bigints as cells", (data) => (data.columns[1].cells = new BigInt64Array(3)), /its columns are damaged/],
  ["no gaps", (data) => delete data.columns[1].gaps, /its columns are damaged/],
  ["a gap beyond the rows", (data) => (data.columns[1].gaps[0] = 3), /its gaps are damaged/],
  ["a name twice", (data) => (data.columns[1].name = "time"), /its names are damaged/],
  ["a short column", (data) => (data.columns[0].cells = Float64Array.of(1)), /its columns differ in length/],
  ["keys out of order", (data) => data.columns[0].cells.reverse(), /its keys are out of order/],
  ["NaN as the first key", (data) => (data.columns[0].cells[0] = NaN), /its keys are out of order/],
  ["a unique key twice", (data) => (data.columns[0].cells[1] = 10), /its keys are out of order/],
])("a clone with %s is refused", (_what, damage, message) => {
  const clone = structuredClone(threeRows({ unique: true }));
  damage(clone.qtable);
  expect(() => SortedTable.revive(clone)).toThrow(message);
});

test.each([
  [null, /null with no "qtable" is not one/],
  [[{ time: 1 }], /use SortedTable.from/],
  [structuredClone(new QMap()), /use QMap.revive/],
  [{ ...new Proxy(threeRows(), {}) }, /it was disposed, or behind a Proxy/],
])("revive refuses %o", (clone, message) => expect(() => SortedTable.revive(clone)).toThrow(message));

describe("what format 1 has stored", () => {
  const stored = JSON.parse(readFileSync("test/stored/table-format-1.json", "utf8"));
  const open = (name) => SortedTable.revive(deserialize(Buffer.from(stored[name], "base64")));

  test("opens with number keys", () => {
    expect(open("numbers").insert({ time: 1.5, price: 7 }).toJSON()).toEqual([
      { time: -Infinity, price: -0 },
      { time: 1.5, price: NaN },
      { time: 1.5, price: 2 },
      { time: 1.5, price: 7 },
    ]);
  });

  test("opens with unique bigint keys", () => {
    expect(open("bigints").insert({ time: 1n, price: 7 }).toJSON()).toEqual([
      { time: 1n, price: 7 },
      { time: 2n ** 63n - 1n, price: Infinity },
    ]);
  });
});
