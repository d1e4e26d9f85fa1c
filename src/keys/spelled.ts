// The orders of strings, byte arrays and tuples, and the keys that start with a prefix.

import { locked } from "../holder.js";
import type { Descending } from "../types.js";
import {
  byOperator,
  changedWhileRead,
  defineOrder,
  type Key,
  type Order,
  type Ordering,
  REFUSED,
  TEXT_CELL,
  wrongType,
} from "./order.js";
import { readFields } from "./reading.js";
import { LONGEST_KEY, spell, tooLong, unspell, writeBare, writeClosed, writeTuple } from "./spelling.js";
import { byteOf, compareTexts, endedWith, type Text, type TextKey } from "./text.js";
import { isBytes } from "./types.js";

const TEXTS = { cell: TEXT_CELL, compareKeys: compareTexts } as const;

/** A string that descends, or that `by` gave, is spelled as a field is, so that it ends and can be read back. */
export function spellsAsField({ descending, by }: Ordering): boolean {
  return descending === true || by !== undefined;
}

const readClosed = (text: Text): unknown => unspell(text, readFields)[0];
const readBare = (text: Text): unknown => unspell(text, (bytes, at, end) => bytes.slice(at, end));

/**
 * The list keeps the strings, which is quicker than reading them back, and each is spelled as it is used. Under `by` it keeps
 * the user's keys instead, so there a sort key that comes from the list is a text.
 */
export function stringKeys(descending: boolean): Order {
  return defineOrder({
    ...TEXTS,
    type: "string",
    descending,
    keepsUserKeys: true,
    hasPlainKeys: true,
    encode: (key) => (typeof key === "string" ? (key as TextKey) : REFUSED),
    decode: (key: TextKey) => (typeof key === "string" ? key : readClosed(key)),
    compareKeys(a, b) {
      if (typeof a !== "string" || typeof b !== "string") return compareBounds(this, a, b);
      return descending ? byOperator(b, a) : byOperator(a, b);
    },
  });
}

export function bytesKeys(descending: boolean): Order {
  return defineOrder({
    ...TEXTS,
    type: "bytes",
    descending,
    encode: (key) =>
      isBytes(key) && key.length <= LONGEST_KEY
        ? (spell(descending ? writeClosed : writeBare, key, descending) as Text)
        : REFUSED,
    whyRefused: (key, context) =>
      isBytes(key) ? tooLong(`An array of ${key.length} bytes`) : wrongType(key, "bytes", context),
    decode: descending ? readClosed : readBare,
  });
}

const spellTuple = (key: unknown[], descending: Descending) => spell(writeTuple, key, descending);

export const tupleKeys = defineOrder({
  ...TEXTS,
  type: "tuple",
  encode(key, owner) {
    if (!Array.isArray(key)) return REFUSED;
    // A field may be a getter.
    const text = locked(owner, spellTuple, key, this.descending);
    return Array.isArray(text) ? text : REFUSED;
  },
  whyRefused(key, context) {
    if (!Array.isArray(key)) return wrongType(key, "tuple", context);
    const text = locked(context.owner, spellTuple, key, this.descending);
    return Array.isArray(text) ? changedWhileRead() : text;
  },
  decode: (text: Text) => unspell(text, readFields),
});

function asText(order: Order, key: Key): Text {
  if (typeof key !== "string") return key as Text;
  return spell(spellsAsField(order) ? writeClosed : writeBare, key, order.descending) as Text;
}

function cut(text: Text, length: number): Text {
  const shorter = text.slice(0, ((length + 3) >>> 2) + 1);
  shorter[0] = length;
  return shorter as Text;
}

/** Orders the keys of an order of texts and the bounds that `boundsOfPrefix` gives. */
export function compareBounds(order: Order, a: Key, b: Key): number {
  return compareTexts(asText(order, a), asText(order, b));
}

/** The least text that starts with a prefix, and the least above all that do, if there is one. */
export function boundsOfPrefix(order: Order, prefix: Key): { start: Key; end: Key | undefined } {
  const text = asText(order, prefix);
  const isClosed = order.type === "string" ? spellsAsField(order) : order.descending === true;
  const start = cut(text, text[0] - Number(isClosed));
  let length = start[0];
  while (length > 0 && byteOf(start, length - 1) === 0xff) length--;
  if (length === 0) return { start, end: undefined };
  return { start, end: endedWith(start, length - 1, byteOf(start, length - 1) + 1) };
}
