// The demo's cross-filter, against a scan.

import * as d3 from "d3-array";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CrossFilter } from "../../examples/demo/cross-filter.js";
import { upTo } from "../support/random.js";

const SCALE = { low: 0, high: 8, bin: 2 };
const value = fc.integer({ min: -1, max: 9 });
const adding = fc.record({ rows: fc.array(fc.tuple(value, value, value), { maxLength: 40, size: "max" }) });
const brushing = fc.record({ column: fc.nat(2), ends: fc.option(fc.tuple(value, value)) });

test("histograms and the selection follow any brushes, while rows come and go", () => {
  const property = fc.property(fc.array(fc.oneof(adding, brushing), { maxLength: 40, size: "max" }), (steps) => {
    const filter = new CrossFilter([SCALE, SCALE, SCALE], 100);
    const brushes = [];
    let held = [];
    for (const { rows, column, ends } of steps) {
      if (rows) {
        filter.add(upTo(3).map((c) => rows.map((row) => row[c])));
        held = [...held, ...rows].slice(-100);
      } else
        filter.brush(column, (brushes[column] = ends ? { gte: Math.min(...ends), lt: Math.max(...ends) } : undefined));
      const passing = (skipped) =>
        held.filter((row) =>
          brushes.every((brush, c) => !brush || c === skipped || (row[c] >= brush.gte && row[c] < brush.lt)),
        );
      const { count, quantile } = filter.selection(0);
      const selected = passing().map((row) => row[0]);
      expect([count, ...[0, 0.5, 1].map(quantile)]).toEqual([
        selected.length,
        ...[0, 0.5, 1].map((p) => d3.quantile(selected, p)),
      ]);
      expect(filter.columns.map(({ counts }) => [...counts.subarray(0, 4)])).toEqual(
        upTo(3).map((c) => upTo(4).map((bin) => passing(c).filter((row) => row[c] >> 1 === bin).length)),
      );
    }
  });
  fc.assert(property, { seed: 16, numRuns: 100 });
});
