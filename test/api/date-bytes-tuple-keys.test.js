// Dates, bytes and tuples as keys, which a map holds by value.

import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { KINDS } from "../support/kinds.js";
import { check, QMap } from "../support/library.js";
import { same } from "../support/machine/same.js";
import { upTo } from "../support/random.js";

const bytes = fc
  .array(fc.constantFrom(0, 1, 2, 127, 128, 192, 255), { maxLength: 12 })
  .map((all) => Uint8Array.from(all));
const text = fc.string({
  unit: fc.constantFrom("\0", "\x01", "\x02", "a", "\x80", "\u3fff", "\u4000", "\ud800", "\uffff"),
});
const number = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ noNaN: true })).map((key) => key + 0);
const date = fc.date({ noInvalidDate: true });
const tuple = fc.array(fc.oneof(number, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), date, text, bytes), { maxLength: 3 });

test.each([
  ["date", date],
  ["bytes", bytes],
  ["tuple", tuple],
  ["string", text],
])("%s keys come back whole and in order, and prefixes find them", (name, key) => {
  const { order, prefix, startsWith } = KINDS[name];
  const property = fc.property(fc.array(key, { maxLength: 200, size: "max" }), fc.nat(), (keys, cut) => {
    const sorted = keys.toSorted(order).filter((each, i, all) => i === 0 || order(all[i - 1], each) !== 0);
    for (const map of [keys.reduce((built, each) => built.set(each, 0), new QMap()), QMap.fromArrays(keys, keys)]) {
      check(map);
      same(map.keys(), sorted);
      for (const start of prefix ? keys.slice(0, 20).map((each) => prefix(each, cut)) : []) {
        same(
          map.toArrays({ prefix: start }).keys,
          sorted.filter((each) => startsWith(each, start)),
        );
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ["date", (n) => new Date(n), (key) => key.setTime(99)],
  ["bytes", (n) => Buffer.from([n]), (key) => key.fill(99)],
  ["tuple", (n) => [new Date(n), Uint8Array.of(n)], (key) => [key[0].setTime(99), key[1].fill(99), key.push(1)]],
])("a %s key is held by value", (_name, make, spoil) => {
  const given = upTo(4).map(make);
  const map = new QMap([[given[0], 0]]).set(given[1], 1).insertMany(given.slice(2), [2, 3]);
  const [clone, iterator, bound] = [map.clone(), map.find(given[1]), make(3)];
  const walk = map.range({ lt: bound });
  map.set(make(2), "changed");
  const read = [...map.keys(), iterator.key(), walk.next().value[0], map.firstKey(), clone.diff(map)[0].key];
  [...given, bound, ...read].forEach(spoil);
  map.delete(make(7));
  map.set(make(9), 9).delete(make(9));
  same([map.keys(), clone.keys(), iterator.key()], [upTo(4).map(make), upTo(4).map(make), make(1)]);
  same([[...walk].length, clone.diff(map)[0].key], [2, make(2)]);
});

test("keys from another realm, and views into larger buffers, are keys", () => {
  for (const source of [
    "new Date(5)",
    "[1, new Date(5), new Uint8Array(2)]",
    "Uint8Array.of(9, 1, 2, 9).subarray(1, 3)",
  ]) {
    expect(new QMap([[runInNewContext(source), "found"]]).get(runInNewContext(source))).toBe("found");
  }
  expect(new QMap([[Buffer.from("xaby").subarray(1, 3), 0]]).toArrays().keys).toStrictEqual([Uint8Array.of(97, 98)]);
});

test.each([
  [new Date(NaN), RangeError, /invalid Date/],
  [[1, NaN], RangeError, /index 1.*NaN/],
  [[new Date(NaN)], RangeError, /index 0.*invalid Date/],
  [[1, 2, [3, [undefined]]], TypeError, /index 2.*undefined/],
  [[{}], TypeError, /index 0.*an object/],
  [Array(2), TypeError, /index 0.*undefined/],
])("%o is refused, and is absent", (key, type, message) => {
  const map = new QMap([[Array.isArray(key) ? [] : new Date(0), 0]]);
  for (const call of [() => map.set(key, 1), () => map.rank(key), () => map.insertMany([key], [1])]) {
    expect(call).toThrow(type);
    expect(call).toThrow(message);
  }
  expect([map.has(key), map.delete(key), map.size]).toEqual([false, false, 1]);
});

test("a key past 64 MiB is refused before it is read, and one of a megabyte works", () => {
  for (const key of [new Uint8Array(2 ** 26 + 1), Array(2 ** 32 - 1), ["x".repeat(2 ** 26)]]) {
    expect(() => new QMap([[key, 0]])).toThrow(/too long for a key, which may take 64 MiB/);
  }
  const key = ["é".repeat(2 ** 19), new Uint8Array(2 ** 19)];
  expect(new QMap([[key, 1]]).firstKey()).toEqual(key);
});

test("a tuple's fields are read once", () => {
  let reads = 0;
  const shifty = Object.defineProperty([1, 0], 1, { get: () => (reads++ ? undefined : 2) });
  expect(new QMap().set(shifty, 0).keys()).toEqual([[1, 2]]);
});

test("fields sort by kind, from null to arrays", () => {
  const fields = [null, false, true, -1, -(2n ** 70n), 2n ** 70n, new Date(0), "", new Uint8Array(0), [], [null]];
  const keys = fields.map((field) => [field]);
  expect(QMap.fromArrays(keys.toReversed(), keys).keys()).toEqual(keys);
});

test("a bound that ends in [] takes in all that starts with it", () => {
  const keys = [
    ["Oslo", 40, 7],
    ["Oslo", 40, "x"],
    ["Oslo", 41, 0],
  ];
  expect(QMap.fromArrays(keys, keys).countRange({ lt: ["Oslo", 40, []] })).toBe(2);
});

test("a tuple that holds itself is refused", () => {
  const cyclic = [1];
  cyclic.push(cyclic);
  expect(() => new QMap([[cyclic, 0]])).toThrow(/nest 32 deep/);
});

test("a getter in a tuple may look another tuple up", () => {
  const other = new QMap([[["x".repeat(9000)], 5]]);
  const key = Object.defineProperty(["before", 0, "after"], 1, { get: () => other.get(other.firstKey()) });
  expect(new QMap().set(key, 0).firstKey()).toEqual(["before", 5, "after"]);
});

test("a getter in a tuple cannot change the map", () => {
  const map = new QMap([[[0], 0]]);
  const key = Object.defineProperty([0], 0, { get: () => map.assign(new QMap([[1, 1]])) && 1 });
  expect(() => map.set(key, 0)).toThrow(/cannot be changed/);
});
