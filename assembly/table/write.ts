// Writing a run into a table, as if row by row. It is sorted, its late rows are merged a leaf at a time, and the rest are
// appended. room.ts has made sure of the memory, so nothing here can fail.

import { enlarge, split } from "../edit/insert";
import { Block, FULL, slotOf } from "../lanes/block";
import { recount } from "../lanes/links";
import { List } from "../lanes/list";
import { isWithinPromise } from "../memory/allocator";
import { DEEP, requireStack, SHALLOW } from "../memory/stack";
import { copyColumn } from "../runs/run";
import { answerOf, findBounds } from "../search/batch";
import { descend } from "../search/descend";
import { dropMarked, firstDescent } from "./convert";
import { GAP_MARKS, ROWS } from "./layout";
import { belongsIn, mergeRows } from "./merge";
import { sortRun } from "./sort";
import { stagedColumn, stagedKey } from "./stage";
import { warmCells } from "./warm";

/** How many rows are looked up together, so that their cache misses overlap. A smaller list stays in the cache. */
const TOGETHER = 32;
const FEWEST_THAT_MISS = FULL < 64 ? 100 : 30000;
const FEW = 4;

/** Warms what the next rows will move. Returns the row after them. */
function warmLeaves(list: List, from: i32, to: i32): i32 {
  const count = min(TOGETHER, to - from);
  findBounds(list, ROWS + (from << 3), count);
  for (let i = 0; i < count; i++) {
    const position = answerOf(i);
    for (let column = 0; position && column <= <i32>list.columns; column++) {
      warmCells(Block.at(position).address, column, slotOf(position), FULL);
    }
  }
  return from + count;
}

/** The leaf that a late key belongs in. `guess` is a position that it had before other rows were merged, or 0. */
function leafFor(list: List, key: i64, guess: usize, isUnique: bool): Block {
  const leaf = Block.at(guess);
  if (leaf && leaf.key(0) <= key && belongsIn(leaf, key, isUnique)) return leaf;
  return Block.at(descend(list, key + i64(!isUnique), true));
}

/** Leaves the last of the rows that share a key. Returns how many are left. */
function dropReplaced(list: List, count: i32): i32 {
  let replaced = 0;
  for (let row = 0; row < count; row++) {
    const isReplaced = i32(row + 1 < count) & i32(inline.always(stagedKey(row) == stagedKey(row + 1)));
    store<u8>(row, isReplaced, GAP_MARKS);
    replaced |= isReplaced;
  }
  return replaced ? dropMarked(list.columns + 1, count) : count;
}

function append(list: List, from: i32, to: i32): void {
  while (from < to) {
    if (list.last.count == FULL) split(list, list.last, FULL, 0);
    const leaf = list.last;
    const count = min(FULL - leaf.count, to - from);
    for (let column = 0; column <= <i32>list.columns; column++) {
      const cells = leaf.cellAddress(column, leaf.count);
      inline.always(copyColumn(cells, stagedColumn(column) + (from << 3), count));
    }
    leaf.count += count;
    list.size += count;
    from += count;
    recount(list, leaf, count, true);
  }
}

/** The staged keys are cells. If `isUnique`, a row replaces the one that has its key. */
export function writeRows(list: List, count: i32, isUnique: bool): void {
  if (firstDescent(ROWS, count) >= 0) sortRun(list.columns, count);
  if (isUnique) count = dropReplaced(list, count);
  const isLate = list.size > 0 && count > 0 && belongsIn(list.last, stagedKey(0), isUnique);
  requireStack(isLate || list.last.count + count > list.last.capacity ? DEEP + SHALLOW : SHALLOW);
  while (list.first.capacity < min(FULL, list.size + count)) enlarge(list, list.first);
  let row = 0;
  for (let warmFrom = 0, warmTo = 0; isLate && row < count && belongsIn(list.last, stagedKey(row), isUnique);) {
    const leaf = leafFor(list, stagedKey(row), row < warmTo ? answerOf(row - warmFrom) : 0, isUnique);
    const merged = mergeRows(list, leaf, row, count, isUnique) - row;
    row += merged;
    // Where a leaf gets many rows, the next one is likely its neighbour.
    if (row < warmTo || merged > FEW || list.size < FEWEST_THAT_MISS) continue;
    warmFrom = row;
    warmTo = warmLeaves(list, row, count);
  }
  append(list, row, count);
  assert(isWithinPromise(), "a write takes no more memory than was made sure of");
}
