// Statistics where floating point is hard, and on real data beside DuckDB.

import { beforeAll, describe, expect, test } from "vitest";
import { startDuckDB } from "../../bench/duckdb.js";
import { loadFlights } from "../../examples/flight-data.js";
import { SortedTable } from "../support/library.js";
import { seeded, shuffled, upTo } from "../support/random.js";
import { tableOfCells } from "../support/table/samples.js";

const statisticOf = (cells, name, query) => tableOfCells(cells).aggregate({ x: [name] }, query).x[name];

/** Each cell 3,000 times, so that the answer comes from summaries. */
const often = (cells) => cells.flatMap((cell) => Array(3000).fill(cell));

test("the variance of 1e9 + 1, 2 and 3 is 1", () =>
  expect(statisticOf([1e9 + 1, 1e9 + 2, 1e9 + 3], "variance")).toBe(1));

describe.each([0, 1e9, -1e12, 4e15])("at an offset of %d", (offset) => {
  const random = seeded(1);
  const small = upTo(30_000).map((row) => Math.floor(random() * 10) + (row >> 12));
  const cells = small.map((cell) => cell + offset);
  const inside = small.slice(77, 29_001);
  const query = { gte: 77, lt: 29_001 };
  // Whole numbers this small add up exactly.
  const [count, sum, squares] = [0, 1, 2].map((power) => inside.reduce((total, cell) => total + cell ** power, 0));

  test("the variance keeps its digits", () => {
    expect(statisticOf(cells, "variance", query)).toBeCloseTo((count * squares - sum * sum) / count / (count - 1), 11);
  });

  test("the mean is right to its last few bits", () => {
    const mean = offset + sum / count;
    expect(Math.abs(statisticOf(cells, "mean", query) / mean - 1)).toBeLessThan(1e-15);
  });
});

describe.each([
  ["once", (cells) => cells],
  ["often", often],
])("with each cell %s", (_how, repeat) => {
  test.each([
    ["mean", [0.1, 0.1, 0.1], 0.1],
    ["mean", [-0.1, -0.1, -0.1], -0.1],
    ["mean", [1.5e308, 1.5e308], 1.5e308],
    ["mean", [2 ** 1023, 2 ** 1023, 0, 0], 2 ** 1022],
    ["mean", [1, Infinity], Infinity],
    ["mean", [-Infinity, NaN, 1], -Infinity],
    ["mean", [-Infinity, Infinity], NaN],
    ["sum", [2 ** 1023, 2 ** 1023, -(2 ** 1023), -(2 ** 1023)], 0],
    ["sum", [1.5e308, 1.5e308], Infinity],
    ["sum", [-1.5e308, -1.5e308, Infinity], Infinity],
    ["sum", [-Infinity, Infinity], NaN],
    ["variance", [0.1, 0.1, 0.1], 0],
    ["variance", [1.5e308, 1.5e308], 0],
    ["variance", [-1.5e308, 1.5e308, 1.5e308], Infinity],
    ["variance", [1, 2, Infinity], NaN],
    ["variance", [-Infinity, 1, 2], NaN],
    ["min", [NaN, Infinity], Infinity],
    ["max", [-Infinity, NaN], -Infinity],
    ["first", [NaN, -Infinity, 1], -Infinity],
    ["last", [1, Infinity, NaN], Infinity],
    ["median", [-Infinity, 5], -Infinity],
    ["median", [Infinity, Infinity], Infinity],
    ["median", [-1.2e308, 1.2e308], 0],
    ["median", [NaN, 3, 1], 2],
  ])("the %s of %j is %d", (name, cells, expected) => expect(statisticOf(repeat(cells), name)).toBe(expected));
});

test.each([1e300, Infinity])("a removed %d leaves no trace", (outlier) => {
  const table = tableOfCells(Array(9000).fill(1).with(4000, outlier));
  const statistics = { x: ["sum", "max", "variance"] };
  table.aggregate(statistics);
  table.remove({ where: { x: outlier } });
  expect(table.aggregate(statistics).x).toEqual({ sum: 8999, max: 1, variance: 0 });
});

test.each([
  ["random fractions", (random) => random() - 0.5],
  ["a few values", (random) => Math.floor(random() * 3)],
  ["all magnitudes", (random) => (random() - 0.5) * 2 ** (random() * 1000 - 500)],
  ["a tight cluster with outliers", (random) => (random() < 0.01 ? 1e300 * random() : 1 + random() * 1e-12)],
])("percentiles of many rows are the sorted cells: %s", (_what, draw) => {
  const random = seeded(2);
  const cells = upTo(50_001).map(() => draw(random));
  const percents = shuffled([0, 1, 2, 33, 50, 99, 100], random);
  const sorted = Float64Array.from(cells).sort();
  const { x } = tableOfCells(cells).aggregate({ x: percents.map((percent) => `p${percent}`) });
  expect(Object.values(x)).toEqual(percents.map((percent) => sorted[500 * percent]));
});

describe("on the flights, with one delay in seven missing", () => {
  const SQL = {
    count: "count(d)::DOUBLE",
    sum: "coalesce(sum(d), 0)",
    mean: "avg(d)",
    min: "min(d)",
    max: "max(d)",
    first: "arg_min(d, place)",
    last: "arg_max(d, place)",
    variance: "var_samp(d)",
    argMin: "coalesce(first(place ORDER BY d, place) FILTER (d IS NOT NULL), -1)::DOUBLE",
    argMax: "coalesce(first(place ORDER BY d DESC, place) FILTER (d IS NOT NULL), -1)::DOUBLE",
    median: "median(d)",
    "p99.9": "quantile_cont(d, 0.999)",
  };
  const EDGES = upTo(21).map((i) => 250 * i);
  let database, table;

  beforeAll(async () => {
    const flights = Object.fromEntries(
      Object.entries(loadFlights()).map(([name, vector]) => [name, Float64Array.from(vector.toArray())]),
    );
    flights.delay = flights.delay.map((delay, row) => (row % 7 ? delay : NaN));
    table = SortedTable.from(flights, { key: "distance" });
    database = await startDuckDB();
    database.load("given", { ...flights, arrival: flights.delay.map((_, row) => row) });
    database.query(`CREATE TABLE flights AS SELECT distance, time, nullif(delay, 'NaN') AS d,
      row_number() OVER (ORDER BY distance, arrival) - 1 AS place FROM given`);
  });

  const expectAsDuckDB = (found, sql) =>
    expect(Array.from(found)).toEqual(
      [...database.query(sql).getChildAt(0)].map((cell) => (cell === null ? NaN : expect.closeTo(cell, 6))),
    );

  describe.each(Object.keys(SQL))("%s agrees with DuckDB", (name) => {
    const wanted = { delay: [name] };
    const byRange = (condition) =>
      `SELECT ${SQL[name]} FROM range(20) AS t(i) LEFT JOIN flights ON ${condition} GROUP BY i ORDER BY i`;

    test("over all", () => expectAsDuckDB([table.aggregate(wanted).delay[name]], `SELECT ${SQL[name]} FROM flights`));

    test("in buckets, for the evening", () => {
      const found = table.buckets(EDGES, wanted, { where: { time: { gte: 18 } } }).delay[name];
      expectAsDuckDB(found, byRange("floor(distance / 250) = CASE WHEN time >= 18 THEN i END"));
    });

    test("in windows that overlap", () => {
      const gt = EDGES.slice(0, -1);
      const found = table.windows({ gt, lte: gt.map((edge) => edge + 400) }, wanted).delay[name];
      expectAsDuckDB(found, byRange("distance > 250 * i AND distance <= 250 * i + 400"));
    });
  });
});
