// Seeded inputs for the jobs of a table. All cells are whole numbers, so that every contender's sums are exact.

/** @import { Ticks } from "./plain-table.js" */

import { seeded, upTo } from "../test/support/random.js";
import { blankTicks, mapColumns } from "./plain-table.js";

const START = 1.7e12;
/** The milliseconds from one row to the next, on average. */
const STEP = 10;

/** About the time of a row. */
const timeOf = (/** @type {number} */ row) => START + row * STEP;

/**
 * Times that ascend unevenly, and prices that wander or, if `isNoise`, are random.
 * @type {(count: number, isNoise?: boolean) => Ticks}
 */
export function ticks(count, isNoise = false) {
  const random = seeded(1);
  const rows = blankTicks(count);
  for (let row = 0, price = 100_000; row < count; row++) {
    price = isNoise ? Math.floor(random() * 10_000) : price + Math.floor(random() * 21) - 10;
    rows.time[row] = timeOf(row) + Math.floor(random() * STEP);
    rows.price[row] = price;
    rows.size[row] = 1 + Math.floor(random() * 100);
    rows.turnover[row] = price * rows.size[row];
  }
  return rows;
}

/** @type {(rows: Ticks, length: number) => Ticks[]} */
const inBatches = (rows, length) =>
  upTo(rows.time.length / length).map((i) => mapColumns(rows, (column) => column.slice(i * length, (i + 1) * length)));

/** Batches of a feed, each with the key below which rows expire after it. */
export function feed() {
  const [rows, random] = [ticks(2e6), seeded(2)];
  rows.time = rows.time.map((time) => (random() < 0.4 ? time - Math.floor(random() * 500 * STEP) : time));
  return inBatches(rows, 1000).map((batch, i) => ({ batch, oldest: timeOf((i + 1) * 1000 - 5e5) }));
}

/** @type {(from: number, rowsEach: number) => Float64Array} */
const edgesOfBars = (from, rowsEach) => Float64Array.from(upTo(301), (i) => timeOf(from + i * rowsEach));

export function barViews() {
  const random = seeded(3);
  return upTo(1000).map(() => edgesOfBars(Math.floor(random() * (1e6 - 300 * 60)), 60));
}

/** Batches from anywhere among 1M rows, whose keys no other row has, and the edges of bars over all. */
export function backfill() {
  const rows = ticks(1e5);
  // Multiplying by a prime visits each row at most once.
  rows.time = rows.time.map((_, i) => timeOf((i * 611_953) % 1e6) + 0.5);
  return { batches: inBatches(rows, 1000), edges: edgesOfBars(0, 1e6 / 300) };
}

/** Each a constant factor wider than the one before, from 5k rows to all 5M. */
export function chartViews() {
  const random = seeded(4);
  return upTo(300).map((i) => {
    const rows = Math.round(50 * 1000 ** (i / 299)) * 100;
    const from = Math.floor(random() * (5e6 - rows));
    return { gte: timeOf(from), lt: timeOf(from + rows), width: 1000 };
  });
}

/** A million spans, of which one in 10,000 is long, and views that overlap about 2,000 each. */
export function trace() {
  const random = seeded(5);
  const start = ticks(1e6).time;
  const end = start.map((time) => time + 1 + Math.floor(random() * (random() < 1e-4 ? 2e6 : 200)));
  const spans = { start, end, id: start.map((_, i) => i), depth: start.map((_, i) => i % 16) };
  const lefts = upTo(5000).map(() => timeOf(Math.floor(random() * (1e6 - 2000))));
  return { spans, views: lefts.map((left) => ({ left, right: left + 1980 * STEP })) };
}

/**
 * Ranges of half of a million rows, each with a band of 100 round a price that occurs in it.
 * @param {Ticks} rows
 */
export function bands({ price }) {
  const random = seeded(6);
  return upTo(200).map(() => {
    const from = Math.floor(random() * 5e5);
    const low = price[from + Math.floor(random() * 5e5)] - 50;
    return { gte: timeOf(from), lt: timeOf(from + 5e5), low, high: low + 100 };
  });
}

/**
 * Adds up some columns of a result. It is timed, and the same for every contender.
 * @param {ArrayLike<number>[]} columns
 */
export function total(columns) {
  let sum = 0;
  for (const column of columns) for (let i = 0; i < column.length; i++) sum += column[i];
  return sum;
}
