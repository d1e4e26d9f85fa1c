// Every value comes back as it went in, whatever the engine makes of the table that holds it.

import { describe, expect, test } from "vitest";
import { KINDS } from "../support/kinds.js";
import { check, QMap } from "../support/library.js";
import { upTo } from "../support/random.js";

const EDGES = [29, 30, 31, 32].flatMap((power) => [2 ** power - 1, 2 ** power, -(2 ** power)]);
const hostile = {
  valueOf() {
    throw new Error("A value must not be converted");
  },
};
const VALUES = [0, 1, -0, -1, -2, 0.5, NaN, Infinity, ...EDGES, 1n, "1", true, null, undefined, Symbol(), hostile];

function expectSame(actual, expected) {
  expect(Array.from(actual, (value, i) => Object.is(value, expected[i]))).toEqual(expected.map(() => true));
}

describe.each(Object.keys(KINDS))("under %s keys", (name) => {
  const { key, options, order } = KINDS[name];
  const keysFor = (values) => upTo(values.length).map(key).sort(order);

  test.each([
    ["a whole number", 0],
    ["another value", 2],
  ])("every value comes back as it went in, from a batch that starts with %s", (_name, start) => {
    const values = upTo(200).map((i) => VALUES[(start + i) % VALUES.length]);
    const keys = keysFor(values);
    const oneByOne = new QMap(null, options);
    keys.forEach((each, i) => oneByOne.set(each, values[i]));
    for (const map of [oneByOne, QMap.fromArrays(keys, values, options)]) {
      check(map);
      expectSame(map.values(), values);
      expectSame(map.asMap().values(), values);
      expectSame(map.getMany(keys), values);
      expectSame(
        keys.map((each) => map.take(each)),
        values,
      );
      check(map);
    }
  });

  test("any value replaces any other, in a map that has a clone", () => {
    const map = new QMap([[key(0), 0]], options);
    const writes = [(value) => map.set(key(0), value), (value) => map.begin().setValue(value)];
    for (const write of writes) {
      for (const first of VALUES) {
        const clone = map.clone();
        const kept = clone.first();
        for (const second of VALUES) {
          for (const value of [first, second]) {
            write(value);
            expectSame([map.get(key(0)), map.get(key(0)), map.get(key(0))], [value, value, value]);
          }
          check(map);
        }
        expectSame([clone.get(key(0))], [kept]);
      }
    }
  });
});
