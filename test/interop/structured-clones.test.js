// Maps among other tools: deep comparers, structured clones and JSON writers.

import assert from "node:assert";
import { once } from "node:events";
import { isDeepStrictEqual } from "node:util";
import { deserialize, serialize } from "node:v8";
import { Worker } from "node:worker_threads";
import fastDeepEqual from "fast-deep-equal";
import JSON5 from "json5";
import stableStringify from "safe-stable-stringify";
import { assert as chai, describe, expect, test } from "vitest";
import { KINDS } from "../support/kinds.js";
import { QMap, QMultiMap, SortedSet } from "../support/library.js";
import { upTo } from "../support/random.js";

function passes(check) {
  return (a, b) => {
    try {
      return (check(a, b), true);
    } catch {
      return false;
    }
  };
}

describe.each(
  Object.entries({
    deepStrictEqual: passes(assert.deepStrictEqual),
    deepEqual: passes(assert.deepEqual),
    isDeepStrictEqual,
    fastDeepEqual,
    chai: passes(chai.deepEqual),
    toEqual: passes((a, b) => expect(a).toEqual(b)),
    toStrictEqual: passes((a, b) => expect(a).toStrictEqual(b)),
  }),
)("%s", (_name, equal) => {
  test.each([
    ["maps", (map) => map],
    ["views", (map) => map.asMap()],
    ["maps within maps", (map) => new QMap([[0, { map }]])],
  ])("tells %s apart by their entries, and by nothing else", (_what, wrap) => {
    const same = (a, b) => equal(wrap(a), wrap(b));
    const one = (key, value, options) => new QMap([[key, value]], options);
    const differing = [
      [one(1, "a"), new QMap()],
      [one(1, "a"), one(1, "b")],
      [one(1, "a"), one(2, "a")],
      [one(new Date(1), 0), one(new Date(2), 0)],
      [one([1, Uint8Array.of(1)], 0), one([1, Uint8Array.of(2)], 0)],
    ];
    expect(differing.map(([a, b]) => same(a, b))).toEqual(differing.map(() => false));
    expect(same(one(1, { a: [1] }), one(1, { a: [1] }))).toBe(true);
    expect(same(one(1, 2), one(1, 2, { values: "number", ties: "oldest", compare: (a, b) => a - b }))).toBe(true);
    expect(
      same(
        one("a", 1).filter(() => false),
        new QMap(),
      ),
    ).toBe(true);
  });
});

describe("a structured clone", () => {
  test.each(Object.keys(KINDS))("of %s keys comes back from a worker as the map that it was", async (name) => {
    const { key, options } = KINDS[name];
    const echo =
      'const { parentPort: port } = require("worker_threads"); port.on("message", (data) => port.postMessage(data))';
    const worker = new Worker(echo, { eval: true });
    for (const [Class, more] of [
      [QMap, {}],
      [QMultiMap, { values: "number" }],
      [QMultiMap, { ties: "oldest" }],
    ]) {
      const map = new Class(
        upTo(200).map((i) => [key(i % 70), i]),
        { ...options, ...more },
      );
      worker.postMessage(map, []);
      const revived = QMap.revive((await once(worker, "message"))[0], options);
      for (const each of [map, revived]) each.insert(key(3), -1);
      expect([revived.constructor, revived.toArrays()]).toStrictEqual([Class, map.toArrays()]);
    }
    await worker.terminate();
  });

  test("keeps an empty map's kinds, a QMap's repeated keys and a view's map", () => {
    const empty = QMap.revive(structuredClone(new QMap(null, { keys: "date", values: "number" })));
    expect(() => empty.set(1, 1)).toThrow(/has date keys/);
    expect(() => empty.set(new Date(), "x")).toThrow(/values: "number"/);
    const map = new QMap([[1, "a"]]).unite(new QMap([[1, "b"]]));
    expect(QMap.revive(deserialize(serialize(map.asMap()))).values()).toEqual(["b", "a"]);
  });

  const stored = () => ({
    qmap: {
      format: 1,
      // prettier-ignore
      settings: { tuple: 0, repeats: 0, multi: 0, not: 0, number: 0, bigint: 0, string: 0, date: 0, bytes: 0, compare: 0, numberValues: 0, oldest: 0 },
      keys: [["a", 1], ["a", 1], ["b"]],
      values: ["new", "old", { n: 1 }],
    },
  });

  test("has a stored form, format 1, which every later release must load", () => {
    const map = QMap.revive(stored());
    expect([map instanceof QMultiMap, map.get(["a", 1]), map.last()]).toEqual([true, "new", { n: 1 }]);
  });

  test.each([
    [(data) => (data.format = 3), /format, 3, is from a later release/],
    [(data) => delete data.format, /format is damaged/],
    [(data) => delete data.settings.oldest, /settings/],
    [(data) => (data.settings = Object.fromEntries(Object.entries(data.settings).sort())), /settings/],
    [(data) => (data.settings = null), /settings/],
    [(data) => data.values.pop(), /one length/],
    [(data) => (data.keys = "abc"), /one length/],
    [(data) => (data.keys[1] = 5), /entries are damaged.*has tuple keys/],
    [(data) => (data.keys[1] = [NaN]), /entries are damaged.*NaN/],
    [(data) => data.keys.reverse(), /out of order/],
  ])("is refused when damaged (%#)", (damage, message) => {
    const clone = stored();
    damage(clone.qmap);
    expect(() => QMap.revive(clone)).toThrow(TypeError);
    expect(() => QMap.revive(clone)).toThrow(message);
  });

  test("needs its comparator again, and nothing else is taken for one", () => {
    const compare = (a, b) => b - a;
    const clone = structuredClone(
      new QMap(
        [
          [1, 1],
          [2, 2],
        ],
        { compare },
      ),
    );
    expect(() => QMap.revive(clone)).toThrow(/pass it, as QMap.revive\(data, { compare }\)/);
    expect(QMap.revive(clone, { compare }).keys()).toEqual([2, 1]);
    for (const other of [undefined, null, 1, {}, [[1, 2]], new Map(), { qmap: 1 }])
      expect(() => QMap.revive(other)).toThrow(TypeError);
  });
});

test("Object.assign between maps copies a subclass's fields and no entries", () => {
  const [source, target] = [Object.assign(new QMap([[1, 1]]), { label: "a" }), new QMap()];
  expect([Object.assign(target, source).label, target.size]).toEqual(["a", 0]);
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
