// Telling the kinds of key apart, in any realm, and without running any of a key's code.

import type { KeyType } from "../types.js";

/** The time of a Date, or `undefined` for anything else. */
export function timeOf(value: unknown): number | undefined {
  if (!value || typeof value !== "object") return undefined;
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return undefined;
  }
}

export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

/** The kind that a first key decides on. */
export function typeOf(key: unknown): KeyType | undefined {
  if (typeof key === "number") return "number";
  if (typeof key === "string") return "string";
  if (typeof key === "bigint") return "bigint";
  return Array.isArray(key) ? "tuple" : isBytes(key) ? "bytes" : timeOf(key) === undefined ? undefined : "date";
}

export const KEY_TYPES: readonly KeyType[] = ["number", "bigint", "string", "date", "bytes", "tuple"];

export function noOrder(what: "NaN" | "An invalid Date"): RangeError {
  return new RangeError(`${what} cannot be a key: it has no order`);
}
