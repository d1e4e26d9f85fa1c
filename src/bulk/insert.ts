// Inserting a batch, all or nothing. It goes by runs into the list as they come, or sorted and merged into a new list if it is
// large and in no order. Only what needs user code or a record for each row goes a row at a time.

import { BY_SUM, REPEAT, SKIPS_KEYS } from "../../assembly/layout.js";
import { unitAfter } from "../columns/arrow.js";
import { BATCH_FIELDS, readBatch, readCombine, type Rule } from "../columns/batches.js";
import { REPEATS, STAMPING } from "../core/list/flags.js";
import type { List } from "../core/list/list.js";
import { type Batch, rowsOf, seemsToFollow, type Stamps, stampsFor } from "../core/runs/batch.js";
import { build, destinationOf, narrowAgain, textBytesIn, widen } from "../core/runs/build.js";
import { FIRST_LEADS, merged, ranksWithBatch, SECOND_LEADS } from "../core/runs/merge.js";
import { settle } from "../core/runs/move.js";
import { entriesOf } from "../core/runs/read.js";
import { Run } from "../core/runs/run.js";
import { textBytesOf, withSorted } from "../core/runs/sort.js";
import { UndoableWrite } from "../core/runs/undo.js";
import { END, type WriteMode } from "../core/terms.js";
import { requireFields, requireOneOf, tagOf } from "../errors.js";
import { locked, stateOf, writerOf } from "../holder.js";
import type { Key } from "../keys/order.js";
import { amend, type Config } from "../options/config.js";
import { buffersOf, ownRows } from "../rows/chunks.js";
import { NUMBERS, type Store, wider } from "../rows/store.js";
import { pinned, requireWritable } from "../state/access.js";
import type { Owner } from "../state/state.js";
import { adopt } from "../state/whole.js";
import type { BatchOptions } from "../types.js";
import { insertEach } from "./each.js";

/** A batch is sorted if it has this many rows, and at least this share of the map's. */
const FEWEST_SORTED = 48;
const LEAST_SHARE = 1 / 2;

/** A batch, and how the map will keep it. */
interface Job {
  readonly batch: Batch;
  readonly mode: WriteMode;
  readonly config: Config;
  readonly store: Store;
  readonly stamps: Stamps | undefined;
}

/** A new list, from a map's own and the sorted batch. */
function mergeSorted(own: List, { batch, mode, config, store, stamps }: Job): List {
  let ranks: number[] | undefined;
  if (config.order.compare) {
    // The comparator could change a typed column.
    batch.values = ownRows(batch.values);
    [ranks, batch.keys] = ranksWithBatch(own, batch) as [number[], (Key & number)[]];
  }
  return withSorted(batch, stamps, (sorted) => {
    const { size } = own;
    const added = mode === REPEAT ? sorted.rows : sorted.keys;
    const stamped = stamps !== undefined || own.isStamped;
    const textBytes = Math.max(sorted.textBytes, textBytesIn(own));
    const plan = { config, store, stamped, mode, least: Math.max(size, added), most: size + added, textBytes };
    if (size === 0) return build(plan, sorted.source);
    const leads = mode === REPEAT && !config.oldestFirst ? SECOND_LEADS : FIRST_LEADS;
    return build(plan, merged(entriesOf(own, [0, size], { ranks }), sorted.source, leads));
  });
}

/** A new list, from the batch as it comes. */
function load({ batch, mode, config, store, stamps }: Job): List {
  const most = batch.keys.length;
  const least = mode >= BY_SUM || batch.form & SKIPS_KEYS ? 0 : most;
  const textBytes = textBytesOf(batch) / most / 2;
  return build({ config, store, stamped: stamps !== undefined, mode, least, most, textBytes }, rowsOf(batch, stamps));
}

