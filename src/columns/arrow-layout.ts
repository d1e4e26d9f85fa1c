// The vectors of apache-arrow and flechette, known by their shape so that there is no dependency on either, and the bits that
// they store. Those are given out only where they lie as Arrow's format says. Any other vector is read through its `get`.

import { Chunks, isTypedArray, type Rows, type View } from "../rows/chunks.js";
import type { ArrowVector } from "../types.js";

// Arrow's type ids.
export const DICTIONARY = -1;
export const INT = 2;
export const FLOAT = 3;
export const DECIMAL = 7;
export const DATE = 8;
export const TIME = 9;
export const TIMESTAMP = 10;
export const INTERVAL = 11;
export const DURATION = 18;

export interface Type {
  readonly typeId: number;
  readonly bitWidth?: number;
  /** The libraries name it differently. */
  readonly isSigned?: boolean;
  readonly signed?: boolean;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly dictionary?: Type;
  readonly children?: readonly { readonly type: Type }[] | null;
}

/** Both libraries keep a vector's bits in chunks of this shape. */
interface Chunk {
  readonly length: number;
  readonly nullCount: number;
  readonly values?: unknown;
  /** How many of `values` make a row. */
  readonly stride?: number;
  readonly dictionary?: Vector;
  getValid?(row: number): boolean;
  isValid?(row: number): boolean;
}

export type Vector = ArrowVector<unknown> & { readonly type: Type; readonly data?: readonly Chunk[] };

/** One chunk's rows. `values` has exactly their bits, in the type of array that the library chose. */
export interface Piece {
  readonly values: View;
  readonly length: number;
  /** Missing where no row is null. */
  readonly isValid: ((row: number) => boolean) | undefined;
}

export function isVector(input: unknown): input is Vector {
  const { get, toArray, length, type } = (input ?? {}) as Partial<Vector>;
  return typeof get === "function" && typeof toArray === "function" && Number.isInteger(length) && !!type?.typeId;
}

/** The type of its items, however they are encoded. */
export function itemType({ type }: Vector): Type {
  return type.typeId === DICTIONARY ? type.dictionary! : type;
}

/** How many bytes a row takes, or 0 for a type whose bits are not read. Those of Float16 are not its numbers. */
function widthOf({ typeId, bitWidth = 128, precision = 0, unit }: Type): number {
  if (typeId === INT || typeId === DECIMAL || typeId === TIME) return bitWidth / 8;
  if (typeId === FLOAT) return 4 * precision;
  return typeId === TIMESTAMP || typeId === DURATION ? 8 : typeId !== DATE ? 0 : unit === 0 ? 4 : 8;
}

function newArrayLike(values: View, length: number): View {
  return new (values.constructor as Float64ArrayConstructor)(length);
}

function bytesOf({ buffer, byteOffset, byteLength }: View): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** `width` is missing for a dictionary's indexes, which are an item each. */
function pieceOf(chunk: Chunk, width?: number): Piece | undefined {
  const { values, length, nullCount, stride } = chunk;
  const isValid = nullCount === 0 ? undefined : (chunk.getValid ?? chunk.isValid)?.bind(chunk);
  if (!isTypedArray(values) || (nullCount !== 0 && !isValid)) return undefined;
  const perRow = width === undefined ? 1 : width / values.BYTES_PER_ELEMENT;
  // Items of several words come in arrays of 32 or 64 bits.
  const isKnown = perRow === 1 || (Number.isInteger(perRow) && perRow > 1 && values.BYTES_PER_ELEMENT >= 4);
  if (!isKnown || perRow !== (stride ?? perRow)) return undefined;
  if (values.length >= length * perRow) return { values: values.subarray(0, length * perRow), length, isValid };
  // A table pads a short column with nulls, for which it stores nothing.
  for (let row = Math.floor(values.length / perRow); row < length; row++) if (isValid?.(row) ?? true) return undefined;
  const padded = newArrayLike(values, length * perRow);
  bytesOf(padded).set(bytesOf(values));
  return { values: padded, length, isValid };
}

/** All rows in one piece. */
export function joinPieces(pieces: Piece[]): Piece {
  if (pieces.length === 1) return pieces[0];
  const total = (count: (piece: Piece) => number) => pieces.reduce((sum, piece) => sum + count(piece), 0);
  const length = total((piece) => piece.length);
  const values = newArrayLike(
    pieces[0].values,
    total((piece) => piece.values.length),
  );
  const nulls = new Uint8Array(length);
  let [byte, start] = [0, 0];
  for (const piece of pieces) {
    bytesOf(values).set(bytesOf(piece.values), byte);
    for (let row = 0; piece.isValid && row < piece.length; row++) nulls[start + row] = +!piece.isValid(row);
    byte += piece.values.byteLength;
    start += piece.length;
  }
  return { values, length, isValid: nulls.includes(1) ? (row) => nulls[row] === 0 : undefined };
}

