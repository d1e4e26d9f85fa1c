// A CSV or TSV file as people save it: in any usual encoding, with any usual separator, and perhaps under a title.

import Papa from "papaparse";
import { COMMA, isMissing, isValue, POINT, readingsOf } from "./cells.js";

/** @import { Progress, Table } from "./read-table.js" */

const SAMPLE_CHARACTERS = 65_536;

/** @param {Uint8Array} bytes */
function decode(bytes) {
  const [first, second] = bytes;
  if (first === 0xff || (first > 0 && second === 0)) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe || (first === 0 && second > 0)) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

const filledIn = (/** @type {string[]} */ row) => row.filter((cell) => cell !== "").length;
const distinctIn = (/** @type {string[]} */ row) => new Set(row.filter(Boolean)).size;
/** Spreadsheets protect a cell's spelling as ="…", or with an apostrophe. Digits may be full-width. */
const tidy = (/** @type {string} */ cell) =>
  /^[\s='"]|\s$|[０-９]/.test(cell)
    ? cell
        .normalize("NFKC")
        .trim()
        .replace(/^=?"(.*)"$|^'/, "$1")
    : cell;

/** @type {(text: string, delimiter: string) => string[][]} */
function sampleOf(text, delimiter) {
  const { data } = Papa.parse(text.slice(0, SAMPLE_CHARACTERS), { delimiter, newline: "\n" });
  const rows = /** @type {string[][]} */ (text.length > SAMPLE_CHARACTERS ? data.slice(0, -1) : data);
  return rows.map((row) => row.map(tidy));
}

/** The first separator that splits most rows alike. The comma is last, because it may be a decimal one. */
function delimiterOf(/** @type {string} */ text) {
  const fits = (/** @type {string} */ delimiter) => {
    const rows = sampleOf(text, delimiter).filter(filledIn);
    const split = rows.filter((row) => row.length > 1);
    // One column with decimal commas has no comma in its header.
    const isOneColumn =
      delimiter === "," && rows[0]?.length === 1 && split.every((row) => /^-?\d+,\d+$/.test(row.join()));
    return !isOneColumn && split.length * 2 > rows.length;
  };
  return ["\t", ";", "|", ","].find(fits) ?? "\t";
}

/**
 * The header is the fullest row near the top that has no values where most rows have them.
 * @param {string[][]} rows
 */
function findData(rows) {
  const filled = rows.filter(filledIn);
  const body = filled.slice(filled.length >> 2);
  const width = Math.max(0, ...body.map((row) => row.length));
  const cellsOf = (/** @type {number} */ c) => body.map((row) => row[c] ?? "").filter((cell) => !isMissing(cell));
  const typed = Array.from({ length: width }, (_, c) => c).filter(
    (c) => 2 * cellsOf(c).filter(isValue).length > cellsOf(c).length,
  );
  const isData = (/** @type {string[]} */ row) => {
    const count = typed.filter((c) => isValue(row[c] ?? "")).length;
    return (
      count > 0 && count + typed.filter((c) => row[c] !== undefined && isMissing(row[c])).length > typed.length / 2
    );
  };
  const first = rows.findIndex(isData);
  // A title may hold a date, but then a row with no values, and more cells, follows it.
  const header = rows.slice(0, Math.max(first, 0) + 8).reduce((best, row, i) => {
    const isNames = !typed.some((c) => isValue(row[c] ?? ""));
    return isNames &&
      rows.slice(0, i).every((above) => distinctIn(above) < distinctIn(row)) &&
      filledIn(row) >= typed.length
      ? i
      : best;
  }, -1);
  // Every row under a header counts, so that one which cannot be read is among those skipped.
  return { start: first < 0 || header < 0 ? first : header + 1, names: rows[header], width };
}

/**
 * @param {{ name: string, cells: string[] }[]} columns
 * @param {string} delimiter
 * @param {Progress} progress
 */
function interpret(columns, delimiter, progress) {
  const all = columns.map(({ cells }, c) => (progress(0.5 + (0.5 * c) / columns.length), readingsOf(cells)));
  const told = new Set(
    all.flatMap((readings) => (readings.length === 1 && readings[0].isTelling ? readings[0].spelling : [])),
  );
  /** @type {Pick<Table, "columns" | "problems">} */
  const result = { columns: [], problems: [] };
  all.forEach((readings, c) => {
    if (readings.length === 0) return;
    const { name, cells } = columns[c];
    const [best, rival] = readings;
    const row = rival ? rival.values.findIndex((value, i) => !Number.isNaN(value) && value !== best.values[i]) : 0;
    const isTie = rival && best.values.every((value, i) => Number.isNaN(value) === Number.isNaN(rival.values[i]));
    // Where semicolons do not separate the cells, a lone point is a decimal one.
    const isUsual = (/** @type {typeof best} */ { spelling }) =>
      told.has(spelling) || (spelling === POINT && !told.has(COMMA) && delimiter !== ";" && !cells[row].includes(","));
    const chosen = !rival ? [best] : isTie ? readings.filter(isUsual) : [];
    if (chosen.length === 1)
      return void result.columns.push({ name, kind: best.spelling.kind, values: chosen[0].values });
    const ways = `${best.spelling.name} or with ${rival.spelling.name}`;
    const remedy = best.spelling.kind === "date" ? "dates as 2026-03-01" : "numbers as 1234.5";
    result.problems.push(`"${name}" may be written with ${ways}, as "${cells[row]}" shows. Save its ${remedy}.`);
  });
  return result;
}

/** @type {(bytes: Uint8Array, progress: Progress) => Table} */
export function readText(bytes, progress) {
  const text = decode(bytes)
    .replaceAll(/\r\n?/g, "\n")
    .replace(/^sep=.\n/, "");
  if (text.slice(0, SAMPLE_CHARACTERS).includes("\0")) throw new Error("it is not text. Save it as CSV, TSV or Arrow");
  const delimiter = delimiterOf(text);
  const sample = sampleOf(text, delimiter);
  const { start, names, width } = findData(sample);
  const columns = Array.from({ length: start < 0 ? 0 : Math.max(width, names?.length ?? 0) }, (_, c) => ({
    name: names?.[c] || `Column ${c + 1}`,
    cells: /** @type {string[]} */ ([]),
  }));
  const named = names ? names.findLastIndex(Boolean) + 1 : Infinity;
  let [line, rows, unreadable] = [0, 0, 0];
  let last = [""];
  Papa.parse(text, {
    delimiter,
    newline: "\n",
    step(/** @type {Papa.ParseStepResult<string[]>} */ { data, errors, meta }) {
      if (errors.some(({ code }) => code === "MissingQuotes"))
        throw new Error(`a quote in row ${line + 1} is never closed`);
      if (line % 20_000 === 0) progress((0.5 * meta.cursor) / text.length);
      if (line++ < start || data.every((cell) => cell.trim() === "")) return;
      // More cells than names mean that a separator within a cell has shifted the rest.
      if (data.length > named && data.slice(named).some((cell) => cell.trim() !== "")) return void unreadable++;
      for (let c = 0; c < columns.length; c++) columns[c].cells.push(tidy(data[c] ?? ""));
      last = data;
      rows++;
    },
  });
  if (/^\s*((grand )?totals?|sum)\b/i.test(last.find(Boolean) ?? "")) {
    for (const { cells } of columns) cells.pop();
    [rows, unreadable] = [rows - 1, unreadable + 1];
  }
  return { ...interpret(columns, delimiter, progress), rows, unreadable };
}
