// A tuple as bytes that order as tuples do. Each field is a tag and then a code that is no prefix of another, so
// the bytes of a tuple start with those of each of its prefixes.

import { isBytes, writeEscaped, writeString } from "./text.js";

export type Field = number | bigint | Date | string | Uint8Array;

// The tags, in the order of the kinds of field.
const NUMBER = 1;
const BIGINT = 2;
const DATE = 3;
const STRING = 4;
const BYTES = 5;

const SIGN = -2147483648;
const float = new Float64Array(1);
const integer = new BigInt64Array(float.buffer);
const words = new Int32Array(float.buffer);

export function tagOf(field: Field): number {
  if (typeof field === "number") return NUMBER;
  if (typeof field === "string") return STRING;
  return typeof field === "bigint" ? BIGINT : isBytes(field) ? BYTES : DATE;
}

function negateWords(): void {
  words[1] = words[0] === 0 ? -words[1] : ~words[1];
  words[0] = -words[0];
}

/**
 * Seven bits of `words` to a byte, whose last bit says that more follow. The zeros at the end are left out,
 * so that a small whole number takes a few bytes and two of them fit in one of the core's hints.
 */
function writeWords(bytes: Uint8Array, at: number): number {
  for (let high = words[1], low = words[0]; ;) {
    const group = high >>> 25;
    high = (high << 7) | (low >>> 25);
    low <<= 7;
    const more = (high | low) === 0 ? 0 : 1;
    bytes[at++] = (group << 1) | more;
    if (more === 0) return at;
  }
}

function readWords(bytes: Uint8Array, at: number): number {
  words[0] = words[1] = 0;
  for (let shift = 57; ; shift -= 7) {
    const group = bytes[at] >> 1;
    if (shift > 25) words[1] |= shift >= 32 ? group << (shift - 32) : group >> (32 - shift);
    if (shift < 32) words[0] |= shift >= 0 ? group << shift : group >> -shift;
    if ((bytes[at++] & 1) === 0) return at;
  }
}

export function mostBytesOf(fields: Field[]): number {
  let most = 0;
  for (const field of fields) {
    most += typeof field === "string" ? field.length * 3 + 2 : isBytes(field) ? field.length * 2 + 2 : 11;
  }
  return most;
}

export function writeFields(bytes: Uint8Array, at: number, fields: Field[]): number {
  for (const field of fields) {
    const tag = (bytes[at++] = tagOf(field));
    if (tag >= STRING) {
      if (typeof field === "string") at = writeString(bytes, at, field);
      else for (const byte of field as Uint8Array) at = writeEscaped(bytes, at, byte);
      bytes[at++] = 0;
    } else {
      if (typeof field === "bigint") integer[0] = field;
      else float[0] = +field;
      // Either way the 64 bits then order as unsigned, and keep the zeros at their end.
      if (tag !== BIGINT && words[1] < 0) negateWords();
      else words[1] ^= SIGN;
      at = writeWords(bytes, at);
    }
  }
  return at;
}

function toText(units: number[]): string {
  let text = "";
  for (let at = 0; at < units.length; at += 4096) text += String.fromCharCode(...units.slice(at, at + 4096));
  return text;
}

export function readFields(bytes: Uint8Array, at: number, end: number): Field[] {
  const fields: Field[] = [];
  while (at < end) {
    const tag = bytes[at++];
    if (tag >= STRING) {
      const units: number[] = [];
      for (let lead = bytes[at++]; lead !== 0; lead = bytes[at++]) {
        if (lead === 1) units.push(bytes[at++] - 1);
        else if (lead < 0x80 || tag === BYTES) units.push(lead);
        else units.push(((lead === 0xc0 ? bytes[at++] : lead & 0x3f) << 8) | bytes[at++]);
      }
      fields.push(tag === STRING ? toText(units) : new Uint8Array(units));
    } else {
      at = readWords(bytes, at);
      if (tag !== BIGINT && words[1] >= 0) negateWords();
      else words[1] ^= SIGN;
      fields.push(tag === BIGINT ? integer[0] : tag === DATE ? new Date(float[0]) : float[0]);
    }
  }
  return fields;
}
