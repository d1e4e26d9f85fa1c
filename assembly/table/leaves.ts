// The parts of a range a leaf at a time, for work that must read each row.

import { Block } from "../lanes/block";
import { firstPart, nextPart, NO_PART, Part, rowsIn } from "./parts";
import { allSlots } from "./slots";

/** Stands for each leaf under a part's links in turn. */
const UNDER_LINKS = changetype<Part>(memory.data(16));

let current = NO_PART;
/** How many rows lie under the current part's links after the leaf that was given last. */
let rowsLeft = 0;

function wholeLeaf(leaf: Block): Part {
  rowsLeft -= leaf.count;
  UNDER_LINKS.block = leaf;
  UNDER_LINKS.slots = inline.always(allSlots(leaf));
  return UNDER_LINKS;
}

function enter(part: Part): Part {
  current = part;
  rowsLeft = 0;
  if (!part || !part.block.lane) return part;
  rowsLeft = rowsIn(part);
  let block = part.block.child(<i32>ctz(part.slots));
  while (block.lane) block = block.child(0);
  return wholeLeaf(block);
}

export function firstLeafPart(): Part {
  return enter(firstPart());
}

export function nextLeafPart(): Part {
  return rowsLeft ? wholeLeaf(UNDER_LINKS.block.next) : enter(nextPart(current));
}
