// The vectors of apache-arrow and flechette, known by their shape so that there is no dependency on either.

import { atIndex } from "../errors.js";
import { isOpen } from "../keys/choose.js";
import type { Ordering } from "../keys/order.js";
import type { Config } from "../options/config.js";
import { Chunks, joined, type Rows, type View } from "../runs/chunks.js";
import type { ArrowVector } from "../types.js";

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

/** The times of a vector in milliseconds, which stand for dates. */
export class Times extends Chunks {}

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

function isValid(chunk: Chunk, index: number): boolean {
  return chunk.nullCount === 0 || (chunk.getValid ?? chunk.isValid)!.call(chunk, index);
}

/** The stored numbers where they lie. A chunk with nulls is copied, with NaN for each. */
function chunksOf(
  { data }: Vector,
  read = (chunk: Chunk) => chunk.values.subarray(0, chunk.length) as unknown as View,
): View[] {
  const hasNulls = data!.some(({ nullCount }) => nullCount !== 0);
  return data!.map((chunk) => {
    const items = hasNulls ? new Float64Array(read(chunk) as Float64Array) : read(chunk);
    for (let i = 0; chunk.nullCount !== 0 && i < chunk.length; i++) if (!isValid(chunk, i)) items[i] = NaN;
    return items;
  });
}

/** What `get` gives for each row. If `takesNaN`, a null among numbers may come as NaN. */
export function itemsOf(vector: Vector, takesNaN: boolean): Rows {
  const { type, nullCount, length, data } = vector;
  // Precision 0 is Float16, whose stored bits are not its numbers.
  const isStored = isNumeric(type) && (type.typeId === INT || type.precision !== 0);
  if (isStored && data?.length && (nullCount === 0 || takesNaN)) return new Chunks(chunksOf(vector));
  if (nullCount === 0 && (isStored || type.typeId === INT)) {
    const stored = vector.toArray() as ArrayLike<unknown>;
    if (stored.length === length) return stored;
  }
  return Array.from({ length }, (_, row) => vector.get(row));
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
    const { values, length } = chunk;
    const known = chunk.dictionary && mapStored(chunk.dictionary, (stored) => stored);
    const read =
      vector.type.typeId === DECIMAL
        ? decimalReader(chunk, vector.type.bitWidth ?? 128)
        : (i: number) => (known ? known[Number(values[i])] : BigInt(values[i]));
    for (let i = 0; i < length; i++, row++) {
      const stored = isValid(chunk, i) ? read(i) : null;
      items[row] = stored === null ? null : convert(stored, row);
    }
  }
  return items;
}

/** As `itemsOf`, with numbers for decimals and 64-bit integers. `remedy` says how to keep one that no number holds. */
export function numbersOf(vector: Vector, takesNaN: boolean, remedy: string): Rows {
  const { typeId, bitWidth, scale = 0 } = itemType(vector);
  if (!vector.data || !(typeId === DECIMAL || (typeId === INT && bitWidth === 64))) return itemsOf(vector, takesNaN);
  const divisor = Number(`1e${scale}`);
  return mapStored(vector, (stored, row) => {
    const whole = Number(stored);
    // One division of exact numbers rounds as parsing does.
    if (Number.isSafeInteger(whole) && scale >= 0 && scale <= 22) return whole / divisor;
    const number = Number(`${stored}e${-scale}`);
    if (scale > 0 || (Number.isFinite(number) && BigInt(number) === stored * 10n ** BigInt(-scale))) return number;
    const error = new RangeError(`A number cannot hold ${stored} exactly: ${remedy}`);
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

/** A vector's times, rounded down to milliseconds with no bigint, and whether that has left them all as they were. */
function millisecondsOf(vector: Vector): [chunks: View[], areWhole: boolean] {
  const [factor, bigDivisor] = scaleOfTime(vector.type);
  const divisor = Number(bigDivisor);
  let areWhole = true;
  const chunks = chunksOf(vector, ({ values, length }) => {
    const words = new Int32Array(values.buffer, values.byteOffset, values.byteLength >> 2);
    const isWide = values.BYTES_PER_ELEMENT === 8;
    const times = new Float64Array(length);
    for (let i = 0; i < length; i++) {
      // The high word is divided first, so that no step needs more than 53 bits.
      const high = isWide ? Math.floor(words[2 * i + 1] / divisor) : 0;
      const rest = isWide ? (words[2 * i + 1] - high * divisor) * 2 ** 32 + (words[2 * i] >>> 0) : words[i];
      const low = Math.floor(rest / divisor);
      const time = (high * 2 ** 32 + low) * factor;
      times[i] = Math.abs(time) <= 8.64e15 ? time : NaN;
      areWhole &&= low * divisor === rest && times[i] === time;
    }
    return times;
  });
  return [chunks, areWhole];
}

function timeKeys(vector: Vector, { type: kind, by, compare }: Ordering, stored: boolean, takesNaN: boolean): Rows {
  const [factor, divisor] = scaleOfTime(itemType(vector));
  const isDate = !by && kind === "date";
  const isPlain =
    !by && !compare && vector.type.typeId !== DICTIONARY && vector.length > 0 && (takesNaN || vector.nullCount === 0);
  if (isPlain && (isDate || typeof vector.get(0) === "number")) {
    const [chunks, areWhole] = millisecondsOf(vector);
    if (isDate && !areWhole && stored) requireDistinct(vector, joined(new Chunks(chunks)));
    if (isDate || areWhole) return new (isDate ? Times : Chunks)(chunks);
  }
  const toDate = (tick: bigint): Date => new Date(Number(tick / divisor - (tick % divisor < 0n ? 1n : 0n)) * factor);
  const keys = isDate ? mapStored(vector, toDate) : joined(itemsOf(vector, false));
  if (stored && divisor > 1n) requireDistinct(vector, keys);
  return keys;
}

/** The keys for a map of some order. Those that are to be `stored` must stay as distinct as the vector's times are. */
export function keysIn(vector: Vector, order: Ordering, stored: boolean, takesNaN: boolean): Rows {
  const type = itemType(vector);
  const { typeId } = type;
  const kind = order.by ? undefined : order.type;
  if (!vector.data) return itemsOf(vector, false);
  if (kind === "bigint" && (typeId === TIMESTAMP || (typeId === INT && type.bitWidth === 64))) {
    const isStored = type === vector.type && vector.nullCount === 0 && vector.length > 0;
    return isStored ? new Chunks(chunksOf(vector)) : mapStored(vector, (tick) => tick);
  }
  if (typeId === TIMESTAMP || typeId === DATE) return timeKeys(vector, order, stored, takesNaN);
  // A library may have been asked to give decimals as bigints, which then decide the kind.
  const isNumber = kind === "number" || (isOpen(order) && !order.by && typeof vector.get(0) !== "bigint");
  return typeId === DECIMAL && isNumber ? numbersOf(vector, takesNaN, "use bigint keys") : itemsOf(vector, takesNaN);
}

const UNITS = ["seconds", "milliseconds", "microseconds", "nanoseconds"];

/** The unit that a map has once it has loaded a column of keys. Exact ticks of another unit would be compared as they are. */
export function unitAfter({ order, unit }: Config, column: unknown): number | undefined {
  const type = order.type === "bigint" && !order.by && isVector(column) ? itemType(column) : undefined;
  if (type?.typeId !== TIMESTAMP) return unit;
  const found = type.unit ?? 0;
  if (unit === undefined || unit === found) return found;
  throw new TypeError(
    `The keys are timestamps in ${UNITS[unit]}, but this vector has ${UNITS[found]}: cast it to ${UNITS[unit]}`,
  );
}
