// Analytics, against d3-array and plain scans, and on real files that have holes.

import { readFileSync } from "node:fs";
import * as d3 from "d3-array";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { datasetUrl } from "../../examples/flight-data.js";
import { KINDS } from "../support/kinds.js";
import { QMap, QMultiMap } from "../support/library.js";
import { upTo } from "../support/random.js";
import { itemsOf, vectorOf } from "../support/vectors.js";

const SKIP = { missing: "skip" };

describe.each([
  ["movies.json", "IMDB Rating", "US Gross"],
  ["movies.json", "Running Time min", "Rotten Tomatoes Rating"],
  ["penguins.json", "Beak Length (mm)", "Body Mass (g)"],
])("%s: %s against %s", (file, keyName, valueName) => {
  const records = JSON.parse(readFileSync(datasetUrl(file), "utf8"));
  const [keys, values] = [keyName, valueName].map((name) => vectorOf(records.map((record) => record[name])));
  const rows = d3.sort(
    d3.zip(itemsOf(keys), itemsOf(values)).filter((row) => !row.includes(null)),
    ([key]) => key,
  );
  const loaded = QMultiMap.fromArrays(keys, values, { ...SKIP, ties: "oldest" });
  // An old version, read through the changes of a newer one.
  loaded.clone().removeRange({ limit: 50 });

  test.each([
    ["in the core", loaded],
    ["by a scan", loaded.mapValues(Number)],
  ])("agrees with d3 %s", (_name, map) => {
    expect([...map]).toEqual(rows);
    for (const p of [0, 0.05, 0.5, 0.95, 1])
      expect(map.quantile(p)).toBe(
        d3.quantileSorted(
          rows.map(([key]) => key),
          p,
        ),
      );
    const edges = d3.ticks(rows[0][0] - 10, rows.at(-1)[0] + 10, 40);
    const bins = d3
      .pairs(edges)
      .map(([low, high]) => rows.flatMap(([key, value]) => (key >= low && key < high ? value : [])));
    const column = (measure) => Float64Array.from(bins, (bin) => measure(bin) ?? NaN);
    const count = Uint32Array.from(bins, (bin) => bin.length);
    expect(map.buckets(vectorOf(edges))).toEqual({
      count,
      sum: column(d3.sum),
      min: column(d3.min),
      max: column(d3.max),
    });
    expect(map.histogram(vectorOf(edges))).toEqual(count);
    expect([map.argMin(), map.argMax()]).toEqual([d3.least(rows, (row) => row[1]), d3.greatest(rows, (row) => row[1])]);
    const groups = d3.rollups(
      rows,
      (group) => group.length,
      ([key]) => key,
    );
    expect(d3.zip([...map.groups().keys], [...map.groups().counts])).toEqual(groups);
    for (const reverse of [false, true]) {
      const ordered = reverse ? rows.toReversed() : rows;
      const sums = d3.cumsum(ordered, (row) => row[1]);
      for (const total of [-1, 0, sums[7], sums[7] + 1, sums.at(-1) / 2, sums.at(-1), sums.at(-1) + 1]) {
        expect(map.entryAtSum(total, { reverse })).toEqual(ordered[d3.bisectLeft(sums, total)]);
      }
    }
  });

  test("is refused without the option, by its first hole", () => {
    const row = itemsOf(keys).indexOf(null);
    expect(() => QMultiMap.fromArrays(keys, values)).toThrow(new RegExp(`row ${row} .*missing: "skip"`));
  });
});

test.each(Object.keys(KINDS))("buckets and groups of %s keys agree with a scan", (name) => {
  const { key, order, options } = KINDS[name];
  const keys = fc.array(fc.nat(80).map(key), { maxLength: 300, size: "max" });
  const property = fc.property(keys, keys, (held, edges) => {
    const map = QMultiMap.fromArrays(held, Float64Array.from(held.keys()), options);
    const inside = (low, high) => upTo(held.length).filter((i) => order(held[i], low) >= 0 && order(held[i], high) < 0);
    expect([...map.buckets(edges).sum]).toEqual(d3.pairs(edges).map((ends) => d3.sum(inside(...ends))));
    const { keys: distinct, counts } = map.groups();
    expect([[...distinct], [...counts]]).toEqual([map.uniqueKeys(), map.uniqueKeys().map((each) => map.count(each))]);
  });
  fc.assert(property, { seed: 2, numRuns: 15 });
});

