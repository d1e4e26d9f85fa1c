// Which order a map's options, and its first key, choose.

import { COMPARE_KEYS } from "../../assembly/layout.js";
import type { Holder } from "../holder.js";
import type { Descending, KeyType } from "../types.js";
import { comparedKeys } from "./compared.js";
import { defineOrder, isSameOrder, type Key, type Order, type Ordering, refuse, REFUSED, wrongType } from "./order.js";
import { bigintKeys, dateKeys, descendingScalars, numberKeys } from "./scalar.js";
import { sortedBy } from "./sorted-by.js";
import { bytesKeys, stringKeys, tupleKeys } from "./spelled.js";
import { typeOf } from "./types.js";

/** What a map whose kind of key is still open makes of a key: the kind that it would decide on, and the key in that order. */
export class Undecided {
  constructor(
    readonly type: KeyType,
    readonly key: Key,
  ) {}
}

/** A map has this order only while it has no list, so that nothing but `encode` is ever called. */
const openKeys = defineOrder({
  ...numberKeys,
  cell: COMPARE_KEYS,
  type: undefined,
  encode(key, owner, strict) {
    const type = typeOf(key);
    if (type === undefined) return refuse(strict, owner, wrongType, key);
    const encoded = nativeOrder(type, this.descending).encode(key, owner, strict);
    return encoded === REFUSED ? REFUSED : (new Undecided(type, encoded) as unknown as Key);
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

/** A key that one order has encoded, for another. It is refused where that needs the user's key, which it cannot give. */
export function translate(key: Key, from: Order, to: Order, owner: Holder<unknown>, strict: boolean) {
  if (key instanceof Undecided) [from, key] = [decide(from, key.type), key.key];
  if (isSameOrder(from, to)) return key;
  if (from.by !== undefined && from.by !== to.by) return REFUSED;
  return (from.by === undefined ? to : to.inner!).encode(from.decode(key), owner, strict);
}
