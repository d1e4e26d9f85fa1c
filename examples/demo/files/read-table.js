// The columns of numbers and dates in a visitor's file.

import { tableFromIPC, Type } from "@uwdata/flechette";
import { readText } from "./text-table.js";

/**
 * @typedef {{ name: string, kind: "number" | "date", values: Float64Array }} TableColumn A missing value is NaN, and a date its time.
 * @typedef {object} Table
 * @property {TableColumn[]} columns
 * @property {string[]} problems Why some columns are left out.
 * @property {number} rows
 * @property {number} unreadable How many more rows were left out, since they do not fit the columns.
 * @typedef {(share: number) => void} Progress
 */

/** @type {Record<number, TableColumn["kind"] | undefined>} */
const KINDS = {
  [Type.Int]: "number",
  [Type.Float]: "number",
  [Type.Decimal]: "number",
  [Type.Date]: "date",
  [Type.Timestamp]: "date",
};

/** @type {(bytes: Uint8Array, progress: Progress) => Table} */
function readArrow(bytes, progress) {
  const table = tableFromIPC(bytes, { useBigInt: true });
  const columns = table.schema.fields.flatMap(({ name, type }, c) => {
    progress(c / table.numCols);
    const kind = KINDS[type.typeId === Type.Dictionary ? type.dictionary.typeId : type.typeId];
    if (!kind) return [];
    const values = Float64Array.from(table.getChildAt(c), (item) => (item === null ? NaN : Number(item)));
    return { name, kind, values: values.map((value) => (Number.isFinite(value) ? value : NaN)) };
  });
  return { columns, problems: [], rows: table.numRows, unreadable: 0 };
}

/**
 * Throws an error whose message continues "The file could not be read: ".
 * @type {(bytes: Uint8Array, progress?: Progress) => Table}
 */
export function readTable(bytes, progress = () => {}) {
  const start = String.fromCharCode(...bytes.subarray(0, 6));
  if (bytes.length === 0) throw new Error("it is empty");
  if (/^(PK\W\W|PAR1|\xd0\xcf|.\x8b)/.test(start))
    throw new Error("it is a workbook, an archive or Parquet. Save it as CSV, TSV or Arrow");
  const table = (/^(ARROW1|\xff{4})/.test(start) ? readArrow : readText)(bytes, progress);
  if (table.columns.length > 0 && table.rows > 0) return table;
  throw new Error(table.problems.join(" ") || "it has no column of numbers or dates");
}
