// The way back from the core to a user's comparator.

import { PROBE } from "../../assembly/layout.js";
import { describe } from "../errors.js";

export type Compare<K = unknown> = (a: K, b: K) => number;

export interface Comparison {
  readonly compare: Compare;
  /** Keys by handle. */
  readonly keys: readonly unknown[];
  readonly probe: unknown;
}

let active: Comparison | undefined;

/** Returns the one it displaces, which the caller puts back in a `finally`: comparators may use other maps. */
export function activate(comparison: Comparison | undefined): Comparison | undefined {
  const outer = active;
  active = comparison;
  return outer;
}

export function signOf(result: unknown): number {
  // By arithmetic: a branch on the sign would be mispredicted here and then again in the core.
  if (typeof result === "number" && result === result) return +(result > 0) - +(result < 0);
  throw new TypeError(
    `compare(a, b) must return a number that is negative, zero or positive, but it returned ${describe(result)}`,
  );
}

export function compareKeys(a: number, b: number): number {
  const { compare, keys, probe } = active!;
  return signOf(compare(a === PROBE ? probe : keys[a], keys[b]));
}
