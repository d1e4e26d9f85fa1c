// New maps from old ones. Each fills `result`, which is a new map's store.

import { DIFFERENCE, INTERSECTION, UNION } from "../../assembly/layout.js";
import { isSameKind } from "../keys/compared.js";
import { copy, copyWithValues, type Edges } from "../memory/copy.js";
import type { Format, List } from "../memory/list.js";
import { closeIfSparse } from "../memory/pool.js";
import { columnsToInsert, everything, keysOf } from "../queries/arrays.js";
import { edgesWhere, extend, removeEdges, scan } from "../queries/by-value.js";
import { spanOfKey } from "../queries/ranges.js";
import { amend, type Config, DEFAULT_CONFIG } from "../state/config.js";
import type { Store } from "../state/store.js";
import { checkEntries, checkKeys } from "./columns.js";
import { merged } from "./insert.js";

/** One map is searched for the keys of another, and not merged with it, if it is this many times as large. */
const LOPSIDED = 8;

function become(result: Store, list: List | undefined, config: Config): void {
  result.clear();
  result.adopt(list);
  result.config = config;
}

export function copyEdges(result: Store, store: Store, edges: Edges): void {
  const list = store.readable();
  become(result, list && copy(list, edges), store.config);
}

export function mapValues(result: Store, store: Store, change: (value: never, key: never) => unknown): void {
  const values = new Array<unknown>(store.size);
  scan(store, everything(store), (list, at, index) => {
    values[index] = change(list.valueAt(at) as never, list.userKeyAt(at) as never);
  });
  const config = amend(store.config, { numeric: false, equals: DEFAULT_CONFIG.equals });
  const list = store.readable();
  become(result, list && copyWithValues(list, config as Format, values), config);
}

/** The entries of a large map whose keys are in a small one. */
function edgesOfKeys(store: Store, other: Store): Edges {
  const keys = keysOf(other, everything(other), false) as unknown[];
  if (keys.length > 0) checkKeys(store.config, keys);
  const edges: Edges = [];
  let end = 0;
  for (const [from, to] of keys.map((key) => spanOfKey(store, key)).sort((a, b) => a[0] - b[0])) {
    if (from >= end && to > from) extend(edges, from, (end = to));
  }
  return edges;
}

function keysAlone(store: Store) {
  return { keys: keysOf(store, everything(store), true), values: [], repeats: false };
}

/** The union, intersection or difference of two stores, with the options of the first. */
export function combine(result: Store, store: Store, other: Store, rule: number): void {
  const [size, otherSize] = [store.size, other.size];
  if (rule !== UNION && size * LOPSIDED < otherSize && isSameKind(store.config.kind, other.config.kind)) {
    const edges = edgesWhere(store, (_, key) => other.has(key) === (rule === INTERSECTION));
    copyEdges(result, store, edges);
  } else if (rule !== UNION && otherSize * LOPSIDED < size) {
    const edges = edgesOfKeys(store, other);
    if (rule !== DIFFERENCE) return copyEdges(result, store, edges);
    result.clear();
    result.assignUnshared(store);
    removeEdges(result, edges);
  } else {
    const { keys, values, repeats } = rule === UNION ? columnsToInsert(other) : keysAlone(other);
    const entries = checkEntries(rule === UNION ? store.config : amend(store.config, { numeric: false }), keys, values);
    if (entries) become(result, ...merged(store, entries, repeats, rule));
    else copyEdges(result, store, rule === INTERSECTION ? [] : everything(store));
  }
}

/** A copy packs the leaves and renumbers the handles. */
export function squeeze(store: Store): void {
  store.requireWritable();
  const list = store.readable();
  if (list === undefined) return;
  closeIfSparse(list.heap);
  store.adopt(list.size === 0 ? undefined : copy(list));
}
