// The order of key cells. This is all that differs between the key kinds.

import { NUMBER_KEYS, TEXT_KEYS } from "./layout";
import { compareTexts, textOf } from "./text/text";

/** Whether cells of this kind are the keys themselves, and order as plain integers. */
export function isScalar(kind: i32): bool {
  return kind < TEXT_KEYS;
}

/** The bits of a positive f64 order as an integer already; a negative one needs all but its sign inverted. */
export function flipNegative(bits: i64): i64 {
  return bits ^ ((bits >> 63) >>> 1);
}

/** The addition turns -0 into 0. */
export function numberCell(number: f64): i64 {
  return inline.always(flipNegative(reinterpret<i64>(number + 0)));
}

/** Turns a key as JavaScript wrote it into its cell. */
export function toCell(kind: i32, raw: i64): i64 {
  return kind == NUMBER_KEYS ? inline.always(numberCell(reinterpret<f64>(raw))) : raw;
}

export function withHighWord(cell: i64, word: usize): i64 {
  return ((<i64>word) << 32) | (<i64>(<u32>cell));
}

/** For two cells of one list. */
export function isSameKey(kind: i32, a: i64, b: i64): bool {
  return isScalar(kind) ? a == b : a >> 32 == b >> 32;
}

/** Negative, zero or positive, as `a` is below, equal to or above `b`. `compare` keys need ranks as high words. */
export function order(kind: i32, a: i64, b: i64): i32 {
  if (kind == TEXT_KEYS) return compareTexts(textOf(a), textOf(b));
  return inline.always(isSameKey(kind, a, b)) ? 0 : a < b ? -1 : 1;
}
