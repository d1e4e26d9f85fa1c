// Ordering keys by a user's comparator, which the core cannot call. The comparator may grow any heap.

import { COUNT, FOUND, KEYS, LANE, POSITION, ROOT, VALUES } from "../../assembly/layout.js";
import { orderBy } from "../keys/compared.js";
import type { Compare, Key } from "../keys/kind.js";
import { type Address, END, type Position } from "./core.js";
import { along, type Heap } from "./heap.js";
import { writeCell } from "./key-cells.js";
import type { List } from "./list.js";

/**
 * As the core's `lowerBound`. Below the root a block's last key is not compared, since the lane above has done that.
 * So the descent stays inside each block even when a comparator contradicts itself.
 */
export function searchCompared(list: List, compare: Compare, key: Key): Position {
  const { heap } = list;
  let block = heap.i32[(list.head + ROOT) >>> 2] as Position;
  let found = 0;
  for (let skipped = 0; ; skipped = 1) {
    const cells = (block + KEYS) >>> 2;
    const count = heap.field(block, COUNT);
    let low = 0;
    for (let high = count - skipped; low < high;) {
      const middle = (low + high) >> 1;
      const order = orderBy(compare, key, list.item(heap.i32[cells + 2 * middle]) as Key);
      if (order > 0) {
        low = middle + 1;
      } else {
        high = middle;
        found = order === 0 ? 1 : 0;
      }
    }
    heap.i32[FOUND >> 2] = found;
    if (low === count) return (heap.i32[POSITION >> 2] = END);
    if (heap.u8[(block + LANE) >>> 0] === 0) return (heap.i32[POSITION >> 2] = along(block, low));
    block = heap.i32[(block + heap.field(block, VALUES) + low * 8) >>> 2] as Position;
  }
}

/**
 * Writes cells for a list's keys and then a batch's, which the core can sort and merge: a key's index, and a rank that
 * equal keys share. The list's keys keep their order, and the runs that `repeated` marks, whatever the comparator says.
 */
export function rankKeys(
  heap: Heap,
  cells: Address,
  own: ArrayLike<Key>,
  repeated: Uint8Array | undefined,
  batch: ArrayLike<Key>,
  compare: Compare,
): void {
  const sorted = new Array<number>(batch.length);
  for (let i = 0; i < sorted.length; i++) sorted[i] = i;
  sorted.sort((a, b) => orderBy(compare, batch[a], batch[b]));
  const write = (index: number, rank: number): void => writeCell(heap, cells + index * 8, index, rank);
  for (let rank = 0, mine = 0, at = 0; mine < own.length || at < sorted.length; rank++) {
    const key = batch[sorted[Math.min(at, sorted.length - 1)]];
    const order = mine === own.length ? 1 : at === sorted.length ? -1 : orderBy(compare, own[mine], key);
    if (order <= 0) {
      do write(mine++, rank);
      while (repeated?.[mine]);
    }
    if (order >= 0) {
      do write(own.length + sorted[at++], rank);
      while (at < sorted.length && orderBy(compare, batch[sorted[at]], key) === 0);
    }
  }
}
