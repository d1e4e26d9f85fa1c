// Reading by many keys at once.

import { ABOVE, AT_LEAST, AT_MOST, EXACT, NEAREST, TEXT_KEYS } from "../../assembly/layout.js";
import { describe, requireFields, requireOneOf } from "../errors.js";
import { locked, stateOf } from "../holder.js";
import { type Key, type Order, REFUSED } from "../keys/order.js";
import { getBatch, rankBatch } from "../memory/batches.js";
import { aggregateSpans, countSpans } from "../queries/analytics.js";
import { requireDistances, valueAt } from "../queries/entries.js";
import { requireOneBoundEach } from "../queries/ranges.js";
import { get, listOf, requireAlive } from "../state/access.js";
import type { Owner } from "../state/state.js";
import type { BoundColumns, Buckets, MatchOptions } from "../types.js";
import { checkKeys, needsNoAdmitting, readKeys, snapshotOf } from "./columns.js";

const MATCHES = { exact: EXACT, floor: AT_MOST, ceiling: AT_LEAST, nearest: NEAREST };

/** The user's keys, which nothing can change any more. A getter among them may do anything. */
function readQuestions(owner: Owner, column: unknown, name: string): ArrayLike<unknown> {
  return snapshotOf(readKeys(column, name, stateOf(owner).config.order, false));
}

/** As with `get`, a key that cannot be in the map is absent. */
function getExact(owner: Owner, order: Order, keys: ArrayLike<unknown>): unknown[] {
  if (order.cell >= TEXT_KEYS || stateOf(owner).size === 0)
    return Array.from(keys, (key) => get(owner, key, undefined));
  if (needsNoAdmitting(order, keys)) return getBatch(listOf(owner), keys, EXACT, 0);
  const admitted = new Array<Key>(keys.length);
  const refused: number[] = [];
  const standIn = listOf(owner).sortKeyAt(listOf(owner).first);
  for (let i = 0; i < admitted.length; i++) {
    const key = order.admit(keys[i], owner, false);
    admitted[i] = key === REFUSED ? (refused.push(i), standIn) : key;
  }
  const values = getBatch(listOf(owner), admitted, EXACT, 0);
  for (const index of refused) values[index] = undefined;
  return values;
}

function readMatch(options: unknown): [side: number, within: number | bigint | undefined] {
  // A number is the index that `Array.prototype.map` passes.
  if (options === undefined || typeof options === "number") return [EXACT, undefined];
  requireFields(options, "the options", ["match", "within"]);
  const { match = "exact", within } = options as MatchOptions;
  requireOneOf(match, "match", Object.keys(MATCHES));
  if (within !== undefined && typeof within !== "number" && typeof within !== "bigint") {
    throw new TypeError(`within must be a number or a bigint, not ${describe(within)}`);
  }
  if (within !== undefined && !(within >= 0))
    throw new RangeError(`within must be a distance of 0 or more, not ${within}`);
  return [MATCHES[match], within];
}

export function getMany(owner: Owner, column: unknown, options: unknown): unknown[] {
  const [side, within] = readMatch(options);
  const questions = readQuestions(owner, column, "keys");
  const checked = side === EXACT ? undefined : checkKeys(owner, stateOf(owner).config.order, questions);
  const order = checked?.order ?? stateOf(owner).config.order;
  if (side === NEAREST || within !== undefined)
    requireDistances(order, undefined, side === NEAREST ? 'match: "nearest"' : "within");
  if (checked === undefined) return getExact(owner, order, questions);
  const list = listOf(owner);
  if (order.cell < TEXT_KEYS && list.size > 0) return getBatch(list, checked.keys, side, within ?? Infinity);
  return Array.from(checked.keys, (key) => valueAt(list, list.seek(owner, key, side)));
}

/** For each key, how many entries lie before one of its two sides. */
function ranksOf(owner: Owner, questions: ArrayLike<unknown>, side: number): Int32Array {
  const { order, keys } = checkKeys(owner, stateOf(owner).config.order, questions);
  const ranks = new Int32Array(keys.length);
  const list = listOf(owner);
  if (order.cell < TEXT_KEYS && list.size > 0) rankBatch(list, keys, side === ABOVE, ranks);
  else for (let i = 0; i < ranks.length; i++) ranks[i] = list.rank(owner, keys[i], side);
  return ranks;
}

function spansBetween(owner: Owner, edges: unknown): [from: Int32Array, to: Int32Array] {
  const ranks = ranksOf(owner, readQuestions(owner, edges, "edges"), AT_LEAST);
  return [ranks.subarray(0, -1), ranks.subarray(1)];
}

export function histogram(owner: Owner, edges: unknown): Uint32Array {
  return countSpans(...spansBetween(owner, edges));
}

export function buckets(owner: Owner, edges: unknown): Buckets {
  return aggregateSpans(owner, ...spansBetween(owner, edges), "buckets");
}

export function aggregateMany(owner: Owner, bounds: unknown): Buckets {
  requireAlive(owner);
  requireFields(bounds, "the bounds", ["gt", "gte", "lt", "lte"]);
  const { gt, gte, lt, lte } = bounds as BoundColumns<unknown>;
  requireOneBoundEach(gt, gte, lt, lte);
  const read = (column: unknown, name: string) =>
    column === undefined ? undefined : readQuestions(owner, column, name);
  const [lows, highs] = locked(owner, () => [read(gt, "gt") ?? read(gte, "gte"), read(lt, "lt") ?? read(lte, "lte")]);
  const length = (lows ?? highs)?.length;
  if (length === undefined) throw new TypeError("aggregateMany needs a column of bounds: give gt, gte, lt or lte");
  if (highs && highs.length !== length) {
    throw new RangeError(`The columns of bounds differ in length, ${length} against ${highs.length}`);
  }
  const from = lows ? ranksOf(owner, lows, gt === undefined ? AT_LEAST : ABOVE) : new Int32Array(length);
  const to = highs
    ? ranksOf(owner, highs, lte === undefined ? AT_LEAST : ABOVE)
    : new Int32Array(length).fill(stateOf(owner).size);
  return aggregateSpans(owner, from, to, "aggregateMany");
}
