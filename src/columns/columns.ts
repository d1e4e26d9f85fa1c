// Columns of keys, as every call that takes many reads and encodes them.

import { atIndex, describe, reworded } from "../errors.js";
import { decide, decided, isOpen } from "../keys/choose.js";
import { type Key, type Order, refusalOf, REFUSED } from "../keys/order.js";
import type { Config } from "../options/config.js";
import { Batch, type Skips } from "../rows/batch.js";
import { Chunks, isTypedArray, newWorkArray, ownRows, type Rows } from "../rows/chunks.js";
import type { Owner } from "../state/state.js";
import type { KeyType } from "../types.js";
import { isVector } from "./arrow-layout.js";
import { holdsNumbers, keysIn, type KeyUse, Times, unitAfter } from "./arrow.js";
import { isIncomplete } from "./missing.js";

/** An array or a typed array. */
export function toArray(input: unknown, name: string): ArrayLike<unknown> {
  if (isTypedArray(input) || Array.isArray(input)) return input;
  const column = input as { length: number; at(index: number): unknown };
  if (typeof input === "object" && typeof column?.at === "function" && Number.isInteger(column.length)) {
    return Array.from({ length: column.length }, (_, row) => column.at(row));
  }
  const kinds = "an array or a typed array, an Arrow vector, or an object with length and at(i)";
  const isList = typeof input === "object" && input !== null && (Symbol.iterator in input || "length" in input);
  throw new TypeError(`${name} must be ${kinds}, not ${describe(input)}${isList ? ": try Array.from()" : ""}`);
}

export function keyColumn(input: unknown, name: string, config: Config, use: KeyUse): Rows {
  if (!isVector(input)) return toArray(input, name);
  unitAfter(config, input);
  return keysIn(input, config.order, use);
}

/** One in which no getter is left, and which no user code can change unless it is typed. */
export function snapshotOf(column: Rows): Rows {
  return Array.isArray(column) ? ([] as unknown[]).concat(column) : column;
}

/** The class of the typed arrays that a column lies in, if it does. The tag tells it across realms too. */
export function typedTag(column: unknown): string | undefined {
  const array = column instanceof Chunks ? column.chunks[0] : column;
  return isTypedArray(array) ? array[Symbol.toStringTag] : undefined;
}

/** What a column is sure to hold, be it empty. */
export function kindOf(column: unknown): KeyType | undefined {
  if (Array.isArray(column)) return undefined;
  if (column instanceof Times) return "date";
  if (isVector(column)) return holdsNumbers(column) ? "number" : undefined;
  const tag = typedTag(column);
  return tag === undefined ? undefined : tag.startsWith("Big") ? "bigint" : "number";
}

/** Says which item an error is about. */
export type Blame = (error: Error, index: number, item: unknown) => Error;

/** Adds a remedy to the error about an item that `applies` picks. */
export function suggesting(remedy: (row: number) => string, applies = isIncomplete): Blame {
  return (error, row, item) =>
    atIndex(applies(item) ? reworded(error, `${error.message}. ${remedy(row)}`) : error, row);
}

/** Whose keys a column is read for, and how an error names its row. */
export interface Reading {
  readonly owner: Owner;
  readonly order: Order;
  readonly blame: Blame;
}

/** An error that a user's function throws passes as it is, and only a refusal gets the index. */
export function encodeItem({ owner, order, blame }: Reading, key: unknown, index: number): Key {
  const encoded = order.encode(key, owner);
  if (encoded === REFUSED) throw blame(refusalOf(order, key, owner), index, key);
  return encoded;
}

/** The column as it lies, if it has the scalars that an order takes. The core checks those, so no row is touched here. */
export function scalarsFor({ owner, order: given, blame }: Reading, column: Rows, skips: Skips): Batch | undefined {
  const kind = kindOf(column);
  if (kind === undefined || given.by || given.compare || (given.type ?? kind) !== kind) return undefined;
  const order = given.type ? given : decide(given, kind);
  const batch = new Batch(order, column as Rows<Key>);
  // The row may have changed since, so the error is that of a key like it.
  const refusal = (row: number) => {
    const key = kind === "number" ? NaN : kind === "date" ? new Date(NaN) : 2n ** 63n;
    return blame(refusalOf(order, key, owner), row, key);
  };
  batch.raw = { isUnsigned: typedTag(column) === "BigUint64Array", skips, refusal };
  return batch;
}

/** The first key decides an order that is open. */
export function encodeKeys(reading: Reading, column: Rows): Batch {
  const { owner, order: given, blame } = reading;
  const { length } = column;
  if (length === 0) return new Batch(given, []);
  const scalars = scalarsFor(reading, column, "nothing");
  if (scalars) return scalars;
  const userKeys = ownRows(given.keepsUserKeys || isOpen(given) ? snapshotOf(column) : column);
  const { order, key: first } = decided(given, encodeItem(reading, userKeys[0], 0));
  const keys = newWorkArray(order.cell, length);
  const rest = { owner, order, blame };
  keys[0] = first;
  for (let i = 1; i < length; i++) keys[i] = encodeItem(rest, userKeys[i], i);
  return new Batch(order, keys, userKeys);
}
