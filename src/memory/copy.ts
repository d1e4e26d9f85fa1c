// New lists from parts of another, with no search and no sort. Entries keep their stamps.

import { Builder, packedBytes } from "./build.js";
import type { Position } from "./core.js";
import { along, copyWords, type Heap, keyAddress } from "./heap.js";
import type { Format, List } from "./list.js";
import { heapFor } from "./pool.js";

/** Stretches of a list, in order: the index at which each starts, and the one at which it ends. */
export type Edges = number[];

/** Writes the values of `count` entries that lie together in both lists. */
type ValueCopier = (target: List, to: Position, source: List, from: Position, count: number) => void;

/** The bits as they are: numbers, or handles that mean the same in both lists. */
const verbatim: ValueCopier = (target, to, source, from, count) => {
  const shift = target.format.numeric ? 3 : 2;
  const [written, read] = [target.heap, source.heap];
  copyWords(written, written.valueAddress(to, shift), read, read.valueAddress(from, shift), count << (shift - 2));
};

/** New handles, which then run in key order and leave no gaps. */
const renumbered: ValueCopier = (target, to, source, from, count) => {
  const [written, read] = [target.heap.i32, source.heap.i32];
  const first = source.heap.valueAddress(from, 2) >>> 2;
  const word = target.heap.valueAddress(to, 2) >>> 2;
  for (let i = 0; i < count; i++) {
    const cell = read[first + i];
    written[word + i] = cell < 0 ? cell : target.add(source.item(cell));
  }
};

/** About what `size` of its entries take in a copy. Stamps are left out. */
function bytesFor(source: List, format: Format, size: number): number {
  const packed = size * packedBytes(source.heap, format, false);
  return format.kind.spelling ? Math.max(packed, (source.bytes * size) / (source.size || 1)) : packed;
}

function assemble(source: List, edges: Edges, format: Format, copyValues: ValueCopier, home?: Heap): List {
  let size = 0;
  for (let i = 0; i < edges.length; i += 2) size += edges[i + 1] - edges[i];
  const bytes = bytesFor(source, format, size);
  const heap = home ?? heapFor(bytes);
  const builder = new Builder(heap, format, size, bytes);
  const { list } = builder;
  // A list that moves to a new home takes its handles along.
  if (home) list.takeTable(source);
  else if (copyValues === renumbered && source.capacity > 0) list.grow(Math.min(size, source.capacity));
  let [edge, index, end] = [0, 0, 0];
  let from = source.first;
  return builder.fill((leaf, count) => {
    let stamps = 0;
    for (let slot = 0, run; slot < count; slot += run, index += run) {
      for (; index === end; end = edges[edge++]) {
        const gap = edges[edge++] - index;
        index += gap;
        if (gap > 0) from = gap < source.restOfLeaf(from, false) ? along(from, gap) : source.positionAt(index);
      }
      run = Math.min(count - slot, end - index, source.restOfLeaf(from, false));
      copyWords(heap, keyAddress(along(leaf, slot)), source.heap, keyAddress(from), run * 2);
      copyValues(list, along(leaf, slot), source, from, run);
      if (source.heap.stampAddress(from) !== 0) {
        stamps ||= builder.stampsOf(leaf);
        copyWords(heap, (stamps + slot) * 8, source.heap, source.heap.stampAddress(from), run * 2);
      }
      from = source.next(along(from, run - 1));
    }
    builder.adoptKeys(leaf, count, source.heap, home ? undefined : source);
  });
}

/** A packed copy of some stretches of a list, or of all of it. */
export function copy(source: List, edges: Edges = [0, source.size]): List {
  return assemble(source, edges, source.format, source.format.numeric ? verbatim : renumbered);
}

/** A copy with other values, one for each entry, in a format that takes any. */
export function copyWithValues(source: List, format: Format, values: unknown[]): List {
  let next = 0;
  return assemble(source, [0, source.size], format, (target, to, _source, _from, count) => {
    if (next === 0) target.grow(values.length);
    const word = target.heap.valueAddress(to, 2) >>> 2;
    for (let i = 0; i < count; i++) target.heap.i32[word + i] = target.cellFor(values[next++]);
  });
}

/** A packed copy in another heap. It takes the handles along, so `source` must not be used again. */
export function repack(source: List, home: Heap): List {
  return assemble(source, [0, source.size], source.format, verbatim, home);
}
