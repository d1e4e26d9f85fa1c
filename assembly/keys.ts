// The order of key cells. This is all that differs between the key kinds.

import { compareKeys } from "./host";
import { NUMBER_KEYS, STRING_KEYS, TEXT_UNITS } from "./layout";

/** Whether cells of this kind order as plain integers. */
export function isScalar(kind: i32): bool {
  return kind < STRING_KEYS;
}

/**
 * Turns a key as JavaScript wrote it into its cell. The bits of a positive f64 order as an integer
 * already; a negative one has all but its sign inverted. -0 becomes 0.
 */
export function toCell(kind: i32, raw: i64): i64 {
  if (kind != NUMBER_KEYS) return raw;
  const bits = select<i64>(0, raw, raw == i64.MIN_VALUE);
  return bits ^ ((bits >> 63) >>> 1);
}

export function textOf(cell: i64): usize {
  return <usize>(cell >>> 32);
}

export function withText(cell: i64, text: usize): i64 {
  return ((<i64>text) << 32) | (<i64>(<u32>cell));
}

/** Includes room for `compareTexts` to read a whole vector at the last unit. */
export function sizeForText(length: u32): u32 {
  return TEXT_UNITS + (((length + 7) & ~7) << 1);
}

export function textSize(text: usize): u32 {
  return sizeForText(load<u32>(text));
}

function compareTexts(a: usize, b: usize): i32 {
  const shared = min(load<u32>(a), load<u32>(b)) << 1;
  for (let offset: u32 = 0; offset < shared; offset += 16) {
    const differing = i8x16.bitmask(i16x8.ne(v128.load(a + offset, TEXT_UNITS), v128.load(b + offset, TEXT_UNITS)));
    if (!differing) continue;
    const at = offset + ctz(differing);
    if (at >= shared) break;
    return <i32>load<u16>(a + at, TEXT_UNITS) - <i32>load<u16>(b + at, TEXT_UNITS);
  }
  return load<i32>(a) - load<i32>(b);
}

/** Negative, zero or positive, as `a` is below, equal to or above `b`. */
export function order(kind: i32, a: i64, b: i64): i32 {
  if (isScalar(kind)) return i32(a > b) - i32(a < b);
  return kind == STRING_KEYS ? compareTexts(textOf(a), textOf(b)) : compareKeys(<i32>a, <i32>b);
}
