// Memory for a table's rows: making sure of it before a write, and moving a list to where it fits better.

import { FLOATS, ROWS, SIGNED_INTEGERS } from "../../../assembly/table/layout.js";
import { outOfMemory } from "../../errors.js";
import { bytesOf } from "../memory/blocks.js";
import { heapFor, isMisplaced, noteRefusal } from "../memory/pool.js";
import { Stage, stageFor } from "./stage.js";
import { type Home, releaseHome, type TableList, TABLES } from "./table-list.js";

/** Afterwards so many rows can be written, of which at most `late` lie below a key that is written before them. */
export function requireRoom({ heap, head }: Home, rows: number, late: number): void {
  const lack = heap.core.lackOfRoom(head, rows, late);
  if (lack === 0) return;
  heap.makeRoom(lack);
  if (heap.core.lackOfRoom(head, rows, late) > 0) throw outOfMemory("SortedTable");
}

function copyAll(list: TableList, { heap, head }: Home, home: Home): void {
  const { size, columns, kind } = list;
  requireRoom(home, size, 0);
  const all = Array.from({ length: columns + 1 }, (_, column) => column);
  const [source, target] = [stageFor(heap, all), new Stage(home.heap, all.length)];
  heap.core.startQuery(0);
  heap.core.selectRows(head, 0, size, 0, 0, size);
  for (let done = 0, count; done < size; done += count) {
    count = heap.core.readRows(head, all.length, source.length, +(done === 0));
    target.carry(source, count);
    home.heap.core.toKeyCells(kind, ROWS, count, list.hasBigintKeys ? SIGNED_INTEGERS : FLOATS, 0);
    home.heap.core.writeRows(home.head, count, 0);
  }
}

/** Moves a list if another heap suits it better once it has so many more rows. Without memory for that, it stays as it is. */
export function settle(list: TableList, added: number): Home {
  const old = list.open();
  const bytes = bytesOf(old.heap, old.head) + added * 9 * (list.columns + 1);
  if (!isMisplaced(old.heap, bytes)) return old;
  let home: Home | undefined;
  try {
    const heap = heapFor(TABLES, bytes);
    home = heap === old.heap ? undefined : list.newHome(heap);
    if (home) copyAll(list, old, home);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    if (home) releaseHome(home);
    home = undefined;
  }
  if (home === undefined) {
    noteRefusal(old.heap);
    return old;
  }
  list.home = home;
  releaseHome(old);
  return home;
}
