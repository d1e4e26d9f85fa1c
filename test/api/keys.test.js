import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, QMap, QMultiMap } from "../support/library.js";
import { counted } from "../support/maps.js";
import { upTo } from "../support/random.js";

const orderedQueries = [
  "lowerBound",
  "upperBound",
  "equalRange",
  "rank",
  "floorEntry",
  "ceilingEntry",
  "lowerEntry",
  "higherEntry",
];
const writes = ["set", "insert", "replace", "insertMulti", "tryInsert", "getOrInsert"];

describe.each([
  { kind: "number", good: 1, bad: ["1", 1n, null, undefined, {}, new Date(1), Symbol("s"), new Number(1)] },
  { kind: "bigint", good: 1n, bad: [1, "1", true] },
  { kind: "string", good: "1", bad: [1, 1n, ["1"]] },
  { kind: "date", good: new Date(1), bad: [1, "1970-01-01", { getTime: () => 1 }, Object.create(Date.prototype)] },
  { kind: "bytes", good: Uint8Array.of(1), bad: [[1], "1", Int8Array.of(1), Uint8Array.of(1).buffer] },
  { kind: "tuple", good: [1], bad: [1, "1", Uint8Array.of(1), { length: 1, 0: 1 }] },
])("a map of $kind keys", ({ kind, good, bad }) => {
  const maps = () => [new QMap([[good, "v"]]), new QMap(null, { keys: kind })];

  test("refuses to write or order any other key, and stays as it was", () => {
    for (const map of maps()) {
      const before = [...map];
      for (const key of bad) {
        for (const member of [...writes, ...orderedQueries]) expect(() => map[member](key, 0)).toThrow(TypeError);
        expect(() => map.set(key, 0)).toThrow(`has ${kind} keys`);
        expect(() => map.getOrInsertComputed(key, expect.unreachable)).toThrow(TypeError);
        if (key !== undefined) expect(() => map.range({ gte: key })).toThrow(TypeError);
      }
      expect([...map]).toEqual(before);
    }
  });

  test("answers that any other key is absent", () => {
    for (const map of maps()) {
      for (const key of [...bad, NaN, 2n ** 64n + 1n]) {
        expect([map.get(key), map.value(key, 7), map.take(key), map.find(key).atEnd()]).toEqual([
          undefined,
          7,
          undefined,
          true,
        ]);
        expect([map.has(key), map.contains(key), map.contains(key, "v"), map.delete(key)]).toEqual([
          false,
          false,
          false,
          false,
        ]);
        expect([map.count(key), map.remove(key), map.remove(key, "v"), map.values(key)]).toEqual([0, 0, 0, []]);
        expect(map.getMany([key, good])).toEqual([undefined, map.get(good)]);
      }
    }
  });
});

test("errors name both kinds and the remedy", () => {
  expect(() => new QMap([[1, 1]]).set("2", 2)).toThrow(/has number keys.*is a string.*Number\(key\)/);
  expect(() => new QMap().set({}, 1)).toThrow(/a Date, a Uint8Array or an array.*an object.*compare/);
  expect(() => new QMap([[1, 1]]).set(new Date(), 1)).toThrow(/a Date.*getTime\(\).*compare/);
  expect(() => new QMap().set(2n ** 63n, 1)).toThrow(
    new RangeError("A bigint key must fit in 64 signed bits: for larger ones, pass by: (n) => [n]"),
  );
  expect(() => new QMap().lowerBound(NaN)).toThrow(RangeError);
});

test("the first key that is stored decides the kind, for good", () => {
  const map = new QMap(null, { values: "number" });
  expect(() => map.set(NaN, 1)).toThrow(RangeError);
  expect(() => map.set(1, "one")).toThrow(/values: "number".*a string/);
  map.set("a", 1).clear();
  expect(() => map.set(1, 1)).toThrow(/has string keys/);
});

test("-0 is the key 0, but stays itself as a value", () => {
  const map = new QMap([[-0, 1]], { values: "number" }).set(0, -0);
  expect([...map]).toEqual([[0, -0]]);
  expect(QMap.fromArrays(new Float64Array(100).fill(-0), new Float64Array(100)).keys()).toEqual([0]);
});

const unit = fc.constantFrom("a", "b", "\0", "\x7f", "\x80", "\u7eff", "\u7f00", "\ud800", "\uffff");
const text = fc
  .tuple(fc.constantFrom("", "p".repeat(40), "p".repeat(17)), fc.string({ unit, maxLength: 12 }))
  .map((parts) => parts.join(""));

