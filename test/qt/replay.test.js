// Replays what operations.cpp did on real Qt. Qt answers with a default value, 0, where we answer undefined.

import assert from "node:assert/strict";
import { describe, expect, test } from "vitest";
import * as library from "../support/library.js";
import { recordedLines } from "./recordings.js";

const PARSE = {
  double: (text) => Number(text.replace("inf", "Infinity")),
  qint64: BigInt,
  QString: (units) => String.fromCharCode(...units),
  Tagged: (key) => key,
};

const digest = (numbers) => numbers.reduce((sum, number) => (sum * 31 + number) % 1000000007, numbers.length);

function operationsOn(map, other, indexes) {
  const index = (key) => indexes.get(key);
  const at = (it) => (it.atEnd() ? [it.index()] : [it.index(), index(it.key()), it.value()]);
  const digestOfKeys = (keys) => digest(keys.map(index));
  return {
    insert: (key, value) => at(map.insert(key, value)),
    insertOther: (key, value) => other.insert(key, value) && other.count(),
    value: (key) => [map.value(key, -1), map.contains(key), map.count(key)],
    key: (_key, value, second) => index(map.key(value, second)),
    find: (key) => at(map.constFind(key)),
    bounds: (key) => map.equalRange(key).map(at),
    take: (key) => map.take(key) ?? 0,
    remove: (key) => map.remove(key),
    ends: () => (map.isEmpty() ? null : [index(map.firstKey()), map.first(), index(map.lastKey()), map.last()]),
    lists: (_key, value) => [
      digestOfKeys(map.keys()),
      digest(map.values()),
      digestOfKeys(map.keys(value)),
      digest(other.values()),
    ],
    equals: () => map.equals(other),
    copy: () => map.isSharedWith(other.assign(map)),
    swapOut() {
      map.swap(other);
      other.swap(map);
      other.clear();
      return map.size;
    },
    erase(key, value) {
      let it = map.lowerBound(key);
      for (let left = value % 4; left && !it.equals(map.end()); left--) it = map.erase(it);
      return at(it);
    },
    stepBack(key, value) {
      const it = map.upperBound(key);
      if (!it.equals(map.begin())) it.previous().setValue(value);
      return at(it);
    },
    java(_key, value) {
      const it = new library.QMutableMapIterator(map);
      const seen = [];
      for (let left = 3; left && it.findNext(value); left--) {
        seen.push(index(it.key()));
        it.remove();
      }
      if (it.hasPrevious()) {
        seen.push(it.previous().value());
        it.setValue(value);
      }
      if (it.findPrevious(value + 1)) seen.push(index(it.key()));
      if (it.hasNext()) seen.push(it.peekNext().value());
      return seen;
    },
    replace: (key, value) => at(map.replace(key, value)),
    pair: (key, value) => [map.contains(key, value), map.count(key, value), at(map.constFind(key, value))],
    removePair: (key, value) => map.remove(key, value),
    valuesOf: (key) => [digest(map.values(key)), digestOfKeys(map.uniqueKeys())],
    unite() {
      map.unite(other);
      other.clear();
      return map.size;
    },
    subscript: (key) => map.getOrInsert(key, 0),
    hinted: (key, value, second) => at(map.insert(map.lowerBound(second), key, value)),
    insertMap: () => map.insert(other).size,
    insertMulti: (key, value) => at(map.insertMulti(key, value)),
  };
}

function scriptsOf(major) {
  const scripts = [];
  for (const line of recordedLines("operations", major).map((text) => JSON.parse(text))) {
    if (line[0] === "script") scripts.push({ className: line[1], kind: line[2], table: line[3], steps: [] });
    else scripts.at(-1).steps.push(line);
  }
  return scripts;
}

describe.each([5, 6])("as Qt %i does", (major) => {
  test.each(scriptsOf(major))("$className with $kind keys (script %#)", ({ className, kind, table, steps }) => {
    const keys = table.map((spelt) => PARSE[kind](spelt));
    const make = () => new library[className](null, kind === "Tagged" ? { compare: (a, b) => a.t - b.t } : {});
    const map = make();
    const operations = operationsOn(map, make(), new Map(keys.map((key, i) => [key, i])));
    steps.forEach(([name, key, second, value, expected], step) => {
      assert.deepEqual([step, name, operations[name](keys[key], value, keys[second])], [step, name, expected]);
      if (step % 100 === 0) library.check(map);
    });
    expect(map.size).toBeGreaterThan(10 * 64);
  });
});
