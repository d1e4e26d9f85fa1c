// Building a list from sorted entries: the caller fills the last leaf in place, a leaf at a time.

import { FULL } from "./block";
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
