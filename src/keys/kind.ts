// What the storage needs to know about a kind of key. The algorithms are the same for all of them.

import { describe } from "../errors.js";

export type KeyType = "number" | "bigint" | "string" | "date" | "bytes" | "tuple";
export type Compare<K = unknown> = (a: K, b: K) => number;

/** A key that its kind has admitted, in the form that the library holds it in: a date is its time. */
export interface Key {
  readonly admitted: unique symbol;
}

export const REFUSED: unique symbol = Symbol();

/** How a key is spelled as bytes that order as the keys do. */
export interface Spelling {
  /** No less than `write` will take. */
  mostBytes(key: Key): number;
  /** Returns where the bytes end. */
  write(bytes: Uint8Array, at: number, key: Key): number;
  /** Missing where the keys themselves are kept, which is quicker than reading them back. */
  readonly read: ((bytes: Uint8Array, at: number, end: number) => Key) | undefined;
}

export interface KeyKind {
  /** One of the `…_KEYS` of the layout. */
  readonly code: number;
  readonly type: KeyType | undefined;
  readonly compare: Compare | undefined;
  readonly spelling: Spelling | undefined;
  /** Whether a key's cell holds a handle to the key. */
  readonly hasHandles: boolean;
  /** The result may still share memory with the caller's object. */
  admit(key: unknown): Key | typeof REFUSED;
  /** Why a key is not admitted. */
  refusal(key: unknown): Error;
  /** One that shares no memory with this one. */
  copy(key: Key): Key;
  /** The key as users see it. */
  expose(key: Key): unknown;
  /** The order in which the core holds them. */
  order(a: Key, b: Key): number;
}

const same = <T>(key: T): T => key;

export function byOperator(a: unknown, b: unknown): number {
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}

/** Every kind gets the same fields in the same order, so that the engine sees one shape. */
export function defineKind(kind: Pick<KeyKind, "code" | "type" | "admit" | "refusal"> & Partial<KeyKind>): KeyKind {
  const { code, type, compare, spelling, hasHandles = false, admit, refusal } = kind;
  const { copy = same, expose = same, order = byOperator } = kind;
  return { code, type, compare, spelling, hasHandles, admit, refusal, copy, expose, order };
}

export function admitOrThrow(kind: KeyKind, key: unknown): Key {
  const admitted = kind.admit(key);
  if (admitted === REFUSED) throw kind.refusal(key);
  return admitted;
}

const CONVERSIONS: Partial<Record<KeyType, string>> = {
  number: "Number",
  bigint: "BigInt",
  string: "String",
  date: "new Date",
};

/** `expected` is missing for a map whose kind is still open. */
export function wrongType(key: unknown, expected: KeyType | undefined): TypeError {
  const holds = expected
    ? `This map has ${expected} keys`
    : "A key must be a number, a bigint, a string, a Date, a Uint8Array or an array of those";
  const conversion = expected && /^(number|bigint|string)$/.test(typeof key) && CONVERSIONS[expected];
  const remedy = conversion
    ? `convert it with ${conversion}(key), or `
    : key instanceof Date
      ? "use its getTime(), or "
      : "";
  const found = typeof key === "number" ? "a number" : describe(key);
  return new TypeError(`${holds}, but the key is ${found}: ${remedy}pass a compare option to order keys of any type`);
}
