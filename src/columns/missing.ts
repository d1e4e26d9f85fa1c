// What the option `missing` means, for batches and for joins alike.

import { tagOf } from "../errors.js";
import { locked } from "../holder.js";
import type { Order } from "../keys/order.js";
import { timeOf } from "../keys/types.js";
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

/** For a key that an order has refused: whether it, or its sort key, is incomplete. */
export function isRefusedAsMissing(owner: Owner, { by }: Order, key: unknown): boolean {
  return locked(owner, () => isIncomplete(by ? by(key as never) : key));
}
