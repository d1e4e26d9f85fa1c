// The way back from the core to a user's comparator.

import { EQUAL } from "../../assembly/layout.js";
import { describe } from "../errors.js";

export type Compare<K = unknown> = (a: K, b: K) => number;

export interface Comparison {
  readonly compare: Compare;
  /** Keys by handle. */
  readonly keys: { get(handle: number): unknown };
  /** The heap that is searched, and the key that is looked for. */
  readonly heap: { readonly i32: Int32Array };
  readonly probe: unknown;
}

let active: Comparison | undefined;

/** Returns the one it displaces, which the caller puts back in a `finally`: comparators may use other maps. */
export function activate(comparison: Comparison | undefined): Comparison | undefined {
  const outer = active;
  active = comparison;
  return outer;
}

function notAnOrder(result: unknown): TypeError {
  return new TypeError(
    `compare(a, b) must return a number that is negative, zero or positive, but it returned ${describe(result)}`,
  );
}

export function signOf(result: unknown): number {
  if (typeof result !== "number" || result !== result) throw notAnOrder(result);
  // By arithmetic: a branch on the sign would be mispredicted here and then again in the core.
  return +(result > 0) - +(result < 0);
}

export function compareKeys(a: number, b: number): number {
  const { compare, keys } = active!;
  return signOf(compare(keys.get(a), keys.get(b)));
}

export function searchKeys(cells: number, count: number): number {
  const { compare, keys, heap, probe } = active!;
  let low = 0;
  let equal = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    const result = compare(probe, keys.get(heap.i32[(cells >>> 2) + 2 * middle]));
    if (typeof result !== "number" || result !== result) throw notAnOrder(result);
    if (result > 0) {
      low = middle + 1;
    } else {
      high = middle;
      equal = result === 0 ? EQUAL : 0;
    }
  }
  return low + equal;
}
