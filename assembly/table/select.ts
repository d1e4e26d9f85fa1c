// Counting, reading and removing the rows that a query selects, and finding rows by their keys.

import { toCell } from "../cells";
import { removeAt } from "../edit/remove";
import { Block, PADDING, slotOf } from "../lanes/block";
import { List } from "../lanes/list";
import { indexOf, positionAt } from "../lanes/rank";
import { KEY, NUMBER_KEYS, OUTCOMES } from "../layout";
import { DEEP, requireStack, SHALLOW } from "../memory/stack";
import { copyColumn } from "../runs/run";
import { descend } from "../search/descend";
import { fromNumberCells } from "./convert";
import { GAP_MARKS, SELECTED_FROM, SELECTED_TO } from "./layout";
import { firstLeafPart, nextLeafPart, wantedColumn } from "./leaves";
import { conditions, firstPart, indexOfRow, nextPart, NO_PART, rowsIn, setSlice } from "./parts";
import { allSlots, areAdjacent, gatherCells } from "./slots";
import { stagedColumn } from "./stage";

/** How many rows lie below the staged key or, if `past`, not above it. */
export function rankOf(list: List, past: bool): i32 {
  const key = toCell(list.kind, load<i64>(KEY));
  return past && key == PADDING ? list.size : indexOf(list, descend(list, key + i64(past), false));
}

/**
 * Counts the rows in [from, to) that meet the conditions, after the first `offset` and up to `limit`, from the last if `reverse`. Those
 * rows become the range, whose ends it leaves in SELECTED_FROM and SELECTED_TO.
 */
export function selectRows(list: List, from: i32, to: i32, reverse: bool, offset: i32, limit: i32): i32 {
  // Indexes run the other way in reverse, so that one rule serves both directions.
  let start = reverse ? -to : from;
  let end = reverse ? -from : to;
  let seen = conditions ? 0 : to - from;
  if (!conditions) {
    start += min(offset, seen);
    end = min(end, start + limit);
  } else if (limit) {
    setSlice(list, from, to, reverse);
    for (let part = firstPart(); part; part = nextPart(part)) {
      const rows = rowsIn(part);
      const first = offset - seen;
      const last = first + limit - 1;
      if (offset && <u32>first < <u32>rows)
        start = reverse ? ~indexOfRow(part, rows + ~first) : indexOfRow(part, first);
      seen += rows;
      if (last >= rows) continue;
      end = 1 + (reverse ? ~indexOfRow(part, rows + ~last) : indexOfRow(part, last));
      break;
    }
  }
  const count = min(max(seen - offset, 0), limit);
  const low = reverse ? -end : start;
  const high = !count ? low : reverse ? -start : end;
  store<i32>(SELECTED_FROM, low);
  store<i32>(SELECTED_TO, high);
  // The parts that were found on the way may serve as they are.
  if (!conditions || reverse || low != from || high != to || !count) setSlice(list, low, high, false);
  return count;
}

function restoreKeys(list: List, columns: i32, count: i32): void {
  for (let i = 0; list.kind == NUMBER_KEYS && i < columns; i++) {
    if (!wantedColumn(i)) fromNumberCells(stagedColumn(i), count);
  }
}

/** The part that `readRows` goes on with. */
let unread = NO_PART;

/** Stages the wanted columns of the range's first or next rows, a leaf at a time, up to `most`. Returns how many. */
export function readRows(list: List, columns: i32, most: i32, isFirstRun: bool): i32 {
  let count = 0;
  for (unread = isFirstRun ? firstLeafPart(columns) : unread; unread; unread = nextLeafPart()) {
    const leaf = unread.block;
    const slots = unread.slots;
    const rows = <i32>popcnt(slots);
    if (count + rows > most) break;
    for (let i = 0; i < columns; i++) {
      const target = inline.always(stagedColumn(i)) + (count << 3);
      const cells = leaf.cellAddress(inline.always(wantedColumn(i)), 0);
      if (inline.always(areAdjacent(slots)))
        inline.always(copyColumn(target, cells + ((<usize>ctz(slots)) << 3), rows));
      else gatherCells(target, cells, slots);
    }
    count += rows;
  }
  restoreKeys(list, columns, count);
  return count;
}

/** Stages the wanted columns of the rows that `findRun` has found, with NaN where it has found none or the key is a gap. */
export function readMatches(list: List, columns: i32, count: i32): void {
  for (let i = 0; i < columns; i++) {
    const column = wantedColumn(i);
    const target = stagedColumn(i);
    for (let row = 0; row < count; row++) {
      const match: usize = load<u8>(row, GAP_MARKS) ? 0 : load<usize>(row << 2, OUTCOMES);
      const cell = match ? load<i64>(Block.at(match).cellAddress(column, slotOf(match))) : reinterpret<i64>(NaN);
      store<i64>(target + (row << 3), cell);
    }
  }
  restoreKeys(list, columns, count);
}

/** Whole leaves go first, which moves no row. */
function removeSlice(list: List, index: i32, count: i32): void {
  while (count) {
    const position = positionAt(list, index);
    const leaf = Block.at(position);
    const here = min(count, leaf.count - slotOf(position));
    const takesNext = here < leaf.count && here < count && here + leaf.next.count <= count;
    const removed = takesNext ? leaf.next.count : here;
    removeAt(list, takesNext ? leaf.next.address : position, removed);
    count -= removed;
  }
}

/** The other rows close up, and the leaf then loses its end. */
function removeSlots(list: List, leaf: Block, slots: u64): void {
  for (let column = 0; column <= leaf.columns; column++) {
    gatherCells(leaf.cellAddress(column, 0), leaf.cellAddress(column, 0), allSlots(leaf) & ~slots);
  }
  const count = <i32>popcnt(slots);
  removeAt(list, leaf.address + leaf.count - count, count);
}

/** Removes the rows that `selectRows` has counted. Rows move between leaves, so it finds its way anew after each part. */
export function removeSelected(list: List): void {
  requireStack(DEEP + SHALLOW);
  let from = load<i32>(SELECTED_FROM);
  let to = load<i32>(SELECTED_TO);
  if (!conditions) return removeSlice(list, from, to - from);
  for (let part = firstPart(); part; part = firstPart()) {
    const count = rowsIn(part);
    from = indexOfRow(part, count - 1) + 1 - count;
    to -= count;
    if (areAdjacent(part.slots)) removeSlice(list, from, count);
    else removeSlots(list, part.block, part.slots);
    setSlice(list, from, to, false);
  }
}
