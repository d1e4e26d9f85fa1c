import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import * as entry from "qmap-wasm";
import { QMap, QMultiMap } from "../support/library.js";
import { abc } from "../support/maps.js";

test("the entry exports the classes and nothing else", () => {
  expect(Object.keys(entry).sort()).toEqual([
    "ConstStlIterator",
    "QMap",
    "QMapIterator",
    "QMultiMap",
    "QMutableMapIterator",
    "SortedSet",
    "StlIterator",
  ]);
});

describe("construction", () => {
  test("takes any iterable of pairs, in order", () => {
    expect([
      ...new QMap(
        new Map([
          ["b", 1],
          ["a", 2],
        ]),
      ),
    ]).toEqual([
      ["a", 2],
      ["b", 1],
    ]);
    expect(
      new QMap(
        [
          [1, "x"],
          [1, "y"],
        ].values(),
      ).values(),
    ).toEqual(["y"]);
    expect(
      new QMultiMap([
        [1, "x"],
        [1, "y"],
      ]).values(),
    ).toEqual(["y", "x"]);
  });

  test.each([
    [[5], /iterable of \[key, value\] pairs, not a number/],
    [[{ keys: "number" }], /iterable/],
    [[[[1, 1], 2]], /index 1.*pair/],
    [[null, { key: "number" }], /Unknown field "key"/],
    [[null, { keys: "int" }], /not "int"/],
    [[null, { values: "string" }], /not "string"/],
    [[null, { compare: 1 }], /compare option must be a function/],
    [[null, { equals: 1 }], /equals option must be a function/],
    [[null, (a, b) => a - b], /options must be an object.*compare/],
  ])("refuses %j", (args, message) => {
    expect(() => new QMap(...args)).toThrow(message);
  });

  test("copies another map as it stands, sharing unless the storage changes", () => {
    const multi = new QMultiMap([
      [1, 10],
      [1, 11],
      [2, 20],
    ]);
    for (const options of [undefined, { keys: "number" }, { equals: Object.is }]) {
      expect(new QMap(multi, options).isSharedWith(multi)).toBe(true);
    }
    expect(new QMap(multi, { values: "number" }).toArrays().values).toEqual(Float64Array.of(11, 10, 20));
    const reversed = new QMap(multi, { compare: (a, b) => b - a });
    expect(reversed.values()).toEqual([20, 11, 10]);
    expect(new QMap(reversed).set(3, 30).keys()).toEqual([3, 2, 1, 1]);
    expect(() => new QMap(multi, { keys: "string" })).toThrow(TypeError);
  });
});

test("an empty map answers undefined", () => {
  const map = new QMap();
  for (const member of ["first", "last", "firstKey", "lastKey", "takeFirst", "takeLast"])
    expect(map[member]()).toBeUndefined();
  expect([map.isEmpty(), map.empty(), map.count(), map.key(1), map.keys(), map.begin().equals(map.end())]).toEqual([
    true,
    true,
    0,
    undefined,
    [],
    true,
  ]);
});

test("overloads go by the number of arguments, and undefined is a value", () => {
  const map = new QMultiMap([
    [1, undefined],
    [1, 0],
    [2, NaN],
    [3, undefined],
  ]);
  expect([map.keys(undefined), map.keys(NaN), map.keys(-0), map.values(undefined)]).toEqual([[1, 3], [2], [1], []]);
  expect([map.count(undefined), map.count(1, undefined), map.contains(2, undefined), map.has(3)]).toEqual([
    0,
    1,
    false,
    true,
  ]);
  expect([map.value(3, "fallback"), map.key(5, "fallback"), map.find(1, undefined).index()]).toEqual([
    undefined,
    "fallback",
    1,
  ]);
  expect([map.remove(1, undefined), map.values(1), map.delete(3)]).toEqual([1, [0], true]);
  expect(() => map.insert(1)).toThrow(/a key and a value, or a QMap/);
  expect(() => map.insert(1, 2, 3)).toThrow(/Expected an iterator/);
});

test("the equals option decides look-ups by value", () => {
  const options = { equals: (a, b) => a.id === b.id };
  const map = new QMap([[1, { id: 7 }]], options);
  expect([map.key({ id: 7 }), map.equals(new QMap([[1, { id: 7 }]])), map.remove(1, { id: 7 })]).toEqual([1, true, 1]);
});

