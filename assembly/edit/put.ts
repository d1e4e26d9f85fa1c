// Finding a key and writing under it in one call, wherever no block need change. insert.ts adds an entry in any case.

import { isScalar } from "../cells";
import { Block, keyAt, LINKS, slotOf } from "../lanes/block";
import { outdateSummaries } from "../lanes/links";
import { List, STAMPED } from "../lanes/list";
import {
  NO_TIE,
  COMPARE_KEYS,
  FOUND,
  KEY,
  KEYS,
  TIE,
  TIE_WITH_NEXT,
  TIE_WITH_PREVIOUS,
  NOT_SIMPLE,
  POSITION,
  REPEAT,
  REPLACE,
  TEXT_KEYS,
  VALUE,
} from "../layout";
import { descend } from "../search/descend";
import { lowerBound, stagedKey } from "../search/look-up";
import { takeRecent } from "../search/recent";
import { passStamps } from "../search/ties";
import { compareTexts, isLong, textOf } from "../text/text";
import { insertAt } from "./insert";
import { shiftEntries, shiftOffsets } from "./shift";

/** For a key above all others. Nothing shifts, and each link on the way up is the last of its block. */
function append(list: List, leaf: Block, key: i64): void {
  for (let block = leaf.parent; block; block = block.parent) {
    const afterLast = block.address + (block.count << 3);
    store<i64>(afterLast, key, KEYS - 8);
    store<i32>(afterLast, load<i32>(afterLast, LINKS - 4) + 1, LINKS - 4);
    if (list.numeric) block.stale |= (<u64>1) << (block.count - 1);
  }
}

/** Before the entry that `descend` has just found, so the leaf's last key stays. */
function openInside(leaf: Block, slot: i32, numeric: bool): void {
  for (let block = leaf.parent; block; block = block.parent) {
    const link = block.lastSlot;
    block.setSpan(link, block.span(link) + 1);
    if (numeric) block.stale |= (<u64>1) << link;
  }
  const count = leaf.count;
  const keys = leaf.keyAddress(slot);
  const numbers = numeric ? leaf.valueAddress(slot) : 0;
  if (leaf.hasHandles) inline.always(shiftOffsets(leaf, count, slot, 1));
  inline.always(shiftEntries(keys, numbers, numeric, count - slot, 1));
}

function answer(position: usize, added: i32): i32 {
  store<usize>(POSITION, position);
  const leaf = Block.at(position);
  return leaf.hasHandles ? (leaf.handle(slotOf(position)) << 1) | added : added;
}

function present(list: List, position: usize, mode: i32): i32 {
  if (list.numeric) if (mode == REPLACE) setNumber(list, position);
  return inline.always(answer(position, 0));
}

function add(list: List, position: usize, tie: i32, stamp: f64): i32 {
  const leaf = position ? Block.at(position) : list.last;
  const isHard = leaf.count == leaf.capacity || (list.kind == TEXT_KEYS && isLong(textOf(load<i64>(KEY))));
  const added: usize = isHard ? 0 : insertAt(list, position, tie, stamp, 0);
  if (added) return inline.always(answer(added, 1));
  store<usize>(POSITION, position);
  store<i32>(TIE, tie);
  return NOT_SIMPLE;
}

function putAny(list: List, mode: i32, stamp: f64): i32 {
  const position = lowerBound(list, true);
  if (!load<i32>(FOUND)) return add(list, position, NO_TIE, stamp);
  if (mode != REPEAT) return present(list, position, mode);
  // Equal keys ascend by stamp, and a new stamp is further from 0 than all others.
  if (stamp < 0) return add(list, position, TIE_WITH_NEXT, stamp);
  return add(list, passStamps(list, position, Infinity), TIE_WITH_PREVIOUS, stamp);
}

/** Whether a slot holds the staged key, in a list where no key repeats. The facade has searched for a compared key already. */
function holdsStagedKey(list: List, position: usize): bool {
  if (list.flags & STAMPED || list.kind == COMPARE_KEYS || slotOf(position) >= Block.at(position).count) return false;
  const cell = inline.always(keyAt(position));
  if (list.kind == TEXT_KEYS) return !compareTexts(textOf(cell), textOf(load<i64>(KEY)));
  return cell == inline.always(stagedKey(list));
}

/**
 * Writes under the staged key, by KEEP, REPLACE or REPEAT. Returns twice the entry's handle, plus 1 if it is new, and leaves
 * the entry in POSITION. Or returns NOT_SIMPLE, and leaves POSITION and TIE for `putAt`.
 * A scalar key without a stamp makes no call once the change has begun, and so needs no `requireStack`.
 */
export function put(list: List, mode: i32, stamp: f64): i32 {
  const root = list.root;
  const recent = inline.always(takeRecent(root));
  if (recent) {
    if (mode != REPEAT)
      if (inline.always(holdsStagedKey(list, recent))) return inline.always(present(list, recent, mode));
  }
  if (i32(!isScalar(list.kind)) | i32(stamp != 0)) return putAny(list, mode, stamp);
  const key = inline.always(stagedKey(list));
  const position = inline.always(descend(list, key, true));
  const leaf = position ? Block.at(position) : list.last;
  const slot = position ? slotOf(position) : leaf.count;
  if (position) if (leaf.key(slot) == key) return inline.always(present(list, position, mode));
  if (i32(leaf.count == leaf.capacity) | (<i32>leaf.stamps)) return add(list, position, NO_TIE, 0);
  if (!position) inline.always(append(list, leaf, key));
  else if (list.numeric) inline.always(openInside(leaf, slot, true));
  else inline.always(openInside(leaf, slot, false));
  list.size++;
  leaf.count++;
  store<i64>(leaf.keyAddress(slot), key);
  if (list.numeric) store<i64>(leaf.valueAddress(slot), load<i64>(VALUE));
  const added = leaf.address + slot;
  return inline.always(answer(added, 1));
}

/** Stores the staged number. */
export function setNumber(list: List, position: usize): void {
  const leaf = Block.at(position);
  inline.always(outdateSummaries(list, leaf));
  store<f64>(leaf.valueAddress(slotOf(position)), load<f64>(VALUE));
}

/** `insertAt`, with the result that `put` gives. Here NOT_SIMPLE means that memory has run out. */
export function putAt(list: List, position: usize, tie: i32, stamp: f64, segment: i32): i32 {
  const added = insertAt(list, position, tie, stamp, segment);
  return added ? inline.always(answer(added, 1)) : NOT_SIMPLE;
}
