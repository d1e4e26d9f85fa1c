// Matching a tuple within its group, which is the tuples that start with the same fields.

import { AT_LEAST, AT_MOST, NEAREST, TEXT_START } from "../../assembly/layout.js";
import { atIndex, describe } from "../errors.js";
import { lengthOfFields, readFields } from "../keys/reading.js";
import { unspell } from "../keys/spelling.js";
import { byteOf, type Text } from "../keys/text.js";
import { timeOf, typeOf } from "../keys/types.js";
import type { List } from "../list/list.js";
import { highWordAt } from "../memory/blocks.js";
import { END, type Position } from "../memory/core.js";
import type { Match } from "../runs/find.js";
import type { Owner } from "../state/state.js";

/** Whether the text of an entry starts with the first bytes of another. */
function startsWith({ heap }: List, position: Position, text: Text, length: number): boolean {
  const start = highWordAt(heap, position) >>> 0;
  if (heap.i32[start >>> 2] < length) return false;
  for (let i = 0; i < length; i++) if (heap.u8[start + TEXT_START + i] !== byteOf(text, i)) return false;
  return true;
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
export function matchInGroup(
  owner: Owner,
  list: List,
  key: Text,
  row: number,
  { side, within }: Match,
  group: number,
  skips: boolean,
): Position {
  const length = unspell(key, (bytes, at, end) => lengthOfFields(bytes, at, end, group));
  if (length < 0) throw atIndex(new TypeError(`group is ${group}, but the key has fewer fields`), row);
  const inGroup = (which: number): Position => {
    const position = list.seek(owner, key, which);
    return position !== END && startsWith(list, position, key, length) ? position : END;
  };
  if (side !== NEAREST && within === undefined && !skips) return inGroup(side);
  const asked = fieldOf(key, group);
  if (asked === null && skips) return END;
  if (side !== NEAREST && within === undefined) return inGroup(side);
  if (!/^(number|bigint|date)$/.test(typeOf(asked)!)) throw noDistance(describe(asked), group, row);
  let best = END;
  let least = within ?? Infinity;
  // The floor comes last, and so wins a tie.
  for (const which of side === NEAREST ? [AT_LEAST, AT_MOST] : [side]) {
    const position = inGroup(which);
    const away = position === END ? NaN : distance(asked, fieldOf(list.sortKeyAt(position) as Text, group), group, row);
    if (away <= least) [best, least] = [position, away];
  }
  return best;
}
