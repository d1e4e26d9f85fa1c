// Keys that are their own cells. They need no state, so one object is both the kind and every column.

import { BIGINT_KEYS, KEY, NUMBER_KEYS } from "../../assembly/layout.js";
import type { Address } from "../heap/core.js";
import type { Heap } from "../heap/heap.js";
import { type KeyColumn, type KeyKind, wrongType } from "./kind.js";

const scratch = new Float64Array(1);
const scratchWords = new Int32Array(scratch.buffer);

/** Undoes the core's `toCell`, which inverts all but the sign of a negative number. */
function readNegative(heap: Heap, cell: Address): number {
  scratchWords[0] = ~heap.i32[cell >>> 2];
  scratchWords[1] = heap.i32[(cell >>> 2) + 1] ^ 0x7fffffff;
  return scratch[0];
}

function copyInto(view: Float64Array | BigInt64Array, cells: Address, keys: ArrayLike<unknown>): void {
  // An empty typed array of the other kind has passed every check, and `set` would refuse it.
  if (keys.length > 0) view.set(keys as ArrayLike<never>, cells >>> 3);
}

export const numberKeys: KeyKind & KeyColumn = {
  code: NUMBER_KEYS,
  type: "number",
  compare: undefined,
  references: undefined,
  accepts: (key) => typeof key === "number" && key === key,
  refusal: (key) =>
    typeof key === "number" ? new RangeError("NaN cannot be a key: it has no order") : wrongType(key, "number"),
  newArray: (length) => new Float64Array(length),
  textBytes: () => 0,
  newColumn: () => numberKeys,
  clone: () => numberKeys,
  load: ({ f64 }, cells, keys) => copyInto(f64, cells, keys),
  stage(heap, _list, key) {
    heap.f64[KEY >> 3] = key as number;
  },
  read(heap, cell) {
    // A negative key's cell reads as a negative number or NaN, never as -0.
    const key = heap.f64[cell >>> 3];
    // The plus tells the engine that a call which it has not inlined gives a number, or every key would be boxed.
    return key >= 0 ? key : +readNegative(heap, cell);
  },
};

export const bigintKeys: KeyKind & KeyColumn = {
  code: BIGINT_KEYS,
  type: "bigint",
  compare: undefined,
  references: undefined,
  accepts: (key) => typeof key === "bigint" && BigInt.asIntN(64, key) === key,
  refusal: (key) =>
    typeof key === "bigint"
      ? new RangeError("A bigint key must fit in 64 signed bits: pass a compare option for larger ones")
      : wrongType(key, "bigint"),
  newArray: (length) => new BigInt64Array(length),
  textBytes: () => 0,
  newColumn: () => bigintKeys,
  clone: () => bigintKeys,
  load: ({ i64 }, cells, keys) => copyInto(i64, cells, keys),
  stage(heap, _list, key) {
    heap.i64[KEY >> 3] = key as bigint;
  },
  read: (heap, cell) => heap.i64[cell >>> 3],
};
