// User code that throws, lies, meddles with this map or grows memory through another.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, heapOf, QMap, QMapIterator, QMultiMap, QMutableMapIterator } from "../support/library.js";
import { seeded, upTo } from "../support/random.js";

/** A map of 0, 2, 4… whose callbacks all call `hook.run` first. */
function rigged(Class = QMultiMap) {
  const hook = { run() {} };
  const through = (callback) => (a, b) => (hook.run(), callback(a, b));
  const keys = upTo(150).map((i) => i * 2);
  const map = Class.fromArrays(keys, keys, { compare: through((a, b) => a - b), equals: through(Object.is) });
  return { map, hook, through };
}

const CALLS = {
  set: (map) => void map.set(101, 0),
  get: (map) => map.get(100),
  take: (map) => map.take(100),
  removeValue: (map) => map.remove(100, 100),
  removeRange: (map) => map.removeRange({ gte: 10, lt: 200 }),
  removeIf: (map, through) => map.removeIf(through((value) => value % 3 === 0)),
  smallBatch: (map) => void map.insertMany([1, 2, 1, 4, 301], upTo(5)),
  largeBatch: (map) => void map.insertMany(upTo(90).toReversed(), upTo(90)),
  union: (map) => map.union(new QMap([[5, 5]])).size,
  keysOfValue: (map) => map.keys(100),
  findNext: (map) => new QMutableMapIterator(map).findNext(100),
  range: (map) => [...map.range({ gt: 90, lt: 100 })],
};

describe.each(Object.keys(CALLS))("%s", (name) => {
  const call = CALLS[name];
  const plain = rigged();
  const before = [...plain.map];
  const expected = [call(plain.map, plain.through), [...plain.map]];

  test.each([QMap, QMultiMap])("leaves the map as it was, whichever callback throws (class %#)", (Class) => {
    const { map, hook, through } = rigged(Class);
    let failures = 0;
    for (let done = false; !done; failures++) {
      let left = failures;
      hook.run = () => {
        if (left-- === 0) throw new Error("mine");
      };
      try {
        call(map, through);
        done = true;
      } catch (error) {
        expect([error.message, map.toJSON().join()]).toEqual(["mine", before.join()]);
      }
      check(map);
    }
    expect(failures).toBeGreaterThan(1);
  });

  test("refuses changes to the map from its callbacks", () => {
    const { map, hook, through } = rigged();
    const iterator = map.begin();
    for (const meddle of [
      () => map.set(1, 1),
      () => map.delete(0),
      () => map.clear(),
      () => map.dispose(),
      () => iterator.setValue(1),
      () => new QMap().swap(map),
      () => map.squeeze(),
    ]) {
      hook.run = () => {
        hook.run = () => {};
        meddle();
      };
      expect(() => call(map, through)).toThrow(/cannot be changed from its own/);
      expect([...map]).toEqual(before);
    }
  });

  test("lets its callbacks read and clone the map, and grow its heap", () => {
    const { map, hook, through } = rigged();
    const heap = heapOf(map);
    const others = [];
    hook.run = () => {
      hook.run = () => {};
      others.push(
        map.clone(),
        new QMap(
          [
            [2, map.get(2)],
            [1, 1],
          ],
          { compare: (a, b) => b - a },
        ),
      );
      const { buffer } = heap.core.memory;
      for (let bytes = 2 ** 16; buffer.byteLength > 0; bytes += 2 ** 16) heap.makeRoom(bytes);
    };
    expect([call(map, through), [...map]]).toEqual(expected);
    expect([[...others[0]], others[1].keys()]).toEqual([before, [2, 1]]);
    check(map);
  });
});

test("a comparator that answers at random harms no structure and no other map", () => {
  const property = fc.property(fc.nat(), fc.constantFrom(QMap, QMultiMap), (seed, Class) => {
    const random = seeded(seed);
    const bystander = new QMap(upTo(50).map((key) => [`k${key}`, key]));
    const map = new Class(null, { compare: () => Math.floor(random() * 3.2) - 1 });
    const calls = [
      ...Object.values(CALLS),
      ...Array(20).fill((target) => target.insert({}, 0).next()),
      (target) => target.remove({}),
      (target) => target.squeeze(),
    ];
    for (let step = 0; step < 300; step++) {
      calls[Math.floor(random() * calls.length)](map, (callback) => callback);
      check(map);
    }
    expect([[...map].length, upTo(50).map((key) => bystander.get(`k${key}`))]).toEqual([map.size, upTo(50)]);
  });
  fc.assert(property, { seed: 3, numRuns: 30 });
});

