// WebAssembly cannot prefetch, so loads stand in. Asking for many cache lines at once lets their misses overlap.

import { Block, FULL, LINKS } from "./block";
import { KEYS, TOUCHED } from "./layout";

/** Takes the sum of such loads, so that they are not optimised away. */
export function touched(sum: i32): void {
  store<i32>(TOUCHED, sum);
}

/** Starts loading a full leaf's keys, and its handles or first numbers, all at once. */
export function touchLeaf(at: usize): void {
  if (FULL < 64) return;
  // The fewest instructions: a load that could trap is kept even when nothing uses it.
  load<i32>(at, KEYS - 4);
  load<i32>(at, KEYS);
  load<i32>(at, KEYS + 64);
  load<i32>(at, KEYS + 128);
  load<i32>(at, KEYS + 256);
  load<i32>(at, KEYS + 320);
  load<i32>(at, KEYS + 384);
  load<i32>(at, KEYS + 448);
  load<i32>(at, LINKS);
  load<i32>(at, LINKS + 64);
  load<i32>(at, LINKS + 128);
  load<i32>(at, LINKS + 192);
}

/** The lowest express lane of a large list does not stay in the cache either. */
export function touchExpress(at: usize): void {
  if (FULL < 64) return;
  inline.always(touchLeaf(at));
  load<i32>(at, LINKS + 256);
  load<i32>(at, LINKS + 320);
  load<i32>(at, LINKS + 384);
  load<i32>(at, LINKS + 448);
}

/** Starts loading a leaf. Its size comes from elsewhere, or its header would have to arrive first. */
export function touchWhole(leaf: Block, bytes: u32): void {
  let sum = 0;
  for (let at = leaf.address, end = at + bytes - 128; at < end; at += 192) {
    sum += load<i32>(at) + load<i32>(at, 64) + load<i32>(at, 128);
  }
  touched(sum);
}
