// Finding an iterator's place again after its list has changed. Entries move, so it has kept its entry's key and stamp.

import { ABOVE, type BoundSide, type Position, REPEATS } from "../core/index.js";
import { stateOf } from "../holder.js";
import type { Key } from "../keys/order.js";
import type { Owner } from "../state/state.js";

/** The first entry AT_LEAST at, or ABOVE, the place of one that may be gone. The key is in the map's present order. */
export function resume(owner: Owner, key: Key, stamp: number, side: BoundSide): Position {
  const state = stateOf(owner);
  const list = state.read();
  // Without repeated keys, stamps tell no order.
  if ((state.flags & REPEATS) === 0) return list.seek(owner, key, side);
  const { position, isFound } = list.locate(owner, key);
  return isFound ? list.passStamps(position, side === ABOVE ? stamp : stamp - 1) : position;
}
