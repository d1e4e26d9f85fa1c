// Strings and byte arrays, which the core orders as runs of bytes.

import { TEXT_KEYS } from "../../assembly/layout.js";
import { defineKind, type Key, REFUSED, type Spelling, wrongType } from "./kind.js";

/** The most bytes in a byte array, and in a tuple: 64 MiB. A string is bounded by the engine alone. */
export const LONGEST_KEY = 67108864;

export function tooLong(what: string): RangeError {
  return new RangeError(`${what} is too long for a key, which may take 64 MiB: use a hash of it as the key`);
}

/** From any realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

/** Writes 0 and 1 as two bytes each, which leaves 0 free to end a field of a tuple. */
export function writeEscaped(bytes: Uint8Array, at: number, byte: number): number {
  if (byte < 2) bytes[at++] = 1;
  bytes[at] = byte < 2 ? byte + 1 : byte;
  return at + 1;
}

/** One byte for an ASCII unit, two below 0x4000 and three from there on, in a code that keeps the units' order. */
export function writeString(bytes: Uint8Array, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 1 && unit < 0x80) {
      bytes[at++] = unit;
    } else if (unit < 0x80) {
      at = writeEscaped(bytes, at, unit);
    } else {
      if (unit >= 0x4000) bytes[at++] = 0xc0;
      bytes[at++] = unit >= 0x4000 ? unit >> 8 : 0x80 | (unit >> 8);
      bytes[at++] = unit;
    }
  }
  return at;
}

/** Orders arrays item by item, a prefix first. */
export function compareItems<T>(a: ArrayLike<T>, b: ArrayLike<T>, order: (a: T, b: T) => number): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const sign = order(a[i], b[i]);
    if (sign !== 0) return sign;
  }
  return a.length - b.length;
}

export const stringKeys = defineKind({
  code: TEXT_KEYS,
  type: "string",
  hasHandles: true,
  admit: (key) => (typeof key === "string" ? (key as unknown as Key) : REFUSED),
  refusal: (key) => wrongType(key, "string"),
  spelling: {
    mostBytes: (key) => (key as unknown as string).length * 3,
    write: writeString as unknown as Spelling["write"],
    read: undefined,
  },
});

type Bytes = Key & Uint8Array;

export const bytesKeys = defineKind({
  code: TEXT_KEYS,
  type: "bytes",
  admit: (key) => (isBytes(key) && key.length <= LONGEST_KEY ? (key as Bytes) : REFUSED),
  refusal: (key) => (isBytes(key) ? tooLong(`An array of ${key.length} bytes`) : wrongType(key, "bytes")),
  copy: (key: Bytes) => new Uint8Array(key) as Bytes,
  order: (a: Bytes, b: Bytes) => compareItems(a, b, (x, y) => x - y),
  spelling: {
    mostBytes: (key: Bytes) => key.length,
    write(bytes, at, key: Bytes) {
      // The view of a buffer that has been transferred is empty, and `set` would refuse it.
      if (key.length > 0) bytes.set(key, at);
      return at + key.length;
    },
    read: (bytes, at, end) => bytes.slice(at, end) as Bytes,
  },
});
