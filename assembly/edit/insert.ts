// Adding an entry. Room is made from the top lane down, and every step leaves a valid list, so an
// allocation that fails midway loses nothing. Entries move only after the last allocation.

import { isScalar, withHighWord } from "../cells";
import { Block, FULL, keyAt, moveSlots, NO_HINT_COLUMN, NONE, slotOf } from "../lanes/block";
import { addLink, linkTo, markWay, recount, shiftBoundary, tellLanes } from "../lanes/links";
import { addStamps, capacityFor, freeBlock, freeText, List, newBlock, newText, setOnlyLeaf } from "../lanes/list";
import { logMove } from "../lanes/moves";
import { nextSerial } from "../lanes/serials";
import { NO_TIE, COMPARE_KEYS, TIE_WITH_NEXT, TAKE_SEGMENT, TEXT_KEYS, VALUE } from "../layout";
import { DEEP, requireStack, SHALLOW } from "../memory/stack";
import { stagedKey } from "../search/look-up";
import { noteKey } from "../text/hints";
import { textOf } from "../text/text";
import { openSlot } from "./shift";

/** A neighbour with this much room takes entries from a full leaf, which keeps leaves fuller than splits do. */
const SPARE: i32 = FULL >> 2;

function addLane(list: List): bool {
  const root = newBlock(list, list.root.lane + 1, FULL);
  if (!root) return false;
  addLink(root, 0, list.root);
  list.root = root;
  return true;
}

/** An empty block that can take slots from `block`, or none. */
function newBlockLike(list: List, block: Block, capacity: i32): Block {
  const made = newBlock(list, block.lane, capacity);
  if (!made || !block.stamps || addStamps(list, made)) return made;
  freeBlock(list, made);
  return NONE;
}

/** How many slots stay. At an end of the lane the split is lopsided, so that sorted input fills its blocks. */
function splitPoint(block: Block, slot: i32): i32 {
  // In an express block, `slot` is the link whose child is about to split, and it must stay with the gap.
  const link = i32(block.lane > 0);
  if (!block.next && slot == FULL - link) return slot;
  if (!block.previous && slot == 0) return link;
  return FULL >> 1;
}

/**
 * Moves all but `keep` slots of a full-size block to a new one. A new leaf takes `segment`, and a leaf may be left
 * empty for the caller to fill.
 */
export function split(list: List, block: Block, keep: i32, segment: i32): bool {
  if (!block.parent && !addLane(list)) return false;
  const above = block.parent;
  if (above.count == FULL && !split(list, above, splitPoint(above, linkTo(above, block)), 0)) return false;
  const right = newBlockLike(list, block, FULL);
  if (!right) return false;
  if (right.hasHandles) {
    right.segment = segment;
    logMove(segment, TAKE_SEGMENT);
  }
  right.previous = block;
  right.next = block.next;
  if (block.next) block.next.previous = right;
  block.next = right;
  if (list.last == block) list.last = right;
  const parent = block.parent;
  const link = linkTo(parent, block);
  addLink(parent, link + 1, right);
  shiftBoundary(list, parent, link, keep);
  // The insert that would mark the summaries above as stale may yet fail.
  if (list.numeric) recount(list, parent, 0, false);
  return true;
}

/** Evens a full leaf out with a sibling that has room. Returns the left one of the two, or none. */
function spill(list: List, leaf: Block): Block {
  const parent = leaf.parent;
  // Moving texts would cost both leaves their hints.
  if (!parent || leaf.prefix != NO_HINT_COLUMN) return NONE;
  const link = linkTo(parent, leaf);
  const before = link > 0 ? parent.span(link - 1) : FULL;
  const after = link + 1 < parent.count ? parent.span(link + 1) : FULL;
  const fewest = min(before, after);
  if (fewest > FULL - SPARE) return NONE;
  const sibling = before < after ? leaf.previous : leaf.next;
  if (!leaf.stamps != !sibling.stamps) return NONE;
  const left = link - i32(before < after);
  shiftBoundary(list, parent, left, (FULL + fewest) >> 1);
  return parent.child(left);
}

