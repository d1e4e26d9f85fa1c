// Arrays of keys or values, as batches take them.

import { atIndex, describe } from "../errors.js";
import type { KeyKind } from "../keys/kind.js";
import { numberKeys } from "../keys/scalar.js";
import { kindOrRefusal, notANumber, type QMapOptions } from "./config.js";

/** An array or a typed array. */
export type Column = ArrayLike<unknown>;

export function isTypedArray(input: unknown): input is Float64Array {
  return ArrayBuffer.isView(input) && "length" in input;
}

/** A column that will be checked is copied, so that no getter or comparator can change it after the check. */
export function toColumn(input: unknown, name: string, checked = true): Column {
  if (isTypedArray(input)) return input;
  if (!Array.isArray(input)) {
    throw new TypeError(`${name} must be an array or a typed array, not ${describe(input)}: try Array.from()`);
  }
  return checked ? ([] as unknown[]).concat(input) : input;
}

/** What a typed array holds, read from its tag so that it works for an empty one and across realms. */
function elementType(input: unknown): "number" | "bigint" | undefined {
  if (!isTypedArray(input)) return undefined;
  return input[Symbol.toStringTag].startsWith("Big") ? "bigint" : "number";
}

/** Adds the options that typed arrays imply. Malformed options are left for the constructor to reject. */
export function optionsForColumns<K, V>(
  keys: unknown,
  values: unknown,
  options: QMapOptions<K, V> = {},
): QMapOptions<K, V> {
  if (typeof options !== "object" || options === null) return options;
  return {
    ...options,
    keys: options.keys ?? (options.compare ? undefined : elementType(keys)),
    values: options.values ?? (elementType(values) === "number" ? "number" : undefined),
  };
}

export function sliceOf(column: Column, start: number, count: number): Column {
  return isTypedArray(column)
    ? column.subarray(start, start + count)
    : (column as unknown[]).slice(start, start + count);
}

/** The index of the first key that the kind refuses, or -1. */
export function firstRefused(kind: KeyKind, keys: Column): number {
  if (kind === numberKeys && elementType(keys) === "number" && !(keys as Float64Array).includes(NaN)) return -1;
  for (let i = 0; i < keys.length; i++) if (!kind.accepts(keys[i])) return i;
  return -1;
}

/** Checks the keys of a batch that is not empty, and returns their kind. */
export function checkKeys(kind: KeyKind | undefined, keys: Column): KeyKind {
  const decided = kindOrRefusal(kind, keys[0]);
  if (decided instanceof Error) throw atIndex(decided, 0);
  const index = firstRefused(decided, keys);
  if (index >= 0) throw atIndex(decided.refusal(keys[index]), index);
  return decided;
}

export function checkNumbers(values: Column): void {
  const length = isTypedArray(values) ? Math.min(values.length, 1) : values.length;
  for (let i = 0; i < length; i++) if (typeof values[i] !== "number") throw atIndex(notANumber(values[i]), i);
}
