// Makes a list from entries that are already in order, by filling its leaves in place.
// The list that it is to replace stays untouched, so a failure loses nothing.

import { CAPACITY, STRING_KEYS } from "../../assembly/layout.js";
import { outOfMemory } from "../errors.js";
import type { Address } from "../heap/core.js";
import { bytesForText, type Heap } from "../heap/heap.js";
import { heapFor } from "../heap/pool.js";
import type { KeyKind } from "../keys/kind.js";
import { BY_KEY, List } from "./list.js";

/** More than a list's header and the last block of each of its lanes take. */
export const LAST_BLOCKS = 32768;

/** The most that an entry takes in a filled list, express lanes included and texts not. */
export function packedBytes({ core }: Heap, kind: KeyKind, numeric: boolean, identity: number): number {
  return core.packedBytes(kind.code, numeric, identity !== BY_KEY);
}

/** `write` fills the first `count` slots of a leaf. The list is released if anything fails. */
export function fill(list: List, size: number, bytes: number, write: (leaf: Address, count: number) => void): List {
  const { heap } = list;
  try {
    if (!heap.shared) heap.renew(heap.core.reserve(Math.min(bytes + LAST_BLOCKS, 2 ** 32 - 1)));
    while (list.size < size) {
      const leaf = heap.renew(heap.core.openLeaf(list.address));
      if (leaf === 0) throw outOfMemory();
      const count = Math.min(size - list.size, heap.field(leaf, CAPACITY));
      write(leaf, count);
      heap.countThrough(leaf + count - 1);
      heap.core.sealLeaf(list.address);
      list.size += count;
    }
  } catch (error) {
    list.release();
    throw error;
  }
  list.scheduleReview();
  return list;
}

export function copyWords(target: Heap, to: Address, source: Heap, from: Address, words: number): void {
  const written = target.i32;
  const read = source.i32;
  // A view costs about as much to make as a few words to copy.
  if (words > 16) written.set(read.subarray(from >>> 2, (from >>> 2) + words), to >>> 2);
  else for (let i = 0; i < words; i++) written[(to >>> 2) + i] = read[(from >>> 2) + i];
}

/**
 * A packed copy with the same handles. With `takeOver` it uses the original's tables,
 * so the original's only owner must then let go of it.
 */
export function copy(source: List, identity: number, takeOver: boolean, heap?: Heap): List {
  const { kind, size, keys, values } = source;
  const shift = values === undefined ? 3 : 2;
  const entryBytes = packedBytes(source.heap, kind, shift === 3, identity);
  const bytes = Math.max(size * entryBytes, kind.type === "string" ? source.bytes : 0);
  const target = heap ?? heapFor(bytes);
  const list = new List(
    target,
    kind,
    takeOver ? keys : keys.clone(),
    takeOver ? values : values?.clone(),
    identity,
    size,
  );
  let from = source.positionAt(0);
  let previous = 0;
  return fill(list, size, bytes, (leaf, count) => {
    for (let to = leaf; to < leaf + count;) {
      const run = Math.min(leaf + count - to, source.heap.restOfLeaf(from, false));
      copyWords(target, target.keyAddress(to), source.heap, source.heap.keyAddress(from), run * 2);
      copyWords(
        target,
        target.valueAddress(to, shift),
        source.heap,
        source.heap.valueAddress(from, shift),
        run << (shift - 2),
      );
      if (source.identity !== BY_KEY)
        copyWords(target, target.stampAddress(to), source.heap, source.heap.stampAddress(from), run * 2);
      else if (identity !== BY_KEY)
        target.f64.fill(0, target.stampAddress(to) >>> 3, (target.stampAddress(to) >>> 3) + run);
      to += run;
      from = source.heap.next(from + run - 1);
    }
    previous = adoptTexts(list, leaf, count, source.heap, previous);
  });
}

/**
 * Gives the list its own copy of each text that a leaf's cells still point to in `source`. Equal keys share
 * one. `previous` is the last text of the leaf before, as this returned it.
 */
export function adoptTexts(list: List, leaf: Address, count: number, source: Heap, previous: Address): Address {
  if (list.kind.code !== STRING_KEYS) return 0;
  const { heap } = list;
  for (let position = leaf; position < leaf + count; position++) {
    const cell = (heap.keyAddress(position) >>> 2) + 1;
    const original = heap.i32[cell];
    let text;
    if (original === previous) {
      text = heap.i32[(heap.keyAddress(heap.previous(position)) >>> 2) + 1];
    } else {
      const bytes = bytesForText(source.i32[original >>> 2]);
      text = heap.renew(heap.core.claim(list.address, bytes));
      if (text === 0) throw outOfMemory();
      copyWords(heap, text, source, original, bytes >>> 2);
    }
    heap.i32[cell] = text;
    previous = original;
    // Counted one by one, so that a failure frees exactly the texts that the list owns.
    heap.countThrough(position);
  }
  return previous;
}
