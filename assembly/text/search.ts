// Finding a text. Most searches read no text but the one looked for.

import { Block, FULL, LINKS, NO_HINT_COLUMN, OUTDATED } from "../lanes/block";
import { List } from "../lanes/list";
import { FOUND, KEYS } from "../layout";
import { prefetch, prefetchRange } from "../memory/prefetch";
import { bisect } from "../search/descend";
import { hintAt, HINTED, hintOf, isWhole, makeHints } from "./hints";
import { compareTexts, sharedPrefix, textOf } from "./text";

/** How many bytes the text looked for is known to share with the last key of the block that it enters next. */
let matched: i32 = 0;

/** The first slot in [low, high) whose text is not below `text`, or `high`. Sets FOUND. */
function bisectTexts(block: Block, low: i32, high: i32, text: usize): i32 {
  let found = false;
  while (low < high) {
    const middle = (low + high) >> 1;
    const sign = inline.always(compareTexts(text, textOf(block.key(middle))));
    if (sign > 0) low = middle + 1;
    else high = middle;
    if (sign == 0) found = true;
  }
  store<i32>(FOUND, found);
  return low;
}

/** As `bisectTexts` over a whole block. */
function searchBlock(block: Block, text: usize): i32 {
  const count = block.count;
  if (block.prefix == NO_HINT_COLUMN || !count) return bisectTexts(block, 0, count, text);
  if (block.prefix == OUTDATED) makeHints(block);
  const prefix = block.prefix;
  // A text that lacks the block's prefix lies beyond one end.
  if (matched < prefix && inline.always(sharedPrefix(text, textOf(block.lastKey))) < prefix) {
    store<i32>(FOUND, false);
    matched = 0;
    return compareTexts(text, textOf(block.lastKey)) < 0 ? 0 : count;
  }
  const hint = inline.always(hintOf(text, prefix));
  const origin = block.hintAddress(0) - KEYS;
  let slot = <i32>((inline.always(bisect(origin, hint)) - origin) >> 3);
  // Bisecting never passes the last slot of a full block.
  if (inline.always(hintAt(block, slot)) < hint) slot++;
  const tied = slot < count && inline.always(hintAt(block, slot)) == hint;
  store<i32>(FOUND, tied);
  if (tied && !isWhole(hint)) {
    let end = slot + 1;
    while (end < count && inline.always(hintAt(block, end)) == hint) end++;
    if (end - slot < 8) for (let other = slot + 1; other < end; other++) prefetch(textOf(block.key(other)));
    slot = bisectTexts(block, slot, end, text);
  }
  if (block.lane && slot < count) {
    const alike = (<i32>clz(hint ^ inline.always(hintAt(block, slot)))) >> 3;
    matched = prefix + min(min(alike, HINTED), <i32>(<u8>hint));
  }
  return slot;
}

/** How many texts of one leaf lie below this one. Sets FOUND. */
export function countTextsBelow(leaf: Block, text: usize): i32 {
  matched = 0;
  return searchBlock(leaf, text);
}

/** The first entry whose text is at least this one, or the end. Sets FOUND. Only a write needs a leaf's key cells. */
export function findText(list: List, text: usize, toWrite: bool): usize {
  const first = list.first;
  const leafBytes = first.hintAddress(FULL) - first.address;
  matched = 0;
  let block = list.root;
  while (true) {
    const slot = inline.always(searchBlock(block, text));
    if (slot == block.count) return 0;
    if (!block.lane) return block.address + slot;
    block.lastSlot = slot;
    const child = block.child(slot);
    if (block.lane == 1) {
      prefetch(child.address);
      prefetchRange(child.address + (toWrite ? 64 : LINKS), child.address + leafBytes);
    }
    block = child;
  }
}
