import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { QMap, QMapIterator, QMultiMap, QMutableMapIterator, StlIterator } from "../support/library.js";
import { numbers } from "../support/maps.js";
import { upTo } from "../support/random.js";

const filled = (count) => new QMap(upTo(count).map((key) => [key, `v${key}`]));

describe("an STL-style iterator", () => {
  test("throws at and past the ends, and stays where it was", () => {
    const map = filled(2);
    const [begin, end] = [map.begin(), map.end()];
    for (const use of [
      () => end.key(),
      () => end.value(),
      () => end.setValue(1),
      () => end.next(),
      () => map.erase(end),
      () => begin.previous(),
    ]) {
      expect(use).toThrow(RangeError);
    }
    expect(() => new QMap().end().previous()).toThrow(RangeError);
    map.set(5, "v5");
    expect([begin.key(), end.index(), end.previous().key()]).toEqual([0, 3, 5]);
  });

  test("knows its entry from a later one under the same key", () => {
    const map = filled(100);
    const iterator = map.find(50);
    map.delete(50);
    map.set(50, "another");
    for (const use of [
      () => iterator.key(),
      () => iterator.value(),
      () => iterator.setValue(1),
      () => map.erase(iterator),
    ]) {
      expect(use).toThrow(/removed/);
    }
    expect([iterator.atEnd(), iterator.equals(map.find(50)), iterator.equals(iterator.clone())]).toEqual([
      false,
      false,
      true,
    ]);
    expect([iterator.clone().previous().key(), iterator.next().key()]).toEqual([49, 51]);
  });

  test("loses its entry to clear and assign, and goes on from its place", () => {
    for (const replace of [(map) => map.assign(filled(3)), (map) => [map.clear(), map.insert(filled(3))]]) {
      const map = filled(3);
      const iterator = map.find(1);
      replace(map);
      expect(() => iterator.value()).toThrow(/removed/);
      expect(iterator.next().key()).toBe(2);
      map.assign(new QMap([["a", 1]]));
      expect(iterator.next().atEnd()).toBe(true);
    }
  });

  test("writes to its own map alone, though made before the clone", () => {
    const map = new QMultiMap(upTo(50).map((value) => [0, value]));
    const iterator = map.find(0, 20);
    const clone = map.clone();
    iterator.setValue("changed");
    expect([map.at(29), clone.at(29), iterator.value()]).toEqual([[0, "changed"], [0, 20], "changed"]);
  });

  test("follows its entry through swap", () => {
    const [first, second] = [filled(3), new QMap()];
    const iterator = first.find(1);
    first.swap(second);
    expect(second.erase(iterator).key()).toBe(2);
  });

  test("erase refuses foreign iterators and backwards ranges", () => {
    const map = filled(3);
    const clone = map.clone();
    expect(() => map.erase(clone.begin())).toThrow(/another map/);
    expect(() => map.erase(map.begin(), clone.end())).toThrow(/another map/);
    expect(() => map.erase(map.end(), map.begin())).toThrow(/backwards/);
    expect(() => map.erase(1)).toThrow(/Expected an iterator/);
    expect([map.begin().equals(clone.begin()), map.erase(map.end(), map.end()).atEnd(), map.size]).toEqual([
      false,
      true,
      3,
    ]);
  });

  test("has Qt's aliases, read-only where Qt's are", () => {
    const map = filled(3);
    for (const [begin, end, writes] of [
      ["constBegin", "constEnd", false],
      ["cbegin", "cend", false],
      ["keyBegin", "keyEnd", false],
      ["constKeyValueBegin", "constKeyValueEnd", false],
      ["keyValueBegin", "keyValueEnd", true],
    ]) {
      expect([map[begin]().index(), map[end]().index(), "setValue" in map[begin]().clone()]).toEqual([0, 3, writes]);
    }
    expect(map.equal_range(1).map((iterator) => iterator.index())).toEqual([1, 2]);
  });
});

describe("Java-style iterators", () => {
  test("stand between entries", () => {
    const iterator = new QMapIterator(filled(3));
    expect(() => iterator.key()).toThrow(/no entry/);
    expect(() => iterator.previous()).toThrow(RangeError);
    expect([iterator.hasPrevious(), iterator.peekNext().key(), iterator.next().key(), iterator.next().value()]).toEqual(
      [false, 0, 0, "v1"],
    );
    expect([iterator.peekPrevious().key(), iterator.previous().key(), iterator.key(), iterator.next().key()]).toEqual([
      1, 1, 1, 1,
    ]);
    iterator.toBack();
    expect([iterator.hasNext(), iterator.findPrevious("v1"), iterator.value(), iterator.peekNext().key()]).toEqual([
      false,
      true,
      "v1",
      1,
    ]);
    expect([iterator.findNext("none"), iterator.hasNext(), iterator.hasPrevious()]).toEqual([false, false, true]);
    iterator.toFront();
    expect(iterator.next().key()).toBe(0);
  });

  test("QMapIterator sees a snapshot", () => {
    const map = filled(2);
    const iterator = new QMapIterator(map);
    map.set(0, "changed").dispose();
    expect([iterator.next().value(), iterator.next().value(), iterator.hasNext()]).toEqual(["v0", "v1", false]);
  });

  test("QMutableMapIterator removes and sets the entry last stepped over, in either direction", () => {
    const map = new QMultiMap(upTo(40).map((value) => [value % 2, value]));
    const iterator = new QMutableMapIterator(map);
    while (iterator.hasNext()) if (iterator.next().value() >= 6) iterator.remove();
    while (iterator.hasPrevious()) {
      if (iterator.previous().value() < 2) iterator.remove();
      else iterator.setValue(-iterator.value());
    }
    expect(map.values()).toEqual([-4, -2, -5, -3]);
    iterator.remove();
    expect(() => iterator.remove()).toThrow(/removed/);
  });
});

describe.each([
  ["squeeze", (map) => map.squeeze()],
  ["removeIf", (map) => map.removeIf((_value, key) => key < 100 && key % 2)],
  ["a write that parts it from a clone", (map) => (map.clone(), map.detach())],
])("after the copy that %s makes", (_name, copy) => {
  test.each(upTo(20).map((i) => 102 + i * 5))("the iterator on %i has its entry", (key) => {
    const map = filled(200);
    const iterator = map.find(key);
    map.delete(199);
    map.set(100.5, 0).set(150.5, 0);
    copy(map);
    expect(iterator.value()).toBe(`v${key}`);
  });
});

describe("iterators", () => {
  test("print where they stand", () => {
    const [map, gone] = [numbers(), numbers()];
    const iterators = [map.begin(), map.constFind(2), map.end(), gone.begin()];
    map.delete(2);
    gone.dispose();
    expect(iterators.map((it) => inspect(it))).toEqual([
      "StlIterator { 1 => 10 }",
      "ConstStlIterator <removed>",
      "StlIterator <end>",
      "StlIterator <disposed>",
    ]);
  });

  test("cannot be made without a map", () => expect(() => new StlIterator()).toThrow(/comes from a map/));
});

describe("where an iterator stands", () => {
  const map = QMap.fromArrays([10, 20], ["a", "b"]);

  test("atBegin tells whether previous would throw", () => {
    expect([map.begin(), map.find(20), map.end(), new QMap().end()].map((it) => it.atBegin())).toEqual([
      true,
      false,
      false,
      true,
    ]);
  });

  test("isValid tells whether an order can still be cancelled", () => {
    const orders = map.clone();
    const iterators = [orders.find(10), orders.find(20), orders.end()];
    orders.takeFirst();
    expect(iterators.map((it) => it.isValid())).toEqual([false, true, false]);
  });
});
