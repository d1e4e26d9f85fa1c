// What the model cannot show of runs: their edges, long texts, and columns that change or go away.

import { describe, expect, test } from "vitest";
import { check, listOf, QMap, QMultiMap, SortedSet } from "../support/library.js";
import { seeded, shuffled, upTo } from "../support/random.js";

const SIZE = 10_000;
const numbered = (count) => Float64Array.from(upTo(count));

describe.each([
  ["numbers", (i) => i / 2],
  ["objects", (i) => ({ i })],
])("a batch of %s that fails in its last run", (_name, value) => {
  test.each([QMap, QMultiMap])("undoes what it has appended, inserted and replaced (class %#)", (Class) => {
    const map = Class.fromArrays(numbered(3 * SIZE), upTo(3 * SIZE).map(value));
    const [before, iterator] = [map.toArrays(), map.find(7)];
    const keys = numbered(SIZE).map((i) => [i, i + 0.5, 3 * SIZE + i, 7][i % 4]);
    keys[SIZE - 1] = NaN;
    expect(() =>
      map.insertMany(
        keys,
        upTo(SIZE).map((i) => value(-i)),
      ),
    ).toThrow(`At index ${SIZE - 1}: NaN`);
    check(map);
    expect([map.toArrays(), iterator.value()]).toEqual([before, value(7)]);
  });
});

test("ordered batches go into the list that is there, however large they are", () => {
  const map = QMap.fromArrays(numbered(10), numbered(10));
  const list = listOf(map);
  expect(
    listOf(
      map.insertMany(
        numbered(SIZE).map((i) => i + 10),
        numbered(SIZE),
      ),
    ),
  ).toBe(list);
});

test("a large batch in no order packs its leaves as one in order does", () => {
  const keys = shuffled(upTo(SIZE), seeded(1));
  expect(listOf(QMap.fromArrays(keys, keys)).bytes).toBe(listOf(QMap.fromArrays(upTo(SIZE), keys)).bytes);
});

test.each([Int8Array, Uint8ClampedArray, Int16Array, Uint32Array, Float32Array])("%o gives its numbers", (Type) => {
  const column = Type.from(upTo(100), (i) => 99 - i);
  expect([...QMap.fromArrays(column, column)]).toEqual(upTo(100).map((i) => [i, i]));
});

test.each([true, false])("-0 in a column is the key 0 (descending: %s)", (descending) => {
  expect(QMap.fromArrays(Float64Array.of(-0, 0), [1, 2], { descending }).toArrays()).toEqual({
    keys: Float64Array.of(0),
    values: [2],
  });
});

test("columns in shared memory load", () => {
  const shared = new Float64Array(new SharedArrayBuffer(800));
  shared.set(numbered(100));
  expect(new QMap([[-1, 0]]).insertMany(shared, shared).size).toBe(101);
});

test("a column that a getter detaches is refused", () => {
  const values = numbered(100);
  const keys = Object.defineProperty(upTo(100), 5, {
    get: () => (structuredClone(0, { transfer: [values.buffer] }), 5),
  });
  expect(() => QMap.fromArrays(keys, values)).toThrow(/differ in length/);
});

test("a column that a comparator changes is read as it was", () => {
  const [keys, values] = [numbered(100), numbered(100)];
  const map = QMap.fromArrays(keys, values, { compare: (a, b) => (keys.fill(0), values.fill(0), a - b) });
  expect(map.lastEntry()).toEqual([99, 99]);
});

test("a batch whose rows are all skipped decides nothing", () => {
  expect(new QMap().insertMany(Float64Array.of(NaN), [1], { missing: "skip" }).set("a", 1).size).toBe(1);
});

test("an iterator that a comparator takes during a batch still knows a removed entry from a new one", () => {
  let iterator, meddle;
  const map = new QMap([[0, "old"]], { compare: (a, b) => (meddle?.(), a - b) });
  meddle = () => ((meddle = undefined), (iterator = map.begin()));
  map.insertMany(
    upTo(100).map((i) => i + 1),
    upTo(100),
  );
  map.delete(0);
  map.set(0, "new");
  expect(iterator.isValid()).toBe(false);
});

describe.each([{}, { descending: true }, { by: (text) => text }, { by: (text) => [text] }])(
  "long texts (%j, order %#)",
  (options) => {
    const texts = upTo(60).map((i) => String(i).padEnd([10, 200, 9000, 40_000][i % 4], "x"));
    const inOrder = (some) => (options.descending ? some.toSorted().reverse() : some.toSorted());
    const mapOf = (some) => QMap.fromArrays(some, some, options);

    test("load, and are copied", () => expect(mapOf(texts).slice().keys()).toEqual(inOrder(texts)));

    test("are merged", () => {
      const union = mapOf(texts.slice(0, 40)).union(mapOf(texts.slice(21)));
      check(union);
      expect(union.values()).toEqual(inOrder(texts));
    });

    test("keep a walk in its place while each is removed", () => {
      const map = texts.reduce((all, text) => all.set(text, 0), new QMap(null, options));
      const seen = [];
      for (const [key] of map) seen.push(map.delete(key) && key);
      expect(seen).toEqual(inOrder(texts));
    });

    test("are not copied by a step", () => {
      const list = listOf(mapOf(texts).set("y".repeat(500), 0));
      const long = upTo(list.size)
        .map((i) => list.positionAt(i))
        .filter((at) => list.keyAt(at).length > 128);
      expect(long.filter((at) => list.encodedKeyAt(at) !== list.encodedKeyAt(at))).toEqual([]);
    });
  },
);

test("strings that start alike read back whole from tuples", () => {
  // Some of these share a place among the strings that were read last.
  const keys = upTo(3000).flatMap((i) => [
    ["k", i],
    [`k${i.toString(36)}`, i],
    ["k", i + 0.5],
  ]);
  const tuples = new SortedSet(keys.map(([text, number]) => [number, text]));
  expect(
    tuples
      .toArray()
      .map(([, text]) => text)
      .sort(),
  ).toEqual(keys.map(([text]) => text).sort());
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
