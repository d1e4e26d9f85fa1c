// Inserting many entries at once, all or nothing.

import { INSERT, LAST_WINS, NEWEST_FIRST, OLDEST_FIRST } from "../../assembly/layout.js";
import { atIndex, describe } from "../errors.js";
import { readInfinity } from "../interop/json.js";
import { isSameKind } from "../keys/compared.js";
import type { Format, List } from "../memory/list.js";
import { merge } from "../memory/merge.js";
import { columnsToInsert } from "../queries/arrays.js";
import { amend, type Config } from "../state/config.js";
import { locked } from "../state/locks.js";
import { KEEP, REPEAT, REPLACE, Store } from "../state/store.js";
import { ABSENT } from "../state/versions.js";
import { checkEntries, type Entries, isTypedArray, snapshotOf } from "./columns.js";

/** A batch is merged if it has this many entries, and at least this share of the map's. */
const FEWEST_MERGED = 48;
const LEAST_SHARE = 1 / 4;

/** The list and the config that a map would have after a merge by one of the layout's rules. It is left as it was. */
export function merged(store: Store, { kind, keys, values }: Entries, repeats: boolean, rule: number): [List, Config] {
  const config = amend(store.config, { kind, repeats: repeats || store.config.repeats });
  const ties = !repeats ? LAST_WINS : config.oldestFirst ? OLDEST_FIRST : NEWEST_FIRST;
  const batch = { keys, values, ties, stamps: store.stampSignUnder(config) };
  return [locked(store, () => merge(store.readable(), config as Format, batch, rule)), config];
}

/** Undoes by index if one fails: undoing neither needs memory nor compares. */
function insertEach(store: Store, { keys, values }: Entries, repeats: boolean): void {
  const undo: unknown[] = [];
  // An entry may be written once as it is kept, once as it is replaced, and once as that is undone.
  store.writable(3 * keys.length);
  try {
    for (let i = 0; i < keys.length; i++) {
      const { size } = store;
      const position = store.putAdmitted(keys[i], values[i], repeats ? REPEAT : KEEP);
      const list = store.readable()!;
      const added = list.size > size;
      undo.push(list.indexOf(position), added ? ABSENT : list.valueAt(position));
      if (!added) store.setValueAt(position, values[i]);
    }
  } catch (error) {
    while (undo.length > 0) {
      const previous = undo.pop();
      const index = undo.pop() as number;
      if (previous === ABSENT) store.removeSpan(index, 1);
      else store.setValueAt(store.readable()!.positionAt(index), previous);
    }
    throw error;
  }
}

export function insertEntries(store: Store, entries: Entries | undefined, repeats: boolean): void {
  store.requireWritable();
  if (entries === undefined) return;
  const { kind, keys } = entries;
  if (keys.length >= Math.max(FEWEST_MERGED, store.size * LEAST_SHARE)) {
    const [list, config] = merged(store, entries, repeats, INSERT);
    store.adopt(list);
    store.config = config;
    return;
  }
  // The columns may be the caller's own, and a getter or a comparator that changed them would spoil the undoing.
  const values = locked(store, () => snapshotOf(entries.values));
  const own = { kind, keys: isTypedArray(keys) ? (keys.slice() as unknown as typeof keys) : keys, values };
  if (store.readable()) return insertEach(store, own, repeats);
  store.start(kind, keys.length, () => {
    for (let i = 0; i < keys.length; i++) store.putAdmitted(keys[i], values[i], repeats ? REPEAT : REPLACE);
  });
}

export function insertPairs(store: Store, pairs: unknown, repeats: boolean): void {
  if (typeof (pairs as Iterable<unknown>)[Symbol.iterator] !== "function") {
    throw new TypeError(`The entries must be an iterable of [key, value] pairs, not ${describe(pairs)}`);
  }
  // Growing an array takes three times its memory, which costs more than the sort does.
  const expected = Array.isArray(pairs) ? Math.min(pairs.length, 2 ** 25) : 0;
  const keys = new Array<unknown>(expected);
  const values = new Array<unknown>(expected);
  const hasTuples = !store.config.kind?.compare;
  let count = 0;
  for (const pair of pairs as Iterable<unknown[]>) {
    if (typeof pair !== "object" || pair === null) {
      throw atIndex(new TypeError(`An entry must be a [key, value] pair, not ${describe(pair)}`), count);
    }
    const key = pair[0];
    keys[count] = typeof key === "object" ? readInfinity(key, hasTuples) : key;
    values[count++] = pair[1];
  }
  keys.length = values.length = count;
  insertEntries(store, checkEntries(store.config, keys, values), repeats);
}

/** Inserts the entries of `other`, which may be the store itself. With `asItStands`, its repeated keys stay so. */
export function insertAll(store: Store, other: Store, repeats: boolean, asItStands = false): void {
  store.requireWritable();
  const columns = columnsToInsert(other);
  const entries = checkEntries(store.config, columns.keys, columns.values);
  insertEntries(store, entries, repeats || (asItStands && columns.repeats));
}

/** Fills a new store from another, by sharing if both store their entries alike. */
export function copyInto(store: Store, source: Store, repeats: boolean): void {
  const [{ config }, theirs] = [store, source.config];
  const sameTies = config.oldestFirst === theirs.oldestFirst || !theirs.repeats;
  if (config.kind === theirs.kind && config.numeric === theirs.numeric && sameTies) {
    store.assign(source);
    store.config = config;
  } else {
    store.config = amend(config, { repeats: false });
    insertAll(store, source, repeats, true);
  }
}

/** `other`, or a copy of it whose keys are checked and ordered as those of `store` are. */
export function withKeysOf(store: Store, other: Store): Store {
  const { kind } = store.config;
  if (other.size === 0 || kind === undefined || isSameKind(kind, other.config.kind)) return other;
  const copy = new Store(amend(other.config, { kind }));
  copyInto(copy, other, false);
  return copy;
}
