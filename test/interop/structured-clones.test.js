// Structured clones, and the forms of them that releases have stored.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { Worker } from "node:worker_threads";
import { describe, expect, test } from "vitest";
import { KINDS } from "../support/kinds.js";
import { QMap, QMultiMap, SortedSet } from "../support/library.js";
import { upTo } from "../support/random.js";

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

test("numbers travel as typed arrays, whatever the options", () => {
  const { format, keys, values } = structuredClone(new QMap([[1, 0.5]], { compare: (a, b) => a - b })).qmap;
  expect([format, keys, values]).toEqual([2, Float64Array.of(1), Float64Array.of(0.5)]);
});

describe.each([1, 2])("the bytes that a release stored in format %i", (format) => {
  const all = JSON.parse(readFileSync(`test/stored/format-${format}.json`, "utf8"));
  const data = (name) => deserialize(Buffer.from(all[name], "hex"));

  test("give numbers", () => {
    expect(QMap.revive(data("numbers")).toArrays()).toEqual({
      keys: Float64Array.of(-Infinity, 1, 2),
      values: Float64Array.of(NaN, 7, 0.5),
    });
  });

  test.each([
    ["newest", ["newer", "new", "old", { n: 1 }]],
    ["oldest", ["old", "new", "newer"]],
  ])("give a multimap with ties: %s", (name, values) => {
    const map = QMap.revive(data(name));
    map.insert(map.firstKey(), "newer");
    expect([map.constructor, map.values()]).toEqual([QMultiMap, values]);
  });

  test("give a map with a comparator", () => {
    expect(QMap.revive(data("compared"), { compare: (a, b) => b - a }).keys()).toEqual([2, 1]);
  });

  test.runIf(format > 1)("give the directions of fields", () => {
    expect(QMap.revive(data("fields")).set(["a", 3], 3).values()).toEqual([3, 2, 1]);
  });

  test.runIf(format > 1)("give a set", () => {
    expect([...SortedSet.revive(data("set"), { by: (name) => name.toLowerCase() })]).toEqual(["B", "a"]);
  });
});
