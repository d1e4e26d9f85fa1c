// What a map's state remembers of its past, a bit each, and the stamps that follow from it.
//
// A stamp is an entry's time of insertion, with the sign that makes equal keys ascend by it. A new entry gets one if its
// key alone might not identify it: the map takes repeated keys, or has removed an entry after giving out an iterator.

import type { Config } from "../../options/config.js";

/** It has given out an iterator that stands on one entry. */
export const WATCHED = 1;
/** It has removed an entry since, so a new one under that key could be mistaken for it. */
export const REMOVED = 2;
/** It has been given a key with leave to repeat it. Without this, no two entries share a key. */
export const REPEATS = 4;
/** Its list has taken or freed memory, and may now fit better in another heap. */
export const RESIZED = 8;
/** REMOVED or REPEATS. */
export const STAMPING = 6;

export function afterRemoval(flags: number): number {
  return flags | ((flags & WATCHED) << 1);
}

const clock = { now: 0 };

/** The first of `count` new stamps, which run away from 0. The clock is an f64 at heart, and never wraps. */
export function nextStamp({ oldestFirst }: Config, count = 1): number {
  const first = clock.now + 1;
  clock.now += count;
  return oldestFirst ? first : -first;
}
