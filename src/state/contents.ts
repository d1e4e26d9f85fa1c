// What a job reads of a map. It takes this once, and asks the map for nothing more.
//
// Invariants:
// 1. A clone may answer with another list each time that it is asked, and that may have another store. So positions and stores
//    belong to the list that gave them, and only indexes carry over.
// 2. Using any clone may change the list of another. So a job that runs user code, or reads two maps, pins its lists.

import { type List, REPEATS } from "../core/index.js";
import { locked, stateOf } from "../holder.js";
import type { Config } from "../options/config.js";
import type { Slice } from "../rows/slices.js";
import type { Owner } from "./state.js";

export interface Contents {
  /** The map, which a comparator finds locked. */
  readonly owner: Owner;
  readonly list: List;
  /** The map's own. That of a list which clones share is only sure to have the same order. */
  readonly config: Config;
  /** Whether any entries may share a key. */
  readonly mayRepeat: boolean;
}

/** Good until user code runs, or a clone of the map is used. */
export function contentsOf(owner: Owner): Contents {
  const state = stateOf(owner);
  return { owner, list: state.read(), config: state.config, mayRepeat: (state.flags & REPEATS) !== 0 };
}

export function allOf({ list }: Contents): Slice {
  return [0, list.size];
}

/** Runs a job while the map is locked and its list is pinned. User code may read the map, and do anything to its clones. */
export function withContents<T>(owner: Owner, job: (contents: Contents) => T): T {
  const contents = contentsOf(owner);
  contents.list.pins++;
  try {
    return locked(owner, job, contents);
  } finally {
    contents.list.pins--;
  }
}

/** As `withContents`, for two maps that may be clones of one another, or the same. */
export function withBoth<T>(owner: Owner, other: Owner, job: (mine: Contents, theirs: Contents) => T): T {
  return withContents(owner, (mine) => withContents(other, (theirs) => job(mine, theirs)));
}
