// Arrow and Parquet files, whose columns say what they hold.

/** @import { Corrections, Field, Progress, Reader, Source } from "./read-table.js" */

import { compressionRegistry, CompressionType, DataType, tableFromIPC } from "apache-arrow";
import { decompress as unzstd } from "fzstd";
import { parquetMetadata, parquetRead, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import lz4 from "lz4js";
import { interpret, leftOut, NUMBER, TEXT } from "./fields.js";
import { kindOf } from "./spellings.js";

compressionRegistry.set(CompressionType.LZ4_FRAME, { decode: (bytes) => lz4.decompress(bytes) });
compressionRegistry.set(CompressionType.ZSTD, { decode: (bytes) => unzstd(bytes) });

/** @typedef {{ name: string, at(row: number): unknown }} Stored A date comes as a Date, or as its time if the column `isTime`. */

/** A float of 32 bits stands for the shortest decimal that gives it, or else 0.7 would lie below a brush that starts there. */
function asWritten(/** @type {unknown} */ item) {
  if (typeof item !== "number" || Number.isInteger(item)) return item;
  const short = Number(item.toPrecision(7));
  return Math.fround(short) === item ? short : item;
}

/** @type {(column: Stored & { isTime?: boolean }, rows: number, way: string | undefined) => Field} */
function fieldOf({ name, at, isTime }, rows, way) {
  /** @type {unknown[]} */
  const items = [];
  for (let row = 0; row < rows && items.length < 100; row++)
    items.push(...[at(row)].filter((item) => item !== null && item !== undefined));
  const [first] = items;
  if (way === TEXT || first === undefined) return leftOut(name, way === TEXT ? "is set to text." : "is empty.");
  if (typeof first === "string") {
    if (!way && !items.some((item) => kindOf(String(item)))) return leftOut(name, "holds text.");
    const cells = Array.from({ length: rows }, (_, row) => String(at(row) ?? ""));
    return interpret([{ name, cells, way }], {}, () => {}).fields[0];
  }
  if (typeof first === "object" && !(first instanceof Date)) return leftOut(name, "holds lists, records or bytes.");
  const values = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    const value = Number(at(row) ?? NaN);
    values[row] = Number.isFinite(value) ? value : NaN;
  }
  const kind = isTime || first instanceof Date ? "date" : "number";
  return { name, way: kind === "date" ? "the file's own type" : NUMBER, column: { name, kind, values } };
}

/** @type {(columns: (Stored & { isTime?: boolean })[], rows: number, corrections: Corrections, progress: Progress) => Source} */
function sourceOf(columns, rows, { ways }, progress) {
  const fields = columns.map((column, c) => (progress(c / columns.length), fieldOf(column, rows, ways?.[c])));
  /** @type {(c: number, row: number) => string} */
  function cellAt(c, row) {
    const item = columns[c].at(row) ?? "";
    if (item !== "" && (columns[c].isTime || item instanceof Date)) return new Date(Number(item)).toJSON() ?? "";
    return typeof item === "object" ? "…" : String(item);
  }
  const preview = Array.from({ length: Math.min(rows, 5) }, (_, row) => ({
    line: row + 1,
    cells: columns.map((_column, c) => cellAt(c, row)),
  }));
  return { fields, rows, preview, dropped: [] };
}

/** @type {Reader} */
export function readArrow(bytes, corrections, progress) {
  const table = tableFromIPC(bytes);
  const columns = table.schema.fields.map(({ name, type: encoded }, c) => {
    const vector = /** @type {import("apache-arrow").Vector} */ (table.getChildAt(c));
    const type = DataType.isDictionary(encoded) ? encoded.dictionary : encoded;
    const get = (/** @type {number} */ row) => vector.get(row);
    if (DataType.isDecimal(type))
      return { name, at: (/** @type {number} */ row) => get(row) && Number(`${get(row)}e${-type.scale}`) };
    const isSingle = DataType.isFloat(type) && type.precision === 1;
    const isTime = DataType.isTimestamp(type) || DataType.isDate(type);
    return { name, isTime, at: isSingle ? (/** @type {number} */ row) => asWritten(get(row)) : get };
  });
  return sourceOf(columns, table.numRows, corrections, progress);
}

/** @type {(...input: Parameters<Reader>) => Promise<Source>} */
export async function readParquet(bytes, corrections, progress) {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  const rows = Number(metadata.num_rows);
  const { children } = parquetSchema(metadata);
  /** @type {Stored[]} */
  const columns = [];
  for (const { element, children: parts } of children) {
    progress((0.5 * columns.length) / children.length);
    /** @type {{ rowStart: number, columnData: ArrayLike<unknown> }[]} */
    const chunks = [];
    if (parts.length === 0)
      await parquetRead({
        file,
        metadata,
        compressors,
        columns: [element.name],
        onChunk: (chunk) => chunks.push(chunk),
      });
    let [current] = chunks;
    const get = (/** @type {number} */ row) => {
      const holds = (/** @type {typeof current} */ { rowStart, columnData }) =>
        row >= rowStart && row < rowStart + columnData.length;
      if (!holds(current)) current = chunks.find(holds) ?? current;
      return current.columnData[row - current.rowStart];
    };
    columns.push({
      name: element.name,
      at: parts.length > 0 ? () => [] : element.type === "FLOAT" ? (row) => asWritten(get(row)) : get,
    });
  }
  return sourceOf(columns, rows, corrections, (share) => progress(0.5 + share / 2));
}
