// The members of a table that give or remove rows.

import { EXACT, findRow, joinRows, readRows, removeRows, rowAt, type Selection } from "../core/index.js";
import { optionsOf, requireFields } from "../errors.js";
import { indexWithin } from "../queries/entries.js";
import { sideOfMatch } from "../queries/match.js";
import type { TableKey } from "../rows/cells.js";
import type { View } from "../rows/chunks.js";
import { RANGE_QUERY_FIELDS, readKey, readKeys, readQuery, readWanted, selectionOf } from "./query.js";
import { listOf, quoted, recordOf, type Table } from "./schema.js";
import type { TableMatchOptions } from "./types.js";

export type Row = Record<string, TableKey>;

const SELECT_FIELDS = [...RANGE_QUERY_FIELDS, "columns"];

export function select(table: Table, options: unknown): Record<string, View> {
  const query = readQuery(table, options, SELECT_FIELDS);
  const [names, wanted] = readWanted(table, (options as { columns?: unknown })?.columns, table.names);
  return recordOf(names, readRows(table.list, selectionOf(table, query), wanted)[0]);
}

export function remove(table: Table, options: unknown): number {
  const query = readQuery(table, options, RANGE_QUERY_FIELDS, true);
  if (options === undefined) throw new TypeError("remove needs a query: to remove every row, call clear()");
  return removeRows(table.list, selectionOf(table, query));
}

/** An iteration reads a few rows first, since it may end early, and then more each time. */
const FIRST_READ = 8;
const LONGEST_READ = 1024;

function* rowsOf(table: Table, selection: Selection, changes: number): Generator<Row, undefined> {
  const { names } = table;
  const wanted = names.map((_, column) => column);
  const cells = new Array<TableKey>(names.length);
  const requireUnchanged = () => {
    if (listOf(table).changes === changes) return;
    throw new Error(
      "The SortedTable has changed since this iteration began: iterate over an array of its rows instead",
    );
  };
  requireUnchanged();
  const { conditions, reverse } = selection;
  for (let { slice, offset, limit } = selection, most = FIRST_READ; limit > 0; limit -= most, offset = 0) {
    most = Math.min(4 * most, LONGEST_READ, limit);
    const [columns, [from, to]] = readRows(table.list, { slice, conditions, reverse, offset, limit: most }, wanted);
    for (let row = 0; row < columns[0].length; row++) {
      for (let i = 0; i < cells.length; i++) cells[i] = columns[i][row];
      yield recordOf(names, cells);
      requireUnchanged();
    }
    if (columns[0].length < most) break;
    slice = reverse ? [slice[0], from] : [to, slice[1]];
  }
  return undefined;
}

export function rows(table: Table, options: unknown): Generator<Row, undefined> {
  return rowsOf(table, selectionOf(table, readQuery(table, options, RANGE_QUERY_FIELDS)), table.list.changes);
}

export function at(table: Table, index: unknown): Row | undefined {
  const list = listOf(table);
  const within = indexWithin(list.size, index);
  return within === undefined ? undefined : recordOf(table.names, rowAt(list, within));
}

function readMatch(table: Table, options: unknown = {}, fields: readonly string[]) {
  listOf(table);
  requireFields(options, "the options", fields);
  const { match, within, columns } = options as TableMatchOptions & { columns?: unknown };
  return { side: sideOfMatch(match, within), within, columns };
}

// As with a map, a key that cannot be in the table has no exact match.

export function find(table: Table, given: unknown, options: unknown): Row | undefined {
  const match = readMatch(table, optionsOf(options), ["match", "within"]);
  const key = readKey(table, given, match.side === EXACT ? "anything" : "nothing");
  const cells = key === key ? findRow(listOf(table), key, match) : undefined;
  return cells && recordOf(table.names, cells);
}

export function join(table: Table, input: unknown, options: unknown): Record<string, View> {
  const match = readMatch(table, optionsOf(options), ["match", "within", "columns"]);
  const [names, wanted] = readWanted(table, match.columns, table.columns);
  if (table.list.hasBigintKeys && wanted.includes(0)) {
    const key = quoted(table.names[0]);
    throw new TypeError(`join gives numbers, and the key ${key} is a bigint: leave it out of columns, or use find`);
  }
  const keys = readKeys(table, input, "keys", match.side === EXACT ? "anything" : "gaps");
  return recordOf(names, joinRows(listOf(table), keys, match, wanted));
}
