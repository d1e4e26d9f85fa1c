// Writing a run into a list, as if row by row. Rows that follow the last entry are appended a leaf at a time, and the others
// are put. A list of compared keys takes only rows that follow or repeat the last key, and must be renumbered afterwards.

import { flipNegative, isSameKey, isScalar, order, withHighWord } from "../cells";
import { enlarge, insertAt, split } from "../edit/insert";
import { Block, FULL, keyAt, previousOf, slotOf } from "../lanes/block";
import { outdateSummaries, recount } from "../lanes/links";
import { addStamps, freeText, List, newText, PACKED } from "../lanes/list";
import { indexOf } from "../lanes/rank";
import {
  NO_TIE,
  APPENDED,
  BY_SUM,
  INSERTED,
  COMPARE_KEYS,
  FOUND,
  KEEP,
  KEY,
  TIE_WITH_NEXT,
  TIE_WITH_PREVIOUS,
  LOG,
  LOG_RECORD,
  NUMBER_KEYS,
  OUTCOMES,
  REPEAT,
  REPLACE,
  ROOM,
  TEXT_KEYS,
  VALUE,
  WITH_LOG,
  WITH_STAMPS,
} from "../layout";
import { prefetch, prefetchRange } from "../memory/prefetch";
import { DEEP, requireStack, SHALLOW } from "../memory/stack";
import { answerOf, findBounds } from "../search/batch";
import { descend } from "../search/descend";
import { ifHolds } from "../search/look-up";
import { passStamps } from "../search/ties";
import { findText } from "../text/search";
import { compareTexts, textOf } from "../text/text";
import { combined } from "./merge";
import { copyColumn, Run } from "./run";

/** How many rows are looked up together, so that their cache misses overlap. */
const TOGETHER = 32;
/** A smaller list stays in the cache. */
const FEWEST_THAT_MISS = FULL < 64 ? 100 : 200000;

/** The facade fills in the first six fields and reads the next three, at the addresses in layout.ts. */
@unmanaged
class WriteJob {
  list: List;
  run: Run;
  /** What becomes of a row whose key is there. */
  mode: i32;
  columns: i32;
  /** A free segment for a new leaf, or -1 if the item array may lack room. */
  segment: i32;
  /** The most memory that one step may take. */
  room: i32;
  /** Whether memory has run out. */
  failed: i32;
  /** Whether a row was out of order. */
  late: i32;
  /** How many records the log has. */
  logged: i32;
  firstRow: i32;
}

/**
 * Whether an entry can be added without the facade. Only it can grow memory. And only at the first row may a list with an item array
 * take a block: that takes a segment, and moves the handles of the rows before.
 */
function mayAdd(job: WriteJob, row: i32, needsBlock: bool): bool {
  if (row == job.firstRow) return !needsBlock || job.segment >= 0;
  return load<i32>(ROOM) >= job.room && !(needsBlock && job.list.width);
}

function fail(job: WriteJob, row: i32): i32 {
  job.failed = 1;
  return row;
}

/** Searching for a long text takes memory, which an undo may lack. So its entry goes by index, and any other by its row's origin. */
function nameInLog(job: WriteJob, row: i32, position: usize): i32 {
  const list = job.list;
  return list.kind == TEXT_KEYS ? indexOf(list, position) : job.run.origin(row);
}

function log(job: WriteJob, name: i32, what: i32, before: f64): void {
  const record = <usize>job.logged * LOG_RECORD;
  store<i32>(record, name, LOG);
  store<i32>(record, what, LOG + 4);
  store<f64>(record, before, LOG + 8);
  job.logged++;
}

function stampOf(job: WriteJob, row: i32): f64 {
  return job.columns & WITH_STAMPS ? job.run.stamp(row) : 0;
}

/** The first row in [from, to) that does not follow the one before it, or the list's last entry. */
function endOfAscent(job: WriteJob, from: i32, to: i32): i32 {
  const list = job.list;
  const run = job.run;
  const kind = list.kind;
  const leaf = list.last;
  let row = list.size ? from : from + 1;
  let key = list.size ? leaf.lastKey : run.key(from);
  if (isScalar(kind) && job.mode != REPEAT) {
    for (; row < to && run.key(row) > key; row++) key = run.key(row);
    return row;
  }
  let stamp = list.size ? leaf.stamp(leaf.count - 1) : stampOf(job, from);
  for (; row < to; row++) {
    const next = run.key(row);
    let sign = i32(next > key) - i32(next < key);
    if (kind == TEXT_KEYS) sign = compareTexts(textOf(next), textOf(key));
    else if (kind == COMPARE_KEYS) sign = i32(next >> 32 != key >> 32);
    const nextStamp = inline.always(stampOf(job, row));
    if (!(i32(sign > 0) | (i32(sign == 0) & i32(job.mode == REPEAT) & i32(nextStamp > stamp)))) break;
    key = next;
    stamp = nextStamp;
  }
  return row;
}

