// The members of a table that give statistics: of one range, of buckets, and of windows.

import { ABOVE, AT_LEAST, type Ranges, locateAll, type Request, STATISTICS, summarizeRanges } from "../core/index.js";
import { describe, requireFields } from "../errors.js";
import { END_FIELDS, requireOneBoundEach } from "../queries/ranges.js";
import type { Ends } from "../types.js";
import { entriesByColumn, type Query, QUERY_FIELDS, readKeys, readQuery, selectionOf } from "./query.js";
import { columnNamed, listOf, quoted, recordOf, type Table } from "./schema.js";

/** The statistics that a user wants, and the shape in which they were asked for. */
interface Wanted {
  readonly requests: Request[];
  readonly columns: string[];
  /** For each column. */
  readonly names: string[][];
}

function readStatistic(name: unknown, column: string): Request["statistic"] {
  if (typeof name === "string" && Object.hasOwn(STATISTICS, name)) return name as keyof typeof STATISTICS;
  const percent =
    name === "median" ? 50 : typeof name === "string" && /^p\d+(\.\d+)?$/.test(name) ? +name.slice(1) : NaN;
  if (percent <= 100) return percent;
  const known = `${Object.keys(STATISTICS).join(", ")}, median, or a percentile from p0 to p100`;
  const found = typeof name === "string" ? quoted(name) : describe(name);
  throw new TypeError(`Unknown statistic ${found} for ${quoted(column)}; use ${known}`);
}

function readWanted(table: Table, statistics: unknown): Wanted {
  const wanted: Wanted = { requests: [], columns: [], names: [] };
  for (const [name, list] of entriesByColumn(statistics, "The statistics")) {
    const column = columnNamed(table, name, "the statistics");
    if (list === undefined) continue;
    if (!Array.isArray(list)) {
      throw new TypeError(`The statistics of ${quoted(name)} must be an array such as ["sum"], not ${describe(list)}`);
    }
    const names = Array.from(list);
    for (const each of names) {
      const statistic = readStatistic(each, name);
      if (column === 0 && statistic !== "count") {
        throw new TypeError(
          `The key ${quoted(name)} has only a count, and no ${each}: use at, rank or find for its values`,
        );
      }
      wanted.requests.push({ column, statistic });
    }
    wanted.columns.push(name);
    wanted.names.push(names);
  }
  return wanted;
}

type Shaped<T> = Record<string, Record<string, T>>;

function shaped<T>({ columns, names }: Wanted, results: T[]): Shaped<T> {
  return recordOf(
    columns,
    names.map((each) => recordOf(each, results.splice(0, each.length))),
  );
}

function summarize(table: Table, query: Query, ranges: Ranges, wanted: Wanted): Float64Array[] {
  return summarizeRanges(table.list, selectionOf(table, query), ranges, wanted.requests);
}

export function aggregate(table: Table, statistics: unknown, options: unknown): Shaped<number> {
  const query = readQuery(table, options, QUERY_FIELDS);
  const wanted = readWanted(table, statistics);
  const results = summarize(table, query, { length: 1 }, wanted);
  return shaped(
    wanted,
    results.map((result) => result[0]),
  );
}

function descent(row: number): Error {
  return new RangeError(
    `The edges must not descend, but the one at index ${row} lies below the one before it: sort them`,
  );
}

export function buckets(table: Table, edges: unknown, statistics: unknown, options: unknown): Shaped<Float64Array> {
  const query = readQuery(table, options, ["where"]);
  const wanted = readWanted(table, statistics);
  const keys = readKeys(table, edges, "edges", "nothing");
  const cuts = locateAll(listOf(table), keys, AT_LEAST, descent);
  return shaped(
    wanted,
    summarize(table, query, { length: Math.max(0, cuts.length - 1), starts: cuts, ends: cuts.subarray(1) }, wanted),
  );
}

function readBounds(table: Table, column: unknown, name: string) {
  if (column === undefined) return undefined;
  if (typeof column === "object" && column !== null && !(column instanceof Date))
    return readKeys(table, column, name, "nothing");
  const remedy = "repeat it, as new Array(rows).fill(bound), or leave it out for an open end";
  throw new TypeError(`${name} must be a column with a bound for each window, not ${describe(column)}: ${remedy}`);
}

export function windows(table: Table, bounds: unknown, statistics: unknown): Shaped<Float64Array> {
  const query = readQuery(table, undefined, []);
  const wanted = readWanted(table, statistics);
  requireFields(bounds, "the bounds", END_FIELDS);
  const { gt, gte, lt, lte } = bounds as Ends<unknown>;
  requireOneBoundEach(gt, gte, lt, lte);
  const lows = readBounds(table, gt, "gt") ?? readBounds(table, gte, "gte");
  const highs = readBounds(table, lt, "lt") ?? readBounds(table, lte, "lte");
  const length = (lows ?? highs)?.rows.length;
  if (length === undefined) throw new TypeError("windows needs a column of bounds: give gt, gte, lt or lte");
  if (highs && highs.rows.length !== length) {
    throw new RangeError(`The columns of bounds differ in length, ${length} against ${highs.rows.length}`);
  }
  const list = listOf(table);
  const starts = lows && locateAll(list, lows, gt === undefined ? AT_LEAST : ABOVE);
  const ends = highs && locateAll(list, highs, lte === undefined ? AT_LEAST : ABOVE);
  return shaped(wanted, summarize(table, query, { length, starts, ends }, wanted));
}
