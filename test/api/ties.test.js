// The order of entries under one key.

import { describe, expect, test } from "vitest";
import { QMap, QMultiMap } from "../support/library.js";
import { counted } from "../support/maps.js";

describe("ties", () => {
  const pairs = [
    [1, "a"],
    [1, "b"],
    [1, "c"],
  ];

  test("oldest runs in the order of insertion, and single-key members act on the first", () => {
    const map = new QMultiMap(pairs, { ties: "oldest" });
    expect([map.get(1), map.floorEntry(1)[1], map.toJSON()]).toEqual(["a", "c", pairs]);
    expect(new QMultiMap([...map], { ties: "oldest" }).equals(map)).toBe(true);
    expect([map.takeFirst()[1], map.set(1, "B").unite(new QMultiMap(pairs)).values()]).toEqual(["a", [..."Bcabc"]]);
  });

  test("copying into the other setting turns each run round", () => {
    const turned = new QMultiMap(new QMultiMap(pairs), { ties: "oldest" });
    expect([turned.values(), new QMap(turned, { ties: "newest" }).values()]).toEqual([[..."abc"], [..."cba"]]);
    expect(() => new QMap(null, { ties: "first" })).toThrow(/"newest", "oldest" or left out, not "first"/);
  });
});

describe("maps whose ties differ", () => {
  function clonesAfter(first, second) {
    const newest = counted(100);
    const oldest = new QMap(newest, { ties: "oldest" });
    for (const value of first) newest.insertMulti(500, value);
    for (const value of second) oldest.insertMulti(500, value);
    return [newest, oldest];
  }

  test("are not equal after the same inserts under one key", () => {
    const [newest, oldest] = clonesAfter(["a", "b"], ["a", "b"]);
    expect(newest.equals(oldest)).toBe(false);
  });

  test("are equal where they list the same values", () => {
    const [newest, oldest] = clonesAfter(["a", "b"], ["b", "a"]);
    expect(newest.equals(oldest)).toBe(true);
  });
});
