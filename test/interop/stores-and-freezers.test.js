// Tools that look at a map, freeze it or store it.

import { readFileSync } from "node:fs";
import { inspect } from "node:util";
import { deserialize } from "node:v8";
import { runInNewContext } from "node:vm";
import { configureStore } from "@reduxjs/toolkit";
import deepFreeze from "deep-freeze";
import deepFreezeEs6 from "deep-freeze-es6";
import deepFreezeStrict from "deep-freeze-strict";
import { freeze } from "immer";
import { describe, expect, test } from "vitest";
import { ref } from "vue";
import { QMap, QMapIterator, QMultiMap, SortedSet, StlIterator } from "../support/library.js";
import { numbers } from "../support/maps.js";

const disposed = (map = numbers()) => (map.dispose(), map);

test("Redux Toolkit sees no mutation in a map that has not changed", () => {
  const middleware = (defaults) => defaults({ serializableCheck: false });
  const store = configureStore({ reducer: (state = { rows: numbers() }) => state, middleware });
  expect(store.dispatch({ type: "any" })).toEqual({ type: "any" });
});

test.each([
  ["numbers", numbers],
  ["tuples", () => new QMap([[[new Date(0), Uint8Array.of(1), [null]], {}]])],
])("each look at a map of %s finds what the last one did", (_name, make) => {
  const map = make();
  const look = () => [map.qmap, ...Object.values(map.qmap)];
  const first = look();
  expect(look().every((part, i) => part === first[i])).toBe(true);
});

test("a look after a write finds the write", () => {
  const map = numbers();
  const before = map.qmap.values;
  expect([before, map.set(1, 11).qmap.values]).toEqual([Float64Array.of(10, 20), Float64Array.of(11, 20)]);
});

test("what was done to an earlier look does not show in a later one", () => {
  const map = numbers();
  const keys = map.qmap.keys.fill(0);
  expect([keys[0], QMap.revive(structuredClone(map)).keys()]).toEqual([0, [1, 2]]);
});

describe.each([
  ["a disposed map", disposed],
  ["a map behind a Proxy", () => new Proxy(numbers(), {})],
  ["a view behind a Proxy", () => new Proxy(numbers().asMap(), {})],
])("%s", (_name, make) => {
  test("can be spread, and what that gives is refused by name", () => {
    expect(() => QMap.revive(structuredClone({ ...make() }))).toThrow(/disposed, or behind a Proxy/);
  });
});

test.each(Object.entries({ deepFreeze, deepFreezeEs6, deepFreezeStrict, immer: (state) => freeze(state, true) }))(
  "%s passes over a map of numbers",
  (_name, deeply) => expect(deeply({ map: numbers() }).map.get(2)).toBe(20),
);

test("numbers travel as typed arrays, whatever the options", () => {
  const { format, keys, values } = structuredClone(new QMap([[1, 0.5]], { compare: (a, b) => a - b })).qmap;
  expect([format, keys, values]).toEqual([2, Float64Array.of(1), Float64Array.of(0.5)]);
});

test("maps that hold NaN are equal, whatever its bits", () => {
  const [odd] = new Float64Array(BigInt64Array.of(-1n).buffer);
  expect(QMap.fromArrays([1], Float64Array.of(odd))).toStrictEqual(new QMap([[1, NaN]]));
});

describe.each([1, 2])("the bytes that a release stored in format %i", (format) => {
  const all = JSON.parse(readFileSync(`test/stored/format-${format}.json`, "utf8"));
  const data = (name) => deserialize(Buffer.from(all[name], "hex"));

  test("give numbers", () => {
    expect(QMap.revive(data("numbers")).toArrays()).toEqual({
      keys: Float64Array.of(-Infinity, 1, 2),
      values: Float64Array.of(NaN, 7, 0.5),
    });
  });

  test.each([
    ["newest", ["newer", "new", "old", { n: 1 }]],
    ["oldest", ["old", "new", "newer"]],
  ])("give a multimap with ties: %s", (name, values) => {
    const map = QMap.revive(data(name));
    map.insert(map.firstKey(), "newer");
    expect([map.constructor, map.values()]).toEqual([QMultiMap, values]);
  });

  test("give a map with a comparator", () => {
    expect(QMap.revive(data("compared"), { compare: (a, b) => b - a }).keys()).toEqual([2, 1]);
  });

  test.runIf(format > 1)("give the directions of fields", () => {
    expect(QMap.revive(data("fields")).set(["a", 3], 3).values()).toEqual([3, 2, 1]);
  });

  test.runIf(format > 1)("give a set", () => {
    expect([...SortedSet.revive(data("set"), { by: (name) => name.toLowerCase() })]).toEqual(["B", "a"]);
  });
});

describe("options", () => {
  const TAKERS = {
    removeRange: (options) => numbers().removeRange(options),
    range: (options) => numbers().range(options),
    constructor: (options) => new QMap(null, options),
    fromArrays: (options) => QMap.fromArrays([], [], options),
    insertMany: (options) => numbers().insertMany([], [], options),
    getMany: (options) => numbers().getMany([], options),
    quantile: (options) => numbers().quantile(0, options),
    entryAtSum: (options) => numbers().entryAtSum(0, options),
    revive: (options) => QMap.revive(structuredClone(numbers()), options),
    SortedSet: (options) => new SortedSet(null, options),
  };
  const foreign = [
    "new Date()",
    "new Map()",
    "new Set()",
    "/a/",
    "Promise.resolve()",
    "new Uint8Array(0)",
    "Object(1)",
    "[].values()",
  ];
  const NOT_RECORDS = [
    ...foreign.map((source) => runInNewContext(source)),
    new Map(),
    new Error("mine"),
    new URLSearchParams(),
    numbers().begin(),
  ];

  test.each(Object.keys(TAKERS))("%s refuses what is no record", (name) => {
    for (const options of NOT_RECORDS) expect(() => TAKERS[name](options)).toThrow(/must be an object with any of/);
  });

  class Below {
    get lt() {
      return 2;
    }
  }
  class Tagged extends Below {
    get [Symbol.toStringTag]() {
      return "Tagged";
    }
  }

  test.each([new Below(), new Tagged(), runInNewContext("({ lt: 2 })"), Object.assign(Object.create(null), { lt: 2 })])(
    "may be any record (%#)",
    (bounds) => expect(numbers().removeRange(bounds)).toBe(1),
  );
});

describe("iterators", () => {
  test("work in Vue's ref", () => {
    expect([ref(numbers().begin()).value.key(), ref(new QMapIterator(numbers())).value.hasNext()]).toEqual([1, true]);
  });

  test("print where they stand", () => {
    const [map, gone] = [numbers(), numbers()];
    const iterators = [map.begin(), map.constFind(2), map.end(), gone.begin()];
    map.delete(2);
    gone.dispose();
    expect(iterators.map((it) => inspect(it))).toEqual([
      "StlIterator { 1 => 10 }",
      "ConstStlIterator <removed>",
      "StlIterator <end>",
      "StlIterator <disposed>",
    ]);
  });

  test("cannot be made without a map", () => expect(() => new StlIterator()).toThrow(/comes from a map/));
});
