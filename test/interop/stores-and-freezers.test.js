// Tools that look at a map's properties, copy them or freeze them.

import { configureStore } from "@reduxjs/toolkit";
import deepFreeze from "deep-freeze";
import deepFreezeEs6 from "deep-freeze-es6";
import deepFreezeStrict from "deep-freeze-strict";
import { freeze } from "immer";
import { describe, expect, test } from "vitest";
import { ref } from "vue";
import { QMap, QMapIterator } from "../support/library.js";
import { numbers } from "../support/maps.js";

const disposed = (map = numbers()) => (map.dispose(), map);

test("Redux Toolkit sees no mutation in a map that has not changed", () => {
  const middleware = (defaults) => defaults({ serializableCheck: false });
  const store = configureStore({ reducer: (state = { rows: numbers() }) => state, middleware });
  expect(store.dispatch({ type: "any" })).toEqual({ type: "any" });
});

test.each([
  ["numbers", numbers],
  ["tuples", () => new QMap([[[new Date(0), Uint8Array.of(1), [null]], {}]])],
])("each look at a map of %s finds what the last one did", (_name, make) => {
  const map = make();
  const look = () => [map.qmap, ...Object.values(map.qmap)];
  const first = look();
  expect(look().every((part, i) => part === first[i])).toBe(true);
});

test("a look after a write finds the write", () => {
  const map = numbers();
  const before = map.qmap.values;
  expect([before, map.set(1, 11).qmap.values]).toEqual([Float64Array.of(10, 20), Float64Array.of(11, 20)]);
});

test("what was done to an earlier look does not show in a later one", () => {
  const map = numbers();
  const keys = map.qmap.keys.fill(0);
  expect([keys[0], QMap.revive(structuredClone(map)).keys()]).toEqual([0, [1, 2]]);
});

describe.each([
  ["a disposed map", disposed],
  ["a map behind a Proxy", () => new Proxy(numbers(), {})],
  ["a view behind a Proxy", () => new Proxy(numbers().asMap(), {})],
])("%s", (_name, make) => {
  test("can be spread, and what that gives is refused by name", () => {
    expect(() => QMap.revive(structuredClone({ ...make() }))).toThrow(/disposed, or behind a Proxy/);
  });
});

test.each(Object.entries({ deepFreeze, deepFreezeEs6, deepFreezeStrict, immer: (state) => freeze(state, true) }))(
  "%s passes over a map of numbers",
  (_name, deeply) => expect(deeply({ map: numbers() }).map.get(2)).toBe(20),
);

describe("iterators", () => {
  test("work in Vue's ref", () => {
    expect([ref(numbers().begin()).value.key(), ref(new QMapIterator(numbers())).value.hasNext()]).toEqual([1, true]);
  });
});

test("Object.assign between maps copies a subclass's fields and no entries", () => {
  const [source, target] = [Object.assign(new QMap([[1, 1]]), { label: "a" }), new QMap()];
  expect([Object.assign(target, source).label, target.size]).toEqual(["a", 0]);
});
