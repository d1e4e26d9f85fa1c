// The order of key cells. This is all that differs between the key kinds.

import { NUMBER_KEYS, STRING_KEYS, TEXT_UNITS } from "./layout";

/** Whether cells of this kind order as plain integers. */
export function isScalar(kind: i32): bool {
  return kind < STRING_KEYS;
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

export function textOf(cell: i64): usize {
  return <usize>(cell >>> 32);
}

export function withText(cell: i64, text: usize): i64 {
  return ((<i64>text) << 32) | (<i64>(<u32>cell));
}

export function textSize(text: usize): u32 {
  return (TEXT_UNITS + (load<u32>(text) << 1) + 3) & ~3;
}

/** How many units two texts have in common at their start. It reads up to a vector past their ends. */
export function sharedPrefix(a: usize, b: usize): i32 {
  const shorter = min(load<u32>(a), load<u32>(b)) << 1;
  let offset: u32 = 0;
  for (; offset < shorter; offset += 16) {
    const differing = i8x16.bitmask(i16x8.ne(v128.load(a + offset, TEXT_UNITS), v128.load(b + offset, TEXT_UNITS)));
    if (!differing) continue;
    offset += ctz(differing);
    break;
  }
  return min(offset, shorter) >> 1;
}

export function compareTexts(first: i64, second: i64): i32 {
  const a = textOf(first);
  const b = textOf(second);
  const shared = inline.always(sharedPrefix(a, b));
  if (shared == min(load<i32>(a), load<i32>(b))) return load<i32>(a) - load<i32>(b);
  return <i32>load<u16>(a + (shared << 1), TEXT_UNITS) - <i32>load<u16>(b + (shared << 1), TEXT_UNITS);
}

/** Negative, zero or positive, as `a` is below, equal to or above `b`. Cells of `compare` keys must be ranks. */
export function order(kind: i32, a: i64, b: i64): i32 {
  return kind == STRING_KEYS ? compareTexts(a, b) : i32(a > b) - i32(a < b);
}
