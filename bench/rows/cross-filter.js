// The demo's cross-filter beside crossfilter2: 1M rows, three columns, and a histogram of 50 bins for each.

/** @import { ContenderName, Row } from "../types.js" */

import { upTo } from "../../test/support/random.js";
import { randomKeys } from "../inputs.js";
import { timeOperations } from "../timing.js";

const ROWS = 1e6;
const SCALE = { low: 0, high: 1e9, bin: 2e7 };
const COLUMNS = upTo(3);

/**
 * @typedef {object} Dashboard
 * @property {(start: number, end: number) => () => void} adding Readies rows in the contender's own form. Its result
 * adds them, and removes the oldest beyond 1M.
 * @property {(column: number, gte: number, lt: number) => void} brush
 * @property {() => number[][]} histograms
 */

/** @type {(contender: ContenderName, columns: Float64Array[]) => Promise<Dashboard>} */
async function dashboard(contender, columns) {
  if (contender === "QMap") {
    const { CrossFilter } = await import("../../examples/demo/cross-filter.js");
    const filter = new CrossFilter([SCALE, SCALE, SCALE], ROWS);
    return {
      adding: (start, end) => () => filter.add(columns.map((column) => column.subarray(start, end))),
      brush: (column, gte, lt) => filter.brush(column, { gte, lt }),
      histograms: () => filter.columns.map(({ counts }) => Array.from(counts)),
    };
  }
  const { default: crossfilter } = await import("crossfilter2");
  /** @type {import("crossfilter2").Crossfilter<{ id: number, a: number, b: number, c: number }>} */
  const filter = crossfilter();
  const dimensions = [
    filter.dimension((row) => row.a),
    filter.dimension((row) => row.b),
    filter.dimension((row) => row.c),
  ];
  const groups = dimensions.map((dimension) => dimension.group((value) => Math.floor(value / SCALE.bin)));
  const [a, b, c] = columns;
  return {
    adding(start, end) {
      const rows = upTo(end - start).map((i) => ({ id: start + i, a: a[start + i], b: b[start + i], c: c[start + i] }));
      return () => {
        if (end > ROWS) filter.remove((row) => row.id < end - ROWS);
        filter.add(rows);
      };
    },
    brush: (column, gte, lt) => void dimensions[column].filterRange([gte, lt]),
    histograms: () => groups.map((group) => group.all().map(({ value }) => Number(value))),
  };
}

/**
 * `prepare` gives the steps to time. The histograms are read after each.
 * @type {(title: string, prepare: (board: Dashboard) => (() => void)[]) => Row}
 */
const steps = (title, prepare) => ({
  title,
  unit: "ms",
  rivals: ["crossfilter2"],
  async measure(contender) {
    const columns = COLUMNS.map((column) => new Float64Array(randomKeys(ROWS + 1e4, column + 1)));
    const board = await dashboard(contender, columns);
    const actions = prepare(board);
    const read = () =>
      board.histograms().reduce((sum, counts) => counts.reduce((n, count, i) => n + count * i, sum), 0);
    const run = () => actions.reduce((sum, action) => (action(), sum + read()), 0);
    const { figure, result } = await timeOperations({ run, operations: actions.length });
    return { figure: figure / 1e6, result };
  },
});

/** @param {Dashboard} board */
function loadAndBrush(board) {
  board.adding(0, ROWS)();
  board.brush(0, 0, 3e8);
  board.brush(1, 2e8, 8e8);
  board.histograms();
}

/** @type {Record<string, Row>} */
export const CROSS_FILTER = {
  "filter-load": steps("load 1M rows", (board) => [board.adding(0, ROWS)]),
  "filter-brush": steps("move one of two brushes by a hundredth of its column", (board) => {
    loadAndBrush(board);
    return upTo(280).map((i) => {
      const start = Math.abs(((i + 71) % 140) - 70) * 1e7;
      return () => board.brush(0, start, start + 3e8);
    });
  }),
  "filter-stream": steps("add 100 rows and remove the oldest 100, under two brushes", (board) => {
    loadAndBrush(board);
    return upTo(30).map((i) => board.adding(ROWS + i * 100, ROWS + (i + 1) * 100));
  }),
};
