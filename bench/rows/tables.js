// Eight jobs on a key and three columns. What a way does before it returns is not timed.

/** @import { Ticks } from "../plain-table.js" */
/** @import { ContenderName, Row } from "../types.js" */

import { SortedTable } from "qmap-wasm";
import * as plain from "../plain-table.js";
import { backfill, bands, barViews, chartViews, feed, ticks, total, trace } from "../table-inputs.js";

/** It gives a number that depends on all its answers, or the rows that it ends with, which are read once the clock has stopped. */
/** @typedef {() => number | Ticks | SortedTable<"time", "price" | "size" | "turnover">} Run */
/** @typedef {Partial<Record<ContenderName, () => Run | Promise<Run>>>} Ways */

/** @type {(result: ReturnType<Run>) => number} */
function digest(result) {
  // Variances differ in their last digits.
  if (typeof result === "number") return Number(result.toPrecision(12));
  const columns = Object.values(result instanceof SortedTable ? result.select() : result);
  return columns.reduce((all, column) => column.reduce((sum, cell) => (sum * 3 + cell) % 1e9, all), 0);
}

/** @type {(title: string, ways: Ways) => Row} */
export const tableJob = (title, ways) => ({
  title,
  unit: "ms",
  rivals: /** @type {ContenderName[]} */ (Object.keys(ways).filter((name) => name !== "QMap")),
  async measure(contender) {
    const run = await /** @type {() => Run} */ (ways[contender])();
    globalThis.gc?.();
    const start = performance.now();
    const result = run();
    return { figure: performance.now() - start, result: digest(result) };
  },
});

/** @param {Ticks} rows */
const tableOf = (rows) => SortedTable.from(rows, { key: "time" });

/** @type {(table: ReturnType<typeof tableOf>, edges: Float64Array) => Float64Array[]} */
function barsOf(table, edges) {
  const { price, size, turnover } = table.buckets(edges, {
    price: ["first", "max", "min", "last", "variance"],
    size: ["sum"],
    turnover: ["sum"],
  });
  return [price.first, price.max, price.min, price.last, price.variance, size.sum, turnover.sum];
}

/** @type {<T>(questions: T[], answer: (question: T) => number) => Run} */
export const asking = (questions, answer) => () => questions.reduce((sum, question) => sum + answer(question), 0);

/** @type {(isNoise: boolean) => Ways} */
const sumsInBands = (isNoise) => ({
  QMap() {
    const rows = ticks(1e6, isNoise);
    const table = tableOf(rows);
    return asking(bands(rows), ({ gte, lt, low, high }) => {
      return table.aggregate({ size: ["sum"] }, { gte, lt, where: { price: { gte: low, lte: high } } }).size.sum;
    });
  },
  loop() {
    const rows = ticks(1e6, isNoise);
    return asking(bands(rows), ({ gte, lt, low, high }) => plain.sumInBand(rows, gte, lt, low, high));
  },
});

/** @type {Record<string, [title: string, ways: Ways]>} */
export const TABLE_WAYS = {
  load: [
    "1M rows in order",
    {
      QMap() {
        const rows = ticks(1e6);
        return () => tableOf(rows);
      },
      loop() {
        const rows = ticks(1e6);
        return () => plain.loaded(rows);
      },
    },
  ],
  ingest: [
    "2M rows in batches of 1,000, 40% of them late by up to 500 rows; the last 500k are kept",
    {
      QMap() {
        const batches = feed();
        return () => {
          const table = new SortedTable({ key: "time", columns: ["price", "size", "turnover"] });
          for (const { batch, oldest } of batches) table.insertMany(batch).remove({ lt: oldest });
          return table;
        };
      },
      loop() {
        const batches = feed();
        return () => {
          const series = new plain.Series(1e6, 1000);
          for (const { batch, oldest } of batches) {
            series.insert(batch);
            series.removeBelow(oldest);
          }
          return series.ticks;
        };
      },
    },
  ],
  bars: [
    "1,000 times: 300 bars of 60 rows, with open, high, low, close, a variance and two sums",
    {
      QMap() {
        const table = tableOf(ticks(1e6));
        return asking(barViews(), (edges) => total(barsOf(table, edges)));
      },
      loop() {
        const rows = ticks(1e6);
        return asking(barViews(), (edges) => total(plain.bars(rows, edges)));
      },
    },
  ],
  backfill: [
    "100 times: 1,000 rows anywhere into 1M, and then 300 such bars over all",
    {
      QMap() {
        const [table, { batches, edges }] = [tableOf(ticks(1e6)), backfill()];
        return asking(batches, (batch) => total(barsOf(table.insertMany(batch), edges)));
      },
      loop() {
        const [series, rows, { batches, edges }] = [new plain.Series(1.1e6, 1000), ticks(1e6), backfill()];
        for (const name of /** @type {(keyof Ticks)[]} */ (Object.keys(rows))) series.rows[name].set(rows[name]);
        series.end = 1e6;
        return asking(batches, (batch) => (series.insert(batch), total(plain.bars(series.ticks, edges))));
      },
    },
  ],
  chart: [
    "300 views of 1,000 pixels, from 5k rows to all 5M",
    {
      QMap() {
        const table = tableOf(ticks(5e6));
        return asking(chartViews(), (view) => total(Object.values(table.downsample("price", view))));
      },
      loop() {
        const rows = ticks(5e6);
        return asking(chartViews(), (view) => total(plain.chart(rows, view)));
      },
    },
  ],
  spans: [
    "load 1M spans, a few of them long; 5,000 views that overlap 2,000 each",
    {
      QMap() {
        const { spans, views } = trace();
        return () => {
          const table = SortedTable.from(spans, { key: "start" });
          return asking(views, ({ left, right }) => {
            return total([table.select({ lt: right, where: { end: { gt: left } }, columns: ["id"] }).id]);
          })();
        };
      },
      async flatbush() {
        const [{ default: Flatbush }, { spans, views }] = [await import("flatbush"), trace()];
        return () => {
          const index = new Flatbush(spans.start.length);
          for (let i = 0; i < spans.start.length; i++) index.add(spans.start[i], 0, spans.end[i], 0);
          index.finish();
          // Its bounds are included, and it gives each span's index, which is its id.
          return asking(views, ({ left, right }) => total([index.search(left + 1, 0, right - 1, 0)]))();
        };
      },
    },
  ],
  band: ["200 sums over 500k rows, `where` a column that wanders lies in a narrow band", sumsInBands(false)],
  noise: ["the same, where that column is random", sumsInBands(true)],
};

/** @type {(more?: Record<string, Ways>) => Record<string, Row>} */
export const tableJobs = (more = {}) =>
  Object.fromEntries(
    Object.entries(TABLE_WAYS).map(([name, [title, ways]]) => [name, tableJob(title, { ...ways, ...more[name] })]),
  );
