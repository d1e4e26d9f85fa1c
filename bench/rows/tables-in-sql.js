// The jobs of a table that ask questions, for DuckDB-Wasm. It keeps no order of rows, so it takes no part in the two that only write.

/** @import { Run, Ways } from "./tables.js" */

import { startDuckDB } from "../duckdb.js";
import { backfill, bands, barViews, chartViews, ticks, total, trace } from "../table-inputs.js";
import { asking } from "./tables.js";

/** @typedef {Awaited<ReturnType<typeof startDuckDB>>} Database */

/** @type {(prepare: (database: Database) => Run) => Ways} */
const inSQL = (prepare) => ({ "DuckDB-Wasm": async () => prepare(await startDuckDB()) });

/** @type {(database: Database, sql: string) => number} */
function totalOf({ query }, sql) {
  const result = query(sql);
  return total(result.schema.fields.map((_, i) => result.getChildAt(i)?.toArray()));
}

/** @type {(database: Database, edges: Float64Array) => number} */
function bars(database, edges) {
  const [low, high, count] = [edges[0], edges[edges.length - 1], edges.length - 1];
  return totalOf(
    database,
    `SELECT arg_min(price, time), max(price), min(price), arg_max(price, time), var_samp(price), sum(size), sum(turnover)
     FROM ticks WHERE time >= ${low} AND time < ${high} GROUP BY floor((time - ${low}) * ${count} / ${high - low})`,
  );
}

/** @param {boolean} isNoise */
const sumsInBands = (isNoise) =>
  inSQL((database) => {
    const rows = ticks(1e6, isNoise);
    database.load("ticks", rows);
    return asking(bands(rows), ({ gte, lt, low, high }) =>
      totalOf(
        database,
        `SELECT sum(size) FROM ticks WHERE time >= ${gte} AND time < ${lt} AND price BETWEEN ${low} AND ${high}`,
      ),
    );
  });

/** @type {Record<string, Ways>} */
export const TABLES_IN_SQL = {
  bars: inSQL((database) => {
    database.load("ticks", ticks(1e6));
    return asking(barViews(), (edges) => bars(database, edges));
  }),
  backfill: inSQL((database) => {
    const { batches, edges } = backfill();
    database.load("ticks", ticks(1e6));
    return asking(batches, (batch) => (database.load("ticks", batch, false), bars(database, edges)));
  }),
  chart: inSQL((database) => {
    database.load("ticks", ticks(5e6));
    // Of equal prices, arg_min and arg_max keep the first that they meet.
    return asking(chartViews(), ({ gte, lt, width }) =>
      totalOf(
        database,
        `SELECT DISTINCT unnest([min(time), arg_min(time, price), arg_max(time, price), max(time)]),
           unnest([arg_min(price, time), min(price), max(price), arg_max(price, time)])
         FROM ticks WHERE time >= ${gte} AND time < ${lt} GROUP BY floor((time - ${gte}) * ${width} / ${lt - gte})`,
      ),
    );
  }),
  spans: inSQL((database) => {
    const { spans, views } = trace();
    const ask = asking(views, ({ left, right }) =>
      totalOf(database, `SELECT id FROM spans WHERE start < ${right} AND "end" > ${left}`),
    );
    return () => (database.load("spans", spans), ask());
  }),
  band: sumsInBands(false),
  noise: sumsInBands(true),
};
