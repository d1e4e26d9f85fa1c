// Finding an iterator's place again after its list has changed. Entries move, so it has kept its entry's key and stamp.

import { ABOVE, AT_LEAST, EXACT } from "../../assembly/layout.js";
import { stateOf } from "../holder.js";
import { translate } from "../keys/choose.js";
import { type Key, type Order, REFUSED } from "../keys/order.js";
import { REPEATS } from "../list/flags.js";
import { END, type Position } from "../memory/core.js";
import type { Owner } from "../state/state.js";

/**
 * The first entry after the place of one that may be gone or, unless `past`, the first that is not before it. `order` is the
 * one that the key was read in. After `assign` the map may have another, in which it has no place.
 */
export function resume(owner: Owner, order: Order, key: Key, stamp: number, past: boolean, strict: boolean): Position {
  const state = stateOf(owner);
  const now = state.config.order;
  const current = now === order || state.size === 0 ? key : translate(key, order, now, owner, strict);
  const list = state.read();
  if (current === REFUSED) return END;
  // Without repeated keys, stamps tell no order.
  if ((state.flags & REPEATS) === 0) return list.seek(owner, current, past ? ABOVE : AT_LEAST);
  const first = list.seek(owner, current, EXACT);
  return first === END ? list.reached : list.passStamps(first, past ? stamp : stamp - 1);
}
