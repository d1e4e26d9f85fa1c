// The operations on one staged key, each a single call from JavaScript.

import { Block, slotOf } from "./block";
import { isDirectoryDue } from "./directory";
import { insertBefore } from "./insert";
import { isScalar, textOf, textSize, withText } from "./keys";
import {
  ABOVE,
  ADDED,
  ADDED_IN_PLACE,
  BELOW,
  DIRECTORY_DUE,
  FOUND,
  KEY,
  NO_MEMORY,
  POSITION,
  REPEAT,
  REPEATED,
  REPLACE,
  STAMP,
  STRING_KEYS,
  VALUE,
} from "./layout";
import { recount } from "./links";
import { claim, freeText, List } from "./list";
import { answerFor } from "./read-scalar";
import { removeInLeaf } from "./remove";
import { findAtLeast, findReferenced, found, skipRun, stagedKey } from "./search";
import { descend } from "./search-scalar";
import { append, insertInside } from "./write-scalar";

function answerAt(list: List, position: usize): i32 {
  return inline.always(answerFor(list, position ? Block.at(position).valueAddress(slotOf(position)) : 0));
}

/** As `getNumber`, for any kind of key. */
export function get(list: List): i32 {
  const position = find(list);
  return position == <usize>DIRECTORY_DUE ? DIRECTORY_DUE : inline.always(answerAt(list, position));
}

/** The newest entry under the key, or 0. */
export function find(list: List): usize {
  if (isDirectoryDue(list)) return DIRECTORY_DUE;
  const position = inline.always(findAtLeast(list, false));
  return found ? position : 0;
}

/** The first entry that has a greater key, or has this key and a stamp below the staged one. */
export function seek(list: List): usize {
  if (isDirectoryDue(list)) return DIRECTORY_DUE;
  const position = inline.always(findAtLeast(list, false));
  return found ? skipRun(position, load<f64>(STAMP)) : position;
}

/** As `get`, for the nearest entry on one side of the key. It leaves that entry's cell in KEY. */
export function getBeside(list: List, side: i32): i32 {
  if (isDirectoryDue(list)) return DIRECTORY_DUE;
  let position = inline.always(findAtLeast(list, false));
  if (found) if (side & ABOVE) position = skipRun(position, 0);
  if (side & BELOW) {
    if (slotOf(position)) {
      position--;
    } else {
      const leaf = position ? Block.at(position).previous : list.last;
      position = leaf && leaf.count ? leaf.address + leaf.count - 1 : 0;
    }
  }
  if (!position) return -1;
  store<i64>(KEY, Block.at(position).key(slotOf(position)));
  return inline.always(answerAt(list, position));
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

function placed(position: usize, outcome: i32): i32 {
  store<usize>(POSITION, position);
  return outcome;
}

/** The rest of `put`, once the first entry at or above the key is known. */
function putAt(list: List, position: usize, present: bool, mode: i32, value: i64): i32 {
  if (present && mode != REPEAT) {
    if (mode == REPLACE && list.numeric) setNumber(position);
    return placed(position, FOUND);
  }
  let key = present ? Block.at(position).key(slotOf(position)) : stagedKey(list);
  let text: usize = 0;
  if (list.kind == STRING_KEYS && !present) {
    text = keepText(list);
    if (!text) return NO_MEMORY;
    key = withText(key, text);
  }
  const inserted = insertBefore(list, position, key, value, load<f64>(STAMP));
  if (inserted) return placed(inserted, present ? REPEATED : ADDED);
  if (text) freeText(list, text);
  return NO_MEMORY;
}

/**
 * Stores `handle` or, in a list of numbers, the staged value. Sets POSITION and returns what it did.
 * Replacing a handle is left to the caller, who may want to keep it.
 */
export function put(list: List, mode: i32, handle: i32): i32 {
  const value = list.numeric ? load<i64>(VALUE) : <i64>handle;
  if (!isScalar(list.kind)) {
    const position = inline.always(findReferenced(list));
    return putAt(list, position, found, mode, value);
  }
  const key = inline.always(stagedKey(list));
  const appended = inline.always(append(list, key, value, load<f64>(STAMP)));
  if (appended) return placed(appended, ADDED_IN_PLACE);
  const position = inline.always(descend(list, key, true));
  if (!position) return putAt(list, 0, false, mode, value);
  const leaf = Block.at(position);
  const slot = slotOf(position);
  if (leaf.key(slot) == key) return putAt(list, position, true, mode, value);
  if (i32(leaf.count == leaf.capacity) | i32(list.stamped)) return putAt(list, position, false, mode, value);
  if (list.numeric) inline.always(insertInside<i64>(list, leaf, slot, key, value));
  else inline.always(insertInside<i32>(list, leaf, slot, key, handle));
  return placed(position, ADDED_IN_PLACE);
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
