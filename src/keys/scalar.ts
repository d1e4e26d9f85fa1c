// Keys that fit in their cell: numbers, dates and bigints. A descending one is stored as its mirror image.

import { BIGINT_KEYS, KEY, NUMBER_KEYS } from "../../assembly/layout.js";
import { keyIndex } from "../memory/blocks.js";
import { BLOCK_ROOM, type Heap } from "../memory/heap.js";
import { defineOrder, type Key, type Order, REFUSED, wrongType } from "./order.js";
import { noOrder, timeOf } from "./types.js";

type Numeric = Key & number;
type Integer = Key & bigint;

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

/** Undoes the core's `toCell`, which inverts all but the sign of a negative number. */
function readNegative({ i32 }: Heap, index: number): number {
  words[0] = ~i32[2 * index];
  words[1] = i32[2 * index + 1] ^ 0x7fffffff;
  return float[0];
}

/** `index` is that of a key cell in the f64 view. */
export function numberInCell(heap: Heap, index: number): number {
  // A negative key's cell reads as a negative number or NaN, never as -0.
  const key = heap.f64[index];
  // The plus tells the engine that a call which it has not inlined gives a number, or every key would be boxed.
  return key >= 0 ? key : +readNegative(heap, index);
}

export const numberKeys = defineOrder({
  cell: NUMBER_KEYS,
  type: "number",
  hasPlainKeys: true,
  encode: (key) => (typeof key === "number" && key === key ? (key as Numeric) : REFUSED),
  whyRefused: (key, context) => (typeof key === "number" ? noOrder("NaN") : wrongType(key, "number", context)),
  // The addition turns -0 into 0, as the core does.
  decode: (key: Numeric) => key + 0,
  encodedKeyAt: ({ heap }, position) => numberInCell(heap, keyIndex(position)) as Numeric,
  aim({ heap }, key: Numeric) {
    heap.f64[KEY >> 3] = key;
  },
  stage(heap, key: Numeric) {
    heap.makeRoom(BLOCK_ROOM);
    heap.f64[KEY >> 3] = key;
  },
});

export const dateKeys = defineOrder(numberKeys, {
  type: "date",
  encode(key) {
    const time = timeOf(key);
    return time !== undefined && time === time ? (time as Numeric) : REFUSED;
  },
  whyRefused: (key, context) =>
    timeOf(key) === undefined ? wrongType(key, "date", context) : noOrder("An invalid Date"),
  decode: (time: Numeric) => new Date(time),
});

export const bigintKeys = defineOrder({
  cell: BIGINT_KEYS,
  type: "bigint",
  hasPlainKeys: true,
  encode: (key) => (typeof key === "bigint" && BigInt.asIntN(64, key) === key ? (key as Integer) : REFUSED),
  whyRefused: (key, context) =>
    typeof key === "bigint"
      ? new RangeError("A bigint key must fit in 64 signed bits: for larger ones, pass by: (n) => [n]")
      : wrongType(key, "bigint", context),
  encodedKeyAt: ({ heap }, position) => heap.i64[keyIndex(position)] as Integer,
  aim({ heap }, key: Integer) {
    heap.i64[KEY >> 3] = key;
  },
  stage(heap, key: Integer) {
    heap.makeRoom(BLOCK_ROOM);
    heap.i64[KEY >> 3] = key;
  },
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
      return encoded === REFUSED ? REFUSED : mirror(encoded);
    },
    decode: (key) => ascending.decode(mirror(key)),
  });
}
