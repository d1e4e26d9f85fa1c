// Columns of keys or values, as batches take them: reading and checking.

import { atIndex, describe, requireFields, requireOneOf } from "../errors.js";
import { type ArrowVector, holdsNumbers, isVector, itemsOf } from "../interop/arrow.js";
import { type Key, type KeyKind, REFUSED, wrongType } from "../keys/kind.js";
import { bigintKeys, numberKeys, timeOf } from "../keys/scalar.js";
import { kindOf } from "../keys/tuple.js";
import { newWorkArray } from "../memory/passes.js";
import { type Config, notANumber, OPTIONS, type QMapOptions } from "../state/config.js";

/** An array, a typed array or an Apache Arrow `Vector`. */
export type Column<T> = ArrayLike<T> | ArrowVector<T>;

export interface BatchOptions {
  /** Leaves out each row whose key or value is `null`, `undefined`, NaN or an invalid date. */
  missing?: "skip" | undefined;
}

/** Checked entries, in the order of their insertion. */
export interface Entries {
  readonly kind: KeyKind;
  readonly keys: ArrayLike<Key>;
  readonly values: ArrayLike<unknown>;
}

export function isTypedArray(input: unknown): input is Float64Array {
  return ArrayBuffer.isView(input) && "length" in input;
}

/** An array or a typed array. */
export function toArray(input: unknown, name: string): ArrayLike<unknown> {
  if (isTypedArray(input) || Array.isArray(input)) return input;
  if (isVector(input)) return itemsOf(input);
  const found = describe(input);
  throw new TypeError(`${name} must be an array or a typed array, or an Arrow vector, not ${found}: try Array.from()`);
}

/** One that no getter or comparator can change. */
export function snapshotOf(column: ArrayLike<unknown>): ArrayLike<unknown> {
  return isTypedArray(column) ? column : ([] as unknown[]).concat(column);
}

/** What a column is sure to hold. A typed array's tag tells it for an empty one too, and across realms. */
function itemType(input: unknown): "number" | "bigint" | undefined {
  if (isTypedArray(input)) return input[Symbol.toStringTag].startsWith("Big") ? "bigint" : "number";
  return isVector(input) && holdsNumbers(input) ? "number" : undefined;
}

/** Splits the options of `fromArrays`, and adds those that the columns imply. */
export function optionsForColumns<K, V>(
  keys: unknown,
  values: unknown,
  options: QMapOptions<K, V> & BatchOptions = {},
): [QMapOptions<K, V>, BatchOptions] {
  requireFields(options, "the options", [...OPTIONS, "missing"]);
  const { missing, ...rest } = options;
  rest.keys ??= rest.compare ? undefined : itemType(keys);
  rest.values ??= itemType(values) === "number" ? "number" : undefined;
  return [rest, { missing }];
}

function isMissing(item: unknown): boolean {
  if (typeof item !== "object") return item === undefined || item !== item;
  // Asking a plain object for its time is slow, so the tag is asked first.
  return item === null || (Object.prototype.toString.call(item) === "[object Date]" && Number.isNaN(timeOf(item)));
}

/** Says which item an error is about. */
type Blame = (error: Error, index: number, item: unknown) => Error;

const suggestSkipping: Blame = (error, row, item) => {
  if (isMissing(item)) error.message += `. To leave out row ${row} and its like, pass { missing: "skip" }`;
  return atIndex(error, row);
};

/** The keys as the kind holds them, or else the index of the first that it refuses. */
export function admitAll(kind: KeyKind, keys: ArrayLike<unknown>): ArrayLike<Key> | number {
  const isSafe =
    kind === numberKeys
      ? isTypedArray(keys) && itemType(keys) === "number" && !keys.includes(NaN)
      : kind === bigintKeys && isTypedArray(keys) && keys[Symbol.toStringTag] === ("BigInt64Array" as string);
  if (isSafe) return keys as ArrayLike<Key>;
  const admitted = newWorkArray(kind.code, keys.length);
  for (let i = 0; i < admitted.length; i++) {
    const key = kind.admit(keys[i]);
    if (key === REFUSED) return i;
    admitted[i] = key;
  }
  return admitted;
}

/** For keys that are not empty. */
export function checkKeys(config: Config, keys: ArrayLike<unknown>, blame: Blame = atIndex): Omit<Entries, "values"> {
  const kind = config.kind ?? kindOf(keys[0]);
  if (kind === undefined) throw blame(wrongType(keys[0], undefined), 0, keys[0]);
  const admitted = admitAll(kind, keys);
  if (typeof admitted === "number") throw blame(kind.refusal(keys[admitted]), admitted, keys[admitted]);
  return { kind, keys: admitted };
}

/** Missing if there are none. */
export function checkEntries(
  config: Config,
  keys: ArrayLike<unknown>,
  values: ArrayLike<unknown>,
  blame: Blame = atIndex,
) {
  if (keys.length === 0) return undefined;
  const checked = checkKeys(config, keys, blame);
  if (config.numeric && itemType(values) !== "number") {
    values = snapshotOf(values);
    for (let i = 0; i < keys.length; i++)
      if (typeof values[i] !== "number") throw blame(notANumber(values[i]), i, values[i]);
  }
  return { kind: checked.kind, keys: checked.keys, values };
}

/** The arguments of `insertMany`, checked. */
export function readBatch(config: Config, keyColumn: unknown, valueColumn: unknown, options: unknown = {}) {
  requireFields(options, "the options", ["missing"]);
  const { missing } = options as BatchOptions;
  requireOneOf(missing, "missing", ["skip"]);
  const [keys, values] = [toArray(keyColumn, "keys"), toArray(valueColumn, "values")];
  if (keys.length !== values.length) {
    const error = new RangeError(`keys and values differ in length, ${keys.length} against ${values.length}`);
    throw atIndex(error, Math.min(keys.length, values.length));
  }
  if (missing) {
    const rows: number[] = [];
    for (let row = 0; row < keys.length; row++) if (!isMissing(keys[row]) && !isMissing(values[row])) rows.push(row);
    const [someKeys, someValues] = [keys, values].map((column) => rows.map((row) => column[row]));
    return checkEntries(config, someKeys, someValues, (error, i) => atIndex(error, rows[i]));
  }
  // A comparator would take a null for a key, and a map of any values would take it for a number.
  const hasHoles = (column: unknown): boolean => isVector(column) && column.nullCount > 0;
  for (const column of [hasHoles(keyColumn) && keys, hasHoles(valueColumn) && itemType(valueColumn) && values]) {
    const row = column ? (column as unknown[]).indexOf(null) : -1;
    if (row >= 0) throw suggestSkipping(new TypeError(`The ${column === keys ? "key" : "value"} is null`), row, null);
  }
  return checkEntries(config, keys, values, suggestSkipping);
}
