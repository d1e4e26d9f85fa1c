// Faults that users of other sorted maps have met.

import { describe, expect, test } from "vitest";
import { check, QMap, QMultiMap } from "../support/library.js";
import { counted, ones } from "../support/maps.js";
import { upTo } from "../support/random.js";

test("deleting each key as it is visited visits and deletes all", () => {
  for (const visit of [
    (map, use) => map.forEach(use),
    (map, use) => {
      for (const [key] of map) use(key);
    },
  ]) {
    const [map, seen] = [counted(3000), []];
    visit(map, (key) => seen.push(key) && map.delete(key));
    expect([seen, map.size]).toEqual([upTo(3000), 0]);
  }
});

test("ascending inserts mixed with deletes from the middle lose no key", () => {
  const [map, model] = [new QMap(), new Set()];
  for (let key = 0; key < 90_000; key++) {
    map.set(key, key);
    model.add(key);
    if (key % 3 === 0 && map.delete(key >> 1) !== model.delete(key >> 1))
      throw new Error(`delete(${key >> 1}) differs`);
  }
  check(map);
  expect(map.keys().join()).toBe([...model].join());
  expect([...model].every((key) => map.has(key))).toBe(true);
});

test("after a range erase that collapses several lanes, writes do not show in a clone", () => {
  const map = counted(20_000);
  const before = map.clone();
  map.erase(map.find(2), map.find(19_998));
  const after = map.clone();
  map.set(0, "changed").set(5, "added").delete(19_999);
  for (const each of [map, before, after]) check(each);
  expect([before.equals(counted(20_000)), after.values(), map.values()]).toEqual([
    true,
    [0, 1, 19_998, 19_999],
    ["changed", 1, "added", 19_998],
  ]);
});

test("a NaN key overwrites nothing", () => {
  const map = counted(3);
  expect(() => map.set(NaN, "x")).toThrow(RangeError);
  expect([map.get(NaN), map.delete(NaN), map.values()]).toEqual([undefined, false, [0, 1, 2]]);
});

test.each([
  [(a, b) => a > b, "a boolean"],
  [() => NaN, "NaN"],
  [() => {}, "undefined"],
])("the comparator %s is refused", (compare, result) => {
  const map = new QMap([[1, 1]], { compare });
  expect(() => map.set(2, 2)).toThrow(`returned ${result}`);
  expect(() => map.insertMany(upTo(100), upTo(100))).toThrow(TypeError);
  expect(map.size).toBe(1);
});

test("JSON.stringify gives what loads again", () => {
  const map = new QMultiMap(upTo(500).map((value) => [value % 7, value]));
  expect(new QMultiMap(JSON.parse(JSON.stringify({ map })).map).equals(map)).toBe(true);
});

describe("after a clone has held a value that is no number", () => {
  test("a batch still adds up", () => {
    const totals = ones();
    const draft = totals.clone().set(0, 2);
    // Reading both in turn gives `totals` a list of its own to be read from.
    draft.filter((_value, key) => totals.rank(key) >= 0);
    draft.set(1, null).dispose();
    expect(totals.insertMany([5, 6], [100, 100], { combine: "sum" }).getMany([5, 6])).toEqual([101, 101]);
  });
});

describe("a batch of undefined gives no key an old value", () => {
  const valuesAfter = (map, keys) => new Set(map.insertMany(keys, Array(keys.length).fill(undefined)).values());

  test("when it is sorted and merged", () => {
    expect(valuesAfter(new QMap([[0, "secret"]]), upTo(20_000).reverse())).toEqual(new Set([undefined]));
  });

  test("when it is written in place", () => {
    const map = QMap.fromArrays(upTo(20_000), upTo(20_000).map(String));
    expect(valuesAfter(map, upTo(20_000))).toEqual(new Set([undefined]));
  });
});

describe("maps whose ties differ", () => {
  function clonesAfter(first, second) {
    const newest = counted(100);
    const oldest = new QMap(newest, { ties: "oldest" });
    for (const value of first) newest.insertMulti(500, value);
    for (const value of second) oldest.insertMulti(500, value);
    return [newest, oldest];
  }

  test("are not equal after the same inserts under one key", () => {
    const [newest, oldest] = clonesAfter(["a", "b"], ["a", "b"]);
    expect(newest.equals(oldest)).toBe(false);
  });

  test("are equal where they list the same values", () => {
    const [newest, oldest] = clonesAfter(["a", "b"], ["b", "a"]);
    expect(newest.equals(oldest)).toBe(true);
  });
});

test("a map with no kind of key yet lists a diff in its own direction", () => {
  const descending = QMap.fromArrays([1, 2], [0, 0], { descending: true });
  expect(new QMap().diff(descending).map(({ key }) => key)).toEqual([1, 2]);
});
