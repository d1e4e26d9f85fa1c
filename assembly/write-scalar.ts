// The two common ways to add a scalar key, neither of which needs new room. insert.ts has the general way.

import { Block, LINKS } from "./block";
import { KEYS } from "./layout";
import { List } from "./list";
import { shiftEntries } from "./shift";

/**
 * As `insertBefore` the end, for a scalar key above all others, or 0 if that takes more than a free slot.
 * Nothing shifts, and each link on the way up is the last of its block.
 */
export function append(list: List, key: i64, value: i64, stamp: f64): usize {
  const leaf = list.last;
  const slot = leaf.count;
  if (!slot) return 0;
  if (key <= leaf.key(slot - 1)) return 0;
  if (slot == leaf.capacity) return 0;
  store<i64>(leaf.keyAddress(slot), key);
  leaf.setValue(slot, value);
  leaf.count = slot + 1;
  list.size++;
  for (let block = leaf.parent; block; block = block.parent) {
    const afterLast = block.address + (block.count << 3);
    store<i64>(afterLast, key, KEYS - 8);
    store<i32>(afterLast, load<i32>(afterLast, LINKS - 4) + 1, LINKS - 4);
  }
  if (list.numeric) {
    for (let block = leaf.parent; block; block = block.parent) block.stale |= (<u64>1) << (block.count - 1);
  }
  if (list.stamped) {
    for (let block = leaf; block; block = block.parent) store<f64>(block.stampAddress(block.count - 1), stamp);
  }
  return leaf.address + slot;
}

/**
 * As `insertBefore` the entry that `descend` has just found, in a list without stamps and a leaf with a free slot.
 * The leaf's last key stays, and `recent` is the way up. V is the type of a value's cell.
 */
export function insertInside<V>(list: List, leaf: Block, slot: i32, key: i64, value: V): void {
  const count = leaf.count;
  const keys = leaf.keyAddress(slot);
  const values = leaf.keyAddress(leaf.capacity) + slot * sizeof<V>();
  leaf.count = count + 1;
  list.size++;
  for (let block = leaf.parent; block; block = block.parent) {
    const link = block.recent;
    block.setSpan(link, block.span(link) + 1);
    if (sizeof<V>() == 8) block.stale |= (<u64>1) << link;
  }
  inline.always(shiftEntries<V>(keys, values, count - slot, 1));
  store<i64>(keys, key);
  store<V>(values, value);
}
