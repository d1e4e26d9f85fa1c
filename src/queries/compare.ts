// Whether two maps differ, and how.

import { EXACT, haveEqualRuns, type List, type Position, scan } from "../core/index.js";
import { lockingBoth, stateOf } from "../holder.js";
import { isSameOrder, type Key, type Order, REFUSED } from "../keys/order.js";
import { sameValueZero } from "../options/config.js";
import { ANYTHING } from "../rows/store.js";
import { mayRepeat } from "../state/access.js";
import { allOf, type Contents, contentsOf, withBoth } from "../state/contents.js";
import { type Change, changesBetween, isSharedWith } from "../state/sharing.js";
import { ABSENT, type Owner } from "../state/state.js";
import type { Difference } from "../types.js";
import { encodedKeysOf, keysOf, putOldestFirst, valuesOf } from "./arrays.js";
import { sliceOfTies } from "./ranges.js";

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

/** For two maps of one size. */
function areEqual({ owner, list, config }: Contents, other: Contents): boolean {
  const { order, equals } = config;
  const theirs = other.list;
  const isInCore = isSameOrder(order, other.config.order) && order.isScalar && equals === sameValueZero;
  if (isInCore && list.store === theirs.store && list.store !== ANYTHING) return haveEqualRuns(list, theirs);
  const hasSameKey = keyTestFor(owner, order, other.config.order);
  let equal = true;
  let there = theirs.first;
  scan(list, [0, list.size], (at) => {
    equal = hasSameKey(list, at, theirs, there) && !!equals(list.valueAt(at), theirs.valueAt(there));
    there = theirs.next(there);
    return !equal;
  });
  return equal;
}

export function haveEqualEntries(owner: Owner, other: Owner): boolean {
  const { size, config } = stateOf(owner);
  if (size !== stateOf(other).size) return false;
  if (size === 0 || isSharedWith(owner, other)) return true;
  // A diff pairs the entries of a key by age, which is their order only where both maps list them the same way round.
  const listsAlike =
    config.oldestFirst === stateOf(other).config.oldestFirst || !(mayRepeat(owner) || mayRepeat(other));
  const changes = listsAlike ? changesBetween(owner, other, size >> 3) : undefined;
  return changes ? diffOf(owner, other, changes).length === 0 : withBoth(owner, other, areEqual);
}

/** Some entries of one map, by key, and oldest first under each. `userKeys` is empty unless the order keeps them. */
interface Listing {
  keys: ArrayLike<Key>;
  userKeys: ArrayLike<unknown>;
  values: ArrayLike<unknown>;
}

function listingOf(contents: Contents, slice = allOf(contents)): Listing {
  const userKeys = contents.config.order.keepsUserKeys ? keysOf(contents, slice) : [];
  const [keys, values] = [encodedKeysOf(contents, slice), valuesOf(contents, slice)];
  putOldestFirst(contents, slice, keys, userKeys, values);
  return { keys, userKeys, values };
}

/** What a map has under the key of a change. `value` tells that, unless the key has had several entries. */
function listingUnder(owner: Owner, { key, userKey }: Change, value: unknown, isAlone: boolean): Listing {
  if (isAlone) return { keys: value === ABSENT ? [] : [key], userKeys: [userKey], values: [value] };
  const contents = contentsOf(owner);
  return listingOf(contents, sliceOfTies(contents.list, contents.list.seekByLanes(owner, key, EXACT)));
}

/** What each of two clones has under each key that was written. */
function listingsOfChanges(owner: Owner, other: Owner, order: Order, changes: Change[]): [Listing, Listing][] {
  const firsts: Change[] = [];
  const lasts: Change[] = [];
  if (changes.length > 1) changes.sort((a, b) => order.compareKeys(a.key, b.key));
  for (const change of changes) {
    const first = firsts.at(-1);
    if (first === undefined || order.compareKeys(first.key, change.key) !== 0) firsts.push(change);
    else first.isAlone &&= change.isAlone;
    lasts[firsts.length - 1] = change;
  }
  // One map after the other, so that two clones can take turns with one list.
  const olds = firsts.map((first) => listingUnder(owner, first, first.from, first.isAlone));
  return lasts.map((last, i) => [olds[i], listingUnder(other, last, last.to, firsts[i].isAlone)]);
}

/** It pins no list, since that would cost one of two clones a copy. Each listing is a copy already. */
function diffOf(owner: Owner, other: Owner, changes: Change[] | undefined): Difference<unknown, unknown>[] {
  const differences: Difference<unknown, unknown>[] = [];
  const { size, config } = stateOf(owner);
  const { equals } = config;
  const { order } = size > 0 ? config : stateOf(other).config;
  const compare = (old: Listing, now: Listing): void => {
    for (let i = 0, j = 0; i < old.keys.length || j < now.keys.length;) {
      const sign = i === old.keys.length ? 1 : j === now.keys.length ? -1 : order.compareKeys(old.keys[i], now.keys[j]);
      const listing = sign > 0 ? now : old;
      const at = sign > 0 ? j : i;
      const before = sign <= 0 ? old.values[i++] : undefined;
      const after = sign >= 0 ? now.values[j++] : undefined;
      if (sign === 0 && equals(before, after)) continue;
      const kind = sign < 0 ? "removed" : sign > 0 ? "added" : "changed";
      const key = order.keepsUserKeys ? listing.userKeys[at] : order.decode(listing.keys[at]);
      differences.push({ kind, key, before, after } as Difference<unknown, unknown>);
    }
  };
  lockingBoth(owner, other, () => {
    if (changes === undefined) compare(listingOf(contentsOf(owner)), listingOf(contentsOf(other)));
    else for (const pair of listingsOfChanges(owner, other, order, changes)) compare(pair[0], pair[1]);
  });
  return differences;
}

/** `other` has the same order, or one of the two has no entries. */
export function diff(owner: Owner, other: Owner): Difference<unknown, unknown>[] {
  if (isSharedWith(owner, other)) return [];
  return diffOf(owner, other, changesBetween(owner, other, stateOf(owner).size + stateOf(other).size));
}
