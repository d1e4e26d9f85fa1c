// Fails each allocation of an operation in turn, and each request for an instance.

import { afterEach, describe, expect, test, vi } from "vitest";
import { interceptInstances } from "../support/instances.js";
import { KINDS } from "../support/kinds.js";
import { check, failAfter, failFrom, heapOf, listOf, QMap, QMultiMap } from "../support/library.js";
import { same } from "../support/machine/same.js";
import { upTo } from "../support/random.js";

afterEach(() => vi.unstubAllGlobals());

/** Runs `action` until no failure is left to inject, and returns how many there were. */
function failEachAllocation(map, action) {
  const { core } = heapOf(map);
  const before = [...map];
  for (let failures = 0; ; failures++) {
    core.failAfter(failures);
    try {
      action();
      return failures;
    } catch (error) {
      expect(error).toBeInstanceOf(RangeError);
      expect(error.message).toMatch(/out of memory/);
    } finally {
      core.failAfter(-1);
    }
    check(map);
    same([...map], before);
  }
}

describe.each(Object.keys(KINDS))("%s keys", (name) => {
  const { key, options } = KINDS[name];
  const keysFrom = (start, count) => upTo(count).map((i) => key(start + i));
  const filled = (Class = QMap) => Class.fromArrays(keysFrom(0, 100), upTo(100), options);

  test("growing, splitting, adding lanes and interning", () => {
    const map = new QMap([[key(0), 0]], options);
    const failures = upTo(400).map((i) => failEachAllocation(map, () => map.set(key((i * 7) % 401), i)));
    expect([map.size, Math.max(...failures) > 1]).toEqual([400, true]);
  });

  test.each([
    ["detach", (map) => map.detach()],
    ["removing every other entry", (map) => map.removeIf((_value, each) => map.rank(each) % 2)],
    ["a small batch", (map) => map.insertMany(keysFrom(90, 44), upTo(44))],
    ["a large batch", (map) => map.insertMany(keysFrom(50, 100), upTo(100))],
    ["a set operation", (map) => map.intersection(map)],
    ["squeeze", (map) => map.squeeze()],
  ])("%s", (_name, action) => {
    for (const Class of [QMap, QMultiMap]) {
      const [map, expected] = [filled(Class), filled(Class)];
      const clone = map.clone();
      expect(failEachAllocation(map, () => action(map))).toBeGreaterThan(3);
      action(expected);
      expect([map.equals(expected), clone.equals(filled(Class))]).toEqual([true, true]);
    }
  });
});

test.each(Object.keys(KINDS))("going back to a clone of %s keys may fail at any step, and then work", (name) => {
  const { key, options } = KINDS[name];
  const map = QMultiMap.fromArrays(upTo(400).map(key), upTo(400), options);
  const [clone, before] = [map.clone(), [...map]];
  map.removeRange({ offset: 100, limit: 60 });
  const after = [...map];
  let failures = 0;
  for (let attempt = 0; attempt < 40; attempt++) {
    const relent = failAfter(attempt % 10, map);
    try {
      clone.first();
    } catch (error) {
      expect(error.message).toMatch(/out of memory/);
      failures++;
    }
    relent();
    same([...map], after);
    check(map);
  }
  same([...clone], before);
  expect(failures).toBeGreaterThan(3);
});

test("a first insert that fails decides nothing", () => {
  const { core } = heapOf(new QMap([["warm", 0]]));
  for (const failing of upTo(2)) {
    const map = new QMap();
    core.failAfter(failing);
    expect(() => map.set("a".repeat(200), 1)).toThrow(RangeError);
    expect(map.set(1, 1).size).toBe(1);
  }
});

function refuse() {
  throw new RangeError("Cannot allocate Wasm memory for new instance");
}

test.each([
  ["no instance can be had", refuse, 0],
  ["copying its heap fails", (core) => core.failAfter(0), 0],
  ["rebuilding it fails at once", (core) => core.failAfter(0), 4],
  ["rebuilding it fails midway", (core) => core.failAfter(500), 4],
])("a large map stays put when %s", async (_name, adjust, megabytes) => {
  // A pool that has met no refusal yet, and so asks at once.
  vi.resetModules();
  const fresh = await import("../support/library.js");
  const map = new fresh.QMap([["", 0]]);
  const heap = fresh.heapOf(map);
  for (let i = 0; i < megabytes; i++) new fresh.QMap().set("n".repeat(2 ** 20), 0);
  const requests = interceptInstances(adjust);
  for (let i = 1; i < 5000; i++) map.set("k".repeat(500) + i, i);
  fresh.check(map);
  expect([requests.count > 0, fresh.heapOf(map) === heap, map.size, map.get("k".repeat(500) + 7)]).toEqual([
    true,
    true,
    5000,
    7,
  ]);
  map.dispose();
});

