// A batch a row at a time, for a comparator, a function that combines, or a clone, which must record each write.

import type { OnDuplicate } from "../columns/batches.js";
import { dropMissingRows } from "../columns/missing.js";
import {
  afterRemoval,
  BY_MIN,
  BY_SUM,
  type Combination,
  copy,
  isCombination,
  KEEP,
  type List,
  narrowAgain,
  REPEAT,
  REPLACE,
} from "../core/index.js";
import { atIndex, describe } from "../errors.js";
import { Holder, locked, stateOf } from "../holder.js";
import { REFUSED } from "../keys/order.js";
import { amend, notANumber } from "../options/config.js";
import { type Batch, keyOfRow } from "../rows/batch.js";
import { ownRows } from "../rows/chunks.js";
import { NOTHING } from "../rows/store.js";
import { listOf, putEncoded, removeByIndex, setValueAt } from "../state/access.js";
import { Empty } from "../state/empty.js";
import { reserveWrites, revertingOnFailure } from "../state/sharing.js";
import { ABSENT, type Owner, replaceState, type State } from "../state/state.js";

/** A log takes two items a row. For more rows than a map has entries, or than suit one array, a copy of the map takes less. */
const ALWAYS_LOGGED = 4096;
const MOST_LOGGED = 2 ** 24;

function needsNumbers(stored: unknown, added: unknown): TypeError {
  const found = `${describe(stored)} and ${describe(added)}`;
  return new TypeError(
    `A combine option given by name needs two numbers or two bigints, not ${found}: pass a function`,
  );
}

/** What the core does for numbers. */
function combineByName(mode: Combination, stored: unknown, added: unknown): unknown {
  const [a, b] = [stored as number, added as number];
  if (typeof a !== typeof b || (typeof a !== "number" && typeof a !== "bigint")) return ABSENT;
  if (mode === BY_SUM) return a + b;
  if (typeof a === "number") return mode === BY_MIN ? Math.min(a, b) : Math.max(a, b);
  return a < b === (mode === BY_MIN) ? a : b;
}

/** `locked` passes three arguments, and a function such as Math.max must get just two. */
const callWithTwo = (combine: (a: never, b: never) => unknown, a: unknown, b: unknown) =>
  combine(a as never, b as never);

/** A batch on its way into a map. */
interface Job {
  readonly owner: Owner;
  readonly batch: Batch;
  readonly onDuplicate: OnDuplicate;
}

function combined({ owner, onDuplicate }: Job, stored: unknown, added: unknown, row: number): unknown {
  const value =
    typeof onDuplicate === "function"
      ? locked(owner, callWithTwo, onDuplicate, stored, added)
      : combineByName(onDuplicate as Combination, stored, added);
  if (value === ABSENT) throw atIndex(needsNumbers(stored, added), row);
  if (stateOf(owner).config.onlyNumbers && typeof value !== "number") throw atIndex(notANumber(value), row);
  return value;
}

/** Notes in `log` the index of each entry that it writes, and its value before. Each row goes through the map's state. */
function putRows(job: Job, log?: unknown[]): void {
  const { owner, batch, onDuplicate } = job;
  const { userKeys, values, store } = batch;
  const combines = typeof onDuplicate === "function" || isCombination(onDuplicate);
  const mode = combines ? REPLACE : onDuplicate === REPEAT ? REPEAT : KEEP;
  for (let row = 0; row < batch.keys.length; row++) {
    const key = keyOfRow(batch, row);
    const origin = batch.rows?.[row] ?? row;
    if (key === REFUSED) throw batch.raw!.refusal(origin);
    const value = store === NOTHING ? undefined : (values as ArrayLike<unknown>)[row];
    const state = stateOf(owner);
    const { size } = state;
    let before: unknown = combines ? state.get(owner, key, ABSENT) : ABSENT;
    const next = before === ABSENT ? value : combined(job, before, value, origin);
    const position = putEncoded(owner, key, userKeys[row], next, mode);
    const list = listOf(owner);
    const isThere = !combines && list.size === size;
    if (isThere) before = list.valueAt(position);
    log?.push(list.indexOf(position), before);
    if (isThere && onDuplicate === REPLACE) setValueAt(owner, position, value);
  }
}

/** Undoes by index, which neither needs memory nor compares. */
function putWithLog(job: Job, list: List): void {
  const { owner } = job;
  const { store } = list;
  const log: unknown[] = [];
  try {
    putRows(job, log);
  } catch (error) {
    while (log.length > 0) {
      const before = log.pop();
      const index = log.pop() as number;
      if (before === ABSENT) removeByIndex(owner, index, 1);
      else setValueAt(owner, list.positionAt(index), before);
    }
    narrowAgain(list, store);
    throw error;
  }
}

function putWithCopy(job: Job, list: List): void {
  const spare = copy(list);
  try {
    putRows(job);
  } catch (error) {
    list.trade(spare);
    list.flags = afterRemoval(list.flags);
    throw error;
  } finally {
    spare.release();
  }
}

export function insertEach(owner: Owner, batch: Batch, onDuplicate: OnDuplicate): void {
  const state = stateOf(owner);
  // User code runs between the rows, and could change typed columns.
  batch.keys = ownRows(batch.keys);
  batch.values = ownRows(batch.values);
  dropMissingRows(batch);
  if (state instanceof Empty) {
    // The rows go to another map first, so that a failure decides nothing.
    const made = new Holder<State>(new Empty(amend(state.config, { order: batch.order })));
    locked(owner, putRows, { owner: made, batch, onDuplicate });
    const filled = stateOf(made);
    if (filled.size > 0) replaceState(owner, filled, filled.flags);
    return;
  }
  const job = { owner, batch, onDuplicate };
  const rows = batch.keys.length;
  const list = reserveWrites(owner, rows);
  if (list === undefined) revertingOnFailure(owner, () => putRows(job));
  else if (rows <= Math.min(list.size + ALWAYS_LOGGED, MOST_LOGGED)) putWithLog(job, list);
  else putWithCopy(job, list);
}
