// The operations on one staged key, each a single call from JavaScript.

import { Block, slotOf } from "./block";
import { insertBefore } from "./insert";
import { isScalar, textOf, textSize, withText } from "./keys";
import { ADDED, FOUND, KEY, OUTCOME, REPEAT, REPEATED, REPLACE, STAMP, STRING_KEYS, VALUE } from "./layout";
import { recount } from "./links";
import { claim, freeText, List } from "./list";
import { answerFor } from "./read-scalar";
import { removeInLeaf } from "./remove";
import { findAtLeast, findReferenced, found, skipRun, stagedKey } from "./search";
import { descend } from "./search-scalar";
import { append, insertInside } from "./write-scalar";

/** As `getNumber`, for any kind of key. */
export function get(list: List): i32 {
  const position = find(list);
  return answerFor(list, position ? Block.at(position).valueAddress(slotOf(position)) : 0);
}

/** The newest entry under the key, or 0. */
export function find(list: List): usize {
  const position = inline.always(findAtLeast(list, false));
  return found ? position : 0;
}

/** The first entry that has a greater key, or has this key and a stamp below the staged one. */
export function seek(list: List): usize {
  const position = inline.always(findAtLeast(list, false));
  return found ? skipRun(position, load<f64>(STAMP)) : position;
}

/** Stores the staged value, in a list of numbers. */
export function setNumber(position: usize): void {
  const leaf = Block.at(position);
  store<f64>(leaf.valueAddress(slotOf(position)), load<f64>(VALUE));
  recount(leaf, 0);
}

/** Copies the staged text into memory that the list owns. Returns the copy, or 0. */
function keepText(list: List): usize {
  const staged = textOf(load<i64>(KEY));
  const text = claim(list, textSize(staged));
  if (text) memory.copy(text, staged, textSize(staged));
  return text;
}

/** The rest of `put`, once the first entry at or above the key is known. */
function putAt(list: List, position: usize, present: bool, mode: i32, value: i64): usize {
  if (present && mode != REPEAT) {
    if (mode == REPLACE && list.numeric) setNumber(position);
    store<i32>(OUTCOME, FOUND);
    return position;
  }
  store<i32>(OUTCOME, present ? REPEATED : ADDED);
  let key = present ? Block.at(position).key(slotOf(position)) : stagedKey(list);
  let text: usize = 0;
  if (list.kind == STRING_KEYS && !present) {
    text = keepText(list);
    if (!text) return 0;
    key = withText(key, text);
  }
  const inserted = insertBefore(list, position, key, value, load<f64>(STAMP));
  if (!inserted && text) freeText(list, text);
  return inserted;
}

/**
 * Stores `handle` or, in a list of numbers, the staged value. Returns the entry's position and sets OUTCOME, or
 * returns 0 when memory has run out. Replacing a handle is left to the caller, who may want to keep it.
 */
export function put(list: List, mode: i32, handle: i32): usize {
  const value = list.numeric ? load<i64>(VALUE) : <i64>handle;
  if (!isScalar(list.kind)) {
    const position = inline.always(findReferenced(list));
    return putAt(list, position, found, mode, value);
  }
  const key = inline.always(stagedKey(list));
  store<i32>(OUTCOME, ADDED);
  const appended = inline.always(append(list, key, value, load<f64>(STAMP)));
  if (appended) return appended;
  const position = inline.always(descend(list, key, true));
  if (!position) return putAt(list, 0, false, mode, value);
  const leaf = Block.at(position);
  const slot = slotOf(position);
  if (leaf.key(slot) == key) return putAt(list, position, true, mode, value);
  if (i32(leaf.count == leaf.capacity) | i32(list.stamped)) return putAt(list, position, false, mode, value);
  if (list.numeric) inline.always(insertInside<i64>(list, leaf, slot, key, value));
  else inline.always(insertInside<i32>(list, leaf, slot, key, handle));
  return position;
}

/** Removes the newest entry under the key, leaving its cells in KEY and VALUE. Its text is not freed. */
export function take(list: List): bool {
  const position = inline.always(findAtLeast(list, true));
  if (!found) return false;
  const leaf = Block.at(position);
  store<i64>(KEY, leaf.key(slotOf(position)));
  store<i64>(VALUE, leaf.value(slotOf(position)));
  removeInLeaf(list, position, 1);
  return true;
}
