// Finding a table's rows by their keys.

import { ABOVE, FIRST_RUN, KEY, OUTCOMES } from "../../../assembly/layout.js";
import { FLOATS, SIGNED_INTEGERS } from "../../../assembly/table/layout.js";
import type { KeyColumn, TableKey } from "../../rows/cells.js";
import { copyRows, type View } from "../../rows/chunks.js";
import { type Match, setWithin } from "../runs/find.js";
import { type BoundSide, END, type Position } from "../terms.js";
import { cellsAt } from "./select.js";
import { Stage, stageFor } from "./stage.js";
import type { TableHeap, TableList } from "./table-list.js";

type TableMatch = Pick<Match, "side" | "within">;

function putKey({ f64, i64 }: TableHeap, address: number, key: TableKey): void {
  if (typeof key === "number") f64[address >> 3] = key;
  else i64[address >> 3] = key;
}

/** How many rows lie before one side of a key. */
export function rankOf({ home }: TableList, key: TableKey, side: BoundSide): number {
  if (home === undefined) return 0;
  putKey(home.heap, KEY, key);
  return home.heap.core.rankOf(home.head, +(side === ABOVE));
}

/** The position at one side of each key. If they must not descend, `descent` gives the error for a row that does. */
export function locateAll(
  list: TableList,
  keys: KeyColumn,
  side: BoundSide,
  descent?: (row: number) => Error,
): Int32Array {
  const { heap, head } = list.open();
  const positions = new Int32Array(keys.rows.length);
  setWithin(heap, false);
  for (const stage = new Stage(heap, 1); stage.advance(positions.length);) {
    const { from, count } = stage;
    const before = heap.i64[(FIRST_RUN >> 3) + stage.length - 1];
    stage.putKeys(FIRST_RUN, list.kind, keys);
    if (descent) {
      const row = from > 0 && heap.i64[FIRST_RUN >> 3] < before ? 0 : heap.core.firstDescent(FIRST_RUN, count);
      if (row >= 0) throw descent(from + row);
    }
    if (list.size === 0) continue;
    heap.core.findRun(head, FIRST_RUN, count, count, side, 0);
    copyRows(positions, from, heap.i32, OUTCOMES >> 2, count);
  }
  return positions;
}

/** The key and the cells of the row that matches a key. */
export function findRow(list: TableList, key: TableKey, { side, within }: TableMatch): TableKey[] | undefined {
  if (list.size === 0) return undefined;
  const { heap, head } = list.open();
  putKey(heap, FIRST_RUN, key);
  heap.core.toKeyCells(list.kind, FIRST_RUN, 1, list.hasBigintKeys ? SIGNED_INTEGERS : FLOATS, 0);
  setWithin(heap, !list.hasBigintKeys, within);
  heap.core.findRun(head, FIRST_RUN, 1, 1, side, 0);
  const position = heap.i32[OUTCOMES >> 2] as Position;
  return position === END ? undefined : cellsAt(list, position);
}

/** Some columns of the row that matches each key, with NaN where none does. */
export function joinRows(list: TableList, keys: KeyColumn, match: TableMatch, wanted: readonly number[]): View[] {
  const { heap, head } = list.open();
  const { length } = keys.rows;
  const results = wanted.map(() => new Float64Array(length));
  setWithin(heap, !list.hasBigintKeys, match.within);
  for (const stage = stageFor(heap, wanted); stage.advance(length);) {
    const { from, count } = stage;
    stage.putKeys(FIRST_RUN, list.kind, keys);
    if (list.size === 0) heap.i32.fill(END, OUTCOMES >> 2, (OUTCOMES >> 2) + count);
    else heap.core.findRun(head, FIRST_RUN, count, count, match.side, 0);
    heap.core.readMatches(head, wanted.length, count);
    results.forEach((result, i) => stage.take(i, count, result, from));
  }
  return results;
}
