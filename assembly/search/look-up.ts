// Finding the staged key. Reads of scalar keys go by the directory where its guess holds, and else by the lanes.

import { isSameKey, isScalar, numberCell, toCell } from "../cells";
import { Block, FULL, keyAt, LINKS, previousOf, slotOf } from "../lanes/block";
import { List, STAMPED } from "../lanes/list";
import { BOUND, COMPARE_KEYS, FOUND, KEY, KEYS, NO_CELL, NUMBER_KEYS } from "../layout";
import { prefetchLeaf } from "../memory/prefetch";
import { findText } from "../text/search";
import { textOf } from "../text/text";
import { bisect, descend } from "./descend";
import { countDescents, guessLeaf, numberOf } from "./directory";
import { noteRecent } from "./recent";

export function stagedKey(list: List): i64 {
  const kind = list.kind;
  return inline.always(toCell(kind, load<i64>(KEY)));
}

/** `leaf` is one that was tried in vain, or 0. It still answers if the key lies between it and the leaf before. */
function descendToRead(list: List, leaf: Block, key: i64): usize {
  if (leaf && leaf.previous && leaf.key(0) >= key && leaf.previous.lastKey < key) return leaf.address;
  inline.always(countDescents(list, 1));
  return inline.always(descend(list, key, false));
}

/** As `descend`, given any leaf of the list, or 0. The leaf answers if it has keys on both sides. */
export function searchFrom(list: List, leaf: usize, key: i64): usize {
  if (leaf) {
    const cell = inline.always(bisect(leaf, key));
    const slot = <i32>((cell - leaf) >> 3);
    // Nested, because `&&` compiles to a flag that is set and then tested.
    if (slot) if (slot < changetype<Block>(leaf).count) if (load<i64>(cell, KEYS) >= key) return leaf + slot;
  }
  return descendToRead(list, changetype<Block>(leaf), key);
}

function searchToRead(list: List, key: i64): usize {
  const leaf = inline.always(guessLeaf(list, key, inline.always(numberOf(list, key))));
  if (leaf) inline.always(prefetchLeaf(leaf));
  return inline.always(searchFrom(list, leaf, key));
}

/** The position, if this key is there. Else 0. */
export function ifHolds(position: usize, key: i64): usize {
  return position ? select<usize>(position, 0, inline.always(keyAt(position)) == key) : 0;
}

/** An entry's handle or, for a number value, its index among f64. NO_CELL at the end. Where there is neither, it means only "found". */
export function answerAt(list: List, position: usize): i32 {
  if (!position) return NO_CELL;
  const leaf = Block.at(position);
  return list.numeric ? <i32>(leaf.valueAddress(slotOf(position)) >>> 3) : leaf.handle(slotOf(position));
}

/**
 * The answer for the first entry under the staged key, in the fewest instructions. An answer that went by way of memory
 * would keep the processor from overlapping successive calls.
 */
export function get(list: List): i32 {
  const kind = list.kind;
  const root = list.root;
  let position: usize;
  if (isScalar(kind)) {
    const key = inline.always(stagedKey(list));
    const leaf = inline.always(guessLeaf(list, key, kind == NUMBER_KEYS ? load<f64>(KEY) : <f64>key));
    if (leaf) {
      inline.always(prefetchLeaf(leaf));
      const slot = <i32>((inline.always(bisect(leaf, key)) - leaf) >> 3);
      const block = changetype<Block>(leaf);
      // Where no key repeats, finding it is proof enough.
      if (block.key(slot) == key) {
        if (i32(slot < block.count) & ~(list.flags & STAMPED)) {
          inline.always(noteRecent(root, leaf + slot));
          return list.numeric ? <i32>(block.valueAddress(slot) >>> 3) : block.segment + load<u8>(leaf + slot, LINKS);
        }
      }
    }
    position = inline.always(ifHolds(inline.always(searchFrom(list, leaf, key)), key));
  } else {
    position =
      kind == COMPARE_KEYS ? inline.always(comparedBound(list)) : findText(list, textOf(load<i64>(KEY)), false);
    if (!load<i32>(FOUND)) position = 0;
  }
  inline.always(noteRecent(root, position));
  return inline.always(answerAt(list, position));
}

/**
 * `get` for number keys and number values, which go by no memory at all. That leaves few enough instructions for the next
 * call's cache misses to start before this one's end. An absent key gives NaN, and only with NaN is FOUND set.
 */
export function getNumber(list: List, number: f64): f64 {
  const root = list.root;
  const key = inline.always(numberCell(number));
  const leaf = inline.always(guessLeaf(list, key, number));
  if (leaf) {
    inline.always(prefetchLeaf(leaf));
    const cell = inline.always(bisect(leaf, key));
    const value = load<f64>(cell, KEYS + FULL * 8);
    if (load<i64>(cell, KEYS) == key) {
      if (i32(value == value) & i32(number == number) & ~(list.flags & STAMPED)) {
        inline.always(noteRecent(root, leaf + ((cell - leaf) >> 3)));
        return value;
      }
    }
  }
  const position = inline.always(ifHolds(searchFrom(list, leaf, key), key));
  inline.always(noteRecent(root, position));
  store<i32>(FOUND, position != 0);
  return position ? load<f64>(Block.at(position).valueAddress(slotOf(position))) : NaN;
}

/** Where the facade's search for a compared key has ended. A comparator that contradicts itself must not split a key's entries. */
function comparedBound(list: List): usize {
  let position = load<usize>(BOUND);
  if (!position || !(list.flags & STAMPED)) return position;
  const key = keyAt(position);
  for (let before = previousOf(position); before; before = previousOf(before)) {
    if (!inline.always(isSameKey(COMPARE_KEYS, keyAt(before), key))) break;
    position = before;
  }
  return position;
}

/**
 * The first entry whose key is at least the staged one, or the end. Sets FOUND. A caller that will go back up
 * the lanes, to write or to count, asks for `byLanes`, which leaves the way marked.
 */
export function lowerBound(list: List, byLanes: bool): usize {
  if (list.kind == COMPARE_KEYS) return inline.always(comparedBound(list));
  if (!isScalar(list.kind)) return findText(list, textOf(load<i64>(KEY)), byLanes);
  const key = inline.always(stagedKey(list));
  const position = byLanes ? inline.always(descend(list, key, true)) : inline.always(searchToRead(list, key));
  store<i32>(FOUND, inline.always(ifHolds(position, key)) != 0);
  return position;
}
