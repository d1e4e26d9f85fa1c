// The edges of queries, joins and charts, and their errors. model.test.js has their ordinary answers.

import { describe, expect, test } from "vitest";
import { SortedTable } from "../support/library.js";
import { upTo } from "../support/random.js";
import { columnOf, emptyTable, tableOfCells, threeRows } from "../support/table/samples.js";

const SUM = { price: ["sum"] };

test.each([
  ["count", [{ limit: 1 }], /Unknown field "limit" in the query/],
  ["count", [{ gt: null }], /bound gt: null cannot be a key: for an open end/],
  ["count", [{ lte: NaN }], /bound lte: NaN cannot be a key/],
  ["count", [{ lt: "5" }], /bound lt: Expected a number/],
  ["count", [{ where: { cost: 1 } }], /Unknown column "cost" in where; the table has "time", "price"/],
  ["count", [{ where: new Map() }], /where must be an object .*not an instance of Map/],
  ["count", [{ where: () => true }], /where must be an object .*not a function/],
  ["count", [{ where: { price: null } }], /where "price": null cannot be a bound/],
  ["count", [{ where: { price: { gt: NaN } } }], /where "price": NaN cannot be a bound/],
  ["count", [{ where: { price: { eq: 1 } } }], /Unknown field "eq" in where "price"/],
  ["count", [{ where: { price: [1, 2] } }], /where "price" must be a number or bounds/],
  ["select", [{ limit: -1 }], /limit must be a count/],
  ["select", [{ offset: 0.5 }], /offset must be a count/],
  ["select", [{ reverse: 1 }], /reverse must be a boolean/],
  ["select", [{ columns: ["cost"] }], /Unknown column "cost" in the columns option/],
  ["rows", [{ columns: [] }], /Unknown field "columns"/],
  ["remove", [], /remove needs a query.*clear\(\)/],
  ["remove", [{ where: { price: undefined } }], /where "price" is undefined, which would remove/],
  ["remove", [5], /the query must be an object/],
  ["at", ["1"], /An index must be a number/],
  ["rank", [NaN], /NaN cannot be a key/],
  ["find", [NaN, { match: "floor" }], /NaN cannot be a key/],
  ["find", [1, { match: "near" }], /The match option must be/],
  ["find", [1, { within: -1 }], /within must be a distance of 0 or more/],
  ["find", [1, { columns: [] }], /Unknown field "columns"/],
  ["join", [[1, "2"], { match: "floor" }], /keys, row 1: Expected a number/],
  ["join", [5], /keys must be an array/],
  ["aggregate", [["sum"]], /The statistics must be an object/],
  ["aggregate", [{ cost: ["sum"] }], /Unknown column "cost" in the statistics/],
  ["aggregate", [{ price: "sum" }], /must be an array such as \["sum"\]/],
  ["aggregate", [{ price: ["avg"] }], /Unknown statistic "avg" for "price"; use count, sum, mean/],
  ["aggregate", [{ price: ["toString"] }], /Unknown statistic "toString"/],
  ["aggregate", [{ price: ["p100.1"] }], /Unknown statistic "p100.1"/],
  ["aggregate", [{ price: ["p-1"] }], /Unknown statistic "p-1"/],
  ["aggregate", [{ time: ["min"] }], /The key "time" has only a count/],
  ["buckets", [[1, NaN], SUM], /edges, row 1: NaN cannot be a key/],
  ["buckets", [[1, 2], SUM, { lt: 1 }], /Unknown field "lt"/],
  ["windows", [{}, SUM], /needs a column of bounds/],
  ["windows", [{ gt: [1], gte: [1] }, SUM], /Give gt or gte, not both/],
  ["windows", [{ gt: [1], lt: [1, 2] }, SUM], /differ in length, 1 against 2/],
  ["windows", [{ gt: 1, lt: [1] }, SUM], /gt must be a column with a bound for each window/],
  ["windows", [{ lt: [1], where: {} }, SUM], /Unknown field "where"/],
  ["windows", [{ lt: [1] }, SUM, { where: {} }], /no third argument/],
  ["downsample", [{ width: 1 }], /must be the name of a column/],
  ["downsample", ["time", { width: 1 }], /"time" is the key/],
  ["downsample", ["price", {}], /width must be a number/],
  ["downsample", ["price", { width: 1, lte: 1 }], /Unknown field "lte"/],
  ...[0, 1.5, 2 ** 24 + 1].map((width) => ["downsample", ["price", { width }], /width must be a whole number/]),
])("%s refuses %j", (member, args, message) => expect(() => threeRows()[member](...args)).toThrow(message));

describe.each([
  ["an empty table", emptyTable],
  ["a table with rows", threeRows],
])("%s", (_name, make) => {
  test.each([1, 39, 40, 41, 2047, 2048, 2049])("refuses edges that descend at index %i", (index) => {
    const edges = upTo(2100).with(index, index - 1.5);
    expect(() => make().buckets(edges, SUM)).toThrow(new RegExp(`the one at index ${index} lies below`));
  });

  test.each([[[]], [[1]]])("has no bucket for the edges %j", (edges) => {
    expect(make().buckets(edges, SUM).price.sum).toEqual(new Float64Array(0));
  });
});

