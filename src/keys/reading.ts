// Fields from the bytes that spelling.ts has made of them.

import { ARRAY, BIGINT, BYTES, CLOSE, DATE, LONG_BIGINT, NULL, NUMBER, STRING, TRUE, ZERO_BIGINT } from "./spelling.js";

const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);

/** Where the next byte is, and 0xff within a field that descends. */
const reader = { at: 0, flip: 0 };

function readFloat(bytes: Uint8Array): number {
  let { at } = reader;
  let low = 0;
  let high = 0;
  for (let shift = 57, byte = 1; byte & 1; shift -= 7) {
    byte = bytes[at++] ^ reader.flip;
    const group = byte >> 1;
    if (shift > 25) high |= shift >= 32 ? group << (shift - 32) : group >> (32 - shift);
    if (shift < 32) low |= shift >= 0 ? group << shift : group >> -shift;
  }
  reader.at = at;
  halves[0] = high < 0 ? low : -low;
  halves[1] = high < 0 ? high & 0x7fffffff : low === 0 ? -high : ~high;
  return float[0];
}

function readBigint(bytes: Uint8Array): bigint {
  const isNegative = (bytes[reader.at] ^ reader.flip) < ZERO_BIGINT;
  const next = (): number => bytes[reader.at++] ^ reader.flip ^ (isNegative ? 0xff : 0);
  let count = next() - ZERO_BIGINT;
  if (count === LONG_BIGINT) count = (next() << 24) | (next() << 16) | (next() << 8) | next();
  let digits = "0x";
  while (count-- > 0) digits += (next() + 256).toString(16).slice(1);
  return isNegative ? -BigInt(digits) : BigInt(digits);
}

function readUnits(bytes: Uint8Array, tag: number): number[] {
  const { flip } = reader;
  let { at } = reader;
  const units: number[] = [];
  for (let lead = bytes[at++] ^ flip; lead !== CLOSE; lead = bytes[at++] ^ flip) {
    if (lead === 1) units.push((bytes[at++] ^ flip) - 1);
    else if (lead < 0x80 || tag === BYTES) units.push(lead);
    else units.push(((lead === 0xc0 ? bytes[at++] ^ flip : lead & 0x3f) << 8) | (bytes[at++] ^ flip));
  }
  reader.at = at;
  return units;
}

/** Neighbouring keys share most of their strings, and making one takes longer than recognising it. */
const recent = new Array<string>(256).fill("");
const LONGEST_RECENT = 48;

function readString(bytes: Uint8Array): string {
  const { at, flip } = reader;
  let length = 0;
  let hash = 0;
  for (; length <= LONGEST_RECENT; length++) {
    const byte = bytes[at + length] ^ flip;
    if (byte <= 1 || byte >= 0x80) break;
    hash = (hash * 31 + byte) & 0xff;
  }
  const isPlain = length <= LONGEST_RECENT && (bytes[at + length] ^ flip) === CLOSE;
  const known = recent[hash];
  if (isPlain && known.length === length) {
    let same = 0;
    while (same < length && known.charCodeAt(same) === (bytes[at + same] ^ flip)) same++;
    if (same === length) {
      reader.at = at + length + 1;
      return known;
    }
  }
  const units = readUnits(bytes, STRING);
  if (isPlain) {
    recent[hash] = String.fromCharCode(...units);
    return recent[hash];
  }
  let text = "";
  for (let from = 0; from < units.length; from += 4096) text += String.fromCharCode(...units.slice(from, from + 4096));
  return text;
}

/** Gives `undefined`, which no field is, at `end` or at the close of an array. */
function readField(bytes: Uint8Array, end: number): unknown {
  if (reader.at >= end) return undefined;
  const byte = bytes[reader.at++];
  reader.flip = byte < 0x80 ? 0 : 0xff;
  const tag = byte ^ reader.flip;
  if (tag === STRING) return readString(bytes);
  if (tag === NUMBER) return readFloat(bytes);
  if (tag === DATE) return new Date(readFloat(bytes));
  if (tag === BIGINT) return readBigint(bytes);
  if (tag === BYTES) return new Uint8Array(readUnits(bytes, BYTES));
  if (tag === ARRAY) return readFields(bytes, reader.at, end);
  return tag === CLOSE ? undefined : tag === NULL ? null : tag === TRUE;
}

/** A short array is a literal, since the first `push` makes room for seventeen. */
export function readFields(bytes: Uint8Array, at: number, end: number): unknown[] {
  reader.at = at;
  const first = readField(bytes, end);
  if (first === undefined) return [];
  const second = readField(bytes, end);
  if (second === undefined) return [first];
  const third = readField(bytes, end);
  if (third === undefined) return [first, second];
  const fields = [first, second, third];
  for (let field = readField(bytes, end); field !== undefined; field = readField(bytes, end)) fields.push(field);
  return fields;
}

/** How many bytes a tuple's first `count` fields take, or -1 if it has fewer. */
export function lengthOfFields(bytes: Uint8Array, at: number, end: number, count: number): number {
  reader.at = at;
  while (count-- > 0) if (readField(bytes, end) === undefined) return -1;
  return reader.at - at;
}
