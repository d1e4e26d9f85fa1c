// Loading leaves ahead of an iteration, which reads their entries from outside the core.

import { Block, FULL } from "./block";
import { KEYS } from "./layout";
import { linkTo } from "./links";
import { touchLeaf } from "./touch";

/**
 * Starts loading a leaf that is not the root, and its next siblings in the direction of `step`, until they
 * hold `entries`. Their addresses come from the parent, so no load waits for another. Returns how many it loaded.
 */
export function touchAhead(leaf: Block, step: i32, entries: i32): i32 {
  const parent = leaf.parent;
  let leaves = 0;
  for (let slot = linkTo(parent, leaf); entries > 0 && <u32>slot < <u32>parent.count; slot += step, leaves++) {
    const at = parent.child(slot).address;
    inline.always(touchLeaf(at));
    // The line that `touchLeaf` leaves to a search's first probe.
    if (FULL == 64) load<i32>(at, KEYS + 192);
    entries -= parent.span(slot);
  }
  return leaves;
}
