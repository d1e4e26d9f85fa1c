// Removing entries. It does without any memory that it cannot have, so it cannot fail.

import { Block, closeGap, FULL, keyAt, LEAST, NONE, slotOf } from "../lanes/block";
import { dropChild, linkTo, markWay, recount, shiftBoundary, tellLanes } from "../lanes/links";
import { addStamps, freeBlock, freeText, List, STARVED } from "../lanes/list";
import { logMove } from "../lanes/moves";
import { indexOf, positionAt } from "../lanes/rank";
import { CLEAR_ENTRY, COMPARE_KEYS, NOT_SIMPLE, POSITION, TEXT_KEYS } from "../layout";
import { DEEP, requireStack, SHALLOW } from "../memory/stack";
import { isLong, textOf } from "../text/text";
import { closeSlot } from "./shift";

/** Two siblings merge only with room to spare, so that the next insert does not split them again. */
const MERGED_AT_MOST: i32 = FULL - (FULL >> 2);

function isUnderfull(block: Block, count: i32): bool {
  return count < LEAST && block.previous != NONE && block.next != NONE;
}

/** Whether other blocks must change when a leaf is left with so many entries. */
function needsReshaping(leaf: Block, left: i32): bool {
  return left == 0 ? leaf.parent != NONE : inline.always(isUnderfull(leaf, left));
}

/** Restores the least fill from `block` upward. A block inside its lane always has a sibling. */
function refill(list: List, block: Block): void {
  while (isUnderfull(block, block.count)) {
    const parent = block.parent;
    const link = min(linkTo(parent, block), parent.count - 2);
    const left = parent.child(link);
    const right = parent.child(link + 1);
    if ((left.stamps || right.stamps) && !(addStamps(list, left) && addStamps(list, right))) {
      list.flags |= STARVED;
      return;
    }
    const total = left.count + right.count;
    if (total > MERGED_AT_MOST) return shiftBoundary(list, parent, link, total >> 1);
    shiftBoundary(list, parent, link, total);
    dropChild(list, parent, link + 1);
    // A compared key that has moved has another handle.
    if (list.kind == COMPARE_KEYS) recount(list, left, 0, true);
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

/** Frees the texts that only the slots in [from, to) have. */
function freeTexts(list: List, leaf: Block, from: i32, to: i32): void {
  const after = leaf.position(to);
  const kept = after ? textOf(keyAt(after)) : 0;
  let previous = from ? textOf(leaf.key(from - 1)) : leaf.previous ? textOf(leaf.previous.lastKey) : 0;
  for (let slot = from; slot < to; slot++) {
    const text = textOf(leaf.key(slot));
    if (text != previous && text != kept) freeText(list, text);
    previous = text;
  }
}

function removeInLeaf(list: List, block: Block, slot: i32, count: i32): void {
  if (block.hasHandles) for (let i = 0; i < count; i++) inline.always(logMove(block.handle(slot + i), CLEAR_ENTRY));
  if (list.kind == TEXT_KEYS) freeTexts(list, block, slot, slot + count);
  const lastStays = slot + count < block.count;
  list.size -= count;
  if (count < block.count || !block.parent) {
    closeGap(block, slot, count);
  } else {
    do {
      const parent = block.parent;
      dropChild(list, parent, linkTo(parent, block));
      block = parent;
    } while (block.count == 0);
  }
  recount(list, block, -count, !lastStays);
  if (block.count < LEAST) refill(list, block);
}

/**
 * Removes `count` entries of one leaf from `position` on. Logs its moves, and leaves in POSITION the entry that followed
 * them. Returns whether the list then holds other memory than before.
 */
export function removeAt(list: List, position: usize, count: i32): bool {
  const leaf = Block.at(position);
  const slot = slotOf(position);
  const left = leaf.count - count;
  assert(slot <= left, "the entries lie in one leaf");
  const reshapes = needsReshaping(leaf, left);
  requireStack(reshapes ? DEEP : SHALLOW);
  const bytes = list.bytes;
  const index = reshapes ? indexOf(list, position) : 0;
  // An insert that failed may have left a lane with one link.
  if (reshapes) dropIdleLanes(list);
  inline.always(removeInLeaf(list, leaf, slot, count));
  if (reshapes) dropIdleLanes(list);
  store<usize>(POSITION, reshapes ? positionAt(list, index) : leaf.position(slot));
  return list.bytes != bytes;
}

/**
 * Removes one entry, wherever no block need change. Returns its handle, if it has one, and leaves in POSITION the entry that
 * followed it. Or returns NOT_SIMPLE. Once the change has begun it makes calls only for a text.
 */
export function removeOne(list: List, position: usize): i32 {
  const leaf = Block.at(position);
  const slot = slotOf(position);
  const left = leaf.count - 1;
  if (left < LEAST) if (inline.always(needsReshaping(leaf, left))) return NOT_SIMPLE;
  inline.always(markWay(leaf));
  if (list.kind == TEXT_KEYS) {
    if (isLong(textOf(leaf.key(slot)))) return NOT_SIMPLE;
    requireStack(SHALLOW);
    freeTexts(list, leaf, slot, slot + 1);
  }
  const handle = leaf.hasHandles ? leaf.handle(slot) : 0;
  list.size--;
  inline.always(closeSlot(leaf, slot));
  inline.always(tellLanes(list, leaf, -1, slot == left));
  store<usize>(POSITION, leaf.position(slot));
  return handle;
}