test("single-entry members act on the newest", () => {
  const map = new QMultiMap([
    [1, "old"],
    [1, "new"],
  ]);
  expect(map.tryInsert(1, "x")).toMatchObject({ inserted: false });
  expect([map.getOrInsert(1, "x"), map.getOrInsertComputed(1, expect.unreachable), map.toStdMap().get(1)]).toEqual([
    "new",
    "new",
    "new",
  ]);
  expect(map.set(1, "set").values()).toEqual(["set", "old"]);
  expect(map.insertMulti(map.end(), 1, "hinted").index()).toBe(0);
  const { iterator, inserted } = map.tryInsert(2, "two");
  expect([iterator.value(), inserted, map.getOrInsertComputed(3, (key) => key * 2), map.get(3)]).toEqual([
    "two",
    true,
    6,
    6,
  ]);
  expect([map.delete(1), map.has(1)]).toEqual([true, false]);
});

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

describe("as a JavaScript collection", () => {
  test("forEach passes value, key, map and this", () => {
    const [map, calls] = [abc(), []];
    map.forEach(function (...args) {
      calls.push([this, ...args]);
    }, "this");
    expect(calls[0]).toEqual(["this", "a", 1, map]);
    expect(() => new QMap().forEach()).toThrow(TypeError);
  });

  test("iterators inherit from the built-in prototype, and stay finished", () => {
    const map = abc();
    const iterator = map.entries();
    expect(Object.getPrototypeOf(Object.getPrototypeOf([].values())).isPrototypeOf(iterator)).toBe(true);
    expect([String(iterator), String(map), String(new QMultiMap())]).toEqual([
      "[object QMap Iterator]",
      "[object QMap]",
      "[object QMultiMap]",
    ]);
    expect([...iterator]).toHaveLength(3);
    map.set(4, "d");
    expect(iterator.next()).toEqual({ value: undefined, done: true });
  });

  test("iteration goes on after clear", () => {
    const [map, seen] = [abc(), []];
    for (const [key] of map) {
      if (seen.push(key) > 1) continue;
      map.clear();
      map.set(0, "behind").set(7, "ahead");
    }
    expect(seen).toEqual([1, 7]);
  });

  test("asMap is a live Map", () => {
    const map = abc();
    const view = map.asMap();
    const keys = view.keys();
    expect([keys.next().value, view.set(9, "z"), view.delete(2), ...keys]).toEqual([1, view, true, 3, 9]);
    expect([view.size, view.get(9), view.has(2), [...view.values()], map.get(9)]).toEqual([
      3,
      "z",
      false,
      ["a", "c", "z"],
      "z",
    ]);
    expect([view.getOrInsert(1, "x"), view.getOrInsertComputed(1, String)]).toEqual(["a", "a"]);
    expect([new Map(view), [...view.entries()], JSON.stringify(view)]).toEqual([
      map.toStdMap(),
      [...map],
      JSON.stringify(map),
    ]);
    view.forEach((_value, _key, passed) => expect(passed).toBe(view));
    expect(inspect(view)).toBe("QMap View(3) { 1 => 'a', 3 => 'c', 9 => 'z' }");
    view.clear();
    expect(map.size).toBe(0);
  });

  test("prints readably", () => {
    expect([inspect(abc()), inspect(new QMultiMap())]).toEqual([
      "QMap(3) { 1 => 'a', 2 => 'b', 3 => 'c' }",
      "QMultiMap(0) {}",
    ]);
    expect(inspect(abc(), { maxArrayLength: 1, breakLength: 5 })).toBe("QMap(3) {\n  1 => 'a',\n  ... 2 more\n}");
    const map = new QMap();
    expect(inspect(map.set(1, map), { depth: null })).toBe("QMap(1) { 1 => [Circular] }");
    expect(inspect([[[map]]])).toBe("[ [ [ [QMap] ] ] ]");
    map.dispose();
    expect(inspect(map)).toBe("QMap <disposed>");
  });
});

test("forEach follows its entries through swap", () => {
  const [map, other, seen] = [abc(), new QMap(), []];
  map.forEach((value) => seen.push(value) === 1 && map.swap(other));
  expect(seen).toEqual(["a", "b", "c"]);
});
