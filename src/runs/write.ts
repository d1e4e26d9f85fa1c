// Runs into a list. The core appends the rows that follow its last entry, and puts the others.

import { FAILED, LATE, OUTCOMES, REPLACE, RUN_TEXT_BYTES, WITH_LOG } from "../../assembly/layout.js";
import { outOfMemory } from "../errors.js";
import type { List } from "../list/list.js";
import { ANYTHING } from "../list/store.js";
import { BLOCK_ROOM } from "../memory/heap.js";
import { PAGE_BITS, PAGE_MASK } from "../memory/items.js";
import type { Run } from "./run.js";

/**
 * Writes a run by one of the layout's modes. Given `replaced`, the core leaves its records for undo.ts, and that array
 * gets each value that is replaced, by row. As in `List`, no call that could fail comes between a change and its stores.
 */
export function writeRun(list: List, run: Run, mode: number, replaced?: unknown[]): void {
  const { heap, head, width } = list;
  const { values, userKeys, count, address } = run;
  const { store, keepsUserKeys } = run.destination;
  const columns = run.columns | (replaced ? WITH_LOG : 0);
  const room = BLOCK_ROOM + Math.min(2 * run.textBytes, 4 * RUN_TEXT_BYTES);
  heap.i32[LATE >> 2] = 0;
  // The item array grows only once the core has stopped, so a list that needs no further leaf gets no room for one.
  for (let from = run.from, hasStopped = false; from < count; hasStopped = true) {
    heap.makeRoom(room);
    if (run.textBytes > RUN_TEXT_BYTES) heap.makeRoomForText(run.textBytes);
    if (hasStopped) list.growItems();
    const { items, pages } = list;
    const { core, i32 } = heap;
    list.makeMoves();
    list.changes++;
    const end = core.writeRun(
      head,
      address,
      from,
      count,
      mode,
      columns,
      hasStopped || width === 0 ? list.free : -1,
      room,
    );
    list.makeMoves();
    for (let row = from; width > 0 && row < end; row++) {
      const outcome = i32[(OUTCOMES >> 2) + row];
      const page = pages === undefined ? items : pages[outcome >> (PAGE_BITS + 1)];
      const at = (outcome >> 1) & PAGE_MASK;
      if (outcome & 1) {
        if (store === ANYTHING) page[at] = values[row];
        if (keepsUserKeys) page[at + width - 1] = userKeys[row];
      } else if (store === ANYTHING && mode === REPLACE) {
        if (replaced) replaced[row] = page[at];
        page[at] = values[row];
      }
    }
    if (i32[FAILED >> 2] !== 0) throw outOfMemory();
    from = end;
  }
  if (run.outOfOrderError && heap.i32[LATE >> 2] !== 0) throw run.outOfOrderError();
}
