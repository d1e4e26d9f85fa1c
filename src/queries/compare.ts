// Whether two maps differ, and how.

import { EXACT, NO_TIE } from "../../assembly/layout.js";
import type { List } from "../core/list/list.js";
import { haveEqualRuns } from "../core/runs/read.js";
import type { Position } from "../core/terms.js";
import { locked, stateOf } from "../holder.js";
import { isSameOrder, type Key, type Order, REFUSED } from "../keys/order.js";
import { sameValueZero } from "../options/config.js";
import type { Slice } from "../rows/slices.js";
import { ANYTHING } from "../rows/store.js";
import { listOf, mayRepeat, pinned } from "../state/access.js";
import { Clone } from "../state/clone.js";
import { ABSENT, type Owner } from "../state/state.js";
import { routeBetween } from "../state/versions.js";
import { isSharedWith } from "../state/whole.js";
import type { Difference } from "../types.js";
import { encodedKeysOf, keysOf, putOldestFirst, valuesOf } from "./arrays.js";
import { scan } from "./by-value.js";
import { everything, sliceOfTies } from "./ranges.js";

type KeyTest = (list: List, at: Position, theirs: List, there: Position) => boolean;

/** A user's function is asked only about keys that such a function was meant for. Otherwise keys are compared by value. */
function keyTestFor(owner: Owner, mine: Order, theirs: Order): KeyTest {
  if (isSameOrder(mine, theirs))
    return (list, at, other, there) => mine.compareKeys(list.encodedKeyAt(at), other.encodedKeyAt(there)) === 0;
  const [isCustom, isTheirsCustom] = [mine, theirs].map(({ compare, by }) => !!(compare || by));
  const order = isCustom && !isTheirsCustom ? theirs : mine;
  return (list, at, other, there) => {
    const a = order === mine ? list.encodedKeyAt(at) : order.encode(list.keyAt(at), owner);
    const b = order === mine ? order.encode(other.keyAt(there), owner) : other.encodedKeyAt(there);
    return a === REFUSED || b === REFUSED
      ? sameValueZero(list.keyAt(at), other.keyAt(there))
      : order.compareKeys(a, b) === 0;
  };
}

export function haveEqualEntries(owner: Owner, other: Owner): boolean {
  const { size, config } = stateOf(owner);
  if (size !== stateOf(other).size) return false;
  if (size === 0 || isSharedWith(owner, other)) return true;
  const { order } = config;
  // A diff pairs the entries of a key by age, which is their order only where both maps list them the same way round.
  const listsAlike = config.oldestFirst === stateOf(other).config.oldestFirst || !mayRepeat(owner, other);
  if (listsAlike && stepsBetween(owner, other, size >> 3) !== undefined) return diff(owner, other).length === 0;
  const isAlike = isSameOrder(order, stateOf(other).config.order);
  const hasSameKey = keyTestFor(owner, order, stateOf(other).config.order);
  let equal = true;
  pinned(other, (theirs) => {
    const mine = listOf(owner);
    const isInCore = isAlike && order.isScalar && config.equals === sameValueZero;
    if (isInCore && mine.store === theirs.store && mine.store !== ANYTHING)
      return void (equal = haveEqualRuns(mine, theirs));
    let there = theirs.first;
    scan(owner, [0, size], (list, at) => {
      equal = hasSameKey(list, at, theirs, there) && !!config.equals(list.valueAt(at), theirs.valueAt(there));
      there = theirs.next(there);
      return !equal;
    });
  });
  return equal;
}

/** Some entries of one map, by key, and oldest first under each. `userKeys` is empty unless the order keeps user keys. */
interface Side {
  keys: ArrayLike<Key>;
  userKeys: ArrayLike<unknown>;
  values: ArrayLike<unknown>;
}

function sideOf(owner: Owner, slice: Slice): Side {
  const userKeys = stateOf(owner).config.order.keepsUserKeys ? keysOf(owner, slice, false) : [];
  const side = { keys: encodedKeysOf(owner, slice), userKeys, values: valuesOf(owner, slice, false) };
  putOldestFirst(owner, slice, side.keys, side.userKeys, side.values);
  return side;
}

