// diff, between any two maps and between clones.

import { describe, expect, test } from "vitest";
import { QMap, QMultiMap } from "../support/library.js";
import { counted, metered } from "../support/maps.js";

const SIZE = 4000;

describe("diff", () => {
  test("names each change, in key order", () => {
    const before = new QMap(Object.entries({ a: 1, b: 2, c: undefined }));
    expect(
      before.diff(
        before
          .clone()
          .set("d", 4)
          .set("b", 3)
          .set("a", 1)
          .filter((value) => value),
      ),
    ).toStrictEqual([
      { kind: "changed", key: "b", before: 2, after: 3 },
      { kind: "removed", key: "c", before: undefined, after: undefined },
      { kind: "added", key: "d", before: undefined, after: 4 },
    ]);
    expect([new QMap().diff(before).length, before.diff(new QMap()).length, before.diff(before)]).toEqual([3, 3, []]);
  });

  test("pairs oldest with oldest whatever the ties, and uses this map's order and equals", () => {
    const pairs = (...values) => values.map((value) => [1, value]);
    const old = new QMultiMap(pairs("a", "b"), { equals: (a, b) => a.toLowerCase() === b.toLowerCase() });
    const now = new QMultiMap(pairs("A", "x", "y"), { ties: "oldest" });
    expect(old.diff(now).map(Object.values)).toEqual([
      ["changed", 1, "b", "x"],
      ["added", 1, undefined, "y"],
    ]);
    expect(
      counted(3)
        .diff(counted(5, { compare: (a, b) => b - a }))
        .map(({ key }) => key),
    ).toEqual([3, 4]);
    expect(() => old.diff(new QMap([["a", "a"]]))).toThrow(/has number keys/);
  });

  test("of clones looks at what was written, and no more", () => {
    const { map, cost } = metered(SIZE);
    const next = map.clone().set(5, -5).set(SIZE, 0);
    expect(cost(() => expect(map.diff(next)).toHaveLength(2))).toBeLessThan(120);
  });
});

test("diff is right when the comparator reads the clones that it compares", () => {
  let meddle;
  function compare(a, b) {
    const action = meddle;
    meddle = undefined;
    action?.();
    return a - b;
  }
  const map = counted(1000, { compare });
  const before = map.clone();
  for (const key of [7, 3, 5]) map.set(key, "changed");
  const after = map.clone();
  map.set(9, "later");
  meddle = () => before.first();
  expect(before.diff(after).map(({ key }) => key)).toEqual([3, 5, 7]);
});

test("a map with no kind of key yet lists a diff in its own direction", () => {
  const descending = QMap.fromArrays([1, 2], [0, 0], { descending: true });
  expect(new QMap().diff(descending).map(({ key }) => key)).toEqual([1, 2]);
});
