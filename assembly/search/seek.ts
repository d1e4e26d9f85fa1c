// The entry on one side of a key, in one call from JavaScript.

import { isSameKey, isScalar } from "../cells";
import { Block, keyAt, previousOf, slotOf } from "../lanes/block";
import { List, STAMPED } from "../lanes/list";
import { indexOf } from "../lanes/rank";
import { ABOVE, AT_MOST, BELOW, BY_LANES, EXACT, FOUND, KEY, NEAREST, NUMBER_KEYS, TEXT_KEYS } from "../layout";
import { countTextsBelow } from "../text/search";
import { textOf } from "../text/text";
import { numberOf } from "./directory";
import { lowerBound, stagedKey } from "./look-up";
import { passStamps } from "./ties";

/** How far an entry is from a scalar key: a whole number for bigints, and otherwise the bits of an f64. Both order as u64. */
export function distanceTo(list: List, position: usize, key: i64): u64 {
  const other = inline.always(keyAt(position));
  if (list.kind != NUMBER_KEYS || other == key) return max(other, key) - min(other, key);
  return reinterpret<u64>(abs(inline.always(numberOf(list, other)) - inline.always(numberOf(list, key))));
}

/** From the first entry that is not below a key to the one on a side of it, or 0. Only NEAREST needs the key, a scalar one. */
export function beside(list: List, bound: usize, found: bool, key: i64, side: i32): usize {
  if (side == EXACT) return found ? bound : 0;
  const steps = side == NEAREST ? AT_MOST : side;
  let position = bound;
  if (steps & ABOVE && found) {
    if (list.flags & STAMPED) position = passStamps(list, bound, Infinity);
    else if (steps & BELOW) return bound;
    else return Block.at(bound).position(slotOf(bound) + 1);
  }
  if (!(steps & BELOW)) return position;
  if (position) position = inline.always(previousOf(position));
  else if (list.size) position = list.last.address + list.last.count - 1;
  if (side != NEAREST || !bound) return position;
  return position && distanceTo(list, position, key) <= distanceTo(list, bound, key) ? position : bound;
}

/** The entry on one side of the staged key, or 0. Sets FOUND. */
export function seek(list: List, side: i32): usize {
  const bound = inline.always(lowerBound(list, (side & BY_LANES) != 0));
  const key = inline.always(stagedKey(list));
  return inline.always(beside(list, bound, load<i32>(FOUND) != 0, key, side & ~BY_LANES));
}

/** The index of the entry that `seek` gives for AT_LEAST or ABOVE. */
export function rank(list: List, side: i32): i32 {
  return indexOf(list, seek(list, side | BY_LANES));
}

/** How many entries of one leaf lie below the staged key or, if `past`, not above it. Not for compared keys. */
export function countBelow(list: List, leaf: Block, past: bool): i32 {
  const count = leaf.count;
  let slot = 0;
  if (isScalar(list.kind)) {
    const key = inline.always(stagedKey(list));
    // The ends of a range lie outside most of its leaves, or near the start of one.
    if (leaf.lastKey < key) return count;
    while (slot + 8 < count && leaf.key(slot + 7) < key) slot += 8;
    while (slot < count && (leaf.key(slot) < key || (past && leaf.key(slot) == key))) slot++;
    return slot;
  }
  slot = countTextsBelow(leaf, textOf(load<i64>(KEY)));
  if (!past || !load<i32>(FOUND)) return slot;
  const found = leaf.key(slot);
  while (slot < count && isSameKey(TEXT_KEYS, leaf.key(slot), found)) slot++;
  return slot;
}