describe.each([{ values: "number" }, {}])("with the options %j", (options) => {
  const filled = () =>
    new QMap(
      upTo(3000).map((key) => [key, 1]),
      options,
    );

  test("the first NaN is both extremes, and stops a running sum", () => {
    const map = filled().set(2000, NaN).set(1000, NaN).set(5, -1);
    expect([map.argMin(), map.argMax(), map.argMin({ lt: 1000 }), map.argMax({ gt: 9, lt: 3 })]).toEqual([
      [1000, NaN],
      [1000, NaN],
      [5, -1],
      undefined,
    ]);
    for (const bad of [NaN, -1]) expect(() => filled().set(2999, bad).entryAtSum(1)).toThrow(RangeError);
  });

  test("the sum of all values is reached, however it was rounded", () => {
    const map = new QMap(
      upTo(3000).map((key) => [key, key < 2990 ? 0.1 * (key % 7) + 0.01 : 0]),
      options,
    );
    expect(map.entryAtSum(map.aggregate().sum)[0]).toBe(2989);
  });

  test("bad arguments are refused", () => {
    const map = filled();
    for (const p of [-0.1, 1.1, NaN]) expect(() => map.quantile(p)).toThrow(RangeError);
    for (const call of [() => map.quantile("1"), () => map.entryAtSum(), () => map.entryAtSum(1, { backward: true })]) {
      expect(call).toThrow(TypeError);
    }
    expect(() => new QMap([["a", 1]], options).quantile(0.5)).toThrow(/number or date keys, not string keys/);
    expect([new QMap().quantile(0.5), new QMap().entryAtSum(1), new QMap().groups().counts.length]).toEqual([
      undefined,
      undefined,
      0,
    ]);
  });
});

test.each([
  [[-Infinity, 5], -Infinity],
  [[5, Infinity], Infinity],
  [[-1.2e308, 1.2e308], 0],
  [[-Infinity, Infinity], NaN],
])("the median of %j is %d", (keys, median) => expect(QMap.fromArrays(keys, [0, 0]).quantile(0.5)).toBe(median));

describe.each([
  ["in the core", (map) => map],
  ["in the table", (map) => (map.set(-1, "x").delete(-1), map)],
])("of values %s,", (_name, prepare) => {
  test.each([
    [[0.1, 0.1, 0.1], 0.1],
    [[-0.1, -0.1, -0.1], -0.1],
    [[2 ** 1023, 2 ** 1023, 0, 0], 2 ** 1022],
    [[1e308, 1e308, -Infinity], -Infinity],
    [[Infinity, -Infinity], NaN],
    [[1, NaN], NaN],
  ])("the mean of %s is %d", (values, mean) => {
    expect(prepare(QMap.fromArrays(upTo(values.length), values)).aggregate().mean).toBe(mean);
  });
});

test.each(Object.keys(KINDS))("histograms of %s keys agree with a scan", (name) => {
  const { key, order, options } = KINDS[name];
  const keys = fc.array(fc.nat(80).map(key), { maxLength: 200, size: "max" });
  const property = fc.property(keys, keys, (held, edges) => {
    const counts = edges
      .slice(1)
      .map((high, i) => held.filter((each) => order(each, edges[i]) >= 0 && order(each, high) < 0).length);
    expect(QMultiMap.fromArrays(held, held, options).histogram(edges)).toEqual(Uint32Array.from(counts));
  });
  fc.assert(property, { seed: 2, numRuns: 30 });
});

test("an aggregate counts each appended entry at once", () => {
  const map = new QMap(null, { values: "number" });
  for (let key = 1; key <= 5000; key++) {
    expect(map.set(key, key).aggregate()).toMatchObject({ sum: (key * (key + 1)) / 2, max: key });
  }
});

test.each([{ values: "number" }, {}])("an aggregate keeps no trace of what was removed (%j)", (options) => {
  const map = new QMap(
    upTo(5000).map((key) => [key, 1]),
    options,
  );
  const clean = { count: 5000, sum: 5000, min: 1, max: 1, mean: 1 };
  for (const wild of [1e300, Infinity, NaN]) {
    expect(map.set(2500.5, wild).aggregate()).toMatchObject({ sum: wild, max: wild });
    map.delete(2500.5);
    expect(map.aggregate()).toEqual(clean);
  }
  expect(map.aggregate({ gt: 9, lt: 3 })).toStrictEqual({
    count: 0,
    sum: 0,
    min: undefined,
    max: undefined,
    mean: undefined,
  });
});

describe("quantile", () => {
  const map = QMap.fromArrays(upTo(11), upTo(11));
  test("stays within bounds", () => expect(map.quantile(0.5, { gte: 5 })).toBe(7.5));
  test("of an empty range is undefined", () => expect(map.quantile(0.5, { gt: 10 })).toBeUndefined());
  test("ignores the index that map passes", () => expect([0.2, 0.5].map(map.quantile, map)).toEqual([2, 5]));
  test("so does getMany", () => expect([[1], [2]].map(map.getMany, map)).toEqual([[1], [2]]));
  test("of dates is a date", () => {
    expect(QMap.fromArrays([new Date(0), new Date(10)], [0, 0]).quantile(0.5)).toEqual(new Date(5));
  });
});
