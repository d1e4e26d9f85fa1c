// Copying entries out as arrays.

import { END, readEncodedKeys, readGroups, readKeys, readRepeats, readValues } from "../core/index.js";
import { describe, requireBoolean } from "../errors.js";
import { BIGINT_CELL, type Key, NUMBER_CELL, type Order, TEXT_CELL } from "../keys/order.js";
import { timeOf, typeOf } from "../keys/types.js";
import { isTypedArray, newKeyArray, newWorkArray, type Target } from "../rows/chunks.js";
import type { Slice } from "../rows/slices.js";
import { NUMBERS } from "../rows/store.js";
import { listOf } from "../state/access.js";
import { allOf, type Contents, contentsOf } from "../state/contents.js";
import type { Owner } from "../state/state.js";
import { RANGE_FIELDS, readRange, sliceOfRange } from "./ranges.js";

/** An array of the type that `toArrays` gives. */
function newUserKeyArray({ cell, type, keepsUserKeys }: Order, length: number): Target {
  return newKeyArray(keepsUserKeys || type === "date" ? undefined : cell, length);
}

export function encodedKeysOf({ list, config }: Contents, slice: Slice): Target<Key> {
  const keys = newWorkArray(config.order.cell, slice[1] - slice[0]);
  readEncodedKeys(list, slice, keys);
  return keys;
}

function keysInto(target: Target, { list }: Contents, slice: Slice): Target {
  readKeys(list, slice, target);
  return target;
}

function valuesInto(target: Target, { list }: Contents, slice: Slice): Target {
  readValues(list, slice, target);
  return target;
}

export function keysOf(contents: Contents, slice = allOf(contents)): unknown[] {
  return keysInto(new Array(slice[1] - slice[0]), contents, slice) as unknown[];
}

export function valuesOf(contents: Contents, slice = allOf(contents)): unknown[] {
  return valuesInto(new Array(slice[1] - slice[0]), contents, slice) as unknown[];
}

/** As `toArrays` gives them. */
export function keyColumnOf(contents: Contents, slice = allOf(contents)): Target {
  return keysInto(newUserKeyArray(contents.config.order, slice[1] - slice[0]), contents, slice);
}

/** In a Float64Array if they are sure to be numbers. */
export function valueColumnOf(contents: Contents, slice = allOf(contents)): Target {
  const isTyped = contents.list.store === NUMBERS || contents.config.onlyNumbers;
  return isTyped ? valuesInto(new Float64Array(slice[1] - slice[0]), contents, slice) : valuesOf(contents, slice);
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

function typedKeysOf(contents: Contents, slice: Slice): Target {
  const { cell, type, by, compare } = contents.config.order;
  const [from, to] = slice;
  if (compare && type === "bigint" && from === to) return new BigInt64Array(0);
  if (by || compare) return asTyped(keysOf(contents, slice), "key", from);
  if (cell === TEXT_CELL) throw notTyped("key", `these are ${type} keys`);
  return keysInto(newKeyArray(type === "bigint" ? BIGINT_CELL : NUMBER_CELL, to - from), contents, slice);
}

function valuesAsAsked(contents: Contents, slice: Slice, typed: boolean): Target {
  if (typed) return asTyped(valueColumnOf(contents, slice), "value", slice[0]);
  return contents.config.onlyNumbers ? valueColumnOf(contents, slice) : valuesOf(contents, slice);
}

const ARRAY_FIELDS = [...RANGE_FIELDS, "typed"];

/** For `toArrays`, and for a set's `toArray`. */
export function columnsOfRange(owner: Owner, options: unknown, wanted: "keys" | "entries") {
  const { typed = false } = (options ?? {}) as { typed?: boolean };
  const range = readRange(owner, options, ARRAY_FIELDS);
  requireBoolean(typed, "typed");
  const contents = contentsOf(owner);
  const slice = sliceOfRange(owner, contents.list, range);
  const keys = typed ? typedKeysOf(contents, slice) : keyColumnOf(contents, slice);
  const values = wanted === "entries" ? valuesAsAsked(contents, slice, typed) : [];
  if (range.reverse) {
    keys.reverse();
    values.reverse();
  }
  return { keys, values };
}

/** Turns the entries of each key round where they run newest first. Returns whether any key repeats. */
export function putOldestFirst({ list, config, mayRepeat }: Contents, slice: Slice, ...columns: Target[]): boolean {
  if (!mayRepeat) return false;
  const repeated = readRepeats(list, slice);
  for (const column of config.oldestFirst ? [] : columns) {
    for (let start = 0, end = 1; start < column.length; start = end++) {
      while (repeated[end]) end++;
      for (let low = start, high = end - 1; low < high; low++, high--) {
        [column[low], column[high]] = [column[high], column[low]];
      }
    }
  }
  return repeated.includes(1);
}

/** Each key once, as `toArrays` gives it, and how many entries it has. */
export function groupsOf(owner: Owner, slice: Slice): { keys: Target; counts: Uint32Array } {
  const { list, config } = contentsOf(owner);
  return readGroups(list, slice, (length) => newUserKeyArray(config.order, length));
}

export function uniqueKeysOf(owner: Owner): Target {
  const list = listOf(owner);
  return readGroups(list, [0, list.size], (length) => new Array(length)).keys;
}

/** Each key with its first value. */
export function toStdMap(owner: Owner): Map<unknown, unknown> {
  const list = listOf(owner);
  const map = new Map();
  for (let at = list.first; at !== END; at = list.passStamps(at, Infinity)) map.set(list.keyAt(at), list.valueAt(at));
  return map;
}
