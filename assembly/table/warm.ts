// Asking for cells before they are read. A large table does not stay in the cache, and most of a query's time would go to
// waiting for one miss after another. These read no header, so no load waits for another.

import { Block, FULL } from "../lanes/block";
import { KEYS } from "../layout";
import { prefetch } from "../memory/prefetch";

/** Where a full-size leaf has a cell. */
function addressOf(leaf: usize, column: i32, slot: i32): usize {
  return leaf + KEYS + ((column * FULL + slot) << 3);
}

/** The cells in [from, to) of a full-size leaf's column. */
export function warmCells(leaf: usize, column: i32, from: i32, to: i32): void {
  const end = inline.always(addressOf(leaf, column, to));
  for (let at = inline.always(addressOf(leaf, column, from)) & ~63; at < end; at += 64) prefetch(at);
}

/** A full-size leaf's header and one column. */
export function warmColumn(leaf: usize, column: i32): void {
  prefetch(leaf);
  const at = inline.always(addressOf(leaf, column, 0));
  prefetch(at);
  if (FULL < 64) return;
  load<i32>(at, 64);
  load<i32>(at, 128);
  load<i32>(at, 192);
  load<i32>(at, 256);
  load<i32>(at, 320);
  load<i32>(at, 384);
  load<i32>(at, 448);
  load<i32>(at, 508);
}

/** The same for some children of a block, if they are leaves. */
export function warmChildren(block: Block, slots: u64, column: i32): void {
  if (block.lane != 1) return;
  for (; slots; slots &= slots - 1) {
    const leaf = block.child(<i32>ctz(slots)).address;
    inline.always(warmColumn(leaf, column));
  }
}
