// Building a list from sorted entries: the caller fills the last leaf in place, a leaf at a time.

import { split } from "../edit/insert";
import { Block } from "../lanes/block";
import { propagate } from "../lanes/links";
import { List, PACKED } from "../lanes/list";

/** An empty leaf at the end, or 0 when memory has run out. Any leaf before it must be closed. */
export function openLeaf(list: List): usize {
  return list.last.count == 0 || split(list, list.last, list.last.count) ? list.last.address : 0;
}

/** How many of the entries that are `left` go in the open leaf. */
export function shareOf(list: List, left: i32): i32 {
  return left <= list.last.capacity ? left : PACKED;
}

/** Tells the lanes above that the first `count` slots of the open leaf are filled. */
export function closeLeaf(list: List, count: i32): void {
  list.last.count = count;
  list.size += count;
  propagate(list, list.last, count);
}

/** Gives a leaf's slots the handles from `first` on. It writes whole vectors, which every capacity holds. */
export function numberHandles(leaf: Block, first: i32, count: i32): void {
  let handles = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  for (let at = leaf.valueAddress(0), end = at + (count << 2); at < end; at += 16) {
    v128.store(at, handles);
    handles = i32x4.add(handles, i32x4.splat(4));
  }
}
