// Union, intersection and difference. Each fills `result`, which is a new map. Two maps are merged, unless one is far the
// smaller: then its keys are searched for in the other, and a result that is much like the larger starts as its clone.

import { EXACT, KEEP, REPEAT } from "../../assembly/layout.js";
import { readCombine, type Rule } from "../columns/batches.js";
import type { List } from "../core/list/list.js";
import { readRepeats } from "../core/list/passes.js";
import { build, copy, textBytesIn } from "../core/runs/build.js";
import {
  DIFFERENCE,
  INTERSECTION,
  merged,
  orderedKeysOf,
  ranksOfBoth,
  UNION,
  withoutRepeats,
} from "../core/runs/merge.js";
import { entriesOf } from "../core/runs/read.js";
import type { Combination, PutMode } from "../core/terms.js";
import { optionsOf, requireFields } from "../errors.js";
import { Holder, locked, stateOf } from "../holder.js";
import { isOpen, translateOrThrow } from "../keys/choose.js";
import { hasSameEquality, type Key, type Order } from "../keys/order.js";
import { amend, type Config } from "../options/config.js";
import { encodedKeysOf } from "../queries/arrays.js";
import { removeSlices } from "../queries/by-value.js";
import { everything, sliceOfTies } from "../queries/ranges.js";
import { addSlice, type Slices } from "../rows/slices.js";
import { NUMBERS, wider } from "../rows/store.js";
import { listOf, mayRepeat, pinned } from "../state/access.js";
import { Clone } from "../state/clone.js";
import { NEW } from "../state/empty.js";
import type { Owner, State } from "../state/state.js";
import { assign, keepStoresApart, sharesOnlyNumbers } from "../state/whole.js";
import type { CombineOptions } from "../types.js";
import { become, copySlices } from "./derive.js";
import { insertEach } from "./each.js";
import { batchFrom, convert, insertAll, isListedAs, withKeysOf } from "./transfer.js";

/** How many times as large a map must be for that. */
const LOPSIDED = 32;

function dwarfs(large: Owner, small: Owner): boolean {
  return stateOf(small).size * LOPSIDED < stateOf(large).size;
}

/** Whether the other map is searched as it is, in whichever direction it runs. */
function isSearched(owner: Owner, other: Owner): boolean {
  return dwarfs(other, owner) && hasSameEquality(stateOf(owner).config.order, stateOf(other).config.order);
}

/** Runs `action` with a list for each of two maps, which stay theirs though the maps are clones of one another. */
function withBothLists<T>(owner: Owner, other: Owner, action: (mine: List, theirs: List) => T): T {
  return pinned(owner, (mine) => pinned(other, (theirs) => action(mine, theirs)));
}

/**
 * Both have entries and one order. `mode` may combine numbers, if no key repeats. Then it gives false, and does nothing, unless
 * both lists hold numbers.
 */
function merge(result: Owner, owner: Owner, other: Owner, rule: number, mode = 0): boolean {
  const { config, flags } = stateOf(owner);
  const takesTheirs = rule === UNION;
  const list = withBothLists(owner, other, (mine, theirs) => {
    if (mode !== 0 && (mine.store !== NUMBERS || theirs.store !== NUMBERS)) return undefined;
    const ranks = config.order.compare ? ranksOfBoth(config.order, orderedKeysOf(mine), orderedKeysOf(theirs)) : [];
    const repeats = mayRepeat(owner, other);
    const stamped = mine.isStamped || (takesTheirs && theirs.isStamped);
    const plan = {
      config,
      store: takesTheirs ? wider(mine.store, theirs.store) : mine.store,
      stamped,
      mode: (stamped ? REPEAT : KEEP) as PutMode,
      least: takesTheirs ? Math.max(mine.size, theirs.size) : 0,
      most: mine.size + (takesTheirs ? theirs.size : 0),
      textBytes: textBytesIn(mine),
    };
    const first = entriesOf(mine, [0, mine.size], { ranks: ranks[0] });
    const second = entriesOf(theirs, [0, theirs.size], { ranks: ranks[1], keysAlone: !takesTheirs && mode === 0 });
    return build(plan, merged(first, second, repeats ? rule : withoutRepeats(rule), mode));
  });
  if (list !== undefined) become(result, list, config, flags | (takesTheirs ? stateOf(other).flags : 0));
  return list !== undefined;
}

/** A key of one map, for another whose order differs in direction at most. */
export function keyFor(other: Owner, key: Key, order: Order): Key {
  const theirs = stateOf(other).config.order;
  return theirs === order ? key : (translateOrThrow(key, order, theirs, other) as Key);
}

/** The entries whose keys are, or are not, in a map that is searched. */
function slicesByPresence(owner: Owner, other: Owner, present: boolean): Slices {
  const { order } = stateOf(owner).config;
  const keys = encodedKeysOf(owner, everything(owner));
  const slices: Slices = [];
  locked(owner, () => {
    for (let i = 0; i < keys.length; i++)
      if (stateOf(other).has(other, keyFor(other, keys[i], order)) === present) addSlice(slices, i, i + 1);
  });
  return slices;
}

