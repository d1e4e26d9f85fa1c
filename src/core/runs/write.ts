// Runs into a list. The core appends the rows that follow its last entry, and puts the others.

import {
  OUTCOMES,
  REPLACE,
  RUN_TEXT_BYTES,
  WITH_LOG,
  WRITE_COLUMNS,
  WRITE_FAILED,
  WRITE_JOB,
  WRITE_LATE,
  WRITE_LIST,
  WRITE_LOGGED,
  WRITE_MODE,
  WRITE_ROOM,
  WRITE_RUN,
  WRITE_SEGMENT,
} from "../../../assembly/layout.js";
import { outOfMemory } from "../../errors.js";
import { ANYTHING } from "../../rows/store.js";
import type { List } from "../list/list.js";
import { BLOCK_ROOM } from "../memory/heap.js";
import { PAGE_BITS, PAGE_MASK } from "../memory/items.js";
import type { WriteMode } from "../terms.js";
import type { Run } from "./run.js";

/** What a write leaves for undo.ts. */
export interface RunLog {
  /** How many records the core has left at LOG. */
  records: number;
  /** Each value that was replaced, by row. */
  readonly replaced: unknown[];
}

function startJob({ heap: { i32 }, head }: List, run: Run, mode: WriteMode, logs: boolean): void {
  i32[WRITE_LIST >> 2] = head;
  i32[WRITE_RUN >> 2] = run.address;
  i32[WRITE_MODE >> 2] = mode;
  i32[WRITE_COLUMNS >> 2] = run.columns | (logs ? WITH_LOG : 0);
  i32[WRITE_LATE >> 2] = 0;
  i32[WRITE_LOGGED >> 2] = 0;
}

/** As in `List`, no call that could fail comes between a change and its stores. */
export function writeRun(list: List, run: Run, mode: WriteMode, log?: RunLog): void {
  const { heap, width } = list;
  const { values, userKeys, count } = run;
  const { store, keepsUserKeys } = run.destination;
  const room = BLOCK_ROOM + Math.min(2 * run.textBytes, 4 * RUN_TEXT_BYTES);
  startJob(list, run, mode, log !== undefined);
  // The item array grows only once the core has stopped, so a list that needs no further leaf gets no room for one.
  for (let from = run.from, hasStopped = false; from < count; hasStopped = true) {
    heap.makeRoom(room);
    if (run.textBytes > RUN_TEXT_BYTES) heap.makeRoomForText(run.textBytes);
    if (hasStopped) list.growItems();
    const { items, pages } = list;
    const { core, i32 } = heap;
    i32[WRITE_SEGMENT >> 2] = hasStopped || width === 0 ? list.free : -1;
    i32[WRITE_ROOM >> 2] = room;
    list.makeMoves();
    list.changes++;
    const end = core.writeRun(WRITE_JOB, from, count);
    if (log) log.records = i32[WRITE_LOGGED >> 2];
    list.makeMoves();
    for (let row = from; width > 0 && row < end; row++) {
      const outcome = i32[(OUTCOMES >> 2) + row];
      const page = pages === undefined ? items : pages[outcome >> (PAGE_BITS + 1)];
      const at = (outcome >> 1) & PAGE_MASK;
      if (outcome & 1) {
        if (store === ANYTHING) page[at] = values[row];
        if (keepsUserKeys) page[at + width - 1] = userKeys[row];
      } else if (store === ANYTHING && mode === REPLACE) {
        if (log) log.replaced[row] = page[at];
        page[at] = values[row];
      }
    }
    if (i32[WRITE_FAILED >> 2] !== 0) throw outOfMemory("QMap");
    from = end;
  }
  if (run.outOfOrderError && heap.i32[WRITE_LATE >> 2] !== 0) throw run.outOfOrderError();
}
