// What the storage needs to know about a kind of key. The algorithms are the same for all of them.

import { describe } from "../errors.js";
import type { Address } from "../heap/core.js";
import type { Heap } from "../heap/heap.js";
import type { KeyReferences } from "./references.js";

export type KeyType = "number" | "bigint" | "string";
export type Compare<K = unknown> = (a: K, b: K) => number;

/** While `busy` is above zero user code is running inside a call, and the map refuses changes. */
export interface Lock {
  busy: number;
}

export interface KeyKind {
  /** One of the `…_KEYS` of the layout. */
  readonly code: number;
  readonly type: KeyType | undefined;
  readonly compare: Compare | undefined;
  accepts(key: unknown): boolean;
  /** Why a key is not accepted. */
  refusal(key: unknown): Error;
  /** An array of the type that `toArrays` gives. */
  newArray(length: number): { [index: number]: unknown; length: number; reverse(): unknown };
  /** The bytes that `load` needs for these keys besides their cells. */
  textBytes(keys: ArrayLike<unknown>): number;
  /** Writes accepted keys as consecutive cells. Handles count up from `handle`; texts go to `texts`. */
  load(heap: Heap, cells: Address, keys: ArrayLike<unknown>, handle: number, texts: Address): void;
  newColumn(): KeyColumn;
}

/** The keys of one list. */
export interface KeyColumn {
  /** Set where a cell only refers to its key. */
  readonly references: KeyReferences | undefined;
  /** Makes an accepted key the subject of the next call into the core. */
  stage(heap: Heap, list: Address, key: unknown, lock: Lock): void;
  read(heap: Heap, cell: Address): unknown;
  clone(): KeyColumn;
}

/** `expected` is missing for a map whose kind is still open. */
export function wrongType(key: unknown, expected: KeyType | undefined): TypeError {
  const holds = expected ? `This map has ${expected} keys` : "A key must be a number, a bigint or a string";
  let remedy = "pass a compare option to order keys of any type";
  if (key instanceof Date) remedy = "use its getTime(), or pass a compare option";
  else if (expected && /^(number|bigint|string)$/.test(typeof key)) {
    remedy = `convert it with ${{ number: "Number", bigint: "BigInt", string: "String" }[expected]}(key), or ${remedy}`;
  }
  return new TypeError(`${holds}, but the key is ${typeof key === "number" ? "a number" : describe(key)}: ${remedy}`);
}
