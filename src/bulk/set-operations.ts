// Union, intersection and difference. Two maps are merged, unless one is far the smaller: then its keys are searched for in the
// other, and a result that is much like the larger starts as its clone.
//
// Each has two parts. The first reads both lists, which are pinned, and gives an `Outcome`. The second makes `result`, a new
// map, from that. A clone cannot be written while its list is pinned, so all that is written waits for the second part.

import type { OnDuplicate } from "../columns/batches.js";
import { type Combination, copy, EXACT, type ListMerge, mergeLists, readRepeats } from "../core/index.js";
import { Holder, lockingBoth } from "../holder.js";
import { isOpen, translateOrThrow } from "../keys/choose.js";
import { hasSameEquality, type Key, type Order } from "../keys/order.js";
import { amend, type Config } from "../options/config.js";
import { encodedKeysOf } from "../queries/arrays.js";
import { removeSlices } from "../queries/by-value.js";
import { sliceOfTies } from "../queries/ranges.js";
import type { Batch } from "../rows/batch.js";
import { addSlice, type Slices } from "../rows/slices.js";
import { NUMBERS } from "../rows/store.js";
import { allOf, type Contents, contentsOf, withBoth } from "../state/contents.js";
import { NEW } from "../state/empty.js";
import { fork, sharesOnlyNumbers } from "../state/sharing.js";
import type { Owner, State } from "../state/state.js";
import { become, copyOfSlices, type Made } from "./derive.js";
import { insertEach } from "./each.js";
import { converted, type Entries, entriesFor, inOrderOf, insertAsTheyStand, isListedAs } from "./transfer.js";

/** How many times as large a map must be for that. */
const LOPSIDED = 32;

/** A clone of a map, with some entries taken out and others put in. */
interface Edit {
  readonly source: Owner;
  readonly config: Config;
  readonly removed?: Slices;
  readonly added?: Entries;
}

interface Outcome {
  readonly start: Made | Edit;
  /** The other map's first value under each key that both have, unless the core has combined those. */
  readonly shared?: Batch | undefined;
}

function dwarfs(large: Contents, small: Contents): boolean {
  return small.list.size * LOPSIDED < large.list.size;
}

/** Whether the other map is searched as it is, in whichever direction it runs. */
function isSearched(mine: Contents, theirs: Contents): boolean {
  return dwarfs(theirs, mine) && hasSameEquality(mine.config.order, theirs.config.order);
}

/** Whether a map has a key of another, whose order differs in direction at most. */
export function hasKeyOf({ owner, list, config }: Contents, key: Key, order: Order): boolean {
  const own = config.order === order ? key : (translateOrThrow(key, order, config.order, owner) as Key);
  return list.size > 0 && list.has(owner, own);
}

type Selection = "intersection" | "difference";

/** The entries of a small map whose keys are, or are not, in one that is searched. */
function slicesBySearch(mine: Contents, theirs: Contents, selection: Selection): Slices {
  const keys = encodedKeysOf(mine, allOf(mine));
  const slices: Slices = [];
  for (let i = 0; i < keys.length; i++) {
    if (hasKeyOf(theirs, keys[i], mine.config.order) === (selection === "intersection")) addSlice(slices, i, i + 1);
  }
  return slices;
}

/** The entries of a large map whose keys are in a small one of the same order. */
function slicesOfKeys({ owner, list }: Contents, small: Contents): Slices {
  const keys = encodedKeysOf(small, allOf(small));
  const slices: Slices = [];
  for (let i = 0; i < keys.length; i++) {
    const [from, to] = sliceOfTies(list, list.seekByLanes(owner, keys[i], EXACT));
    if (to > from && from >= (slices.at(-1) ?? 0)) addSlice(slices, from, to);
  }
  return slices;
}

/** Both have entries, and list them alike. */
function merged(mine: Contents, theirs: Contents, kind: ListMerge["kind"], combination?: Combination): Made {
  const { config } = mine;
  const isUnique = !mine.mayRepeat && !theirs.mayRepeat;
  const list = mergeLists(mine.list, theirs.list, { kind, config, isUnique, combination });
  return { list, config, mayRepeat: kind === "union" ? !isUnique : mine.mayRepeat };
}

/** The entries of one map whose keys are, or are not, in another. */
function selected(mine: Contents, given: Contents, selection: Selection): Made {
  if (isOpen(mine.config.order)) return copyOfSlices(mine, []);
  if (isSearched(mine, given)) return copyOfSlices(mine, slicesBySearch(mine, given, selection));
  const theirs = inOrderOf(mine, given);
  if (mine.list.size === 0) return copyOfSlices(mine, []);
  if (!dwarfs(mine, theirs)) return merged(mine, theirs, selection);
  const shared = slicesOfKeys(mine, theirs);
  return copyOfSlices(mine, selection === "intersection" ? shared : [0, ...shared, mine.list.size]);
}