/** The cell of the list's own copy of a text, or 0. `previous` is that of the entry before, which may share it, or 0. */
function ownText(job: WriteJob, key: i64, previous: i64): i64 {
  if (job.mode == REPEAT && previous && !compareTexts(textOf(key), textOf(previous))) return previous;
  return withHighWord(0, newText(job.list, textOf(key)));
}

function hasStamps(job: WriteJob, from: i32, to: i32): bool {
  for (let row = from; job.columns & WITH_STAMPS && row < to; row++) if (job.run.stamp(row) != 0) return true;
  return false;
}

/** Fills the last leaf, or a new one, with the rows in [from, to). They follow, and fit. Returns the row at which it stopped. */
function append(job: WriteJob, from: i32, to: i32, needsBlock: bool): i32 {
  const list = job.list;
  const run = job.run;
  // All that the first row needs is had before a leaf is added, since none may stay empty.
  if (hasStamps(job, from, to) && !addStamps(list, list.last)) return fail(job, from);
  const hasTexts = list.kind == TEXT_KEYS;
  const last = list.size ? list.last.lastKey : 0;
  let text = hasTexts ? ownText(job, run.key(from), last) : 0;
  if (hasTexts && !text) return fail(job, from);
  if (
    needsBlock &&
    !(list.last.capacity < FULL ? !!enlarge(list, list.last) : split(list, list.last, list.last.count, job.segment))
  ) {
    if (hasTexts && text != last) freeText(list, textOf(text));
    return fail(job, from);
  }
  const leaf = list.last;
  const slot = leaf.count;
  let count = to - from;
  if (!hasTexts) copyColumn(leaf.keyAddress(slot), run.keyAddress(from), count);
  for (let i = 0; hasTexts && i < count; i++) {
    if (i) text = ownText(job, run.key(from + i), text);
    if (text) store<i64>(leaf.keyAddress(slot + i), text);
    else count = fail(job, i);
  }
  if (list.numeric) copyColumn(leaf.valueAddress(slot), run.numberAddress(from), count);
  if (leaf.stamps && job.columns & WITH_STAMPS) copyColumn(leaf.stampAddress(slot), run.stampAddress(from), count);
  else if (leaf.stamps) memory.fill(leaf.stampAddress(slot), 0, count << 3);
  for (let i = 0; list.width && i < count; i++) store<i32>((from + i) << 2, (leaf.handle(slot + i) << 1) | 1, OUTCOMES);
  if (job.columns & WITH_LOG) log(job, APPENDED, count, 0);
  leaf.outdateHints();
  leaf.count += count;
  list.size += count;
  recount(list, leaf, count, true);
  return from + count;
}

/** For a row whose key is there already. */
function update(job: WriteJob, row: i32, position: usize): void {
  const list = job.list;
  const run = job.run;
  const leaf = Block.at(position);
  if (list.width) store<i32>(row << 2, leaf.handle(slotOf(position)) << 1, OUTCOMES);
  if (job.mode == KEEP) return;
  const address = leaf.valueAddress(slotOf(position));
  const before = load<f64>(address);
  if (job.columns & WITH_LOG) log(job, inline.always(nameInLog(job, row, position)), row, before);
  if (!list.numeric) return;
  const mode = job.mode;
  store<f64>(address, mode == REPLACE ? run.number(row) : inline.always(combined(mode, before, run.number(row))));
  inline.always(outdateSummaries(list, leaf));
}

/** Adds a row at `position`, which is the first entry that is not below its key. False if it has not. */
function insert(job: WriteJob, row: i32, position: usize, found: bool): bool {
  const list = job.list;
  const run = job.run;
  const stamp = inline.always(stampOf(job, row));
  const before = found ? passStamps(list, position, stamp) : position;
  const leaf = before ? Block.at(before) : list.last;
  if (!inline.always(mayAdd(job, row, leaf.count == leaf.capacity))) return false;
  store<i64>(KEY, list.kind == NUMBER_KEYS ? inline.always(flipNegative(run.key(row))) : run.key(row));
  store<f64>(VALUE, run.number(row));
  const tie = !found ? NO_TIE : before == position ? TIE_WITH_NEXT : TIE_WITH_PREVIOUS;
  const added = insertAt(list, before, tie, stamp, job.segment);
  if (!added) return fail(job, 0) != 0;
  if (list.width) store<i32>(row << 2, (Block.at(added).handle(slotOf(added)) << 1) | 1, OUTCOMES);
  if (job.columns & WITH_LOG) log(job, inline.always(nameInLog(job, row, added)), INSERTED, 0);
  return true;
}