test("a bigint key is no column of a join", () => {
  expect(() => threeRows({ keyType: "bigint" }).join([10n], { columns: ["time"] })).toThrow(
    /the key "time" is a bigint/,
  );
});

test.each([[NaN], [null], ["10"], [2n ** 53n + 1n]])("find has no exact match for %o", (key) => {
  expect(threeRows().find(key)).toBeUndefined();
});

test.each([
  ["number", ["10", 10]],
  ["number", BigInt64Array.of(2n ** 53n + 1n, 10n)],
  ["bigint", Float64Array.of(10.5, 10)],
  ["bigint", BigUint64Array.of(2n ** 63n, 10n)],
])("among %s keys, the first of %o has no exact match", (keyType, keys) => {
  const table = threeRows({ keyType }).insertMany({ time: [2 ** 53 - 1, -(2n ** 63n)], price: [5, 5] });
  expect([...table.join(keys).price]).toEqual([NaN, 1]);
});

test("find can be given to map", () => {
  const table = threeRows();
  expect([30, 10].map(table.find, table).map(({ price }) => price)).toEqual([3, 1]);
});

test("a Date is a bound and a condition", () => {
  expect(threeRows().count({ gte: new Date(20), where: { price: new Date(3) } })).toBe(1);
});

test("statistics that are undefined are left out", () =>
  expect(threeRows().aggregate({ price: undefined })).toEqual({}));

test("a condition that is undefined is left out", () =>
  expect(threeRows().count({ where: { price: undefined } })).toBe(3));

test.each([
  [{ gt: Infinity }, []],
  [{ gte: Infinity }, [Infinity]],
  [{ lt: -Infinity }, []],
  [{ gt: -Infinity, lt: 0 }, [-5e-324]],
  [{ gt: -5e-324, lt: 5e-324 }, [-0, 0]],
  [{ gt: -0, lt: Infinity }, [5e-324]],
  [0, [-0, 0]],
])("the condition %o is exact", (x, met) => {
  const table = tableOfCells([-Infinity, -5e-324, -0, 0, 5e-324, Infinity, NaN]);
  expect([...table.select({ where: { x } }).x]).toEqual(met);
});

describe("the greatest bigint", () => {
  const TOP = 2n ** 63n - 1n;
  const table = () =>
    emptyTable({ keyType: "bigint" })
      .insertMany({ time: [TOP, 0n], price: [1, 0] })
      .insert({ time: TOP, price: 2 });

  test("keeps its rows in order", () => expect(columnOf(table(), "price")).toEqual([0, 1, 2]));
  test("has no row above it", () => expect(table().count({ gt: TOP })).toBe(0));
  test("has a floor", () => expect(table().find(TOP, { match: "floor" }).price).toBe(2));
});

describe("a step of rows", () => {
  test.each([
    ["insert", (table) => table.insert({ time: 99 })],
    ["insertMany", (table) => table.insertMany([{ time: 99 }])],
    ["a sorted batch", (table) => table.insertMany(upTo(9000).map((i) => ({ time: -i })))],
    ["remove", (table) => table.remove({ gte: 30 })],
    ["clear", (table) => table.clear()],
  ])("throws after %s", (_name, change) => {
    const table = threeRows();
    const rows = table.rows();
    rows.next();
    change(table);
    expect(() => rows.next()).toThrow(/has changed since this iteration began/);
  });

  test("throws though it is the first", () => {
    const table = threeRows();
    const rows = table.rows();
    table.insert({ time: 1 });
    expect(() => rows.next()).toThrow(/has changed/);
  });

  test("goes on after calls that change nothing", () => {
    const table = tableOfCells(upTo(100));
    const seen = [];
    for (const { x } of table.rows({ where: { x: { gte: 10 } } })) {
      table.remove({ lt: 0 });
      seen.push(table.insertMany([]).count({ where: { x } }) && x);
    }
    expect(seen).toEqual(upTo(100).slice(10));
  });
});

describe("downsample", () => {
  const keysDrawn = (time, options) => [
    ...SortedTable.from({ time, x: upTo(time.length) }, { key: "time" }).downsample("x", options).time,
  ];

  test("puts infinite keys in the outer parts", () => {
    expect(keysDrawn([-Infinity, 0, 1, 2, 3, 4, Infinity], { width: 2 })).toEqual([-Infinity, 1, 2, Infinity]);
  });

  test("takes an infinite end as an open one", () => {
    expect(keysDrawn([0, 1, 2, 3, 4, 5], { gte: -Infinity, lt: Infinity, width: 2 })).toEqual([0, 2, 3, 5]);
  });

  test("cuts a range that no number spans", () => {
    expect(keysDrawn([-1.5e308, -2, -1, 1, 2, 1.5e308], { width: 2 })).toEqual([-1.5e308, -1, 1, 1.5e308]);
  });

  test("draws a table with only infinite keys", () =>
    expect(keysDrawn([Infinity, Infinity], { width: 3 })).toHaveLength(2));
});

test("more statistics than the core takes at once are all given", () => {
  const names = upTo(300).map((i) => `p${i / 4}`);
  expect(Object.values(tableOfCells(upTo(401)).aggregate({ x: names }).x)).toEqual(upTo(300));
});
