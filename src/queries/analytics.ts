// Figures about values and keys. Over number values in the core they come from its summaries, and else from a scan.

import { findExtreme, findRunningSum, foldMany, summarize, type Summary } from "../core/index.js";
import { describe, optionsOf, requireBoolean, requireFields, requireNumber } from "../errors.js";
import { stateOf } from "../holder.js";
import { timeOf } from "../keys/types.js";
import type { Slice } from "../rows/slices.js";
import { NUMBERS } from "../rows/store.js";
import { listOf, requireAlive } from "../state/access.js";
import { allOf, type Contents, contentsOf } from "../state/contents.js";
import type { Owner } from "../state/state.js";
import type { Aggregate, Buckets } from "../types.js";
import { valueColumnOf, valuesOf } from "./arrays.js";
import { entryAt } from "./entries.js";
import { sliceOfBounds } from "./ranges.js";

/** The values of a map that may hold others than numbers, checked. */
function checkedNumbers(contents: Contents, slice: Slice, member: string): number[] {
  const values = valuesOf(contents, slice);
  const at = values.findIndex((value) => typeof value !== "number");
  if (at < 0) return values as number[];
  throw new TypeError(
    `${member} needs number values, but the one at index ${slice[0] + at} is ${describe(values[at])}`,
  );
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

/** It lies within the extremes, though the sum is rounded or has overflowed. */
function meanOf(contents: Contents, slice: Slice, { sum, min, max }: Summary): number {
  if (!Number.isFinite(min) || !Number.isFinite(max)) return min + max;
  const count = slice[1] - slice[0];
  const mean = Number.isFinite(sum)
    ? sum / count
    : (valueColumnOf(contents, slice) as number[]).reduce((total, value) => total + value / count, 0);
  return mean < min ? min : mean > max ? max : mean;
}

export function aggregate(owner: Owner, slice: Slice): Aggregate {
  const count = slice[1] - slice[0];
  if (count === 0) return { count, sum: 0, min: undefined, max: undefined, mean: undefined };
  const contents = contentsOf(owner);
  const { list } = contents;
  const summary = list.store === NUMBERS ? summarize(list, slice) : fold(checkedNumbers(contents, slice, "aggregate"));
  return { count, sum: summary.sum, min: summary.min, max: summary.max, mean: meanOf(contents, slice, summary) };
}

/** How many entries lie in each of the slices that two columns of indexes give. */
export function countSlices(from: Int32Array, to: Int32Array): Uint32Array {
  const counts = new Uint32Array(from.length);
  for (let i = 0; i < counts.length; i++) counts[i] = Math.max(0, to[i] - from[i]);
  return counts;
}

const NO_SUMMARY = { sum: 0, min: NaN, max: NaN };

export function aggregateSlices(contents: Contents, from: Int32Array, to: Int32Array, member: string): Buckets {
  const { list } = contents;
  const [sum, min, max] = [0, 1, 2].map(() => new Float64Array(from.length));
  const results = {
    count: list.store === NUMBERS ? new Uint32Array(from.length) : countSlices(from, to),
    sum,
    min,
    max,
  };
  if (list.store === NUMBERS) {
    foldMany(list, from, to, results);
    return results;
  }
  for (let i = 0; i < from.length; i++) {
    const summary = results.count[i] === 0 ? NO_SUMMARY : fold(checkedNumbers(contents, [from[i], to[i]], member));
    sum[i] = summary.sum;
    min[i] = summary.min;
    max[i] = summary.max;
  }
  return results;
}

/** The first entry with the least value, or with the greatest. */
export function extreme<K, V>(owner: Owner, slice: Slice, which: "min" | "max"): [K, V] | undefined {
  if (slice[0] === slice[1]) return undefined;
  const contents = contentsOf(owner);
  const { list } = contents;
  if (list.store === NUMBERS) return entryAt(list, findExtreme(list, slice, which === "max"));
  const values = checkedNumbers(contents, slice, which === "max" ? "argMax" : "argMin");
  const wanted = fold(values)[which];
  return entryAt(list, list.positionAt(slice[0] + values.findIndex((value) => value === wanted || value !== value)));
}

export function entryAtSum<K, V>(owner: Owner, total: unknown, options: unknown = {}): [K, V] | undefined {
  requireAlive(owner);
  requireNumber(total, "The total");
  if (total !== total) throw new RangeError("The total must not be NaN");
  requireFields(options, "the options", ["reverse"]);
  const { reverse = false } = options as { reverse?: boolean };
  requireBoolean(reverse, "reverse");
  const contents = contentsOf(owner);
  const { list } = contents;
  if (list.size === 0) return undefined;
  const found = list.store === NUMBERS ? findRunningSum(list, total, reverse) : undefined;
  if (found !== undefined) return entryAt(list, found);
  const values = checkedNumbers(contents, allOf(contents), "entryAtSum");
  const { min } = fold(values);
  if (!(min >= 0))
    throw new RangeError(`entryAtSum needs values of 0 or more, and the map holds ${min}: argMin finds it`);
  let sum = 0;
  for (let step = 0; step < values.length; step++) {
    const index = reverse ? values.length - 1 - step : step;
    sum += values[index];
    if (sum >= total) return entryAt(list, list.positionAt(index));
  }
  return undefined;
}

function noQuantile(found: string): TypeError {
  return new TypeError(`quantile needs number or date keys, not ${found}: use at(index)`);
}

function interpolate(low: number, high: number, fraction: number): number {
  if (low === high) return low;
  // The distance may be too great for a number.
  return Number.isFinite(high - low) ? low + (high - low) * fraction : low * (1 - fraction) + high * fraction;
}

/** By linear interpolation between the two nearest keys, which is method 7 of Hyndman and Fan. */
export function quantile(owner: Owner, p: unknown, bounds: unknown): number | Date | undefined {
  const { type, by } = stateOf(owner).config.order;
  requireNumber(p, "p");
  if (!(p >= 0 && p <= 1)) throw new RangeError(`p must be from 0 to 1, not ${p}: the median is 0.5`);
  if (!by && type && type !== "number" && type !== "date") throw noQuantile(`${type} keys`);
  const [from, to] = sliceOfBounds(owner, optionsOf(bounds));
  if (from === to) return undefined;
  const list = listOf(owner);
  const place = (to - from - 1) * p;
  const index = Math.floor(place);
  const keys = [index, Math.ceil(place)].map((offset) => list.keyAt(list.positionAt(from + offset)));
  const isDate = typeof keys[0] !== "number";
  const [low, high] = keys.map((key) => {
    const number = isDate ? timeOf(key) : key;
    if (typeof number !== "number") throw noQuantile(describe(key));
    return number;
  });
  const result = interpolate(low, high, place - index);
  return isDate ? new Date(result) : result;
}
