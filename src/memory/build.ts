// Makes a list from entries that are already in order, by filling its leaves in place.
// Whatever it is made from stays untouched, so a failure loses nothing.

import { COMPARE_KEYS, COUNT, SLOT_MASK, TEXT_KEYS, TEXT_START } from "../../assembly/layout.js";
import type { Key } from "../keys/kind.js";
import type { Position } from "./core.js";
import { along, copyWords, type Heap, keyAddress } from "./heap.js";
import { writeCell } from "./key-cells.js";
import { type Format, List } from "./list.js";
import { isPrivate } from "./pool.js";

/** More than a list's head and the last block of each of its lanes take. */
export const LAST_BLOCKS = 32768;

/** The most that an entry takes in a filled list, express lanes included and texts not. */
export function packedBytes({ core }: Heap, { kind, numeric }: Format, stamped: boolean): number {
  return core.packedBytes(kind.code, +numeric, +stamped);
}

export class Builder {
  readonly list: List;
  /** The high word of the last key cell as it came, and the cell that it became. */
  private lastRun = -1;
  private handle = 0;
  private run = 0;

  constructor(
    heap: Heap,
    format: Format,
    readonly size: number,
    private readonly bytes: number,
  ) {
    this.list = new List(heap, format, size, bytes);
  }

  /** `write` fills the first `count` slots of a leaf. The list is released if anything fails. */
  fill(write: (leaf: Position, count: number) => void): List {
    const { list, size } = this;
    const { heap, head } = list;
    try {
      if (isPrivate(heap)) heap.renew(heap.core.reserve(Math.min(this.bytes + LAST_BLOCKS, 2 ** 32 - 1)));
      for (let left = size, count; left > 0; left -= count) {
        const leaf = heap.obtain(heap.core.openLeaf(head));
        write(leaf, (count = heap.core.shareOf(head, left)));
        heap.core.closeLeaf(head, count);
      }
      list.leaveCompany();
    } catch (error) {
      list.release();
      throw error;
    }
    return list;
  }

  /** Gives a leaf stamps, all 0, and returns their index in the f64 view. */
  stampsOf(leaf: Position): number {
    const { heap, head } = this.list;
    heap.obtain(heap.core.addStamps(head, leaf));
    return heap.stampAddress(leaf) >>> 3;
  }

  /**
   * Makes the key cells that were copied from `source` the list's own: new texts and, unless `keys` is missing, new
   * handles. A cell's low word is then an index for `keys`.
   */
  adoptKeys(leaf: Position, count: number, source: Heap, keys: { item(index: number): unknown } | undefined): void {
    const { list } = this;
    const { heap } = list;
    const { code, hasHandles } = list.format.kind;
    if (code < TEXT_KEYS || (code === COMPARE_KEYS && !keys)) return;
    for (let slot = 0; slot < count; slot++) {
      const cell = keyAddress(along(leaf, slot));
      const low = heap.i32[cell >>> 2];
      const high = heap.i32[(cell >>> 2) + 1];
      const isNew = high !== this.lastRun;
      if (isNew || code === COMPARE_KEYS) this.handle = hasHandles && keys ? list.add(keys.item(low) as Key) : low;
      if (isNew) this.run = code === COMPARE_KEYS ? this.handle : this.copyText(source, high);
      this.lastRun = high;
      writeCell(heap, cell, this.handle, this.run);
      // Counted one by one, so that a failure frees exactly the texts that the list owns.
      heap.i32[((leaf & ~SLOT_MASK) + COUNT) >>> 2] = slot + 1;
    }
  }

  private copyText(source: Heap, original: number): number {
    const { heap, head } = this.list;
    const length = source.i32[original >>> 2];
    const text = heap.obtain(heap.core.newText(head, length));
    copyWords(heap, text, source, original, (TEXT_START + length + 3) >>> 2);
    return text;
  }
}
