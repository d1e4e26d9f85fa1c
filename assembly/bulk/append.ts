// Building a list from sorted entries: the caller fills the last leaf in place, a leaf at a time.

import { split } from "../edit/insert";
import { recount } from "../lanes/links";
import { List, PACKED } from "../lanes/list";
import { clearMoves } from "../lanes/moves";
import { DEEP, requireStack } from "../memory/stack";

/** An empty leaf at the end, or 0 when memory has run out. Any leaf before it must be closed. */
export function openLeaf(list: List, stretch: i32): usize {
  requireStack(DEEP);
  clearMoves();
  return list.last.count == 0 || split(list, list.last, list.last.count, stretch) ? list.last.address : 0;
}

/** How many of the entries that are `left` go in the open leaf. */
export function shareOf(list: List, left: i32): i32 {
  return left <= list.last.capacity ? left : PACKED;
}

/** Tells the lanes above that the first `count` slots of the open leaf are filled. */
export function closeLeaf(list: List, count: i32): void {
  list.last.count = count;
  list.size += count;
  recount(list, list.last, count, true);
}
