// A user's rows, checked and ready for the core.

import { type Key, type Order, REFUSED } from "../keys/order.js";
import { mirror } from "../keys/scalar.js";
import { rowOf, type Rows } from "./chunks.js";
import { NOTHING, type Store } from "./store.js";

/** Which rows the core leaves out: none, those whose key is NaN, or also those whose value is. */
export type Skips = "nothing" | "keys" | "keys and values";

/** A column of keys and, if they are to be inserted, their values. Reading them runs no user code. */
export class Batch {
  values: Rows = [];
  /** What the values need. For NOTHING they are not read. */
  store: Store = NOTHING;
  /** Missing where the keys are encoded ones. */
  raw: RawKeys | undefined = undefined;
  /** Equal keys come in the order in which the map is to list them, and not in that of their insertion. */
  isAsListed = false;
  /** For messages, where each row was in the user's columns, if some have been left out. */
  rows: ArrayLike<number> | undefined = undefined;
  /** For rows that must come in order: the error if they do not. */
  outOfOrderError: (() => Error) | undefined = undefined;

  /** `userKeys` has the user's own keys, where the order keeps them. */
  constructor(
    readonly order: Order,
    public keys: Rows<Key>,
    readonly userKeys: ArrayLike<unknown> = [],
  ) {}
}

/** Says that a batch has its scalar keys as the user gave them. The core checks and encodes those, once they cannot change. */
export interface RawKeys {
  readonly isUnsigned: boolean;
  readonly skips: Skips;
  /** The error for the key of a row, which is NaN or too large. */
  readonly refusal: (row: number) => Error;
}

/** The encoded key of one row, or REFUSED if the core would leave that out or refuse it. */
export function keyOfRow({ order, keys, raw }: Batch, row: number): Key | typeof REFUSED {
  const key = rowOf(keys, row);
  if (raw === undefined) return key;
  if (key !== key || (raw.isUnsigned && (key as Key & bigint) >= 2n ** 63n)) return REFUSED;
  return order.descending ? mirror(key) : key;
}