/** The entries of a large map whose keys are in a small one of the same order. */
function slicesOfKeys(owner: Owner, other: Owner): Slices {
  const keys = encodedKeysOf(other, everything(other));
  const list = listOf(owner);
  const slices: Slices = [];
  for (let i = 0, end = 0; i < keys.length; i++) {
    const [from, to] = sliceOfTies(list, list.seekByLanes(owner, keys[i], EXACT));
    if (from >= end && to > from) addSlice(slices, from, (end = to));
  }
  return slices;
}

function startAsClone(result: Owner, source: Owner, config: Config): void {
  assign(result, source, config);
  const state = stateOf(keepStoresApart(result));
  if (state instanceof Clone) state.unshare();
}

/** The intersection of two maps or, unless `present`, their difference. */
export function byPresence(result: Owner, owner: Owner, given: Owner, present: boolean): void {
  const { config, size } = stateOf(owner);
  if (isOpen(config.order)) return copySlices(result, owner, []);
  if (isSearched(owner, given)) return copySlices(result, owner, slicesByPresence(owner, given, present));
  const other = withKeysOf(owner, given);
  if (size === 0) return copySlices(result, owner, []);
  if (!dwarfs(owner, other)) return void merge(result, owner, other, present ? INTERSECTION : DIFFERENCE);
  const slices = slicesOfKeys(owner, other);
  if (present) return copySlices(result, owner, slices);
  startAsClone(result, owner, config);
  removeSlices(result, slices);
}

function newMap(fill: (result: Owner) => void): Owner {
  const result = new Holder<State>(NEW);
  fill(result);
  return result;
}

/** `other` has the entries as this map would hold them. */
function unite(result: Owner, owner: Owner, other: Owner): void {
  const { config, size } = stateOf(owner);
  if (dwarfs(owner, other)) {
    const added = newMap((map) => byPresence(map, other, owner, false));
    startAsClone(result, owner, config);
    locked(owner, () => insertAll(result, added, false, true));
  } else if (dwarfs(other, owner) && (!config.onlyNumbers || sharesOnlyNumbers(other))) {
    startAsClone(result, other, amend(config, { order: stateOf(other).config.order }));
    locked(owner, () => {
      removeSlices(result, slicesOfKeys(result, owner));
      insertAll(result, owner, false, true);
    });
  } else if (size === 0) {
    const { flags, config: theirs } = stateOf(other);
    become(result, copy(listOf(other)), amend(config, { order: theirs.order }), flags);
  } else {
    merge(result, owner, other, UNION);
  }
}

/** Gives each of the result's keys that both maps have what `rule` makes of their first values. */
function combineShared(result: Owner, owner: Owner, other: Owner, rule: Rule): void {
  const shared = newMap((map) => byPresence(map, other, owner, true));
  const list = listOf(shared);
  const firsts: Slices = [];
  readRepeats(list, list.first, list.size).forEach((repeats, i) => repeats || addSlice(firsts, i, i + 1));
  const config = amend(stateOf(result).config, { onlyNumbers: false });
  const [batch] = batchFrom(
    owner,
    config,
    newMap((map) => copySlices(map, shared, firsts)),
  );
  locked(owner, () => locked(other, () => insertEach(result, batch, rule)));
}

function readRule(options: unknown, repeats: boolean): Rule | undefined {
  if (typeof options === "function")
    throw new TypeError("Give the function as an option: { combine: (mine, theirs) => value }");
  if (optionsOf(options) === undefined) return undefined;
  requireFields(options, "the options", ["combine"]);
  return readCombine((options as CombineOptions).combine, repeats);
}

/** Whether the core can combine their values as it merges, should they be numbers. */
function combinesInCore(owner: Owner, other: Owner, rule: Rule | undefined): rule is Combination {
  return typeof rule === "number" && !mayRepeat(owner, other) && !dwarfs(owner, other) && !dwarfs(other, owner);
}

export function union(result: Owner, owner: Owner, given: Owner, options: unknown, repeats: boolean): void {
  const rule = readRule(options, repeats);
  const { config } = stateOf(owner);
  if (stateOf(given).size === 0)
    return dwarfs(owner, given) ? startAsClone(result, owner, config) : copySlices(result, owner, []);
  const { onlyNumbers } = stateOf(given).config;
  const other = isListedAs(given, config) ? given : convert(owner, given, amend(config, { onlyNumbers }));
  if (combinesInCore(owner, other, rule) && merge(result, owner, other, UNION, rule)) return;
  // Only the values that are added must be numbers. The others at most go to `combine`.
  const needsCheck = config.onlyNumbers && listOf(other).store !== NUMBERS;
  const added = () => newMap((map) => byPresence(map, other, owner, false));
  unite(result, owner, needsCheck ? convert(owner, added(), config) : other);
  // A copy with this map's ties has another first value under a repeated key.
  if (rule !== undefined) combineShared(result, owner, mayRepeat(given) ? withKeysOf(owner, given) : other, rule);
}

export function intersection(result: Owner, owner: Owner, given: Owner, options: unknown, repeats: boolean): void {
  const rule = readRule(options, repeats);
  if (rule === undefined || stateOf(owner).size * stateOf(given).size === 0)
    return byPresence(result, owner, given, true);
  const other = isSearched(owner, given) ? given : withKeysOf(owner, given);
  if (combinesInCore(owner, other, rule) && merge(result, owner, other, INTERSECTION, rule)) return;
  byPresence(result, owner, other, true);
  combineShared(result, owner, other, rule);
}
