// Memory follows what is live, and no point operation copies a map. test/stress measures the same from outside.

import { beforeEach, describe, expect, test, vi } from "vitest";
import { KINDS } from "../support/kinds.js";
import { capacityOf, check, heapOf, itemAt, listOf, QMap, QMultiMap } from "../support/library.js";
import { seeded, shuffled, upTo } from "../support/random.js";

test("reads leave a map's keys, values and handles as they were", () => {
  const keys = shuffled(upTo(40_000), seeded(1));
  for (const key of [String, (i) => i / 2 + 0.5]) {
    const map = keys.reduce((built, i) => built.set(key(i), i / 2 + 0.5), new QMap());
    const list = listOf(map);
    const state = () => [listOf(map) === list, list.changes, upTo(100).map((handle) => itemAt(list, handle))];
    const before = state();
    for (let pass = 0; pass < 3; pass++)
      expect([[...map].length, map.getMany(keys.map(key)).length]).toEqual([40_000, 40_000]);
    expect(state()).toEqual(before);
  }
});

test("stamps come a leaf at a time, and only where a key might not identify its entry", () => {
  const map = QMap.fromArrays(upTo(20_000), upTo(20_000));
  const [list, iterator] = [listOf(map), map.lowerBound(500)];
  const { bytes } = list;
  map.delete(500);
  map.set(500, "again").insertMulti(9000, "repeated");
  expect([listOf(map) === list, list.bytes - bytes <= 1024]).toEqual([true, true]);
  expect(() => iterator.value()).toThrow(/removed/);
  const inserted = new QMap();
  for (const key of upTo(1000)) inserted.insert(key, key);
  expect(listOf(inserted).bytes).toBe(listOf(upTo(1000).reduce((built, key) => built.set(key, key), new QMap())).bytes);
});

test.each([
  ["one by one", (map) => upTo(map.size - 10).forEach(() => map.takeLast())],
  ["as a range", (map) => map.removeRange({ offset: 10 })],
  ["by a test", (map) => map.removeIf((_value, key) => key >= 10)],
])("a large map that is emptied %s lets go of its heap and its handles", (_name, shrink) => {
  const map = QMultiMap.fromArrays(
    upTo(200_000),
    upTo(200_000).map((i) => ({ i })),
  );
  const [large, iterator] = [heapOf(map), map.find(7)];
  shrink(map);
  check(map);
  expect([large.large, heapOf(map).large, capacityOf(listOf(map)) < 600, iterator.value()]).toEqual([
    true,
    false,
    true,
    { i: 7 },
  ]);
});

describe("a map that outgrows a heap which it shares", () => {
  // A pool of heaps of its own, in which the first is still nearly empty.
  let fresh;
  beforeEach(async () => {
    vi.resetModules();
    fresh = await import("../support/library.js");
  });

  /** Grows `count` maps side by side until the first has moved, and says whether its entries kept their addresses. */
  function outgrow(name, count) {
    const { key, options } = KINDS[name];
    const neighbour = new fresh.QMultiMap([["neighbour", { n: 0 }]]);
    const maps = upTo(count).map(() => new fresh.QMultiMap([[key(0), { n: 0 }]], options));
    const [map] = maps;
    const [shared, iterator] = [fresh.heapOf(map), map.begin()];
    let first;
    for (let n = 1; fresh.heapOf(map) === shared; n++) {
      ({ first } = fresh.listOf(map));
      for (const each of maps) each.insert(key(n), { n });
    }
    const stayed = fresh.listOf(map).first === first;
    expect([fresh.heapOf(map).used, fresh.heapOf(neighbour) === shared]).toEqual([fresh.listOf(map).bytes, true]);
    // Both heaps go on giving out memory, and neither may overwrite what is live.
    for (const each of maps) for (let n = 1; n < 500; n++) each.insert(key(n), each.take(key(n)));
    for (const each of maps) {
      fresh.check(each);
      expect(upTo(each.size).every((n) => each.get(key(n)).n === n)).toBe(true);
    }
    expect([neighbour.get("neighbour"), iterator.value()]).toEqual([{ n: 0 }, { n: 0 }]);
    return stayed;
  }

  test.each(Object.keys(KINDS))("is not rebuilt, if it holds most of that heap: %s keys", (name) => {
    expect(outgrow(name, 1)).toBe(true);
  });

  test("is rebuilt, and so leaves the others' bytes behind, if they hold most of it", () => {
    expect(outgrow("number", 4)).toBe(false);
  });
});

test("keys whose length drifts leave few holes", () => {
  const map = new QMap([["", 0]]);
  const [heap, { extent }] = [heapOf(map), heapOf(map)];
  const key = (i) => String(i).padEnd(8 + (i >> 4), "x");
  for (let i = 0; i < 32_000; i++) map.set(key(i), i).delete(key(i - 100));
  expect([heapOf(map) === heap, heap.extent - extent < 10 * listOf(map).bytes]).toEqual([true, true]);
});

test("the first inserts after a bulk load find room", () => {
  const map = QMap.fromArrays(upTo(20_000), upTo(20_000));
  const { bytes } = listOf(map);
  for (let key = 0.5; key < 19_000; key += 100) map.set(key, 0);
  expect(listOf(map).bytes).toBe(bytes);
});
