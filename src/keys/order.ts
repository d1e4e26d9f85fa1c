// A way of ordering keys: it checks a user's key, and encodes it as what the core sorts by. It knows nothing of memory.

import { describe } from "../errors.js";
import { classOf, type Holder } from "../holder.js";
import type { Compare, Descending, KeyType } from "../types.js";

/** What an order has made of a user's key, and sorts by. It shares no memory with that key, unless the order keeps user keys. */
export interface Key {
  readonly encoded: unique symbol;
}

export const REFUSED: unique symbol = Symbol();

/** For an `encode`. The engine drops a branch whose call has never run, and then knows the key's type: a look-up is up to a fifth faster. */
export function refused(): typeof REFUSED {
  return REFUSED;
}

// What the core keeps for a key: a number, a bigint, the address of its text, or the handle of a key that only a comparator
// can order. Every search asks this, and strings in their place make a look-up of a bigint a fifth slower.
export const NUMBER_CELL = 0;
export const BIGINT_CELL = 1;
export const TEXT_CELL = 2;
export const COMPARED_CELL = 3;
export type Cell = typeof NUMBER_CELL | typeof BIGINT_CELL | typeof TEXT_CELL | typeof COMPARED_CELL;

/** The options that choose an order. */
export interface Ordering {
  readonly type: KeyType | undefined;
  readonly compare: Compare | undefined;
  readonly by: ((key: never) => unknown) | undefined;
  readonly descending: Descending;
}

/** What an error about a key must know, to name the container and to give advice that fits. */
export interface KeyContext {
  readonly owner: Holder<unknown>;
  readonly isSortKey: boolean;
}

export interface Order extends Ordering {
  readonly cell: Cell;
  /** Whether the cell is the key itself. */
  readonly isScalar: boolean;
  /** Whether the list keeps the user's own key. Otherwise `decode` makes it again. */
  readonly keepsUserKeys: boolean;
  /** Whether `===` tells its keys apart. */
  readonly hasPlainKeys: boolean;
  /** The order of the sort keys, under `by`. */
  readonly inner: Order | undefined;
  /** Gives REFUSED for a key that cannot be in the map. Any user code runs with `owner` locked. */
  encode(key: unknown, owner: Holder<unknown>): Key | typeof REFUSED;
  /** The error for a key that `encode` has refused. */
  whyRefused(key: unknown, context: KeyContext): Error;
  /** The key as users see it. Under `by`, the sort key. */
  decode(key: Key): unknown;
  /** Negative, zero or positive, in the map's own direction. */
  compareKeys(a: Key, b: Key): number;
  /** Whether two keys are one, without asking a comparator. */
  identical(a: Key, b: Key): boolean;
}

type Essentials = Pick<Order, "cell" | "type" | "encode">;

export function byOperator(a: unknown, b: unknown): number {
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}

const DEFAULTS = {
  whyRefused(key, context) {
    return wrongType(key, this.type, context);
  },
  decode: (key) => key,
  identical(a, b) {
    return this.compareKeys(a, b) === 0;
  },
} satisfies Partial<Order> & ThisType<Order>;

/** Every order gets the same fields in the same sequence, so that the engine sees one shape. */
export function defineOrder(
  base: Essentials & Partial<Order> & ThisType<Order>,
  changes: Partial<Order> = base,
): Order {
  return {
    cell: base.cell,
    isScalar: base.cell === NUMBER_CELL || base.cell === BIGINT_CELL,
    type: changes.type ?? base.type,
    compare: changes.compare ?? base.compare,
    by: changes.by,
    descending: changes.descending ?? base.descending ?? false,
    keepsUserKeys: changes.keepsUserKeys ?? base.keepsUserKeys ?? false,
    hasPlainKeys: changes.hasPlainKeys ?? base.hasPlainKeys ?? false,
    inner: changes.inner,
    encode: changes.encode ?? base.encode,
    whyRefused: changes.whyRefused ?? base.whyRefused ?? DEFAULTS.whyRefused,
    decode: changes.decode ?? base.decode ?? DEFAULTS.decode,
    compareKeys: base.compareKeys ?? byOperator,
    identical: base.identical ?? DEFAULTS.identical,
  };
}

/** Whether maps of both orders take the same keys, and make the same of them. */
export function isSameOrder(a: Ordering, b: Ordering): boolean {
  return a === b || (hasSameEquality(a, b) && isSameDirection(a.descending, b.descending));
}

/** Whether two orders differ in direction at most, and so agree on which keys are one. */
export function hasSameEquality(a: Ordering, b: Ordering): boolean {
  return a.type === b.type && a.compare === b.compare && a.by === b.by;
}

/** `true` reverses whole tuples, and `[true]` only their first field. */
function isSameDirection(a: Descending, b: Descending): boolean {
  if (typeof a === "boolean" || typeof b === "boolean") return a === b;
  return a.length === b.length && a.every((descends, field) => descends === b[field]);
}

const CONVERSIONS: Partial<Record<KeyType, string>> = {
  number: "Number",
  bigint: "BigInt",
  string: "String",
  date: "new Date",
};

function conversionFor(key: unknown, expected: KeyType | undefined): string | undefined {
  const conversion = expected && /^(number|bigint|string)$/.test(typeof key) && CONVERSIONS[expected];
  if (conversion) return `convert it with ${conversion}(key)`;
  return key instanceof Date ? "use its getTime()" : undefined;
}

/** `expected` is missing for a map whose kind is still open. */
export function wrongType(key: unknown, expected: KeyType | undefined, { owner, isSortKey }: KeyContext): TypeError {
  const holds = expected
    ? `This ${classOf(owner) === "QMap" ? "map" : "set"} has ${expected} keys`
    : "A key must be a number, a bigint, a string, a Date, a Uint8Array or an array of those";
  const found = typeof key === "number" ? "a number" : describe(key);
  const remedies = [conversionFor(key, expected), !isSortKey && "order such keys with the option by or compare"];
  const advice = remedies.filter(Boolean).join(", or ");
  return new TypeError(`${holds}, but the key is ${found}${advice && `: ${advice}`}`);
}

/** For a key with a getter, or a function `by`, that has given something else when it was asked why. */
export function changedWhileRead(): TypeError {
  return new TypeError("The key or its sort key changed while it was being read");
}

export function refusalOf(order: Order, key: unknown, owner: Holder<unknown>): Error {
  return order.whyRefused(key, { owner, isSortKey: false });
}

/** As `order.encode`, but a key that cannot be in the map is an error. */
export function requireKey(order: Order, key: unknown, owner: Holder<unknown>): Key {
  const encoded = order.encode(key, owner);
  if (encoded === REFUSED) throw refusalOf(order, key, owner);
  return encoded;
}
