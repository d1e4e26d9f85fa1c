// Inserting many entries at once, all or nothing.

import { INSERT, KEEP, LAST_WINS, NEWEST_FIRST, OLDEST_FIRST, REPEAT, REPLACE } from "../../assembly/layout.js";
import { atIndex, describe } from "../errors.js";
import { Holder, locked, stateOf, writerOf } from "../holder.js";
import { readInfinity } from "../interop/json.js";
import { decide, isOpen } from "../keys/choose.js";
import { isSameOrder, type Order } from "../keys/order.js";
import { amend, type Config } from "../memory/config.js";
import { END } from "../memory/core.js";
import { REPEATS, STAMPING } from "../memory/flags.js";
import type { List } from "../memory/list.js";
import { merge } from "../memory/merge.js";
import { settle } from "../memory/move.js";
import { keysOf, putOldestFirst, sortKeysOf, valuesOf } from "../queries/arrays.js";
import { everything } from "../queries/ranges.js";
import { listOf, pinned, putAdmitted, removeSpan, requireWritable, setValueAt } from "../state/access.js";
import { Empty, newList } from "../state/empty.js";
import { ABSENT, type Owner } from "../state/state.js";
import { adopt, assign, emptyState } from "../state/whole.js";
import { checkEntries, checkKeys, checkValues, type Entries, isTypedArray, readBatch, snapshotOf } from "./columns.js";

/** A batch is merged if it has this many entries, and at least this share of the map's. */
const FEWEST_MERGED = 48;
const LEAST_SHARE = 1 / 4;

function withOrder(config: Config, order: Order): Config {
  return order === config.order ? config : amend(config, { order });
}

/** The list that a map would have after a merge by one of the layout's rules, with its flags. The map is left as it was. */
export function merged(owner: Owner, entries: Entries, repeats: boolean, rule: number): List {
  const state = stateOf(owner);
  const config = withOrder(state.config, entries.order);
  const flags = state.flags | (repeats ? REPEATS : 0);
  const ties = !repeats ? LAST_WINS : config.oldestFirst || entries.isAsListed ? OLDEST_FIRST : NEWEST_FIRST;
  const list = pinned(owner, (own) => merge(own, config, entries, rule, ties, (flags & STAMPING) !== 0));
  list.flags = flags;
  return list;
}

/** For a map that has no memory. */
function filled(owner: Owner, { order, keys, held, values }: Entries, repeats: boolean): List {
  const list = newList(withOrder(stateOf(owner).config, order), keys.length);
  for (let i = 0; i < keys.length; i++) list.put(owner, keys[i], held[i], values[i], repeats ? REPEAT : REPLACE);
  settle(list, END);
  return list;
}

/** Undoes by index if one fails: undoing neither needs memory nor compares. */
function insertEach(owner: Owner, { keys, held, values }: Entries, repeats: boolean): void {
  const undo: unknown[] = [];
  // An entry may be written once as it is replaced, and once as that is undone.
  writerOf(owner).prepare(owner, 2 * keys.length);
  try {
    for (let i = 0; i < keys.length; i++) {
      const { size } = stateOf(owner);
      const position = putAdmitted(owner, keys[i], held[i], values[i], repeats ? REPEAT : KEEP);
      const list = listOf(owner);
      const added = list.size > size;
      undo.push(list.indexOf(position), added ? ABSENT : list.valueAt(position));
      if (!added) setValueAt(owner, position, values[i]);
    }
  } catch (error) {
    while (undo.length > 0) {
      const previous = undo.pop();
      const index = undo.pop() as number;
      if (previous === ABSENT) removeSpan(owner, index, 1);
      else setValueAt(owner, listOf(owner).positionAt(index), previous);
    }
    throw error;
  }
}

/** The columns may be the caller's own, which a getter or a comparator could change midway. */
function ownCopyOf({ order, keys, held, values }: Entries): Entries {
  const copy = <T>(column: ArrayLike<T>) =>
    (isTypedArray(column) ? column.slice() : snapshotOf(column)) as ArrayLike<T>;
  return {
    order,
    keys: isTypedArray(keys) ? copy(keys) : keys,
    held: order.holdsKeys ? copy(held) : keys,
    values: copy(values),
  };
}