test.each([
  ["numbers", fc.double({ noNaN: true }).map((key) => key + 0)],
  ["bigints", fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  ["strings", text],
])("%s order as < does, one by one and in bulk", (_name, key) => {
  const property = fc.property(fc.array(key, { maxLength: 300, size: "max" }), fc.array(key), (keys, probes) => {
    const sorted = [...new Set(keys)].sort((a, b) => (a < b ? -1 : 1));
    for (const map of [keys.reduce((built, each) => built.set(each, each), new QMap()), QMap.fromArrays(keys, keys)]) {
      expect(map.keys()).toEqual(sorted);
      expect(map.getMany(keys)).toEqual(keys);
      expect(probes.map((probe) => map.rank(probe))).toEqual(
        probes.map((probe) => sorted.filter((each) => each < probe).length),
      );
      check(map);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("long strings are keys", () => {
  const keys = [5000, 70_000, 300_000].flatMap((length) => ["x".repeat(length), `${"x".repeat(length)}a`]);
  const map = new QMap(keys.toReversed().map((key) => [key, key.length]));
  expect(map.values()).toEqual(keys.map((key) => key.length));
  for (const key of keys) expect(map.take(key)).toBe(key.length);
  check(map);
});

test("look-ups of strings follow every change", () => {
  const map = new QMap([
    ["a", 1],
    ["b", 2],
    ["c", 3],
  ]);
  for (let i = 0; i < 200; i++) map.getMany(["a", "b", "c"]);
  const clone = map.clone();
  clone.set("a", 10);
  map.delete("a");
  map.set("z", 26).set("b", 20).removeRange({ gte: "c", lte: "c" });
  expect(map.getMany(["a", "b", "c", "z"])).toEqual([undefined, 20, undefined, 26]);
  map.insertMulti("b", 200);
  expect([map.get("b"), clone.get("a"), clone.get("b")]).toEqual([200, 10, 2]);
});

describe("under compare", () => {
  const byTime = { compare: (a, b) => a.t - b.t };
  const keys = (count) => Array.from({ length: count }, (_, id) => ({ t: 5, id }));
  const ids = (map) => map.keys().map(({ id }) => id);

  test.each([2, 200])("each of %i entries of one key keeps the key that it was inserted with", (count) => {
    const pairs = keys(count).map((key) => [key, key.id]);
    const oneByOne = new QMultiMap(null, byTime);
    for (const [key, value] of pairs) oneByOne.insert(key, value);
    const loaded = [new QMultiMap(pairs, byTime), QMultiMap.fromArrays(keys(count), ids(oneByOne).reverse(), byTime)];
    for (const map of [oneByOne, ...loaded, new QMultiMap(oneByOne.toJSON(), byTime), oneByOne.slice()]) {
      expect(ids(map)).toEqual(map.values());
      expect(map.set({ t: 5, id: "other" }, "replaced").firstKey().id).toBe(count - 1);
      expect([map.takeLast()[0].id, map.count({ t: 5 })]).toEqual([0, count - 1]);
      check(map);
    }
    expect(ids(new QMap(pairs, byTime))).toEqual([0]);
  });

  test("a key is equal to itself, though the comparator gives NaN", () => {
    const options = { compare: (a, b) => b - a };
    const many = Array.from({ length: 99 }, (_, i) => [[Infinity, 1, -Infinity][i % 3], i]);
    const map = new QMap(null, options).set(Infinity, 1).set(-Infinity, 2).set(Infinity, 3);
    expect([map.get(Infinity), map.equals(map.slice()), map.diff(map.slice())]).toEqual([3, true, []]);
    expect([map.delete(Infinity), map.keys()]).toEqual([true, [-Infinity]]);
    expect(new QMap(many, options).keys()).toEqual([Infinity, 1, -Infinity]);
  });
});

test("getOrInsertComputed passes the key as the map holds it", () => {
  expect(new QMap().getOrInsertComputed(-0, (key) => 1 / key)).toBe(Infinity);
  expect(new QMap().asMap().getOrInsertComputed([-0], ([field]) => 1 / field)).toBe(Infinity);
  const map = new QMap();
  map.getOrInsertComputed([1], (key) => key.push(2));
  expect(map.keys()).toEqual([[1]]);
});

test("compare takes keys of any type, unless keys narrows them", () => {
  const odd = [undefined, null, NaN, 2n ** 70n];
  const map = new QMap(
    odd.map((key, i) => [key, i]),
    { compare: (a, b) => odd.findIndex((x) => Object.is(x, a)) - odd.findIndex((x) => Object.is(x, b)) },
  );
  const seen = [];
  for (const [key] of map) seen.push(map.delete(key) && key);
  expect(seen).toEqual(odd);
  const words = new QMap([["a", 1]], { keys: "string", compare: (a, b) => a.localeCompare(b) });
  expect(words.get(1)).toBeUndefined();
  expect(() => words.set(1, 1)).toThrow(/has string keys/);
});

test("a string longer than any stored one finds its place", () => {
  const map = QMap.fromArrays(["x".repeat(600), "y"], [0, 1]);
  const long = "x".repeat(5e6);
  expect([map.has(long), map.rank(long), map.countRange({ prefix: long }), map.set(long, 2).get(long)]).toEqual([
    false,
    1,
    0,
    2,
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
