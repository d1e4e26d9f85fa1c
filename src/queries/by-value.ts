// Finding and removing entries by their values, with user callbacks that may not change the map.

import { copy, type Edges } from "../memory/copy.js";
import { END, type Position } from "../memory/core.js";
import { type EntryVisitor, findValues, forEachEntry, sameValueZero } from "../memory/passes.js";
import { locked } from "../state/locks.js";
import type { Store } from "../state/store.js";
import type { Span } from "./ranges.js";

/** Calls `visit` for each entry of the span, with the map locked, until it returns true. */
export function scan(store: Store, [from, to]: Span, visit: EntryVisitor): void {
  const list = store.readable();
  if (list !== undefined) locked(store, () => forEachEntry(list, from, to, visit));
}

/** The indexes of the entries that hold a value. There may be more than the `most` that are wanted. */
export function indexesOfValue(store: Store, span: Span, value: unknown, most = Infinity): number[] {
  const { equals } = store.config;
  const [from, to] = span;
  if (equals === sameValueZero && from < to) {
    const list = store.readable()!;
    return findValues(list, list.positionAt(from), to - from, value, most).map((offset) => from + offset);
  }
  const indexes: number[] = [];
  scan(store, span, (list, at, index) => equals(list.valueAt(at), value) && indexes.push(index) >= most);
  return indexes;
}

export function findValue(store: Store, span: Span, value: unknown): Position {
  const [index] = indexesOfValue(store, span, value, 1);
  return index === undefined ? END : store.readable()!.positionAt(index);
}

/** Adds a stretch that starts no earlier than the last one ends. */
export function extend(edges: Edges, from: number, to: number): void {
  if (edges.length > 0 && edges[edges.length - 1] === from) edges[edges.length - 1] = to;
  else edges.push(from, to);
}

/** The entries for which `test` holds. */
export function edgesWhere(store: Store, test: (value: never, key: never) => unknown): Edges {
  const edges: Edges = [];
  scan(store, [0, store.size], (list, at, index) => {
    if (test(list.valueAt(at) as never, list.userKeyAt(at) as never)) extend(edges, index, index + 1);
  });
  return edges;
}

/** Removes all these stretches or, where memory runs out, none. Returns how many entries went. */
export function removeEdges(store: Store, edges: Edges): number {
  store.requireWritable();
  const { size } = store;
  let count = 0;
  for (let i = 0; i < edges.length; i += 2) count += edges[i + 1] - edges[i];
  if (count === 0) return 0;
  if (edges.length > size / 8 + 16) {
    // With this many gaps to close, it is quicker to copy what lies between them.
    store.adopt(copy(store.readable()!, [0, ...edges, size]));
    if (store.watch) store.watch.removed = true;
  } else {
    store.writable(count);
    for (let i = edges.length - 2; i >= 0; i -= 2) store.removeSpan(edges[i], edges[i + 1] - edges[i]);
  }
  return count;
}

export function removeValue(store: Store, span: Span, value: unknown): number {
  const edges: Edges = [];
  for (const index of indexesOfValue(store, span, value)) extend(edges, index, index + 1);
  return removeEdges(store, edges);
}
