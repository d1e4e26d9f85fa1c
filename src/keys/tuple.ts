// Arrays of numbers, bigints, dates, strings and bytes, ordered field by field.

import { TEXT_KEYS } from "../../assembly/layout.js";
import { describe, prefixed } from "../errors.js";
import { byOperator, defineKind, type Key, type KeyKind, REFUSED, type Spelling, wrongType } from "./kind.js";
import { bigintKeys, dateKeys, numberKeys, timeOf } from "./scalar.js";
import { bytesKeys, compareItems, isBytes, LONGEST_KEY, stringKeys, tooLong } from "./text.js";
import { type Field, mostBytesOf, readFields, tagOf, writeFields } from "./tuple-spelling.js";

type Tuple = Key & Field[];

/** What a field counts toward LONGEST_KEY, besides its length. */
const FIELD_BYTES = 16;

export function kindOfField(field: unknown): KeyKind | undefined {
  if (typeof field === "number") return numberKeys;
  if (typeof field === "string") return stringKeys;
  if (typeof field === "bigint") return bigintKeys;
  return isBytes(field) ? bytesKeys : timeOf(field) === undefined ? undefined : dateKeys;
}

/** Reads each field once, into an array of its own, so that no getter can change it after the check. */
function admit(key: unknown): Tuple | typeof REFUSED {
  if (!Array.isArray(key) || key.length * FIELD_BYTES > LONGEST_KEY) return REFUSED;
  const fields = new Array<Field>(key.length);
  let size = fields.length * FIELD_BYTES;
  for (let i = 0; i < fields.length; i++) {
    const field: unknown = key[i];
    if (typeof field === "number" && field === field) {
      fields[i] = field + 0;
      continue;
    }
    const kind = kindOfField(field);
    const admitted = kind === undefined ? REFUSED : kind.admit(field);
    if (admitted === REFUSED) return REFUSED;
    fields[i] = kind!.expose(admitted) as Field;
    if (kind!.code === TEXT_KEYS) size += (field as string | Uint8Array).length;
  }
  return size > LONGEST_KEY ? REFUSED : (fields as Tuple);
}

function refusal(key: unknown): Error {
  if (!Array.isArray(key)) return wrongType(key, "tuple");
  for (let i = 0; i < key.length && key.length * FIELD_BYTES <= LONGEST_KEY; i++) {
    const kind = kindOfField(key[i]);
    const place = `In the tuple's field at index ${i}`;
    if (kind?.admit(key[i]) === REFUSED) return prefixed(place, kind.refusal(key[i]));
    if (kind) continue;
    return new TypeError(`${place}: it must be a number, bigint, Date, string or Uint8Array, not ${describe(key[i])}`);
  }
  return tooLong(`This tuple of ${key.length} fields`);
}

function compareFields(a: Field, b: Field): number {
  return tagOf(a) - tagOf(b) || (isBytes(a) ? compareItems(a, b as Uint8Array, byOperator) : byOperator(a, b));
}

function copyField(field: Field): Field {
  return typeof field !== "object" ? field : isBytes(field) ? new Uint8Array(field) : new Date(+field);
}

export const tupleKeys = defineKind({
  code: TEXT_KEYS,
  type: "tuple",
  admit,
  refusal,
  copy: (key: Tuple) => key.map(copyField) as Tuple,
  order: (a: Tuple, b: Tuple) => compareItems(a, b, compareFields),
  spelling: { mostBytes: mostBytesOf, write: writeFields, read: readFields } as unknown as Spelling,
});

/** The kind that a first key decides on. */
export function kindOf(key: unknown): KeyKind | undefined {
  return Array.isArray(key) ? tupleKeys : kindOfField(key);
}

export const KINDS = [numberKeys, bigintKeys, stringKeys, dateKeys, bytesKeys, tupleKeys];
