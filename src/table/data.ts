// A user's data as a table's rows: an object of columns, a table of apache-arrow or flechette, or row objects.
// All of it is read before the table is touched, since a getter may do anything.

import { isVector, itemType } from "../columns/arrow-layout.js";
import { unitOfTicks } from "../columns/arrow.js";
import { insertRow, insertRows } from "../core/index.js";
import { describe, prefixed, requireFields, requireOneOf, tagOf } from "../errors.js";
import type { KeyColumn } from "../rows/cells.js";
import { type Place, readItem } from "./cells.js";
import { ColumnBuilder, isTimed, readColumn, requireKeysApart } from "./columns.js";
import { listOf, quoted, requireName, type Table } from "./schema.js";
import type { ArrowTable } from "./types.js";

function isArrowTable(data: object): data is ArrowTable {
  const { getChild, schema } = data as Partial<ArrowTable>;
  return typeof getChild === "function" && Array.isArray(schema?.fields);
}

function requireData(data: unknown): asserts data is object {
  const isObject = typeof data === "object" && data !== null;
  if (isObject && (Array.isArray(data) || isArrowTable(data) || !(Symbol.iterator in data))) return;
  const kinds = "an object of columns, an array of row objects, or a table of apache-arrow or flechette";
  const remedy = !isObject ? "" : tagOf(data) === "SortedTable" ? ": pass its select()" : ": try Array.from()";
  throw new TypeError(`The data must be ${kinds}, not ${isObject ? "another iterable" : describe(data)}${remedy}`);
}

function requireRow(row: unknown, index?: number): asserts row is object {
  if (typeof row === "object" && row !== null && !Array.isArray(row)) return;
  const error = new TypeError(`A row must be an object with a field for each column, not ${describe(row)}`);
  throw index === undefined ? error : prefixed(`Row ${index}`, error);
}

/** What every object inherits is no field. */
function fieldOf({ hasInheritedName }: Table, object: object, name: string): unknown {
  const isInherited = hasInheritedName && name in Object.prototype && !Object.hasOwn(object, name);
  return isInherited ? undefined : (object as Record<string, unknown>)[name];
}

/** The names of all the columns that some data has. */
function namesIn(data: unknown): string[] {
  requireData(data);
  if (isArrowTable(data)) return [...new Set(data.schema.fields.map(({ name }) => name))];
  if (!Array.isArray(data)) return Object.keys(data);
  const names = new Set<string>();
  for (let row = 0; row < data.length; row++) {
    requireRow(data[row], row);
    for (const name of Object.keys(data[row])) names.add(name);
  }
  return [...names];
}

/** The columns of a table that takes all that some data has. Rows that do not list the key, or no rows, may hide others too. */
export function othersIn(data: unknown, key: unknown): string[] {
  requireName(key, "The key option");
  const names = namesIn(data);
  if (!Array.isArray(data) || names.includes(key)) return names.filter((name) => name !== key);
  throw new TypeError(
    `No row has ${quoted(key)} as its own field, so the columns cannot be told: check the key, or pass the columns option`,
  );
}

export function holdsOfKeys({ list }: Table): Place["holds"] {
  return list.hasBigintKeys ? "bigint keys" : "number keys";
}

/** The unit that a table has once it has loaded a column of keys. It throws for ticks of another. */
export function unitAfter({ list, unit }: Table, keys: unknown): number | undefined {
  const type = list.hasBigintKeys && isVector(keys) ? itemType(keys) : undefined;
  return type && isTimed(type) ? unitOfTicks(unit, type) : unit;
}

function placeOf(table: Table, column: number, skips: boolean, remedy?: string): Place {
  const holds = column > 0 ? "cells" : holdsOfKeys(table);
  return {
    name: "Column",
    column: table.names[column],
    holds,
    tolerance: column > 0 || skips ? "gaps" : "nothing",
    remedy,
  };
}

function readRowObjects(table: Table, rows: unknown[], places: Place[]): KeyColumn[] {
  const { names } = table;
  const { length } = rows;
  const builders = places.map((place) => new ColumnBuilder(place, length));
  for (let index = 0; index < length; index++) {
    const row = rows[index];
    requireRow(row, index);
    for (let i = 0; i < names.length; i++) builders[i].set(index, fieldOf(table, row, names[i]));
  }
  return builders.map((builder) => builder.finish());
}

function vectorNamed(data: ArrowTable, name: string): unknown {
  const copies = data.schema.fields.filter((field) => field.name === name).length;
  if (copies > 1) throw new TypeError(`The data has ${copies} columns named ${quoted(name)}: rename or drop one`);
  return copies === 0 ? undefined : data.getChild(name as never);
}

function inputsIn(table: Table, data: object): unknown[] {
  const isArrow = isArrowTable(data);
  return table.names.map((name) => {
    const input = isArrow ? vectorNamed(data, name) : fieldOf(table, data, name);
    if (input !== undefined && input !== null) return input;
    throw new TypeError(
      `The data has no column ${quoted(name)}; it has ${namesIn(data).map(quoted).join(", ") || "none"}`,
    );
  });
}

/** Call it last: a getter may have detached a typed array that was read before. */
function requireOneLength({ names }: Table, columns: KeyColumn[]): void {
  const { length } = columns[0].rows;
  const other = columns.findIndex(({ rows }) => rows.length !== length);
  if (other < 0) return;
  const lengths = `${length} against ${columns[other].rows.length}`;
  throw new RangeError(`The columns ${quoted(names[0])} and ${quoted(names[other])} differ in length, ${lengths}`);
}

export function insertMany(table: Table, data: unknown, options: unknown = {}): void {
  const list = listOf(table);
  requireFields(options, "the options", ["missing"]);
  const { missing } = options as { missing?: unknown };
  requireOneOf(missing, "missing", ["skip"]);
  requireData(data);
  const remedy = 'to leave such rows out, pass { missing: "skip" }';
  const places = table.names.map((_, column) => placeOf(table, column, missing !== undefined, remedy));
  const inputs = Array.isArray(data) ? [] : inputsIn(table, data);
  const columns = Array.isArray(data)
    ? readRowObjects(table, data, places)
    : inputs.map((input, column) => readColumn(input, places[column]));
  if (list.isUnique) requireKeysApart(inputs[0], columns[0], places[0]);
  const unit = unitAfter(table, inputs[0]);
  requireOneLength(table, columns);
  insertRows(listOf(table), { keys: columns[0], cells: columns.slice(1) });
  table.unit = unit;
}

function readField(table: Table, row: object, column: number): number | bigint {
  const item = fieldOf(table, row, table.names[column]);
  const isAsHeld = typeof item === "number" && (column > 0 || (item === item && !table.list.hasBigintKeys));
  return isAsHeld ? item : readItem(item, placeOf(table, column, false));
}

export function insert(table: Table, row: unknown): void {
  listOf(table);
  requireRow(row);
  const key = readField(table, row, 0);
  const cells = new Array<number>(table.columns.length);
  for (let i = 0; i < cells.length; i++) cells[i] = readField(table, row, i + 1) as number;
  insertRow(listOf(table), key, cells);
}
