// Looking for each key of a run of scalars: walking on while the keys stay near, and else searching in a batch.

import { FOR_TABLES } from "../build";
import { Block, FULL, keyAt, NONE, PADDING, previousOf, slotOf } from "../lanes/block";
import { List } from "../lanes/list";
import { indexOf } from "../lanes/rank";
import {
  ABOVE,
  BELOW,
  EXACT,
  MOST_ANSWERS,
  NEAREST,
  NO_CELL,
  OUTCOMES,
  RUN_NUMBERS,
  THIRD_RUN,
  WITHIN,
} from "../layout";
import { prefetchLeaf } from "../memory/prefetch";
import { answerOf, findBounds, setAnswer } from "../search/batch";
import { bisect } from "../search/descend";
import { distanceTo } from "../search/seek";
import { Run } from "./run";

/** A walk goes on after a search if the one before it has served this many keys. */
const WORTH_WALKING = 4;

/** The leaf in which the walk stands, or none, and how many keys it has served since the last search. */
let walked = NONE;
let served = 0;

/**
 * Returns the cells to search for. Cells are integers, so if the search is for the first entry above each key, which `past`
 * says, it is for the next cell. Those take the place of the stamps.
 */
function startSearch(run: Run, count: i32, past: bool): usize {
  walked = NONE;
  served = WORTH_WALKING;
  if (!past) return run.keyAddress(0);
  for (let row = 0; row < count; row += 2) {
    v128.store(run.stampAddress(row), i64x2.add(v128.load(run.keyAddress(row)), i64x2.splat(1)));
  }
  return run.stampAddress(0);
}

/** Answers keys for as long as each lies in the walk's leaf or the next. Returns how many. */
function walk(keys: usize, count: i32): i32 {
  let i = 0;
  let leaf = walked;
  let low = leaf.previous ? leaf.previous.lastKey + 1 : i64.MIN_VALUE;
  let high = leaf.lastKey;
  for (; i < count; i++) {
    const key = load<i64>(keys + (i << 3));
    if (key < low) break;
    if (key > high) {
      const next = leaf.next;
      if (!next) {
        setAnswer(i, 0);
        continue;
      }
      if (key > next.lastKey) break;
      low = high + 1;
      high = next.lastKey;
      leaf = next;
      // A table's leaves lie further apart than the processor looks ahead.
      if (FOR_TABLES && next.next) prefetchLeaf(next.next.address);
    }
    setAnswer(i, leaf.address + ((inline.always(bisect(leaf.address, key)) - leaf.address) >> 3));
  }
  walked = leaf;
  return i;
}

/** Answers the first of some cells with the first entry that is not below each. Returns how many it has answered. */
function locate(list: List, keys: usize, left: i32): i32 {
  const most = min(left, MOST_ANSWERS);
  let count = walked ? walk(keys, most) : 0;
  served += count;
  if (count) return count;
  count = served < WORTH_WALKING ? most : 1;
  findBounds(list, keys, count);
  const last = answerOf(count - 1);
  walked = list.first.capacity < FULL ? NONE : last ? Block.at(last) : list.last;
  served = 0;
  return count;
}

/** No cell comes after the greatest, so what was found for that is wrong. */
function boundOf(i: i32, key: i64, past: bool): usize {
  return select<usize>(0, answerOf(i), i32(past) & i32(key == PADDING));
}

/**
 * Finds the entry on one side of each key, unless that is further away than the distance in WITHIN. At the
 * key's origin, which is below `rows`, the outcome is its handle, or NO_CELL for none. The third run gets its number there, or
 * `fallback`. The list has entries. For a table each row is its own origin, and its outcome is the position, or 0.
 */
export function findRun(list: List, run: Run, count: i32, rows: i32, side: i32, fallback: f64): void {
  for (let row = 0; count < rows && row < rows; row++) {
    store<i32>(row << 2, NO_CELL, OUTCOMES);
    store<f64>(row << 3, fallback, THIRD_RUN + RUN_NUMBERS);
  }
  const past = side == NEAREST || (side & ABOVE) != 0;
  const stepsBack = side == NEAREST || (side & BELOW) != 0;
  const within = load<u64>(WITHIN);
  const last = list.last.address + list.last.count - 1;
  const keys = startSearch(run, count, past);
  for (let row = 0; row < count;) {
    for (let i = 0, some = locate(list, keys + (row << 3), count - row); i < some; i++, row++) {
      const key = run.key(row);
      const bound = inline.always(boundOf(i, key, past));
      let match = !stepsBack ? bound : bound ? inline.always(previousOf(bound)) : last;
      if (side == EXACT) {
        if (match) match = select<usize>(match, 0, inline.always(keyAt(match)) == key);
      } else if (side == NEAREST) {
        if (bound) if (!match || distanceTo(list, bound, key) < distanceTo(list, match, key)) match = bound;
      }
      if (~within) if (match) if (inline.always(distanceTo(list, match, key)) > within) match = 0;
      if (FOR_TABLES) {
        store<usize>(row << 2, match, OUTCOMES);
        continue;
      }
      let outcome = NO_CELL;
      let number = fallback;
      if (match) {
        const leaf = Block.at(match);
        const slot = <i32>(match - leaf.address);
        if (list.numeric) number = load<f64>(leaf.valueAddress(slot));
        outcome = list.numeric ? 0 : leaf.handle(slot);
      }
      store<i32>(run.origin(row) << 2, outcome, OUTCOMES);
      store<f64>(run.origin(row) << 3, number, THIRD_RUN + RUN_NUMBERS);
    }
  }
}

/** Leaves as each row's outcome how many entries lie below its key or, if `past`, not above it. The list has entries. */
export function rankRun(list: List, run: Run, count: i32, past: bool): void {
  const keys = startSearch(run, count, past);
  let leaf = list.first;
  let start = 0;
  for (let row = 0; row < count;) {
    for (let i = 0, some = locate(list, keys + (row << 3), count - row); i < some; i++, row++) {
      const bound = inline.always(boundOf(i, run.key(row), past));
      if (bound && Block.at(bound) != leaf) {
        start = Block.at(bound) == leaf.next ? start + leaf.count : indexOf(list, Block.at(bound).address);
        leaf = Block.at(bound);
      }
      store<i32>(row << 2, bound ? start + slotOf(bound) : list.size, OUTCOMES);
    }
  }
}
