// Columns of keys or values, as batches take them: reading and checking.

import { atIndex, describe, requireFields, requireOneOf, tagOf } from "../errors.js";
import * as arrow from "../interop/arrow.js";
import { decide, isOpen, Undecided } from "../keys/choose.js";
import { type Key, type Order, REFUSED } from "../keys/order.js";
import { bigintKeys, numberKeys } from "../keys/scalar.js";
import { timeOf } from "../keys/types.js";
import { type Config, notANumber, OPTIONS } from "../memory/config.js";
import type { Batch } from "../memory/merge.js";
import { newWorkArray } from "../memory/passes.js";
import type { Owner } from "../state/state.js";
import type { BatchOptions, QMapOptions } from "../types.js";

/** Checked entries, in the order of their insertion. */
export interface Entries extends Batch {
  readonly order: Order;
}

export function isTypedArray(input: unknown): input is Float64Array {
  return ArrayBuffer.isView(input) && "length" in input;
}

/** An array or a typed array. */
function toArray(input: unknown, name: string): ArrayLike<unknown> {
  if (isTypedArray(input) || Array.isArray(input)) return input;
  const column = input as { length: number; at(index: number): unknown };
  if (typeof input === "object" && typeof column?.at === "function" && Number.isInteger(column.length)) {
    return Array.from({ length: column.length }, (_, row) => column.at(row));
  }
  const kinds = "an array or a typed array, an Arrow vector, or an object with length and at(i)";
  throw new TypeError(`${name} must be ${kinds}, not ${describe(input)}: try Array.from()`);
}

/** A column of keys for a map of this order, which are to be `stored` or only looked for. */
export function readKeys(input: unknown, name: string, { type, by }: Order, stored: boolean): ArrayLike<unknown> {
  return arrow.isVector(input) ? arrow.keysOf(input, by ? undefined : type, stored) : toArray(input, name);
}

/** One that no getter or comparator can change. */
export function snapshotOf(column: ArrayLike<unknown>): ArrayLike<unknown> {
  return isTypedArray(column) ? column : ([] as unknown[]).concat(column);
}

/** What a column is sure to hold. A typed array's tag tells it for an empty one too, and across realms. */
function itemType(input: unknown): "number" | "bigint" | undefined {
  if (isTypedArray(input)) return input[Symbol.toStringTag].startsWith("Big") ? "bigint" : "number";
  return arrow.isVector(input) && arrow.holdsNumbers(input) ? "number" : undefined;
}

const COLUMN_OPTIONS = [...OPTIONS, "missing"];

/** Splits the options of `fromArrays`, and adds those that the columns imply. */
export function optionsForColumns<K, V>(
  keyColumn: unknown,
  valueColumn: unknown,
  options: QMapOptions<K, V> & BatchOptions = {},
): [QMapOptions<K, V>, BatchOptions] {
  requireFields(options, "the options", COLUMN_OPTIONS);
  const { compare, by, descending, equals, ties, missing } = options;
  const keys = options.keys ?? (compare || by ? undefined : itemType(keyColumn));
  const values = options.values ?? (itemType(valueColumn) === "number" ? "number" : undefined);
  return [{ keys, compare, by, descending, values, equals, ties }, { missing }];
}

function isMissing(item: unknown): boolean {
  if (typeof item !== "object") return item === undefined || item !== item;
  // Asking a plain object for its time is slow, so the tag is asked first.
  return item === null || (tagOf(item) === "Date" && Number.isNaN(timeOf(item)));
}

/** Says which item an error is about. */
type Blame = (error: Error, index: number, item: unknown) => Error;

const suggestSkipping: Blame = (error, row, item) => {
  if (isMissing(item)) error.message += `. To leave out row ${row} and its like, pass { missing: "skip" }`;
  return atIndex(error, row);
};

/** Whether every item of a column is its own admitted key. */
export function needsNoAdmitting(order: Order, keys: ArrayLike<unknown>): keys is ArrayLike<Key> {
  if (!isTypedArray(keys)) return false;
  if (order === numberKeys) return itemType(keys) === "number" && !keys.includes(NaN);
  return order === bigintKeys && tagOf(keys) === "BigInt64Array";
}

