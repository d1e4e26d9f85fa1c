// The one way through a range of a table: the rest of a block, the links between, and the start of another.
//
// It gives the rows that meet the query's conditions as parts. A part is some slots of a leaf, or adjacent links under which all rows
// meet them. Parts are found only as they are asked for, and are kept while they fit, so that a second pass tests no row again.
// They hold until the table changes.

import { Block, NONE, slotOf } from "../lanes/block";
import { linkTo, spanBefore } from "../lanes/links";
import { List } from "../lanes/list";
import { positionAt } from "../lanes/rank";
import { conditionAt, findWithin, linksThatMayMeet, linksThatMeet, slotsThatMeet } from "./conditions";
import { allSlots, firstSlot, slotsBetween } from "./slots";
import { PARTS, PARTS_END, PENDING } from "./stage";

const PART: usize = 16;

@unmanaged
export class Part {
  slots: u64;
  block: Block;
}

export const NO_PART = changetype<Part>(0);

/** Slots that are yet to be given or looked into. */
@unmanaged
class Pending {
  slots: u64;
  /** Once `isTested`, the links under which every row meets the conditions. */
  whole: u64;
  block: Block;
  isTested: bool;
}

const PENDING_BYTES: usize = 24;

/** A leaf and the index of its first row. Ranges that follow one another mostly start and end near where the last one did. */
@unmanaged
class Cursor {
  leaf: Block;
  start: i32;
}

const STARTS = changetype<Cursor>(memory.data(8));
const ENDS = changetype<Cursor>(memory.data(8));

export let conditions = 0;
let firstRow: usize = 0;
let lastRow: usize = 0;
let isReversed = false;
/** Where the parts that are kept end, and the top of the stack of pending slots. */
let partsEnd: usize = PARTS;
let pendingEnd: usize = PENDING;
let hasLostParts = false;

/** Call it before a query's first range, once its conditions are set, and again whenever the table has changed. */
export function startQuery(list: List, conditionCount: i32): void {
  conditions = conditionCount;
  STARTS.leaf = ENDS.leaf = list.first;
  STARTS.start = ENDS.start = 0;
}

function moveCursor(list: List, cursor: Cursor, index: i32): usize {
  const leaf = cursor.leaf;
  const slot = index - cursor.start;
  if (<u32>slot < <u32>leaf.count) return leaf.address + slot;
  const isInNext = leaf.next != NONE && <u32>(slot - leaf.count) < <u32>leaf.next.count;
  const position = isInNext ? leaf.next.address + slot - leaf.count : positionAt(list, index);
  cursor.leaf = Block.at(position);
  cursor.start = index - slotOf(position);
  return position;
}

function keepPart(block: Block, slots: u64): Part {
  const part = changetype<Part>(partsEnd);
  part.block = block;
  part.slots = slots;
  partsEnd += PART;
  return part;
}

function keepBetween(first: Block, from: i32, last: Block, to: i32): void {
  const end = first == last ? to : first.count;
  if (from < end) inline.always(keepPart(first, slotsBetween(from, end)));
  if (first == last) return;
  // Neighbours have nothing between them.
  if (first.next != last) {
    keepBetween(first.parent, linkTo(first.parent, first) + 1, last.parent, linkTo(last.parent, last));
  }
  if (to) inline.always(keepPart(last, slotsBetween(0, to)));
}

function pushPending(block: Block, slots: u64): void {
  const pending = changetype<Pending>(pendingEnd);
  pending.block = block;
  pending.slots = slots;
  pending.isTested = false;
  pendingEnd += PENDING_BYTES;
}

function restart(): void {
  partsEnd = PARTS;
  pendingEnd = PENDING;
  hasLostParts = false;
  if (firstRow) keepBetween(Block.at(firstRow), slotOf(firstRow), Block.at(lastRow), slotOf(lastRow) + 1);
  if (!conditions) return;
  for (let done: usize = 0; PARTS + done < partsEnd; done += PART) {
    const part = changetype<Part>(isReversed ? PARTS + done : partsEnd - PART - done);
    pushPending(part.block, part.slots);
  }
  partsEnd = PARTS;
}

/** Makes the rows in [from, to) the range. Only one with conditions can be `reversed`, and its parts then come last first. */
export function setRange(list: List, from: i32, to: i32, reversed: bool): void {
  firstRow = from < to ? inline.always(moveCursor(list, STARTS, from)) : 0;
  if (firstRow) lastRow = inline.always(moveCursor(list, ENDS, to - 1));
  isReversed = reversed;
  restart();
}

