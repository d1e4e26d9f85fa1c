// Giving a map another state: copying, clearing and disposing.

import { REPEATS } from "../core/list/flags.js";
import { List } from "../core/list/list.js";
import { storeNeededBy } from "../core/list/passes.js";
import { closeIfVacant } from "../core/memory/pool.js";
import { copy, copyInStore } from "../core/runs/build.js";
import { classOf, endGeneration, isLocked, setState, stateOf, swapHolders } from "../holder.js";
import { type Config, DEFAULT_CONFIG, withoutUnit } from "../options/config.js";
import { NUMBERS } from "../rows/store.js";
import { requireAlive, requireWritable } from "./access.js";
import { Clone } from "./clone.js";
import { DISPOSED, Empty, isDisposed, NEW } from "./empty.js";
import { foundFamily } from "./family.js";
import { type Owner, replaceState, type State } from "./state.js";

export function emptyState(config: Config): State {
  return config === DEFAULT_CONFIG ? NEW : new Empty(config);
}

/** Gives a map entries that none of its iterators has seen. */
export function restart(owner: Owner, next: State, flags: number): void {
  endGeneration(owner);
  replaceState(owner, next, flags);
}

/** A state with the entries of a map, under a config that stores them alike. */
function shareOf(source: Owner, config: Config): State {
  let state = stateOf(source);
  if (state instanceof List) {
    // A call that has locked the map goes on with the state that it has.
    if (isLocked(source)) return Object.assign(copy(state), { config });
    setState(source, (state = new Clone(state.config, state.flags, foundFamily(state))));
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

/** Whether a map and all its clones keep numbers in the core. */
export function sharesOnlyNumbers(owner: Owner): boolean {
  const state = stateOf(owner);
  return (state instanceof Clone ? state.share.family.list : state).store === NUMBERS;
}

export function swap(first: Owner, second: Owner): void {
  requireWritable(first);
  requireWritable(second);
  swapHolders(first, second);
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

export function clear(owner: Owner): void {
  requireWritable(owner);
  restart(owner, emptyState(withoutUnit(stateOf(owner).config)), 0);
}

export function dispose(owner: Owner): void {
  if (isDisposed(owner)) return;
  requireWritable(owner);
  restart(owner, DISPOSED[classOf(owner)], 0);
}

/** Gives a map a list that was made from its entries, in which they have kept their stamps. */
export function adopt(owner: Owner, list: List, config: Config, flags: number): void {
  list.config = config;
  replaceState(owner, list, flags);
}

/** A copy packs the leaves and the item array, and needs no wider store than its values do. */
export function squeeze(owner: Owner): void {
  requireWritable(owner);
  const state = stateOf(owner);
  const list = state.read();
  closeIfVacant(list.heap, list.bytes);
  if (list.size === 0) restart(owner, emptyState(state.config), 0);
  else adopt(owner, copyInStore(list, storeNeededBy(list)), state.config, state.flags);
}
