// Keys of any type, ordered by the sort key that a user's function gives. The list keeps the user's key beside the value,
// and the core sees only the sort key.

import { TEXT_KEYS } from "../../assembly/layout.js";
import { prefixed } from "../errors.js";
import { type Holder, locked } from "../holder.js";
import { highWordAt } from "../memory/blocks.js";
import type { Position } from "../memory/core.js";
import {
  changedWhileRead,
  defineOrder,
  type Key,
  type KeyContext,
  keyItemAt,
  type Order,
  REFUSED,
  type Stored,
} from "./order.js";
import { TEXTS } from "./staging.js";
import type { TextKey } from "./text.js";

const call = (by: (key: never) => unknown, key: unknown): unknown => by(key as never);

function encode(this: Order, key: unknown, owner: Holder<unknown>) {
  return this.inner!.encode(locked(owner, call, this.by, key), owner);
}

function whyRefused(this: Order, key: unknown, { owner }: KeyContext): Error {
  const inner = this.inner!;
  const sortKey = locked(owner, call, this.by, key);
  if (inner.encode(sortKey, owner) !== REFUSED) return changedWhileRead();
  return prefixed(
    "The option by gave a sort key that cannot be used",
    inner.whyRefused(sortKey, { owner, isSortKey: true }),
  );
}

/** A text of more bytes is slow to copy, and the core leaves its insertion to `List.insert`. */
const LONGEST_COPIED = 128;

/** A user's key in the item array, together with its long sort key. An iterator notes that at each step. */
export class LongKey {
  readonly #key: unknown;
  readonly #sortKey: Key;

  private constructor(key: unknown, sortKey: Key) {
    this.#key = key;
    this.#sortKey = sortKey;
  }

  /** What the item array holds for a key. */
  static itemFor({ by, cell }: Order, key: unknown, sortKey: Key): unknown {
    if (by === undefined || cell !== TEXT_KEYS) return key;
    const text = sortKey as TextKey;
    return (typeof text === "string" ? text.length : text[0]) > LONGEST_COPIED ? new LongKey(key, sortKey) : key;
  }

  /** The user's key, from what the item array holds. */
  static keyIn({ by, cell }: Order, item: unknown): unknown {
    return by !== undefined && cell === TEXT_KEYS && LongKey.#is(item) ? item.#key : item;
  }

  /** Unlike `instanceof`, it runs no trap of a Proxy. */
  static #is(item: unknown): item is LongKey {
    return typeof item === "object" && item !== null && #sortKey in item;
  }

  static encodedKeyAt(list: Stored, position: Position): Key {
    const isLong = list.heap.i32[highWordAt(list.heap, position) >>> 2] > LONGEST_COPIED;
    const item = isLong && keyItemAt(list, position);
    return LongKey.#is(item) ? item.#sortKey : TEXTS.encodedKeyAt(list, position);
  }
}

export function sortedBy(by: (key: never) => unknown, inner: Order): Order {
  const texts = inner.cell === TEXT_KEYS && { hasPlainKeys: false, encodedKeyAt: LongKey.encodedKeyAt };
  return defineOrder(inner, { by, inner, keepsUserKeys: true, encode, whyRefused, ...texts });
}
