// A set beside anything that is like one. A set keeps its items as the keys of a map, which is `owner` here.

import { batchOf } from "../columns/batches.js";
import { END, KEEP } from "../core/index.js";
import { describe, tagOf } from "../errors.js";
import { Holder, locked, stateOf } from "../holder.js";
import { ITEMS, iterate } from "../iterators/range.js";
import { hasSameEquality, REFUSED } from "../keys/order.js";
import { has, putEncoded } from "../state/access.js";
import { withBoth } from "../state/contents.js";
import type { Owner } from "../state/state.js";
import { emptyState } from "../state/whole.js";
import type { SetLike } from "../types.js";
import { insertBatch } from "./insert.js";
import { hasKeyOf } from "./set-operations.js";
import { takesKeysOf } from "./transfer.js";

/** The argument of a method of `Set`. `items` is its map, if it is a SortedSet. */
export interface Other {
  readonly like: SetLike<unknown>;
  readonly size: number;
  readonly items: Owner | undefined;
}

export function readSetLike(like: SetLike<unknown>, items: Owner | undefined): Other {
  const size = like?.size;
  if (typeof size === "number" && typeof like.has === "function" && typeof like.keys === "function")
    return { like, size, items };
  throw new TypeError(`Expected a SortedSet, a Set or the like, not ${describe(like)}: make one with new Set(items)`);
}

function listed({ like }: Other): Iterable<unknown> {
  const keys = like.keys();
  return Symbol.iterator in keys ? keys : { [Symbol.iterator]: () => keys };
}

/** Whether a user's function says which items are equal. */
function hasFunction(owner: Owner): boolean {
  const { by, compare } = stateOf(owner).config.order;
  return by !== undefined || compare !== undefined;
}

/** Whether `Set` would take the same items to be equal as this set does. */
function isLikeSet(owner: Owner): boolean {
  return !hasFunction(owner) && /^(number|string|bigint)$/.test(stateOf(owner).config.order.type!);
}

/** The other's own map, if it takes the same items to be equal. */
function mapAlike(owner: Owner, { items }: Other): Owner | undefined {
  return items && hasSameEquality(stateOf(owner).config.order, stateOf(items).config.order) ? items : undefined;
}

/** Whether it is asked about each of this set's items, since that is the smaller. A SortedSet might answer by another order. */
export function isAsked(owner: Owner, other: Other): boolean {
  const { size } = stateOf(owner);
  if (size === 0) return true;
  const hasOwnOrder = other.items !== undefined && hasFunction(other.items);
  return size <= other.size && isLikeSet(owner) && !hasOwnOrder && !mapAlike(owner, other);
}

/** The other's items in a map that takes the same ones to be equal. Unless `all`, those that this set cannot hold are left out. */
export function mapOfItems(owner: Owner, other: Other, all: boolean): Owner {
  const { config } = stateOf(owner);
  const alike =
    other.items && takesKeysOf(config.order, stateOf(other.items).config.order) ? other.items : mapAlike(owner, other);
  if (alike) return alike;
  const made = new Holder(emptyState(config));
  const items = [...listed(other)];
  locked(owner, () => {
    if (all) return insertBatch(made, batchOf(owner, config, items, undefined), KEEP);
    for (const item of items) {
      const key = config.order.encode(item, owner);
      if (key !== REFUSED) putEncoded(made, key, item, undefined, KEEP);
    }
  });
  return made;
}

/** Whether some item of one map is, or is not, in another that takes the same ones to be equal. It stops at the first. */
function hasAny(owner: Owner, other: Owner, present: boolean): boolean {
  return withBoth(owner, other, ({ list, config }, theirs) => {
    for (let at = list.first; at !== END; at = list.next(at)) {
      if (hasKeyOf(theirs, list.encodedKeyAt(at), config.order) === present) return true;
    }
    return false;
  });
}

function some(items: Iterable<unknown>, test: (item: unknown) => boolean): boolean {
  for (const item of items) if (test(item)) return true;
  return false;
}

function isAnyAnswered(owner: Owner, { like }: Other, answer: boolean): boolean {
  return some(iterate(owner, undefined, ITEMS), (item) => !!like.has(item as never) === answer);
}

export function isSubset(owner: Owner, other: Other): boolean {
  if (stateOf(owner).size > other.size) return false;
  return !(isAsked(owner, other)
    ? isAnyAnswered(owner, other, false)
    : hasAny(owner, mapOfItems(owner, other, false), false));
}

export function isSuperset(owner: Owner, other: Other): boolean {
  const { size } = stateOf(owner);
  const alike = mapAlike(owner, other);
  // Otherwise several of its items may be one here. The size of a multimap, or of its view, counts each repeat.
  const countsAlike = alike || size === 0 || (isLikeSet(owner) && !/^Q(Multi)?Map/.test(tagOf(other.like)));
  if (other.size > size && countsAlike) return false;
  return !(alike ? hasAny(alike, owner, false) : some(listed(other), (item) => !has(owner, item)));
}

export function isDisjoint(owner: Owner, other: Other): boolean {
  if (isAsked(owner, other)) return !isAnyAnswered(owner, other, true);
  const alike = mapAlike(owner, other);
  if (alike === undefined) return !some(listed(other), (item) => has(owner, item));
  return !(stateOf(owner).size <= other.size ? hasAny(owner, alike, true) : hasAny(alike, owner, true));
}
