// Inserting a batch, all or nothing. It goes by runs into the list as they come, or sorted and merged into a new list if it is
// large and in no order. Only what needs user code or a record for each row goes a row at a time.

import { unitAfter } from "../columns/arrow.js";
import { BATCH_FIELDS, type OnDuplicate, readBatch, readCombine } from "../columns/batches.js";
import {
  END,
  type Insertion,
  isCombination,
  type List,
  loadBatch,
  mergeBatch,
  type PutMode,
  REPEAT,
  REPEATS,
  reversesTies,
  settle,
  STAMPING,
  writeBatch,
  type WriteMode,
} from "../core/index.js";
import { requireFields, requireOneOf } from "../errors.js";
import { locked, stateOf } from "../holder.js";
import { REFUSED } from "../keys/order.js";
import { amend } from "../options/config.js";
import { type Batch, keyOfRow } from "../rows/batch.js";
import { NUMBERS } from "../rows/store.js";
import { requireWritable } from "../state/access.js";
import { withContents } from "../state/contents.js";
import { reserveWrites } from "../state/sharing.js";
import type { Owner } from "../state/state.js";
import { adopt } from "../state/whole.js";
import type { BatchOptions } from "../types.js";
import { insertEach } from "./each.js";

/** A batch is sorted if it has this many rows, and at least this share of the map's. */
const FEWEST_SORTED = 48;
const LEAST_SHARE = 1 / 2;

/** How many rows are looked at to tell whether a batch is in order. */
const SAMPLES = 32;

/**
 * Whether most rows seem to come after the list's last entry and the rows before them, so that they can be appended. That
 * fails for many rows under one key, if the newest comes first.
 */
function seemsToFollow(list: List, insertion: Insertion): boolean {
  const { batch } = insertion;
  const { order, keys } = batch;
  const samples = Math.min(SAMPLES, keys.length >> 3);
  const leastStep = reversesTies(insertion) ? 1 : 0;
  let highest = list.size === 0 ? undefined : list.encodedKeyAt(list.last);
  let late = 0;
  for (let i = 0; i < samples && 8 * late <= samples; i++) {
    const row = Math.floor((i * keys.length) / samples);
    const key = keyOfRow(batch, row);
    const next = keyOfRow(batch, row + 1);
    if (key === REFUSED) continue;
    if (highest !== undefined && order.compareKeys(key, highest) < leastStep) late++;
    else if (next !== REFUSED && order.compareKeys(next, key) < 0) late++;
    else highest = key;
  }
  return 8 * late <= samples;
}

/** The core combines only numbers. */
function coreCanWrite(list: List, { batch, mode }: Insertion): boolean {
  return !isCombination(mode) || (batch.store === NUMBERS && (list.size === 0 || list.store === NUMBERS));
}

/** A new list with a map's entries and the batch, unless that is better written in place. */
function rebuilt(list: List, insertion: Insertion, isLarge: boolean): List | undefined {
  const { batch, mode } = insertion;
  if (!coreCanWrite(list, insertion)) return undefined;
  if (batch.order.compare) return isLarge || batch.isAsListed ? mergeBatch(list, insertion) : undefined;
  // Rows that are combined have few keys, and stored rows are in order.
  const sorts = isLarge && !isCombination(mode) && !batch.isAsListed && !seemsToFollow(list, insertion);
  return sorts ? mergeBatch(list, insertion) : list.size === 0 ? loadBatch(insertion) : undefined;
}

/** Returns false, and changes no entry, where the batch must go a row at a time. */
function insertByRuns(owner: Owner, batch: Batch, mode: WriteMode): boolean {
  const state = stateOf(owner);
  const { size, flags } = state;
  const { order, keys } = batch;
  const config = order === state.config.order ? state.config : amend(state.config, { order });
  const repeats = mode === REPEAT ? REPEATS : 0;
  const insertion = { batch, mode, config, isStamped: ((flags | repeats) & STAMPING) !== 0 };
  // A merge could not tell the first of a key's entries, which is the one to replace.
  const isLarge = keys.length >= Math.max(FEWEST_SORTED, size * LEAST_SHARE) && (mode === REPEAT || !(flags & REPEATS));
  const made = isLarge || size === 0 ? withContents(owner, ({ list }) => rebuilt(list, insertion, isLarge)) : undefined;
  if (made?.size === 0) {
    // Every row has been left out, so nothing is decided.
    made.release();
  } else if (made) {
    settle(made, END);
    // A comparator may have given out an iterator.
    adopt(owner, made, config, state.flags | repeats);
  } else {
    const list = order.compare || size === 0 ? undefined : reserveWrites(owner, keys.length);
    if (list === undefined || !coreCanWrite(list, insertion)) return false;
    list.flags |= repeats;
    writeBatch(list, insertion);
  }
  return true;
}

export function insertBatch(owner: Owner, batch: Batch, onDuplicate: OnDuplicate): void {
  requireWritable(owner);
  if (batch.keys.length === 0) return;
  if (typeof onDuplicate === "function" || !insertByRuns(owner, batch, onDuplicate))
    insertEach(owner, batch, onDuplicate);
}

/** `insertMany`, or without values `addMany`. `mode` is what the class does with a key that is there. */
export function insertColumns(
  owner: Owner,
  columns: [keys: unknown, values?: unknown],
  mode: PutMode,
  options: unknown = {},
): void {
  requireWritable(owner);
  const isSet = columns.length === 1;
  requireFields(options, "the options", isSet ? ["missing"] : BATCH_FIELDS);
  const [batch, onDuplicate, unit] = locked(owner, () => {
    const { config } = stateOf(owner);
    const { missing, combine } = options as BatchOptions;
    requireOneOf(missing, "missing", isSet ? ["skip"] : ["skip", "keep"]);
    const combination = readCombine(combine, mode);
    return [readBatch(owner, config, columns, missing), combination ?? mode, unitAfter(config, columns[0])] as const;
  });
  insertBatch(owner, batch, onDuplicate);
  const state = stateOf(owner);
  if (unit !== state.config.unit) state.config = amend(state.config, { unit });
}
