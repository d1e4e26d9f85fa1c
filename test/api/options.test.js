// What may stand where a member takes options or bounds.

import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { QMap, SortedSet } from "../support/library.js";
import { numbers } from "../support/maps.js";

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

test("null means no options", () => {
  expect([numbers().getMany([1], null), numbers().quantile(0.5, null)]).toEqual([[10], 1.5]);
});
