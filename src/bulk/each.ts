// A batch a row at a time, for a comparator, a function that combines, or a clone, which must record each write.

import { BY_MIN, BY_SUM, KEEP, REPEAT, REPLACE, SKIPS_KEYS, SKIPS_NUMBERS, UNSIGNED } from "../../assembly/layout.js";
import type { Rule } from "../columns/batches.js";
import { afterRemoval } from "../core/list/flags.js";
import type { List } from "../core/list/list.js";
import { type Batch, keyOfRow } from "../core/runs/batch.js";
import { copy, narrowAgain } from "../core/runs/build.js";
import type { Combination } from "../core/terms.js";
import { atIndex, describe } from "../errors.js";
import { Holder, locked, stateOf, writerOf } from "../holder.js";
import { REFUSED } from "../keys/order.js";
import { amend, notANumber } from "../options/config.js";
import { ownRows } from "../rows/chunks.js";
import { NOTHING } from "../rows/store.js";
import { listOf, putEncoded, removeByIndex, setValueAt } from "../state/access.js";
import { revertingOnFailure } from "../state/clone.js";
import { Empty } from "../state/empty.js";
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
const callWithTwo = (rule: (a: never, b: never) => unknown, a: unknown, b: unknown) => rule(a as never, b as never);

function combine(owner: Owner, rule: Rule, stored: unknown, added: unknown, row: number): unknown {
  const value =
    typeof rule === "function"
      ? locked(owner, callWithTwo, rule, stored, added)
      : combineByName(rule as Combination, stored, added);
  if (value === ABSENT) throw atIndex(needsNumbers(stored, added), row);
  if (stateOf(owner).config.onlyNumbers && typeof value !== "number") throw atIndex(notANumber(value), row);
  return value;
}

/** Notes in `undo` the index of each entry that it writes, and its value before. */
function putRows(owner: Owner, batch: Batch, rule: Rule, undo: unknown[] | undefined): void {
  const { userKeys, values, form, store } = batch;
  const combines = typeof rule === "function" || rule >= BY_SUM;
  for (let row = 0; row < batch.keys.length; row++) {
    const key = keyOfRow(batch, row);
    const value = store === NOTHING ? undefined : (values as ArrayLike<unknown>)[row];
    if (form & SKIPS_NUMBERS && value !== value) continue;
    if (key === REFUSED && form & SKIPS_KEYS && !(form & UNSIGNED)) continue;
    if (key === REFUSED) throw batch.refusal!(row);
    const { size } = stateOf(owner);
    let before: unknown = combines ? stateOf(owner).get(owner, key, ABSENT) : ABSENT;
    const next = before === ABSENT ? value : combine(owner, rule, before, value, batch.rows?.[row] ?? row);
    const position = putEncoded(owner, key, userKeys[row], next, combines ? REPLACE : rule === REPEAT ? REPEAT : KEEP);
    const list = listOf(owner);
    const isThere = !combines && list.size === size;
    if (isThere) before = list.valueAt(position);
    undo?.push(list.indexOf(position), before);
    if (isThere && rule === REPLACE) setValueAt(owner, position, value);
  }
}

/** Undoes by index, which neither needs memory nor compares. */
function putWithLog(owner: Owner, list: List, batch: Batch, rule: Rule): void {
  const { store } = list;
  const log: unknown[] = [];
  try {
    putRows(owner, batch, rule, log);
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

function putWithCopy(owner: Owner, list: List, batch: Batch, rule: Rule): void {
  const spare = copy(list);
  try {
    putRows(owner, batch, rule, undefined);
  } catch (error) {
    list.trade(spare);
    list.flags = afterRemoval(list.flags);
    throw error;
  } finally {
    spare.release();
  }
}

export function insertEach(owner: Owner, batch: Batch, rule: Rule): void {
  const state = stateOf(owner);
  // User code runs between the rows, and could change typed columns.
  batch.keys = ownRows(batch.keys);
  batch.values = ownRows(batch.values);
  if (state instanceof Empty) {
    const made = new Holder<State>(new Empty(amend(state.config, { order: batch.order })));
    locked(owner, () => putRows(made, batch, rule, undefined));
    const list = stateOf(made);
    if (list.size > 0) replaceState(owner, list, list.flags);
    return;
  }
  const rows = batch.keys.length;
  const list = writerOf(owner).prepare(owner, rows);
  if (stateOf(owner) !== list) revertingOnFailure(owner, () => putRows(owner, batch, rule, undefined));
  else if (rows <= Math.min(list.size + ALWAYS_LOGGED, MOST_LOGGED)) putWithLog(owner, list, batch, rule);
  else putWithCopy(owner, list, batch, rule);
}
