// Figures about values and keys. Over number values in the core they come from its summaries, and else from a scan.

import { describe, requireBoolean, requireFields, requireNumber } from "../errors.js";
import { END, type Position } from "../memory/core.js";
import { findExtreme, findRunningSum, summarize, type Summary } from "../memory/summaries.js";
import { LOWER, type Store } from "../state/store.js";
import { everything, newUserKeyArray, valuesOf } from "./arrays.js";
import { forEachKey, keyAt } from "./entries.js";
import type { Span } from "./ranges.js";

/** What `aggregate` gives. With no entries, `count` and `sum` are 0 and the rest `undefined`. */
export interface Aggregate {
  count: number;
  sum: number;
  min: number | undefined;
  max: number | undefined;
  mean: number | undefined;
}

/** What `buckets` gives: one item for each bucket. An empty one has 0, 0, NaN and NaN. */
export interface Buckets {
  count: Uint32Array;
  sum: Float64Array;
  min: Float64Array;
  max: Float64Array;
}

/** The values of a map that may hold others than numbers, checked. */
function numbersOf(store: Store, span: Span, member: string): number[] {
  const values = valuesOf(store, span, false) as unknown[];
  const at = values.findIndex((value) => typeof value !== "number");
  if (at < 0) return values as number[];
  throw new TypeError(`${member} needs number values, but the one at index ${span[0] + at} is ${describe(values[at])}`);
}

function fold(values: number[]): Summary {
  const summary = { sum: 0, min: Infinity, max: -Infinity };
  for (const value of values) {
    summary.sum += value;
    summary.min = Math.min(summary.min, value);
    summary.max = Math.max(summary.max, value);
  }
  return summary;
}

function summaryOf(store: Store, span: Span, member: string): Summary {
  return store.config.numeric ? summarize(store.readable()!, span[0], span[1]) : fold(numbersOf(store, span, member));
}

export function aggregate(store: Store, span: Span): Aggregate {
  const count = span[1] - span[0];
  if (count === 0) return { count, sum: 0, min: undefined, max: undefined, mean: undefined };
  const { sum, min, max } = summaryOf(store, span, "aggregate");
  return { count, sum, min, max, mean: sum / count };
}

/** Calls `visit` for each stretch between two edges that holds entries. */
function forEachBucket(store: Store, edges: ArrayLike<unknown>, visit: (bucket: number, span: Span) => void): void {
  for (let i = 0, below = 0; i < edges.length; i++) {
    const rank = store.rank(edges[i], LOWER);
    if (i > 0 && rank > below) visit(i - 1, [below, rank]);
    below = rank;
  }
}

export function histogram(store: Store, edges: ArrayLike<unknown>): Uint32Array {
  const counts = new Uint32Array(Math.max(0, edges.length - 1));
  forEachBucket(store, edges, (bucket, [from, to]) => (counts[bucket] = to - from));
  return counts;
}

export function buckets(store: Store, edges: ArrayLike<unknown>): Buckets {
  const count = new Uint32Array(Math.max(0, edges.length - 1));
  const [sum, min, max] = [0, NaN, NaN].map((empty) => new Float64Array(count.length).fill(empty));
  forEachBucket(store, edges, (bucket, span) => {
    count[bucket] = span[1] - span[0];
    ({ sum: sum[bucket], min: min[bucket], max: max[bucket] } = summaryOf(store, span, "buckets"));
  });
  return { count, sum, min, max };
}

export function extreme(store: Store, span: Span, greatest: boolean): Position {
  if (span[0] === span[1]) return END;
  const list = store.readable()!;
  if (store.config.numeric) return findExtreme(list, span[0], span[1], greatest);
  const values = numbersOf(store, span, greatest ? "argMax" : "argMin");
  const wanted = fold(values)[greatest ? "max" : "min"];
  return list.positionAt(span[0] + values.findIndex((value) => value === wanted || value !== value));
}

export function reachSum(store: Store, total: unknown, options: unknown = {}): Position {
  const span = everything(store);
  requireNumber(total, "The total");
  if (total !== total) throw new RangeError("The total must not be NaN");
  requireFields(options, "the options", ["reverse"]);
  const { reverse = false } = options as { reverse?: boolean };
  requireBoolean(reverse, "reverse");
  if (store.size === 0) return END;
  const list = store.readable()!;
  const values = store.config.numeric ? undefined : numbersOf(store, span, "entryAtSum");
  const { min } = values ? fold(values) : summarize(list, 0, list.size);
  if (!(min >= 0))
    throw new RangeError(`entryAtSum needs values of 0 or more, and the map holds ${min}: argMin finds it`);
  if (!values) return findRunningSum(list, total, reverse);
  let sum = 0;
  const steps = (reverse ? values.reverse() : values).findIndex((value) => (sum += value) >= total);
  return steps < 0 ? END : list.positionAt(reverse ? values.length - 1 - steps : steps);
}

/** By linear interpolation between the two nearest keys, which is method 7 of Hyndman and Fan. */
export function quantile(store: Store, p: unknown): number | undefined {
  const { size, config } = store;
  requireNumber(p, "p");
  if (!(p >= 0 && p <= 1)) throw new RangeError(`p must be from 0 to 1, not ${p}: the median is 0.5`);
  const refusal = (found: string): TypeError =>
    new TypeError(`quantile needs number keys, not ${found}: use at(index)`);
  if ((config.kind?.type ?? "number") !== "number") throw refusal(`${config.kind!.type} keys`);
  if (size === 0) return undefined;
  const numberAt = (index: number): number => {
    const key = keyAt(store, store.readable()!.positionAt(index));
    if (typeof key !== "number") throw refusal(describe(key));
    return key;
  };
  const place = (size - 1) * p;
  const index = Math.floor(place);
  const low = numberAt(index);
  // Between two equal keys, or on one, nothing is computed: an infinite key would give NaN.
  const high = place === index ? low : numberAt(index + 1);
  return low === high ? low : low + (high - low) * (place - index);
}

export function groups(store: Store, [from, to]: Span): { keys: unknown; counts: Uint32Array } {
  const starts: Position[] = [];
  const counts: number[] = [];
  forEachKey(store, from, to, (start, count) => starts.push(start) && counts.push(count));
  const keys = newUserKeyArray(store.config.kind, starts.length);
  starts.forEach((start, i) => (keys[i] = keyAt(store, start)));
  return { keys, counts: new Uint32Array(counts) };
}
