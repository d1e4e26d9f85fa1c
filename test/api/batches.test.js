import { tableFromArrays } from "apache-arrow";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KINDS } from "../support/kinds.js";
import { check, heapOf, listOf, QMap, QMultiMap } from "../support/library.js";
import { seeded, shuffled, upTo } from "../support/random.js";

describe.each([3, 500])("a batch of %i is all or nothing", (count) => {
  test.each([
    ["a NaN key", (keys) => (keys[2] = NaN), RangeError, /index 2.*NaN/],
    ["a key of the wrong kind", (keys) => (keys[2] = "2"), TypeError, /index 2.*a string/],
    ["a hole", (keys) => delete keys[0], TypeError, /index 0.*undefined/],
    ["a value that is no number", (_keys, values) => (values[1] = null), TypeError, /index 1.*null/],
    ["unequal lengths", (_keys, values) => (values.length = 2), RangeError, /index 2.*length/],
  ])("with %s", (_name, spoil, type, message) => {
    const map = new QMap([[1, -1]], { values: "number" });
    const [keys, values] = [upTo(count), upTo(count)];
    spoil(keys, values);
    expect(() => map.insertMany(keys, values)).toThrow(type);
    expect(() => map.insertMany(keys, values)).toThrow(message);
    expect([...map]).toEqual([[1, -1]]);
  });
});

test("typed arrays go in untouched, and decide the columns", () => {
  const table = tableFromArrays({ at: BigInt64Array.of(3n, 1n, 2n), level: Int16Array.of(30, 10, 20) });
  const [keys, values] = ["at", "level"].map((name) => table.getChild(name).toArray());
  expect(QMap.fromArrays(keys, values).toArrays()).toEqual({
    keys: BigInt64Array.of(1n, 2n, 3n),
    values: Float64Array.of(10, 20, 30),
  });
  expect([keys, values]).toEqual([BigInt64Array.of(3n, 1n, 2n), Int16Array.of(30, 10, 20)]);
  expect(QMultiMap.fromArrays(values, keys)).toBeInstanceOf(QMultiMap);
  expect(QMap.fromArrays(new Float32Array(0), keys.slice(3)).toArrays()).toEqual({
    keys: new Float64Array(0),
    values: [],
  });
  expect(() => QMap.fromArrays(new Set(keys), values)).toThrow(/keys must be an array or a typed array/);
  expect(() => QMap.fromArrays(BigUint64Array.of(2n ** 63n), [1])).toThrow(/index 0.*64 signed bits/);
});

test("a small batch into a large map leaves its blocks where they are", () => {
  const map = QMap.fromArrays(upTo(20_000), upTo(20_000));
  const list = listOf(map);
  map.insertMany(
    upTo(200).map((i) => i * 99.5),
    upTo(200),
  );
  expect([listOf(map) === list, map.size]).toEqual([true, 20_100]);
});

test.each(Object.keys(KINDS))("histograms of %s keys agree with a scan", (name) => {
  const { key, order, options } = KINDS[name];
  const keys = fc.array(fc.nat(80).map(key), { maxLength: 200, size: "max" });
  const property = fc.property(keys, keys, (held, edges) => {
    const counts = edges
      .slice(1)
      .map((high, i) => held.filter((each) => order(each, edges[i]) >= 0 && order(each, high) < 0).length);
    expect(QMultiMap.fromArrays(held, held, options).histogram(edges)).toEqual(Uint32Array.from(counts));
  });
  fc.assert(property, { seed: 2, numRuns: 30 });
});

test("an aggregate counts each appended entry at once", () => {
  const map = new QMap(null, { values: "number" });
  for (let key = 1; key <= 5000; key++) {
    expect(map.set(key, key).aggregate()).toMatchObject({ sum: (key * (key + 1)) / 2, max: key });
  }
});

test.each([{ values: "number" }, {}])("an aggregate keeps no trace of what was removed (%j)", (options) => {
  const map = new QMap(
    upTo(5000).map((key) => [key, 1]),
    options,
  );
  const clean = { count: 5000, sum: 5000, min: 1, max: 1, mean: 1 };
  for (const wild of [1e300, Infinity, NaN]) {
    expect(map.set(2500.5, wild).aggregate()).toMatchObject({ sum: wild, max: wild });
    map.delete(2500.5);
    expect(map.aggregate()).toEqual(clean);
  }
  expect(map.aggregate({ gt: 9, lt: 3 })).toStrictEqual({
    count: 0,
    sum: 0,
    min: undefined,
    max: undefined,
    mean: undefined,
  });
});

test("bad bounds, indexes and values are refused", () => {
  const map = new QMap([
    [1, "a"],
    [2, "b"],
  ]);
  for (const member of ["range", "toArrays", "countRange", "removeRange", "aggregate"]) {
    for (const bounds of [
      { from: 1 },
      { gt: 1, gte: 1 },
      { lt: 1, lte: 1 },
      { gt: "1" },
      { reverse: 1 },
      { limit: "1" },
      1,
      [1, 2],
      null,
    ]) {
      expect(() => map[member](bounds)).toThrow(TypeError);
    }
  }
  for (const limit of [-1, 0.5, NaN]) expect(() => map.range({ limit })).toThrow(RangeError);
  expect(() => map.removeRange()).toThrow(/clear/);
  expect(() => map.histogram([1, NaN])).toThrow(/index 1/);
  expect(() => map.aggregate()).toThrow(/index 0 is a string/);
  expect(() => map.at("1")).toThrow(TypeError);
  expect([map.at(1.9), map.at(-2), map.at(2), map.at(-3), map.at(2 ** 32)]).toEqual([
    [2, "b"],
    [1, "a"],
    undefined,
    undefined,
    undefined,
  ]);
});

test.each(["number", "string"])("a growing map of %s keys moves to a heap of its own, iterators and all", (name) => {
  const keys = shuffled(upTo(200_000), seeded(4)).map(KINDS[name].key);
  const map = new QMap();
  const iterator = map.insert(keys[0], 0);
  const shared = heapOf(map);
  const values = keys.map((_key, i) => (i % 10 ? -i : i));
  keys.forEach((key, i) => map.set(key, values[i]));
  expect([heapOf(map) === shared, iterator.value()]).toEqual([false, 0]);

  // Reads make a directory, which must not show.
  const clone = map.clone();
  const expected = [values.join(), map.values().join()];
  for (let pass = 0; pass < 3; pass++)
    expect([clone.getMany(keys).join(), [...map.asMap().values()].join()]).toEqual(expected);
  check(map);
});

test("compared keys fill many pages of handles, and a clone shares them", () => {
  const keys = Int32Array.from({ length: 2 ** 20 }, (_, i) => i);
  const map = QMap.fromArrays(keys, keys, { compare: (a, b) => a - b }).set(-1, -1);
  const clone = map.clone().set(-2, -2);
  expect([map.firstKey(), map.at(8193), clone.at(-1), clone.get(-1)]).toEqual([
    -1,
    [8192, 8192],
    [2 ** 20 - 1, 2 ** 20 - 1],
    -1,
  ]);
});

test("getters among a batch's values may run batches of their own, and grow memory", () => {
  const other = QMap.fromArrays(upTo(300), upTo(300));
  const heap = heapOf(other);
  const values = new Proxy(upTo(200), {
    get(target, index) {
      if (index === "9") heap.makeRoom(heap.i32.byteLength);
      other.getMany([7, 8, 9]);
      other.union(other);
      return target[index];
    },
  });
  expect(QMap.fromArrays(upTo(200).reverse(), values).values()).toEqual(upTo(200).reverse());
});
