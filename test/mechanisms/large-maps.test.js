// Maps that outgrow a shared heap, or a page of handles.

import { expect, test } from "vitest";
import { KINDS } from "../support/kinds.js";
import { check, heapOf, QMap } from "../support/library.js";
import { seeded, shuffled, upTo } from "../support/random.js";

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
