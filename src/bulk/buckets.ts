// Counting and summing within many ranges at once.

import { ABOVE, AT_LEAST } from "../../assembly/layout.js";
import { encodeKeys, keyColumn, snapshotOf } from "../columns/columns.js";
import { keyOfRow } from "../core/runs/batch.js";
import { rankMany } from "../core/runs/find.js";
import type { BoundSide } from "../core/terms.js";
import { atIndex, describe, requireFields } from "../errors.js";
import { locked, stateOf } from "../holder.js";
import { type Order, REFUSED } from "../keys/order.js";
import { amend } from "../options/config.js";
import { aggregateSlices, countSlices } from "../queries/analytics.js";
import { END_FIELDS, nullBound, orderOfSortKeys, requireOneBoundEach } from "../queries/ranges.js";
import type { Rows } from "../rows/chunks.js";
import { listOf, requireAlive } from "../state/access.js";
import type { Owner } from "../state/state.js";
import type { BoundColumns, Buckets, Ends } from "../types.js";

/** The user's keys, which nothing can change any more. A getter among them may do anything. */
function readBounds(owner: Owner, column: unknown, name: string, bySortKey: boolean): Rows {
  const { config } = stateOf(owner);
  const use = { isStored: false, takesNaN: false, isExact: false };
  return snapshotOf(keyColumn(column, name, bySortKey ? amend(config, { order: config.order.inner }) : config, use));
}

/** For each key, as an order encodes it, how many entries lie before one of its two sides. */
function ranksOf(owner: Owner, order: Order, bounds: Rows, side: BoundSide): Int32Array {
  const asked = encodeKeys(owner, order, bounds, atIndex);
  const ranks = new Int32Array(asked.keys.length);
  const list = listOf(owner);
  if (order.isScalar && list.size > 0) return (rankMany(list, asked, side === ABOVE, ranks), ranks);
  for (let row = 0; row < ranks.length; row++) {
    const key = keyOfRow(asked, row);
    if (key === REFUSED) throw asked.refusal!(row);
    ranks[row] = list.rank(owner, key, side);
  }
  return ranks;
}

function slicesBetween(owner: Owner, edges: unknown): [from: Int32Array, to: Int32Array] {
  const bounds = readBounds(owner, edges, "edges", false);
  const ranks = ranksOf(owner, stateOf(owner).config.order, bounds, AT_LEAST);
  return [ranks.subarray(0, -1), ranks.subarray(1)];
}

export function histogram(owner: Owner, edges: unknown): Uint32Array {
  return countSlices(...slicesBetween(owner, edges));
}

export function buckets(owner: Owner, edges: unknown): Buckets {
  return aggregateSlices(owner, ...slicesBetween(owner, edges), "buckets");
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
  const { order: own } = stateOf(owner).config;
  const order = sortKey === undefined ? own : orderOfSortKeys(own, bounds as Ends<unknown>, sortKey);
  requireOneBoundEach(gt, gte, lt, lte);
  const read = (column: unknown, name: string) =>
    column === undefined ? undefined : readBounds(owner, unlessSingle(column, name), name, sortKey !== undefined);
  const [lows, highs] = locked(owner, () => [read(gt, "gt") ?? read(gte, "gte"), read(lt, "lt") ?? read(lte, "lte")]);
  const length = (lows ?? highs)?.length;
  if (length === undefined) throw new TypeError("aggregateMany needs a column of bounds: give gt, gte, lt or lte");
  if (highs && highs.length !== length) {
    throw new RangeError(`The columns of bounds differ in length, ${length} against ${highs.length}`);
  }
  const from = lows ? ranksOf(owner, order, lows, gt === undefined ? AT_LEAST : ABOVE) : new Int32Array(length);
  const to = highs
    ? ranksOf(owner, order, highs, lte === undefined ? AT_LEAST : ABOVE)
    : new Int32Array(length).fill(stateOf(owner).size);
  return aggregateSlices(owner, from, to, "aggregateMany");
}
