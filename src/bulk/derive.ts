// New maps from old ones. Each fills `result`, which is a new map.

import { BY_LANES, DIFFERENCE, EXACT, INTERSECTION, UNION } from "../../assembly/layout.js";
import { stateOf } from "../holder.js";
import { isSameOrder } from "../keys/order.js";
import { amend, type Config, DEFAULT_CONFIG } from "../memory/config.js";
import { copy, copyWithValues, type Edges } from "../memory/copy.js";
import { REPEATS } from "../memory/flags.js";
import type { List } from "../memory/list.js";
import { sortKeysOf } from "../queries/arrays.js";
import { extend, removeEdges, scan } from "../queries/by-value.js";
import { everything, spanOfRun } from "../queries/ranges.js";
import { listOf, pinned, requireWritable } from "../state/access.js";
import { Clone } from "../state/clone.js";
import type { Owner } from "../state/state.js";
import { assign, emptyState, restart } from "../state/whole.js";
import { entriesFrom, merged } from "./insert.js";

/** One map is searched for the keys of another, and not merged with it, if it is this many times as large. */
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

/** The entries of a small map whose keys are, or are not, in a large one of the same order. */
function edgesByPresence(owner: Owner, other: Owner, present: boolean): Edges {
  const keys = sortKeysOf(owner, everything(owner));
  const edges: Edges = [];
  pinned(owner, () => {
    for (let i = 0; i < keys.length; i++) if (stateOf(other).has(other, keys[i]) === present) extend(edges, i, i + 1);
  });
  return edges;
}

/** The entries of a large map whose keys are in a small one. */
function edgesOfKeys(owner: Owner, other: Owner): Edges {
  const [{ keys }] = entriesFrom(owner, other, false);
  const list = listOf(owner);
  const spans = Array.from(keys, (key) => spanOfRun(list, list.seek(owner, key, EXACT | BY_LANES)));
  const edges: Edges = [];
  let end = 0;
  for (const [from, to] of spans.sort((a, b) => a[0] - b[0]))
    if (from >= end && to > from) extend(edges, from, (end = to));
  return edges;
}

/** The union, intersection or difference of two maps, with the options of the first. */
export function combine(result: Owner, owner: Owner, other: Owner, rule: number): void {
  const { size, config } = stateOf(owner);
  const theirs = stateOf(other);
  if (rule !== UNION && size * LOPSIDED < theirs.size && isSameOrder(config.order, theirs.config.order)) {
    copyEdges(result, owner, edgesByPresence(owner, other, rule === INTERSECTION));
  } else if (rule !== UNION && theirs.size * LOPSIDED < size) {
    const edges = edgesOfKeys(owner, other);
    if (rule !== DIFFERENCE) return copyEdges(result, owner, edges);
    assign(result, owner);
    const state = stateOf(result);
    if (state instanceof Clone) state.unshare();
    removeEdges(result, edges);
  } else if (theirs.size === 0) {
    copyEdges(result, owner, everything(owner));
  } else {
    const list = merged(owner, ...entriesFrom(owner, other, rule === UNION), rule);
    become(result, list, list.config, list.flags);
  }
}
