// What one of a user's items means as a cell or as a key, and the error where it means nothing.

import { isMissing } from "../columns/missing.js";
import { describe, prefixed } from "../errors.js";
import { parseInfinity } from "../keys/infinity.js";
import { timeOf } from "../keys/types.js";
import type { TableKey, Tolerance } from "../rows/cells.js";
import { quoted } from "./schema.js";

/** What some items are read as, and how their errors name them. */
export interface Place {
  /** Such as `Column` or `edges`. */
  readonly name: string;
  /** The name of the table's column, if they are for one. */
  readonly column?: string;
  readonly holds: "cells" | "number keys" | "bigint keys" | "bounds";
  /** Which of them may be gaps. */
  readonly tolerance: Tolerance;
  /** What to do about a gap that is refused. */
  readonly remedy?: string;
}

/** NaN for a gap, and `undefined` for what is no cell. */
function toNumber(item: unknown): number | undefined {
  if (typeof item === "number" || typeof item === "boolean") return +item;
  if (item === null || item === undefined) return NaN;
  if (typeof item === "bigint") {
    const number = Number(item);
    return Number.isFinite(number) && BigInt(number) === item ? number : undefined;
  }
  const value = timeOf(item) ?? (typeof item === "object" ? parseInfinity(item) : undefined);
  return typeof value === "number" ? value : undefined;
}

/** As `toNumber`. A number beyond 2^53 has most likely been rounded already. */
function toInteger(item: unknown): TableKey | undefined {
  if (typeof item === "bigint") return BigInt.asIntN(64, item) === item ? item : undefined;
  return Number.isSafeInteger(item) ? BigInt(item as number) : isMissing(item) ? NaN : undefined;
}

function problemWith(item: unknown, { holds, remedy }: Place): Error {
  if (isMissing(item)) {
    const found = timeOf(item) === undefined ? describe(item) : "An invalid Date";
    const message = `${found} cannot be a ${holds === "bounds" ? "bound" : "key"}${remedy ? `: ${remedy}` : ""}`;
    return item === null || item === undefined ? new TypeError(message) : new RangeError(message);
  }
  if (holds === "bigint keys") {
    if (typeof item === "bigint") return new RangeError(`${item} does not fit in the 64 signed bits of a key`);
    if (typeof item === "number")
      return new RangeError(`${item} is no safe integer, and the keys are bigints: pass a bigint`);
    return new TypeError(`The keys are bigints, but this is ${describe(item)}`);
  }
  if (typeof item === "bigint") {
    const advice =
      holds === "number keys"
        ? 'use a table with keyType: "bigint"'
        : "subtract an origin from it, or round it with Number()";
    return new RangeError(`A number cannot hold ${item} exactly: ${advice}`);
  }
  const advice = holds === "cells" ? ": turn it into a number, or leave the column out of the table's columns" : "";
  return new TypeError(`Expected a number, a boolean, a Date or a bigint, not ${describe(item)}${advice}`);
}

export function nameOf({ name, column }: Place): string {
  return column === undefined ? name : `${name} ${quoted(column)}`;
}

export function errorAt(place: Place, row: number | undefined, error: Error): Error {
  return prefixed(row === undefined ? nameOf(place) : `${nameOf(place)}, row ${row}`, error);
}

export function refusalOfItem(item: unknown, place: Place, row?: number): Error {
  return errorAt(place, row, problemWith(item, place));
}

/** What the table holds for an item, or NaN for a gap. */
export function readItem(item: unknown, place: Place, row?: number): TableKey {
  const value = place.holds === "bigint keys" ? toInteger(item) : toNumber(item);
  if (value === undefined ? place.tolerance === "anything" : value === value || place.tolerance !== "nothing") {
    return value ?? NaN;
  }
  throw refusalOfItem(item, place, row);
}
