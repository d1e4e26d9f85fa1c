// Turns a comparator's order into integers, which the core can sort and merge without it.

import type { Address } from "../heap/core.js";
import type { Heap } from "../heap/heap.js";
import { asOrder } from "./compared.js";
import type { Compare } from "./kind.js";
import { writeCell } from "./references.js";

/**
 * Rewrites the loaded cells of a list's keys and then a batch's: equal keys get one rank, and the index of the first
 * of them. The list's keys keep their order and their runs, whatever the comparator says.
 */
export function rankKeys(
  heap: Heap,
  cells: Address,
  own: ArrayLike<unknown>,
  batch: ArrayLike<unknown>,
  compare: Compare,
): void {
  const sorted = new Array<number>(batch.length);
  for (let i = 0; i < sorted.length; i++) sorted[i] = i;
  sorted.sort((a, b) => asOrder(compare(batch[a], batch[b])));
  for (let rank = 0, mine = 0, at = 0; mine < own.length || at < sorted.length; rank++) {
    const key = at < sorted.length ? batch[sorted[at]] : undefined;
    const order = mine === own.length ? 1 : at === sorted.length ? -1 : asOrder(compare(own[mine], key));
    const first = order > 0 ? own.length + sorted[at] : mine;
    if (order <= 0) {
      do writeCell(heap, cells + mine++ * 8, first, rank);
      while (mine < own.length && heap.i32[(cells + mine * 8) >>> 2] === first);
    }
    if (order >= 0) {
      do writeCell(heap, cells + (own.length + sorted[at++]) * 8, first, rank);
      while (at < sorted.length && asOrder(compare(batch[sorted[at]], key)) === 0);
    }
  }
}