/** Replaces a small lone leaf by one of the next size. */
export function enlarge(list: List, leaf: Block): Block {
  const larger = newBlockLike(list, leaf, capacityFor(list.numeric, leaf.capacity + 1));
  if (!larger) return NONE;
  if (leaf.hasHandles) {
    larger.segment = leaf.segment;
    memory.copy(larger.offsetAddress(0), leaf.offsetAddress(0), leaf.count);
  }
  moveSlots(larger, 0, leaf, 0, leaf.count);
  freeBlock(list, leaf);
  setOnlyLeaf(list, larger);
  return larger;
}

/** Where `slot` of a full leaf lies once there is room for it, or 0. That leaf has stamps if this one had. */
function makeRoom(list: List, leaf: Block, slot: i32, segment: i32): usize {
  if (leaf.capacity < FULL) {
    const larger = enlarge(list, leaf);
    return larger ? larger.address + slot : 0;
  }
  const keep = splitPoint(leaf, slot);
  let left = keep == FULL >> 1 ? spill(list, leaf) : NONE;
  if (!left) {
    if (!split(list, leaf, keep, segment)) return 0;
    left = leaf;
  }
  // Counted from the start of the left block. If that is the sibling, the leaf's entries end the pair.
  const offset = left == leaf ? slot : left.count + leaf.count - FULL + slot;
  return offset <= left.count && offset < FULL ? left.address + offset : left.next.address + offset - left.count;
}

function insertCells(list: List, leaf: Block, slot: i32, key: i64, stamp: f64, segment: i32): usize {
  if (stamp != 0) if (!leaf.stamps) if (!addStamps(list, leaf)) return 0;
  if (leaf.count == leaf.capacity) {
    const room = makeRoom(list, leaf, slot, segment);
    if (!room) return 0;
    leaf = Block.at(room);
    slot = slotOf(room);
  }
  inline.always(markWay(leaf));
  inline.always(openSlot(leaf, slot));
  store<i64>(leaf.keyAddress(slot), key);
  if (list.kind == COMPARE_KEYS) store<i32>(leaf.keyAddress(slot), leaf.handle(slot));
  if (list.numeric) store<i64>(leaf.valueAddress(slot), load<i64>(VALUE));
  if (leaf.stamps) store<f64>(leaf.stampAddress(slot), stamp);
  if (leaf.hasHints) noteKey(leaf, slot);
  list.size++;
  const isLast = slot == leaf.count - 1;
  inline.always(tellLanes(list, leaf, 1, isLast));
  return leaf.address + slot;
}

/**
 * Inserts the staged key before `position`, with the staged number if values are numbers. `tie` names a neighbour that has
 * the key, and `segment` is free for a new leaf. Logs its moves, and returns the entry's position, or 0 when memory has run out.
 */
export function insertAt(list: List, position: usize, tie: i32, stamp: f64, segment: i32): usize {
  const leaf = position ? Block.at(position) : list.last;
  const slot = position ? slotOf(position) : leaf.count;
  if (leaf.count == FULL) requireStack(DEEP);
  else if (leaf.count == leaf.capacity || list.kind == TEXT_KEYS || (stamp != 0 && !leaf.stamps)) requireStack(SHALLOW);
  let key = inline.always(stagedKey(list));
  let text: usize = 0;
  if (tie != NO_TIE && !isScalar(list.kind)) {
    key = tie == TIE_WITH_NEXT ? keyAt(position) : slot ? leaf.key(slot - 1) : leaf.previous.lastKey;
  } else if (list.kind == COMPARE_KEYS) {
    key = withHighWord(0, inline.always(nextSerial(list)));
  } else if (list.kind == TEXT_KEYS) {
    text = newText(list, textOf(key));
    if (!text) return 0;
    key = withHighWord(0, text);
  }
  const inserted = inline.always(insertCells(list, leaf, slot, key, stamp, segment));
  if (!inserted && text) freeText(list, text);
  return inserted;
}
