// Removing entries. It does without any memory that it cannot have, so it cannot fail.

import { Block, closeGap, FULL, keyAt, LEAST, NONE, slotOf } from "../lanes/block";
import { dropChild, linkTo, propagate, recount, shiftBoundary } from "../lanes/links";
import { addStamps, freeBlock, freeText, List } from "../lanes/list";
import { indexOf, positionAt } from "../lanes/rank";
import { FOUND, NOT_FOUND, REMOVED, RESIZED, TEXT_KEYS } from "../layout";
import { copyEntry } from "../search/beside";
import { lowerBound } from "../search/look-up";
import { textOf } from "../text/text";
import { closeSlot } from "./shift";

/** Two siblings merge only with room to spare, so that the next insert does not split them again. */
const MERGED_AT_MOST: i32 = FULL - (FULL >> 2);

/** Restores the least fill from `block` upward. A block inside its lane always has a sibling. */
function refill(list: List, block: Block): void {
  while (block.count < LEAST && block.previous && block.next) {
    const parent = block.parent;
    const link = min(linkTo(parent, block), parent.count - 2);
    const left = parent.child(link);
    const right = parent.child(link + 1);
    if ((left.stamps || right.stamps) && !(addStamps(list, left) && addStamps(list, right))) {
      list.starved = true;
      return;
    }
    const total = left.count + right.count;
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
  // An insert that failed may have left a lane with one link.
  inline.always(dropIdleLanes(list));
  if (list.kind == TEXT_KEYS) freeTexts(list, block, slot, slot + count);
  const lastStays = slot + count < block.count;
  list.size -= count;
  if (count < block.count || !block.parent) {
    if (count == 1) inline.always(closeSlot(block, slot));
    else closeGap(block, slot, count);
  } else {
    do {
      const parent = block.parent;
      dropChild(list, parent, linkTo(parent, block));
      block = parent;
    } while (block.count == 0);
  }
  if (lastStays) inline.always(recount(list, block, -count));
  else propagate(list, block, -count);
  if (block.count >= LEAST) return;
  refill(list, block);
  dropIdleLanes(list);
}

/** Whole leaves go first, unlinked without moving an entry. */
function removeAcrossLeaves(list: List, index: i32, count: i32): void {
  assert(index + count <= list.size, "the span exists");
  while (count > 0) {
    const position = positionAt(list, index);
    const leaf = Block.at(position);
    const here = min(count, leaf.count - slotOf(position));
    const whole = here < count && here + leaf.next.count <= count;
    const taken = whole ? leaf.next.count : here;
    removeInLeaf(list, whole ? leaf.next : leaf, whole ? 0 : slotOf(position), taken);
    count -= taken;
  }
}

/** Removes `count` entries from `position` on. Returns REMOVED or RESIZED. */
export function removeAt(list: List, position: usize, count: i32): i32 {
  const bytes = list.bytes;
  const leaf = Block.at(position);
  if (slotOf(position) + count <= leaf.count) removeInLeaf(list, leaf, slotOf(position), count);
  else removeAcrossLeaves(list, indexOf(list, position), count);
  return list.bytes == bytes ? REMOVED : RESIZED;
}

/** Finds the staged key, copies its first entry as `getBeside` does, and removes that. Not for `compare` keys. */
export function take(list: List): i32 {
  const position = lowerBound(list, true);
  if (!load<i32>(FOUND)) return NOT_FOUND;
  inline.always(copyEntry(position));
  return inline.always(removeAt(list, position, 1));
}
