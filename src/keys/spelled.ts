// The orders of strings, byte arrays and tuples, and the keys that start with a prefix.

import { locked } from "../holder.js";
import type { Descending } from "../types.js";
import { byOperator, defineOrder, type Key, type Order, refuse, REFUSED, wrongType } from "./order.js";
import { readFields } from "./reading.js";
import { LONGEST_KEY, spell, tooLong, unspell, writeBare, writeClosed, writeTuple } from "./spelling.js";
import { byteOf, compareTexts, type Text, type TextKey, TEXTS } from "./text.js";
import { isBytes } from "./types.js";

/** The list keeps the strings, which is quicker than reading them back, and each is spelled as it is used. */
export const stringKeys = defineOrder({
  ...TEXTS,
  type: "string",
  holdsKeys: true,
  hasPlainKeys: true,
  admit: (key, _owner, strict) =>
    typeof key === "string" ? (key as TextKey) : refuse(strict, wrongType, key, "string"),
  order: byOperator,
  sortKeyAt: (list, position) => list.heldKeyAt(position) as Key,
});

const readClosed = (text: Text): unknown => unspell(text, readFields)[0];
const readBare = (text: Text): unknown => unspell(text, (bytes, at, end) => bytes.slice(at, end));

/** For strings that descend, and for those that `by` gives, which the list does not keep. */
export function spelledStrings(descending: boolean): Order {
  return defineOrder({
    ...TEXTS,
    type: "string",
    descending,
    holdsKeys: true,
    admit: (key, _owner, strict) =>
      typeof key === "string"
        ? (spell(writeClosed, key, descending) as Text)
        : refuse(strict, wrongType, key, "string"),
    expose: readClosed,
  });
}

const badBytes = (key: unknown) =>
  isBytes(key) ? tooLong(`An array of ${key.length} bytes`) : wrongType(key, "bytes");

export function bytesKeys(descending: boolean): Order {
  return defineOrder({
    ...TEXTS,
    type: "bytes",
    descending,
    admit: (key, _owner, strict) =>
      isBytes(key) && key.length <= LONGEST_KEY
        ? (spell(descending ? writeClosed : writeBare, key, descending) as Text)
        : refuse(strict, badBytes, key),
    expose: descending ? readClosed : readBare,
  });
}

const spellTuple = (key: unknown[], descending: Descending) => spell(writeTuple, key, descending);

export const tupleKeys = defineOrder({
  ...TEXTS,
  type: "tuple",
  admit(key, owner, strict) {
    if (!Array.isArray(key)) return refuse(strict, wrongType, key, "tuple");
    // A field may be a getter.
    const text = locked(owner, spellTuple, key, this.descending);
    if (Array.isArray(text)) return text;
    if (strict) throw text;
    return REFUSED;
  },
  expose: (text: Text) => unspell(text, readFields),
});

function asText(key: Key): Text {
  return typeof key === "string" ? (spell(writeBare, key, false) as Text) : (key as Text);
}

function cut(text: Text, length: number): Text {
  const shorter = text.slice(0, ((length + 3) >>> 2) + 1);
  shorter[0] = length;
  return shorter as Text;
}

/** Orders the keys of an order of texts and the bounds that `boundsOfPrefix` gives. */
export function compareBounds(a: Key, b: Key): number {
  return compareTexts(asText(a), asText(b));
}

/** The least text that starts with a prefix, and the least above all that do, if there is one. */
export function boundsOfPrefix({ type, descending }: Order, prefix: Key): { start: Key; end: Key | undefined } {
  const text = asText(prefix);
  const isClosed = descending === true || (type === "string" && typeof prefix !== "string");
  const start = cut(text, text[0] - Number(isClosed));
  let length = start[0];
  while (length > 0 && byteOf(start, length - 1) === 0xff) length--;
  if (length === 0) return { start, end: undefined };
  const end = cut(start, length);
  end[((length - 1) >> 2) + 1] = (end[((length - 1) >> 2) + 1] + (1 << (((length - 1) & 3) << 3))) | 0;
  return { start, end };
}
