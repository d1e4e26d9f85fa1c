// Counting and summing within many ranges at once.

import { encodeKeys, keyColumn, snapshotOf } from "../columns/columns.js";
import { ABOVE, AT_LEAST, type BoundSide, rankMany } from "../core/index.js";
import { atIndex, describe, requireFields } from "../errors.js";
import { locked, stateOf } from "../holder.js";
import { REFUSED } from "../keys/order.js";
import { amend, type Config } from "../options/config.js";
import { aggregateSlices, countSlices } from "../queries/analytics.js";
import { END_FIELDS, nullBound, orderOfSortKeys, requireOneBoundEach } from "../queries/ranges.js";
import { type Batch, keyOfRow } from "../rows/batch.js";
import type { Rows } from "../rows/chunks.js";
import { requireAlive } from "../state/access.js";
import { type Contents, withContents } from "../state/contents.js";
import type { Owner } from "../state/state.js";
import type { BoundColumns, Buckets, Ends } from "../types.js";

/** The user's keys, which nothing can change any more. A getter among them may do anything. */
function readBounds(column: unknown, name: string, config: Config): Rows {
  return snapshotOf(keyColumn(column, name, config, { isStored: false, takesNaN: false, isExact: false }));
}

/** For each key, how many entries lie before one of its two sides. */
function ranksOf({ owner, list }: Contents, asked: Batch, side: BoundSide): Int32Array {
  const ranks = new Int32Array(asked.keys.length);
  if (asked.order.isScalar && list.size > 0) {
    rankMany(list, asked, side, ranks);
    return ranks;
  }
  for (let row = 0; row < ranks.length; row++) {
    const key = keyOfRow(asked, row);
    if (key === REFUSED) throw asked.raw!.refusal(row);
    ranks[row] = list.rank(owner, key, side);
  }
  return ranks;
}

/** Calls `job` with the slices between each two edges. */
function withBuckets<T>(
  owner: Owner,
  edges: unknown,
  job: (contents: Contents, from: Int32Array, to: Int32Array) => T,
) {
  const bounds = readBounds(edges, "edges", stateOf(owner).config);
  const asked = encodeKeys({ owner, order: stateOf(owner).config.order, blame: atIndex }, bounds);
  return withContents(owner, (contents) => {
    const ranks = ranksOf(contents, asked, AT_LEAST);
    return job(contents, ranks.subarray(0, -1), ranks.subarray(1));
  });
}

export function histogram(owner: Owner, edges: unknown): Uint32Array {
  return withBuckets(owner, edges, (_contents, from, to) => countSlices(from, to));
}

export function buckets(owner: Owner, edges: unknown): Buckets {
  return withBuckets(owner, edges, (contents, from, to) => aggregateSlices(contents, from, to, "buckets"));
}

/** Refuses a bound that was meant for `aggregate`. */
function unlessSingle(column: unknown, name: string): unknown {
  if (column === null) throw nullBound(name);
  if (typeof column === "object" && !(column instanceof Date)) return column;
  throw new TypeError(
    `${name} must be a column with a bound for each range, not ${describe(column)}: repeat it, as new Array(rows).fill(bound), or use aggregate for one range`,
  );
}

export function aggregateMany(owner: Owner, bounds: unknown): Buckets {
  requireAlive(owner);
  requireFields(bounds, "the bounds", [...END_FIELDS, "sortKey"]);
  const { sortKey } = bounds as BoundColumns<unknown>;
  const { gt, gte, lt, lte } = (sortKey ?? bounds) as Ends<unknown>;
  const { config } = stateOf(owner);
  const order = sortKey === undefined ? config.order : orderOfSortKeys(config.order, bounds as Ends<unknown>, sortKey);
  requireOneBoundEach(gt, gte, lt, lte);
  const read = (column: unknown, name: string) =>
    column === undefined ? undefined : readBounds(unlessSingle(column, name), name, amend(config, { order }));
  const [lows, highs] = locked(owner, () => [read(gt, "gt") ?? read(gte, "gte"), read(lt, "lt") ?? read(lte, "lte")]);
  const length = (lows ?? highs)?.length;
  if (length === undefined) throw new TypeError("aggregateMany needs a column of bounds: give gt, gte, lt or lte");
  if (highs && highs.length !== length) {
    throw new RangeError(`The columns of bounds differ in length, ${length} against ${highs.length}`);
  }
  const [low, high] = [lows, highs].map((column) => column && encodeKeys({ owner, order, blame: atIndex }, column));
  return withContents(owner, (contents) => {
    const from = low ? ranksOf(contents, low, gt === undefined ? AT_LEAST : ABOVE) : new Int32Array(length);
    const to = high
      ? ranksOf(contents, high, lte === undefined ? AT_LEAST : ABOVE)
      : new Int32Array(length).fill(contents.list.size);
    return aggregateSlices(contents, from, to, "aggregateMany");
  });
}
