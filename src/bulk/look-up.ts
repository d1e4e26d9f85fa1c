// Reading by many keys at once.

import { TEXT_KEYS } from "../../assembly/layout.js";
import { getBatch } from "../memory/passes.js";
import type { Store } from "../state/store.js";
import { admitAll, checkKeys, snapshotOf, toArray } from "./columns.js";

export function getMany(store: Store, column: unknown): unknown[] {
  const keys = snapshotOf(toArray(column, "keys"));
  const list = store.readable();
  const admitted = list && list.format.kind.code < TEXT_KEYS && admitAll(list.format.kind, keys);
  if (typeof admitted === "object") return getBatch(list!, admitted);
  const values = new Array<unknown>(keys.length);
  for (let i = 0; i < keys.length; i++) values[i] = store.get(keys[i], undefined);
  return values;
}

/** The edges of `histogram` or `buckets`, checked. */
export function readEdges(store: Store, column: unknown): ArrayLike<unknown> {
  const edges = snapshotOf(toArray(column, "edges"));
  store.requireAlive();
  if (edges.length > 0) checkKeys(store.config, edges);
  return edges;
}
