// What an Arrow vector means as keys or as values. It is what `get` gives, but for the exceptions that docs/api.md lists.

import { atIndex } from "../errors.js";
import { isOpen } from "../keys/choose.js";
import type { Ordering } from "../keys/order.js";
import type { Config } from "../options/config.js";
import { Chunks, joined, type Rows } from "../rows/chunks.js";
import { requireDistinct } from "./arrow-distinct.js";
import {
  columnOf,
  type Conversion,
  convertedChunks,
  DATE,
  DECIMAL,
  FLOAT,
  INT,
  integerReader,
  integersOf,
  isUnsigned,
  isVector,
  itemType,
  type Piece,
  piecesOf,
  TIMESTAMP,
  type Type,
  type Vector,
  wordsOf,
} from "./arrow-layout.js";

/** The times of a vector in milliseconds, which stand for dates. */
export class Times extends Chunks {}

/** What a column of keys is read for. */
export interface KeyUse {
  /** They are inserted, so those that differ must stay apart. */
  readonly isStored: boolean;
  /** Missing ones are passed over, so a null may come as NaN. */
  readonly takesNaN: boolean;
  /** They are looked up exactly, so one that the map cannot hold is just absent. */
  readonly isExact: boolean;
}

/** What a row gets whose integer no number holds. */
type IfInexact = (integer: bigint, row: number) => number;

function isNumeric({ typeId, bitWidth }: Type): boolean {
  return typeId === FLOAT || (typeId === INT && bitWidth !== 64);
}