/** One write on the way from one clone to another. */
interface Step {
  key: Key;
  userKey: unknown;
  from: unknown;
  to: unknown;
  isAlone: boolean;
}

/** Copied out of the tree, which a comparator that reads a clone turns round. Missing unless they are clones, at most so far apart. */
function stepsBetween(owner: Owner, other: Owner, most: number): Step[] | undefined {
  const [a, b] = [stateOf(owner), stateOf(other)];
  if (!(a instanceof Clone && b instanceof Clone) || a.share.family !== b.share.family) return undefined;
  const route = routeBetween(a.share.version, b.share.version, most);
  if (route === undefined) return undefined;
  const steps: Step[] = [];
  for (const { key, userKey, before, after, tie } of route.made) {
    steps.push({ key: key!, userKey, from: before, to: after, isAlone: tie === NO_TIE });
  }
  for (const { key, userKey, before, after, tie } of route.undone.reverse()) {
    steps.push({ key: key!, userKey, from: after, to: before, isAlone: tie === NO_TIE });
  }
  return steps;
}

/** Both sides of each key that was written. The writes tell them, unless the key had several entries. */
function sidesOfSteps(owner: Owner, other: Owner, order: Order, steps: Step[]): [Side, Side][] {
  const firsts: Step[] = [];
  const lasts: Step[] = [];
  locked(owner, () =>
    locked(other, () => {
      for (const step of steps.length > 1 ? steps.sort((a, b) => order.compareKeys(a.key, b.key)) : steps) {
        const first = firsts.at(-1);
        if (first === undefined || order.compareKeys(first.key, step.key) !== 0) firsts.push(step);
        else first.isAlone &&= step.isAlone;
        lasts[firsts.length - 1] = step;
      }
    }),
  );
  const sideIn = (map: Owner, { key, userKey }: Step, value: unknown, isAlone: boolean): Side => {
    if (isAlone) return { keys: value === ABSENT ? [] : [key], userKeys: [userKey], values: [value] };
    const list = listOf(map);
    return sideOf(map, sliceOfTies(list, list.seekByLanes(map, key, EXACT)));
  };
  // One map after the other, so that two clones can take turns with one list.
  const olds = firsts.map((first) => sideIn(owner, first, first.from, first.isAlone));
  return lasts.map((last, i) => [olds[i], sideIn(other, last, last.to, firsts[i].isAlone)]);
}

/** `other` has the same order, or one of the two has no entries. */
export function diff(owner: Owner, other: Owner): Difference<unknown, unknown>[] {
  const differences: Difference<unknown, unknown>[] = [];
  if (isSharedWith(owner, other)) return differences;
  const { equals } = stateOf(owner).config;
  const { order } = stateOf(stateOf(owner).size > 0 ? owner : other).config;
  const steps = stepsBetween(owner, other, stateOf(owner).size + stateOf(other).size);
  const sides = steps
    ? sidesOfSteps(owner, other, order, steps)
    : [[owner, other].map((map) => sideOf(map, everything(map)))];
  const compare = (old: Side, now: Side): void => {
    for (let i = 0, j = 0; i < old.keys.length || j < now.keys.length;) {
      const sign = i === old.keys.length ? 1 : j === now.keys.length ? -1 : order.compareKeys(old.keys[i], now.keys[j]);
      const side = sign > 0 ? now : old;
      const at = sign > 0 ? j : i;
      const before = sign <= 0 ? old.values[i++] : undefined;
      const after = sign >= 0 ? now.values[j++] : undefined;
      if (sign === 0 && equals(before, after)) continue;
      const kind = sign < 0 ? "removed" : sign > 0 ? "added" : "changed";
      const key = order.keepsUserKeys ? side.userKeys[at] : order.decode(side.keys[at]);
      differences.push({ kind, key, before, after } as Difference<unknown, unknown>);
    }
  };
  locked(owner, () => locked(other, () => sides.forEach((pair) => compare(pair[0], pair[1]))));
  return differences;
}