function testLeaf(leaf: Block, slots: u64): u64 {
  for (let i = 0; slots && i < conditions; i++) slots = inline.always(slotsThatMeet(leaf, slots, conditionAt(i)));
  return slots;
}

function testLinks(pending: Pending): void {
  let slots = pending.slots;
  for (let i = 0; i < conditions; i++) slots = linksThatMayMeet(pending.block, slots, conditionAt(i));
  pending.slots = slots;
  for (let i = 0; i < conditions; i++) slots = linksThatMeet(pending.block, slots, conditionAt(i));
  pending.whole = slots;
  pending.isTested = true;
}

/** The slots of a set that are adjacent to its first or last one, that one included. */
function adjacentFrom(slots: u64, slot: i32): u64 {
  if (isReversed) return slotsBetween(slot + 1 - <i32>clz(~(slots << (63 - slot))), slot + 1);
  return slotsBetween(slot, slot + <i32>ctz(~(slots >>> slot)));
}

function findPart(): Part {
  while (pendingEnd > PENDING) {
    const pending = changetype<Pending>(pendingEnd - PENDING_BYTES);
    let block = pending.block;
    let slots = pending.slots;
    if (!block.lane || !slots) {
      pendingEnd -= PENDING_BYTES;
    } else if (!pending.isTested) {
      testLinks(pending);
      continue;
    } else {
      const slot = inline.always(firstSlot(slots, isReversed));
      const isWhole = (pending.whole >>> slot) & 1;
      slots = isWhole ? adjacentFrom(pending.whole & slots, slot) : (<u64>1) << slot;
      pending.slots ^= slots;
      if (!isWhole) {
        block = block.child(slot);
        slots = inline.always(allSlots(block));
        if (block.lane) {
          pushPending(block, slots);
          continue;
        }
      }
    }
    if (!block.lane) slots = inline.always(testLeaf(block, slots));
    if (!slots) continue;
    if (partsEnd == PARTS_END) {
      partsEnd = PARTS;
      hasLostParts = true;
    }
    return inline.always(keepPart(block, slots));
  }
  return NO_PART;
}

function partAt(address: usize): Part {
  return address < partsEnd ? changetype<Part>(address) : conditions ? findPart() : NO_PART;
}

export function firstPart(): Part {
  if (hasLostParts) restart();
  return inline.always(partAt(PARTS));
}

export function nextPart(part: Part): Part {
  return inline.always(partAt(changetype<usize>(part) + PART));
}

export function rowsIn(part: Part): i32 {
  const block = part.block;
  if (!block.lane) return <i32>popcnt(part.slots);
  return spanBefore(block, 64 - <i32>clz(part.slots)) - spanBefore(block, <i32>ctz(part.slots));
}

export function countRows(): i32 {
  let rows = 0;
  for (let part = firstPart(); part; part = inline.always(nextPart(part))) rows += rowsIn(part);
  return rows;
}

/** The index in the table of a part's row, which counts from 0. */
export function indexOfRow(part: Part, row: i32): i32 {
  let block = part.block;
  let slots = part.slots;
  for (; !block.lane && row > 0; row--) slots &= slots - 1;
  let index = row + (block.lane ? spanBefore(block, <i32>ctz(slots)) : <i32>ctz(slots));
  for (; block.parent; block = block.parent) index += spanBefore(block.parent, linkTo(block.parent, block));
  return index;
}

/** The range's first row whose cell lies in [low, high], or 0. The bounds are as `findWithin` needs them. */
export function findFirst(column: i32, low: f64, high: f64): usize {
  for (let part = firstPart(); part; part = inline.always(nextPart(part))) {
    const position = findWithin(part.block, part.slots, column, low, high, false);
    if (position) return position;
  }
  return 0;
}

function lastIn(part: Part, column: i32): usize {
  return findWithin(part.block, part.slots, column, -Infinity, Infinity, true);
}

/** The range's last row whose cell is no gap, or 0. */
export function findLast(column: i32): usize {
  let position: usize = 0;
  if (pendingEnd == PENDING && !hasLostParts) {
    // All parts are at hand.
    for (let at = partsEnd - PART; !position && at >= PARTS; at -= PART)
      position = lastIn(changetype<Part>(at), column);
    return position;
  }
  isReversed = true;
  restart();
  for (let part = firstPart(); part; part = nextPart(part)) {
    position = lastIn(part, column);
    if (position) break;
  }
  isReversed = false;
  restart();
  return position;
}