test("with no instance to be had, batches and new maps share the heap that there is", () => {
  const heap = heapOf(new QMap([[0, 0]]));
  const requests = interceptInstances(refuse);
  const keys = Float64Array.from(upTo(200_000));
  const maps = upTo(5).map(() => QMap.fromArrays(keys, keys));
  expect([requests.count > 0, ...maps.map((map) => heapOf(map) === heap && map.get(7))]).toEqual([true, 7, 7, 7, 7, 7]);
});

test("a large batch whose new heap cannot grow says so, and changes nothing", () => {
  const map = new QMap([[1, 1]]);
  interceptInstances((core) => core.failAfter(0));
  expect(() => map.insertMany(upTo(250_000).reverse(), upTo(250_000))).toThrow(/memory cannot grow/);
  expect([...map]).toEqual([[1, 1]]);
});

test("with no instance at all, the first insert says so and a later one works", async () => {
  vi.resetModules();
  const fresh = await import("qmap-wasm");
  const map = new fresh.QMap();
  interceptInstances(refuse);
  expect(() => map.set(1, 1)).toThrow(RangeError);
  expect(() => map.set(1, 1)).toThrow(/no new WebAssembly instance.*ulimit -v.*--disable-wasm-trap-handler/);
  vi.unstubAllGlobals();
  expect(map.set(1, 1).size).toBe(1);
});

test("a clone whose list was lost on the way to another version can take the writer's", () => {
  const map = new QMap(upTo(400).map((i) => [`key ${i}`, i]));
  const [first, second] = upTo(2).map((i) => [map.clone(), map.set(`new ${i}`, i)][0]);
  // Going back and forth earns the readers a list of their own, which `first` then holds.
  while (listOf(first) === listOf(map));
  // The next read of `second` then comes soon enough to fetch that list.
  for (const each of [second, map]) listOf(each);
  const stop = failAfter(0, first);
  expect(() => second.keys()).toThrow(/out of memory/);
  stop();
  expect([first.keys().length, second.keys().length]).toEqual([400, 401]);
  expect([second.delete("new 0"), map.keys().length]).toEqual([true, 402]);
  for (const each of [first, second, map]) check(each);
});

test("an insert that fails after splitting an express block leaves argMax and entryAtSum right", () => {
  const map = new QMap([[0, 0]], { values: "number" });
  for (let i = 1; i < 1500; i++) {
    map.aggregate();
    const stop = failAfter(1, map);
    try {
      map.set((i * 7919) % 1500, i);
    } catch {
      expect([map.argMax()[1], map.entryAtSum(map.aggregate().sum)]).toEqual([i - 1, map.at(-1)]);
      check(map);
      map.set((i * 7919) % 1500, i);
    }
    stop();
  }
  expect(map.size).toBe(1500);
});

test("a widening that fails leaves the numbers as they were", () => {
  const map = QMap.fromArrays(upTo(300), upTo(300));
  expect([failEachAllocation(map, () => map.set(5, "text")) > 3, map.get(5)]).toEqual([true, "text"]);
});

test("a map whose insert failed just after adding a lane can be emptied", () => {
  const map = new QMap(upTo(8).map((i) => [i, i]));
  const stop = failAfter(1, map);
  expect(() => map.set(8, 8)).toThrow(/out of memory/);
  stop();
  map.removeRange({});
  check(map);
  expect(map.set(1, 1).keys()).toEqual([1]);
});

describe.each([
  ["strings", (i) => String(i).padStart(4, "0") + "x".repeat(3000)],
  ["tuples", (i) => [i, "x".repeat(3000)]],
])("where memory stays short, a batch of long %s is undone", (_name, key) => {
  test.each(
    [QMap, QMultiMap].flatMap((Class) => [Number, String].map((value) => [Class.name, value.name, Class, value])),
  )("in a %s of %ss", (_class, _values, Class, value) => {
    const pairs = upTo(100).map((i) => [key(2 * i), value(i)]);
    const map = new Class(pairs);
    const keys = upTo(40).map((i) => key((i * 37) % 200));
    const relent = failFrom(15, map);
    expect(() =>
      map.insertMany(
        keys,
        keys.map(() => value(-1)),
      ),
    ).toThrow(/out of memory/);
    relent();
    same([...map], pairs);
  });
});

describe.each([
  ["set", (map, key) => map.set(key, 1)],
  ["insertMany", (map, key) => map.insertMany([key], [1])],
])("%s finds memory for long keys", (_name, insert) => {
  test.each([40_000, 300_000])("of %i characters, after a slightly longer one was removed", async (length) => {
    vi.resetModules();
    const map = new (await import("../support/library.js")).QMap([["a", 1]]);
    const longer = "b".repeat(length * 1.25);
    insert(map, longer).delete(longer);
    for (const i of upTo(10)) insert(map, String(i).padEnd(length, "x"));
    expect(map.size).toBe(11);
  });
});
