// Keys of any type, which a user's function orders.

import { describe } from "../errors.js";
import type { Compare, KeyType } from "../types.js";
import { COMPARED_CELL, defineOrder, type Key, type Order, REFUSED } from "./order.js";
import { typeOf } from "./types.js";

/** A key is equal to itself, even where subtracting it from itself gives NaN. */
function withoutOrder(result: unknown, a: Key, b: Key): number {
  if (typeof result === "number" && Object.is(a, b)) return 0;
  throw new TypeError(
    `compare(a, b) must return a number that is negative, zero or positive, but it returned ${describe(result)}`,
  );
}

const COMPARED = defineOrder({
  cell: COMPARED_CELL,
  type: undefined,
  keepsUserKeys: true,
  encode(key) {
    return this.type === undefined || typeOf(key) === this.type ? (key as Key) : REFUSED;
  },
  compareKeys(a, b) {
    const { compare } = this;
    const result: unknown = this.descending ? compare!(b, a) : compare!(a, b);
    return typeof result === "number" && result === result ? result : withoutOrder(result, a, b);
  },
  identical: Object.is,
});

/** `type`, if given, narrows the keys that reach the comparator. */
export function comparedKeys(compare: Compare, type: KeyType | undefined, descending: boolean): Order {
  return defineOrder(COMPARED, { compare, type, descending });
}
