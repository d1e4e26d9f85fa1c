// Deep comparers tell maps apart by their entries.

import assert from "node:assert";
import { isDeepStrictEqual } from "node:util";
import fastDeepEqual from "fast-deep-equal";
import { assert as chai, describe, expect, test } from "vitest";
import { QMap } from "../support/library.js";

function passes(check) {
  return (a, b) => {
    try {
      return (check(a, b), true);
    } catch {
      return false;
    }
  };
}

describe.each(
  Object.entries({
    deepStrictEqual: passes(assert.deepStrictEqual),
    deepEqual: passes(assert.deepEqual),
    isDeepStrictEqual,
    fastDeepEqual,
    chai: passes(chai.deepEqual),
    toEqual: passes((a, b) => expect(a).toEqual(b)),
    toStrictEqual: passes((a, b) => expect(a).toStrictEqual(b)),
  }),
)("%s", (_name, equal) => {
  test.each([
    ["maps", (map) => map],
    ["views", (map) => map.asMap()],
    ["maps within maps", (map) => new QMap([[0, { map }]])],
  ])("tells %s apart by their entries, and by nothing else", (_what, wrap) => {
    const same = (a, b) => equal(wrap(a), wrap(b));
    const one = (key, value, options) => new QMap([[key, value]], options);
    const differing = [
      [one(1, "a"), new QMap()],
      [one(1, "a"), one(1, "b")],
      [one(1, "a"), one(2, "a")],
      [one(new Date(1), 0), one(new Date(2), 0)],
      [one([1, Uint8Array.of(1)], 0), one([1, Uint8Array.of(2)], 0)],
    ];
    expect(differing.map(([a, b]) => same(a, b))).toEqual(differing.map(() => false));
    expect(same(one(1, { a: [1] }), one(1, { a: [1] }))).toBe(true);
    expect(same(one(1, 2), one(1, 2, { values: "number", ties: "oldest", compare: (a, b) => a - b }))).toBe(true);
    expect(
      same(
        one("a", 1).filter(() => false),
        new QMap(),
      ),
    ).toBe(true);
  });
});

test("maps that hold NaN are equal, whatever its bits", () => {
  const [odd] = new Float64Array(BigInt64Array.of(-1n).buffer);
  expect(QMap.fromArrays([1], Float64Array.of(odd))).toStrictEqual(new QMap([[1, NaN]]));
});
