// What the core can tell of many ranges of a table's rows.

import {
  ARG_MAX_OF,
  ARG_MIN_OF,
  COUNT_OF,
  FIRST_OF,
  LAST_OF,
  MAX_OF,
  MEAN_OF,
  MIN_OF,
  MOST_REQUESTS,
  PERCENTILE_OF,
  RANGE_ENDS,
  RANGE_STARTS,
  REQUEST,
  REQUESTS,
  SUM_OF,
  VARIANCE_OF,
} from "../../../assembly/table/layout.js";
import { copyRows, type View } from "../../rows/chunks.js";
import type { Slice } from "../../rows/slices.js";
import { END } from "../terms.js";
import { type Selection, startQuery } from "./select.js";
import { newColumn, Stage } from "./stage.js";
import type { Home, TableHeap, TableList } from "./table-list.js";

/** Those that go by a name. */
export const STATISTICS = {
  count: COUNT_OF,
  sum: SUM_OF,
  mean: MEAN_OF,
  min: MIN_OF,
  max: MAX_OF,
  first: FIRST_OF,
  last: LAST_OF,
  variance: VARIANCE_OF,
  argMin: ARG_MIN_OF,
  argMax: ARG_MAX_OF,
};

export interface Request {
  /** The key, which is column 0, has only a count. */
  readonly column: number;
  /** A number is a percentile, from 0 to 100. */
  readonly statistic: keyof typeof STATISTICS | number;
}

/** Where each range starts and ends, as `locateAll` gives it. One that ends before its start is empty. */
export interface Ranges {
  readonly length: number;
  /** Each is missing where that side is open. */
  readonly starts?: Int32Array | undefined;
  readonly ends?: Int32Array | undefined;
}

function putRanges({ heap, head }: Home, { starts, ends }: Ranges, from: number, count: number): void {
  const { i32 } = heap;
  if (starts) copyRows(i32, RANGE_STARTS >> 2, starts, from, count);
  else i32.fill(heap.core.positionAt(head, 0), RANGE_STARTS >> 2, (RANGE_STARTS >> 2) + count);
  if (ends) copyRows(i32, RANGE_ENDS >> 2, ends, from, count);
  else i32.fill(END, RANGE_ENDS >> 2, (RANGE_ENDS >> 2) + count);
}

function putRequest({ i32, f64 }: TableHeap, { column, statistic }: Request, index: number): void {
  const address = REQUESTS + index * REQUEST;
  i32[address >> 2] = column;
  i32[(address >> 2) + 1] = typeof statistic === "number" ? PERCENTILE_OF : STATISTICS[statistic];
  if (typeof statistic === "number") f64[(address >> 3) + 1] = statistic;
}

/** A column for each request, with an item for each range. Only rows that lie in the slice and meet the conditions count. */
export function summarizeRanges(
  list: TableList,
  { slice, conditions }: Selection,
  ranges: Ranges,
  requests: readonly Request[],
): Float64Array[] {
  const home = startQuery(list, conditions);
  const { heap, head } = home;
  const { length } = ranges;
  const results = requests.map(() => new Float64Array(length));
  for (let first = 0; first < requests.length; first += MOST_REQUESTS) {
    const stage = new Stage(heap, Math.min(MOST_REQUESTS, requests.length - first));
    for (let i = 0; i < stage.columns; i++) putRequest(heap, requests[first + i], i);
    while (stage.advance(length)) {
      putRanges(home, ranges, stage.from, stage.count);
      heap.core.summarizeRanges(head, stage.count, stage.columns, slice[0], slice[1]);
      for (let i = 0; i < stage.columns; i++) stage.take(i, stage.count, results[first + i], stage.from);
    }
  }
  return results;
}

/** A range gives at most this many points. */
const POINTS = 4;

/** The keys and one column's cells of the rows that draw a slice. `cuts` are where its parts meet, as `locateAll` gives them, in order. */
export function downsample(list: TableList, [low, high]: Slice, cuts: Int32Array, column: number): View[] {
  const home = startQuery(list, []);
  const { heap, head } = home;
  const length = cuts.length + 1;
  const edges = new Int32Array(length + 1);
  edges[0] = heap.core.positionAt(head, 0);
  edges.set(cuts, 1);
  const ranges = { length, starts: edges, ends: edges.subarray(1) };
  const most = Math.min(POINTS * length, high - low);
  const results = [newColumn(list, 0, most), new Float64Array(most)];
  const stage = new Stage(heap, results.length);
  const perRun = stage.length / POINTS;
  let points = 0;
  for (let from = 0; from < length; from += perRun) {
    const count = Math.min(perRun, length - from);
    putRanges(home, ranges, from, count);
    const found = heap.core.downsampleRanges(head, count, column, low, high);
    for (let i = 0; i < results.length; i++) stage.take(i, found, results[i], points);
    points += found;
  }
  return points === most ? results : results.map((result) => result.slice(0, points));
}