export function insertEntries(owner: Owner, entries: Entries, repeats: boolean): void {
  requireWritable(owner);
  const state = stateOf(owner);
  const { length } = entries.keys;
  if (length === 0) return;
  let list: List;
  if (length >= Math.max(FEWEST_MERGED, state.size * LEAST_SHARE) || (repeats && entries.isAsListed)) {
    list = merged(owner, entries, repeats, INSERT);
  } else if (state instanceof Empty) {
    list = filled(owner, locked(owner, ownCopyOf, entries), repeats);
  } else {
    return insertEach(owner, locked(owner, ownCopyOf, entries), repeats);
  }
  // A comparator may have given out an iterator.
  adopt(owner, list, list.config, list.flags | state.flags);
}

export function insertColumns(owner: Owner, keys: unknown, values: unknown, options: unknown, repeats: boolean): void {
  requireWritable(owner);
  const entries = locked(owner, () => readBatch(owner, stateOf(owner).config, keys, values, options));
  insertEntries(owner, entries, repeats);
}

export function requireIterable(items: unknown, what: string): void {
  if (typeof (items as Iterable<unknown>)[Symbol.iterator] === "function") return;
  throw new TypeError(`${what}, not ${describe(items)}`);
}

export function insertPairs(owner: Owner, pairs: unknown, repeats: boolean): void {
  requireIterable(pairs, "The entries must be an iterable of [key, value] pairs");
  // Growing an array takes three times its memory, which costs more than the sort does.
  const expected = Array.isArray(pairs) ? Math.min(pairs.length, 2 ** 25) : 0;
  const keys = new Array<unknown>(expected);
  const values = new Array<unknown>(expected);
  const { config } = stateOf(owner);
  let count = 0;
  for (const pair of pairs as Iterable<unknown[]>) {
    if (typeof pair !== "object" || pair === null) {
      throw atIndex(new TypeError(`An entry must be a [key, value] pair, not ${describe(pair)}`), count);
    }
    const key = pair[0];
    keys[count] = typeof key === "object" ? readInfinity(key, config.order) : key;
    values[count++] = pair[1];
  }
  keys.length = values.length = count;
  insertEntries(owner, checkEntries(owner, config, keys, values), repeats);
}

/** Whether the sort keys of a map in one order serve as they are in another. */
export function takesKeysOf(order: Order, theirs: Order): boolean {
  return isSameOrder(isOpen(order) && !isOpen(theirs) ? decide(order, theirs.type) : order, theirs);
}

/** The entries of `other` as `owner` takes them: by key, and oldest first under each. */
export function entriesFrom(owner: Owner, other: Owner): [Entries, repeats: boolean] {
  const { config } = stateOf(owner);
  const theirs = stateOf(other).config.order;
  const span = everything(other);
  const isAlike = takesKeysOf(config.order, theirs);
  const sortKeys = isAlike ? sortKeysOf(other, span) : [];
  const userKeys = !isAlike || theirs.holdsKeys ? keysOf(other, span, true) : [];
  const values = valuesOf(other, span, span[1] >= 1024);
  const repeats = putOldestFirst(other, span, sortKeys, userKeys, values);
  const { order, keys, held } = isAlike
    ? { order: theirs, keys: sortKeys, held: userKeys }
    : checkKeys(owner, config.order, userKeys);
  return [{ order, keys, held, values: checkValues(config, values) }, repeats];
}

/** Inserts the entries of `other`, which may be the map itself. With `asItStands`, its repeated keys stay so. */
export function insertAll(owner: Owner, other: Owner, repeats: boolean, asItStands = false): void {
  requireWritable(owner);
  const [entries, hasRepeats] = entriesFrom(owner, other);
  insertEntries(owner, entries, repeats || (asItStands && hasRepeats));
}

/** Fills a new map from another, by sharing if both store their entries alike. */
export function copyInto(owner: Owner, source: Owner, repeats: boolean): void {
  const { config } = stateOf(owner);
  const { config: theirs, flags } = stateOf(source);
  const sameTies = config.oldestFirst === theirs.oldestFirst || (flags & REPEATS) === 0;
  if (config.order === theirs.order && config.numeric === theirs.numeric && sameTies) assign(owner, source, config);
  else insertAll(owner, source, repeats, true);
}

/** `other`, or a copy of it whose keys are checked and ordered as those of `owner` are. */
export function withKeysOf(owner: Owner, other: Owner): Owner {
  const { order } = stateOf(owner).config;
  const { size, config } = stateOf(other);
  const takesAny = isOpen(order) && !order.by && !order.descending;
  if (size === 0 || takesAny || takesKeysOf(order, config.order)) return other;
  const copy = new Holder(emptyState(amend(config, { order })));
  locked(owner, copyInto, copy, other, false);
  return copy;
}
