// Members that take or give a whole map: clone, assign, swap, unite, equals, slice, filter and mapValues.

import { describe, expect, test } from "vitest";
import { check, QMap, QMultiMap } from "../support/library.js";
import { abc, counted, metered } from "../support/maps.js";

describe("whole maps", () => {
  test("share until one writes, and reading never detaches", () => {
    const map = abc();
    const clone = map.clone();
    const reads = [
      map.get(1),
      [...map],
      map.begin().next().value(),
      map.find(2),
      map.rank(2),
      map.toJSON(),
      map.delete(9),
      map.removeIf(() => false),
    ];
    expect([reads.length, map.isSharedWith(clone), map.isDetached()]).toEqual([8, true, false]);
    clone.detach();
    expect([map.isSharedWith(clone), map.isDetached(), clone.isDetached(), map.equals(clone)]).toEqual([
      false,
      true,
      true,
      true,
    ]);
  });

  test("a map may be its own argument", () => {
    const map = abc();
    map.swap(map);
    expect(map.assign(map).insert(map).equals(abc())).toBe(true);
    expect(map.isDetached()).toBe(true);
    expect(map.unite(map).values()).toEqual(["a", "a", "b", "b", "c", "c"]);
  });

  test("united puts the other's entries first and changes neither", () => {
    const [left, right] = [
      new QMultiMap([
        [1, "a"],
        [1, "b"],
      ]),
      new QMultiMap([
        [1, "c"],
        [1, "d"],
      ]),
    ];
    expect(left.united(right)).toBeInstanceOf(QMultiMap);
    expect([left.united(right).values(), left.size, right.size]).toEqual([["d", "c", "b", "a"], 2, 2]);
  });

  test("assign and swap carry the options", () => {
    const [numbers, strings] = [new QMap([[1, 1]], { values: "number" }), new QMap([["a", "b"]])];
    numbers.swap(strings);
    expect(numbers.set("c", "d").keys()).toEqual(["a", "c"]);
    expect(() => numbers.assign(strings).set(2, "x")).toThrow(/values: "number"/);
  });

  test("equals looks at keys, values and order", () => {
    expect([abc().equals(abc()), abc().equals(abc().set(1, "z")), abc().equals(abc().set(4, "d"))]).toEqual([
      true,
      false,
      false,
    ]);
    expect(new QMap([[1, 1]]).equals(new QMap([["1", 1]]))).toBe(false);
    expect(
      new QMultiMap([
        [1, 1],
        [1, 2],
      ]).equals(
        new QMultiMap([
          [1, 2],
          [1, 1],
        ]),
      ),
    ).toBe(false);
    expect(() => abc().equals(new Map())).toThrow(/Expected a QMap/);
  });
});

test("sharing ends with a call that may write, and for both sides", () => {
  const calls = [(map) => map.set(1, 1), (map) => map.getOrInsert(1, 0), (map) => map.delete(1), (map) => map.detach()];
  for (const call of calls) {
    const map = counted(100);
    const [first, second] = [map.clone(), map.clone()];
    call(first);
    expect([first.isDetached(), first.isSharedWith(map), second.isSharedWith(map)]).toEqual([true, false, true]);
    call(second);
    expect(map.isDetached()).toBe(true);
  }
  const map = counted(100);
  expect([map.difference(counted(0)).isSharedWith(map), map.isDetached()]).toEqual([false, true]);
});

test("slice, filter and mapValues keep the class and the options, and compare nothing", () => {
  const { map, cost } = metered(100);
  expect(cost(() => [map.slice(), map.filter(Boolean), map.mapValues(String)])).toBe(0);
  const multi = new QMultiMap([[1, 1]], { values: "number", ties: "oldest" });
  for (const derived of [multi.slice(), multi.filter(Boolean)]) {
    expect(() => derived.set(2, "x")).toThrow(/values: "number"/);
    expect(derived.insert(1, 2).index()).toBe(1);
  }
  const mapped = multi.mapValues((value, key) => `${value}:${key}`);
  expect([mapped instanceof QMultiMap, mapped.insert(1, {}).index(), mapped.first()]).toEqual([true, 1, "1:1"]);
  expect(() => multi.filter(() => multi.clear())).toThrow(/cannot be changed/);
  expect(() => multi.mapValues()).toThrow(TypeError);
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
