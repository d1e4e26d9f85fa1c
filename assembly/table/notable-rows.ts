// The rows of a range that statistics and charts single out: the first and last with a cell, and those with an extreme.

import { TOTALS, WAYS } from "../lanes/column-summaries";
import { firstPart, hasAllParts, nextPart, NO_PART, Part, previousPart, turnRound } from "./parts";
import { allSlots, firstSlot } from "./slots";
import { freshen, slotOfExtreme } from "./summaries";

/** The first or last row of a part whose cell is no gap, or 0. */
function findPresent(part: Part, column: i32, reverse: bool): usize {
  let block = part.block;
  for (let slots = part.slots; slots;) {
    const slot = inline.always(firstSlot(slots, reverse));
    const bit = (<u64>1) << slot;
    slots ^= bit;
    if (!block.lane) {
      if (!isNaN(load<f64>(block.cellAddress(column, slot)))) return block.address + slot;
      continue;
    }
    freshen(block, bit, column, TOTALS);
    if (!load<f64>(block.summaries(column).address(TOTALS, slot))) continue;
    block = block.child(slot);
    slots = inline.always(allSlots(block));
  }
  return 0;
}

/** The range's first row whose cell is no gap, or 0. */
export function findFirst(column: i32): usize {
  for (let part = inline.always(firstPart()); part; part = nextPart(part)) {
    const position = inline.always(findPresent(part, column, false));
    if (position) return position;
  }
  return 0;
}

/** The range's first row with its least or greatest cell, which is given. The ways of its links are fresh. It reads no leaf under a link. */
export function findExtreme(column: i32, cell: f64, isGreatest: bool): usize {
  for (let part = inline.always(firstPart()); part; part = inline.always(nextPart(part))) {
    let block = part.block;
    let slot = slotOfExtreme(block, part.slots, column, cell, isGreatest);
    if (slot == 64) continue;
    for (let lane = block.lane; lane; lane--) {
      const way = block.summaries(column).address(WAYS, slot) + <usize>isGreatest;
      block = block.child(slot);
      slot = load<u8>(way);
    }
    return block.address + slot;
  }
  return 0;
}

/** The range's last row whose cell is no gap, or 0. */
export function findLast(column: i32): usize {
  const turns = !inline.always(hasAllParts());
  if (turns) turnRound();
  let position: usize = 0;
  let part = turns ? firstPart() : inline.always(previousPart(NO_PART));
  for (; part; part = turns ? nextPart(part) : previousPart(part)) {
    position = inline.always(findPresent(part, column, true));
    if (position) break;
  }
  if (turns) turnRound();
  return position;
}
