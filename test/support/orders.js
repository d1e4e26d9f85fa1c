// Pairs of maps that hold the same keys under different options.

import { ORDERS } from "./kinds.js";
import { QMap } from "./library.js";
import { upTo } from "./random.js";

/** Some keys under one of `ORDERS`, and under the comparator that means the same. */
export function withReference(name, from, to) {
  const { options, key, order } = ORDERS[name];
  const keys = upTo(to).slice(from).map(key);
  return [options, { compare: order }].map((each) => QMap.fromArrays(keys, upTo(to - from), each));
}

/** Values of `descending` that look alike, but order the second field in opposite ways. */
export const OPPOSED = [
  [true, [true]],
  [[true], true],
];

/** The same tuples in a map for each value of `descending`. */
export function tuplesIn(directions) {
  const keys = [
    [1, "a"],
    [1, "b"],
    [2, "a"],
  ];
  return directions.map((descending) => QMap.fromArrays(keys, keys, { descending }));
}
