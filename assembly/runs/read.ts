// Copying a list's entries into a run.

import { isSameKey, withHighWord } from "../cells";
import { Block, slotOf } from "../lanes/block";
import { List, STAMPED } from "../lanes/list";
import { indexOf, positionAt } from "../lanes/rank";
import {
  GATHERED,
  NEXT_INDEX,
  OUTCOMES,
  RUN_TEXT_BYTES,
  RUN_TEXTS,
  TEXT_START,
  WITH_HANDLES,
  WITH_NUMBERS,
  WITH_STAMPS,
  WITHOUT_KEYS,
} from "../layout";
import { prefetch } from "../memory/prefetch";
import { passStamps } from "../search/ties";
import { copyText, lengthOf, textOf } from "../text/text";
import { copyColumn, Run } from "./run";

/** Copies `count` entries from `position` on to the rows from `row` on, in the columns that are wanted. */
export function readRun(run: Run, row: i32, position: usize, count: i32, columns: i32): void {
  let leaf = Block.at(position);
  for (let slot = slotOf(position); count > 0; slot = 0, leaf = leaf.next) {
    const taken = min(leaf.count - slot, count);
    if (!(columns & WITHOUT_KEYS)) copyColumn(run.keyAddress(row), leaf.keyAddress(slot), taken);
    if (columns & WITH_NUMBERS) copyColumn(run.numberAddress(row), leaf.valueAddress(slot), taken);
    if (columns & WITH_STAMPS) {
      if (leaf.stamps) copyColumn(run.stampAddress(row), leaf.stampAddress(slot), taken);
      else memory.fill(run.stampAddress(row), 0, taken << 3);
    }
    if (columns & WITH_HANDLES) {
      const segment = i32x4.splat(leaf.segment);
      const offsets = leaf.offsetAddress(slot);
      for (let i = 0; i < taken; i += 4) {
        const four = i32x4.extend_low_i16x8_u(v128.load8x8_u(offsets + i));
        v128.store(run.originAddress(row + i), i32x4.add(segment, four));
      }
    }
    row += taken;
    count -= taken;
  }
}

/**
 * Copies the texts of a run's first rows to its own room for them, so that it can go to another heap. Returns how many rows
 * have found room, and leaves in GATHERED the bytes that they take.
 */
export function gatherTexts(run: Run, count: i32): i32 {
  const room = changetype<usize>(run) + RUN_TEXTS;
  let used = 0;
  let row = 0;
  for (; row < count; row++) {
    if (row + 16 < count) prefetch(textOf(run.key(row + 16)));
    const text = textOf(run.key(row));
    const bytes = TEXT_START + lengthOf(text);
    if (<u32>bytes > <u32>(RUN_TEXT_BYTES - used)) break;
    inline.always(copyText(room + used, text));
    store<i64>(run.keyAddress(row), withHighWord(0, room + used));
    used += (bytes + 7) & ~7;
  }
  store<i32>(GATHERED, used);
  return row;
}

/**
 * Makes a row of each key among the entries in [from, to), up to `most`: its cell, its first position as the origin, and how
 * many entries it has as the outcome. Returns how many rows, and leaves in NEXT_INDEX the index at which it stopped.
 */
export function groupRun(list: List, run: Run, from: i32, to: i32, most: i32): i32 {
  const kind = list.kind;
  let position = positionAt(list, from);
  let row = 0;
  for (; row < most && from < to; row++) {
    const leaf = Block.at(position);
    const key = leaf.key(slotOf(position));
    let end = slotOf(position) + 1;
    while (end < leaf.count && inline.always(isSameKey(kind, leaf.key(end), key))) end++;
    const mayGoOn = end == leaf.count && (list.flags & STAMPED) != 0;
    const after = mayGoOn ? passStamps(list, position, Infinity) : leaf.position(end);
    const count = min(mayGoOn ? indexOf(list, after) - from : end - slotOf(position), to - from);
    run.setRow(row, key, 0, <i32>position);
    store<i32>(row << 2, count, OUTCOMES);
    from += count;
    position = after;
  }
  store<i32>(NEXT_INDEX, from);
  return row;
}
