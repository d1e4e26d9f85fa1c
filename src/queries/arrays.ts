// Copying entries out as arrays.

import { REPEATS } from "../core/list/flags.js";
import type { List } from "../core/list/list.js";
import { readRepeats } from "../core/list/passes.js";
import { readEncodedKeys, readGroups, readKeys, readValues } from "../core/runs/read.js";
import { END } from "../core/terms.js";
import { describe, requireBoolean } from "../errors.js";
import { stateOf } from "../holder.js";
import type { Key, Order } from "../keys/order.js";
import { timeOf, typeOf } from "../keys/types.js";
import { isTypedArray, newKeyArray, newWorkArray, type Target } from "../rows/chunks.js";
import type { Slice } from "../rows/slices.js";
import { NUMBERS } from "../rows/store.js";
import { listOf } from "../state/access.js";
import type { Owner } from "../state/state.js";
import { RANGE_FIELDS, readRange, sliceOfRange } from "./ranges.js";

/** An array of the type that `toArrays` gives. */
export function newUserKeyArray({ cell, type, keepsUserKeys }: Order, length: number): Target {
  return newKeyArray(keepsUserKeys || type === "date" ? undefined : cell, length);
}

function filled<T>(
  owner: Owner,
  from: number,
  target: Target<T>,
  read: (list: List, from: number, target: Target<T>) => void,
) {
  const list = listOf(owner);
  if (target.length > 0) read(list, from, target);
  return target;
}

export function encodedKeysOf(owner: Owner, [from, to]: Slice): Target<Key> {
  return filled(owner, from, newWorkArray(stateOf(owner).config.order.cell, to - from), readEncodedKeys);
}

/** In a plain array or, if `typed`, as `toArrays` gives them. */
export function keysOf(owner: Owner, [from, to]: Slice, typed: boolean): Target {
  const target = typed ? newUserKeyArray(stateOf(owner).config.order, to - from) : new Array(to - from);
  return filled(owner, from, target, readKeys);
}

/** In a plain array or, if `typed` and the core holds them, in a Float64Array. */
export function valuesOf(owner: Owner, [from, to]: Slice, typed: boolean): Target {
  const isTyped = typed && (listOf(owner).store === NUMBERS || stateOf(owner).config.onlyNumbers);
  return filled<unknown>(owner, from, isTyped ? new Float64Array(to - from) : new Array(to - from), readValues);
}

function notTyped(what: string, found: string): TypeError {
  const kinds = what === "key" ? "numbers, dates or bigints" : "numbers or dates";
  return new TypeError(`The typed option needs ${what}s that are all ${kinds}, but ${found}: leave it out`);
}

/** For items that JavaScript holds. The first says of which kind all must be. */
function asTyped(items: Target, what: "key" | "value", from: number): Target {
  if (isTypedArray(items)) return items;
  const kind = typeOf(items[0]);
  const typed: Target = kind === "bigint" ? new BigInt64Array(items.length) : new Float64Array(items.length);
  const isKnown = kind === "number" || kind === "date" || (kind === "bigint" && what === "key");
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (!isKnown || typeOf(item) !== kind) throw notTyped(what, `the one at index ${from + i} is ${describe(item)}`);
    if (typeof item === "bigint" && BigInt.asIntN(64, item) !== item)
      throw notTyped(what, `the one at index ${from + i} is ${item}, which does not fit in 64 signed bits`);
    typed[i] = timeOf(item) ?? item;
  }
  return typed;
}

function typedKeysOf(owner: Owner, [from, to]: Slice): Target {
  const { order } = stateOf(owner).config;
  const { cell, type, by, compare } = order;
  if (by || compare)
    return from === to && !by && type === "bigint"
      ? new BigInt64Array(0)
      : asTyped(keysOf(owner, [from, to], false), "key", from);
  if (cell === "text") throw notTyped("key", `these are ${type} keys`);
  return filled<unknown>(owner, from, newKeyArray(type === "bigint" ? "bigint" : "number", to - from), readKeys);
}

const ARRAY_FIELDS = [...RANGE_FIELDS, "typed"];

/** For `toArrays`. A set has no values. */
export function columnsOfRange(owner: Owner, options: unknown, hasValues: boolean): { keys: Target; values: Target } {
  const { typed = false } = (options ?? {}) as { typed?: boolean };
  const range = readRange(owner, options, ARRAY_FIELDS);
  requireBoolean(typed, "typed");
  const slice = sliceOfRange(owner, listOf(owner), range);
  const keys = typed ? typedKeysOf(owner, slice) : keysOf(owner, slice, true);
  const read = hasValues ? valuesOf(owner, slice, typed || stateOf(owner).config.onlyNumbers) : [];
  const values = typed ? asTyped(read, "value", slice[0]) : read;
  if (range.reverse) {
    keys.reverse();
    values.reverse();
  }
  return { keys, values };
}

/** Turns the entries of each key round where they run newest first. Returns whether any key repeats. */
export function putOldestFirst(owner: Owner, [from, to]: Slice, ...columns: Target[]): boolean {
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

/** Each key once, in a plain array or, if `typed`, as `toArrays` gives it; and how many entries it has. */
export function groupsOf(owner: Owner, [from, to]: Slice, typed: boolean): { keys: Target; counts: Uint32Array } {
  const { order } = stateOf(owner).config;
  return readGroups(listOf(owner), from, to, (length) => (typed ? newUserKeyArray(order, length) : new Array(length)));
}

/** Each key with its first value. */
export function toStdMap(owner: Owner): Map<unknown, unknown> {
  const list = listOf(owner);
  const map = new Map();
  for (let at = list.first; at !== END; at = list.passStamps(at, Infinity)) map.set(list.keyAt(at), list.valueAt(at));
  return map;
}
