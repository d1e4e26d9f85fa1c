// All that the rest of the facade may ask about clones. Only this folder looks into clones/.

import { afterRemoval, copy, List, narrowAgain, NO_TIE, REPEATS } from "../core/index.js";
import { isLocked, setState, stateOf, writerOf } from "../holder.js";
import type { Key } from "../keys/order.js";
import type { Config } from "../options/config.js";
import { NUMBERS } from "../rows/store.js";
import { requireAlive, requireWritable } from "./access.js";
import { Clone } from "./clones/clone.js";
import { foundFamily, Share } from "./clones/family.js";
import { routeBetween } from "./clones/versions.js";
import { Empty } from "./empty.js";
import { type Owner, replaceState, type State } from "./state.js";
import { emptyState, restart } from "./whole.js";

/** A state with the entries of a map, under a config that stores them alike. */
function shareOf(source: Owner, config: Config): State {
  let state = stateOf(source);
  if (state instanceof List) {
    // A call that has locked the map goes on with the state that it has.
    if (isLocked(source)) return Object.assign(copy(state), { config });
    state = new Clone(state.config, state.flags, foundFamily(state));
    setState(source, state);
  }
  if (!(state instanceof Clone)) return emptyState(config);
  const clone = new Clone(config, 0, state.share);
  state.share.owners++;
  if (config.onlyNumbers || state.config.onlyNumbers) state.share.family.keepsStore = true;
  return clone;
}

export function assign(owner: Owner, source: Owner, config = stateOf(source).config): void {
  requireWritable(owner);
  const state = stateOf(owner);
  if (state instanceof Empty || !isSharedWith(owner, source)) {
    restart(owner, shareOf(source, config), stateOf(source).flags & REPEATS);
  } else {
    state.config = config;
  }
}

/** For the result of an operation that has started as a clone: what it stores must not slow the map that it came from. */
export function keepStoresApart<T extends Owner>(result: T): T {
  const state = stateOf(result);
  if (state instanceof Clone) state.share.family.keepsStore = true;
  return result;
}

/** Starts the result of an operation as a clone that no map `isSharedWith`. */
export function fork(result: Owner, source: Owner, config: Config): void {
  assign(result, source, config);
  const state = stateOf(keepStoresApart(result));
  if (state instanceof Clone) state.unshare();
}

/** Whether a map and all its clones keep numbers in the core. */
export function sharesOnlyNumbers(owner: Owner): boolean {
  const state = stateOf(owner);
  return (state instanceof Clone ? state.share.family.list : state).store === NUMBERS;
}

export function isSharedWith(first: Owner, second: Owner): boolean {
  requireAlive(first);
  requireAlive(second);
  const a = stateOf(first);
  const b = stateOf(second);
  if (a instanceof Clone) return b instanceof Clone && a.share === b.share;
  return a === b || (a instanceof Empty && b instanceof Empty);
}

export function isDetached(owner: Owner): boolean {
  requireAlive(owner);
  const state = stateOf(owner);
  return !(state instanceof Clone) || state.share.owners === 1;
}

export function detach(owner: Owner): void {
  requireWritable(owner);
  if (!isDetached(owner)) stateOf(owner).prepare(owner, Infinity);
}

/**
 * Readies a map for this many writes, so that none of them needs a copy. Returns its list if that is now its own, and
 * `undefined` if it has none, or stays a clone and must record each write.
 */
export function reserveWrites(owner: Owner, writes: number): List | undefined {
  const list = writerOf(owner).prepare(owner, writes);
  return stateOf(owner) === list ? list : undefined;
}

/** Runs some writes to a map that is a clone, after `reserveWrites`. If they fail, it goes back to its version before. */
export function revertingOnFailure(owner: Owner, write: () => void): void {
  const { share, config } = stateOf(owner) as Clone;
  const { family } = share;
  const { store } = family.list;
  const before = new Clone(config, 0, new Share(family, share.version, share.size, share.writesLeft));
  family.shares++;
  try {
    write();
  } catch (error) {
    replaceState(owner, before, afterRemoval(stateOf(owner).flags));
    // The last writer gets the list back with no copy, and so with no memory.
    family.lastWriter = before.share.id;
    if (family.list.store !== store) narrowAgain(before.read(), store);
    throw error;
  }
  before.release();
}

/** One write on the way from one clone to another. A side that has no entry is ABSENT. */
export interface Change {
  readonly key: Key;
  readonly userKey: unknown;
  readonly from: unknown;
  readonly to: unknown;
  /** Whether no other entry had its key. */
  isAlone: boolean;
}

/** Missing unless the maps are clones, at most so many writes apart. They are copies, which no later use of a clone alters. */
export function changesBetween(owner: Owner, other: Owner, most: number): Change[] | undefined {
  const [a, b] = [stateOf(owner), stateOf(other)];
  if (!(a instanceof Clone && b instanceof Clone) || a.share.family !== b.share.family) return undefined;
  const route = routeBetween(a.share.version, b.share.version, most);
  if (route === undefined) return undefined;
  const changes: Change[] = [];
  for (const { key, userKey, before, after, tie } of route.made) {
    changes.push({ key: key!, userKey, from: before, to: after, isAlone: tie === NO_TIE });
  }
  for (const { key, userKey, before, after, tie } of route.undone.reverse()) {
    changes.push({ key: key!, userKey, from: after, to: before, isAlone: tie === NO_TIE });
  }
  return changes;
}
