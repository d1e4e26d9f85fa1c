// Adding an entry. Room is made from the top lane down, and every step leaves a valid list, so an
// allocation that fails midway loses nothing. Entries move only after the last allocation.

import { Block, FULL, moveSlots, NONE, slotOf } from "./block";
import { noteKey } from "./hints";
import { addLink, linkTo, propagate, recount, shiftBoundary } from "./links";
import { freeBlock, List, newBlock, setOnlyLeaf } from "./list";
import { openSlot } from "./shift";

/** A neighbour with this much room takes entries from a full leaf, which keeps leaves fuller than splits do. */
const SPARE: i32 = FULL > 16 ? FULL >> 3 : 2;

function addLane(list: List): bool {
  const root = newBlock(list, list.root.lane + 1, FULL);
  if (!root) return false;
  addLink(root, 0, list.root);
  list.root = root;
  return true;
}

/** How many slots stay. At an end of the lane the split is lopsided, so that sorted input fills its blocks. */
function splitPoint(block: Block, slot: i32): i32 {
  // In an express block, `slot` is the link whose child is about to split, and it must stay with the gap.
  const link = i32(block.lane > 0);
  if (!block.next && slot == FULL - link) return slot;
  if (!block.previous && slot == 0) return link;
  return FULL >> 1;
}

/** Splits a full block that must take something at `slot`. A leaf may be left empty for the caller to fill. */
export function split(list: List, block: Block, slot: i32): bool {
  if (!block.parent && !addLane(list)) return false;
  if (block.parent.count == FULL && !split(list, block.parent, linkTo(block.parent, block))) return false;
  const right = newBlock(list, block.lane, FULL);
  if (!right) return false;
  const keep = splitPoint(block, slot);
  right.previous = block;
  right.next = block.next;
  if (block.next) block.next.previous = right;
  block.next = right;
  if (list.last == block) list.last = right;
  const parent = block.parent;
  const link = linkTo(parent, block);
  addLink(parent, link + 1, right);
  shiftBoundary(parent, link, keep);
  return true;
}

/** Evens a full leaf out with a sibling that has room. Returns the left one of the two, or none. */
function spill(leaf: Block): Block {
  const parent = leaf.parent;
  // Moving strings would cost both leaves their hints.
  if (!parent || leaf.hinted) return NONE;
  const link = linkTo(parent, leaf);
  const before = link > 0 ? parent.span(link - 1) : FULL;
  const after = link + 1 < parent.count ? parent.span(link + 1) : FULL;
  const fewest = min(before, after);
  if (fewest > FULL - SPARE) return NONE;
  const left = link - i32(before < after);
  shiftBoundary(parent, left, (FULL + fewest) >> 1);
  return parent.child(left);
}

function enlarge(list: List, leaf: Block): Block {
  const larger = newBlock(list, 0, leaf.capacity << 1);
  if (!larger) return NONE;
  moveSlots(larger, 0, leaf, 0, leaf.count);
  freeBlock(list, leaf);
  setOnlyLeaf(list, larger);
  return larger;
}

/** Where `slot` of a full leaf lies once there is room for it, or 0. */
function makeRoom(list: List, leaf: Block, slot: i32): usize {
  if (leaf.capacity < FULL) {
    const larger = enlarge(list, leaf);
    return larger ? larger.address + slot : 0;
  }
  let left = splitPoint(leaf, slot) == FULL >> 1 ? spill(leaf) : NONE;
  if (!left) {
    if (!split(list, leaf, slot)) return 0;
    left = leaf;
  }
  // Counted from the start of the left block. If that is the sibling, the leaf's entries end the pair.
  const offset = left == leaf ? slot : left.count + leaf.count - FULL + slot;
  return offset <= left.count && offset < FULL ? left.address + offset : left.next.address + offset - left.count;
}

/** Inserts before `position`. Returns the new entry's position, or 0 when memory has run out. */
export function insertBefore(list: List, position: usize, key: i64, value: i64, stamp: f64): usize {
  let leaf = position ? Block.at(position) : list.last;
  let slot = position ? slotOf(position) : leaf.count;
  if (leaf.count == leaf.capacity) {
    const room = makeRoom(list, leaf, slot);
    if (!room) return 0;
    leaf = Block.at(room);
    slot = slotOf(room);
  }
  inline.always(openSlot(leaf, slot));
  store<i64>(leaf.keyAddress(slot), key);
  leaf.setValue(slot, value);
  if (leaf.stamped) store<f64>(leaf.stampAddress(slot), stamp);
  if (leaf.hinted) noteKey(leaf, slot);
  list.size++;
  if (slot == leaf.count - 1) inline.always(propagate(leaf, 1));
  else inline.always(recount(leaf, 1));
  return leaf.address + slot;
}
