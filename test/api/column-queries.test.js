// Columns of questions: getMany and aggregateMany, against the members that answer one.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KINDS, ORDERS } from "../support/kinds.js";
import { QMap, QMultiMap } from "../support/library.js";
import { upTo } from "../support/random.js";

const ALL = { ...KINDS, ...ORDERS };

describe.each(Object.keys(ALL))("with %s keys", (name) => {
  const { key, options, order } = ALL[name];
  const keys = fc.array(fc.nat(400).map(key), { maxLength: 600, size: "max" });
  const forAll = (check) =>
    fc.assert(fc.property(keys, keys, fc.boolean(), check), { seed: 26, numRuns: 6, endOnFailure: true });
  const hasDistances = /number|bigint|date/.test(name);

  test.each(["floor", "ceiling", ...(hasDistances ? ["nearest"] : [])])("getMany matches as %sEntry does", (match) =>
    forAll((held, probes, oldest) => {
      const map = QMultiMap.fromArrays(held, upTo(held.length), { ...options, ties: oldest ? "oldest" : "newest" });
      expect(map.getMany(probes, { match })).toEqual(probes.map((probe) => map[`${match}Entry`](probe)?.[1]));
    }),
  );

  test.each([["gt", "lte"], ["gte", "lt"], ["gte"], ["lte"]])("aggregateMany agrees with a scan (%s %s)", (...names) =>
    forAll((held, probes, rolling) => {
      const values = held.map((_, i) => (i * 7) % 23);
      const map = QMultiMap.fromArrays(held, values, { ...options, values: held.length % 3 ? "number" : undefined });
      const starts = rolling ? probes.toSorted(order) : probes;
      const columns = [starts, starts.map((_, i) => starts[Math.min(i + 60, starts.length - 1)])];
      const passes = {
        gt: (sign) => sign > 0,
        gte: (sign) => sign >= 0,
        lt: (sign) => sign < 0,
        lte: (sign) => sign <= 0,
      };
      const rows = starts.map((_, row) =>
        values.filter((_value, i) => names.every((side, s) => passes[side](order(held[i], columns[s][row])))),
      );
      expect(map.aggregateMany(Object.fromEntries(names.map((side, s) => [side, columns[s]])))).toEqual({
        count: Uint32Array.from(rows, (within) => within.length),
        sum: Float64Array.from(rows, (within) => within.reduce((sum, value) => sum + value, 0)),
        min: Float64Array.from(rows, (within) => (within.length ? Math.min(...within) : NaN)),
        max: Float64Array.from(rows, (within) => (within.length ? Math.max(...within) : NaN)),
      });
    }),
  );
});

test.each([
  ["numbers", Number, 2],
  ["bigints", BigInt, 2n],
  ["bigints, by a number", BigInt, 2.5],
  ["dates", (time) => new Date(time), 2],
])("within includes its own distance, for %s", (_name, key, within) => {
  const map = new QMap([[key(10), "a"]]);
  expect(map.getMany([7, 8, 12, 13].map(key), { match: "nearest", within })).toEqual([undefined, "a", "a", undefined]);
});

test("a rolling sum keeps no trace of a huge value that has left the window", () => {
  const values = Float64Array.from(upTo(500), (i) => (i === 100 ? 1e300 : 1));
  const { sum } = QMap.fromArrays(upTo(500), values).aggregateMany({
    gt: upTo(500).map((i) => i - 50),
    lte: upTo(500),
  });
  expect(sum[150]).toBe(50);
});

test.each([
  [(map) => map.getMany([1], { match: "below" }), /match option must be "exact"/],
  [(map) => map.getMany([1], { within: -1 }), /distance of 0 or more/],
  [(map) => map.getMany([1], { within: "1" }), /within must be a number/],
  [(map) => map.getMany([1, "2"], { match: "floor" }), /index 1.*number keys/],
  [() => new QMap([["a", 1]]).getMany(["a"], { match: "floor", within: 1 }), /within needs number, bigint or date/],
  [(map) => map.aggregateMany({}), /needs a column of bounds/],
  [(map) => map.aggregateMany({ gt: [1], gte: [1] }), /gt or gte, not both/],
  [(map) => map.aggregateMany({ gt: [1], lt: [1, 2] }), /differ in length, 1 against 2/],
  [(map) => map.aggregateMany({ gt: 1 }), /gt must be a column/],
  [(map) => map.getMany("abc"), /keys must be an array/],
])("a bad question is refused (%#)", (ask, message) => {
  expect(() => ask(new QMap([[1, 1]]))).toThrow(message);
});

test("aggregateMany takes sort keys", () => {
  const map = QMap.fromArrays([{ due: 1 }, { due: 2 }], [10, 20], { by: (job) => job.due });
  expect(map.aggregateMany({ sortKey: { lte: Float64Array.of(1, 2) } }).sum).toEqual(Float64Array.of(10, 30));
});