/** Starts loading what writing some rows will touch, at the places that they have been answered with. */
function prefetchRows(job: WriteJob, from: i32, count: i32): void {
  const list = job.list;
  const run = job.run;
  for (let i = 0; i < count; i++) {
    if (!answerOf(i)) continue;
    const leaf = Block.at(answerOf(i));
    const slot = slotOf(answerOf(i));
    if (list.numeric) prefetch(leaf.valueAddress(slot));
    if (leaf.key(slot) == run.key(from + i) && job.mode != REPEAT) continue;
    inline.always(prefetchRange(leaf.keyAddress(slot), leaf.keyAddress(leaf.count) + 64));
    if (list.numeric) inline.always(prefetchRange(leaf.valueAddress(slot), leaf.valueAddress(leaf.count) + 64));
  }
}

/** A position that was the first not below a key, if the rows that were put since have left it so. Else 0. */
function ifStillBound(position: usize, key: i64): usize {
  const leaf = Block.at(position);
  const slot = slotOf(position);
  return slot && slot < leaf.count && leaf.key(slot - 1) < key && leaf.key(slot) >= key ? position : 0;
}

/** Puts the row `from`, and some that come after it and lie below the last key. Returns the row at which it stopped. */
function putSome(job: WriteJob, from: i32, to: i32): i32 {
  const list = job.list;
  const run = job.run;
  const scalar = isScalar(list.kind);
  const highest = list.last.lastKey;
  let end = from + 1;
  for (const most = scalar ? min(to, from + TOGETHER) : end; end < most && run.key(end) < highest;) end++;
  // Rows that are combined mostly find their key, and the directory finds that sooner than the lanes do.
  const misses = list.size >= FEWEST_THAT_MISS;
  const together = (misses || job.mode >= BY_SUM) && end > from + 1;
  if (together) findBounds(list, run.keyAddress(from), end - from);
  if (together && misses) prefetchRows(job, from, end - from);
  job.late = 1;
  for (let row = from; row < end; row++) {
    const key = run.key(row);
    let position = together ? inline.always(ifStillBound(answerOf(row - from), key)) : 0;
    if (!position) position = scalar ? inline.always(descend(list, key, true)) : findText(list, textOf(key), true);
    const found = scalar ? inline.always(ifHolds(position, key)) != 0 : load<i32>(FOUND) != 0;
    if (found && job.mode != REPEAT) inline.always(update(job, row, position));
    else if (!insert(job, row, position, found)) return row;
  }
  return end;
}

/** For a row that does not follow. One that repeats the last key, as sorted rows do, needs no search. */
function putOrUpdateLast(job: WriteJob, from: i32, to: i32): i32 {
  const list = job.list;
  const run = job.run;
  const kind = list.kind;
  const last = list.last.address + list.last.count - 1;
  const key = keyAt(last);
  const before = previousOf(last);
  if (job.mode == REPEAT || order(kind, run.key(from), key) || (before && isSameKey(kind, keyAt(before), key))) {
    assert(kind != COMPARE_KEYS, "compared keys come in order");
    return putSome(job, from, to);
  }
  do update(job, from++, last);
  while (from < to && !inline.always(order(kind, run.key(from), key)));
  return from;
}

/** Writes the rows in [from, to), and returns the row at which it stopped: see `mayAdd`. Leaves each row's outcome, if the list has an item array. */
export function writeRun(job: WriteJob, from: i32, to: i32): i32 {
  requireStack(DEEP + SHALLOW);
  const list = job.list;
  assert(job.mode < BY_SUM || list.numeric, "only numbers are combined");
  job.firstRow = from;
  job.failed = 0;
  while (from < to && !job.failed) {
    const leaf = list.last;
    // A lone leaf is filled to the brim if that spares a second.
    const limit = !leaf.parent && leaf.count + to - from <= leaf.capacity ? leaf.capacity : min(PACKED, leaf.capacity);
    const needsBlock = leaf.count >= limit;
    const fitting = !needsBlock ? limit - leaf.count : leaf.capacity < FULL ? 1 : PACKED;
    let end = endOfAscent(job, from, min(to, from + fitting));
    if (end == from) end = putOrUpdateLast(job, from, to);
    else end = mayAdd(job, from, needsBlock) ? append(job, from, end, needsBlock) : from;
    if (end == from) break;
    from = end;
  }
  return from;
}
