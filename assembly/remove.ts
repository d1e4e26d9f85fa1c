// Removing entries. It never allocates and never compares, so it cannot fail.

import { Block, closeGap, FULL, LEAST, NONE, slotOf } from "./block";
import { dropChild, linkTo, propagate, recount, shiftBoundary } from "./links";
import { freeBlock, List } from "./list";
import { positionAt } from "./rank";
import { closeSlot } from "./shift";

/** Two siblings merge only with room to spare, so that the next insert does not split them again. */
const MERGED_AT_MOST: i32 = FULL - (FULL >> 2);

/** Restores the least fill from `block` upward. A block inside its lane always has a sibling. */
function refill(list: List, block: Block): void {
  while (block.count < LEAST && block.previous && block.next) {
    const parent = block.parent;
    const link = min(linkTo(parent, block), parent.count - 2);
    const total = parent.child(link).count + parent.child(link + 1).count;
    if (total > MERGED_AT_MOST) return shiftBoundary(parent, link, total >> 1);
    shiftBoundary(parent, link, total);
    dropChild(list, parent, link + 1);
    block = parent;
  }
}

function dropIdleLanes(list: List): void {
  while (list.root.lane && list.root.count == 1) {
    const root = list.root.child(0);
    freeBlock(list, list.root);
    root.parent = NONE;
    list.root = root;
  }
}

/** Removes `count` entries of one leaf, from `position` on. */
export function removeInLeaf(list: List, position: usize, count: i32): void {
  let block = Block.at(position);
  dropIdleLanes(list);
  const lastStays = slotOf(position) + count < block.count;
  list.size -= count;
  if (count < block.count || !block.parent) {
    if (count == 1) inline.always(closeSlot(block, slotOf(position)));
    else closeGap(block, slotOf(position), count);
  } else {
    do {
      const parent = block.parent;
      dropChild(list, parent, linkTo(parent, block));
      block = parent;
    } while (block.count == 0);
  }
  if (lastStays) inline.always(recount(block, -count));
  else propagate(block, -count);
  if (block.count >= LEAST) return;
  refill(list, block);
  dropIdleLanes(list);
}

/** Removes `count` entries from `index` on. Whole leaves go first, unlinked without moving an entry. */
export function removeSpan(list: List, index: i32, count: i32): void {
  assert(index >= 0 && index + count <= list.size, "the span exists");
  while (count > 0) {
    let position = positionAt(list, index);
    const leaf = Block.at(position);
    let taken = min(count, leaf.count - slotOf(position));
    if (taken < count && taken + leaf.next.count <= count) {
      position = leaf.next.address;
      taken = leaf.next.count;
    }
    removeInLeaf(list, position, taken);
    count -= taken;
  }
}