test("getOrInsertComputed lets its callback do anything", () => {
  const map = new QMap([[1, "a"]]);
  expect(() => map.getOrInsertComputed(2, () => JSON.parse("{"))).toThrow(SyntaxError);
  expect(map.getOrInsertComputed(2, () => map.set(2, "inner").delete(1) && "outer")).toBe("outer");
  expect([...map]).toEqual([[2, "outer"]]);
  expect(() => map.getOrInsertComputed(3, () => map.dispose())).toThrow(/disposed/);
});

test("inputs are read before the map is touched", () => {
  function* failing() {
    yield [1, 1];
    throw new Error("mine");
  }
  expect(() => new QMap(failing())).toThrow("mine");
  const map = new QMap([["a", 0]]);
  const shifty = (effect) => Object.defineProperty(upTo(100).map(String), 50, { get: effect });
  let reads = 0;
  map.insertMany(
    shifty(() => (reads++ ? 5 : "first")),
    upTo(100),
  );
  expect(map.get("first")).toBe(50);
  expect(() =>
    map.insertMany(
      upTo(100).map(String),
      shifty(() => map.clear()),
    ),
  ).toThrow(/cannot be changed/);
  expect(() => map.insertMany(["x", "y"], Object.defineProperty([1], 1, { get: () => map.removeRange({}) }))).toThrow(
    /cannot be changed/,
  );
  check(map);
  expect(() => map.getMany(shifty(() => map.dispose()))).toThrow(/disposed/);
});

describe("after dispose", () => {
  test("every member throws", () => {
    const members = Object.getOwnPropertyNames(QMap.prototype).filter(
      (name) => !["constructor", "dispose", "size"].includes(name),
    );
    const other = new QMap([[1, 1]]);
    const candidates = [[], [1], [1, 1], [other], [() => {}], [1, () => {}], [[1], [1]], [{}]];
    for (const map of [new QMap(), new QMap([[1, 1]])]) {
      const iterator = map.begin();
      map[Symbol.dispose]();
      map.dispose();
      expect(() => map.size).toThrow(/disposed/);
      for (const name of members) {
        const messages = [...candidates, [iterator]].map((args) => {
          try {
            return `${name} returned ${map[name](...args)}`;
          } catch (error) {
            return error.message;
          }
        });
        expect(messages.join()).not.toContain("returned");
        expect(messages.join(), name).toContain("disposed");
      }
      for (const name of ["assign", "swap", "unite", "union", "equals", "insert"])
        expect(() => other[name](map)).toThrow(/disposed/);
      for (const Class of [QMap, QMapIterator, QMutableMapIterator]) expect(() => new Class(map)).toThrow(/disposed/);
    }
  });

  test("old iterators throw, though another map has taken the memory, and clones live on", () => {
    const map = new QMap([
      [1, "mine"],
      [2, "mine"],
    ]);
    const [stl, walk, java] = [map.begin(), map.entries(), new QMutableMapIterator(map)];
    walk.next();
    java.next();
    const clone = map.clone();
    map.dispose();
    expect(clone.get(1)).toBe("mine");
    clone.dispose();
    new QMap([
      [1, "theirs"],
      [2, "theirs"],
    ]).get(1);
    for (const name of ["key", "value", "next", "previous", "atEnd", "index", "clone", "setValue"])
      expect(() => stl[name]()).toThrow(/disposed/);
    for (const name of ["key", "next", "hasNext", "remove", "toFront"]) expect(() => java[name]()).toThrow(/disposed/);
    expect(() => walk.next()).toThrow(/disposed/);
  });
});

test.each([
  ["delete", (map) => map.delete(1)],
  ["delete of an absent key", (map) => map.delete(9)],
  ["set", (map) => map.set(1, 0)],
  ["detach", (map) => map.detach()],
])("%s is refused within a callback, for number keys too", (_name, meddle) => {
  const map = QMap.fromArrays([1, 2], [1, 2]);
  expect(() => map.filter(() => meddle(map))).toThrow(/cannot be changed from its own/);
});
