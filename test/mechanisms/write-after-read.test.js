// A write looks first where the last read has ended. Whatever has happened in between, it must reach the right entry.

import { expect, test } from "vitest";
import { QMap, QMultiMap } from "../../src/index.js";
import { upTo } from "../support/random.js";

const pairsOf = (keys) => keys.map((key) => [key, 0]);

test.each([
  [1, 2],
  ["a", "b"],
  [["a"], ["a", 1]],
])("a write of another key leaves the one that was read: %j", (read, written) => {
  const map = new QMap([[read, "old"]]);
  map.get(read);
  expect(map.set(written, "new").values()).toEqual(["old", "new"]);
});

test("a write to another map leaves the one that was read", () => {
  const [read, written] = upTo(2).map(() => new QMap([[1, 0]], { values: "number" }));
  read.get(1);
  written.set(1, 5);
  expect(read.get(1)).toBe(0);
});

test("the greatest key, read and then deleted, is added again", () => {
  const greatest = 2n ** 63n - 1n;
  const map = new QMap(pairsOf([1n, greatest]));
  map.get(greatest);
  map.delete(greatest);
  expect(map.set(greatest, 1).size).toBe(2);
});

test("a key that was read is still repeated by insertMulti", () => {
  const map = new QMap([[1, "old"]]);
  map.get(1);
  map.insertMulti(1, "new");
  expect(map.values()).toEqual(["new", "old"]);
});

test("set replaces the first entry of a key, though the second has moved to where that was read", () => {
  const map = new QMultiMap(pairsOf([0, 1, 1]));
  map.get(1);
  map.delete(0);
  expect(map.set(1, 5).values()).toEqual([5, 0]);
});

test("a write leaves a map that has been given the memory of the entry that was read", () => {
  const changed = upTo(300).filter((key) => {
    const filled = () => upTo(400).reduce((map, each) => map.set(each, 0), new QMap(null, { values: "number" }));
    const map = filled();
    map.get(key);
    map.removeRange({ lt: 320 });
    const other = filled();
    map.set(key, 5);
    return other.get(key) !== 0;
  });
  expect(changed).toEqual([]);
});

test("a comparator's key is not mistaken for the bigint that another map was asked about", () => {
  const map = new QMap(null, { compare: (a, b) => a - b }).set(1, "old");
  const other = new QMap(pairsOf([1n]));
  map.get(1);
  // The bits by which the core knows the first key of a map with a comparator.
  other.floorEntry(2n ** 32n);
  expect(map.set(2, "new").values()).toEqual(["old", "new"]);
});
