// Matching a tuple within its group, which is the tuples that start with the same fields. The field after those is the measured
// one, and a stored tuple in which that is null matches nothing.

import {
  AT_LEAST,
  AT_MOST,
  BELOW,
  END,
  EXACT,
  type Match,
  NEAREST,
  type Position,
  type Side,
  textByteAt,
  textStartsWith,
} from "../core/index.js";
import { atIndex, describe } from "../errors.js";
import { lengthOfFields, readFields } from "../keys/reading.js";
import { NULL, unspell } from "../keys/spelling.js";
import { byteOf, endedWith, type Text } from "../keys/text.js";
import { timeOf, typeOf } from "../keys/types.js";
import type { Contents } from "../state/contents.js";

export interface GroupMatch extends Match {
  /** How many fields a match must share with its key. */
  readonly group: number | undefined;
  /** Whether a key that is missing matches nothing. */
  readonly skips: boolean;
}

/** Whether a field's tag is that of null, in either direction. */
function isNullTag(tag: number | undefined): tag is number {
  return tag === NULL || tag === (NULL ^ 0xff);
}

/** The entry on one side of a key that starts with the key's first `length` bytes, and has no null after them. */
function seekInGroup(contents: Contents, key: Text, length: number, side: Side): Position {
  const { owner, list } = contents;
  const position = list.seek(owner, key, side);
  if (position === END || !textStartsWith(list, position, key, length)) return END;
  const tag = textByteAt(list, position, length);
  if (!isNullTag(tag)) return position;
  if (side === EXACT) return END;
  // The group's nulls lie together, so one more search passes them all.
  return side === AT_MOST || side === BELOW
    ? seekInGroup(contents, endedWith(key, length, tag), length, BELOW)
    : seekInGroup(contents, endedWith(key, length, tag + 1), length, AT_LEAST);
}

function fieldOf(text: Text, index: number): unknown {
  return unspell(text, readFields)[index];
}

function noDistance(found: string, group: number, row: number): Error {
  const needed = `The field at index ${group} is measured, so it must be a number, a bigint or a date`;
  return atIndex(new TypeError(`${needed}, but it is ${found}`), row);
}

function distance(asked: unknown, stored: unknown, group: number, row: number): number | bigint {
  if (typeOf(asked) !== typeOf(stored))
    throw noDistance(`${describe(asked)} here and ${describe(stored)} in the map`, group, row);
  const [a, b] = [(timeOf(asked) ?? asked) as number, (timeOf(stored) ?? stored) as number];
  return a === b ? 0 : a < b ? b - a : a - b;
}

/** The entry on one side of a key that shares its first `group` fields, and is near enough in the next. */
export function matchInGroup(contents: Contents, match: GroupMatch, key: Text, row: number): Position {
  const { side, within, skips, group = 0 } = match;
  const length = unspell(key, (bytes, at, end) => lengthOfFields(bytes, at, end, group));
  if (side === EXACT) return seekInGroup(contents, key, length < 0 ? key[0] : length, side);
  if (length < 0) throw atIndex(new TypeError(`group is ${group}, but the key has fewer fields`), row);
  if (skips && length < key[0] && isNullTag(byteOf(key, length))) return END;
  if (side !== NEAREST && within === undefined) return seekInGroup(contents, key, length, side);
  const asked = fieldOf(key, group);
  if (!/^(number|bigint|date)$/.test(typeOf(asked)!)) throw noDistance(describe(asked), group, row);
  let best = END;
  let least = within ?? Infinity;
  // The floor comes last, and so wins a tie.
  for (const which of side === NEAREST ? ([AT_LEAST, AT_MOST] as const) : [side]) {
    const position = seekInGroup(contents, key, length, which);
    const stored = position === END ? undefined : fieldOf(contents.list.encodedKeyAt(position) as Text, group);
    const away = stored === undefined ? NaN : distance(asked, stored, group, row);
    if (away <= least) [best, least] = [position, away];
  }
  return best;
}
