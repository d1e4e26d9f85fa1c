// Moving a list that has grown or shrunk to where it fits better.

import { copy, repack } from "./copy.js";
import type { Heap } from "./heap.js";
import { List } from "./list.js";
import { bePatient, heapFor, isMisplaced, isPrivate } from "./pool.js";

/** A heap is copied for the sake of one list if it is at most this many times as large. */
const MOST_CARRIED = 2.5;

/**
 * Copies all the bytes of a list's heap into a new one, where those of the other lists lie unused. Every address stays
 * right, so no entry is touched, which takes a small part of the time of `repack`.
 */
function transplant(list: List, home: Heap): List {
  const { extent, u8 } = list.heap;
  home.obtain(home.core.reserve(extent));
  home.u8.set(u8.subarray(0, extent));
  home.core.takeOver(list.bytes);
  const moved = new List(home, list.format, 0, list.bytes);
  home.core.emptyList(moved.head);
  home.core.moveHead(moved.head, list.head);
  moved.takeTable(list);
  return moved;
}

function hasSparseTable(list: List): boolean {
  return list.capacity > 16 * list.size + 256;
}

/** Whether a list should be `resettled`. */
export function isUnsettled(list: List): boolean {
  return list.outgrewCompany || isMisplaced(list.heap, list.bytes) || hasSparseTable(list);
}

/** The list, or one that suits its size better and takes its place. Without memory for that, it stays as it is. */
export function resettled(list: List): List {
  const { heap, bytes } = list;
  try {
    if (hasSparseTable(list)) return copy(list);
    list.leaveCompany();
    if (!isMisplaced(heap, bytes)) return list;
    const home = heapFor(bytes);
    if (isPrivate(home) && !heap.large && heap.extent <= MOST_CARRIED * bytes) return transplant(list, home);
    if (home !== heap) return repack(list, home);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  bePatient(heap);
  return list;
}
