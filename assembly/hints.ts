// Searching among strings without reading them. A full-size block of a string list has a column of hints:
// for each key, eight bytes of it after the prefix that all the block's keys share. Hints order as their
// keys do, ties apart, so a long shared prefix costs nothing. They are rebuilt on demand after slots move.

import { Block, FULL, NO_HINTS, PADDING } from "./block";
import { sharedPrefix, textOf } from "./keys";
import { KEYS, TEXT_UNITS } from "./layout";
import { bisect } from "./search-scalar";
import { touched } from "./touch";

/** One byte for an ASCII unit, two for most others and three for the rest, in a code that keeps their order. */
function packWide(units: usize, count: i32): u64 {
  let hint: u64 = 0;
  for (let i = 0, free = 64; i < count && free > 0; i++) {
    const unit = <u64>load<u16>(units + (i << 1));
    const bits = unit < 0x80 ? 8 : unit < 0x7f00 ? 16 : 24;
    const code = bits == 8 ? unit : unit | (bits == 16 ? 0x8000 : 0xff0000);
    free -= bits;
    hint |= free >= 0 ? code << free : code >> -free;
  }
  return hint;
}

function hintOf(cell: i64, prefix: i32): i64 {
  const text = textOf(cell);
  const count = min(load<i32>(text) - prefix, 8);
  if (count <= 0) return i64.MIN_VALUE;
  const start = text + TEXT_UNITS + (prefix << 1);
  const units = v128.and(v128.load(start), i16x8.lt_s(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(<i16>count)));
  if (v128.any_true(v128.and(units, i16x8.splat(<i16>0xff80)))) return packWide(start, count) ^ i64.MIN_VALUE;
  const bytes = i8x16.shuffle(units, units, 14, 12, 10, 8, 6, 4, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  return i64x2.extract_lane(bytes, 0) ^ i64.MIN_VALUE;
}

function touchTexts(block: Block, from: i32, to: i32): void {
  let sum = 0;
  for (let slot = from; slot < to; slot++) sum += load<i32>(textOf(block.key(slot)));
  touched(sum);
}

function rebuild(block: Block): void {
  touchTexts(block, 0, block.count);
  const prefix = sharedPrefix(textOf(block.key(0)), textOf(block.lastKey));
  for (let slot = 0; slot < FULL; slot++) {
    store<i64>(block.hintAddress(slot), slot < block.count ? hintOf(block.key(slot), prefix) : PADDING);
  }
  block.prefix = prefix;
}

/** Keeps a block's hints true after the key at `slot` was written. Only a key at an end can shorten the prefix. */
export function noteKey(block: Block, slot: i32): void {
  const prefix = block.prefix;
  if (prefix == NO_HINTS) return;
  const key = block.key(slot);
  const inside = slot > 0 && slot < block.count - 1;
  if (inside || (block.count > 1 && sharedPrefix(textOf(key), textOf(block.key(slot ? slot - 1 : 1))) >= prefix)) {
    store<i64>(block.hintAddress(slot), hintOf(key, prefix));
  } else {
    block.prefix = NO_HINTS;
  }
}

/**
 * The slots [low, high) whose hints tie with that of `key`, as `low | high << 8`, among the first `count`.
 * That brackets the key if it has the block's prefix.
 */
export function bracket(block: Block, key: i64, count: i32): i32 {
  if (block.prefix == NO_HINTS) rebuild(block);
  const hints = block.hintAddress(0);
  const hint = inline.always(hintOf(key, block.prefix));
  let low = min(<i32>((inline.always(bisect(hints - KEYS, hint)) - (hints - KEYS)) >> 3), count);
  // Bisecting never passes the last slot of a full block.
  if (low < count && load<i64>(hints + (low << 3)) < hint) low++;
  let high = low;
  while (high < count && load<i64>(hints + (high << 3)) == hint) high++;
  if (high - low > 1 && high - low < 8) touchTexts(block, low, high);
  return low | (high << 8);
}

/** For the checker. */
export function hasTrueHints(block: Block): bool {
  if (block.prefix == NO_HINTS) return true;
  if (block.count && sharedPrefix(textOf(block.key(0)), textOf(block.lastKey)) < block.prefix) return false;
  for (let slot = 0; slot < FULL; slot++) {
    const hint = slot < block.count ? hintOf(block.key(slot), block.prefix) : PADDING;
    if (load<i64>(block.hintAddress(slot)) != hint) return false;
  }
  return true;
}
