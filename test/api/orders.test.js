// `by` and `descending`. model.test.js runs each of these orders against the comparator that means the same.

import { describe, expect, test } from "vitest";
import { QDataStream, qt } from "qmap-wasm/datastream";
import { ORDERS } from "../support/kinds.js";
import { QMap, QMultiMap } from "../support/library.js";
import { OPPOSED, tuplesIn, withReference } from "../support/orders.js";
import { upTo } from "../support/random.js";

test("equal prices of a descending book are served oldest first", () => {
  const bids = new QMultiMap(null, { descending: true, ties: "oldest" });
  for (const [price, name] of [
    [5, "first"],
    [6, "best"],
    [5, "second"],
  ])
    bids.insert(price, name);
  expect([...bids]).toEqual([
    [6, "best"],
    [5, "first"],
    [5, "second"],
  ]);
});

test("a descending map gives 0 back as 0", () => {
  expect(new QMap([[0, 1]], { descending: true }).firstKey()).toBe(0);
});

test.each([
  [{ by: String, compare: () => 0 }, TypeError, /by option cannot go with compare or keys/],
  [{ by: String, keys: "string" }, TypeError, /by option cannot go with compare or keys/],
  [{ by: "name" }, TypeError, /by option must be a function/],
  [{ descending: 1 }, TypeError, /descending option must be a boolean/],
  [{ descending: [true, 0] }, TypeError, /descending option must be a boolean/],
  [{ descending: [true], keys: "number" }, TypeError, /for tuple keys, not number keys/],
  [{ descending: [true], compare: () => 0 }, TypeError, /for tuple keys, not keys under a compare/],
  [{ descending: Array(33).fill(true) }, RangeError, /first 32 fields/],
])("the options %o are refused", (options, type, message) => {
  expect(() => new QMap(null, options)).toThrow(
    expect.objectContaining({ constructor: type, message: expect.stringMatching(message) }),
  );
});

test("directions for fields refuse a first key that is no tuple", () => {
  expect(() => new QMap(null, { descending: [true] }).set(1, 1)).toThrow(/has tuple keys/);
});

describe("by", () => {
  function counted(count = 200) {
    const seen = [];
    const rows = upTo(count).map((id) => ({ id }));
    const map = QMap.fromArrays(rows, upTo(count), { by: (row) => (seen.push(row), row.id) });
    return { map, rows, seen };
  }

  test("runs once for each key of a batch", () => {
    const { rows, seen } = counted();
    expect(seen).toEqual(rows);
  });

  test.each([
    ["set", (map, key) => map.set(key, 0)],
    ["get", (map, key) => map.get(key)],
    ["delete", (map, key) => map.delete(key)],
    ["equalRange", (map, key) => map.equalRange(key)],
    ["nearestEntry", (map, key) => map.nearestEntry(key)],
    ["getOrInsertComputed", (map, key) => map.getOrInsertComputed(key, () => 0)],
    ["getMany", (map, key) => map.getMany([key], { match: "floor" })],
    ["removeRange", (map, key) => map.removeRange({ lt: key })],
    ["a range that writes", (map, key) => [...map.range({ gte: key })].length && map.takeLast()],
  ])("runs once in %s", (_name, call) => {
    const { map, seen } = counted();
    const key = { id: 50.5 };
    seen.length = 0;
    call(map, key);
    expect(seen).toEqual([key]);
  });

  test("never runs on a stored key", () => {
    const { map, seen } = counted();
    seen.length = 0;
    const clone = map.clone();
    for (const _ of map) map.takeLast();
    const results = [
      map.diff(clone),
      map.union(clone),
      clone.intersection(map),
      clone.slice().equals(clone),
      map.insert(clone),
    ];
    expect([results.length, seen]).toEqual([5, []]);
  });

  test("leaves an entry in its place when its object changes", () => {
    const { map, rows } = counted();
    rows[5].id = 1000;
    map.squeeze();
    expect(map.at(5)[0]).toBe(rows[5]);
  });

  test.each([2, 200])("keeps the first of %i equal keys in a batch, with the last value", (count) => {
    const rows = upTo(count).map((n) => ({ id: 1, n }));
    expect([...QMap.fromArrays(rows, upTo(count), { by: (row) => row.id })]).toEqual([[rows[0], count - 1]]);
  });

  test.each([
    ["throws", () => JSON.parse("{"), /JSON/],
    ["gives NaN", () => NaN, /option by.*NaN/],
    ["gives an object", () => ({}), /option by.*an object$/],
    ["gives another kind", () => "1", /option by.*has number keys/],
    ["changes the map", (map) => map.clear(), /cannot be changed/],
  ])("loses nothing when it %s", (_name, misbehave, message) => {
    const map = new QMap([[1, "a"]], { by: (key) => (key === "bad" ? misbehave(map) : key) });
    for (const call of [() => map.set("bad", 0), () => map.insertMany([2, "bad"], [0, 0])])
      expect(call).toThrow(message);
    expect([...map]).toEqual([[1, "a"]]);
  });

  test("finds nothing under a key whose sort key cannot be one", () => {
    expect(counted().map.has({})).toBe(false);
  });

  test("is needed again to revive a map", () => {
    expect(() => QMap.revive(structuredClone(counted().map))).toThrow(/revive\(data, { by }\)/);
  });
});

describe.each(Object.keys(ORDERS))("%s", (name) => {
  const { options, key, order } = ORDERS[name];
  const keys = upTo(300).map(key);

  test("equals the map with the comparator that means the same", () => {
    const [mine, reference] = withReference(name, 0, 300);
    expect([mine.equals(reference), reference.equals(mine), mine.diff(reference)]).toEqual([true, true, []]);
  });

  test("is deeply equal to that map", () => {
    expect(withReference(name, 0, 50)[0]).toStrictEqual(withReference(name, 0, 50)[1]);
  });

  test("keeps its direction in a structured clone", () => {
    const [mine] = withReference(name, 0, 200);
    const revived = QMap.revive(structuredClone(mine), { by: options.by, compare: options.compare });
    expect([...revived.set(keys[250], 0)]).toEqual([...mine.set(keys[250], 0)]);
  });

  test("travels while it is still empty", () => {
    const revived = QMap.revive(structuredClone(new QMap(null, options)), { by: options.by, compare: options.compare });
    expect(revived.insertMany(keys, keys).keys()).toEqual(keys.toSorted(order));
  });

  test("serves a range that was made while the map was empty", () => {
    const map = new QMap(null, options);
    const range = map.range({ gte: keys[20] });
    map.insertMany(keys, keys);
    expect([...range]).toHaveLength(keys.filter((each) => order(each, keys[20]) >= 0).length);
  });
});

test("a descending map is written to a data stream in Qt's order", () => {
  const write = (options) =>
    new QDataStream().write(qt.QMap(qt.qint32, qt.qint32), QMap.fromArrays([1, 2], [3, 4], options)).toBytes();
  expect(write({ descending: true })).toEqual(write());
});

describe.each(OPPOSED)("maps with descending: %j and %j", (...directions) => {
  test("a copy takes the other direction", () => {
    const [map, other] = tuplesIn(directions);
    expect(new QMap(map, { descending: directions[1] }).keys()).toEqual(other.keys());
  });
});
