// Between positions and indexes, by the spans of the links.

import { Block, slotOf } from "./block";
import { linkTo, spanBefore, spanOfEight } from "./links";
import { List } from "./list";

export function indexOf(list: List, position: usize): i32 {
  if (!position) return list.size;
  let block = Block.at(position);
  let index = slotOf(position);
  for (let parent = block.parent; parent; parent = parent.parent) {
    index += inline.always(spanBefore(parent, inline.always(linkTo(parent, block))));
    block = parent;
  }
  return index;
}

/** The end, if there is no such entry. */
export function positionAt(list: List, index: i32): usize {
  if (<u32>index >= <u32>list.size) return 0;
  if (index < list.first.count) return list.first.address + index;
  const inLast = index - (list.size - list.last.count);
  if (inLast >= 0) return list.last.address + inLast;
  let block = list.root;
  while (block.lane) {
    let slot = 0;
    for (; slot + 8 < block.count; slot += 8) {
      const eight = inline.always(spanOfEight(block, slot));
      if (index < eight) break;
      index -= eight;
    }
    while (index >= block.span(slot)) index -= block.span(slot++);
    block.lastSlot = slot;
    block = block.child(slot);
  }
  return block.address + index;
}
