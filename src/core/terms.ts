// The small numbers that the core's calls take, each as a type of its own.

import {
  type ABOVE,
  type AT_LEAST,
  type AT_MOST,
  type BELOW,
  type BY_MAX,
  type BY_MIN,
  BY_SUM,
  type EXACT,
  type KEEP,
  type NEAREST,
  type NO_TIE,
  type REPEAT,
  type REPLACE,
  type TIE_WITH_NEXT,
  type TIE_WITH_PREVIOUS,
} from "../../assembly/layout.js";

export { ABOVE, AT_LEAST, AT_MOST, BELOW, EXACT, NEAREST } from "../../assembly/layout.js";
export { BY_MAX, BY_MIN, BY_SUM, KEEP, REPEAT, REPLACE } from "../../assembly/layout.js";
export { NO_TIE, TIE_WITH_NEXT, TIE_WITH_PREVIOUS } from "../../assembly/layout.js";

/** Where an entry lies, which holds until its list next changes. A list gives one out, and takes it back. */
export type Position = number & { readonly role: "position" };
/** The position after the last entry, and the answer of a search that finds none. */
export const END = 0 as Position;

/** Where an end of a range lies: before a key's entries, or after them. */
export type BoundSide = typeof AT_LEAST | typeof ABOVE;
/** Which entry a search gives for a key. */
export type Side = BoundSide | typeof BELOW | typeof AT_MOST | typeof EXACT | typeof NEAREST;

/** What a write does where its key is there already. */
export type PutMode = typeof KEEP | typeof REPLACE | typeof REPEAT;
/** What a batch or a merge makes of two numbers under one key. */
export type Combination = typeof BY_SUM | typeof BY_MIN | typeof BY_MAX;
export type WriteMode = PutMode | Combination;

export function isCombination(mode: WriteMode): mode is Combination {
  return mode >= BY_SUM;
}

/** Which neighbour, if any, has the same key as an entry. */
export type Tie = typeof NO_TIE | typeof TIE_WITH_NEXT | typeof TIE_WITH_PREVIOUS;
