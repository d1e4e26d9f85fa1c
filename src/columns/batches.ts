// The rows of a batch: reading and checking its columns and options.

import { BY_MAX, BY_MIN, BY_SUM, type PutMode, REPEAT, type WriteMode } from "../core/index.js";
import { atIndex, describe, optionsOf, requireFields } from "../errors.js";
import { stateOf } from "../holder.js";
import { decided } from "../keys/choose.js";
import { readInfinity } from "../keys/infinity.js";
import { type Key, REFUSED } from "../keys/order.js";
import { type Config, notANumber, OPTIONS } from "../options/config.js";
import { Batch } from "../rows/batch.js";
import { joined, ownRows, type Rows } from "../rows/chunks.js";
import { NUMBERS, storeForAll } from "../rows/store.js";
import type { Owner } from "../state/state.js";
import type { BatchOptions, CombineOptions, QMapOptions } from "../types.js";
import { isVector } from "./arrow-layout.js";
import { givesNumbers, itemsOf, numbersOf, Times } from "./arrow.js";
import { type Blame, encodeKeys, keyColumn, kindOf, scalarsFor, snapshotOf, suggesting, toArray } from "./columns.js";
import { encodeUnlessMissing, isMissing } from "./missing.js";

/** What a key that is there already gets: what a mode says, or what a user's function gives. */
export type OnDuplicate = WriteMode | ((stored: never, added: never) => unknown);

const COMBINATIONS = { sum: BY_SUM, min: BY_MIN, max: BY_MAX } as const;

/** Gives `undefined` if the option is left out. */
export function readCombine(combine: unknown, mode: PutMode): OnDuplicate | undefined {
  if (combine === undefined) return undefined;
  if (mode === REPEAT)
    throw new TypeError("The combine option is for a QMap: a QMultiMap keeps every entry under a key");
  if (typeof combine === "function") return combine as OnDuplicate;
  if (typeof combine === "string" && Object.hasOwn(COMBINATIONS, combine)) return COMBINATIONS[combine as "sum"];
  const found = typeof combine === "string" ? `"${combine}"` : describe(combine);
  throw new TypeError(`The combine option must be "sum", "min", "max" or a function, not ${found}`);
}

/** For a union or an intersection. */
export function readCombineOptions(options: unknown, mode: PutMode): OnDuplicate | undefined {
  if (typeof options === "function")
    throw new TypeError("Give the function as an option: { combine: (mine, theirs) => value }");
  if (optionsOf(options) === undefined) return undefined;
  requireFields(options, "the options", ["combine"]);
  return readCombine((options as CombineOptions).combine, mode);
}

export const BATCH_FIELDS = ["missing", "combine"];
const COLUMN_OPTIONS = [...OPTIONS, ...BATCH_FIELDS];

/** Splits the options of `fromArrays`, and adds those that the columns imply. */
export function optionsForColumns<K, V>(
  keyItems: unknown,
  valueItems: unknown,
  options: QMapOptions<K, V> & BatchOptions<V> = {},
): [QMapOptions<K, V>, BatchOptions<V>] {
  requireFields(options, "the options", COLUMN_OPTIONS);
  const { compare, by, descending, equals, ties, missing, combine } = options;
  const keys = options.keys ?? (compare || by ? undefined : kindOf(keyItems));
  const values = options.values ?? (kindOf(valueItems) === "number" ? "number" : undefined);
  return [
    { keys, compare, by, descending, values, equals, ties },
    { missing, combine },
  ];
}

const leaveOut = (row: number) => `To leave out row ${row} and its like, pass { missing: "skip" }`;
const blameKey = suggesting(leaveOut);
const blameValue = suggesting(
  (row) => `${leaveOut(row)}; to keep them with NaN as the value, pass { missing: "keep" }`,
  isMissing,
);

/** `given` has no getters, and is missing for a set. */
export function withValues(batch: Batch, config: Config, given: Rows | undefined, blame: Blame = atIndex): Batch {
  if (given === undefined) return batch;
  // The keys' getters or a user's function may have detached a typed array.
  requireOneLength(batch.keys, given);
  const isNumeric = kindOf(given) === "number";
  const values = isNumeric ? given : joined(given);
  const store = isNumeric ? NUMBERS : storeForAll(values as ArrayLike<unknown>);
  for (let i = 0; config.onlyNumbers && store !== NUMBERS && i < values.length; i++) {
    const value = (values as ArrayLike<unknown>)[i];
    if (typeof value !== "number") throw blame(notANumber(value), i, value);
  }
  batch.values = values;
  batch.store = store;
  return batch;
}

function requireOneLength(keys: Rows, values: Rows): void {
  if (keys.length === values.length) return;
  const error = new RangeError(`keys and values differ in length, ${keys.length} against ${values.length}`);
  throw atIndex(error, Math.min(keys.length, values.length));
}

/** `values` has no getters, and is missing for a set. */
export function batchOf(owner: Owner, config: Config, keys: Rows, values: Rows | undefined): Batch {
  return withValues(encodeKeys({ owner, order: config.order, blame: atIndex }, keys), config, values);
}

