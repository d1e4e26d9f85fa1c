// Searching among texts without reading them. A full-size block of texts has a column of hints: for each key, seven
// bytes of it after the prefix that all the block's keys share, and then how many bytes it has left, up to eight. Hints
// order as their keys do, ties apart, so a long shared prefix costs nothing. They are made on demand.

import { Block, FULL, PADDING } from "../lanes/block";
import { TEXT_START } from "../layout";
import { prefetch } from "../memory/prefetch";
import { lengthOf, sharedPrefix, textOf } from "./text";

/** The most bytes of a key that a hint holds. */
export const HINTED = 7;

/** The text is at least as long as the prefix. */
export function hintOf(text: usize, prefix: i32): i64 {
  const left = min(lengthOf(text) - prefix, HINTED + 1);
  const bytes = v128.load64_zero(text + prefix, TEXT_START);
  const swapped = i64x2.extract_lane(i8x16.shuffle(bytes, bytes, 7, 6, 5, 4, 3, 2, 1, 0, 8, 8, 8, 8, 8, 8, 8, 8), 0);
  const held = ~((<u64>~0) >> (min(left, HINTED) << 3));
  return ((swapped & held) | left) ^ i64.MIN_VALUE;
}

/** Whether a hint holds all that is left of its key, so that equal hints mean equal keys. */
export function isWhole(hint: i64): bool {
  return <u8>hint <= <u8>HINTED;
}

export function hintAt(block: Block, slot: i32): i64 {
  return load<i64>(block.hintAddress(slot));
}

export function makeHints(block: Block): void {
  for (let slot = 0; slot < block.count; slot++) prefetch(textOf(block.key(slot)));
  const prefix = sharedPrefix(textOf(block.key(0)), textOf(block.lastKey));
  for (let slot = 0; slot < FULL; slot++) {
    const hint = slot < block.count ? inline.always(hintOf(textOf(block.key(slot)), prefix)) : PADDING;
    store<i64>(block.hintAddress(slot), hint);
  }
  block.prefix = prefix;
}

/** After a block has lost slots, its keys may share so much more than its prefix that hints made anew would tell more. */
export function outdateIfBlunt(block: Block): void {
  if (!block.count || clz(hintAt(block, 0) ^ hintAt(block, block.count - 1)) >= 32) block.outdateHints();
}

/** Keeps a block's hints true after the key at `slot` was written. Only a key at an end can shorten the prefix. */
export function noteKey(block: Block, slot: i32): void {
  const text = textOf(block.key(slot));
  const inside = slot > 0 && slot < block.count - 1;
  if (inside || (block.count > 1 && sharedPrefix(text, textOf(block.key(slot ? slot - 1 : 1))) >= block.prefix)) {
    store<i64>(block.hintAddress(slot), inline.always(hintOf(text, block.prefix)));
  } else {
    block.outdateHints();
  }
}
