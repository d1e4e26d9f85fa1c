// Fields as bytes that order as the fields do, in the manner of FoundationDB's tuple layer. Each is a tag and then a code
// that is no prefix of another, so the text of a tuple starts with that of each of its prefixes. A field that descends has
// all its bits inverted, which its tag shows.

import { describe, prefixed } from "../errors.js";
import type { Descending } from "../types.js";
import { type Text, toText, writeEscaped, writeString } from "./text.js";
import { isBytes, noOrder, timeOf } from "./types.js";

// The tags, in the order of the kinds of field. CLOSE ends a string, bytes or an array.
export const CLOSE = 0;
export const NULL = 1;
export const FALSE = 2;
export const TRUE = 3;
export const NUMBER = 4;
export const BIGINT = 5;
export const DATE = 6;
export const STRING = 7;
export const BYTES = 8;
export const ARRAY = 9;
/** A bigint starts with this plus or minus its count of bytes, where that is below LONG_BIGINT. Else four bytes give it. */
export const ZERO_BIGINT = 128;
export const LONG_BIGINT = 127;

/** The most bytes in a byte array, and in a tuple: 64 MiB. A string is bounded by the engine alone. */
export const LONGEST_KEY = 67108864;
/** What a field counts toward LONGEST_KEY, besides its length. */
const FIELD_BYTES = 16;
const DEEPEST = 32;
const SIGN = -2147483648;
const SMALL_PAD = 4096;

const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);

/** Where texts are put together and taken apart. A getter in a tuple may spell another key, which then starts at `top`. */
export const pad = { bytes: new Uint8Array(0), words: new Int32Array(0), top: 0, counted: 0 };

function resizePad(size: number): void {
  const words = new Int32Array((size + 3) >>> 2);
  const bytes = new Uint8Array(words.buffer);
  if (words.length > pad.words.length) words.set(pad.words);
  pad.words = words;
  pad.bytes = bytes;
}

function padFor(end: number): Uint8Array {
  if (end + FIELD_BYTES > pad.bytes.length) resizePad(Math.max(SMALL_PAD, end + FIELD_BYTES, 2 * pad.bytes.length));
  return pad.bytes;
}

function shrinkPad(): void {
  if (pad.top === 0 && pad.bytes.length > SMALL_PAD) resizePad(SMALL_PAD);
}

/** Writes from `at` on, and returns where it has ended or why the key is refused. */
export type Writer<T> = (at: number, key: T, descending: Descending) => number | Error;

export function spell<T>(write: Writer<T>, key: T, descending: Descending): Text | Error {
  const { top, counted } = pad;
  pad.counted = 0;
  try {
    const end = write(top, key, descending);
    return typeof end === "number" ? toText(pad.words, top >>> 2, end - top) : end;
  } finally {
    pad.top = top;
    pad.counted = counted;
    shrinkPad();
  }
}

/** Lays a text out as bytes for `read`, which must run no user code. */
export function unspell<T>(text: Text, read: (bytes: Uint8Array, at: number, end: number) => T): T {
  const { top } = pad;
  const bytes = padFor(top + text[0]);
  for (let i = 1, { words } = pad; i < text.length; i++) words[(top >>> 2) + i - 1] = text[i];
  const result = read(bytes, top, top + text[0]);
  shrinkPad();
  return result;
}

export function tooLong(what: string): RangeError {
  return new RangeError(`${what} is too long for a key, which may take 64 MiB: use a hash of it as the key`);
}

function invert(from: number, to: number): number {
  for (const { bytes } = pad; from < to; from++) bytes[from] ^= 0xff;
  return to;
}

/**
 * The 64 bits, made to order as unsigned, go seven to a byte, whose last bit says that more follow. The zeros at the end
 * are left out, so that a small whole number takes a few bytes and two of them fit in one of the core's hints.
 */
function writeNumber(bytes: Uint8Array, at: number, number: number): number {
  float[0] = number + 0;
  let low = halves[0];
  let high = halves[1];
  if (high < 0) {
    high = low === 0 ? -high | 0 : ~high;
    low = -low | 0;
  } else {
    high ^= SIGN;
  }
  for (;;) {
    const group = high >>> 25;
    high = (high << 7) | (low >>> 25);
    low <<= 7;
    const more = (high | low) === 0 ? 0 : 1;
    bytes[at++] = (group << 1) | more;
    if (more === 0) return at;
  }
}

