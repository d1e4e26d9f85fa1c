// Giving a map another state: clearing, swapping, repacking and disposing.

import { type List, squeezed } from "../core/index.js";
import { classOf, endGeneration, stateOf, swapHolders } from "../holder.js";
import { type Config, DEFAULT_CONFIG, withoutUnit } from "../options/config.js";
import { requireWritable } from "./access.js";
import { DISPOSED, Empty, isDisposed, NEW } from "./empty.js";
import { type Owner, replaceState, type State } from "./state.js";

export function emptyState(config: Config): State {
  return config === DEFAULT_CONFIG ? NEW : new Empty(config);
}

/** Gives a map entries that none of its iterators has seen. */
export function restart(owner: Owner, next: State, flags: number): void {
  endGeneration(owner);
  replaceState(owner, next, flags);
}

export function swap(first: Owner, second: Owner): void {
  requireWritable(first);
  requireWritable(second);
  swapHolders(first, second);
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
  const list = squeezed(state.read());
  if (list === undefined) restart(owner, emptyState(state.config), 0);
  else adopt(owner, list, state.config, state.flags);
}
