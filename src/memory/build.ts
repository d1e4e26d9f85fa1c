// Makes a list from entries that are already in order, by filling its leaves in place.
// Whatever it is made from stays untouched, so a failure loses nothing.

import { COMPARE_KEYS, COUNT, STRETCH, TEXT_KEYS } from "../../assembly/layout.js";
import type { Config } from "./config.js";
import type { Position } from "./core.js";
import { BLOCK_ROOM, copyWords, type Heap, keyIndex, obtained } from "./heap.js";
import { List } from "./list.js";
import { warmTexts } from "./passes.js";
import { heapFor, isPrivate } from "./pool.js";
import { growTable, PAGE_MASK, pageOf } from "./table.js";

/** About what an entry takes in a filled list, express lanes included and texts not. */
export function packedBytes({ order, numeric, width }: Config, stamped: boolean): number {
  return (numeric ? 19 + Math.min(width, 1) : 11) + (order.cell === TEXT_KEYS ? 9 : 0) + (stamped ? 9 : 0);
}

/** A leaf that is being filled. Its places are in order, so the items of slot i start at `page[first + i * width]`. */
export interface OpenLeaf {
  readonly list: List;
  readonly leaf: Position;
  readonly count: number;
  readonly page: unknown[];
  readonly first: number;
}

/**
 * `fill` writes the key cells, values, held keys and stamps of each leaf in turn. Cells of texts lead to those of `source`,
 * which are then copied.
 */
export function build(
  config: Config,
  size: number,
  bytes: number,
  source: Heap,
  fill: (open: OpenLeaf) => void,
  heap = heapFor(bytes),
): List {
  const list = new List(config).start(heap, size, bytes);
  const { head, free: stretchLength } = list;
  const text = { original: 0, copy: 0 };
  try {
    if (isPrivate(heap)) heap.makeRoom(bytes * 1.07 + 2 * BLOCK_ROOM);
    if (size > heap.fullLeaf) growTable(list, Math.ceil(size / (heap.fullLeaf * 0.9375)) * stretchLength);
    for (let left = size, count; left > 0; left -= count) {
      heap.makeRoom(BLOCK_ROOM);
      const leaf = obtained(heap.core.openLeaf(head, list.free));
      if (left < size) growTable(list, (list.free += stretchLength));
      const stretch = Math.max(0, heap.field(leaf, STRETCH));
      count = heap.core.shareOf(head, left);
      fill({ list, leaf, count, page: pageOf(list, stretch), first: stretch & PAGE_MASK });
      if (config.order.cell === TEXT_KEYS) copyTexts(list, leaf, count, source, text);
      heap.core.closeLeaf(head, count);
    }
    if (config.order.cell === COMPARE_KEYS) heap.core.renumber(head);
  } catch (error) {
    list.release();
    throw error;
  }
  return list;
}

/** Gives a leaf stamps, all 0, and returns their index in the f64 view. */
export function stampsOf({ list: { heap, head }, leaf }: OpenLeaf): number {
  heap.makeRoom(BLOCK_ROOM);
  obtained(heap.core.addStamps(head, leaf));
  return heap.stampIndex(leaf);
}

/** `last` is the text of the entry before, which the next ones may share. */
function copyTexts(
  { heap, head }: List,
  leaf: Position,
  count: number,
  source: Heap,
  last: { original: number; copy: number },
): void {
  warmTexts(heap, leaf, count, source);
  for (let slot = 0, word = 2 * keyIndex(leaf) + 1; slot < count; slot++, word += 2) {
    const original = heap.i32[word];
    if (original !== last.original) {
      const length = source.i32[original >>> 2];
      heap.makeRoomForText(length);
      last.copy = obtained(heap.core.newText(head, length));
      last.original = original;
      copyWords(heap, (last.copy >>> 2) + 1, source, (original >>> 2) + 1, (length + 3) >>> 2);
    }
    heap.i32[word] = last.copy;
    // Counted one by one, so that a failure frees exactly the texts that the list owns.
    heap.i32[(leaf + COUNT) >>> 2] = slot + 1;
  }
}
