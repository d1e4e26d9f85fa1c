// Keys that fit in their cell: numbers, dates and bigints. A descending one is stored as its mirror image.

import { BIGINT_CELL, defineOrder, type Key, NUMBER_CELL, type Order, REFUSED, refused, wrongType } from "./order.js";
import { noOrder, timeOf } from "./types.js";

type Numeric = Key & number;
type Integer = Key & bigint;

export const numberKeys = defineOrder({
  cell: NUMBER_CELL,
  type: "number",
  hasPlainKeys: true,
  encode: (key) => (typeof key === "number" && key === key ? (key as Numeric) : refused()),
  whyRefused: (key, context) => (typeof key === "number" ? noOrder("NaN") : wrongType(key, "number", context)),
  // The addition turns -0 into 0, as the core does.
  decode: (key: Numeric) => key + 0,
});

export const dateKeys = defineOrder(numberKeys, {
  type: "date",
  encode(key) {
    const time = timeOf(key);
    return time !== undefined && time === time ? (time as Numeric) : refused();
  },
  whyRefused: (key, context) =>
    timeOf(key) === undefined ? wrongType(key, "date", context) : noOrder("An invalid Date"),
  decode: (time: Numeric) => new Date(time),
});

export const bigintKeys = defineOrder({
  cell: BIGINT_CELL,
  type: "bigint",
  hasPlainKeys: true,
  encode: (key) => (typeof key === "bigint" && BigInt.asIntN(64, key) === key ? (key as Integer) : refused()),
  whyRefused: (key, context) =>
    typeof key === "bigint"
      ? new RangeError("A bigint key must fit in 64 signed bits: for larger ones, pass by: (n) => [n]")
      : wrongType(key, "bigint", context),
});

/** Keeps the distances between keys, and gives neither -0 nor a bigint beyond 64 bits. */
export function mirror(key: Key): Key {
  return typeof key === "number" ? ((0 - key) as Numeric) : (~(key as Integer) as Integer);
}

export function descendingScalars(ascending: Order): Order {
  return defineOrder(ascending, {
    descending: true,
    encode(key, owner) {
      const encoded = ascending.encode(key, owner);
      return encoded === REFUSED ? refused() : mirror(encoded);
    },
    decode: (key) => ascending.decode(mirror(key)),
  });
}
