// A table as plain data, for the tools that see only enumerable properties: deep comparers and structured clones.
// This is a stored format, and must stay loadable for good. docs/development.md describes it.

import { describe, tagOf } from "../errors.js";
import { arrange, DIVIDER } from "../interop/plain-data.js";
import { UNREADABLE } from "../interop/property.js";
import { isTypedArray, ownRows, type View } from "../rows/chunks.js";
import { insertMany } from "./data.js";
import { newTable, recordOf, type Table } from "./schema.js";
import { select } from "./select.js";

export const TABLE_PROPERTY = "qtable";
const FORMAT = 1;

/** By Arrow's numbers for them. */
const UNITS = ["seconds", "milliseconds", "microseconds", "nanoseconds"];
/** As a map's, those that apply come before the divider. So a clone has them, and tables with equal rows are equal. */
const SETTINGS = ["unique", ...UNITS];

/** Comparers disagree about NaN in a typed array. So a gap has 0 as its cell, and its row is among the `gaps`. */
interface PlainColumn {
  readonly name: string;
  readonly cells: View;
  readonly gaps: Uint32Array;
}

interface PlainData {
  readonly format: number;
  readonly settings: object;
  /** The key, and then the others. */
  readonly columns: PlainColumn[] | typeof UNREADABLE;
}

function plainColumn(name: string, cells: View): PlainColumn {
  let count = 0;
  for (let row = 0; cells instanceof Float64Array && row < cells.length; row++) count += +(cells[row] !== cells[row]);
  const gaps = new Uint32Array(count);
  for (let row = 0, found = 0; found < count; row++) {
    if (cells[row] === cells[row]) continue;
    cells[row] = 0;
    gaps[found++] = row;
  }
  return { name, cells, gaps };
}

/** It is frozen, so that tools which freeze or watch a state stop here, and it reads the rows only when asked. */
export function plainDataOf(table: Table | undefined): PlainData {
  return Object.freeze({
    format: FORMAT,
    get settings() {
      const applying = [table?.list.isUnique && "unique", UNITS[table?.unit ?? -1]];
      return Object.fromEntries(arrange(SETTINGS, (setting) => applying.includes(setting)).map((name) => [name, 0]));
    },
    get columns() {
      if (table === undefined || table.isDisposed) return UNREADABLE;
      const all = select(table, undefined);
      return table.names.map((name) => plainColumn(name, all[name]));
    },
  });
}

function damaged(problem: string, cause?: unknown): TypeError {
  return new TypeError(`SortedTable.revive needs a table as structuredClone or postMessage gives it, but ${problem}`, {
    cause,
  });
}

const typeOfArray = (array: unknown) => (isTypedArray(array) ? tagOf(array) : undefined);

function cellsOf(column: PlainColumn | undefined, index: number): View {
  const { cells, gaps } = column ?? ({} as PlainColumn);
  const isKnown = typeOfArray(cells) === "Float64Array" || (index === 0 && typeOfArray(cells) === "BigInt64Array");
  if (!isKnown || typeOfArray(gaps) !== "Uint32Array") throw damaged("its columns are damaged");
  if (gaps.length === 0) return cells;
  const restored = ownRows(cells as Float64Array) as Float64Array;
  for (const row of gaps) {
    if (restored[row] !== 0) throw damaged("its gaps are damaged");
    restored[row] = NaN;
  }
  return restored;
}

/** Checks the form. */
function readPlainData(clone: unknown): { columns: PlainColumn[]; unique: boolean; unit: number | undefined } {
  const data = (clone as Record<string, Partial<PlainData>> | null | undefined)?.[TABLE_PROPERTY];
  if (typeof data !== "object" || data === null) {
    if (Array.isArray(clone)) throw damaged("it is an array: for rows, as from JSON, use SortedTable.from");
    const isMap = typeof clone === "object" && clone !== null && "qmap" in clone;
    throw damaged(
      isMap
        ? "it is a map or a set: use QMap.revive or SortedSet.revive"
        : `${describe(clone)} with no "${TABLE_PROPERTY}" is not one`,
    );
  }
  const { format, settings, columns } = data;
  if (format !== FORMAT) {
    const isLater = Number.isInteger(format) && format! > FORMAT;
    throw damaged(
      isLater ? `its format, ${format}, is from a later release: upgrade qmap-wasm` : "its format is damaged",
    );
  }
  const names = Object.keys(settings ?? {});
  const has = (setting: string) => names.indexOf(setting) < names.indexOf(DIVIDER);
  if (names.join() !== arrange(SETTINGS, has).join() || UNITS.filter(has).length > 1)
    throw damaged("its settings are damaged");
  if (columns === UNREADABLE) throw damaged(`it was ${UNREADABLE} when it was copied`);
  if (!Array.isArray(columns) || columns.length === 0) throw damaged("its columns are damaged");
  return { columns, unique: has("unique"), unit: UNITS.some(has) ? UNITS.findIndex(has) : undefined };
}

/** The options of a table that was cloned, and a function that gives a new one its rows. */
export function readClone(clone: unknown): [options: object, fill: (table: Table) => void] {
  const { columns, unique, unit } = readPlainData(clone);
  const cells = Array.from(columns, cellsOf);
  const [key, ...others] = columns.map(({ name }) => name);
  const options = { key, columns: others, keyType: tagOf(cells[0]) === "Float64Array" ? "number" : "bigint", unique };
  try {
    newTable(options);
  } catch (cause) {
    throw damaged("its names are damaged", cause);
  }
  const [keys] = cells;
  if (cells.some(({ length }) => length !== keys.length)) throw damaged("its columns differ in length");
  for (let row = 0; row < keys.length; row++) {
    const before = keys[Math.max(0, row - 1)];
    if (!(before < keys[row] || (before === keys[row] && (!unique || row === 0))))
      throw damaged("its keys are out of order");
  }
  const fill = (table: Table) => {
    insertMany(table, recordOf(table.names, cells));
    table.unit = unit;
  };
  return [options, fill];
}