/** An error that a user's function throws passes as it is, and only a refusal gets the index. */
function admitItem(owner: Owner, order: Order, key: unknown, index: number, blame: Blame): Key {
  const admitted = order.admit(key, owner, false);
  try {
    return admitted === REFUSED ? (order.admit(key, owner, true) as Key) : admitted;
  } catch (error) {
    throw blame(error as Error, index, key);
  }
}

/** The first key decides an order that is open. */
export function checkKeys(
  owner: Owner,
  order: Order,
  keys: ArrayLike<unknown>,
  blame: Blame = atIndex,
): Omit<Entries, "values"> {
  const { length } = keys;
  if (length === 0) return { order, keys: [], held: [] };
  const held = order.holdsKeys || isOpen(order) ? snapshotOf(keys) : keys;
  let first = admitItem(owner, order, held[0], 0, blame);
  if (first instanceof Undecided) [order, first] = [decide(order, first.type), first.key];
  if (needsNoAdmitting(order, held)) return { order, keys: held, held };
  const admitted = newWorkArray(order.cell, length);
  admitted[0] = first;
  for (let i = 1; i < length; i++) admitted[i] = admitItem(owner, order, held[i], i, blame);
  return { order, keys: admitted, held };
}

/** The values, of which no getter can make one that is no number after this. */
export function checkValues(
  { numeric }: Config,
  values: ArrayLike<unknown>,
  blame: Blame = atIndex,
): ArrayLike<unknown> {
  if (!numeric || itemType(values) === "number") return values;
  const own = snapshotOf(values);
  for (let i = 0; i < own.length; i++) if (typeof own[i] !== "number") throw blame(notANumber(own[i]), i, own[i]);
  return own;
}

export function checkEntries(
  owner: Owner,
  config: Config,
  keyItems: ArrayLike<unknown>,
  values: ArrayLike<unknown>,
  blame: Blame = atIndex,
): Entries {
  const { order, keys, held } = checkKeys(owner, config.order, keyItems, blame);
  return { order, keys, held, values: checkValues(config, values, blame) };
}

/** A comparator would take a null for a key, and a map of any values would take it for a number. */
function refuseNull(items: ArrayLike<unknown>, what: string): void {
  const row = Array.isArray(items) ? items.indexOf(null) : -1;
  if (row >= 0) throw suggestSkipping(new TypeError(`The ${what} is null`), row, null);
}

/** The arguments of `insertMany`, checked. */
export function readBatch(
  owner: Owner,
  config: Config,
  keyColumn: unknown,
  valueColumn: unknown,
  options: unknown = {},
): Entries {
  requireFields(options, "the options", ["missing"]);
  const { missing } = options as BatchOptions;
  requireOneOf(missing, "missing", ["skip"]);
  const keys = readKeys(keyColumn, "keys", config.order, true);
  const vector = arrow.isVector(valueColumn) && valueColumn;
  const values = vector ? (config.numeric ? arrow.numbersOf : arrow.itemsOf)(vector) : toArray(valueColumn, "values");
  if (keys.length !== values.length) {
    const error = new RangeError(`keys and values differ in length, ${keys.length} against ${values.length}`);
    throw atIndex(error, Math.min(keys.length, values.length));
  }
  if (missing) {
    const rows: number[] = [];
    for (let row = 0; row < keys.length; row++) if (!isMissing(keys[row]) && !isMissing(values[row])) rows.push(row);
    const [someKeys, someValues] = [keys, values].map((column) => rows.map((row) => column[row]));
    return checkEntries(owner, config, someKeys, someValues, (error, i) => atIndex(error, rows[i]));
  }
  if (keys !== keyColumn) refuseNull(keys, "key");
  if (vector && Array.isArray(values) && arrow.givesNumbers(vector, values)) refuseNull(values, "value");
  return checkEntries(owner, config, keys, values, suggestSkipping);
}
