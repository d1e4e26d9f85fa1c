// Reads a visitor's file, and keeps its cross-filter, so that no work on all its rows holds up the page.

/** @import { Brush, View } from "./cross-filter.js" */
/** @import { Corrections, Table } from "./files/read-table.js" */
/** @import { Scale } from "./scales.js" */

import { QMultiMap } from "qmap-wasm";
import { CrossFilter, MISSING } from "./cross-filter.js";
import { WAYS } from "./files/fields.js";
import { SEPARATORS } from "./files/layout.js";
import { inspectTable, lineOf, nameRows, requireValues } from "./files/read-table.js";
import { scaleFor } from "./scales.js";

/**
 * @typedef {{ histograms: number[], x: number, y: number }} Choice Indexes of columns.
 * @typedef {{ name: string, kind: "number" | "date" }} Heading
 * @typedef {object} Account How the file was read, and what else the visitor may choose.
 * @property {{ name: string, way: string, unit?: string }[]} fields
 * @property {Table["preview"]} preview
 * @property {Corrections | undefined} guess
 * @property {string[]} leftOut
 * @property {string[]} ways
 * @property {Record<string, string>} separators
 * @typedef {{ keys: Float64Array, values: Float64Array }} Series In the order of its keys.
 * @typedef {{ scales: Scale[], view: View, x: Heading, y: Heading, series: Series, shown: number, skipped: number, gaps: string[] }} Charts
 * @typedef {{ file: File, corrections: Corrections } | { choice: Choice } | { brushes: (Brush | undefined)[] }} Request
 * @typedef {{ progress: number } | { error: string } | { account: Account } | { headings: Heading[] } | { charts: Charts } | { view: View }} Reply
 */

/** @type {Table} */
let table;
/** @type {CrossFilter} */
let filter;

/** @type {(message: Reply, transfer?: Transferable[]) => void} */
const reply = (message, transfer = []) => postMessage(message, { transfer });
const headingOf = (/** @type {Heading} */ { name, kind }) => ({ name, kind });

/** @type {(test: (row: number) => boolean) => Uint32Array} */
function rowsWhere(test) {
  const rows = new Uint32Array(table.rows);
  let count = 0;
  for (let row = 0; row < rows.length; row++) if (test(row)) rows[count++] = row;
  return rows.subarray(0, count);
}

/** @type {(rows: Uint32Array, reason: string) => string[]} */
const gap = (rows, reason) =>
  rows.length > 0
    ? [
        `The ${nameRows(
          Array.from(rows.subarray(0, 8), (row) => lineOf(table, row)),
          rows.length,
        )}, ${reason}.`,
      ]
    : [];

/** @param {Choice} choice */
function sendCharts({ histograms, x, y }) {
  const chosen = [...new Set([...histograms, x, y])].map((c) => table.columns[c]);
  // A row is shown if it has any of the chosen numbers. Each chart leaves out the rows that lack its own column.
  const numbers = chosen.filter(({ kind }) => kind === "number");
  const needed = numbers.length > 0 ? numbers : chosen;
  const isShown = (/** @type {number} */ row) => needed.some(({ values }) => !Number.isNaN(values[row]));
  const kept = rowsWhere(isShown);
  const slots = kept.map((_, i) => i);
  const columns = histograms.map((c) => {
    const [{ values }, own] = [table.columns[c], new Float64Array(kept.length)];
    for (let i = 0; i < own.length; i++) own[i] = Number.isNaN(values[kept[i]]) ? MISSING : values[kept[i]];
    return own;
  });
  const indexes = columns.map((values) => QMultiMap.fromArrays(values, slots, { ties: "oldest" }));
  const scales = histograms.map((c, i) => scaleFor(table.columns[c], indexes[i]));
  filter = new CrossFilter(scales, kept.length);
  filter.add(columns, indexes);
  const [across, up] = [table.columns[x], table.columns[y]];
  const series = QMultiMap.fromArrays(across.values, up.values, { ties: "oldest", missing: "skip" }).toArrays({
    typed: true,
  });
  const gaps = [
    ...gap(
      rowsWhere((row) => !isShown(row)),
      "with no value in the chosen columns",
    ),
    ...chosen.flatMap(({ name, values }) =>
      gap(
        kept.filter((row) => Number.isNaN(values[row])),
        `only from the charts of "${name}", which has no value there`,
      ),
    ),
  ];
  const skipped = table.rows - kept.length + table.unreadable;
  const charts = {
    scales,
    view: filter.view(),
    x: headingOf(across),
    y: headingOf(up),
    series,
    shown: kept.length,
    skipped,
    gaps,
  };
  reply({ charts }, [series.keys.buffer, series.values.buffer]);
}

/** @type {(file: File, corrections: Corrections) => Promise<void>} */
async function read(file, corrections) {
  table = await inspectTable(new Uint8Array(await file.arrayBuffer()), corrections, (progress) => reply({ progress }));
  const { preview, guess, problems, notes } = table;
  const fields = table.fields.map(({ name, way, unit }) => ({ name, way, unit }));
  reply({ account: { fields, preview, guess, leftOut: [...problems, ...notes], ways: WAYS, separators: SEPARATORS } });
  requireValues(table);
  reply({ headings: table.columns.map(headingOf) });
}

addEventListener("message", async (/** @type {MessageEvent<Request>} */ { data }) => {
  try {
    if ("file" in data) await read(data.file, data.corrections);
    else if ("choice" in data) sendCharts(data.choice);
    else reply({ view: filter.view(data.brushes) });
  } catch (error) {
    reply({ error: /** @type {Error} */ (error).message });
  }
});
