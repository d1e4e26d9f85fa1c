// Keeping the express lanes true to the blocks below them.

import { COMPARE_KEYS, FREE_SEGMENT } from "../layout";
import { noteKey, outdateIfBlunt } from "../text/hints";
import { Block, closeGap, moveSlots, openGap } from "./block";
import { freeBlock, List } from "./list";
import { logMove } from "./moves";

function searchLinks(parent: Block, block: Block): i32 {
  const wanted = i32x4.splat(<i32>block.address);
  let slot = 0;
  while (true) {
    assert(slot < parent.count, "a parent links to its child");
    const at = parent.linkAddress(slot);
    const children = v128.shuffle<i32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6);
    const matches = i32x4.bitmask(i32x4.eq(children, wanted));
    if (matches) return (parent.lastSlot = slot + ctz(matches));
    slot += 4;
  }
}

/** The slot of the link to `block` in its parent. */
export function linkTo(parent: Block, block: Block): i32 {
  const slot = parent.lastSlot;
  if (slot < parent.count) if (parent.child(slot) == block) return slot;
  return searchLinks(parent, block);
}

/** The entries spanned by the eight links from `slot` on. */
export function spanOfEight(block: Block, slot: i32): i32 {
  const at = block.linkAddress(slot);
  const sums = i32x4.add(i32x4.add(v128.load(at), v128.load(at, 16)), i32x4.add(v128.load(at, 32), v128.load(at, 48)));
  return i32x4.extract_lane(sums, 1) + i32x4.extract_lane(sums, 3);
}

/** The entries spanned by the links before `end`. */
export function spanBefore(block: Block, end: i32): i32 {
  let total = 0;
  let slot = 0;
  for (; slot + 8 <= end; slot += 8) total += inline.always(spanOfEight(block, slot));
  for (; slot < end; slot++) total += block.span(slot);
  return total;
}

function setKey(parent: Block, slot: i32, key: i64): void {
  store<i64>(parent.keyAddress(slot), key);
  if (parent.hasHints) noteKey(parent, slot);
}

/**
 * Rewrites one link after slots moved between siblings, which the lanes further up cannot tell.
 * A block that is empty for the moment keeps its key.
 */
function relink(parent: Block, slot: i32): void {
  const block = parent.child(slot);
  if (block.count) setKey(parent, slot, block.lastKey);
  parent.setSpan(slot, block.lane ? spanBefore(block, block.count) : block.count);
  parent.stale |= (<u64>1) << slot;
  if (block.hasHints) outdateIfBlunt(block);
}

/** Leaves the way up from a block in `lastSlot`, which a descent to it has done already. It changes nothing else. */
export function markWay(block: Block): void {
  for (let parent = block.parent; parent; parent = parent.parent) {
    inline.always(linkTo(parent, block));
    block = parent;
  }
}

/**
 * Tells the lanes above that `block` holds `added` more entries or other values, and perhaps another last key. The way
 * must be marked. It makes a call only for a text.
 */
export function tellLanes(list: List, block: Block, added: i32, hasNewLast: bool): void {
  for (let parent = block.parent; parent; parent = parent.parent) {
    const slot = parent.lastSlot;
    parent.setSpan(slot, parent.span(slot) + added);
    if (list.numeric) parent.stale |= (<u64>1) << slot;
    if (!hasNewLast) continue;
    const key = block.lastKey;
    inline.always(setKey(parent, slot, key));
    hasNewLast = slot == parent.count - 1;
  }
}

/** As `tellLanes`, by any way. */
export function recount(list: List, block: Block, added: i32, hasNewLast: bool): void {
  inline.always(markWay(block));
  inline.always(tellLanes(list, block, added, hasNewLast));
}

/** For a leaf whose numbers change. Above a block whose links are all stale, every summary is stale already. */
export function outdateSummaries(list: List, leaf: Block): void {
  if (leaf.parent) if (~leaf.parent.stale) recount(list, leaf, 0, false);
}

export function addLink(parent: Block, slot: i32, block: Block): void {
  openGap(parent, slot, 1);
  store<Block>(parent.linkAddress(slot), block);
  block.parent = parent;
  // A new block is empty, and will take the last keys of the one before it.
  if (slot) store<i64>(parent.keyAddress(slot), parent.key(slot - 1));
  if (slot && parent.hasHints) store<i64>(parent.hintAddress(slot), load<i64>(parent.hintAddress(slot - 1)));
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
  if (block.hasHandles) logMove(block.segment, FREE_SEGMENT);
  freeBlock(list, block);
}

/** Writes the handles of a leaf's compared keys into their cells. */
export function noteHandles(leaf: Block): void {
  for (let slot = 0; slot < leaf.count; slot++) store<i32>(leaf.keyAddress(slot), leaf.handle(slot));
}

/** Moves the boundary between the children at `slot` and `slot + 1` until the left one holds `keep`. */
export function shiftBoundary(list: List, parent: Block, slot: i32, keep: i32): void {
  const left = parent.child(slot);
  const right = parent.child(slot + 1);
  if (keep < left.count) moveSlots(right, 0, left, keep, left.count - keep);
  else moveSlots(left, left.count, right, 0, keep - left.count);
  const hasNewHandles = list.kind == COMPARE_KEYS && !left.lane;
  if (hasNewHandles) {
    noteHandles(left);
    noteHandles(right);
  }
  relink(parent, slot);
  relink(parent, slot + 1);
  if (hasNewHandles && right.count) recount(list, right, 0, true);
}
