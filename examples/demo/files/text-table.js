// A CSV or TSV file as people save it: in any usual encoding, with any usual separator, and perhaps under a title.

/** @import { Field, Reader } from "./read-table.js" */

import { interpret } from "./fields.js";
import { layoutOf } from "./layout.js";
import { forEachRow } from "./rows.js";
import { kindOf } from "./spellings.js";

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

const TOTAL =
  /^((grand|sub)[ -]?)?(totals?|totale|totaal|totalt|total general|sum|summe|gesamt\p{L}*|insgesamt|somme|suma|soma|summa|razem|celkem|toplam|yhteensä|i alt|összesen|итого|всего|合計|合计|总计|총계|합계)\s*([:(].*)?$/iu;

/**
 * Whether a row holds the sums of those above it, whatever it is called. Each must be of three numbers or more, and the row
 * must have a label or a gap, since a series may double by chance.
 * @type {(fields: Field[], row: number) => boolean}
 */
function holdsSums(fields, row) {
  const columns = fields.flatMap(({ column }) => (column && !Number.isNaN(column.values[row]) ? column : []));
  const isSum = (/** @type {Float64Array} */ values) => {
    const above = values.subarray(0, row).filter((value) => !!value);
    return above.length > 2 && Math.abs(above.reduce((sum, value) => sum + value, 0) / values[row] - 1) < 1e-9;
  };
  return (
    columns.length > 0 &&
    columns.length < fields.length &&
    columns.every(({ kind, values }) => kind === "number" && isSum(values))
  );
}

/** @type {Reader} */
export function readText(bytes, corrections, progress) {
  const whole = decode(bytes).replaceAll(/\r\n?/g, "\n");
  if (whole.slice(0, 65_536).includes("\0")) throw new Error("it is not text. Save it as CSV, Arrow or Parquet");
  const [directive = "", declared] = /^sep=(.)(?=\n)/.exec(whole) ?? [];
  const text = whole.slice(directive.length);
  const { separator, header, start, names, sample } = layoutOf(text, { separator: declared, ...corrections });
  const columns = names.map((name, c) => ({
    name: name || `Column ${c + 1}`,
    cells: /** @type {string[]} */ ([]),
    way: corrections.ways?.[c],
  }));
  /** @type {number[][]} */
  const [lines, above, shifted, totals] = [[], [], [], []];
  const unclosed = forEachRow(text, separator, (cells, line, end) => {
    if (line % 50_000 === 0) progress((0.5 * end) / text.length);
    if (line < start) return void (line !== header && above.push(line));
    // More cells than names mean that a separator within a cell has shifted the rest.
    if (cells.length > columns.length && cells.slice(columns.length).some(Boolean)) return void shifted.push(line);
    for (let c = 0; c < columns.length; c++) columns[c].cells.push(cells[c] ?? "");
    lines.push(line);
  });
  if (unclosed) throw new Error(`a quote in row ${unclosed} is never closed`);

  const rowAt = (/** @type {number} */ row) => columns.map(({ cells }) => cells[row]);
  // Notes may follow a total.
  const lastWithValues = () => lines.findLastIndex((_, row) => row < lines.length - 8 || rowAt(row).some(kindOf));
  const dropTotal = (/** @type {number} */ row) => {
    for (const { cells } of columns) cells.splice(row, 1);
    totals.unshift(...lines.splice(row, 1));
  };
  const read = () =>
    interpret(columns, { separator, decimal: corrections.decimal }, (share) => progress(0.5 + share / 2));
  const mayDrop = !corrections.keepsTotals;
  for (let row; mayDrop && (row = lastWithValues()) > 0 && TOTAL.test(rowAt(row).find(Boolean) ?? "");) dropTotal(row);
  let { fields, decimal } = read();
  if (mayDrop && totals.length === 0 && holdsSums(fields, lastWithValues())) {
    dropTotal(lastWithValues());
    ({ fields, decimal } = read());
  }
  return {
    fields,
    rows: lines.length,
    lines,
    dropped: [
      { lines: above, reason: "above the table", isData: false },
      { lines: shifted, reason: "with more cells than the header", isData: true },
      { lines: totals, reason: "taken for a total", isData: true },
    ],
    preview: sample.filter(({ line }) => line >= start).slice(0, 5),
    guess: { separator, header, decimal, keepsTotals: !mayDrop },
  };
}
