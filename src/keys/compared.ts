// Keys of any type, which a user's function orders. They are compared in JavaScript, so no user code runs in the core.

import { COMPARE_KEYS } from "../../assembly/layout.js";
import { describe } from "../errors.js";
import { type Compare, defineKind, type Key, type KeyKind, type KeyType, REFUSED, wrongType } from "./kind.js";
import { kindOf } from "./tuple.js";

/** A key is equal to itself, even where subtracting it from itself gives NaN. */
function withoutOrder(result: unknown, a: Key, b: Key): number {
  if (typeof result === "number" && Object.is(a, b)) return 0;
  throw new TypeError(
    `compare(a, b) must return a number that is negative, zero or positive, but it returned ${describe(result)}`,
  );
}

/** Calls a comparator, and checks what it returns. */
export function orderBy(compare: Compare, a: Key, b: Key): number {
  const result: unknown = compare(a, b);
  return typeof result === "number" && result === result ? result : withoutOrder(result, a, b);
}

const METHODS: Pick<KeyKind, "admit" | "refusal" | "order"> & ThisType<KeyKind> = {
  admit(key) {
    return this.type === undefined || kindOf(key)?.type === this.type ? (key as Key) : REFUSED;
  },
  refusal(key) {
    return wrongType(key, this.type);
  },
  order(a, b) {
    return orderBy(this.compare!, a, b);
  },
};

/** `type`, if given, narrows the keys that reach the comparator. */
export function comparedKeys(compare: Compare, type: KeyType | undefined): KeyKind {
  return defineKind({ code: COMPARE_KEYS, type, compare, hasHandles: true, ...METHODS });
}

/** Whether maps of both kinds take the same keys, in the same order. */
export function isSameKind(a: KeyKind | undefined, b: KeyKind | undefined): boolean {
  return a?.type === b?.type && a?.compare === b?.compare;
}