function writeInPlace(owner: Owner, list: List, { batch, mode, config, store, stamps }: Job): void {
  // Undoing reads the keys again, so no other thread may change them.
  if (buffersOf(batch.keys).some((buffer) => tagOf(buffer) !== "ArrayBuffer")) batch.keys = ownRows(batch.keys);
  const storeBefore = list.store;
  widen(list, store);
  const source = rowsOf(batch, stamps);
  const run = new Run(destinationOf(config, list.store, stamps !== undefined), list.heap);
  const writing = new UndoableWrite(owner, list, batch, stamps);
  try {
    for (;;) {
      source(run);
      writing.write(run, mode);
      if (run.isLast) break;
      writing.save();
      settle(list, END);
      run.heap = list.heap;
    }
  } catch (error) {
    writing.undo();
    narrowAgain(list, storeBefore);
    throw error;
  } finally {
    settle(list, END);
  }
}

function insertByRuns(owner: Owner, batch: Batch, mode: WriteMode): boolean {
  const state = stateOf(owner);
  const { size, flags } = state;
  const { order, isAsListed, keys } = batch;
  const own = state.read();
  const store = size === 0 ? batch.store : wider(own.store, batch.store);
  if (mode >= BY_SUM && store !== NUMBERS) return false;
  const config = order === state.config.order ? state.config : amend(state.config, { order });
  const repeats = mode === REPEAT ? REPEATS : 0;
  const stamps = (flags | repeats) & STAMPING ? stampsFor(config, batch, mode === REPEAT) : undefined;
  const job = { batch, mode, config, store, stamps };
  // A merge could not tell the first of a key's entries, which is the one to replace.
  const isLarge = keys.length >= Math.max(FEWEST_SORTED, size * LEAST_SHARE) && (mode === REPEAT || !(flags & REPEATS));
  // Rows that are combined have few keys, and stored rows are in order.
  const sorts = order.compare
    ? isLarge || isAsListed
    : isLarge && mode < BY_SUM && !isAsListed && !seemsToFollow(batch, own, !!stamps?.reversesTies);
  if (sorts || (size === 0 && !order.compare)) {
    const list = sorts ? pinned(owner, (mine) => mergeSorted(mine, job)) : load(job);
    // Every row may have been left out, and then nothing is decided.
    if (list.size === 0) return (list.release(), true);
    settle(list, END);
    // A comparator may have given out an iterator.
    adopt(owner, list, config, state.flags | repeats);
    return true;
  }
  const list = writerOf(owner).prepare(owner, keys.length);
  if (order.compare || stateOf(owner) !== list) return false;
  // A clone may have been read from a list of numbers, and be written in one that another clone has widened.
  if (mode >= BY_SUM && list.store !== NUMBERS) return false;
  list.flags |= repeats;
  writeInPlace(owner, list, job);
  return true;
}

export function insertBatch(owner: Owner, batch: Batch, rule: Rule): void {
  requireWritable(owner);
  if (batch.keys.length === 0) return;
  if (typeof rule === "function" || !insertByRuns(owner, batch, rule)) insertEach(owner, batch, rule);
}

/** `insertMany`, or without values `addMany`. `mode` is what the class does with a key that is there. */
export function insertColumns(
  owner: Owner,
  columns: [keys: unknown, values?: unknown],
  mode: WriteMode,
  options: unknown = {},
): void {
  requireWritable(owner);
  const isSet = columns.length === 1;
  requireFields(options, "the options", isSet ? ["missing"] : BATCH_FIELDS);
  const [batch, rule, unit] = locked(owner, () => {
    const { config } = stateOf(owner);
    const { missing, combine } = options as BatchOptions;
    requireOneOf(missing, "missing", isSet ? ["skip"] : ["skip", "keep"]);
    const combination = readCombine(combine, mode === REPEAT);
    return [readBatch(owner, config, columns, missing), combination ?? mode, unitAfter(config, columns[0])] as const;
  });
  insertBatch(owner, batch, rule);
  const state = stateOf(owner);
  if (unit !== state.config.unit) state.config = amend(state.config, { unit });
}
