// Maps as JSON, through JSON.stringify and other writers.

import JSON5 from "json5";
import stableStringify from "safe-stable-stringify";
import { describe, expect, test } from "vitest";
import { QMap, QMultiMap, SortedSet } from "../support/library.js";
import { upTo } from "../support/random.js";

test("the stored JSON form is the pairs, oldest first under a key", () => {
  const stored = '[["a","old"],["a","new"],["b",{"n":1}]]';
  const map = new QMultiMap(JSON.parse(stored));
  expect([map.values("a"), JSON.stringify(map)]).toEqual([["new", "old"], stored]);
});

test("an infinite key never becomes null in JSON", () => {
  const map = new QMap([[-Infinity, 1]]);
  expect(map.toJSON()).toEqual([[-Infinity, 1]]);
  if (JSON.rawJSON) expect(JSON.parse(JSON.stringify(map))).toEqual([[-Infinity, 1]]);
  else expect(() => JSON.stringify(map)).toThrow(/replacer/);
});

test("a tuple map of finite numbers and strings loads from its JSON", () => {
  const map = new QMultiMap([
    [["b", 1.5], 1],
    [[], 2],
    [["b", 1.5], 3],
  ]);
  expect(new QMultiMap(JSON.parse(JSON.stringify(map))).equals(map)).toBe(true);
});

test("an infinite key loads again from writers that do not know JSON.rawJSON", () => {
  const written = '[[{"rawJSON":"-1e999"},1],[{"rawJSON":"1e999"},2]]';
  expect(new QMap(JSON.parse(written)).keys()).toEqual([-Infinity, Infinity]);
  expect(new QMap(JSON.parse('[[["a",{"rawJSON":"1e999"}],1]]')).keys()).toEqual([["a", Infinity]]);
  for (const map of [new QMap([[Infinity, 1]]), new QMap([[["a", -Infinity], 1]])]) {
    for (const write of [JSON5.stringify, stableStringify, JSON.stringify]) {
      if (JSON.rawJSON) expect(new QMap(JSON5.parse(write(map))).equals(map)).toBe(true);
      else expect(() => write(map)).toThrow(/replacer/);
    }
  }
});

describe.each([
  ["has other fields", { rawJSON: "1e999", id: 1 }],
  ["is of a class", Object.assign(new (class Literal {})(), { rawJSON: "1e999" })],
])("a key with a field rawJSON that %s", (_name, key) => {
  const options = { compare: () => 0 };
  test("stays itself in a map", () => expect(new QMap([[key, 1]], options).firstKey()).toBe(key));
  test("stays itself in a set", () => expect(new SortedSet([key], options).first()).toBe(key));
});

test("JSON.stringify gives what loads again", () => {
  const map = new QMultiMap(upTo(500).map((value) => [value % 7, value]));
  expect(new QMultiMap(JSON.parse(JSON.stringify({ map })).map).equals(map)).toBe(true);
});
