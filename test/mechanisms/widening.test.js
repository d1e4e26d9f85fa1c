// A map of numbers stays one, unless it stores another value. Only its speed shows that, so these tests ask the list.

import { describe, expect, test } from "vitest";
import { NUMBERS } from "../../src/rows/store.js";
import { check, failAfter, listOf, QMap } from "../support/library.js";
import { upTo } from "../support/random.js";

const SIZE = 400;
const numbers = (options) => new QMap(null, options).insertMany(upTo(SIZE), upTo(SIZE));
const isOfNumbers = (map) => listOf(map).store === NUMBERS;

describe("squeeze() makes a map of numbers again", () => {
  describe.each([
    ["that a clone has widened", (map) => map.clone().set(5, "x").dispose()],
    ["whose other values have gone", (map) => map.set(-1, "x").delete(-1)],
  ])("of one %s", (_name, widen) => {
    function squeezed() {
      const map = numbers();
      widen(map);
      map.squeeze();
      check(map);
      return map;
    }

    test("in the core", () => expect(isOfNumbers(squeezed())).toBe(true));
    test("with its values", () => expect(squeezed().values()).toEqual(upTo(SIZE)));
  });

  test("but not of one that has another value", () => {
    const map = numbers().set(SIZE, "x");
    map.squeeze();
    expect(map.last()).toBe("x");
  });
});

function refuse() {
  throw new Error("refused");
}

const throwing = (call) => (map) => expect(() => call(map)).toThrow();
const strings = () => new QMap([[-1, "x"]]);
const many = (item) => Array(5000).fill(item);

const STORING_NOTHING = [
  ["a batch with a bad key", throwing((map) => map.insertMany(Float64Array.of(5, NaN), ["a", "b"]))],
  ["a combine that throws", throwing((map) => map.insertMany([-1, 5], [null, 1], { combine: refuse }))],
  [
    "the same in a large batch",
    throwing((map) => map.insertMany([-1, ...many(5)], [null, ...many(1)], { combine: refuse })),
  ],
  ["a sum of nulls", throwing((map) => map.insertMany([-1, 5], [null, null], { combine: "sum" }))],
  ["getOrInsert of a present key", (map) => map.getOrInsert(5, null)],
  ["tryInsert of a present key", (map) => map.tryInsert(5, "x")],
  ["a union with a small map", (map) => map.union(strings())],
  ["a small map's union with it", (map) => strings().union(map)],
  ["united", (map) => map.united(strings())],
  ["a write to a difference", (map) => map.difference(new QMap([[1, 1]])).set(2, "x")],
  [
    "an iterator's write to a difference",
    (map) =>
      map
        .difference(new QMap([[1, 1]]))
        .begin()
        .setValue("x"),
  ],
];

describe.each(STORING_NOTHING)("after %s", (_name, call) => {
  function after(hasClone) {
    const map = numbers();
    const clone = hasClone ? map.clone() : undefined;
    call(map);
    check(map);
    return { map, clone };
  }

  test.each([false, true])("a map is one of numbers (cloned: %s)", (hasClone) => {
    expect(isOfNumbers(after(hasClone).map)).toBe(true);
  });
  test.each([false, true])("it has its values (cloned: %s)", (hasClone) => {
    expect(after(hasClone).map.values()).toEqual(upTo(SIZE));
  });
  test("its clone is one of numbers", () => expect(isOfNumbers(after(true).clone)).toBe(true));
});

test("a write whose comparator throws leaves a map of numbers", () => {
  const map = numbers({ compare: (a, b) => (a === -1 ? refuse() : a - b) });
  throwing(() => map.set(-1, "x"))();
  expect(isOfNumbers(map)).toBe(true);
});

test("a map that cannot be narrowed for want of memory gives the write's own error", () => {
  let relent;
  const map = numbers({ compare: (a, b) => (a === -1 ? ((relent = failAfter(0, map)), refuse()) : a - b) });
  expect(() => map.set(-1, "x")).toThrow("refused");
  relent();
});

describe('a small map with values: "number"', () => {
  const typed = () => QMap.fromArrays([1], Float64Array.of(1));

  test("shares the memory of a large map in a union", () => {
    const large = numbers();
    expect(listOf(typed().union(large))).toBe(listOf(large));
  });

  test("is not widened by that map", () => {
    const large = numbers();
    const union = typed().union(large);
    large.set(5, "x");
    expect(isOfNumbers(union)).toBe(true);
  });

  test("combines with values that are no numbers in a union", () => {
    const rows = new QMap([[1, { count: 5 }]]);
    expect(
      typed()
        .union(rows, { combine: (sum, row) => sum + row.count })
        .get(1),
    ).toBe(6);
  });

  test("refuses such a value that a union would add", () => {
    expect(() => typed().union(strings())).toThrow(/values: "number"/);
  });
});

describe("what lies beside a key", () => {
  const halves = () => upTo(500).reduce((map, i) => map.set(i, i / 2), new QMap());

  test.each([-0, NaN, 2 ** 53, -Infinity])("the number %d comes back as it went in", (value) => {
    const map = upTo(5000).reduce((all, i) => all.set(i, value), new QMap());
    expect([...new Set(upTo(5000).map((i) => Object.is(map.value(i, "absent"), value)))]).toEqual([true]);
  });

  test("numbers need no table", () => expect(listOf(halves()).width).toBe(0));
  test("nor does undefined", () => expect(listOf(new QMap([[1, undefined]])).width).toBe(0));
  test("toArrays still gives a plain array", () => expect(Array.isArray(halves().toArrays().values)).toBe(true));

  test("clones that each get another value share one widening", () => {
    const map = halves();
    const heads = new Set(upTo(20).map((i) => listOf(map.clone().set(i, "text")).head));
    expect([heads.size, map.get(3)]).toEqual([1, 1.5]);
  });

  test("forEach goes on through a widening", () => {
    const [map, seen] = [halves(), []];
    map.forEach((value, key) => seen.push(value) && key === 100 && map.set(101, "text"));
    expect(seen).toEqual(upTo(500).map((i) => (i === 101 ? "text" : i / 2)));
  });

  test("a callback cannot widen the list under its own map", () => {
    const map = halves();
    expect(() => map.filter(() => map.set(0, "text"))).toThrow(/cannot be changed/);
    expect(listOf(map).width).toBe(0);
  });

  test('a union that shares a map with values: "number" leaves its numbers in the core', () => {
    const large = QMap.fromArrays(Float64Array.from(upTo(500)), Float64Array.from(upTo(500)));
    const union = new QMap([[1, "text"]]).union(large);
    expect([union.get(1), listOf(large).width]).toEqual(["text", 0]);
  });
});
