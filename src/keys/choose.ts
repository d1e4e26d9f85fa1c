// Which order a map's options, and its first key, choose.

import type { Holder } from "../holder.js";
import type { Descending, KeyType } from "../types.js";
import { comparedKeys } from "./compared.js";
import {
  COMPARED_CELL,
  defineOrder,
  isSameOrder,
  type Key,
  type Order,
  type Ordering,
  REFUSED,
  requireKey,
  wrongType,
} from "./order.js";
import { bigintKeys, dateKeys, descendingScalars, numberKeys } from "./scalar.js";
import { sortedBy } from "./sorted-by.js";
import { bytesKeys, stringKeys, tupleKeys } from "./spelled.js";
import { typeOf } from "./types.js";

/** What an open order encodes a key as: the kind that the key would decide on, and the key in that order. See `decided`. */
interface Undecided extends Key {
  readonly type: KeyType;
  readonly key: Key;
}

/** A map has this order only while it has no list, so its keys are never compared. */
const openKeys = defineOrder({
  ...numberKeys,
  cell: COMPARED_CELL,
  type: undefined,
  encode(key, owner) {
    const type = typeOf(key);
    const encoded = type === undefined ? REFUSED : nativeOrder(type, this.descending).encode(key, owner);
    return encoded === REFUSED ? REFUSED : ({ type, key: encoded } as Undecided);
  },
  whyRefused(key, context) {
    const type = typeOf(key);
    return type === undefined
      ? wrongType(key, type, context)
      : nativeOrder(type, this.descending).whyRefused(key, context);
  },
});

const ASCENDING = {
  number: numberKeys,
  bigint: bigintKeys,
  date: dateKeys,
  string: stringKeys(false),
  bytes: bytesKeys(false),
  tuple: tupleKeys,
};
const DESCENDING = {
  number: descendingScalars(numberKeys),
  bigint: descendingScalars(bigintKeys),
  date: descendingScalars(dateKeys),
  string: stringKeys(true),
  bytes: bytesKeys(true),
  tuple: defineOrder(tupleKeys, { descending: true }),
};

function nativeOrder(type: KeyType | undefined, descending: Descending): Order {
  if (typeof descending === "object") return defineOrder(tupleKeys, { descending });
  if (type === undefined) return descending ? defineOrder(openKeys, { descending }) : openKeys;
  return (descending ? DESCENDING : ASCENDING)[type];
}

/** A direction for each field means tuples, whatever `type` says. */
export function orderOf({ type, compare, by, descending }: Ordering): Order {
  if (compare !== undefined) return comparedKeys(compare, type, descending === true);
  const order = nativeOrder(type, descending);
  return by === undefined ? order : sortedBy(by, order);
}

/** Whether the first key has yet to decide. */
export function isOpen({ type, compare }: Ordering): boolean {
  return type === undefined && compare === undefined;
}

export function decide({ by, descending }: Ordering, type: KeyType | undefined): Order {
  return orderOf({ type, compare: undefined, by, descending });
}

/** A key that an order has encoded, and the order that a map has once it holds that key. Only an open order changes. */
export function decided(order: Order, key: Key): { order: Order; key: Key } {
  if (!isOpen(order)) return { order, key };
  const first = key as Undecided;
  return { order: decide(order, first.type), key: first.key };
}

type Translation = Key | typeof REFUSED;

function translateBy(given: Key, from: Order, to: Order, encode: (order: Order, key: unknown) => Translation) {
  const { order, key } = decided(from, given);
  if (isSameOrder(order, to)) return key;
  if (order.by !== undefined && order.by !== to.by) return REFUSED;
  return encode(order.by === undefined ? to : to.inner!, order.decode(key));
}

/** A key that one order has encoded, for another. It is also refused where that needs the user's key, which it cannot give. */
export function translate(key: Key, from: Order, to: Order, owner: Holder<unknown>): Translation {
  return translateBy(key, from, to, (order, decoded) => order.encode(decoded, owner));
}

/** As `translate`, but a key of the wrong kind is an error. */
export function translateOrThrow(key: Key, from: Order, to: Order, owner: Holder<unknown>): Translation {
  return translateBy(key, from, to, (order, decoded) => requireKey(order, decoded, owner));
}
