// The memory that a batch may take. It is had before the first row is written, so a write cannot fail and needs no undoing.
//
// In one lane, n new slots that are appended take a new block for each FULL - 1, and each late one takes at most one more.
// Besides, every block that a split leaves is half full. So there is at most a split for each block's worth of old slots, and one for each
// half block of new ones.

import { FULL } from "../lanes/block";
import { blockBytes, List } from "../lanes/list";
import { fits, promise, shortfallOfMany } from "../memory/allocator";
import { firstDescent } from "./convert";
import { LATE_IN_BATCH, LATE_IN_TABLE, ROWS } from "./layout";
import { stagedKey } from "./stage";

/** The greatest key of the runs that have been surveyed. */
let highest: i64 = 0;

/** Counts the late rows among a batch's staged keys, a run at a time. */
export function surveyKeys(list: List, count: i32, isFirstRun: bool): void {
  const earlier = isFirstRun ? i64.MIN_VALUE : highest;
  const last = list.size ? list.last.lastKey : i64.MIN_VALUE;
  let inBatch = isFirstRun ? 0 : load<i32>(LATE_IN_BATCH);
  let inTable = isFirstRun ? 0 : load<i32>(LATE_IN_TABLE);
  let greatest = earlier;
  // Most runs ascend from beyond all earlier keys.
  const follows = count > 0 && stagedKey(0) > max(earlier, last) && firstDescent(ROWS, count) < 0;
  if (follows) greatest = stagedKey(count - 1);
  for (let row = 0; !follows && row < count; row++) {
    const key = inline.always(stagedKey(row));
    inBatch += i32(key < earlier);
    inTable += i32(key <= last);
    greatest = max(greatest, key);
  }
  highest = greatest;
  store<i32>(LATE_IN_BATCH, inBatch);
  store<i32>(LATE_IN_TABLE, inTable);
}

function mostNewBlocks(slots: u32, added: u32, late: u32, packed: u32): u32 {
  if (slots + added <= <u32>FULL) return 0;
  return min(added, min(added / packed + late, slots / FULL + added / (FULL / 2 - 1)) + 2);
}

function mostNewBytes(list: List, rows: u32, late: u32, reuses: bool): u64 {
  const leafBytes = blockBytes(list, 0, FULL);
  // A small leaf grows by steps, which together take less than this.
  const enlarging: u64 = list.first.capacity < FULL ? 3 * leafBytes : 0;
  let added = mostNewBlocks(list.size, rows, late, FULL);
  const leaves = shortfallOfMany(leafBytes, added, reuses);
  let express: u32 = 0;
  // No fewer than the lane below has blocks. One that is not at an end of its lane is a quarter full.
  let slots = list.bytes / leafBytes + 1;
  for (let lane = 1; added; lane++, slots = slots / (FULL >> 2) + 2) {
    const isNew = lane > list.root.lane;
    added = mostNewBlocks(isNew ? 1 : slots, added, min(late, added), FULL - 1);
    express += added + u32(isNew);
  }
  return enlarging + leaves + shortfallOfMany(blockBytes(list, 1, FULL), express, reuses);
}

/**
 * Makes sure of the memory for some rows, of which at most `late` lie below a key that is written before them. Returns 0 if it is there,
 * and otherwise the bytes for which the facade should make room.
 */
export function lackOfRoom(list: List, rows: u32, late: u32): f64 {
  let bytes = mostNewBytes(list, rows, late, false);
  if (!fits(bytes)) bytes = mostNewBytes(list, rows, late, true);
  return promise(bytes) ? 0 : <f64>(bytes + 64);
}