/** A map that no user has. */
function contentsFrom(made: Made): Contents {
  const owner = new Holder<State>(NEW);
  become(owner, made);
  return contentsOf(owner);
}

function sharedValues(mine: Contents, theirs: Contents): Batch {
  let shared = contentsFrom(selected(theirs, mine, "intersection"));
  if (shared.mayRepeat) {
    const firsts: Slices = [];
    readRepeats(shared.list, allOf(shared)).forEach((repeats, i) => repeats || addSlice(firsts, i, i + 1));
    shared = contentsFrom(copyOfSlices(shared, firsts));
  }
  return entriesFor(mine.owner, amend(mine.config, { onlyNumbers: false }), shared).batch;
}

/** Whether the core can combine their values as it merges. */
function combinesInCore(mine: Contents, theirs: Contents, combine: OnDuplicate | undefined): combine is Combination {
  const suits = (one: Contents, other: Contents) =>
    one.list.store === NUMBERS && one.list.size > 0 && !one.mayRepeat && !dwarfs(one, other);
  return typeof combine === "number" && suits(mine, theirs) && suits(theirs, mine);
}

/** `theirs` lists its entries as `mine` would, and has values that it takes. */
function united(mine: Contents, theirs: Contents): Made | Edit {
  const { owner, config } = mine;
  if (dwarfs(mine, theirs)) {
    const added = entriesFor(owner, config, contentsFrom(selected(theirs, mine, "difference")));
    return { source: owner, config, added };
  }
  const decided = amend(config, { order: theirs.config.order });
  if (dwarfs(theirs, mine) && (!config.onlyNumbers || sharesOnlyNumbers(theirs.owner))) {
    const added = entriesFor(owner, decided, mine);
    return { source: theirs.owner, config: decided, removed: slicesOfKeys(theirs, mine), added };
  }
  if (mine.list.size > 0) return merged(mine, theirs, "union");
  return { list: copy(theirs.list), config: decided, mayRepeat: theirs.mayRepeat };
}

function outcomeOfUnion(mine: Contents, given: Contents, combine: OnDuplicate | undefined): Outcome {
  const { owner, config } = mine;
  if (given.list.size === 0) return { start: mine.list.size > 0 ? { source: owner, config } : copyOfSlices(mine, []) };
  const { onlyNumbers } = given.config;
  const theirs = isListedAs(given, config) ? given : converted(owner, given, amend(config, { onlyNumbers }));
  if (combinesInCore(mine, theirs, combine)) return { start: merged(mine, theirs, "union", combine) };
  // Only the values that are added must be numbers. The others at most go to `combine`.
  const needsCheck = config.onlyNumbers && theirs.list.store !== NUMBERS;
  const taken = needsCheck ? converted(owner, contentsFrom(selected(theirs, mine, "difference")), config) : theirs;
  // A copy with this map's ties has another first value under a repeated key.
  const shared =
    combine === undefined ? undefined : sharedValues(mine, given.mayRepeat ? inOrderOf(mine, given) : theirs);
  return { start: united(mine, taken), shared };
}

function outcomeOfIntersection(mine: Contents, given: Contents, combine: OnDuplicate | undefined): Outcome {
  if (combine === undefined || mine.list.size === 0) return { start: selected(mine, given, "intersection") };
  const theirs = isSearched(mine, given) ? given : inOrderOf(mine, given);
  if (combinesInCore(mine, theirs, combine)) return { start: merged(mine, theirs, "intersection", combine) };
  return { start: selected(mine, theirs, "intersection"), shared: sharedValues(mine, theirs) };
}

function outcomeOfDifference(mine: Contents, given: Contents): Outcome {
  if (!dwarfs(mine, given)) return { start: selected(mine, given, "difference") };
  return { start: { source: mine.owner, config: mine.config, removed: slicesOfKeys(mine, inOrderOf(mine, given)) } };
}

function operation(outcomeOf: (mine: Contents, theirs: Contents, combine: OnDuplicate | undefined) => Outcome) {
  return (result: Owner, owner: Owner, other: Owner, combine?: OnDuplicate): void => {
    const { start, shared } = withBoth(owner, other, (mine, theirs) => outcomeOf(mine, theirs, combine));
    const edit = "source" in start ? start : undefined;
    if (edit) fork(result, edit.source, edit.config);
    else become(result, start as Made);
    // User code may still run, and must find the operands locked.
    lockingBoth(owner, other, () => {
      if (edit?.removed) removeSlices(result, edit.removed);
      if (edit?.added) insertAsTheyStand(result, edit.added);
      if (shared && shared.keys.length > 0) insertEach(result, shared, combine!);
    });
  };
}

export const union = operation(outcomeOfUnion);
export const intersection = operation(outcomeOfIntersection);
export const difference = operation(outcomeOfDifference);
