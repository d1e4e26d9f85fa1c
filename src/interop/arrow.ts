// The vectors of apache-arrow and flechette, known by their shape so that there is no dependency on either.

import { atIndex } from "../errors.js";
import type { ArrowVector, KeyType } from "../types.js";

// Arrow's type ids.
const DICTIONARY = -1;
const INT = 2;
const FLOAT = 3;
const DECIMAL = 7;
const DATE = 8;
const TIMESTAMP = 10;

interface Type {
  readonly typeId: number;
  readonly bitWidth?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly dictionary?: Type;
}

/** Both libraries keep a vector's bits in chunks of this shape. */
interface Chunk {
  readonly length: number;
  readonly nullCount: number;
  readonly values: Int32Array | BigInt64Array;
  readonly dictionary?: Vector;
  getValid?(index: number): boolean;
  isValid?(index: number): boolean;
}

type Vector = ArrowVector<unknown> & { readonly type: Type; readonly data?: readonly Chunk[] };

export function isVector(input: unknown): input is Vector {
  const { get, toArray, length, type } = (input ?? {}) as Partial<Vector>;
  return typeof get === "function" && typeof toArray === "function" && Number.isInteger(length) && !!type?.typeId;
}

function isNumeric({ typeId, bitWidth }: Type): boolean {
  return typeId === FLOAT || (typeId === INT && bitWidth !== 64);
}

/** The type of its items, however they are encoded. */
function itemType({ type }: Vector): Type {
  return type.typeId === DICTIONARY ? type.dictionary! : type;
}

/** Whether its items are stored as JavaScript numbers that stand for themselves. */
export function holdsNumbers(vector: Vector): boolean {
  return isNumeric(vector.type);
}

/** Whether `items`, which are the vector's, are numbers wherever they are not null. */
export function givesNumbers(vector: Vector, items: unknown[]): boolean {
  const type = itemType(vector);
  if (isNumeric(type)) return true;
  return (type.typeId === INT || type.typeId === DECIMAL) && typeof items.find((item) => item !== null) === "number";
}

/** What `get` gives for each row. `toArray` gives the stored bits, which are the same only for some types. */
export function itemsOf(vector: Vector): ArrayLike<unknown> {
  const { typeId, precision } = vector.type;
  // Precision 0 is Float16.
  if (vector.nullCount === 0 && (typeId === INT || (typeId === FLOAT && precision !== 0))) {
    const stored = vector.toArray() as ArrayLike<unknown>;
    if (stored.length === vector.length) return stored;
  }
  return Array.from({ length: vector.length }, (_, row) => vector.get(row));
}

function decimalReader({ values }: Chunk, bitWidth: number): (index: number) => bigint {
  const words = new Uint32Array(values.buffer, values.byteOffset, values.byteLength >> 2);
  const count = bitWidth >> 5;
  return (index) => {
    let integer = BigInt(words[(index + 1) * count - 1] | 0);
    for (let word = count - 2; word >= 0; word--) integer = (integer << 32n) + BigInt(words[index * count + word]);
    return integer;
  };
}

/** What `convert` makes of the integer that each row stores. `get` would round those, or refuse them. */
function mapStored<T>(vector: Vector, convert: (stored: bigint, row: number) => T): (T | null)[] {
  const items = new Array<T | null>(vector.length);
  let row = 0;
  for (const chunk of vector.data!) {
    const { values, nullCount, length } = chunk;
    const known = chunk.dictionary && mapStored(chunk.dictionary, (stored) => stored);
    const read =
      vector.type.typeId === DECIMAL
        ? decimalReader(chunk, vector.type.bitWidth ?? 128)
        : (i: number) => (known ? known[Number(values[i])] : BigInt(values[i]));
    for (let i = 0; i < length; i++, row++) {
      const stored = nullCount === 0 || (chunk.getValid ?? chunk.isValid)!.call(chunk, i) ? read(i) : null;
      items[row] = stored === null ? null : convert(stored, row);
    }
  }
  return items;
}

/** For `values: "number"`. */
export function numbersOf(vector: Vector): ArrayLike<unknown> {
  const { typeId, bitWidth, scale = 0 } = itemType(vector);
  if (!vector.data || !(typeId === DECIMAL || (typeId === INT && bitWidth === 64))) return itemsOf(vector);
  const divisor = Number(`1e${scale}`);
  return mapStored(vector, (stored, row) => {
    const whole = Number(stored);
    // One division of exact numbers rounds as parsing does.
    if (Number.isSafeInteger(whole) && scale >= 0 && scale <= 22) return whole / divisor;
    const number = Number(`${stored}e${-scale}`);
    if (scale > 0 || (Number.isFinite(number) && BigInt(number) === stored * 10n ** BigInt(-scale))) return number;
    const error = new RangeError(`A number cannot hold ${stored} exactly: leave out values: "number" to keep it`);
    throw atIndex(error, row);
  });
}

/** How a stored time becomes whole milliseconds: times the first, divided by the second. */
function scaleOfTime({ typeId, unit = 0 }: Type): [number, bigint] {
  if (typeId === DATE) return [unit === 0 ? 86400000 : 1, 1n];
  return [unit === 0 ? 1000 : 1, unit === 3 ? 1000000n : unit === 2 ? 1000n : 1n];
}

function requireDistinct(vector: Vector, keys: ArrayLike<unknown>): void {
  const ticks = mapStored(vector, (stored) => stored);
  const isAscending = ticks.every((tick, row) => tick !== null && (row === 0 || ticks[row - 1]! <= tick));
  const rowOfKey = new Map<number, number>();
  for (let row = 0; row < ticks.length; row++) {
    if (ticks[row] === null) continue;
    const key = Number(keys[row]);
    // In order, equal keys are neighbours, which spares most time series the Map.
    const other = !isAscending ? rowOfKey.get(key) : row > 0 && Number(keys[row - 1]) === key ? row - 1 : undefined;
    if (!isAscending) rowOfKey.set(key, row);
    if (other === undefined || ticks[other] === ticks[row]) continue;
    const problem = `The times ${ticks[other]} and ${ticks[row]} would become one key`;
    throw atIndex(new RangeError(`${problem}: pass keys: "bigint" to keep their exact ticks`), row);
  }
}

/** The keys for a map of some kind. Those that are to be `stored` must stay as distinct as the vector's times are. */
export function keysOf(vector: Vector, kind: KeyType | undefined, stored: boolean): ArrayLike<unknown> {
  const type = itemType(vector);
  const { typeId } = type;
  if (!vector.data) return itemsOf(vector);
  const isExact = typeId === TIMESTAMP || (typeId === INT && type.bitWidth === 64);
  if (kind === "bigint" && isExact) return mapStored(vector, (tick) => tick);
  if (typeId !== TIMESTAMP && typeId !== DATE) return itemsOf(vector);
  const [factor, divisor] = scaleOfTime(type);
  const toDate = (tick: bigint): Date => new Date(Number(tick / divisor - (tick % divisor < 0n ? 1n : 0n)) * factor);
  const keys = kind === "date" ? mapStored(vector, toDate) : itemsOf(vector);
  if (stored && divisor > 1n) requireDistinct(vector, keys);
  return keys;
}
