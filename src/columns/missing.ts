// What the option `missing` means, for batches and for joins alike. In a typed column that is just NaN, which the core finds itself.

import { atIndex, tagOf } from "../errors.js";
import { locked } from "../holder.js";
import { type Key, type Order, refusalOf, REFUSED } from "../keys/order.js";
import { timeOf } from "../keys/types.js";
import type { Batch } from "../rows/batch.js";
import type { Target } from "../rows/chunks.js";
import { NUMBERS } from "../rows/store.js";
import type { Owner } from "../state/state.js";

export function isMissing(item: unknown): boolean {
  if (typeof item !== "object") return item === undefined || item !== item;
  // Asking a plain object for its time is slow, so the tag is asked first.
  return item === null || (tagOf(item) === "Date" && Number.isNaN(timeOf(item)));
}

/** Whether a key is missing, or is a tuple with a missing field at any depth. A null is a field like any other. */
export function isIncomplete(key: unknown): boolean {
  if (!Array.isArray(key)) return isMissing(key);
  // An array may hold itself.
  const arrays = new Set<unknown[]>([key]);
  for (const fields of arrays) {
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      if (Array.isArray(field)) arrays.add(field);
      else if (field !== null && isMissing(field)) return true;
    }
  }
  return false;
}

/** Encodes a key, or gives REFUSED for one that `missing` leaves out, since it or its sort key is incomplete. */
export function encodeUnlessMissing(owner: Owner, order: Order, key: unknown, index: number): Key | typeof REFUSED {
  if (isMissing(key)) return REFUSED;
  const encoded = order.encode(key, owner);
  if (encoded !== REFUSED) return encoded;
  const { by } = order;
  if (locked(owner, () => isIncomplete(by ? by(key as never) : key))) return REFUSED;
  throw atIndex(refusalOf(order, key, owner), index);
}

/** For a batch that goes a row at a time: leaves out the rows that the core would have. Its columns are its own. */
export function dropMissingRows(batch: Batch): void {
  const { raw } = batch;
  if (raw === undefined || raw.skips === "nothing") return;
  const [keys, values] = [batch.keys as Float64Array & Target<Key>, batch.values as Float64Array];
  const rows = new Uint32Array(keys.length);
  let count = 0;
  for (let row = 0; row < keys.length; row++) {
    if (isMissing(keys[row]) || (raw.skips === "keys and values" && isMissing(values[row]))) continue;
    keys[count] = keys[row];
    if (batch.store === NUMBERS) values[count] = values[row];
    rows[count++] = row;
  }
  batch.keys = keys.subarray(0, count) as Float64Array & Target<Key>;
  batch.rows = rows;
}
