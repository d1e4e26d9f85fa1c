// A table's queries: reading them, which may run a user's getters, and then finding the rows between their bounds.

import { ABOVE, AT_LEAST, type Condition, rankOf, type Selection } from "../core/index.js";
import { describe, requireBoolean, requireFields, tagOf } from "../errors.js";
import { timeOf } from "../keys/types.js";
import { END_FIELDS, NO_LIMIT, toCount } from "../queries/ranges.js";
import type { KeyColumn, TableKey, Tolerance } from "../rows/cells.js";
import type { Ends } from "../types.js";
import { type Place, readItem } from "./cells.js";
import { readColumn } from "./columns.js";
import { holdsOfKeys, unitAfter } from "./data.js";
import { columnNamed, listOf, quoted, readNames, type Table } from "./schema.js";
import type { TableRangeQuery } from "./types.js";

export const QUERY_FIELDS = ["gte", "lt", "where", "gt", "lte"];
export const RANGE_QUERY_FIELDS = [...QUERY_FIELDS, "limit", "reverse", "offset"];

const OPEN_END = "for an open end, leave it out or pass undefined";

/** A key that is asked about, or NaN for one that is tolerated. */
export function readKey(table: Table, key: unknown, tolerance: Tolerance = "nothing"): TableKey {
  return readItem(key, { name: "The key", holds: holdsOfKeys(table), tolerance });
}

/** A column of keys that are asked about. */
export function readKeys(table: Table, input: unknown, name: string, tolerance: Tolerance): KeyColumn {
  unitAfter(table, input);
  return readColumn(input, { name, holds: holdsOfKeys(table), tolerance });
}

export function readBound(table: Table, bound: unknown, name: string): TableKey | undefined {
  if (bound === undefined || (typeof bound === "number" && bound === bound && !table.list.hasBigintKeys)) return bound;
  return readItem(bound, {
    name: `The bound ${name}`,
    holds: holdsOfKeys(table),
    tolerance: "nothing",
    remedy: OPEN_END,
  });
}

function readKeyEnds(table: Table, { gt, gte, lt, lte }: Ends<unknown>): Ends<TableKey> {
  return {
    gt: readBound(table, gt, "gt"),
    gte: readBound(table, gte, "gte"),
    lt: readBound(table, lt, "lt"),
    lte: readBound(table, lte, "lte"),
  };
}

function readCondition(column: number, name: string, { gt, gte, lt, lte }: Ends<unknown>): Condition {
  const read = (bound: unknown) => {
    if (bound === undefined) return NaN;
    if (typeof bound === "number" && bound === bound) return bound;
    const place: Place = {
      name: "where",
      column: name,
      holds: "bounds",
      tolerance: "nothing",
      remedy: "a gap meets no condition",
    };
    return readItem(bound, place) as number;
  };
  return { column, gt: read(gt), gte: read(gte), lt: read(lt), lte: read(lte) };
}

/** A value to equal is both bounds at once. */
function boundsIn(condition: unknown, name: string): Ends<unknown> {
  const exactly = { gte: condition, lte: condition };
  if (typeof condition !== "object" || condition === null) return exactly;
  if (condition.constructor !== Object && timeOf(condition) !== undefined) return exactly;
  const place = `where ${quoted(name)}`;
  if (Array.isArray(condition))
    throw new TypeError(`${place} must be a number or bounds such as { gte, lte }, not an array`);
  requireFields(condition, place, END_FIELDS);
  return condition;
}

/** The fields of an object that names columns. A Map or an array would pass for one with none. */
export function entriesByColumn(record: unknown, what: string): [name: string, value: unknown][] {
  const isObject = typeof record === "object" && record !== null;
  if (isObject && tagOf(record) === "Object") return Object.entries(record);
  const found = isObject && !Array.isArray(record) ? `an instance of ${tagOf(record)}` : describe(record);
  throw new TypeError(`${what} must be an object with a field for each of some columns, not ${found}`);
}

/** A query that has been read. */
export interface Query extends Omit<Selection, "slice"> {
  readonly ends: readonly Ends<TableKey>[];
}

export function readQuery(table: Table, query: unknown = {}, fields: readonly string[], removes = false): Query {
  listOf(table);
  requireFields(query, "the query", fields);
  const { where, reverse = false, offset, limit } = query as TableRangeQuery<string, string>;
  const ends = [readKeyEnds(table, query as Ends<unknown>)];
  const conditions: Condition[] = [];
  for (const [name, given] of where === undefined ? [] : entriesByColumn(where, "where")) {
    if (given === undefined && removes) {
      throw new TypeError(
        `where ${quoted(name)} is undefined, which would remove rows whatever they have there: leave it out`,
      );
    }
    if (given === undefined) continue;
    const column = columnNamed(table, name, "where");
    const bounds = boundsIn(given, name);
    if (column === 0) ends.push(readKeyEnds(table, bounds));
    else conditions.push(readCondition(column, name, bounds));
  }
  requireBoolean(reverse, "reverse");
  return {
    ends,
    conditions,
    reverse,
    offset: offset === undefined ? 0 : toCount(offset, "offset"),
    limit: limit === undefined ? NO_LIMIT : toCount(limit, "limit"),
  };
}

/** Call it after all user code. It holds until the table changes. */
export function selectionOf(table: Table, { ends, conditions, reverse, offset, limit }: Query): Selection {
  const list = listOf(table);
  let from = 0;
  let to = list.size;
  for (const { gt, gte, lt, lte } of ends) {
    if (gt !== undefined) from = Math.max(from, rankOf(list, gt, ABOVE));
    if (gte !== undefined) from = Math.max(from, rankOf(list, gte, AT_LEAST));
    if (lt !== undefined) to = Math.min(to, rankOf(list, lt, AT_LEAST));
    if (lte !== undefined) to = Math.min(to, rankOf(list, lte, ABOVE));
  }
  return { slice: [from, Math.max(from, to)], conditions, reverse, offset, limit };
}

/** The names and the numbers of the columns that an option asks for, which by default are `all`. */
export function readWanted(table: Table, option: unknown, all: readonly string[]): [readonly string[], number[]] {
  const names = option === undefined ? all : readNames(option);
  return [names, names.map((name) => columnNamed(table, name, "the columns option"))];
}
