// Under `by`, an iterator notes an entry's sort key at each step. A long one is kept beside the user's key, to spare the copy.

import { type Key, type Order, TEXT_CELL } from "../../keys/order.js";
import type { TextKey } from "../../keys/text.js";
import type { Position } from "../terms.js";
import { keyItemAt, type StoredList } from "./stored.js";
import { textAt, textLengthAt } from "./texts.js";

/** A text of more bytes is slow to copy, and the core leaves its insertion to `List.insert`. */
const LONGEST_COPIED = 128;

class KeyPair {
  readonly #sortKey: Key;

  constructor(
    readonly userKey: unknown,
    sortKey: Key,
  ) {
    this.#sortKey = sortKey;
  }

  get sortKey(): Key {
    return this.#sortKey;
  }

  /** Unlike `instanceof`, it runs no trap of a Proxy. */
  static is(item: unknown): item is KeyPair {
    return typeof item === "object" && item !== null && #sortKey in item;
  }
}

/** What the item array holds for a user's key. */
export function itemForKey({ by, cell }: Order, userKey: unknown, key: Key): unknown {
  if (by === undefined || cell !== TEXT_CELL) return userKey;
  const text = key as TextKey;
  return (typeof text === "string" ? text.length : text[0]) > LONGEST_COPIED ? new KeyPair(userKey, key) : userKey;
}

/** The user's key, from what the item array holds. */
export function userKeyIn({ by, cell }: Order, item: unknown): unknown {
  return by !== undefined && cell === TEXT_CELL && KeyPair.is(item) ? item.userKey : item;
}

/** For an order that has `by`, and texts as its sort keys. */
export function sortKeyAt(list: StoredList, position: Position): Key {
  const item = textLengthAt(list, position) > LONGEST_COPIED && keyItemAt(list, position);
  return KeyPair.is(item) ? item.sortKey : textAt(list, position);
}