export function isWideInteger({ typeId, bitWidth }: Type): boolean {
  return typeId === INT && bitWidth === 64;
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

export function byGet(vector: Vector): unknown[] {
  return Array.from({ length: vector.length }, (_, row) => vector.get(row));
}

/** The type of what `get` gives, which depends on the library and its options. */
function typeGiven(vector: Vector): string {
  let item = null;
  for (let row = 0; item === null && row < vector.length; row++) item = vector.get(row);
  return typeof item;
}

function refusing(remedy: string): IfInexact {
  return (integer, row) => {
    throw atIndex(new RangeError(`A number cannot hold ${integer} exactly: ${remedy}`), row);
  };
}

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** A decimal with a fraction is rounded, and an integer must be exact. */
function toNumber(stored: bigint, scale: number, row: number, ifInexact: IfInexact): number {
  const whole = Number(stored);
  // One division of exact numbers rounds as parsing does.
  if (Number.isSafeInteger(whole) && scale >= 0 && scale <= 22) return whole / POWERS_OF_TEN[scale];
  const number = Number(`${stored}e${-scale}`);
  if (scale > 0) return number;
  const integer = stored * 10n ** BigInt(-scale);
  return Number.isFinite(number) && BigInt(number) === integer ? number : ifInexact(integer, row);
}

/** For decimals and 64-bit integers. */
function scaled(type: Type, ifInexact: IfInexact): Conversion {
  const scale = type.scale ?? 0;
  const lowestHigh = isUnsigned(type) ? 0 : -(2 ** 21);
  return (piece, start) => {
    const read = integerReader(piece, type);
    const convert = (row: number) => toNumber(read(row), scale, start + row, ifInexact);
    if (!isWideInteger(type)) return convert;
    const words = wordsOf(piece);
    // Up to 53 bits need no bigint.
    return (row) => {
      const high = words[2 * row + 1];
      return high >= lowestHigh && high < 2 ** 21 ? high * 2 ** 32 + (words[2 * row] >>> 0) : convert(row);
    };
  };
}

/** The numbers that decimals or 64-bit integers stand for. */
export function scaledNumbers(vector: Vector, takesNaN: boolean, ifInexact: IfInexact): Rows {
  const type = itemType(vector);
  const pieces = piecesOf(vector);
  if (pieces) return columnOf(pieces, convertedChunks(pieces, scaled(type, ifInexact)), takesNaN);
  const scale = type.scale ?? 0;
  return byGet(vector).map((item, row) => (typeof item === "bigint" ? toNumber(item, scale, row, ifInexact) : item));
}

/** What `get` gives for each row. If `takesNaN`, a null among numbers may come as NaN. */
export function itemsOf(vector: Vector, takesNaN: boolean): Rows {
  const type = itemType(vector);
  const pieces = holdsNumbers(vector) || isWideInteger(type) ? piecesOf(vector) : undefined;
  if (!pieces) return byGet(vector);
  if (isWideInteger(type)) {
    const given = typeGiven(vector);
    if (given === "number") return scaledNumbers(vector, takesNaN, (_integer, row) => vector.get(row) as number);
    return given === "bigint" ? integersOf(pieces, type) : byGet(vector);
  }
  if (pieces.some(({ values, length }) => values.length !== length)) return byGet(vector);
  if (pieces.every(({ isValid }) => !isValid)) return new Chunks(pieces.map(({ values }) => values));
  const asStored: Conversion = (piece) => (row) => piece.values[row] as number;
  return columnOf(pieces, convertedChunks(pieces, asStored), takesNaN);
}

/** As `itemsOf`, with numbers for decimals and 64-bit integers. `remedy` says how to keep one that no number holds. */
export function numbersOf(vector: Vector, takesNaN: boolean, remedy: string): Rows {
  const type = itemType(vector);
  const isScaled = type.typeId === DECIMAL || isWideInteger(type);
  return isScaled ? scaledNumbers(vector, takesNaN, refusing(remedy)) : itemsOf(vector, takesNaN);
}

/** How a stored time becomes milliseconds. */
export function scaleOfTime({ typeId, unit = 0 }: Type): { factor: number; divisor: number } {
  if (typeId === DATE) return { factor: unit === 0 ? 86400000 : 1, divisor: 1 };
  return { factor: unit === 0 ? 1000 : 1, divisor: unit === 3 ? 1000000 : unit === 2 ? 1000 : 1 };
}

/** Times in milliseconds, with no bigint, and whether all are dates as they stand. As `"dates"` they are rounded down, or NaN. */
export function millisecondsOf(pieces: Piece[], type: Type, as: "dates" | "numbers") {
  const { factor, divisor } = scaleOfTime(type);
  let areWhole = true;
  const chunks = convertedChunks(pieces, (piece) => {
    const words = wordsOf(piece);
    const isWide = words.length > piece.length;
    return (row) => {
      // The high word is divided first, so that no step needs more than 53 bits.
      const high = isWide ? Math.floor(words[2 * row + 1] / divisor) : 0;
      const rest = isWide ? (words[2 * row + 1] - high * divisor) * 2 ** 32 + (words[2 * row] >>> 0) : words[row];
      const low = Math.floor(rest / divisor);
      const time = (high * 2 ** 32 + low) * factor;
      const isDate = Math.abs(time) <= 8.64e15;
      if (!isDate || low * divisor !== rest) areWhole = false;
      return as === "numbers" ? time + (rest - low * divisor) / divisor : isDate ? time : NaN;
    };
  });
  return { chunks, areWhole };
}

function asDates(times: ArrayLike<unknown>): unknown[] {
  return Array.from(times, (time) => (typeof time === "number" ? new Date(Math.floor(time)) : time));
}

function mergedTimes(first: bigint, second: bigint, row: number): Error {
  const problem = `The times ${first} and ${second} would become one key`;
  return atIndex(new RangeError(`${problem}: pass keys: "bigint" to keep their exact ticks`), row);
}

function timeKeys(vector: Vector, { type: kind, by, compare }: Ordering, use: KeyUse): Rows {
  const type = itemType(vector);
  const wantsDates = !by && kind === "date";
  const pieces = piecesOf(vector);
  if (!pieces) return wantsDates ? asDates(byGet(vector)) : byGet(vector);
  const { chunks, areWhole } = millisecondsOf(pieces, type, "dates");
  const times = columnOf(pieces, chunks, use.takesNaN && !by && !compare);
  const isDivided = scaleOfTime(type).divisor > 1;
  // Up to version 15, apache-arrow divides the two words of a tick apart, and so rounds whole milliseconds too.
  const isAsGiven = areWhole && !(isDivided && pieces[0].values.BYTES_PER_ELEMENT < 8);
  let keys: Rows;
  if (wantsDates) keys = times instanceof Chunks && !compare ? new Times(chunks) : asDates(joined(times));
  else keys = isAsGiven && typeGiven(vector) === "number" ? times : byGet(vector);
  if (use.isStored && isDivided && !areWhole) requireDistinct(pieces, type, keys, mergedTimes);
  return keys;
}

/** For a map that has number keys, or none yet. */
function decimalKeys(vector: Vector, kind: Ordering["type"], use: KeyUse, ifInexact: IfInexact): Rows {
  const given = typeGiven(vector);
  // A library may have been asked to give decimals as bigints, which then decide the kind.
  if (given === "bigint" && kind === undefined) return byGet(vector);
  const keys = given === "number" ? byGet(vector) : scaledNumbers(vector, use.takesNaN, ifInexact);
  const type = itemType(vector);
  const pieces = use.isStored ? piecesOf(vector) : undefined;
  const shown = (stored: bigint) => (type.scale ? `${stored}e${-type.scale}` : stored);
  const refusal = (first: bigint, second: bigint, row: number) => {
    const problem = `The decimals ${shown(first)} and ${shown(second)} would become one key`;
    return atIndex(new RangeError(`${problem}: scale them to integers, and pass keys: "bigint"`), row);
  };
  if (pieces) requireDistinct(pieces, type, keys, refusal);
  return keys;
}

/** Whether bigint keys take the integers that it stores. */
export function storesIntegers(type: Type): boolean {
  return type.typeId === TIMESTAMP || isWideInteger(type) || (type.typeId === DECIMAL && !type.scale);
}

/** The keys for a map of some order. */
export function keysIn(vector: Vector, order: Ordering, use: KeyUse): Rows {
  const type = itemType(vector);
  const { typeId } = type;
  const kind = order.by ? undefined : order.type;
  if (kind === "bigint" && storesIntegers(type)) {
    const pieces = piecesOf(vector);
    return pieces ? integersOf(pieces, type) : byGet(vector);
  }
  if (typeId === TIMESTAMP || typeId === DATE) return timeKeys(vector, order, use);
  const ifInexact = use.isExact
    ? () => NaN
    : refusing(`use a map with keys: "bigint"${isWideInteger(type) ? "" : " if it fits in 64 bits"}`);
  if (kind === "number" && isWideInteger(type)) return scaledNumbers(vector, use.takesNaN, ifInexact);
  const mayBeNumbers = kind === "number" || (isOpen(order) && !order.by);
  return typeId === DECIMAL && mayBeNumbers ? decimalKeys(vector, kind, use, ifInexact) : itemsOf(vector, use.takesNaN);
}

const UNITS = ["seconds", "milliseconds", "microseconds", "nanoseconds"];

/** The unit that a map has once it has loaded a column of keys. */
export function unitAfter({ order, unit }: Config, column: unknown): number | undefined {
  const type = order.type === "bigint" && !order.by && isVector(column) ? itemType(column) : undefined;
  return type?.typeId === TIMESTAMP ? unitOfTicks(unit, type) : unit;
}

/** Exact ticks of another unit would be compared as they are. */
export function unitOfTicks(unit: number | undefined, type: Type): number {
  const found = type.unit ?? 0;
  if (unit === undefined || unit === found) return found;
  throw new TypeError(
    `The keys are timestamps in ${UNITS[unit]}, but this vector has ${UNITS[found]}: cast it to ${UNITS[unit]}`,
  );
}
