// The parts of a range a leaf at a time, for work that must read each row of the wanted columns.

import { NONE } from "../lanes/block";
import { WANTED_COLUMNS } from "./layout";
import { firstPart, nextPart, NO_PART, Part, rowsIn } from "./parts";
import { allSlots, slotsBetween } from "./slots";
import { warmChildren } from "./warm";

/** About this many columns of leaves are warmed at once. */
const WARMED = 64;

/** Stands for each leaf under a part's links in turn. */
const UNDER_LINKS = changetype<Part>(memory.data(16));

export function wantedColumn(index: i32): i32 {
  return load<u8>(index, WANTED_COLUMNS);
}

let columns = 0;
let current = NO_PART;
/** How many rows under the current part's links are yet to be given, the link to the next leaf, and how many leaves from it on are warm. */
let rowsLeft = 0;
let parent = NONE;
let link = 0;
let warm = 0;

function warmAhead(): void {
  for (let rows = 0; rows < rowsLeft && link + warm < parent.count && warm * columns <= WARMED; warm++) {
    rows += parent.span(link + warm);
  }
  for (let i = 0; i < columns; i++) warmChildren(parent, slotsBetween(link, link + warm), wantedColumn(i));
}

function nextUnderLinks(): Part {
  if (link == parent.count) {
    parent = parent.next;
    link = 0;
  }
  if (!warm) warmAhead();
  warm--;
  const leaf = parent.child(link++);
  rowsLeft -= leaf.count;
  UNDER_LINKS.block = leaf;
  UNDER_LINKS.slots = inline.always(allSlots(leaf));
  return UNDER_LINKS;
}

function enter(part: Part): Part {
  current = part;
  rowsLeft = warm = 0;
  if (!part || !part.block.lane) return part;
  rowsLeft = rowsIn(part);
  parent = part.block;
  for (link = <i32>ctz(part.slots); parent.lane > 1; link = 0) parent = parent.child(link);
  return nextUnderLinks();
}

/** For so many of the wanted columns. */
export function firstLeafPart(wanted: i32): Part {
  columns = wanted;
  return enter(firstPart());
}

/** The same for just one column. */
export function firstLeafPartOf(column: i32): Part {
  store<u8>(WANTED_COLUMNS, column);
  return firstLeafPart(1);
}

export function nextLeafPart(): Part {
  return rowsLeft ? nextUnderLinks() : enter(nextPart(current));
}
