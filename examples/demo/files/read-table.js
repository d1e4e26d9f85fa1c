// The columns of numbers and dates in a visitor's file, and an account of how it was read.

import { readText } from "./text-table.js";
import { readArrow, readParquet } from "./typed-table.js";

/**
 * @typedef {{ name: string, kind: "number" | "date", values: Float64Array }} TableColumn A missing value is NaN, and a date its time.
 * @typedef {object} Field A column of the file.
 * @property {string} name
 * @property {string} way How it was read: see fields.js.
 * @property {TableColumn} [column] Missing if it is left out.
 * @property {string} [reason] Why it is left out.
 * @property {boolean} [isDoubtful] Whether it is left out though it seems to hold values.
 * @property {string} [unit]
 * @property {number[]} [misfits] The rows whose cell is filled, but could not be read.
 * @typedef {object} Corrections What the visitor has chosen in place of a guess.
 * @property {string} [separator]
 * @property {number} [header] The line that has the names, or 0 for none.
 * @property {string} [decimal]
 * @property {boolean} [keepsTotals]
 * @property {Record<number, string>} [ways] By the index of a field.
 * @typedef {object} Source What a reader gives.
 * @property {Field[]} fields
 * @property {number} rows
 * @property {number[]} [lines] Where each row is in a text file.
 * @property {{ lines: number[], reason: string, isData: boolean }[]} dropped
 * @property {{ line: number, cells: string[] }[]} preview The first rows.
 * @property {Corrections} [guess] For a text file.
 * @typedef {(share: number) => void} Progress
 * @typedef {(bytes: Uint8Array, corrections: Corrections, progress: Progress) => Source | Promise<Source>} Reader
 * @typedef {object} Findings
 * @property {TableColumn[]} columns
 * @property {string[]} problems Why columns that seem to hold values are left out.
 * @property {string[]} notes All else that is left out: columns, rows and cells.
 * @property {number} unreadable How many rows of data are left out.
 * @typedef {Source & Findings} Table
 */

/**
 * Such as "rows 4, 9 and 12", or the first few of many. `count` is how many there are in all.
 * @type {(lines: number[], count?: number) => string}
 */
export function nameRows(lines, count = lines.length) {
  const some = lines.slice(0, 8).map(String);
  const rest = count > some.length ? [`${(count - some.length).toLocaleString("en-US")} more`] : [];
  return `${count > 1 ? "rows" : "row"} ${new Intl.ListFormat("en-GB").format([...some, ...rest])}`;
}

/** @type {(table: Source, row: number) => number} */
export const lineOf = ({ lines }, row) => lines?.[row] ?? row + 1;

/**
 * As `readTable`, but a file with no column of values is no error, so that the visitor can correct the guess.
 * @type {(bytes: Uint8Array, corrections: Corrections, progress: Progress) => Promise<Table>}
 */
export async function inspectTable(bytes, corrections, progress) {
  const start = String.fromCharCode(...bytes.subarray(0, 6));
  if (bytes.length === 0) throw new Error("it is empty");
  if (/^(PK\W\W|\xd0\xcf|.\x8b)/.test(start))
    throw new Error("it is a workbook or an archive. Save it as CSV, Arrow or Parquet");
  const reader = /^(ARROW1|\xff{4})/.test(start) ? readArrow : /^PAR1[^ -~\t\n\r]/.test(start) ? readParquet : readText;
  const source = await reader(bytes, corrections, progress);
  const { fields, dropped } = source;
  const misread = fields.flatMap(({ name, misfits = [], column }) => {
    const where = nameRows(
      misfits.slice(0, 8).map((row) => lineOf(source, row)),
      misfits.length,
    );
    return misfits.length > 0 ? `"${name}" in ${where}, where it is no ${column?.kind}.` : [];
  });
  const reasons = (/** @type {boolean} */ doubtful) =>
    fields.flatMap(({ reason, isDoubtful }) => (reason && isDoubtful === doubtful ? reason : []));
  const rowNotes = dropped.flatMap(({ lines, reason }) =>
    lines.length > 0 ? `The ${nameRows(lines)}, ${reason}.` : [],
  );
  return {
    ...source,
    columns: fields.flatMap(({ column }) => column ?? []),
    problems: reasons(true),
    notes: [...reasons(false), ...rowNotes, ...misread],
    unreadable: dropped.reduce((count, { lines, isData }) => count + (isData ? lines.length : 0), 0),
  };
}

/** Throws an error whose message continues "The file could not be read: ". */
export function requireValues(/** @type {Table} */ { columns, rows, problems }) {
  if (columns.length === 0 || rows === 0) throw new Error(problems.join(" ") || "it has no column of numbers or dates");
}

/** @type {(bytes: Uint8Array, progress?: Progress, corrections?: Corrections) => Promise<Table>} */
export async function readTable(bytes, progress = () => {}, corrections = {}) {
  const table = await inspectTable(bytes, corrections, progress);
  requireValues(table);
  return table;
}
