// A table's memory follows its rows, and a lack of it loses nothing. test/stress measures the same from outside.

import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { interceptInstances } from "../support/instances.js";
import { seeded, shuffled, upTo } from "../support/random.js";

// Pools of their own, so that each test starts with no heap.
let library;
beforeEach(async () => {
  vi.resetModules();
  library = await import("../support/library.js");
});
afterEach(() => vi.unstubAllGlobals());

const rowsOf = (keys) => ({ key: Float64Array.from(keys), a: Float64Array.from(keys), b: Float64Array.from(keys) });
const tableOf = (keys, options) => library.SortedTable.from(rowsOf(keys), { key: "key", ...options });
const heapOf = (table) => library.homeOf(table).heap;
const isIntact = (table, keys) =>
  table.size === keys.length && table.select().b.every((cell, row) => cell === keys[row]);

/** More rows than a table has in a heap that it shares. */
const MANY = 100_000;

test("small tables share a heap", () => expect(new Set(upTo(500).map(() => heapOf(tableOf([1, 2])))).size).toBe(1));

test("a table of a few rows takes a small leaf", () => expect(heapOf(tableOf([1, 2])).used).toBe(128));

test.each(["clear", "dispose"])("%s gives a small table's memory back", (member) => {
  const table = tableOf(upTo(1000));
  const heap = heapOf(table);
  table[member]();
  expect(heap.used).toBe(0);
});

describe.each(["number", "bigint"])("a table with %s keys that has grown", (keyType) => {
  const grown = () => tableOf(upTo(5000), { keyType }).insertMany(rowsOf(upTo(MANY).slice(5000)));

  test("has moved to a heap of its own", () => expect(heapOf(grown()).large).toBe(true));
  test("has its rows", () => expect(isIntact(grown(), upTo(MANY))).toBe(true));

  test("has left nothing behind", () => {
    const heap = heapOf(tableOf([]));
    const { used } = heap;
    grown();
    expect(heap.used).toBe(used);
  });
});

describe("a large table that has lost most of its rows", () => {
  function shrunk() {
    const table = tableOf(upTo(2 * MANY));
    table.remove({ gte: 3000 });
    return table;
  }

  test("lets go of its heap", () => expect(heapOf(shrunk()).large).toBe(false));
  test("has the rest", () => expect(isIntact(shrunk(), upTo(3000))).toBe(true));
});

test("a window that slides takes no more memory", () => {
  const table = tableOf([]);
  const sizes = upTo(300).map((i) => {
    table.insertMany(rowsOf(upTo(500).map((row) => 500 * i + row - (row % 3) * 40))).remove({ lt: 500 * (i - 10) });
    return heapOf(table).u8.length;
  });
  expect(sizes.at(-1)).toBe(sizes[50]);
});

test("a write that finds room among freed blocks needs no growth", () => {
  const table = tableOf(upTo(2 * MANY));
  table.remove({ lt: MANY });
  const { length } = heapOf(table).u8;
  table.insertMany(rowsOf(upTo(MANY / 2).map((row) => 2 * MANY + row)));
  expect(heapOf(table).u8.length).toBe(length);
});

describe.each([
  ["a row", () => [0.5]],
  ["rows in order", () => upTo(9000).map((row) => 2000 + row)],
  ["rows in no order", () => shuffled(upTo(9000), seeded(1))],
])("without memory for %s", (_what, keys) => {
  function starved() {
    const table = tableOf(upTo(2000));
    const relent = library.failInTable(table, 0, true);
    const write = () => (keys().length === 1 ? table.insert({ key: keys()[0] }) : table.insertMany(rowsOf(keys())));
    return { table, write, relent };
  }

  test("the error says so", () =>
    expect(starved().write).toThrow(/SortedTable is out of memory.*The table is unchanged/));

  test("the table is as it was", () => {
    const { table, write } = starved();
    expect(write).toThrow(RangeError);
    expect(isIntact(table, upTo(2000))).toBe(true);
  });

  test("the same write works once there is some", () => {
    const { table, write, relent } = starved();
    expect(write).toThrow(RangeError);
    relent();
    write();
    expect(table.size).toBe(2000 + keys().length);
  });
});

test("reading and removing need no memory", () => {
  const table = tableOf(upTo(20_001));
  library.failInTable(table, 0, true);
  table.remove({ where: { a: { gt: 15_000 } } });
  expect(table.aggregate({ b: ["median"] }).b.median).toBe(7500);
});

test.each([
  [
    "no other heap can be had",
    () => {
      throw new RangeError("refused");
    },
  ],
  ["the other heap has no room for a list", (core) => core.failAfter(0, true)],
  ["the other heap has no room for its rows", (core) => core.failAfter(2, true)],
])("a table grows where it is if %s", (_why, adjust) => {
  const table = tableOf(upTo(5000));
  interceptInstances(adjust);
  expect(isIntact(table.insertMany(rowsOf(upTo(MANY).slice(5000))), upTo(MANY))).toBe(true);
});

test("with no heap at all, the error names the table", () => {
  interceptInstances(() => {
    throw new RangeError("refused");
  });
  expect(() => tableOf([1])).toThrow(/SortedTable is out of memory: no new WebAssembly instance/);
});
