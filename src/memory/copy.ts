// New lists from parts of another, with no search and no sort. Entries keep their stamps.

import { STRETCH, TEXT_KEYS } from "../../assembly/layout.js";
import { build, type OpenLeaf, packedBytes, stampsOf } from "./build.js";
import type { Config } from "./config.js";
import type { Position } from "./core.js";
import { along, copyWords, type Heap, keyIndex } from "./heap.js";
import type { List } from "./list.js";
import { PAGE_MASK, pageOf } from "./table.js";

/** Stretches of a list, in order: the index at which each starts, and the one at which it ends. */
export type Edges = number[];

/** Copies one item of each of some entries that lie together in both lists: their first, or their last. */
function copyItems(open: OpenLeaf, slot: number, source: List, from: Position, count: number, last: boolean): void {
  const { heap } = source;
  const { u8 } = heap;
  const { page, list } = open;
  const { width } = list.config;
  const stretch = heap.field(from, STRETCH);
  const items = pageOf(source, stretch);
  const origin = (stretch & PAGE_MASK) + (last ? source.config.width - 1 : 0);
  let to = open.first + slot * width + (last ? width - 1 : 0);
  for (let place = heap.placeAddress(from), end = place + count; place < end; place++, to += width) {
    page[to] = items[origin + u8[place]];
  }
}

/** About what `size` of its entries take in a copy. */
function bytesFor(source: List, config: Config, size: number): number {
  const packed = size * packedBytes(config, false);
  return config.order.cell === TEXT_KEYS ? Math.max(packed, (source.bytes * size) / (source.size || 1)) : packed;
}

function assemble(source: List, edges: Edges, config: Config, values: unknown[] | undefined, home?: Heap): List {
  let size = 0;
  for (let i = 0; i < edges.length; i += 2) size += edges[i + 1] - edges[i];
  let [edge, index, end] = [0, 0, 0];
  let from = source.first;
  const fill = (open: OpenLeaf): void => {
    const { leaf, count, page, first } = open;
    const { heap } = open.list;
    let stamps = 0;
    for (let slot = 0, run; slot < count; slot += run, index += run) {
      for (; index === end; end = edges[edge++]) {
        const gap = edges[edge++] - index;
        index += gap;
        if (gap > 0) from = gap < source.restOfLeaf(from) ? along(from, gap) : source.positionAt(index);
      }
      run = Math.min(count - slot, end - index, source.restOfLeaf(from));
      copyWords(heap, 2 * (keyIndex(leaf) + slot), source.heap, 2 * keyIndex(from), 2 * run);
      if (values) for (let i = 0; i < run; i++) page[first + (slot + i) * config.width] = values[index + i];
      else if (!config.numeric) copyItems(open, slot, source, from, run, false);
      else
        copyWords(heap, 2 * (heap.numberIndex(leaf) + slot), source.heap, 2 * source.heap.numberIndex(from), 2 * run);
      if (config.order.holdsKeys) copyItems(open, slot, source, from, run, true);
      if (source.heap.stampIndex(from) !== 0) {
        stamps ||= stampsOf(open);
        copyWords(heap, 2 * (stamps + slot), source.heap, 2 * source.heap.stampIndex(from), 2 * run);
      }
      from = source.next(along(from, run - 1));
    }
  };
  return build(config, size, bytesFor(source, config, size), source.heap, fill, home);
}

/** A packed copy of some stretches of a list, or of all of it, in `home` or where it fits best. */
export function copy(source: List, edges: Edges = [0, source.size], home?: Heap): List {
  return assemble(source, edges, source.config, undefined, home);
}

/** A copy with other values, one for each entry, under a config that takes any. */
export function copyWithValues(source: List, config: Config, values: unknown[]): List {
  return assemble(source, [0, source.size], config, values);
}
