// A table's options, checked, and the names of its columns. Any string is a name, so none is looked up in a plain object.

import { TableList } from "../core/index.js";
import { describe, requireBoolean, requireFields, requireOneOf } from "../errors.js";
import type { TableOptions } from "./types.js";

export const MOST_COLUMNS = 64;
export const TABLE_OPTIONS = ["key", "columns", "keyType", "unique"];

/** All that a table is. */
export interface Table {
  /** The key's, and then the others'. A column's number is its index here. */
  readonly names: readonly string[];
  /** Without the key's. */
  readonly columns: readonly string[];
  /** Whether any name is one that every object inherits, such as `constructor`. */
  readonly hasInheritedName: boolean;
  readonly list: TableList;
  /** For bigint keys, Arrow's number for the unit of the first vector of times that was loaded. */
  unit: number | undefined;
  isDisposed: boolean;
}

export const quoted = (name: string): string => JSON.stringify(name);

export function requireName(name: unknown, what: string): asserts name is string {
  if (typeof name !== "string") throw new TypeError(`${what} must be the name of a column, not ${describe(name)}`);
}

/** A copy of an array of names, none of which repeats. */
export function readNames(names: unknown): string[] {
  if (!Array.isArray(names))
    throw new TypeError(`The columns option must be an array of names, not ${describe(names)}`);
  const distinct = new Set<string>();
  for (const name of names) {
    requireName(name, "Each item of the columns option");
    if (distinct.has(name)) throw new TypeError(`The columns option has ${quoted(name)} twice`);
    distinct.add(name);
  }
  return [...distinct];
}

export function newTable(options: unknown): Table {
  requireFields(options, "the options", TABLE_OPTIONS);
  const { key, columns: given, keyType, unique = false } = options as TableOptions;
  requireName(key, "The key option");
  const columns = readNames(given);
  requireOneOf(keyType, "keyType", ["number", "bigint"]);
  requireBoolean(unique, "unique");
  if (columns.includes(key)) throw new TypeError(`${quoted(key)} is the key, so leave it out of the columns option`);
  if (columns.length > MOST_COLUMNS) {
    const problem = `A SortedTable has at most ${MOST_COLUMNS} columns besides its key, not ${columns.length}`;
    throw new RangeError(`${problem}: name those that you need in the columns option`);
  }
  const list = new TableList(columns.length, keyType === "bigint", unique);
  const names = [key, ...columns];
  const hasInheritedName = names.some((name) => name in Object.prototype);
  return { names, columns: Object.freeze(columns), hasInheritedName, list, unit: undefined, isDisposed: false };
}

/** Call it after any user code, which may have disposed of the table. */
export function listOf({ list, isDisposed }: Table): TableList {
  if (isDisposed) throw new Error("This SortedTable has been disposed and cannot be used");
  return list;
}

/** The number of a column. `place` says where its name stood. */
export function columnNamed({ names }: Table, name: string, place: string): number {
  const column = names.indexOf(name);
  if (column >= 0) return column;
  throw new TypeError(`Unknown column ${quoted(name)} in ${place}; the table has ${names.map(quoted).join(", ")}`);
}

/** An object with a field for each name. */
export function recordOf<T>(names: readonly string[], values: readonly T[]): Record<string, T> {
  const record: Record<string, T> = {};
  for (let i = 0; i < names.length; i++) {
    // Assigning to `__proto__` would make no field.
    if (names[i] === "__proto__") return Object.fromEntries(names.map((name, j) => [name, values[j]]));
    record[names[i]] = values[i];
  }
  return record;
}
