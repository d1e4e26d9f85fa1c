// Moving a list that has grown or shrunk to where it fits better. It stays the same object.

import { FIRST_RUN, STAGE_END } from "../../../assembly/layout.js";
import { List } from "../list/list.js";
import { headsFor, takeHead, TINY } from "../memory/heads.js";
import { copyBytes, type Heap } from "../memory/heap.js";
import { capacityOf } from "../memory/items.js";
import { heapFor, isMisplaced, isPrivate, MAPS, noteRefusal } from "../memory/pool.js";
import type { Position } from "../terms.js";
import { copy } from "./build.js";

/** A heap is copied for the sake of one list if it is at most this many times as large. */
const MOST_CARRIED = 2.5;

/** The same entries under a head of their own in `heap`, which has the list's bytes at the same addresses. */
function underOwnHead(list: List, heap: Heap): List {
  const heads = headsFor(heap, Infinity);
  const { items, pages, free, width } = list;
  return Object.assign(new List(list.config, list.store), {
    heap,
    heads,
    head: takeHead(heads),
    items,
    pages,
    free,
    width,
  });
}

/**
 * Copies all the bytes of a list's heap into a new one, where those of the other lists lie unused. Every address stays
 * right, so no entry is touched, which takes a small part of the time of a `copy`.
 */
function transplant(list: List, home: Heap): List | undefined {
  const { extent } = list.heap;
  home.makeRoom(extent);
  if (home.u8.length < extent) return undefined;
  copyBytes(home, 0, list.heap, 0, FIRST_RUN);
  copyBytes(home, STAGE_END, list.heap, STAGE_END, extent - STAGE_END);
  home.core.takeOver(list.bytes);
  const moved = underOwnHead(list, home);
  home.core.moveHead(moved.head, list.head);
  return moved;
}

/** A list that is no longer tiny takes a head of its own, so that no tiny one keeps it from being freed. */
function stopSharingHeads(list: List): void {
  const { heap } = list;
  const heads = headsFor(heap, Infinity);
  const head = takeHead(heads);
  heap.core.moveHead(head, list.head);
  list.head = head;
  list.heads = heads;
}

function relocated(list: List): List | undefined {
  const { heap, bytes } = list;
  const home = heapFor(MAPS, bytes);
  if (isPrivate(home) && !heap.large && heap.extent - STAGE_END <= MOST_CARRIED * bytes) return transplant(list, home);
  return home === heap ? undefined : copy(list, undefined, home);
}

/** Returns where the entry at `position` then is. Without memory for a move, the list stays as it is. */
export function settle(list: List, position: Position): Position {
  const { heap, bytes } = list;
  const hasSparseItems = capacityOf(list) > 24 * list.size + 256;
  let moved: List | undefined;
  try {
    if (bytes > TINY && list.heads.count > 1) stopSharingHeads(list);
    if (!hasSparseItems && !isMisplaced(heap, bytes)) return position;
    moved = hasSparseItems ? copy(list) : relocated(list);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  if (moved === undefined) {
    noteRefusal(heap);
    return position;
  }
  const index = list.indexOf(position);
  list.trade(moved);
  moved.release();
  return list.positionAt(index);
}