/** The rows of a dictionary that a chunk names. */
function gatheredPiece(chunk: Chunk): Piece | undefined {
  const indexes = pieceOf(chunk);
  const pieces = chunk.dictionary && piecesOf(chunk.dictionary);
  if (!indexes || !pieces) return undefined;
  const { length } = indexes;
  const known = joinPieces(pieces);
  const perRow = known.values.length / (known.length || 1);
  const values = newArrayLike(known.values, length * perRow);
  const nulls = new Uint8Array(length);
  for (let row = 0; row < length; row++) {
    const index = Number(indexes.values[row]);
    if (indexes.isValid?.(row) === false || known.isValid?.(index) === false) nulls[row] = 1;
    else if (!(index >= 0 && index < known.length)) return undefined;
    else for (let i = 0; i < perRow; i++) values[row * perRow + i] = known.values[index * perRow + i];
  }
  return { values, length, isValid: nulls.includes(1) ? (row) => nulls[row] === 0 : undefined };
}

/** A vector's bits, in at least one piece, or `undefined` if their layout is not recognised. */
export function piecesOf(vector: Vector): Piece[] | undefined {
  const { type, data } = vector;
  const width = widthOf(itemType(vector));
  if (width === 0 || !Array.isArray(data) || data.length === 0) return undefined;
  const pieces: Piece[] = [];
  let rows = 0;
  for (const chunk of data) {
    const piece = type.typeId === DICTIONARY ? gatheredPiece(chunk) : pieceOf(chunk, width);
    if (!piece || piece.values.constructor !== (pieces[0] ?? piece).values.constructor) return undefined;
    pieces.push(piece);
    rows += piece.length;
  }
  return rows === vector.length ? pieces : undefined;
}

/** For items of 32 bits or more. The low word of each comes first. */
export function wordsOf({ values: { buffer, byteOffset, byteLength } }: Piece): Int32Array {
  return new Int32Array(buffer, byteOffset, byteLength / 4);
}

export function isUnsigned({ typeId, isSigned, signed }: Type): boolean {
  return typeId === INT && (isSigned ?? signed) === false;
}

/** Gives the integer that a row of 32 bits or more stores. */
export function integerReader(piece: Piece, type: Type): (row: number) => bigint {
  const words = wordsOf(piece);
  const count = words.length / piece.length;
  const hasSign = !isUnsigned(type);
  return (row) => {
    const top = words[(row + 1) * count - 1];
    let integer = BigInt(hasSign ? top : top >>> 0);
    for (let word = count - 2; word >= 0; word--) integer = (integer << 32n) + BigInt(words[row * count + word] >>> 0);
    return integer;
  };
}

/** The stored integers, with `null` for a null. */
export function integersOf(pieces: Piece[], type: Type): Rows {
  const isAsStored = ({ values, length, isValid }: Piece) =>
    !isValid &&
    values.length === length &&
    values[Symbol.toStringTag] === (isUnsigned(type) ? "BigUint64Array" : "BigInt64Array");
  if (pieces.every(isAsStored)) return new Chunks(pieces.map(({ values }) => values));
  const whole = joinPieces(pieces);
  const read = integerReader(whole, type);
  return Array.from({ length: whole.length }, (_, row) => (whole.isValid?.(row) === false ? null : read(row)));
}

/** Makes a number of each row of a piece that is not null. `start` is how many rows came before the piece. */
export type Conversion = (piece: Piece, start: number) => (row: number) => number;

/** The rows as numbers, with NaN for a null. */
export function convertedChunks(pieces: Piece[], conversion: Conversion): Float64Array[] {
  let start = 0;
  return pieces.map((piece) => {
    const { length, isValid } = piece;
    const convert = conversion(piece, start);
    const numbers = new Float64Array(length);
    for (let row = 0; row < length; row++) numbers[row] = isValid === undefined || isValid(row) ? convert(row) : NaN;
    start += length;
    return numbers;
  });
}

/** A column of the numbers that were made of some pieces. Unless it `takesNaN` for a null, it has `null` there. */
export function columnOf(pieces: Piece[], chunks: Float64Array[], takesNaN: boolean): Chunks | (number | null)[] {
  if (takesNaN || pieces.every(({ isValid }) => !isValid)) return new Chunks(chunks);
  return pieces.flatMap(({ isValid }, i) =>
    Array.from(chunks[i], (number, row) => (isValid?.(row) === false ? null : number)),
  );
}
