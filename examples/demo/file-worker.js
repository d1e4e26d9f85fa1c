// Reads a visitor's file, and makes the maps for the columns that the page asks for. Maps travel by `postMessage` as they are.

import { QMultiMap } from "qmap-wasm";
import { readTable } from "./files/read-table.js";

/**
 * @typedef {{ histograms: number[], x: number, y: number }} Choice Indexes of columns.
 * @typedef {{ name: string, kind: "number" | "date" }} Heading
 * @typedef {{ columns: (Heading & { values: Float64Array, index: unknown })[], x: Heading, y: Heading, series: unknown, skipped: number }} Maps
 * @typedef {{ progress: number } | { error: string } | { headings: Heading[], problems: string[] } | Maps} Reply
 */

/** @type {import("./files/read-table.js").Table} */
let table;

const reply = (/** @type {Reply} */ message) => postMessage(message);
const headingOf = (/** @type {Heading} */ { name, kind }) => ({ name, kind });

/** @type {(choice: Choice) => Maps} */
function mapsFor({ histograms, x, y }) {
  const chosen = [...new Set([...histograms, x, y])].map((c) => table.columns[c].values);
  const kept = new Uint32Array(table.rows)
    .map((_, row) => row)
    .filter((row) => chosen.every((values) => !Number.isNaN(values[row])));
  if (kept.length === 0) throw new Error("no row has a value in each of the chosen columns");
  const valuesOf = (/** @type {number} */ c) =>
    new Float64Array(kept.length).map((_, i) => table.columns[c].values[kept[i]]);
  const slots = kept.map((_, i) => i);
  return {
    columns: histograms.map((c) => {
      const values = valuesOf(c);
      return { ...headingOf(table.columns[c]), values, index: QMultiMap.fromArrays(values, slots, { ties: "oldest" }) };
    }),
    x: headingOf(table.columns[x]),
    y: headingOf(table.columns[y]),
    series: QMultiMap.fromArrays(valuesOf(x), valuesOf(y), { ties: "oldest" }),
    skipped: table.rows - kept.length + table.unreadable,
  };
}

addEventListener("message", async (/** @type {MessageEvent<File | Choice>} */ { data }) => {
  try {
    if (!(data instanceof File)) return reply(mapsFor(data));
    table = readTable(new Uint8Array(await data.arrayBuffer()), (progress) => reply({ progress }));
    reply({ headings: table.columns.map(headingOf), problems: table.problems });
  } catch (error) {
    reply({ error: /** @type {Error} */ (error).message });
  }
});
