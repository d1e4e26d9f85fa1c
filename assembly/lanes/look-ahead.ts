// Loading leaves ahead of a pass, which reads their entries from outside the core.

import { prefetchRange } from "../memory/prefetch";
import { Block, FULL, LINKS } from "./block";
import { linkTo } from "./links";

/**
 * Starts loading the leaf of a position, and its next siblings in the direction of `step`, until they hold `entries`.
 * Their addresses come from the parent, so no load waits for another. Returns how many entries they hold.
 */
export function lookAhead(position: usize, step: i32, entries: i32): i32 {
  const leaf = Block.at(position);
  const parent = leaf.parent;
  if (!parent) return leaf.count;
  let loaded = 0;
  for (let slot = linkTo(parent, leaf); loaded < entries && <u32>slot < <u32>parent.count; slot += step) {
    prefetchRange(parent.child(slot).address, parent.child(slot).address + LINKS + FULL * 4);
    loaded += parent.span(slot);
  }
  return loaded;
}
