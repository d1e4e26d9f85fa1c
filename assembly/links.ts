// Keeping the express lanes true to the blocks below them.

import { Block, closeGap, moveSlots, NO_HINTS, openGap } from "./block";
import { noteKey } from "./hints";
import { freeBlock, List } from "./list";

/** The slot of the link to `block` in its parent. */
export function linkTo(parent: Block, block: Block): i32 {
  let slot = parent.recent;
  if (slot < parent.count && parent.child(slot) == block) return slot;
  for (slot = 0; parent.child(slot) != block; slot++) assert(slot < parent.count, "a parent links to its child");
  parent.recent = slot;
  return slot;
}

/** The entries spanned by the links before `end`. */
export function spanBefore(block: Block, end: i32): i32 {
  let sums = i32x4.splat(0);
  for (let slot = 0; slot + 1 < end; slot += 2) sums = i32x4.add(sums, v128.load(block.linkAddress(slot)));
  return i32x4.extract_lane(sums, 1) + i32x4.extract_lane(sums, 3) + (end & 1 ? block.span(end - 1) : 0);
}

function describe(parent: Block, slot: i32, block: Block, span: i32): void {
  const last = block.count - 1;
  store<i64>(parent.keyAddress(slot), block.key(last));
  if (parent.stamped) store<f64>(parent.stampAddress(slot), load<f64>(block.stampAddress(last)));
  parent.setSpan(slot, span);
  parent.stale |= (<u64>1) << slot;
}

/** Rewrites one link after slots moved between siblings, which the lanes further up cannot tell. */
function relink(parent: Block, slot: i32): void {
  const block = parent.child(slot);
  describe(parent, slot, block, block.lane ? spanBefore(block, block.count) : block.count);
  parent.prefix = NO_HINTS;
}

/** Tells every lane above that `block` changed, and holds `added` more entries. */
export function propagate(block: Block, added: i32): void {
  for (let parent = block.parent; parent; parent = parent.parent) {
    const slot = inline.always(linkTo(parent, block));
    const rehint = parent.prefix != NO_HINTS && parent.key(slot) != block.lastKey;
    inline.always(describe(parent, slot, block, parent.span(slot) + added));
    if (rehint) {
      // During a removal texts may be freed already, so they must not be read.
      if (added > 0) noteKey(parent, slot);
      else parent.prefix = NO_HINTS;
    }
    block = parent;
  }
}

/** As `propagate`, where the block's last entry is still the same one. */
export function recount(block: Block, added: i32): void {
  for (let parent = block.parent; parent; parent = parent.parent) {
    const slot = inline.always(linkTo(parent, block));
    parent.setSpan(slot, parent.span(slot) + added);
    parent.stale |= (<u64>1) << slot;
    block = parent;
  }
}

export function addLink(parent: Block, slot: i32, block: Block): void {
  openGap(parent, slot, 1);
  store<Block>(parent.linkAddress(slot), block);
  block.parent = parent;
  relink(parent, slot);
}

/** Takes the child at `slot` out of its lane and frees it. */
export function dropChild(list: List, parent: Block, slot: i32): void {
  const block = parent.child(slot);
  if (block.previous) block.previous.next = block.next;
  if (block.next) block.next.previous = block.previous;
  if (list.first == block) list.first = block.next;
  if (list.last == block) list.last = block.previous;
  closeGap(parent, slot, 1);
  freeBlock(list, block);
}

/** Moves the boundary between the children at `slot` and `slot + 1` until the left one holds `keep`. */
export function shiftBoundary(parent: Block, slot: i32, keep: i32): void {
  const left = parent.child(slot);
  const right = parent.child(slot + 1);
  if (keep < left.count) moveSlots(right, 0, left, keep, left.count - keep);
  else moveSlots(left, left.count, right, 0, keep - left.count);
  relink(parent, slot);
  relink(parent, slot + 1);
}
