// Small maps that the tests of several subjects start from.

import { QMap } from "./library.js";
import { upTo } from "./random.js";

export const numbers = () => QMap.fromArrays([1, 2], [10, 20]);

export const abc = () =>
  new QMap([
    [3, "c"],
    [1, "a"],
    [2, "b"],
  ]);

export const tuples = () =>
  QMap.fromArrays(
    [
      ["a", 1],
      ["b", "x"],
    ],
    [1, 2],
  );

export const ones = () => QMap.fromArrays(upTo(100), Array(100).fill(1));

/** The keys from 0 up, each with itself as its value. */
export const counted = (count, options) => QMap.fromArrays(upTo(count), upTo(count), options);

/** A map whose comparator counts its calls. */
export function metered(count) {
  const meter = { calls: 0 };
  const map = counted(count, { compare: (a, b) => (meter.calls++, a - b) });
  const cost = (action) => ((meter.calls = 0), action(), meter.calls);
  return { map, cost };
}
