// Rows of every order, and columns of every kind.

import { makeVector } from "apache-arrow";

/** Keys in order, nearly so, in the opposite order or in none. At times they start near the map's end, and so can be appended. */
export function someKeys(machine, model, a, length) {
  const stride = (a >> 3) % 4;
  const keys = Array.from({ length }, (_, i) => machine.key(a + i * stride + (i % 3)));
  if (a % 5 === 0) return keys;
  keys.sort(model.order);
  if (a % 5 === 1) return keys.reverse();
  if (a % 5 === 2) for (let i = 9; i < length; i += 17) keys.splice(i, 0, ...keys.splice(i - 9, 1));
  const last = model.entries.at(-1 - (a % 2))?.key;
  return a % 5 === 3 && last !== undefined ? keys.filter((key) => model.order(key, last) >= 0) : keys;
}

/** The items in a plain array, or in a kind of column that can hold them. */
export function asColumn(items, choice) {
  const Types = [Int32Array, Float32Array, Float64Array, BigUint64Array, BigInt64Array];
  const holds = (Type) => {
    const type = Type.name.startsWith("Big") ? "bigint" : "number";
    return items.every((item) => typeof item === type && Object.is(Type.of(item)[0], item));
  };
  if (choice % 4 === 0 || items.length === 0)
    return choice % 8 ? items : { length: items.length, at: (row) => items[row] };
  const typed = Types.slice((choice >> 2) % 3)
    .find(holds)
    ?.from(items);
  if (!typed || choice % 4 < 3) return typed ?? items;
  const cuts = [0, items.length >> 2, items.length >> 2, items.length - 1, items.length];
  return makeVector(cuts.slice(1).map((end, i) => typed.subarray(cuts[i], end)));
}
