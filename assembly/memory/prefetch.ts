// WebAssembly cannot prefetch, so loads stand in. Asking for many cache lines at once lets their misses overlap.
// A load that could trap is kept even when nothing uses it.

import { FULL } from "../lanes/block";

export function prefetch(address: usize): void {
  load<i32>(address);
}

/** Starts loading a full leaf's header, its keys and its offsets. A search starts in the line left out. */
export function prefetchLeaf(at: usize): void {
  if (FULL < 64) return;
  load<i32>(at);
  load<i32>(at, 64);
  load<i32>(at, 128);
  load<i32>(at, 192);
  load<i32>(at, 320);
  load<i32>(at, 384);
  load<i32>(at, 448);
  load<i32>(at, 512);
  load<i32>(at, 576);
}

/** Starts loading the rest of a full block: a leaf's numbers, or an express block's links. */
export function prefetchSecondColumn(at: usize): void {
  if (FULL < 64) return;
  load<i32>(at, 640);
  load<i32>(at, 704);
  load<i32>(at, 768);
  load<i32>(at, 832);
  load<i32>(at, 896);
  load<i32>(at, 960);
  load<i32>(at, 1024);
}

export function prefetchRange(from: usize, to: usize): void {
  for (; from < to; from += 64) load<i32>(from);
}
