// Building a list from sorted entries: the caller fills the last leaf in place, a leaf at a time.

import { Block, FULL } from "./block";
import { split } from "./insert";
import { propagate } from "./links";
import { List } from "./list";

/** Tells the lanes above about the entries written to the last leaf. Call it once for each leaf. */
export function sealLeaf(list: List): void {
  list.size += list.last.count;
  propagate(list.last, list.last.count);
}

/** An empty leaf at the end, or 0 when memory has run out. Any leaf before it must be full and sealed. */
export function openLeaf(list: List): usize {
  return list.last.count == 0 || split(list, list.last, FULL) ? list.last.address : 0;
}

/** Gives a leaf's slots the handles from `first` on. It writes whole vectors, which every capacity holds. */
export function numberHandles(leaf: Block, first: i32, count: i32): void {
  let handles = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  for (let at = leaf.valueAddress(0), end = at + (count << 2); at < end; at += 16) {
    v128.store(at, handles);
    handles = i32x4.add(handles, i32x4.splat(4));
  }
}
