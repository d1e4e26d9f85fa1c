// The common writes, which need no new room. insert.ts has the general way to add an entry.

import { Block, LINKS, slotOf } from "../lanes/block";
import { recount } from "../lanes/links";
import { List } from "../lanes/list";
import { ADDED, KEYS, NEEDS_ROOM, POSITION, PRESENT, VALUE } from "../layout";
import { descend } from "../search/descend";
import { stagedKey } from "../search/look-up";
import { shiftEntries } from "./shift";

/** For a key above all others. Nothing shifts, and each link on the way up is the last of its block. */
function append(list: List, leaf: Block, key: i64, value: i64): void {
  const slot = leaf.count;
  store<i64>(leaf.keyAddress(slot), key);
  leaf.setValue(slot, value);
  leaf.count = slot + 1;
  for (let block = leaf.parent; block; block = block.parent) {
    const afterLast = block.address + (block.count << 3);
    store<i64>(afterLast, key, KEYS - 8);
    store<i32>(afterLast, load<i32>(afterLast, LINKS - 4) + 1, LINKS - 4);
    if (list.numeric) block.stale |= (<u64>1) << (block.count - 1);
  }
}

/** Before the entry that `descend` has just found, so the leaf's last key stays. V is the type of a value. */
function insertInside<V>(leaf: Block, slot: i32, key: i64, value: V): void {
  const count = leaf.count;
  const keys = leaf.keyAddress(slot);
  const values = leaf.keyAddress(leaf.capacity) + slot * sizeof<V>();
  leaf.count = count + 1;
  for (let block = leaf.parent; block; block = block.parent) {
    const link = block.lastSlot;
    block.setSpan(link, block.span(link) + 1);
    if (sizeof<V>() == 8) block.stale |= (<u64>1) << link;
  }
  inline.always(shiftEntries<V>(keys, values, count - slot, 1));
  store<i64>(keys, key);
  store<V>(values, value);
}

/**
 * Looks for the staged scalar key and, if it is absent and its leaf has a free slot and no stamps, adds it with `cell`
 * or the staged number. Sets POSITION, and returns what it did.
 */
export function putInPlace(list: List, cell: i32): i32 {
  const key = inline.always(stagedKey(list));
  const position = inline.always(descend(list, key, true));
  const leaf = position ? Block.at(position) : list.last;
  store<usize>(POSITION, position);
  if (position) if (leaf.key(slotOf(position)) == key) return PRESENT;
  if (i32(leaf.count == leaf.capacity) | (<i32>leaf.stamps)) return NEEDS_ROOM;
  list.size++;
  const numeric = list.numeric;
  if (!position) {
    store<usize>(POSITION, leaf.address + leaf.count);
    inline.always(append(list, leaf, key, numeric ? load<i64>(VALUE) : <i64>cell));
  } else if (numeric) {
    inline.always(insertInside<i64>(leaf, slotOf(position), key, load<i64>(VALUE)));
  } else {
    inline.always(insertInside<i32>(leaf, slotOf(position), key, cell));
  }
  return ADDED;
}

/** Stores the staged value, in a list of numbers. */
export function setNumber(list: List, position: usize): void {
  const leaf = Block.at(position);
  store<f64>(leaf.valueAddress(slotOf(position)), load<f64>(VALUE));
  inline.always(recount(list, leaf, 0));
}