/** A longer magnitude is a greater one. A negative bigint is its magnitude's bytes, inverted. */
function writeBigint(at: number, integer: bigint): number {
  const digits = (integer < 0 ? -integer : integer).toString(16);
  const count = (digits.length + 1) >> 1;
  const bytes = padFor(at + count);
  const start = at;
  pad.counted += count;
  bytes[at++] = ZERO_BIGINT + Math.min(count, LONG_BIGINT);
  if (count >= LONG_BIGINT) for (let shift = 24; shift >= 0; shift -= 8) bytes[at++] = count >> shift;
  // Modulo 39, the codes of 0 to 9 and a to f run from 9 to 24.
  for (let i = -(digits.length & 1); i < digits.length; i += 2) {
    bytes[at++] = (i < 0 ? 0 : ((digits.charCodeAt(i) % 39) - 9) << 4) | ((digits.charCodeAt(i + 1) % 39) - 9);
  }
  return integer < 0 ? invert(start, at) : at;
}

function writeSequence(at: number, field: string | Uint8Array): number {
  const bytes = padFor(at + field.length * 3);
  bytes[at++] = typeof field === "string" ? STRING : BYTES;
  if (typeof field === "string") at = writeString(bytes, at, field);
  else for (let i = 0; i < field.length; i++) at = writeEscaped(bytes, at, field[i]);
  bytes[at] = CLOSE;
  return at + 1;
}

function close(at: number): number {
  padFor(at)[at] = CLOSE;
  return at + 1;
}

function writeField(at: number, field: unknown, depth: number): number | Error {
  const bytes = padFor(at);
  if (typeof field === "number") {
    bytes[at] = NUMBER;
    return field === field ? writeNumber(bytes, at + 1, field) : noOrder("NaN");
  }
  if (typeof field === "string" || isBytes(field)) {
    pad.counted += field.length;
    return pad.counted > LONGEST_KEY ? at : writeSequence(at, field);
  }
  return writeRareField(bytes, at, field, depth);
}

function writeRareField(bytes: Uint8Array, at: number, field: unknown, depth: number): number | Error {
  if (field === null || typeof field === "boolean") {
    bytes[at] = field === null ? NULL : field ? TRUE : FALSE;
    return at + 1;
  }
  if (typeof field === "bigint") {
    bytes[at] = BIGINT;
    return writeBigint(at + 1, field);
  }
  if (Array.isArray(field)) {
    if (depth === DEEPEST) return new RangeError(`Arrays in a key may nest ${DEEPEST} deep, and none may hold itself`);
    bytes[at] = ARRAY;
    const end = writeFields(at + 1, field, false, depth + 1);
    return typeof end === "number" ? close(end) : end;
  }
  const time = timeOf(field);
  bytes[at] = DATE;
  if (time !== undefined) return time === time ? writeNumber(bytes, at + 1, time) : noOrder("An invalid Date");
  return new TypeError(
    `it must be null, a boolean, number, bigint, Date, string, Uint8Array or array, not ${describe(field)}`,
  );
}

/** Reads each field once. */
function writeFields(at: number, fields: unknown[], descending: Descending, depth: number): number | Error {
  const { length } = fields;
  pad.counted += length * FIELD_BYTES;
  for (let i = 0; i < length && pad.counted <= LONGEST_KEY; i++) {
    pad.top = (at + 3) & ~3;
    const end = writeField(at, fields[i], depth);
    if (typeof end !== "number") return depth > 1 ? end : prefixed(`In the tuple's field at index ${i}`, end);
    at = typeof descending === "object" && i < descending.length && descending[i] ? invert(at, end) : end;
  }
  return pad.counted > LONGEST_KEY ? tooLong(`This tuple of ${length} fields`) : at;
}

/** Where the whole order descends, the tuple is closed, so that it comes after those that start with it. */
export const writeTuple: Writer<unknown[]> = (at, fields, descending) => {
  const end = writeFields(at, fields, descending, 1);
  return descending === true && typeof end === "number" ? invert(at, close(end)) : end;
};

/** A string or bytes, as one field. */
export const writeClosed: Writer<string | Uint8Array> = (at, key, descending) => {
  const end = writeSequence(at, key);
  return descending ? invert(at, end) : end;
};

/** A string or bytes with nothing round it. */
export const writeBare: Writer<string | Uint8Array> = (at, key) => {
  if (typeof key === "string") return writeString(padFor(at + key.length * 3), at, key);
  // The view of a buffer that has been transferred is empty, and `set` would refuse it.
  if (key.length > 0) padFor(at + key.length).set(key, at);
  return at + key.length;
};