/** A comparator would take a null for a key, and a map of any values would take it for a number. */
function refuseNull(items: Rows, what: string, blame: Blame): void {
  const row = Array.isArray(items) ? items.indexOf(null) : -1;
  if (row >= 0) throw blame(new TypeError(`The ${what} is null`), row, null);
}

function valueColumn(input: unknown, { onlyNumbers }: Config, missing: Missing): Rows {
  const takesNaN = missing === "skip" || (missing === "keep" && onlyNumbers);
  let values: Rows;
  if (!isVector(input)) values = snapshotOf(toArray(input, "values"));
  else if (onlyNumbers) values = numbersOf(input, takesNaN, 'leave out values: "number" to keep it');
  else values = itemsOf(input, takesNaN);
  if (!Array.isArray(values) || missing !== "keep" || !onlyNumbers) return values;
  return Array.from(values, (value) => (isMissing(value) ? NaN : value));
}

type Missing = BatchOptions["missing"];

/** Leaves out the rows that lack a key and, for "skip", those that lack a value. */
function batchOfPresent(owner: Owner, config: Config, [keys, values]: [Rows, Rows?], missing: Missing): Batch {
  const skipsValues = missing === "skip" && values !== undefined;
  const isInCore = values === undefined || kindOf(values) === "number";
  const skips = skipsValues ? "keys and values" : "keys";
  const scalars = isInCore ? scalarsFor({ owner, order: config.order, blame: atIndex }, keys, skips) : undefined;
  if (scalars) return withValues(scalars, config, values);
  // A user's function runs between the rows.
  const [allKeys, allValues] = [ownRows(snapshotOf(keys)), values && ownRows(values)];
  const [rows, encoded, userKeys]: [number[], Key[], unknown[]] = [[], [], []];
  let { order } = config;
  for (let row = 0; row < allKeys.length; row++) {
    if (skipsValues && isMissing(allValues![row])) continue;
    const item = keys instanceof Times ? new Date(allKeys[row] as number) : allKeys[row];
    let key = encodeUnlessMissing(owner, order, item, row);
    if (key === REFUSED) continue;
    if (rows.length === 0) ({ order, key } = decided(order, key));
    rows.push(row);
    encoded.push(key);
    if (order.keepsUserKeys) userKeys.push(item);
  }
  const batch = new Batch(order, encoded, userKeys);
  batch.rows = rows;
  const someValues = allValues && rows.map((row) => allValues[row]);
  return withValues(batch, config, someValues, (error, i) => atIndex(error, rows[i]));
}

/** The columns of `insertMany`, checked. A set has no values. */
export function readBatch(
  owner: Owner,
  config: Config,
  columns: [keys: unknown, values?: unknown],
  missing: Missing,
): Batch {
  const [keyInput, valueInput] = columns;
  const use = { isStored: true, takesNaN: missing !== undefined, isExact: false };
  const keys = keyColumn(keyInput, columns.length > 1 ? "keys" : "items", config, use);
  const values = columns.length > 1 ? valueColumn(valueInput, config, missing) : undefined;
  if (values) requireOneLength(keys, values);
  if (missing) return batchOfPresent(owner, config, [keys, values], missing);
  if (keys !== keyInput) refuseNull(keys, "key", blameKey);
  if (isVector(valueInput) && Array.isArray(values) && givesNumbers(valueInput, values))
    refuseNull(values, "value", blameValue);
  return withValues(encodeKeys({ owner, order: config.order, blame: blameKey }, keys), config, values, blameValue);
}

export function requireIterable(items: unknown, what: string, remedy = ""): void {
  if (typeof (items as Iterable<unknown>)[Symbol.iterator] === "function") return;
  const isOptions = typeof items === "object" && OPTIONS.some((option) => Object.hasOwn(items!, option));
  throw new TypeError(`${what}, not ${describe(items)}${isOptions ? `. Options come second: ${remedy}` : ""}`);
}

export function readPairs(owner: Owner, pairs: unknown): Batch {
  requireIterable(pairs, "The entries must be an iterable of [key, value] pairs", "new QMap(null, options)");
  // Growing an array takes three times its memory, which costs more than the sort does.
  const expected = Array.isArray(pairs) ? Math.min(pairs.length, 2 ** 25) : 0;
  const keys = new Array<unknown>(expected);
  const values = new Array<unknown>(expected);
  const { config } = stateOf(owner);
  let count = 0;
  for (const pair of pairs as Iterable<unknown[]>) {
    if (typeof pair !== "object" || pair === null) {
      throw atIndex(new TypeError(`An entry must be a [key, value] pair, not ${describe(pair)}`), count);
    }
    const key = pair[0];
    keys[count] = typeof key === "object" ? readInfinity(key, config.order) : key;
    values[count++] = pair[1];
  }
  keys.length = count;
  values.length = count;
  return batchOf(owner, config, keys, values);
}
