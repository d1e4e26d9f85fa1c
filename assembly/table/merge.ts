// Merging sorted rows into the leaves that they belong in. The keys decide the places once, and each column follows.

import { split } from "../edit/insert";
import { Block, FULL, pad } from "../lanes/block";
import { recount } from "../lanes/links";
import { List } from "../lanes/list";
import { copyColumn } from "../runs/run";
import { bisect } from "../search/descend";
import { MERGED, OLD_TARGETS, PLACES, stagedColumn, stagedKey } from "./stage";

/** The most neighbours that are dealt out together. That leaves them fuller than splitting each would. */
const MOST_LEAVES = 16;

/** Where a staged row goes. Both fields are 8 times an index, ready to be added to a column's address. */
@unmanaged
class Place {
  row: usize;
  /** How many rows of the old leaves come before it. */
  before: usize;
}

function placeAt(index: i32): Place {
  return changetype<Place>(PLACES + (index << 3));
}

/** How many rows have places. */
let placed = 0;

/** Whether a key goes before a leaf's last row, or replaces that. */
export function belongsIn(leaf: Block, key: i64, isUnique: bool): bool {
  return isUnique ? key <= leaf.lastKey : key < leaf.lastKey;
}

/** The leaf has a key that is at least this one. */
function countBelow(leaf: Block, key: i64): i32 {
  if (leaf.capacity == FULL) return <i32>((inline.always(bisect(leaf.address, key)) - leaf.address) >> 3);
  let slot = 0;
  while (leaf.key(slot) < key) slot++;
  return slot;
}

/** Gives places to the rows that belong in a leaf, or writes them over those that they replace. Returns the next row. */
function placeRows(leaf: Block, row: i32, count: i32, before: i32, isUnique: bool): i32 {
  for (; row < count; row++) {
    const key = inline.always(stagedKey(row));
    if (!inline.always(belongsIn(leaf, key, isUnique))) break;
    const slot = inline.always(countBelow(leaf, key + i64(!isUnique)));
    if (leaf.key(slot) == key) {
      for (let column = 1; column <= leaf.columns; column++) {
        store<i64>(leaf.cellAddress(column, slot), load<i64>(inline.always(stagedColumn(column)) + (row << 3)));
      }
    } else {
      const place = inline.always(placeAt(placed++));
      place.row = row << 3;
      place.before = (before + slot) << 3;
    }
  }
  return row;
}

/** For rows that fit their leaf. It works backward, so that each old row moves once. */
function shiftIn(list: List, leaf: Block): void {
  for (let column = 0; column <= leaf.columns; column++) {
    const cells = leaf.cellAddress(column, 0);
    const staged = inline.always(stagedColumn(column));
    let at = cells + (leaf.count << 3);
    for (let left = placed; left > 0; left--) {
      const place = inline.always(placeAt(left - 1));
      const stop = cells + place.before;
      const by = (<usize>left) << 3;
      for (; at > stop + 8; at -= 16) v128.store(at + by - 16, v128.load(at - 16));
      // The one row that may be left moves. If there is none, this is overwritten.
      store<i64>(stop + by - select<usize>(0, 8, at > stop), load<i64>(stop));
      store<i64>(stop + by - 8, load<i64>(staged + place.row));
      at = stop;
    }
  }
  leaf.count += placed;
  recount(list, leaf, placed, false);
}

/** Notes 8 times the index that each old row has among the merged ones. */
function findOldTargets(old: i32): void {
  memory.fill(OLD_TARGETS, 0, old << 2);
  for (let i = 0; i < placed; i++) {
    const counter = OLD_TARGETS + (inline.always(placeAt(i)).before >> 1);
    store<u32>(counter, load<u32>(counter) + 8);
  }
  for (let at = OLD_TARGETS, end = at + (old << 2), target: u32 = 0; at < end; at += 4, target += 8) {
    target += load<u32>(at);
    store<u32>(at, target);
  }
}

function mergeColumn(column: i32, first: Block, old: i32): void {
  for (let leaf = first, target = OLD_TARGETS, end = target + (old << 2); target < end; leaf = leaf.next) {
    for (let at = leaf.cellAddress(column, 0), last = at + (leaf.count << 3); at < last; at += 8, target += 4) {
      store<i64>(load<usize>(target), load<i64>(at), MERGED);
    }
  }
  const staged = inline.always(stagedColumn(column));
  for (let i = 0; i < placed; i++) {
    const place = inline.always(placeAt(i));
    store<i64>(place.before + (i << 3), load<i64>(staged + place.row), MERGED);
  }
}

/** Deals the `old` rows of some neighbouring leaves and the placed ones evenly, to those leaves and to as many new ones as it takes. */
function dealOut(list: List, first: Block, last: Block, leaves: i32, old: i32): void {
  const total = old + placed;
  for (; leaves * FULL < total; leaves++, last = last.next) split(list, last, last.count, 0);
  findOldTargets(old);
  const each = total / leaves;
  const fuller = total - each * leaves;
  for (let column = 0; column <= first.columns; column++) {
    mergeColumn(column, first, old);
    for (let i = 0, leaf = first, from = MERGED; i < leaves; i++, leaf = leaf.next) {
      const count = each + i32(i < fuller);
      copyColumn(leaf.cellAddress(column, 0), from, count);
      from += count << 3;
    }
  }
  for (let i = 0, leaf = first; i < leaves; i++, leaf = leaf.next) {
    const added = each + i32(i < fuller) - leaf.count;
    pad(leaf, leaf.count + added, leaf.count);
    leaf.count += added;
    recount(list, leaf, added, true);
  }
}

/** Merges the rows from `row` on that belong in a leaf, and in the next ones while they overflow. Returns the next row. */
export function mergeRows(list: List, first: Block, row: i32, count: i32, isUnique: bool): i32 {
  placed = 0;
  let last = first;
  let leaves = 1;
  let old = 0;
  for (; ; leaves++, last = last.next) {
    row = placeRows(last, row, count, old, isUnique);
    old += last.count;
    if (old + placed <= leaves * FULL || leaves == MOST_LEAVES || row == count || !last.next) break;
    if (!belongsIn(last.next, stagedKey(row), isUnique)) break;
  }
  if (leaves == 1 && old + placed <= FULL) shiftIn(list, first);
  else dealOut(list, first, last, leaves, old);
  list.size += placed;
  return row;
}
