// Copying entries out as arrays.

import { stateOf } from "../holder.js";
import type { Key, Order } from "../keys/order.js";
import { END, type Position } from "../memory/core.js";
import { REPEATS } from "../memory/flags.js";
import type { List } from "../memory/list.js";
import {
  newKeyArray,
  newWorkArray,
  readKeys,
  readRepeats,
  readSortKeys,
  readValues,
  type Target,
} from "../memory/passes.js";
import { listOf } from "../state/access.js";
import type { Owner } from "../state/state.js";
import { forEachKey } from "./entries.js";
import { readRange, type Span, spanOfRange } from "./ranges.js";

/** An array of the type that `toArrays` gives. */
export function newUserKeyArray({ cell, type, holdsKeys }: Order, length: number): Target {
  return newKeyArray(holdsKeys || type === "date" ? undefined : cell, length);
}

function fill<T extends Target<never>>(
  owner: Owner,
  from: number,
  target: T,
  read: (list: List, at: Position, target: T) => unknown,
): T {
  const list = listOf(owner);
  read(list, target.length === 0 ? END : list.positionAt(from), target);
  return target;
}

export function sortKeysOf(owner: Owner, [from, to]: Span): Target<Key> {
  return fill(owner, from, newWorkArray(stateOf(owner).config.order.cell, to - from) as Target<never>, readSortKeys);
}

/** In a plain array or, if `typed`, as `toArrays` gives them. */
export function keysOf(owner: Owner, [from, to]: Span, typed: boolean): Target {
  const target = typed ? newUserKeyArray(stateOf(owner).config.order, to - from) : new Array(to - from);
  return fill(owner, from, target as Target<never>, readKeys);
}

export function valuesOf(owner: Owner, [from, to]: Span, typed: boolean): Target {
  const Type = typed && stateOf(owner).config.numeric ? Float64Array : Array;
  return fill(owner, from, new Type(to - from) as unknown as Target<never>, readValues);
}

export function columnsOfRange(owner: Owner, options: unknown): { keys: Target; values: Target } {
  const range = readRange(owner, options);
  const span = spanOfRange(owner, listOf(owner), range);
  const columns = { keys: keysOf(owner, span, true), values: valuesOf(owner, span, true) };
  if (range.reverse) {
    columns.keys.reverse();
    columns.values.reverse();
  }
  return columns;
}

/** Turns the entries of each key round where they run newest first. Returns whether any key repeats. */
export function putOldestFirst(owner: Owner, [from, to]: Span, ...columns: Target[]): boolean {
  const state = stateOf(owner);
  if ((state.flags & REPEATS) === 0 || from === to) return false;
  const list = state.read();
  const repeated = readRepeats(list, list.positionAt(from), to - from);
  for (const column of state.config.oldestFirst ? [] : columns) {
    for (let start = 0, end = 1; start < column.length; start = end++) {
      while (repeated[end]) end++;
      for (let low = start, high = end - 1; low < high; low++, high--) {
        [column[low], column[high]] = [column[high], column[low]];
      }
    }
  }
  return repeated.includes(1);
}

/** What `read` gives for the first entry of each key. */
export function mapKeys<T>(list: List, read: (list: List, start: Position) => T): T[] {
  const results: T[] = [];
  forEachKey(list, 0, list.size, (start) => results.push(read(list, start)));
  return results;
}
