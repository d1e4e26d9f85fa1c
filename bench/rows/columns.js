// A million questions at once. Each contender starts from typed arrays, so loading is timed too, and gives the sum of its answers.

/** @import { ContenderName, Row } from "../types.js" */

import { QMap } from "qmap-wasm";
import { startDuckDB } from "../duckdb.js";
import { randomIntegers, timestamps } from "../inputs.js";
import { probed } from "../plain.js";

const ROWS = 1e6;
const GROUPS = 10_000;

function inputs() {
  const times = new Float64Array(timestamps(ROWS));
  const asked = Float64Array.from(randomIntegers(ROWS, times[ROWS - 1] - times[0], 1), (offset) => times[0] + offset);
  const [values, groups] = [randomIntegers(ROWS, 1000, 2), randomIntegers(ROWS, GROUPS, 3)].map(
    (column) => new Float64Array(column),
  );
  return { times, asked, values, groups };
}

/** @typedef {ReturnType<typeof inputs>} Inputs */
/** @typedef {(data: Inputs) => () => number | Promise<number>} Way What it does before it returns is not timed. */

/** @param {ArrayLike<number | null | undefined>} numbers */
function total(numbers) {
  let sum = 0;
  for (let i = 0; i < numbers.length; i++) sum += numbers[i] ?? 0;
  return sum;
}

/** @type {(title: string, ways: Partial<Record<ContenderName, Way | (() => Promise<Way>)>>) => Row} */
const row = (title, ways) => ({
  title,
  unit: "ms",
  rivals: /** @type {ContenderName[]} */ (Object.keys(ways).slice(1)),
  async measure(contender) {
    const way = /** @type {Way} */ (ways[contender]);
    const run = (way.length === 0 ? await /** @type {() => Promise<Way>} */ (/** @type {unknown} */ (way))() : way)(
      inputs(),
    );
    globalThis.gc?.();
    const start = performance.now();
    const result = await run();
    return { figure: performance.now() - start, result };
  },
});

/**
 * Starting the database is not timed. The query's one column is fetched and summed, as the others' answers are.
 * @type {(tables: (data: Inputs) => Record<string, Record<string, Float64Array>>, query: string) => () => Promise<Way>}
 */
const duckdb = (tables, query) => async () => {
  const database = await startDuckDB();
  return (data) => () => {
    for (const [name, columns] of Object.entries(tables(data))) database.load(name, columns);
    return total(database.query(query).getChildAt(0)?.toArray());
  };
};

/** @type {(use: (arquero: typeof import("arquero"), data: Inputs) => ArrayLike<any>) => () => Promise<Way>} */
const arquero = (use) => async () => {
  const library = await import("arquero");
  return (data) => () => total(use(library, data));
};

/** @type {Record<string, Row>} */
export const COLUMNS = {
  "sql-join": row("as-of join, keys in no order", {
    QMap:
      ({ times, values, asked }) =>
      () =>
        total(QMap.fromArrays(times, values).getMany(asked, { match: "floor", into: new Float64Array(ROWS) })),
    loop:
      ({ times, values, asked }) =>
      () =>
        total(probed({ keys: times, values }, asked)),
    "DuckDB-Wasm": duckdb(
      ({ times, values, asked }) => ({ readings: { t: times, v: values }, asked: { t: asked } }),
      "SELECT v FROM asked ASOF JOIN readings ON asked.t >= readings.t",
    ),
    // It has no as-of join, so both tables are sorted together and each value is filled down.
    Arquero: arquero(({ table }, { times, values, asked }) =>
      table({ t: times, v: values, q: new Uint8Array(ROWS) })
        .concat(table({ t: asked, v: Array(ROWS).fill(null), q: new Uint8Array(ROWS).fill(1) }))
        .orderby("t", "q")
        .derive({ v: "d => op.fill_down(d.v)" })
        .filter("d => d.q === 1")
        .array("v"),
    ),
  }),

  // Each takes the greatest value as well as the sum, and Arquero's windows go by rows, so these are the last 1,000 rows.
  "sql-rolling": row("sum and maximum of a rolling window of 1,000 rows", {
    QMap:
      ({ values }) =>
      () => {
        const numbers = new Int32Array(ROWS + 1000);
        for (let i = 0; i < numbers.length; i++) numbers[i] = i;
        const rows = numbers.subarray(1000);
        const { sum, max } = QMap.fromArrays(rows, values).aggregateMany({ gt: numbers.subarray(0, ROWS), lte: rows });
        return total(sum) + total(max);
      },
    // A running sum that subtracts, and a queue of the rows that may yet be the greatest.
    loop:
      ({ values }) =>
      () => {
        const [answers, queue] = [new Float64Array(ROWS), new Int32Array(ROWS)];
        for (let i = 0, sum = 0, first = 0, end = 0; i < ROWS; i++) {
          sum += values[i] - (i < 1000 ? 0 : values[i - 1000]);
          while (end > first && values[queue[end - 1]] <= values[i]) end--;
          queue[end++] = i;
          if (queue[first] <= i - 1000) first++;
          answers[i] = sum + values[queue[first]];
        }
        return total(answers);
      },
    "DuckDB-Wasm": duckdb(
      ({ times, values }) => ({ readings: { t: times, v: values } }),
      "SELECT sum(v) OVER w + max(v) OVER w FROM readings WINDOW w AS (ORDER BY t ROWS 999 PRECEDING)",
    ),
    Arquero: arquero(({ table, rolling }, { values }) =>
      table({ v: values })
        .derive({ w: rolling("d => op.sum(d.v) + op.max(d.v)", [-999, 0]) })
        .array("w"),
    ),
  }),

  "sql-groups": row("sum by group, 10,000 groups", {
    QMap:
      ({ groups, values }) =>
      () =>
        total(QMap.fromArrays(groups, values, { combine: "sum" }).values()),
    loop:
      ({ groups, values }) =>
      () => {
        const sums = new Map();
        for (let i = 0; i < ROWS; i++) sums.set(groups[i], (sums.get(groups[i]) ?? 0) + values[i]);
        return total([...sums.values()]);
      },
    "DuckDB-Wasm": duckdb(
      ({ groups, values }) => ({ sales: { g: groups, v: values } }),
      "SELECT sum(v) FROM sales GROUP BY g",
    ),
    Arquero: arquero(({ table }, { groups, values }) =>
      table({ g: groups, v: values }).groupby("g").rollup({ v: "d => op.sum(d.v)" }).array("v"),
    ),
  }),
};
