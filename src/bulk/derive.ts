// New maps from old ones. Each fills `result`, which is a new map.

import { BY_LANES, EXACT, UNION } from "../../assembly/layout.js";
import { stateOf } from "../holder.js";
import { amend, type Config, DEFAULT_CONFIG } from "../memory/config.js";
import { copy, copyWithValues, type Edges } from "../memory/copy.js";
import { REPEATS } from "../memory/flags.js";
import { along } from "../memory/heap.js";
import type { List } from "../memory/list.js";
import { forEachLeaf } from "../memory/passes.js";
import { sortKeysOf } from "../queries/arrays.js";
import { extend, removeEdges, scan } from "../queries/by-value.js";
import { everything, spanOfRun } from "../queries/ranges.js";
import { listOf, pinned, requireWritable } from "../state/access.js";
import { Clone } from "../state/clone.js";
import type { Owner } from "../state/state.js";
import { assign, emptyState, restart } from "../state/whole.js";
import { entriesFrom, merged, withKeysOf } from "./insert.js";

/** One map is searched for the keys of another, and not walked beside it, if it is this many times as large. */
const LOPSIDED = 8;

/** `list` is missing where there are no entries. */
function become(result: Owner, list: List | undefined, config: Config, flags: number): void {
  requireWritable(result);
  if (list !== undefined) list.config = config;
  restart(result, list ?? emptyState(config), list === undefined ? 0 : flags & REPEATS);
}

export function copyEdges(result: Owner, owner: Owner, edges: Edges): void {
  const { config, flags, size } = stateOf(owner);
  become(result, size === 0 ? undefined : copy(listOf(owner), edges), config, flags);
}

export function mapValues(result: Owner, owner: Owner, change: (value: never, key: never) => unknown): void {
  const { size, flags } = stateOf(owner);
  const values = new Array<unknown>(size);
  scan(owner, [0, size], (list, at, index) => {
    values[index] = change(list.valueAt(at) as never, list.keyAt(at) as never);
  });
  const config = amend(stateOf(owner).config, { numeric: false, equals: DEFAULT_CONFIG.equals });
  become(result, size === 0 ? undefined : copyWithValues(listOf(owner), config, values), config, flags);
}

export function union(result: Owner, owner: Owner, other: Owner): void {
  if (stateOf(other).size === 0) return copyEdges(result, owner, everything(owner));
  const list = merged(owner, ...entriesFrom(owner, other), UNION);
  become(result, list, list.config, list.flags);
}

/** The entries whose keys are, or are not, in a map of the same order that is not far smaller. */
function edgesByPresence(owner: Owner, other: Owner, present: boolean): Edges {
  const { size, config } = stateOf(owner);
  const { order } = config;
  const isSearched = size * LOPSIDED < stateOf(other).size;
  const theirs = isSearched ? [] : sortKeysOf(other, everything(other));
  const edges: Edges = [];
  let passed = 0;
  // Not `scan`: its call for each entry and its prefetch of values, which are not read here, cost a third in a large map.
  pinned(owner, (list) =>
    forEachLeaf(list, list.first, size, (start, taken, done) => {
      for (let i = 0; i < taken; i++) {
        const key = list.sortKeyAt(along(start, i));
        let sign = 1;
        while (passed < theirs.length && (sign = order.order(theirs[passed], key)) < 0) passed++;
        const isThere = isSearched ? stateOf(other).has(other, key) : sign === 0;
        if (isThere === present) extend(edges, done + i, done + i + 1);
      }
    }),
  );
  return edges;
}

/** The entries of a large map whose keys are in a small one of the same order. */
function edgesOfKeys(owner: Owner, other: Owner): Edges {
  const keys = sortKeysOf(other, everything(other));
  const list = listOf(owner);
  const edges: Edges = [];
  for (let i = 0, end = 0; i < keys.length; i++) {
    const [from, to] = spanOfRun(list, list.seek(owner, keys[i], EXACT | BY_LANES));
    if (from >= end && to > from) extend(edges, from, (end = to));
  }
  return edges;
}

/** The intersection of two maps or, unless `present`, their difference. */
export function byPresence(result: Owner, owner: Owner, given: Owner, present: boolean): void {
  const other = withKeysOf(owner, given);
  if (stateOf(other).size * LOPSIDED >= stateOf(owner).size)
    return copyEdges(result, owner, edgesByPresence(owner, other, present));
  const edges = edgesOfKeys(owner, other);
  if (present) return copyEdges(result, owner, edges);
  assign(result, owner);
  const state = stateOf(result);
  if (state instanceof Clone) state.unshare();
  removeEdges(result, edges);
}
