// One map's entries, by a user's key: checking it, and handing it to the map's state.

import {
  END,
  EXACT,
  KEEP,
  type List,
  narrowAgain,
  type Position,
  type PutMode,
  REPEATS,
  RESIZED,
  settle,
  type Side,
  widen,
  widenFor,
} from "../core/index.js";
import { requireUnlocked, stateOf, writerOf } from "../holder.js";
import { type Key, refusalOf, REFUSED, requireKey } from "../keys/order.js";
import { numberKeys } from "../keys/scalar.js";
import { type Config, notANumber } from "../options/config.js";
import { ANYTHING, NUMBERS, storeFor } from "../rows/store.js";
import type { Owner } from "./state.js";

export function listOf(owner: Owner): List {
  return stateOf(owner).read();
}

/** Whether any entries may share a key. */
export function mayRepeat(owner: Owner): boolean {
  return (stateOf(owner).flags & REPEATS) !== 0;
}

/** The key as the map's order takes it, or an error. */
export function encode(owner: Owner, key: unknown): Key {
  return requireKey(stateOf(owner).config.order, key, owner);
}

export function get(owner: Owner, key: unknown, fallback: unknown): unknown {
  const state = stateOf(owner);
  const { order } = state.config;
  if (state.store === NUMBERS && order === numberKeys && typeof key === "number")
    return (state as List).getNumber(key, fallback);
  const encoded = order.encode(key, owner);
  return encoded === REFUSED ? fallback : state.get(owner, encoded, fallback);
}

export function has(owner: Owner, key: unknown): boolean {
  const state = stateOf(owner);
  const encoded = state.config.order.encode(key, owner);
  return encoded !== REFUSED && state.has(owner, encoded);
}

/** The first entry under a key. A key that cannot be in the map is not found. */
export function find(owner: Owner, key: unknown): Position {
  const state = stateOf(owner);
  const encoded = state.config.order.encode(key, owner);
  return encoded === REFUSED ? END : state.read().seekByLanes(owner, encoded, EXACT);
}

/** The entry on one side of a key. */
export function seek(owner: Owner, key: unknown, side: Side): Position {
  const encoded = encode(owner, key);
  return listOf(owner).seek(owner, encoded, side);
}

/** Lets a list that a write has resized move to where it fits better. Returns where the entry at `position` then is. */
function settled(owner: Owner, position: Position): Position {
  const state = stateOf(owner);
  if ((state.flags & RESIZED) === 0) return position;
  state.flags &= ~RESIZED;
  return settle(state.read(), position);
}

/** Widens a plain map's list for a value. Returns where the entry at `position` then is. */
function widened(owner: Owner, value: unknown, position: Position): Position {
  requireUnlocked(owner);
  return widenFor(listOf(owner), value, position);
}

export function requireValue({ onlyNumbers }: Config, value: unknown): void {
  if (onlyNumbers && typeof value !== "number") throw notANumber(value);
}

/** Writes under a key, and returns the entry. */
export function put(owner: Owner, key: unknown, value: unknown, mode: PutMode): Position {
  const { order, onlyNumbers } = stateOf(owner).config;
  const encoded = order.encode(key, owner);
  if (encoded === REFUSED) throw refusalOf(order, key, owner);
  if (onlyNumbers && typeof value !== "number") throw notANumber(value);
  return putEncoded(owner, encoded, key, value, mode);
}

// oxlint-disable-next-line max-params -- as `List.put`
export function putEncoded(owner: Owner, key: Key, userKey: unknown, value: unknown, mode: PutMode): Position {
  const { store } = stateOf(owner);
  if (store !== ANYTHING && store !== storeFor(value)) return putWidening(owner, key, userKey, value, mode);
  return settled(owner, writerOf(owner).put(owner, key, userKey, value, mode));
}

/** For a plain map, whose list stays as narrow as it was unless the value is stored. */
// oxlint-disable-next-line max-params -- as `List.put`
function putWidening(owner: Owner, key: Key, userKey: unknown, value: unknown, mode: PutMode): Position {
  requireUnlocked(owner);
  const list = listOf(owner);
  const { store } = list;
  const present = mode === KEEP ? list.seek(owner, key, EXACT) : END;
  if (present !== END) return present;
  widen(list, ANYTHING);
  try {
    return settled(owner, list.put(owner, key, userKey, value, mode));
  } catch (error) {
    narrowAgain(list, store);
    throw error;
  }
}

export function setValueAt(owner: Owner, position: Position, value: unknown): void {
  const { config, store } = stateOf(owner);
  requireValue(config, value);
  writerOf(owner).setValue(owner, store === ANYTHING ? position : widened(owner, value, position), value);
}

export function requireAlive(owner: Owner): void {
  void stateOf(owner).config;
}

/** Throws unless the map may be changed. */
export function requireWritable(owner: Owner): void {
  requireAlive(owner);
  requireUnlocked(owner);
}

/** Removes `count` entries from `position` on, or none at the end. Returns the entry that followed them. */
export function removeAt(owner: Owner, position: Position, count: number): Position {
  if (position !== END && count > 0) return settled(owner, writerOf(owner).remove(owner, position, count));
  requireWritable(owner);
  return position;
}

export function removeByIndex(owner: Owner, index: number, count: number): number {
  removeAt(owner, count === 0 ? END : listOf(owner).positionAt(index), count);
  return count;
}

/** Removes every entry under a key, and counts them. */
export function removeKey(owner: Owner, key: unknown): number {
  const position = find(owner, key);
  const count = position === END ? 0 : (stateOf(owner).flags & REPEATS) === 0 ? 1 : listOf(owner).countTies(position);
  removeAt(owner, position, count);
  return count;
}
