// The one way through a range of a table: the rest of a block, the links between, and the start of another.
//
// It gives the rows that meet the query's conditions as parts. A part is some slots of a leaf, or adjacent links under which all rows
// meet them. Parts are found only as they are asked for, and are kept while they fit, so that a second pass tests no row again.
// They hold until the table changes.

import { Block, previousOf, slotOf } from "../lanes/block";
import { linkTo, spanBefore } from "../lanes/links";
import { List } from "../lanes/list";
import { positionAt } from "../lanes/rank";
import { conditionAt, linksThatMayMeet, linksThatMeet } from "./conditions";
import { allSlots, firstSlot, slotsBetween, slotsWithin } from "./slots";
import { PARTS, PARTS_END, PENDING } from "./stage";
import { warmChildren } from "./warm";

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
  /** The leaves that have been warmed. */
  warm: u64;
  block: Block;
  isTested: bool;
}

const PENDING_BYTES: usize = 32;

/** Up to this many parts are found at once, and as many leaves warmed. It starts at one, since a caller may want no more. */
const MOST_AT_ONCE = 32;

export let conditions = 0;
let firstRow: usize = 0;
let lastRow: usize = 0;
let isReversed = false;
/** Where the parts that are kept end, and the top of the stack of pending slots. */
let partsEnd: usize = PARTS;
let pendingEnd: usize = PENDING;
let hasLostParts = false;
let atOnce = 1;

/** Call it before a query's first range, once its conditions are set. */
export function startQuery(conditionCount: i32): void {
  conditions = conditionCount;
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
  pending.warm = 0;
  pending.isTested = false;
  pendingEnd += PENDING_BYTES;
}

function restart(): void {
  partsEnd = PARTS;
  pendingEnd = PENDING;
  hasLostParts = false;
  atOnce = 1;
  if (firstRow) keepBetween(Block.at(firstRow), slotOf(firstRow), Block.at(lastRow), slotOf(lastRow) + 1);
  if (!conditions) return;
  for (let done: usize = 0; PARTS + done < partsEnd; done += PART) {
    const part = changetype<Part>(isReversed ? PARTS + done : partsEnd - PART - done);
    pushPending(part.block, part.slots);
  }
  partsEnd = PARTS;
}

/** The row before a position or the end, where there is one. */
export function rowBefore(list: List, position: usize): usize {
  return position ? inline.always(previousOf(position)) : list.last.address + list.last.count - 1;
}

/** Makes the rows from `first` to `last` the range, or none for 0. Only one with conditions can be `reversed`, and its parts then come last first. */
export function setRange(first: usize, last: usize, reversed: bool): void {
  firstRow = first;
  lastRow = last;
  isReversed = reversed;
  inline.always(restart());
}

/** The same for the indexes in [from, to). */
export function setSlice(list: List, from: i32, to: i32, reversed: bool): void {
  setRange(from < to ? positionAt(list, from) : 0, positionAt(list, to - 1), reversed);
}

function testLeaf(leaf: Block, slots: u64): u64 {
  for (let i = 0; slots && i < conditions; i++) {
    const condition = inline.always(conditionAt(i));
    const column = condition.column;
    const low = condition.low;
    const high = condition.high;
    slots = inline.always(slotsWithin(leaf, slots, column, low, high));
  }
  return slots;
}

/** Warms the next leaves that must be tested. */
function warmAhead(pending: Pending): void {
  let ahead: u64 = 0;
  for (let left = atOnce, slots = pending.slots & ~pending.whole; left && slots; left--) {
    ahead |= (<u64>1) << inline.always(firstSlot(slots, isReversed));
    slots &= ~ahead;
  }
  pending.warm |= ahead;
  warmChildren(pending.block, ahead, conditionAt(0).column);
  atOnce = min(2 * atOnce, MOST_AT_ONCE);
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

/** Takes the next step from the slots on top of the stack. It may keep a part. */
function lookInto(pending: Pending): void {
  let block = pending.block;
  let slots = pending.slots;
  if (!block.lane || !slots) {
    pendingEnd -= PENDING_BYTES;
  } else if (!pending.isTested) {
    return testLinks(pending);
  } else {
    const slot = inline.always(firstSlot(slots, isReversed));
    const isWhole = (pending.whole >>> slot) & 1;
    if (block.lane == 1 && !(((pending.warm | pending.whole) >>> slot) & 1)) warmAhead(pending);
    slots = isWhole ? adjacentFrom(pending.whole & slots, slot) : (<u64>1) << slot;
    pending.slots ^= slots;
    if (!isWhole) {
      block = block.child(slot);
      slots = inline.always(allSlots(block));
      if (block.lane) return pushPending(block, slots);
    }
  }
  if (!block.lane) slots = inline.always(testLeaf(block, slots));
  // A part with no rows is overwritten, which spares a branch that cannot be foreseen.
  inline.always(keepPart(block, slots));
  partsEnd -= select<usize>(0, PART, slots != 0);
}

function findParts(): Part {
  if (pendingEnd > PENDING && partsEnd + PART * MOST_AT_ONCE > PARTS_END) {
    partsEnd = PARTS;
    hasLostParts = true;
  }
  const first = partsEnd;
  const end = first + PART * atOnce;
  while (pendingEnd > PENDING && partsEnd < end)
    inline.always(lookInto(changetype<Pending>(pendingEnd - PENDING_BYTES)));
  return partsEnd > first ? changetype<Part>(first) : NO_PART;
}

function partAt(address: usize): Part {
  return address < partsEnd ? changetype<Part>(address) : conditions ? findParts() : NO_PART;
}

export function firstPart(): Part {
  if (hasLostParts) restart();
  return inline.always(partAt(PARTS));
}

export function nextPart(part: Part): Part {
  return inline.always(partAt(changetype<usize>(part) + PART));
}

/** Whether all parts have been found and kept, so that they can be read backward. */
export function hasAllParts(): bool {
  return pendingEnd == PENDING && !hasLostParts;
}

/** The part before one that is kept, or the last for NO_PART. */
export function previousPart(part: Part): Part {
  const after = part ? changetype<usize>(part) : partsEnd;
  return after > PARTS ? changetype<Part>(after - PART) : NO_PART;
}

/** Starts the range again in the other direction. */
export function turnRound(): void {
  isReversed = !isReversed;
  restart();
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
