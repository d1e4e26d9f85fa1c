// A map as a JavaScript collection: forEach, iteration, asMap and printing.

import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { QMap, QMultiMap } from "../support/library.js";
import { abc, counted } from "../support/maps.js";
import { upTo } from "../support/random.js";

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
