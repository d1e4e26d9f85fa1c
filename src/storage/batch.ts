// Operations on many keys at once. Those that write do so all or nothing.

import { INSERT, KEEP, REPEAT, UNION } from "../../assembly/layout.js";
import { atIndex, describe } from "../errors.js";
import { retireIfSparse } from "../heap/pool.js";
import { checkKeys, checkNumbers, type Column, firstRefused, sliceOf } from "./column.js";
import { type Batch, combine } from "./combine.js";
import { columnsToInsert } from "./spans.js";
import { LOWER, type Store } from "./store.js";

/** A batch is merged if it has this many entries, and at least this share of the map's. */
const FEWEST_MERGED = 32;
const LEAST_SHARE = 1 / 4;

/** Inserts one by one, and undoes by index if one fails: undoing neither allocates nor compares. */
function insertEach(store: Store, batch: Batch): void {
  const { keys, repeats } = batch;
  // The values may be the caller's own array, and a getter that changed the map would spoil the undoing.
  const values = store.locked(() => sliceOf(batch.values, 0, keys.length));
  const { config } = store;
  // No user can hold a store, so it can stand for "nothing was there".
  const ADDED = store;
  const undo: unknown[] = [];
  try {
    for (let i = 0; i < keys.length; i++) {
      const { size } = store;
      const position = store.put(keys[i], values[i], repeats ? REPEAT : KEEP);
      const list = store.list!;
      const added = list.size > size;
      undo.push(list.indexOf(position), added ? ADDED : list.valueAt(position));
      if (!added) list.setValueAt(position, values[i]);
    }
  } catch (error) {
    while (undo.length > 0) {
      const previous = undo.pop();
      const index = undo.pop() as number;
      if (previous === ADDED) store.removeSpan(index, 1);
      else store.list!.setValueAt(store.list!.positionAt(index), previous);
    }
    if (config.kind === undefined) store.adopt(undefined);
    store.config = config;
    throw error;
  }
}

export function insertColumns(store: Store, keys: Column, values: Column, repeats: boolean): void {
  store.requireWritable();
  if (keys.length !== values.length) {
    const error = new RangeError(`keys and values differ in length, ${keys.length} against ${values.length}`);
    throw atIndex(error, Math.min(keys.length, values.length));
  }
  if (keys.length === 0) return;
  const batch = { kind: checkKeys(store.config.kind, keys), keys, values, repeats };
  if (store.config.numeric) checkNumbers(values);
  if (keys.length < Math.max(FEWEST_MERGED, store.size * LEAST_SHARE)) insertEach(store, batch);
  else store.adopt(combine(store, batch, INSERT));
}

export function insertPairs(store: Store, pairs: unknown, repeats: boolean): void {
  if (typeof (pairs as Iterable<unknown>)[Symbol.iterator] !== "function") {
    throw new TypeError(`The entries must be an iterable of [key, value] pairs, not ${describe(pairs)}`);
  }
  const keys: unknown[] = [];
  const values: unknown[] = [];
  for (const pair of pairs as Iterable<unknown>) {
    if (typeof pair !== "object" || pair === null) {
      throw atIndex(new TypeError(`An entry must be a [key, value] pair, not ${describe(pair)}`), keys.length);
    }
    keys.push((pair as unknown[])[0]);
    values.push((pair as unknown[])[1]);
  }
  insertColumns(store, keys, values, repeats);
}

/** Inserts the entries of `other`, which may be the store itself. */
export function insertAll(store: Store, other: Store, repeats: boolean): void {
  const { keys, values } = columnsToInsert(other);
  insertColumns(store, keys, values, repeats);
}

/** Fills a new store from another, by sharing if both store keys and values alike. */
export function copyInto(store: Store, source: Store, repeats: boolean): void {
  const { config } = store;
  if (config.kind === source.config.kind && config.numeric === source.config.numeric) {
    store.assign(source);
    store.config = config;
  } else {
    const columns = columnsToInsert(source);
    insertColumns(store, columns.keys, columns.values, repeats || columns.repeats);
  }
}

/** Makes `result` the union, intersection or difference of two stores, with the options of the first. */
export function combineInto(result: Store, store: Store, other: Store, rule: number): void {
  store.readable();
  const { keys, values, repeats } = columnsToInsert(other);
  const kind = keys.length > 0 ? checkKeys(store.config.kind, keys) : store.config.kind;
  if (rule === UNION && store.config.numeric) checkNumbers(values);
  const list = kind && combine(store, { kind, keys, values, repeats: repeats && rule === UNION }, rule);
  result.clear();
  result.config = store.config;
  result.adopt(list);
}

export function getMany(store: Store, keys: Column): unknown[] {
  const list = store.readable();
  if (list && list.keys.references === undefined && firstRefused(list.kind, keys) < 0) return list.getBatch(keys);
  const values = new Array<unknown>(keys.length);
  for (let i = 0; i < keys.length; i++) values[i] = store.get(keys[i], undefined);
  return values;
}

export function histogram(store: Store, edges: Column): Uint32Array {
  store.readable();
  const counts = new Uint32Array(Math.max(0, edges.length - 1));
  if (edges.length > 0) checkKeys(store.config.kind, edges);
  for (let i = 0, below = 0; i < edges.length; i++) {
    const rank = store.rank(edges[i], LOWER);
    if (i > 0) counts[i - 1] = Math.max(0, rank - below);
    below = rank;
  }
  return counts;
}

/** A merge with nothing packs the leaves and renumbers the handles. */
export function squeeze(store: Store): void {
  store.requireWritable();
  const { list } = store;
  if (list === undefined) return;
  retireIfSparse(list.heap);
  store.adopt(
    list.size === 0 ? undefined : combine(store, { kind: list.kind, keys: [], values: [], repeats: false }, INSERT),
  );
}
