// The maps that are in the middle of a call which runs user code. Such a map refuses changes, and keeps its list.

import type { Version } from "./versions.js";

export interface Lockable {
  readonly share: { readonly version: Version } | undefined;
}

/** A stack, and not a field of each map, which small maps would feel. */
export const locks = { depth: 0, held: [] as (Lockable | undefined)[] };

export function lock(store: Lockable): void {
  locks.held[locks.depth++] = store;
}

export function unlock(): void {
  locks.held[--locks.depth] = undefined;
}

export function locked<T>(store: Lockable, action: () => T): T {
  lock(store);
  try {
    return action();
  } finally {
    unlock();
  }
}

export function isLocked(store: Lockable): boolean {
  return locks.depth > 0 && locks.held.includes(store);
}

/** Whether a locked map is at this version, whose list must then stay where it is. */
export function isInUse(version: Version): boolean {
  return locks.depth > 0 && locks.held.some((store) => store?.share?.version === version);
}
