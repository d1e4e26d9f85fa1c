// A user's column as typed arrays. One that is typed already is passed on as it lies, and the core checks it.

import { requireDistinct } from "../columns/arrow-distinct.js";
import {
  DATE,
  DECIMAL,
  DURATION,
  integersOf,
  INTERVAL,
  isVector,
  itemType,
  piecesOf,
  TIME,
  TIMESTAMP,
  type Type,
  type Vector,
} from "../columns/arrow-layout.js";
import {
  byGet,
  isWideInteger,
  itemsOf,
  millisecondsOf,
  scaledNumbers,
  scaleOfTime,
  storesIntegers,
} from "../columns/arrow.js";
import { toArray, typedTag } from "../columns/columns.js";
import type { KeyColumn } from "../rows/cells.js";
import { Chunks, isTypedArray, rowOf, type Rows, unshared } from "../rows/chunks.js";
import { errorAt, nameOf, type Place, readItem, refusalOfItem } from "./cells.js";

/** Takes a user's items one by one. */
export class ColumnBuilder {
  private readonly rows: Float64Array | BigInt64Array;
  private gaps: Uint8Array | undefined = undefined;
  private readonly hasIntegers: boolean;

  constructor(
    private readonly place: Place,
    length: number,
  ) {
    this.hasIntegers = place.holds === "bigint keys";
    this.rows = this.hasIntegers ? new BigInt64Array(length) : new Float64Array(length);
  }

  set(row: number, item: unknown): void {
    if (typeof item === "number" && item === item && !this.hasIntegers) this.rows[row] = item;
    else this.setOther(row, item);
  }

  private setOther(row: number, item: unknown): void {
    const value = readItem(item, this.place, row);
    if (!this.hasIntegers || typeof value === "bigint") {
      this.rows[row] = value;
    } else {
      this.gaps ??= new Uint8Array(this.rows.length);
      this.gaps[row] = 1;
    }
  }

  finish(): KeyColumn {
    return typedColumn(this.rows, this.place, this.gaps);
  }
}

function typedColumn(given: Rows, place: Place, gaps?: Uint8Array): KeyColumn {
  const tag = typedTag(given);
  const form = tag === "BigInt64Array" ? "signed" : tag === "BigUint64Array" ? "unsigned" : "numbers";
  // What the core checks is read again when it is written.
  const rows = place.holds === "cells" && form === "numbers" ? given : unshared(given);
  return {
    rows,
    form,
    gaps,
    tolerance: place.tolerance,
    refusal: (row) => refusalOfItem(rowOf(rows, row), place, row),
  };
}

/** Whether it stores ticks of some unit. */
export function isTimed({ typeId }: Type): boolean {
  return typeId === TIMESTAMP || typeId === TIME || typeId === DURATION;
}

const isScaled = (type: Type) => isTimed(type) || type.typeId === DATE || type.typeId === DECIMAL;

/** Whether what `get` gives may have lost its unit or its scale. */
function isOpaque({ typeId, children }: Type): boolean {
  return typeId === INTERVAL || !!children?.some(({ type }) => isScaled(type) || isOpaque(type));
}

function unreadable(place: Place, problem: string): Error {
  return errorAt(place, undefined, new TypeError(problem));
}

/** The numbers or the exact integers that a vector stands for. Where its layout is not recognised, they are what its `get` gives. */
function rowsOfVector(vector: Vector, place: Place): Rows {
  const type = itemType(vector);
  const { typeId } = type;
  if (isOpaque(type))
    throw unreadable(
      place,
      "Intervals, and times or decimals that are run-end encoded or nested, are not read: cast it",
    );
  if (!isScaled(type) && !isWideInteger(type)) return itemsOf(vector, true);
  const pieces = piecesOf(vector);
  if (place.holds === "bigint keys") {
    if (!isTimed(type) && !storesIntegers(type)) throw unreadable(place, "The keys are bigints: cast it to Int64");
    return pieces ? integersOf(pieces, type) : byGet(vector);
  }
  if (typeId === DATE || isTimed(type)) {
    if (pieces) return new Chunks(millisecondsOf(pieces, type, "numbers").chunks);
    // For the other two, `get` gives ticks.
    const { factor, divisor } = scaleOfTime(type);
    const isInMilliseconds = typeId === DATE || typeId === TIMESTAMP;
    return byGet(vector).map((item) => (isInMilliseconds || item === null ? item : (Number(item) * factor) / divisor));
  }
  if (pieces && isWideInteger(type) && vector.nullCount === 0) return integersOf(pieces, type);
  return scaledNumbers(vector, true, (integer, row) => readItem(integer, place, row) as number);
}

export function readColumn(input: unknown, place: Place): KeyColumn {
  if (isTypedArray(input)) return typedColumn(input, place);
  const items = isVector(input) ? rowsOfVector(input, place) : toArray(input, nameOf(place));
  if (!Array.isArray(items)) return typedColumn(items, place);
  const { length } = items;
  const builder = new ColumnBuilder(place, length);
  for (let row = 0; row < length; row++) builder.set(row, items[row]);
  return builder.finish();
}

/** Under `unique`, times or decimals that round to one number would replace one another. */
export function requireKeysApart(input: unknown, keys: KeyColumn, place: Place): void {
  if (!isVector(input) || place.holds !== "number keys") return;
  const type = itemType(input);
  const mayRound = type.typeId === DECIMAL || (isTimed(type) && scaleOfTime(type).divisor > 1);
  const pieces = mayRound ? piecesOf(input) : undefined;
  if (pieces === undefined) return;
  requireDistinct(pieces, type, keys.rows, (first, second, row) => {
    const remedy = `${type.typeId === DECIMAL ? "scale them to integers, and " : ""}use a table with keyType: "bigint"`;
    return errorAt(place, row, new RangeError(`The stored ${first} and ${second} would become one key: ${remedy}`));
  });
}
