// Keys that fit in their cell.

import { BIGINT_KEYS, NUMBER_KEYS } from "../../assembly/layout.js";
import { defineKind, type Key, REFUSED, wrongType } from "./kind.js";

/** The time of a Date from any realm, or `undefined` for anything else. It runs none of the object's code. */
export function timeOf(value: unknown): number | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return undefined;
  }
}

export const numberKeys = defineKind({
  code: NUMBER_KEYS,
  type: "number",
  // The addition turns -0 into 0.
  admit: (key) => (typeof key === "number" && key === key ? ((key + 0) as unknown as Key) : REFUSED),
  refusal: (key) =>
    typeof key === "number" ? new RangeError("NaN cannot be a key: it has no order") : wrongType(key, "number"),
});

export const bigintKeys = defineKind({
  code: BIGINT_KEYS,
  type: "bigint",
  admit: (key) => (typeof key === "bigint" && BigInt.asIntN(64, key) === key ? (key as unknown as Key) : REFUSED),
  refusal: (key) =>
    typeof key === "bigint"
      ? new RangeError("A bigint key must fit in 64 signed bits: pass a compare option for larger ones")
      : wrongType(key, "bigint"),
});

export const dateKeys = defineKind({
  code: NUMBER_KEYS,
  type: "date",
  admit: (key) => numberKeys.admit(timeOf(key)),
  refusal: (key) =>
    timeOf(key) === undefined
      ? wrongType(key, "date")
      : new RangeError("An invalid Date cannot be a key: it has no order"),
  expose: (time) => new Date(time as unknown as number),
});
