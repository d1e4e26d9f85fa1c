import { describe, expect, test } from "vitest";
import { SortedTable } from "../support/library.js";
import { upTo } from "../support/random.js";
import { emptyTable, threeRows } from "../support/table/samples.js";

test.each([
  [undefined, TypeError, /the options must be an object/],
  [{ columns: [] }, TypeError, /The key option must be the name of a column, not undefined/],
  [{ key: "a" }, TypeError, /The columns option must be an array of names, not undefined/],
  [{ key: "a", columns: [1] }, TypeError, /must be the name of a column, not a number/],
  [{ key: "a", columns: ["b", "b"] }, TypeError, /has "b" twice/],
  [{ key: "a", columns: ["a"] }, TypeError, /"a" is the key/],
  [{ key: "a", columns: [], keyType: "date" }, TypeError, /keyType option must be "number", "bigint"/],
  [{ key: "a", columns: [], unique: 1 }, TypeError, /unique must be a boolean/],
  [{ key: "a", columns: [], missing: "skip" }, TypeError, /Unknown field "missing"/],
  [{ key: "a", columns: upTo(65).map(String) }, RangeError, /at most 64 columns besides its key, not 65/],
])("the options %j are refused", (options, Class, message) => {
  expect(() => new SortedTable(options)).toThrow(
    expect.objectContaining({ name: Class.name, message: expect.stringMatching(message) }),
  );
});

test("a table gives its names", () => expect([emptyTable().key, emptyTable().columns]).toEqual(["time", ["price"]]));

test("the user's array of names is copied", () => {
  const columns = ["price"];
  const table = emptyTable({ columns });
  columns[0] = "other";
  expect(table.columns).toEqual(["price"]);
});

test("its own array of names cannot be changed", () => expect(() => emptyTable().columns.push("x")).toThrow(TypeError));

describe("from takes all the other columns", () => {
  test("of an object", () =>
    expect(SortedTable.from({ b: [1], a: [2], c: [3] }, { key: "a" }).columns).toEqual(["b", "c"]));

  test("that any row has", () => {
    expect(
      SortedTable.from(
        [
          { a: 1, b: 1 },
          { a: 2, c: 1 },
        ],
        { key: "a" },
      ).columns,
    ).toEqual(["b", "c"]);
  });

  test.each([[[]], [[Object.create({ a: 1, b: 2 })]]])("but does not guess them from the rows %j", (rows) => {
    expect(() => SortedTable.from(rows, { key: "a" })).toThrow(
      /No row has "a" as its own field.*pass the columns option/,
    );
  });

  test("but no unknown option", () =>
    expect(() => SortedTable.from([], { key: "a", keys: 1 })).toThrow(/Unknown field "keys"/));
});

describe.each(["__proto__", "constructor", "count", "length", "", "0"])("a column named %j", (name) => {
  const field = (value) => Object.fromEntries([[name, value]]);
  const table = () => SortedTable.from({ key: [1, 2], ...field([5, 7]) }, { key: "key" });

  test("is a field of a row", () => expect(Object.getOwnPropertyDescriptor(table().at(0), name).value).toBe(5));
  test("is selected", () =>
    expect(Object.entries(table().select({ columns: [name] }))).toEqual([[name, Float64Array.of(5, 7)]]));
  test("has statistics", () =>
    expect(Object.entries(table().aggregate(field(["sum"])))).toEqual([[name, { sum: 12 }]]));
  test("takes a condition", () => expect(table().count({ where: field(7) })).toBe(1));
  test("is a gap in a row that leaves it out", () => expect(table().insert({ key: 3 }).at(2)[name]).toBeNaN());
  test("is a gap in a batch of such rows", () =>
    expect(
      table()
        .insertMany([{ key: 3 }])
        .at(2)[name],
    ).toBeNaN());
  test("is missed in an object of columns", () =>
    expect(() => table().insertMany({ key: [3] })).toThrow(/has no column/));
  test("is revived", () => expect(SortedTable.revive(structuredClone(table())).at(1)[name]).toBe(7));
});

test("clear keeps the options", () => {
  const table = threeRows({ unique: true });
  table.clear();
  expect(table.insertMany([{ time: 1 }, { time: 1, price: 2 }]).toJSON()).toEqual([{ time: 1, price: 2 }]);
});

describe("after dispose", () => {
  const disposed = () => {
    const table = threeRows();
    table.dispose();
    return table;
  };

  test.each(
    Object.entries({
      size: (table) => table.size,
      key: (table) => table.key,
      columns: (table) => table.columns,
      insert: (table) => table.insert({ time: 1 }),
      insertMany: (table) => table.insertMany([]),
      remove: (table) => table.remove({}),
      clear: (table) => table.clear(),
      count: (table) => table.count(),
      select: (table) => table.select(),
      rows: (table) => table.rows(),
      at: (table) => table.at(0),
      rank: (table) => table.rank(0),
      find: (table) => table.find(NaN),
      join: (table) => table.join([]),
      aggregate: (table) => table.aggregate({}),
      buckets: (table) => table.buckets([], {}),
      windows: (table) => table.windows({ lt: [] }, {}),
      downsample: (table) => table.downsample("price", { width: 1 }),
      toJSON: (table) => table.toJSON(),
    }),
  )("%s throws", (_name, use) => expect(() => use(disposed())).toThrow("This SortedTable has been disposed"));

  test("it may be disposed again", () => expect(() => disposed()[Symbol.dispose]()).not.toThrow());
});

test.each([
  ["insert", (table, get) => table.insert(Object.defineProperty({}, "time", { get }))],
  ["insertMany", (table, get) => table.insertMany([Object.defineProperty({}, "time", { get })])],
  ["count", (table, get) => table.count(Object.defineProperty({}, "gt", { get }))],
  ["join", (table, get) => table.join({ length: 1, at: get })],
  ["buckets", (table, get) => table.buckets({ length: 1, at: get }, {})],
])("%s notices a getter that disposes of the table", (_name, use) => {
  const table = threeRows();
  expect(() => use(table, () => (table.dispose(), 1))).toThrow(/has been disposed/);
});
