// A text is a sequence of bytes that orders as its key does. The facade spells strings, bytes and tuples as texts.
// Comparing may read up to a vector past a text's end, which the allocator leaves room for.

import { TEXT_START } from "../layout";

export function textOf(cell: i64): usize {
  return <usize>(cell >>> 32);
}

export function lengthOf(text: usize): i32 {
  return load<i32>(text);
}

/** The facade must hear of such a text, which may change where its list should live, and which it may have cut short. */
export function isLong(text: usize): bool {
  return lengthOf(text) > 128;
}

/** In four sizes for each power of two, so that keys whose length drifts leave few sizes of hole behind. */
export function bytesForText(length: i32): u32 {
  const size = <u32>(TEXT_START + length);
  const step: u32 = size <= 64 ? 8 : size <= 128 ? 16 : 1 << (29 - clz(size - 1));
  return (size + step - 1) & ~(step - 1);
}

/** How many bytes two texts have in common at their start. */
export function sharedPrefix(a: usize, b: usize): i32 {
  const shorter = min(lengthOf(a), lengthOf(b));
  let offset = 0;
  for (; offset < shorter; offset += 16) {
    const differing = i8x16.bitmask(i8x16.ne(v128.load(a + offset, TEXT_START), v128.load(b + offset, TEXT_START)));
    if (!differing) continue;
    offset += ctz(differing);
    break;
  }
  return min(offset, shorter);
}

export function compareTexts(a: usize, b: usize): i32 {
  const shared = inline.always(sharedPrefix(a, b));
  if (shared == min(lengthOf(a), lengthOf(b))) return lengthOf(a) - lengthOf(b);
  return <i32>load<u8>(a + shared, TEXT_START) - <i32>load<u8>(b + shared, TEXT_START);
}

/** By words, since `memory.copy` calls out of the module. The target has `bytesForText` room. */
export function copyText(target: usize, source: usize): void {
  const size = TEXT_START + lengthOf(source);
  for (let offset = 0; offset < size; offset += 8) store<i64>(target + offset, load<i64>(source + offset));
}
